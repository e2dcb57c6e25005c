"""Reference points that lie on the equilibrium curve: its maxima and the free-entry fleet."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from fishsim import limits
from fishsim.inputs.config import Config
from fishsim.model.arrays import Array
from fishsim.model.driver import Simulation
from fishsim.scenario.assemble import build_fishery, build_policy
from fishsim.studies.effort import Lever
from fishsim.studies.equilibrium.per_recruit import by_fishing_mortality, per_recruit_points
from fishsim.studies.equilibrium.settling import altered, settle
from fishsim.tables import Table, concatenate, select

_ZOOM_POINTS = 41
_ZOOMS = 3
_GRID_STEPS = 40

Pick = Callable[[Table], int]


def _curve(config: Config, lever: Lever, values: Array) -> Table:
    """The equilibrium at each value, with no quota or feedback."""
    config = altered(config, quota=None, rule=None, open_access=None)
    policy = lever.set(build_policy(config), values[None])
    run = Simulation(build_fishery(config), policy, len(values))
    return {"effort": values} | settle(config.equilibrium.method, run)


def _round_grid(top: float, whole: bool) -> Array:
    """From zero to at least `top`, in steps of 1, 2 or 5 times a power of ten."""
    rough = max(top / _GRID_STEPS, 1.0 if whole else 1e-4)
    power = 10 ** np.floor(np.log10(rough))
    step = next(power * m for m in (1, 2, 5, 10) if power * m >= rough * (1 - 1e-9))
    grid: Array = np.round(np.arange(np.ceil(top / step - 1e-9) + 1) * step, 10)
    return grid


def default_grid(config: Config, lever: Lever) -> Array:
    """Values that span the curve: to a little beyond the crash, or beyond every fleet of note."""
    if lever.key == "harvest_share":
        return _round_grid(1.0, whole=False)
    if not lever.whole:
        crash = per_recruit_points(by_fishing_mortality(config))["f_crash"]
        top = 1.15 * crash if 0 < crash < 3 else 2.0
        return _round_grid(min(top, config.max_fishing_mortality), whole=False)
    probe = _curve(config, lever, np.unique(np.round(np.geomspace(1, limits.VESSELS / 4, 130))))
    nearly_most = int(np.argmax(probe["landings_t"] >= 0.95 * probe["landings_t"].max()))
    return _round_grid(max(10, 1.4 * probe["effort"][max(nearly_most, _free_entry(probe))]), True)


def _highest(column: str) -> Pick:
    return lambda curve: int(np.argmax(curve[column]))


def _free_entry(curve: Table) -> int:
    """The last size that still pays, going up from the most profitable one."""
    profit = curve["fisherman_surplus"]
    best = int(np.argmax(profit))
    losing = np.flatnonzero(profit[best:] < 0)
    return max(0, best + int(losing[0]) - 1) if len(losing) else len(profit) - 1


def _refined(config: Config, lever: Lever, grid: Array, picks: list[Pick]) -> Table:
    """The curve on the grid, with ever closer points around each picked one."""
    curve = _curve(config, lever, np.unique(grid))
    for _ in range(_ZOOMS if config.equilibrium.method == "long-run" else 0):
        effort = curve["effort"]
        around = [effort[max(0, pick(curve) - 1) : pick(curve) + 2] for pick in picks]
        values = np.concatenate([np.linspace(a[0], a[-1], _ZOOM_POINTS) for a in around])
        values = np.setdiff1d(np.round(values, 0 if lever.whole else 10), effort)
        if not len(values):
            break
        curve = concatenate([curve, _curve(config, lever, values)])
        curve = select(curve, np.argsort(curve["effort"]))
    return curve


@dataclass
class ReferencePoints:
    values: dict[str, float] = field(default_factory=dict)
    flags: list[str] = field(default_factory=list)

    def locate(self, config: Config, lever: Lever, grid: Array, picks: dict[str, Pick]) -> Table:
        """Add each pick's effort under its name, and return the curve's rows for the picks."""
        curve = _refined(config, lever, grid, list(picks.values()))
        rows = [pick(curve) for pick in picks.values()]
        for name, row in zip(picks, rows, strict=True):
            effort, state = curve["effort"][row], curve["state"][row]
            self.values[name] = float(effort)
            if row == len(curve["effort"]) - 1 or (row == 0 and effort > 0):
                self.flags.append(f"{name} is on the edge of the grid")
            if state != "steady":
                self.flags.append(f"the stock is {state} at {name}")
        return select(curve, rows)

    def row(self) -> dict[str, Any]:
        return self.values | {"flags": "; ".join(self.flags)}


def reference_points(config: Config, lever: Lever, grid: Array) -> ReferencePoints:
    """`config` is a steady one, and `grid` holds values of the lever."""
    points = ReferencePoints()
    by_f, has_market = by_fishing_mortality(config), config.species.market is not None
    f_lever = Lever.of(by_f)
    picks = {"f_msy": _highest("landings_t")}
    if has_market and not config.fleet:
        picks["f_mey"] = _highest("fisherman_surplus")
    f_grid = grid if lever == f_lever else default_grid(by_f, f_lever)
    found = points.locate(by_f, f_lever, f_grid, picks)
    at_mey = select(found, -1) if "f_mey" in picks else {}
    points.values = {
        "f_msy": points.values["f_msy"],
        "msy_t": found["landings_t"][0],
        **per_recruit_points(by_f),
        "biomass_msy_t": found["biomass_t"][0],
        "ssb_msy_t": found["ssb_t"][0],
        "f_mey": points.values.get("f_mey", np.nan),
    }
    if lever.whole:
        picks = {
            "vessels_max_profit": _highest("fisherman_surplus"),
            "vessels_max_social": _highest("social_surplus"),
            "vessels_free_entry": _free_entry,
        }
        picks = {"vessels_max_landings": _highest("landings_t")} | (picks if has_market else {})
        found = points.locate(config, lever, grid, picks)
        at_mey = select(found, 1) if has_market else {}
        profit, inside = found["fisherman_surplus"], found["effort"][-1] < grid.max()
        if has_market and inside and profit[-1] > profit[1] / 2 > 0:
            points.flags.append(
                "the free-entry fleet still earns well, so entry would overshoot it"
            )
    points.values["mey_t"] = float(at_mey.get("landings_t", np.nan))
    points.values["mey_profit"] = float(at_mey.get("fisherman_surplus", np.nan))
    return points
