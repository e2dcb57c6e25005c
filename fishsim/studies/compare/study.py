"""Policies side by side on the same random draws, in each of some states of nature."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import product
from typing import Any

import numpy as np

from fishsim.batch.blocks import gather, sum_by_scenario
from fishsim.batch.cases import Case, by_case, seeded, with_replicates
from fishsim.batch.statistics import standard_error
from fishsim.batch.workers import Execution
from fishsim.errors import warn
from fishsim.inputs.config import Config
from fishsim.model.arrays import Array
from fishsim.model.driver import Simulation
from fishsim.model.parts import OF_STOCKS
from fishsim.model.records import Record, Summary
from fishsim.studies.present_values import yearly_incomes
from fishsim.studies.risk.thresholds import (
    Threshold,
    Worst,
    distinct,
    means_and_risks,
    thresholds,
)
from fishsim.tables import Table, concatenate, from_rows, labelled, require_few_rows

# What a policy loses against the best one for the same state, by the outcome that is judged.
REGRETS = {"pv_social_surplus": "pv_social_regret", "mean_landings_t": "landings_regret_t"}
_COURSE = ("biomass_t", "ssb_t", "landings_t")


def _record(levels: Sequence[Threshold], run: Simulation) -> Record:
    summary, worst = Summary(run), Worst(levels, run)
    sums = {
        name: np.empty((len(run.fishery.years), len(run.fishery.stocks), run.scenarios))
        for name in _COURSE
    }
    for year in run:
        summary.add(year)
        worst.add(year)
        for name, stock in product(_COURSE, range(len(year.stocks))):
            sums[name][year.position, stock] = sum_by_scenario(OF_STOCKS[name](stock, year), run)
    return summary.record() | worst.record() | sums


@dataclass(frozen=True)
class Comparison:
    """A cell is one policy in one state of nature. The first policy's states come first."""

    cells: list[Case]
    weights: Array  # of the states; they sum to 1
    levels: list[list[Threshold]]  # by state
    outcomes: list[Record]  # by cell and replicate
    courses: list[Record]  # by cell: means shaped (year, stock)

    @property
    def policies(self) -> list[Case]:
        """Each in the first state."""
        return self.cells[:: len(self.weights)]

    @property
    def states(self) -> list[dict[str, Any]]:
        labels = (cell.labels for cell in self.cells[: len(self.weights)])
        return [{key: value for key, value in own.items() if key != "config"} for own in labels]

    def table(self, name: str) -> Table:
        if name == "annual":
            return self._annual()
        return self.decision if name == "decision" else self.summary

    def grid(self, column: str) -> Array:
        """A column of the summary, shaped (policy, state)."""
        return self.summary[column].reshape(-1, len(self.weights))

    @cached_property
    def summary(self) -> Table:
        """Means over replicates. The gain on the first policy is paired, replicate by replicate."""
        rows, states = [], len(self.weights)
        for at, (cell, record) in enumerate(zip(self.cells, self.outcomes, strict=True)):
            surplus = record["pv_social_surplus"]
            baseline = self.outcomes[at % states]["pv_social_surplus"]
            config, row = cell.scenario.config, means_and_risks(record, self.levels[at % states])
            row |= _with_errors(surplus, baseline) | yearly_incomes(row, config)
            rows.append(from_rows([row | _spawners(config, self.courses[at])]))
        table = by_case(self.cells, rows)
        for outcome, regret in REGRETS.items():
            values = table[outcome].reshape(-1, states)
            table[regret] = (values.max(axis=0) - values).ravel()
        return table | {"weight": np.tile(self.weights, len(self.policies))}

    @cached_property
    def decision(self) -> Table:
        """A row for each policy: the summary's weighted mean over the states, and worst regrets."""
        names = [name for name in self.summary if name not in {*self.cells[0].labels, "weight"}]
        table: Table = {"config": self.grid("config")[:, 0]}
        table |= {name: self.grid(name) @ self.weights for name in names}
        # The states share their draws, so their errors are not independent.
        surplus = np.array([record["pv_social_surplus"] for record in self.outcomes])
        expected = self.weights @ surplus.reshape(len(self.policies), len(self.weights), -1)
        table |= from_rows([_with_errors(own, expected[0]) for own in expected])
        return table | {f"worst_{name}": self.grid(name).max(axis=1) for name in REGRETS.values()}

    def _annual(self) -> Table:
        named = any(cell.scenario.config.stocks for cell in self.cells)
        rows = sum(course["ssb_t"].size for course in self.courses)
        require_few_rows("annual", rows, "Vary fewer values, or run fewer years.")
        tables = [
            concatenate(
                labelled(
                    {"stock": stock} if named else {},
                    {"year": np.array(cell.scenario.config.years.all)}
                    | {name: means[:, at] for name, means in course.items()},
                )
                for at, stock in enumerate(cell.scenario.config.all_stocks)
            )
            for cell, course in zip(self.cells, self.courses, strict=True)
        ]
        return by_case(self.cells, tables)


