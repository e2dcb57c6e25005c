"""Running every target on the same draws, and pooling each one's last years."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from fishsim.batch.blocks import cut, pop_cautions, run_blocks
from fishsim.batch.workers import Execution
from fishsim.model.arrays import Array
from fishsim.model.driver import Simulation
from fishsim.model.records import READINGS, Record
from fishsim.studies.present_values import MONEY_LABELS
from fishsim.studies.stochastic.long_run import LongRun
from fishsim.tables import Table, from_rows

_SPREAD = ("landings_t", "ssb_t")  # have percentiles beside their medians
_MEDIANS = (*_SPREAD, "recruits_millions", "catch_t")
MONEY = tuple(MONEY_LABELS)  # given as means, so that they add up
RISKS = ("risk_1", "risk_2", "risk_3")
_MOST_HELD = 4_000_000  # values of one quantity, unless a single target has more


class Scan(NamedTuple):
    table: Table  # a row for each target
    cautions: Array  # years, shaped (target, caution)


def money_of(run: LongRun) -> list[str]:
    """What vessels cost does not follow from an F, so their surplus is not known."""
    if run.config.species.market is None:
        return []
    return ["revenue", "consumer_surplus"] if run.given.has_vessels else list(MONEY)


def _last_years(count: int, names: list[str], run: Simulation) -> Record:
    first = len(run.fishery.years) - count
    kept = {name: np.empty((count, run.replicates)) for name in names if name in _MEDIANS}
    sums = {name: np.zeros(run.replicates) for name in names if name in MONEY}
    for year in run:
        if year.position >= first:
            for name, values in kept.items():
                values[year.position - first] = READINGS[name](year)
            for name, summed in sums.items():
                summed += READINGS[name](year) / count
    return kept | sums


def _percentiles(values: Array) -> Array:
    """The 5th, 50th and 95th. A sort is several times as fast as NumPy's own percentile."""
    ordered = np.sort(values, axis=None)
    places = np.array([0.05, 0.5, 0.95]) * (len(ordered) - 1)
    below, above = ordered[np.floor(places).astype(int)], ordered[np.ceil(places).astype(int)]
    between: Array = below + (above - below) * (places % 1)
    return between


def risks(ssb: Array, limit_t: float | None) -> dict[str, float]:
    """ICES's three, from spawning biomass shaped (year, replicate)."""
    if limit_t is None:
        return dict.fromkeys(RISKS, np.nan)
    below = ssb < limit_t
    found = below.mean(), below.any(axis=0).mean(), below.mean(axis=1).max()
    return dict(zip(RISKS, map(float, found), strict=True))


def _pooled(record: Record, limit_t: float | None) -> dict[str, float]:
    row: dict[str, float] = {}
    for name in _MEDIANS:
        if name not in record:  # the catch, where nothing is discarded
            row[name] = row["landings_t"]
            continue
        low, row[name], high = _percentiles(record[name])
        if name in _SPREAD:
            row |= {name.replace("_t", "_p05_t"): low, name.replace("_t", "_p95_t"): high}
    row |= risks(record["ssb_t"], limit_t)
    row["mean_landings_t"] = record["landings_t"].mean()
    return row | {name: record[name].mean() if name in record else np.nan for name in MONEY}


def scan(
    run: LongRun,
    targets: Array,
    replicates: int,
    execution: Execution,
    trigger_t: float | None = None,
    with_error: bool = True,
) -> Scan:
    kept, config = run.settings.kept_years, run.config
    names = [name for name in _MEDIANS if name != "catch_t" or run.discards] + money_of(run)
    fisheries = run.fisheries(targets)
    policies = [run.policy(target, trigger_t, with_error) for target in targets]

    def records() -> Iterator[Record]:
        together = max(1, _MOST_HELD // (kept * replicates))
        for first in range(0, len(targets), together):
            some = slice(first, first + together)
            blocks = cut(fisheries[some], policies[some], range(replicates), config.seed)
            yield from run_blocks(blocks, partial(_last_years, kept, names), execution)

    rows, cautions = [], []
    for target, record in zip(targets, records(), strict=True):
        rows.append(
            {"fishing_mortality": target} | _pooled(record, config.reference_points.b_lim_t)
        )
        cautions.append(pop_cautions(record))
    return Scan(from_rows(rows), np.array(cautions))
