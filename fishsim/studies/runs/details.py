"""A run's tables by year and by month, age, vessel category, zone, stock or fleet."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fishsim.model.accounts import trade
from fishsim.model.arrays import Array, added, ratio, stacked, total, upright
from fishsim.model.cautions import limited_by
from fishsim.model.driver import Simulation
from fishsim.model.fishery import Fishery
from fishsim.model.records import READINGS, Record, headlines_of, mean_price, recorded
from fishsim.model.year import StockYear, Year
from fishsim.studies.runs.part_details import (
    catch_rows,
    finite_tonnes,
    first_months,
    fleet_rows,
    stock_rows,
)


def _by_step_and_age(stock: StockYear, weigh: Callable[[int, int], Array | float]) -> Array:
    """The fleets' catch in millions, each fish times `weigh(fleet, step)`."""
    cohorts, spread = stock.census.cohorts, stock.census.stock.groups.spread
    return np.stack(
        [
            sum((cohorts * spread(c) * weigh(f, at) for f, c in step.caught.items()), 0 * cohorts)
            for at, step in enumerate(stock.catch.steps)
        ]
    )


def _caught(stock: StockYear) -> Array:
    return _by_step_and_age(stock, lambda fleet, step: 1.0)


def _landed(stock: StockYear) -> Array:
    catch = stock.catch

    def weigh(fleet: int, step: int) -> Array:
        weight = stock.census.landed_weight(fleet).at(step / len(catch.steps))
        return weight * catch.within_quota[fleet][step] if fleet in catch.within_quota else weight

    return _by_step_and_age(stock, weigh)


def _discarded(stock: StockYear) -> Array:
    def weigh(fleet: int, step: int) -> Array:
        census, elapsed = stock.census, step / len(stock.catch.steps)
        weight = census.discarded_weight(fleet).at(elapsed)
        if shares := stock.catch.within_quota.get(fleet):
            return weight + (1 - shares[step]) * census.landed_weight(fleet).at(elapsed)
        return weight

    return _by_step_and_age(stock, weigh)


def _end_biomass(stock: StockYear) -> Array:
    return stock.survivors * stock.census.weight.at(1.0)


def _annual(fishery: Fishery, year: Year) -> Record:
    """Stored tables have their columns in this order."""
    stocks = year.stocks
    record: Record = {name: read(year) for name, read in headlines_of(fishery).items()}
    fishing_mortality = record.pop("fishing_mortality", None)
    record |= {
        "investment": year.earnings.investment,
        "end_biomass_t": added(total(_end_biomass(stock)) for stock in stocks),
        "numbers_millions": added(total(stock.census.numbers) for stock in stocks),
        "caught_millions": added(total(total(_caught(stock))) for stock in stocks),
        "end_numbers_millions": added(total(stock.survivors) for stock in stocks),
    }
    if fishery.fished_by == "vessels":
        record["active_vessels"] = READINGS["active_vessels"](year)
    if fishing_mortality is not None:
        record["fishing_mortality"] = fishing_mortality
    if len(stocks) == 1 and year.policy.stocks[0].has_quota:
        record["quota_t"] = finite_tonnes(year.control.quotas[0])
    discards = year.discards
    record |= {
        "limited_by": limited_by(year),
        "discards_t": discards,
        "catch_t": year.landings + discards,
    }
    if len(stocks) == 1:
        record["mean_fishing_mortality"] = stocks[0].mean_f
    if year.earnings.fees is not None:
        record["landing_fees"] = year.earnings.fees
    record["social_surplus"] = year.social_surplus
    if fishery.fished_by == "vessels":
        record["days_fished"] = added(total(days) for days in _days_fished(fishery, year))
    return record


def _days_fished(fishery: Fishery, year: Year) -> list[Array]:
    """For each fleet, by category. A closed fishery has none."""
    books = zip(fishery.fleets, year.fleets, strict=True)
    return [own.effort_used * fleet.hulls.days for fleet, own in books if fleet.hulls]


