"""How often and how soon each threshold is passed, and which stocks stop each fleet."""

import math
from collections.abc import Iterator, Sequence
from functools import partial, reduce
from typing import Any

import numpy as np

from fishsim.batch.blocks import gather, sum_by_scenario
from fishsim.batch.cases import Case, by_case, seeded, with_replicates
from fishsim.batch.workers import Execution
from fishsim.errors import InputError
from fishsim.inputs.config import Config
from fishsim.model.arrays import Mask
from fishsim.model.driver import Simulation
from fishsim.model.frozen import frozen
from fishsim.model.records import Record
from fishsim.model.year import Year
from fishsim.studies.risk.thresholds import VARIABLES, Hazard, Threshold, hazards, thresholds
from fishsim.tables import Table, concatenate, from_rows, labelled, require_few_rows


def _share_error(share: float, count: int) -> float:
    """The standard error of a share of `count` replicates."""
    return math.sqrt(share * (1 - share) / max(1, count - 1))


def _tally(levels: Sequence[Threshold], run: Simulation) -> Record:
    """Sums over each policy's replicates, so that memory does not grow with their number."""
    years, shape = run.fishery.years, (run.scenarios, run.replicates // run.scenarios)
    sums = np.empty((len(levels), len(years), shape[0]))
    beyond = np.empty((len(levels), len(years), run.replicates), dtype=np.bool_)
    values, chokes = np.empty((len(levels), run.replicates)), []
    readers = [threshold.reader(run.fishery) for threshold in levels]
    for year in run:
        for row, threshold in enumerate(levels):
            values[row] = readers[row](year)
            beyond[row, year.position] = threshold.fails(values[row])
        sums[:, year.position] = values.reshape(-1, *shape).sum(axis=-1)
        if run.fishery.named:
            chokes.append(list(_choked(year, run)))
    below, moments = [], []
    for hazard in hazards(levels):
        # The table by year shows every failure, but the risk counts only those from from_year.
        own = {threshold: beyond[levels.index(threshold)] for threshold in hazard.thresholds}
        failed = reduce(np.logical_or, own.values())
        below.append(failed.reshape(-1, *shape).sum(axis=-1, dtype=np.int16))
        for threshold in (threshold for threshold in own if threshold.from_year):
            own[threshold] = own[threshold] & np.array([[threshold.counts(y)] for y in years])
        counted = reduce(np.logical_or, own.values())
        moments.append(_moments(counted).reshape(-1, *shape).sum(axis=-1))
    tally: dict[str, Any] = {"sums": sums, "below": below, "moments": moments, "chokes": chokes}
    return {name: np.array(values) for name, values in tally.items() if len(values)}


def _moments(failed: Mask) -> Any:
    """By replicate: whether a year fails, the wait for it, the number that do, and squares."""
    years_left = np.arange(len(failed), 0, -1, dtype=np.int16)[:, None]
    since = (failed * years_left).max(axis=0)
    ever = since > 0
    first = np.where(ever, len(failed) - since, 0).astype(np.int64)
    count = failed.sum(axis=0, dtype=np.int16).astype(np.int64)
    return np.stack([ever, first, first**2, count, count**2])


def _choked(year: Year, run: Simulation) -> Iterator[list[Any]]:
    """By fleet, stock and policy: the replicates in which the stock stopped the fleet."""
    for outing in year.harvest.outings:
        yield [sum_by_scenario(outing.choke[0] == stock, run) for stock in range(len(year.stocks))]


def _sample_sd(total: int, squares: int, count: int) -> float:
    if count < 2:
        return np.nan
    return math.sqrt((count * squares - total**2) / (count * (count - 1)))


@frozen
class Risk:
    cases: list[Case]
    totals: list[Record]

    @property
    def table_names(self) -> list[str]:
        configs = [case.scenario.config for case in self.cases]
        names = ["risk", "annual"] if all(map(thresholds, configs)) else []
        return [*names, "chokes"] if all(map(_can_choke, configs)) else names

    def by_case(self, name: str) -> list[Table]:
        make = {"risk": _overall, "annual": _yearly, "chokes": _chokes}[name]
        return [make(c.scenario.config, t) for c, t in zip(self.cases, self.totals, strict=True)]

    def table(self, name: str) -> Table:
        return by_case(self.cases, self.by_case(name))


def _can_choke(config: Config) -> bool:
    return config.is_general and bool(config.limited_catches)


def assess_risk(cases: Sequence[Case], execution: Execution) -> Risk:
    cases = seeded([Case(case.labels, with_replicates(case.scenario)) for case in cases])
    configs = [case.scenario.config for case in cases]
    levels = list(map(thresholds, configs))
    if not (all(levels) or all(map(_can_choke, configs))):
        raise InputError(
            "risk needs a threshold. Add one to the config's thresholds block, or use --set "
            "thresholds.biomass_t=TONNES (or ssb_t, mean_biomass_t, landings_t, profit, "
            "fishing_mortality)."
        )
    rows = sum(len(c.years.all) * len(own) for c, own in zip(configs, levels, strict=True))
    require_few_rows("annual", rows, "Vary fewer values, or run fewer years.")
    groups: dict[tuple[Threshold, ...], list[int]] = {}
    for position, own in enumerate(levels):
        groups.setdefault(own, []).append(position)
    tallies: dict[int, Record] = {}
    for shared, group in groups.items():
        records = gather([configs[at] for at in group], partial(_tally, shared), execution)
        tallies |= zip(group, records, strict=True)
    totals = [{k: v.sum(axis=-1) for k, v in tallies[at].items()} for at in range(len(cases))]
    return Risk(cases, totals)


def _labels(config: Config, hazard: Hazard) -> dict[str, str]:
    return {"variable": hazard.variable} | ({"stock": hazard.stock} if config.stocks else {})


def _overall(config: Config, totals: Record) -> Table:
    count, rows, start = config.replicates or 1, [], config.years.first
    events = hazards(thresholds(config))
    for hazard, moments in zip(events, totals["moments"].tolist(), strict=True):
        failed, first, first_squares, failing, failing_squares = moments
        rows.append(
            _labels(config, hazard)
            | {
                "risk": failed / count,
                "mean_first_year": start + first / failed if failed else np.nan,
                "mean_years_below": failing / count,
                "risk_se": _share_error(failed / count, count),
                "risk_sd": _sample_sd(failed, failed, count),
                "first_year_sd": _sample_sd(first, first_squares, failed),
                "years_below_sd": _sample_sd(failing, failing_squares, count),
                "threshold": np.nan if hazard.thresholds[1:] else hazard.thresholds[0].level,
                "fails": VARIABLES[hazard.variable].fails,
                "from_year": min(t.from_year or start for t in hazard.thresholds),
            }
        )
    return from_rows(rows)


def _yearly(config: Config, totals: Record) -> Table:
    count, tables = config.replicates or 1, []
    means = dict(zip(thresholds(config), totals["sums"] / count, strict=True))
    for row, hazard in enumerate(hazards(list(means))):
        first, *others = hazard.thresholds
        table: Table = {
            "year": np.array(config.years.all),
            "mean": np.full(len(config.years.all), np.nan) if others else means[first],
            "mean_is_below": np.any([t.fails(means[t]) for t in hazard.thresholds], axis=0) * 1,
            "share_below": totals["below"][row] / count,
        }
        tables.append(labelled(_labels(config, hazard), table))
    return concatenate(tables)


def _chokes(config: Config, totals: Record) -> Table:
    fleets, stocks = list(config.all_fleets), list(config.all_stocks)
    shares = totals["chokes"] / (config.replicates or 1)
    return concatenate(
        labelled(
            {"fleet": fleet, "stock": stock},
            {
                "year": np.array(config.years.all),
                "share_choked": shares[:, fleets.index(fleet), stocks.index(stock)],
            },
        )
        for fleet, stock in config.limited_catches
    )
