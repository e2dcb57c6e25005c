"""The risk that biomass, spawning biomass, landings or profit falls below a threshold."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from fishsim.batch.blocks import gather
from fishsim.batch.cases import Case, by_case, seeded
from fishsim.batch.workers import Execution
from fishsim.errors import InputError
from fishsim.inputs.config import Config
from fishsim.model.arrays import Array
from fishsim.model.driver import Simulation
from fishsim.model.records import Record, Summary
from fishsim.model.year import Year
from fishsim.scenario.loading import Scenario
from fishsim.tables import Table, concatenate, from_rows, labelled, require_few_rows

DEFAULT_REPLICATES = 1000

VARIABLES: dict[str, Callable[[Year], Array]] = {
    "biomass": lambda year: year.biomass,
    "ssb": lambda year: year.ssb,
    "landings": lambda year: year.landings,
    "profit": lambda year: year.profit,
}


def thresholds(config: Config) -> dict[str, float]:
    """By variable, for those that the config gives."""
    return {key.removesuffix("_t"): level for key, level in config.thresholds if level is not None}


def with_replicates(scenario: Scenario) -> Scenario:
    """A study of risk draws replicates even if it was not told how many."""
    config = scenario.config
    if config.replicates or not config.has_noise:
        return scenario
    return scenario.sampled(DEFAULT_REPLICATES, None)


def summary_and_lows(variables: Sequence[str], run: Simulation) -> Record:
    """A run's summary, and each variable's lowest value under the variable's own name."""
    summary = Summary(run)
    lows = {variable: np.full(run.replicates, np.inf) for variable in variables}
    for year in run:
        summary.add(year)
        for variable, low in lows.items():
            np.minimum(low, VARIABLES[variable](year), out=low)
    return summary.record() | lows


def means_and_risks(record: Record, levels: dict[str, float]) -> dict[str, float]:
    """From `summary_and_lows`: each summary's mean, and each variable's risk."""
    means = {name: values.mean() for name, values in record.items() if name not in levels}
    return means | {f"{name}_risk": (record[name] < level).mean() for name, level in levels.items()}


def share_error(share: float, count: int) -> float:
    """The standard error of a share of `count` replicates."""
    return math.sqrt(share * (1 - share) / max(1, count - 1))


def _tally(levels: dict[str, float], run: Simulation) -> Record:
    """Sums over each policy's replicates, so that memory does not grow with their number."""
    years, shape = len(run.fishery.years), (run.scenarios, run.replicates // run.scenarios)
    sums = np.empty((len(levels), years, shape[0]))
    below = np.empty((years, len(levels), run.replicates), dtype=np.bool_)
    safe = np.ones(below.shape[1:], dtype=np.bool_)
    first = np.zeros(safe.shape, dtype=np.int16)  # years before the first failure
    for year in run:
        for row, (variable, level) in enumerate(levels.items()):
            values = VARIABLES[variable](year)
            values.reshape(shape).sum(axis=1, out=sums[row, year.position])
            np.less(values, level, out=below[year.position, row])
        safe &= ~below[year.position]
        first += safe
    failing = below.sum(axis=0, dtype=np.int16).astype(np.int64)
    waited = np.where(safe, 0, first).astype(np.int64)
    moments = np.stack([~safe, waited, waited**2, failing, failing**2], axis=1)
    return {
        "sums": sums,
        "below": below.reshape(years, -1, *shape).sum(axis=-1, dtype=np.int16).swapaxes(0, 1),
        "moments": moments.reshape(*moments.shape[:2], *shape).sum(axis=-1),
    }


def _sample_sd(total: int, squares: int, count: int) -> float:
    if count < 2:
        return np.nan
    return math.sqrt((count * squares - total**2) / (count * (count - 1)))


@dataclass(frozen=True)
class Risk:
    cases: list[Case]
    totals: list[Record]

    def by_year(self) -> list[Table]:
        return [_yearly(c.scenario.config, t) for c, t in zip(self.cases, self.totals, strict=True)]

    def table(self, name: str) -> Table:
        if name == "annual":
            return by_case(self.cases, self.by_year())
        pairs = zip(self.cases, self.totals, strict=True)
        return from_rows(
            [c.labels | row for c, t in pairs for row in _overall(c.scenario.config, t)]
        )


def assess_risk(cases: Sequence[Case], execution: Execution) -> Risk:
    cases = seeded([Case(case.labels, with_replicates(case.scenario)) for case in cases])
    configs = [case.scenario.config for case in cases]
    if not all(map(thresholds, configs)):
        raise InputError(
            "risk needs a threshold. Add one to the config's thresholds block, or use "
            "--set thresholds.biomass_t=TONNES (or ssb_t, landings_t, profit)."
        )
    rows = sum(len(config.years.all) * len(thresholds(config)) for config in configs)
    require_few_rows("annual", rows, "Vary fewer values, or run fewer years.")
    tallies: dict[int, Record] = {}
    for shared in dict.fromkeys(config.thresholds for config in configs):
        group = {at: config for at, config in enumerate(configs) if config.thresholds == shared}
        recorder = partial(_tally, thresholds(configs[min(group)]))
        tallies |= zip(group, gather(list(group.values()), recorder, execution), strict=True)
    totals = [{k: v.sum(axis=-1) for k, v in tallies[at].items()} for at in range(len(cases))]
    return Risk(cases, totals)


def _overall(config: Config, totals: Record) -> list[dict[str, Any]]:
    count, rows = config.replicates or 1, []
    for (variable, level), moments in zip(
        thresholds(config).items(), totals["moments"].tolist(), strict=True
    ):
        failed, first, first_squares, failing, failing_squares = moments
        rows.append(
            {
                "variable": variable,
                "risk": failed / count,
                "mean_first_year": config.years.first + first / failed if failed else np.nan,
                "mean_years_below": failing / count,
                "risk_se": share_error(failed / count, count),
                "risk_sd": _sample_sd(failed, failed, count),
                "first_year_sd": _sample_sd(first, first_squares, failed),
                "years_below_sd": _sample_sd(failing, failing_squares, count),
                "threshold": level,
            }
        )
    return rows


def _yearly(config: Config, totals: Record) -> Table:
    count, tables = config.replicates or 1, []
    for row, (variable, level) in enumerate(thresholds(config).items()):
        mean = totals["sums"][row] / count
        table: Table = {
            "year": np.array(config.years.all),
            "mean": mean,
            "mean_is_below": (mean < level).astype(np.int64),
            "share_below": totals["below"][row] / count,
        }
        tables.append(labelled({"variable": variable}, table))
    return concatenate(tables)
