"""What one more tonne would be worth: of each fleet's allowance, and of each stock's quota."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from fishsim.batch.blocks import cut
from fishsim.batch.statistics import standard_error
from fishsim.inputs.config import Config
from fishsim.model.arrays import Array, in_year, ratio, total
from fishsim.model.driver import Simulation
from fishsim.model.records import READINGS, Record
from fishsim.model.year import Year
from fishsim.studies.present_values import SURPLUSES
from fishsim.studies.runs.extra_tonne import Grant, with_grants
from fishsim.tables import Table, from_rows

# With more than this share of an allowance left, another tonne changes nothing.
_USED_UP = 1e-6


class _Baseline(NamedTuple):
    """The run without any extra tonne."""

    surpluses: Array  # (surplus, year, replicate), not discounted
    limited: Array  # (stock, year, replicate): 1 where some fleet has an allowance
    profits: dict[Grant, Array]  # of the fleet in the year, for each allowance that may have bound


def _surpluses(year: Year) -> list[Array]:
    return [READINGS[f"{whose}_surplus"](year) for whose in SURPLUSES]


def _follow(run: Simulation) -> _Baseline:
    shape = (len(run.fishery.years), run.replicates)
    stocks = len(run.fishery.stocks)
    baseline = _Baseline(np.empty((len(SURPLUSES), *shape)), np.zeros((stocks, *shape)), {})
    for year in run:
        for row, surplus in zip(baseline.surpluses, _surpluses(year), strict=True):
            row[year.position] = surplus
        for fleet, outing in enumerate(year.harvest.outings):
            profit = year.earnings_of(fleet).profit
            for stock, whole in outing.allowances.items():
                limited = baseline.limited[stock, year.position]
                np.maximum(limited, np.isfinite(whole), out=limited)
                # A quota released by seasons may bind in one, and yet be left over in the end.
                seasonal = run.fishery.stocks[stock].release is not None
                used_up = outing.left[stock] <= _USED_UP * whole
                if (np.isfinite(whole) & (seasonal | used_up)).any():
                    baseline.profits[Grant(stock, fleet, year.position)] = profit
    return baseline


def _batches(run: Simulation, grants: Sequence[Grant]) -> Iterator[Sequence[Grant]]:
    """As many at a time as a block has room for. Several scenarios' inputs are copied too."""
    count = max(1, len(grants))
    block = cut([run.fishery] * count, [run.policy] * count, range(run.replicates), None)[0]
    size = max(1, len(block.policies) // run.scenarios)
    return (grants[first : first + size] for first in range(0, len(grants), size))


def _by_grant(values: Array, grants: Sequence[Grant], run: Simulation) -> Array:
    """Shaped (grant, replicate)."""
    return np.broadcast_to(values, len(grants) * run.replicates).reshape(len(grants), -1)


def allowance_values(run: Simulation) -> Record:
    """The rows of the quota-value table, shaped (row, replicate)."""
    fishery, baseline, discount = run.fishery, _follow(run), run.policy.discount
    cells = [
        Grant(stock, fleet, year)
        for year in range(len(fishery.years))
        for fleet, own in enumerate(fishery.fleets)
        for stock in own.stocks
    ]
    row_of = {cell: row for row, cell in enumerate(cells)}
    lease, social = np.zeros((2, len(cells), run.replicates))
    for grants in _batches(run, list(baseline.profits)):
        rows, granted = [row_of[g] for g in grants], np.array([g.year for g in grants])
        for year in with_grants(run, grants):
            since = year.position - granted
            gain = (
                _by_grant(year.social_surplus, grants, run) - baseline.surpluses[-1, year.position]
            )
            factor = discount[np.clip(since, 0, len(discount) - 1)] / discount[0]
            social[rows] += np.where(since[:, None] >= 0, gain * factor, 0.0)
            now = np.flatnonzero(since == 0).tolist()
            fleets = {grants[at].fleet for at in now}
            profits = {f: _by_grant(year.earnings_of(f).profit, grants, run) for f in fleets}
            for at in now:
                lease[rows[at]] = profits[grants[at].fleet][at] - baseline.profits[grants[at]]
    names = {
        "year": [fishery.years[cell.year] for cell in cells],
        "fleet": [fishery.fleets[cell.fleet].name for cell in cells],
        "stock": [fishery.stocks[cell.stock].name for cell in cells],
    }
    record: Record = {
        k: np.broadcast_to(np.array(v)[:, None], lease.shape) for k, v in names.items()
    }
    return record | {"lease_value": lease, "social_value": social}


def quota_gains(run: Simulation) -> Record:
    """The present values of one more tonne in every year, shaped (stock, replicate)."""
    baseline, discount = _follow(run), run.policy.discount
    gains = np.zeros((len(SURPLUSES), len(run.fishery.stocks), run.replicates))
    binding = sorted({Grant(cell.stock) for cell in baseline.profits})
    for grants in _batches(run, binding):
        stocks = [grant.stock for grant in grants]
        for year in with_grants(run, grants):
            for gain, now, before in zip(gains, _surpluses(year), baseline.surpluses, strict=True):
                change = _by_grant(now, grants, run) - before[year.position]
                gain[stocks] += change * in_year(discount, year.position)
    tonnes = np.array([total(limited * discount) for limited in baseline.limited])
    return dict(zip(SURPLUSES, gains, strict=True)) | {"tonnes": tonnes}


def ranking(config: Config, gains: Record) -> Table:
    """A row for each stock with a quota, the best to raise first. Values are means."""
    rows: list[dict[str, Any]] = []
    for at, stock in enumerate(config.all_stocks):
        if (tonnes := gains["tonnes"][at]).any():
            per_tonne = {f"{name}_value": ratio(gains[name][at], tonnes) for name in SURPLUSES}
            row = {name: values.mean() for name, values in per_tonne.items()}
            if len(tonnes) > 1:
                row["social_value_se"] = standard_error(per_tonne["social_value"])
            rows.append({"stock": stock, **row, "pv_social_gain": gains["social"][at].mean()})
    return from_rows(sorted(rows, key=lambda row: -row["social_value"]))
