"""A year's rows of the tables by stock, by fleet, and by both."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fishsim.model.arrays import MONTHS, Array, stacked, total
from fishsim.model.fishery import Fishery
from fishsim.model.records import Record, mean_price
from fishsim.model.year import StockYear, Year

_MISSING = np.full(1, np.nan)


def finite_tonnes(limit: Array | None) -> Array:
    return _MISSING if limit is None else np.where(np.isfinite(limit), limit, np.nan)


def _rows(records: Iterable[dict[str, Any]]) -> Record:
    """Records of one row each, as one record."""
    rows = list(records)
    return {name: stacked(np.atleast_1d(row[name]) for row in rows) for name in rows[0]}


def first_months(fishery: Fishery) -> NDArray[np.int64]:
    return np.arange(1, MONTHS + 1, MONTHS // fishery.steps)[:, None]


def quota_and_uncaught(year: Year, position: int) -> tuple[Array, Array]:
    """Without a quota, the fleets' tonnes make one. A fleet's overrun fills no other's share."""
    catch, control = year.stocks[position].catch, year.control
    allowed = used = np.zeros(1)
    for fleet in catch.fleets:
        allowance = control.allowances[fleet].get(position, np.inf)
        counted = total(catch.landings[fleet])
        if control.counts_catch[position]:
            counted = counted + catch.discards(fleet)
        allowed, used = allowed + allowance, used + np.minimum(counted, allowance)
    quota = finite_tonnes(control.quotas[position])
    if catch.fleets:
        quota = np.where(np.isnan(quota), finite_tonnes(allowed), quota)
    return quota, np.maximum(quota - used, 0.0)


def stock_rows(fishery: Fishery, year: Year) -> Record:
    def row(position: int, stock: StockYear) -> dict[str, Any]:
        (quota, uncaught), books = quota_and_uncaught(year, position), stock.books
        return {
            "stock": stock.census.stock.name,
            "biomass_t": stock.biomass,
            "ssb_t": stock.ssb,
            "recruits_millions": stock.recruits,
            "fishing_mortality": (
                _MISSING if books.fishing_mortality is None else books.fishing_mortality
            ),
            "mean_fishing_mortality": stock.mean_f,
            "quota_t": quota,
            "landings_t": stock.landings,
            "discards_t": stock.discards,
            "over_quota_discards_t": sum(map(stock.catch.over_quota, stock.catch.fleets), 0.0),
            "uncaught_quota_t": uncaught,
            "price_per_t": mean_price(stock.revenue, stock.landings, [books.price]),
            "revenue": stock.revenue,
            "consumer_surplus": stock.consumer_surplus,
        }

    return _rows(row(*stock) for stock in enumerate(year.stocks))


def fleet_rows(fishery: Fishery, year: Year) -> Record:
    names = np.array([*(stock.name for stock in fishery.stocks), ""])
    months = np.arange(1.0, MONTHS + 1, MONTHS // fishery.periods)
    months = np.append(months if fishery.periods > 1 else np.nan, np.nan)

    def row(fleet: int) -> dict[str, Any]:
        choke, period = year.harvest.outings[fleet].choke
        earnings = year.earnings_of(fleet)
        return {
            "fleet": fishery.fleets[fleet].name,
            "effort": total(year.control.effort[fleet]),
            "effort_used": total(year.fleets[fleet].effort_used),
            "choke": names[choke],
            "choke_month": months[period],
            "revenue": earnings.revenue,
            "operating_cost": earnings.operating_cost,
            "landing_fees": earnings.fees,
            "profit": earnings.profit,
        }

    return _rows(map(row, range(len(fishery.fleets))))


def catch_rows(fishery: Fishery, year: Year) -> Record:
    def row(fleet: int, position: int) -> dict[str, Any]:
        outing, stock = year.harvest.outings[fleet], year.stocks[position]
        return {
            "fleet": fishery.fleets[fleet].name,
            "stock": fishery.stocks[position].name,
            "allowance_t": finite_tonnes(outing.allowances.get(position)),
            "landings_t": total(stock.catch.landings[fleet]),
            "discards_t": stock.catch.discards(fleet),
            "over_quota_discards_t": stock.catch.over_quota(fleet),
            "allowance_left_t": np.maximum(finite_tonnes(outing.left.get(position)), 0.0),
            "revenue": stock.books.revenues[fleet],
        }

    return _rows(row(f, stock) for f, fleet in enumerate(fishery.fleets) for stock in fleet.stocks)
