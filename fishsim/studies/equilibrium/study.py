"""Yield, biomass and surplus once a constant policy has run its course."""

from collections.abc import Mapping
from functools import cached_property, partial
from typing import Any

import numpy as np

from fishsim.batch.blocks import gather
from fishsim.batch.cases import Case, by_case, vary
from fishsim.batch.workers import Execution
from fishsim.errors import InputError
from fishsim.scenario.loading import Scenario
from fishsim.scenario.overrides import parse_values
from fishsim.studies.effort import Lever, effort_keys
from fishsim.studies.equilibrium.reference import ReferencePoints, default_grid, reference_points
from fishsim.studies.equilibrium.settling import settle, steady
from fishsim.tables import Table, from_rows


class Equilibria:
    """The curve over the varied keys, and reference points for each case of the other keys."""

    def __init__(
        self, scenario: Scenario, variations: Mapping[str, list[Any]], execution: Execution
    ) -> None:
        config = scenario.config
        if any(key.startswith("equilibrium") for key in variations):
            raise InputError("--vary: the equilibrium block says how to compute. Use --set for it.")
        varied_effort = next((key for key in variations if key in effort_keys(config)), None)
        self.lever = Lever.of(config, varied_effort)
        if varied_effort or not variations:
            # Feedback would override the effort that the curve is drawn against.
            unruled = {"rule": None} if config.rule and config.rule.sets != "quota" else {}
            scenario = scenario.changed(
                {"open_access": None, **unruled, self.lever.key: 0}, "--vary"
            )
        self.scenario, self._execution = scenario, execution
        self._others = {key: values for key, values in variations.items() if key != varied_effort}
        self._given_grid = variations[varied_effort] if varied_effort else None
        self.variations = dict(variations) or {self.lever.key: self._grid(scenario)}
        self.cases = vary(scenario, self.variations)

    def _grid(self, scenario: Scenario) -> list[Any]:
        config = scenario.config
        if self._given_grid is not None:
            grid = self._given_grid
        elif config.equilibrium.grid:
            grid = parse_values(config.equilibrium.grid, "equilibrium.grid")
        else:
            values = default_grid(steady(config), self.lever)
            grid = values.astype(int if self.lever.whole else float).tolist()
        if not all(type(value) in (int, float) and value >= 0 for value in grid):
            raise InputError(f"{self.lever.key}: an equilibrium needs numbers of zero or more.")
        return grid

    @cached_property
    def curve(self) -> Table:
        configs = [steady(case.scenario.config) for case in self.cases]
        recorder = partial(settle, configs[0].equilibrium.method)
        return by_case(self.cases, gather(configs, recorder, self._execution))

    @property
    def has_one_curve(self) -> bool:
        """Whether effort is the only key that is varied."""
        return not self._others

    @cached_property
    def _other_cases(self) -> list[Case]:
        return vary(self.scenario, self._others)

    @cached_property
    def points(self) -> list[ReferencePoints]:
        scenarios = [case.scenario for case in self._other_cases]
        grids = self.variations.values() if self.has_one_curve else map(self._grid, scenarios)
        return [
            reference_points(steady(scenario.config), self.lever, np.array(grid, dtype=np.float64))
            for scenario, grid in zip(scenarios, grids, strict=True)
        ]

    def table(self, name: str) -> Table:
        if name == "curve":
            return self.curve
        rows = [from_rows([points.row()]) for points in self.points]
        return by_case(self._other_cases, rows)