def _monthly(fishery: Fishery, year: Year) -> Record:
    books, steps = [stock.books for stock in year.stocks], fishery.steps
    cost = year.earnings.operating_cost / steps
    for fleet, outing in zip(year.fleets, year.harvest.outings, strict=True):
        if fishery.periods > 1 and outing.fished is not None:
            fished = stacked(outing.fished).repeat(steps // fishery.periods, axis=0)
            cost = cost + fleet.running * (ratio(fished, total(fished)) - 1 / steps)
    landings = added(own.step_landings for own in books)
    revenue = added(own.price * own.step_landings for own in books)
    price = books[0].price
    if len(books) > 1:
        price = mean_price(revenue, landings, [own.price[None] for own in books])
    return {
        "month": first_months(fishery),
        "landings_t": landings,
        "price_per_t": price,
        "caught_millions": added(stacked(map(total, _caught(stock))) for stock in year.stocks),
        "revenue": revenue,
        "operating_cost": cost,
        "consumer_surplus": added(trade(stock.catch)[1].consumer_surplus for stock in year.stocks),
    }


def _age(fishery: Fishery, stock: StockYear) -> Record:
    census, caught = stock.census, total(_caught(stock))
    unlanded = caught * fishery.unlanded_deaths
    natural = census.cohorts - caught - unlanded - stock.survivors
    return {
        "age": np.array(census.stock.ages)[:, None],
        "numbers_millions": census.numbers,
        "landings_t": total(_landed(stock)),
        "biomass_t": census.numbers * census.weight.start,
        "caught_millions": caught,
        "natural_deaths_millions": np.maximum(natural, 0.0),
        "unlanded_deaths_millions": unlanded,
        "end_numbers_millions": stock.survivors,
        "end_biomass_t": _end_biomass(stock),
        "discards_t": total(_discarded(stock)),
        "fishing_mortality": stock.catch.mortality(),
    }


def _monthly_age(fishery: Fishery, stock: StockYear) -> Record:
    return {
        "month": first_months(fishery)[..., None],
        "age": np.array(stock.census.stock.ages)[:, None],
        "caught_millions": _caught(stock),
        "landings_t": _landed(stock),
    }


def _vessels(fishery: Fishery, year: Year) -> list[Record]:
    return [
        ({"fleet": np.array([fleet.name])} if len(fishery.fleets) > 1 else {})
        | {
            "category": np.array(fleet.hulls.categories)[:, None],
            "active_vessels": year.control.effort[position],
            "new_vessels": year.fleets[position].holdings.bought[-1],
            "days_fished": _days_fished(fishery, year)[position],
        }
        for position, fleet in enumerate(fishery.fleets)
        if fleet.hulls
    ]


def _zone(fishery: Fishery, year: Year) -> Record:
    (stock,) = year.stocks
    census, steps, migration = stock.census, stock.catch.steps, stock.census.stock.migration
    assert migration is not None
    elapsed = upright(upright(np.arange(fishery.steps) / fishery.steps))

    def tonnes(shares: Iterable[Any], weight: Array) -> Array:
        by_age = stacked(shares) * (census.cohorts * weight)[..., None, :, :]
        return total(np.ascontiguousarray(np.moveaxis(by_age, 2, 0)))

    kept = tonnes((step.caught_by_zone for step in steps), census.landed_weight(0).at(elapsed))
    return {
        "month": first_months(fishery)[..., None],
        "zone": np.array(migration.zones)[:, None],
        "biomass_t": tonnes((step.present for step in steps), census.weight.at(elapsed)),
        "landings_t": stock.catch.landed(0, kept.swapaxes(0, 1)).swapaxes(0, 1),
    }


Detail = Callable[[Fishery, Year], Record | list[Record]]


def _for_each_stock(read: Callable[[Fishery, StockYear], Record]) -> Detail:
    def records(fishery: Fishery, year: Year) -> list[Record]:
        several = len(year.stocks) > 1
        return [
            ({"stock": np.array([stock.census.stock.name])} if several else {})
            | read(fishery, stock)
            for stock in year.stocks
        ]

    return records


DETAILS: dict[str, Detail] = {
    "annual": _annual,
    "monthly": _monthly,
    "age": _for_each_stock(_age),
    "monthly-age": _for_each_stock(_monthly_age),
    "fleet": _vessels,
    "zone": _zone,
    "stocks": stock_rows,
    "fleets": fleet_rows,
    "catches": catch_rows,
}


def rows_per_year(fishery: Fishery) -> dict[str, int]:
    """For each of the DETAILS that this fishery has."""
    stocks, fleets = fishery.stocks, fishery.fleets
    ages = sum(len(stock.ages) for stock in stocks)
    rows = {
        "annual": 1,
        "monthly": fishery.steps,
        "age": ages,
        "monthly-age": fishery.steps * ages,
        "fleet": sum(len(fleet.hulls.categories) for fleet in fleets if fleet.hulls),
        "zone": fishery.steps * sum(len(s.migration.zones) for s in stocks if s.migration),
    }
    if fishery.named:
        catches = sum(len(fleet.stocks) for fleet in fleets)
        rows |= {"stocks": len(stocks), "fleets": len(fleets), "catches": catches}
    return {name: count for name, count in rows.items() if count}


class DetailTable:
    """One of the DETAILS, built up year by year, with every array shaped (row, replicate)."""

    def __init__(self, run: Simulation, name: str, prefix: str = "") -> None:
        self._prefix = prefix  # of the record's names
        self._fishery, self._replicates, self._read = run.fishery, run.replicates, DETAILS[name]
        self._parts: list[Record] = []

    def add(self, year: Year) -> None:
        found = self._read(self._fishery, year)
        for part in found if isinstance(found, list) else [found]:
            record = {"year": np.array(self._fishery.years[year.position])} | part
            shape = np.broadcast_shapes((self._replicates,), *{v.shape for v in record.values()})
            self._parts.append({name: _rows(values, shape) for name, values in record.items()})

    def record(self) -> Record:
        return {
            self._prefix + key: np.concatenate([part[key] for part in self._parts])
            for key in self._parts[0]
        }


def _rows(values: NDArray[Any], shape: tuple[int, ...]) -> NDArray[Any]:
    whole = values if values.shape == shape else np.broadcast_to(values, shape)
    return whole.reshape(-1, shape[-1])


def detail(run: Simulation, name: str) -> Record:
    return recorded(run, DetailTable(run, name))
