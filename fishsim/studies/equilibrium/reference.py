"""All the reference points of one config, and the grid that spans its curve."""

import re
from functools import cached_property
from typing import Any

import numpy as np

from fishsim.inputs.config import Config
from fishsim.model.arrays import Array
from fishsim.studies.equilibrium.effort_axis import FISHING_MORTALITY, EffortAxis
from fishsim.studies.equilibrium.holding import by_fishing_mortality, is_mixed
from fishsim.studies.equilibrium.per_recruit import (
    depends_on_density,
    mean_f_per_f,
    per_recruit_points,
)
from fishsim.studies.equilibrium.points import (
    GOALS,
    NEARBY,
    ReferencePoint,
    flags_of,
    locate,
    pick,
    point_name,
)
from fishsim.studies.equilibrium.search import Search, last_positive

_GRID_STEPS = 40
_NEWER = re.compile("share_|f_max_social|f_free_entry|max_social_surplus")


def has_market(config: Config) -> bool:
    return any(stock.species.market for stock in config.all_stocks.values())


def _round_grid(top: float, whole: bool) -> Array:
    """From zero to at least `top`, in steps of 1, 2 or 5 times a power of ten."""
    rough = max(top / _GRID_STEPS, 1.0 if whole else 1e-4)
    power = 10 ** np.floor(np.log10(rough))
    step = next(power * m for m in (1, 2, 5, 10) if power * m >= rough * (1 - 1e-9))
    grid: Array = np.round(np.arange(np.ceil(top / step - 1e-9) + 1) * step, 10)
    return grid


def _crash(search: Search, when_scarce: float) -> float:
    """A large stock may bear another F than one that is almost gone, if density matters."""
    if when_scarce > 0:
        higher = search.scanned[search.scanned > 1.001 * when_scarce]
        values = np.append(when_scarce * np.array([0.999, 1.001]), higher)
        probe = search.at(values, test_stability=False)
        if probe["recruits_millions"][0] and not probe["recruits_millions"][1:].any():
            return when_scarce
    alive = last_positive("recruits_millions")
    curve = search.refined(np.zeros(1), [alive], test_stability=False)
    (row,) = alive(curve)
    return float(curve["effort"][row]) if row < len(curve["effort"]) - 1 else np.nan


