"""The risk that biomass, spawning biomass, landings or profit falls below a threshold."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from fishsim.errors import InputError
from fishsim.inputs.config import Config
from fishsim.inputs.scenario import Scenario
from fishsim.model.arrays import Array
from fishsim.model.driver import Simulation, Year
from fishsim.model.records import Record, Summary
from fishsim.studies.blocks import Block, gather
from fishsim.studies.cases import Case, by_case, seeded
from fishsim.studies.workers import Execution
from fishsim.tables import Table, concatenate, from_rows, labelled

DEFAULT_REPLICATES = 1000

VARIABLES: dict[str, Callable[[Year], Array]] = {
    "biomass": lambda year: year.census.biomass,
    "ssb": lambda year: year.ssb,
    "landings": lambda year: year.landings,
    "profit": lambda year: year.revenue - year.spending.operating,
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
    return float(np.sqrt(share * (1 - share) / max(1, count - 1)))


def _tally(levels: dict[str, float], block: Block) -> Record:
    """Sums over each policy's replicates, so that memory does not grow with their number."""
    run = block.start()
    years, shape = len(run.fishery.years), (len(block.policies), len(block.replicates))
    sums = np.empty((len(levels), years, shape[0]))
    below = np.empty((len(levels), years, run.replicates), dtype=np.bool_)
    for year in run:
        for row, (variable, level) in enumerate(levels.items()):
            values = VARIABLES[variable](year)
            values.reshape(shape).sum(axis=1, out=sums[row, year.index])
            np.less(values, level, out=below[row, year.index])
    failing = below.sum(axis=1, dtype=np.int16).astype(np.int64)
    first = below.argmax(axis=1)  # 0 for a run that never fails, so it adds nothing to the sums
    moments = np.stack([failing > 0, first, first**2, failing, failing**2], axis=1)
    return {
        "sums": sums,
        "below": below.reshape(*below.shape[:2], *shape).sum(axis=-1, dtype=np.int16),
        "moments": moments.reshape(*moments.shape[:2], *shape).sum(axis=-1),
    }


def _sample_sd(total: int, squares: int, count: int) -> float:
    if count < 2:
        return np.nan
    return float(np.sqrt((count * squares - total**2) / (count * (count - 1))))


@dataclass(frozen=True)
class Risk:
    cases: list[Case]
    overall: list[Table]
    yearly: list[Table]

    def table(self, name: str) -> Table:
        return by_case(self.cases, self.overall if name == "risk" else self.yearly)


def assess_risk(cases: Sequence[Case], execution: Execution) -> Risk:
    cases = seeded([Case(case.labels, with_replicates(case.scenario)) for case in cases])
    configs = [case.scenario.config for case in cases]
    if not all(map(thresholds, configs)):
        raise InputError(
            "risk needs a threshold. Add one to the config's thresholds block, or use "
            "--set thresholds.biomass_t=TONNES (or ssb_t, landings_t, profit)."
        )
    tallies: dict[int, Record] = {}
    for shared in dict.fromkeys(config.thresholds for config in configs):
        group = {at: config for at, config in enumerate(configs) if config.thresholds == shared}
        recorder = partial(_tally, thresholds(configs[min(group)]))
        tallies |= zip(group, gather(list(group.values()), recorder, execution), strict=True)
    totals = [{k: v.sum(axis=-1) for k, v in tallies[at].items()} for at in range(len(cases))]
    return Risk(cases, list(map(_overall, configs, totals)), list(map(_yearly, configs, totals)))


def _overall(config: Config, totals: Record) -> Table:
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
    return from_rows(rows)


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
