"""Yield, biomass and surplus once a constant policy has run its course."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, partial
from typing import Any

import numpy as np

from fishsim.batch.blocks import gather
from fishsim.batch.cases import Case, by_case, vary
from fishsim.batch.workers import Execution
from fishsim.errors import InputError
from fishsim.inputs.config import Config
from fishsim.scenario.loading import LoadedScenario
from fishsim.scenario.overrides import parse_values
from fishsim.studies.equilibrium.effort_axis import EffortAxis
from fishsim.studies.equilibrium.holding import is_mixed, steady
from fishsim.studies.equilibrium.reference import ReferencePoints
from fishsim.studies.equilibrium.settling import of_fleet, of_stock, settle
from fishsim.tables import Table, from_rows, select

_CURVE = (
    *("biomass_t", "ssb_t", "landings_t", "recruits_millions", "revenue"),
    *("fisherman_surplus", "consumer_surplus", "social_surplus", "state", "cost", "landing_fees"),
)
_PER_RECRUIT = ("landings_per_recruit_kg", "ssb_per_recruit_kg")
_BY_STOCK = ("biomass_t", "ssb_t", "landings_t", "state")


class Equilibria:
    """The curve over the varied keys, and reference points for each case of the other keys."""

    def __init__(
        self, scenario: LoadedScenario, variations: Mapping[str, list[Any]], execution: Execution
    ) -> None:
        if any(key.startswith("equilibrium") for key in variations):
            raise InputError("--vary: the equilibrium block says how to compute. Use --set for it.")
        self.axis = axis = EffortAxis.of(scenario.config, variations)
        self._others = {key: values for key, values in variations.items() if key != axis.key}
        if axis.kind != "factor" and (axis.key in variations or not variations):
            scenario = scenario.changed(_without_feedback(scenario.config, axis), "--vary")
        self.scenario, self._execution = scenario, execution
        self._given_grid = variations.get(axis.key)
        self.variations = dict(variations) or {axis.key: self._default_values()}
        self._by_factor = axis.kind == "factor" and not variations  # which is no key of a config
        if self._by_factor:
            self.cases = [Case({axis.key: value}, scenario) for value in self.variations[axis.key]]
        else:
            self.cases = vary(scenario, self.variations)

    @property
    def has_one_curve(self) -> bool:
        """Whether effort is the only key that is varied."""
        return not self._others

    def _grid(self, config: Config) -> list[Any] | None:
        """The axis's values, if the user chose them."""
        grid = self._given_grid
        if grid is None and config.equilibrium.grid:
            grid = parse_values(config.equilibrium.grid, "equilibrium.grid")
        if not all(type(value) in (int, float) and value >= 0 for value in grid or ()):
            raise InputError(f"{self.axis.key}: an equilibrium needs numbers of zero or more.")
        return grid

    def _default_values(self) -> list[Any]:
        kind = int if self.axis.whole else float
        return self._grid(self.scenario.config) or list(map(kind, self.points[0].grid))

    @cached_property
    def _other_cases(self) -> list[Case]:
        return vary(self.scenario, self._others)

    @cached_property
    def points(self) -> list[ReferencePoints]:
        configs = [case.scenario.config for case in self._other_cases]
        return [
            ReferencePoints(steady(config), self.axis, np.array(grid, float) if grid else None)
            for config, grid in zip(configs, map(self._grid, configs), strict=True)
        ]

    @cached_property
    def _records(self) -> Sequence[Table]:
        """One row for each case."""
        if self._by_factor:
            curve = self.points[0].search.at(np.array(self.variations[self.axis.key], float))
            return [select(curve, [row]) for row in range(len(self.cases))]
        configs = [steady(case.scenario.config) for case in self.cases]
        return gather(configs, partial(settle, configs[0].equilibrium.method), self._execution)

    @cached_property
    def flows(self) -> Table:
        """The curve with every stock's and fleet's own columns, for the report and the plots."""
        return by_case(self.cases, self._records)

    @cached_property
    def curve(self) -> Table:
        names = _CURVE + _PER_RECRUIT if len(self.scenario.config.all_stocks) == 1 else _CURVE
        return by_case(self.cases, [{name: own[name] for name in names} for own in self._records])

    def table(self, name: str) -> Table:
        if name == "curve":
            return self.curve
        if name in ("stocks", "fleets"):
            split = _by_stock if name == "stocks" else _by_fleet
            configs = (case.scenario.config for case in self.cases)
            return by_case(self.cases, list(map(split, configs, self._records)))
        if name == "points":
            return by_case(self._other_cases, list(map(_by_point, self.points)))
        return by_case(self._other_cases, [from_rows([points.row()]) for points in self.points])


def _without_feedback(config: Config, axis: EffortAxis) -> dict[str, Any]:
    """The changes after which nothing overrides the effort that the curve is drawn against."""
    changes: dict[str, Any] = {axis.key: 0}
    if is_mixed(config):  # `steady` drops the rest
        return changes
    if config.fleets:
        return changes | {f"fleets.{name}.open_access": None for name in config.fleets}
    return changes | {"open_access": None} | ({"rule": None} if config.steers_effort else {})


def _rows_by_part(
    label: str,
    members: Sequence[str],
    entry: Callable[[str, int], str],
    names: Sequence[str],
    record: Mapping[str, Any],
) -> list[dict[str, Any]]:
    """A row for each stock or fleet of one equilibrium."""
    return [
        {label: member} | {n: np.asarray(record.get(entry(n, at), np.nan)).item() for n in names}
        for at, member in enumerate(members)
    ]


def _by_stock(config: Config, record: Table) -> Table:
    return from_rows(_rows_by_part("stock", list(config.all_stocks), of_stock, _BY_STOCK, record))


def _by_fleet(config: Config, record: Table) -> Table:
    return from_rows(
        _rows_by_part("fleet", list(config.all_fleets), of_fleet, ("revenue", "profit"), record)
    )


def _by_point(points: ReferencePoints) -> Table:
    stocks = list(points.config.all_stocks)
    return from_rows(
        [
            {"point": name, "effort": point.effort} | row
            for name, point in points.points.items()
            for row in _rows_by_part("stock", stocks, of_stock, _BY_STOCK[:-1], point.flows)
        ]
    )