class ReferencePoints:
    """`config` is a steady one. `grid` holds the axis's values, if the user chose them."""

    def __init__(self, config: Config, axis: EffortAxis, grid: Array | None = None) -> None:
        self.config, self.axis, self._given_grid = config, axis, grid
        self.search = Search(config, axis)
        keeps_mix = axis.fleet is None or not is_mixed(config)  # or no one F describes the curve
        self._by_f = by_fishing_mortality(config) if keeps_mix else None

    @cached_property
    def grid(self) -> Array:
        """By default to a little beyond the crash, or beyond every effort of note."""
        if self._given_grid is not None:
            return self._given_grid
        if self.axis == FISHING_MORTALITY:
            return self._f_grid
        if self.axis.kind == "share":
            return _round_grid(1.0, whole=False)
        probe = self.search.at(self.search.scanned, test_stability=False)
        landings, effort = np.nan_to_num(probe["landings_t"]), probe["effort"]
        nearly_most = int(np.argmax(landings >= 0.95 * landings.max()))
        (entry,) = pick(self.axis, "free_entry")(probe)
        top = 1.4 * effort[max(nearly_most, entry if entry < len(effort) - 1 else 0)]
        top = max(top, {"vessels": 10, "factor": 1.5}.get(self.axis.kind, 0))
        grid = _round_grid(top, self.axis.whole)
        return grid[grid <= self.search.most]

    @property
    def _f_grid(self) -> Array:
        crash = self.per_recruit["f_crash"]
        top = 1.15 * crash if 0 < crash < 3 else 2.0
        return _round_grid(min(top, self.config.max_fishing_mortality), whole=False)

    @cached_property
    def per_recruit(self) -> dict[str, float]:
        """Empty if no single F describes the fishery."""
        if self._by_f is None:
            return {}
        points = per_recruit_points(self._by_f)
        if depends_on_density(self._by_f) and not self.search.keeps_to_grid:
            points["f_crash"] = _crash(Search(self._by_f, FISHING_MORTALITY), points["f_crash"])
        return points

    @property
    def mean_f_per_f(self) -> float:
        """What turns a point in F into a mean over mean_f_ages; 1 if the species names none."""
        named = self._by_f and self._by_f.species.mean_f_ages
        return mean_f_per_f(self._by_f) if self._by_f and named else 1.0

    @cached_property
    def on_axis(self) -> dict[str, ReferencePoint]:
        """By goal."""
        goals = list(GOALS) if has_market(self.config) else ["max_landings"]
        return locate(self.search, self.grid, goals)

    @cached_property
    def in_f(self) -> dict[str, ReferencePoint]:
        """For the same stock under a constant F, which has none of the vessels' costs."""
        if self._by_f is None or self.axis == FISHING_MORTALITY:
            return self.on_axis if self.axis.kind == "f" else {}
        economic = has_market(self.config) and not self.config.has_vessels
        goals = list(GOALS) if economic else ["max_landings"]
        return locate(Search(self._by_f, FISHING_MORTALITY), self._f_grid, goals)

    @property
    def points(self) -> dict[str, ReferencePoint]:
        """By name."""
        return {point.name: point for point in (*self.in_f.values(), *self.on_axis.values())}

    @cached_property
    def flags(self) -> list[str]:
        flags = flags_of(self.points.values())
        if (grid := self._given_grid) is not None and not self.search.keeps_to_grid:
            flags += [
                f"{point.name} is on the edge of the grid or beyond it"
                for point in self.on_axis.values()
                if point.is_flagged
                and point.effort > 0
                and not grid.min() < point.effort < grid.max()
            ]
        crash = self.per_recruit.get("f_crash", np.nan)
        flags += [
            f"{name} is {'beyond' if f > crash else 'next to'} the crash at {crash:.3f}"
            for name, f in self.per_recruit.items()
            if name != "f_crash" and f * (1 + NEARBY) > crash > 0
        ]
        return flags

    @cached_property
    def values(self) -> dict[str, float]:
        """The summary's columns. A point that does not exist is NaN."""
        efforts = {name: point.effort for name, point in self.points.items()}
        yields = self.in_f or self.on_axis
        money = self.in_f if self.axis.kind == "share" else self.on_axis

        def on(axis: EffortAxis, *goals: str) -> dict[str, float]:
            return {
                name: efforts.get(name, np.nan) for name in (point_name(axis, g) for g in goals)
            }

        def flow(points: dict[str, ReferencePoint], goal: str, name: str) -> float:
            return float(points[goal].flows.get(name, np.nan)) if goal in points else np.nan

        in_f = bool(self.in_f)
        return {
            **(on(FISHING_MORTALITY, "max_landings") if in_f else {}),
            "msy_t": flow(yields, "max_landings", "landings_t"),
            **self.per_recruit,
            "biomass_msy_t": flow(yields, "max_landings", "biomass_t"),
            "ssb_msy_t": flow(yields, "max_landings", "ssb_t"),
            **(on(FISHING_MORTALITY, "max_profit") if in_f else {}),
            **(on(self.axis, *self.on_axis) if self.axis.kind != "f" else {}),
            "mey_t": flow(money, "max_profit", "landings_t"),
            "mey_profit": flow(money, "max_profit", "fisherman_surplus"),
            **(on(FISHING_MORTALITY, "max_social", "free_entry") if in_f else {}),
            "max_social_surplus": flow(money, "max_social", "social_surplus"),
        }

    def row(self) -> dict[str, Any]:
        """Scripts may read columns by position, so those added since `flags` follow it."""
        older = {name: value for name, value in self.values.items() if not _NEWER.match(name)}
        return older | {"flags": "; ".join(self.flags)} | self.values