def _with_errors(surplus: Array, baseline: Array) -> dict[str, float]:
    gain = surplus - baseline
    return {
        "pv_social_surplus_se": standard_error(surplus),
        "pv_social_gain": gain.mean(),
        "pv_social_gain_se": standard_error(gain),
    }


def _spawners(config: Config, course: Record) -> dict[str, float]:
    ssb = course["ssb_t"]
    each = {f"{name}.last_ssb_t": ssb[-1, at] for at, name in enumerate(config.stocks or ())}
    return {"mean_ssb_t": ssb.sum(axis=1).mean(), "last_ssb_t": ssb[-1].sum()} | each


def _on_common_draws(cells: Sequence[Case]) -> list[Case]:
    """The cells with the largest of their replicate counts and the first of their seeds."""
    configs = [cell.scenario.config for cell in cells]
    replicates = max(config.replicates or 0 for config in configs)
    if not replicates:
        replicates = max(with_replicates(cell.scenario).config.replicates or 0 for cell in cells)
    seed = next((config.seed for config in configs if config.seed is not None), None)
    return seeded([Case(c.labels, c.scenario.sampled(replicates or None, seed)) for c in cells])


def _warn_if_unlike(configs: Sequence[Config]) -> None:
    for what, values in (
        ("years", {config.years for config in configs}),
        ("discount rates", {config.discount_rate for config in configs}),
        ("currencies", {config.currency for config in configs}),
    ):
        if len(values) > 1:
            warn(f"the configs have different {what}, so their present values are not comparable.")


def _common_thresholds(configs: Sequence[Config]) -> list[Threshold]:
    """For each variable and stock, the threshold of the first config that has one."""
    levels: dict[str, Threshold] = {}
    for threshold in (threshold for config in configs for threshold in thresholds(config)):
        if levels.setdefault(threshold.name, threshold) != threshold:
            warn(
                f"the configs have different thresholds or years for {threshold.name}. All are "
                "judged as the first that has one is."
            )
    return list(levels.values())


def compare(cells: Sequence[Case], weights: Array, execution: Execution) -> Comparison:
    cells, states = _on_common_draws(cells), len(weights)
    configs = [cell.scenario.config for cell in cells]
    for state in range(states):
        _warn_if_unlike(configs[state::states])
    levels = [_common_thresholds(configs[state::states]) for state in range(states)]
    watched = distinct(threshold for own in levels for threshold in own)
    records = gather(configs, partial(_record, watched), execution)
    courses = [
        {name: record.pop(name).sum(axis=-1) / (config.replicates or 1) for name in _COURSE}
        for config, record in zip(configs, records, strict=True)
    ]
    if any("pv_landing_fees" in record for record in records):
        for record in records:
            record.setdefault("pv_landing_fees", np.zeros(1))
    return Comparison(list(cells), weights, levels, records, courses)
