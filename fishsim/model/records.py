"""What a caller can keep of a run: a summary, or values by year, month, age, category or zone.

Each recorder returns named arrays whose last axis is the replicate.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fishsim.model.arrays import MONTHS, Array, ratio, total, upright
from fishsim.model.driver import Fishery, Simulation, Year, landings_at_age

Record = dict[str, NDArray[Any]]


class Summary:
    """Present values and a few measures of the whole run, built up year by year."""

    def __init__(self, run: Simulation) -> None:
        self._run = run
        self._fisherman, self._consumer, self._landed, self._changes = np.zeros((4, run.replicates))
        self._lowest = np.full(run.replicates, np.inf)
        self._last: Year | None = None

    def add(self, year: Year) -> None:
        discount = self._run.policy.discount[year.position]
        self._fisherman += discount * year.fisherman_surplus
        self._consumer += discount * year.consumer_surplus
        self._landed += year.landings
        if self._last is not None:
            self._changes += np.abs(year.landings - self._last.landings)
        np.minimum(self._lowest, year.census.biomass, out=self._lowest)
        self._last = year

    def record(self) -> Record:
        assert self._last is not None
        years = len(self._run.fishery.years)
        mean_landings = self._landed / years
        return {
            "pv_fisherman_surplus": self._fisherman,
            "pv_consumer_surplus": self._consumer,
            "pv_social_surplus": self._fisherman + self._consumer,
            "mean_landings_t": mean_landings,
            "landings_variation": ratio(self._changes / max(1, years - 1), mean_landings),
            "min_biomass_t": self._lowest,
            "last_biomass_t": self._last.census.biomass,
            "final_biomass_t": self._run.final_biomass(),
        }


def summary(run: Simulation) -> Record:
    totals = Summary(run)
    for year in run:
        totals.add(year)
    return totals.record()


def _mean_price(year: Year) -> Array:
    """Revenue per tonne, or in a year without landings the price that buyers offered."""
    offered = total(year.price) / len(year.price)
    return np.where(year.landings > 0, ratio(year.revenue, year.landings), offered)


# The quantities that studies follow through the years without the cost of a full record.
HEADLINES: dict[str, Callable[[Year], Array]] = {
    "biomass_t": lambda year: year.census.biomass,
    "ssb_t": lambda year: year.ssb,
    "recruits_millions": lambda year: year.census.cohorts[0],
    "landings_t": lambda year: year.landings,
    "revenue": lambda year: year.revenue,
    "fisherman_surplus": lambda year: year.fisherman_surplus,
    "consumer_surplus": lambda year: year.consumer_surplus,
    "operating_cost": lambda year: year.spending.operating,
    "price_per_t": _mean_price,
}


def _caught(fishery: Fishery, year: Year) -> Array:
    """Millions, (step, age, replicate)."""
    spread = fishery.stock.groups.spread
    return np.stack([year.census.cohorts * spread(share) for share in year.catch.caught])


def _annual(fishery: Fishery, year: Year) -> Record:
    catch, control = year.catch, year.control
    record: Record = {name: read(year) for name, read in HEADLINES.items()}
    record |= {
        "investment": np.asarray(year.spending.investment),
        "end_biomass_t": total(year.survivors * year.census.year_end_weights.stock),
        "numbers_millions": total(year.census.numbers),
        "caught_millions": total(total(_caught(fishery, year))),
        "end_numbers_millions": total(year.survivors),
    }
    if fishery.categories:
        record["active_vessels"] = total(control.effort)
    if catch.fishing_mortality is not None:
        record["fishing_mortality"] = catch.fishing_mortality
    if control.quota is not None:
        record["quota_t"] = np.where(np.isfinite(control.quota), control.quota, np.nan)
    unbound = np.where(fishery.gear.stock_bound(catch, control.effort), "stock", "effort")
    record["limited_by"] = np.where(catch.quota_bound, "quota", unbound)
    return record


def _first_months(fishery: Fishery) -> NDArray[np.int64]:
    return np.arange(1, MONTHS + 1, MONTHS // fishery.steps)[:, None]


def _monthly(fishery: Fishery, year: Year) -> Record:
    spending, fished = year.spending, year.catch.fished
    cost = spending.operating / fishery.steps
    if fished is not None:
        cost = cost + spending.running * (ratio(fished, total(fished)) - 1 / fishery.steps)
    return {
        "month": _first_months(fishery),
        "landings_t": year.catch.landings,
        "price_per_t": year.price,
        "caught_millions": np.stack([total(by_age) for by_age in _caught(fishery, year)]),
        "revenue": year.price * year.catch.landings,
        "operating_cost": cost,
        "consumer_surplus": year.step_consumer_surplus,
    }


def _landings_by_step(fishery: Fishery, year: Year) -> Array:
    steps = range(fishery.steps)
    return np.stack([landings_at_age(fishery.stock, year.census, year.catch, s) for s in steps])


def _age(fishery: Fishery, year: Year) -> Record:
    caught = total(_caught(fishery, year))
    unlanded = caught * fishery.gear.unlanded_deaths
    numbers = year.census.numbers
    natural = year.census.cohorts - caught - unlanded - year.survivors
    return {
        "age": np.array(fishery.stock.ages)[:, None],
        "numbers_millions": numbers,
        "landings_t": total(_landings_by_step(fishery, year)),
        "biomass_t": numbers * year.census.weights.stock,
        "caught_millions": caught,
        "natural_deaths_millions": np.maximum(natural, 0.0),
        "unlanded_deaths_millions": unlanded,
        "end_numbers_millions": year.survivors,
        "end_biomass_t": year.survivors * year.census.year_end_weights.stock,
    }


def _monthly_age(fishery: Fishery, year: Year) -> Record:
    return {
        "month": _first_months(fishery)[..., None],
        "age": np.array(fishery.stock.ages)[:, None],
        "caught_millions": _caught(fishery, year),
        "landings_t": _landings_by_step(fishery, year),
    }


def _fleet(fishery: Fishery, year: Year) -> Record:
    assert year.spending.bought is not None
    return {
        "category": np.array(fishery.categories)[:, None],
        "active_vessels": year.control.effort,
        "new_vessels": year.spending.bought,
    }


def _zone(fishery: Fishery, year: Year) -> Record:
    census, catch = year.census, year.catch
    elapsed = upright(upright(np.arange(fishery.steps) / fishery.steps))
    weights = [
        start + elapsed * (end - start)
        for start, end in zip(census.weights, census.year_end_weights, strict=True)
    ]

    def tonnes(shares: Sequence[Array], weight: Array) -> Array:
        by_age = np.stack(shares) * (census.cohorts * weight)[:, None]
        return total(np.ascontiguousarray(np.moveaxis(by_age, 2, 0)))

    return {
        "month": _first_months(fishery)[..., None],
        "zone": np.array(fishery.zones)[:, None],
        "biomass_t": tonnes(catch.zone_present, weights[0]),
        "landings_t": tonnes(catch.zone_caught, weights[1] * fishery.stock.landed_fraction),
    }


DETAILS: dict[str, Callable[[Fishery, Year], Record]] = {
    "annual": _annual,
    "monthly": _monthly,
    "age": _age,
    "monthly-age": _monthly_age,
    "fleet": _fleet,
    "zone": _zone,
}


def rows_per_year(fishery: Fishery) -> dict[str, int]:
    """For each of the DETAILS that this fishery has."""
    ages = len(fishery.stock.ages)
    rows = {
        "annual": 1,
        "monthly": fishery.steps,
        "age": ages,
        "monthly-age": fishery.steps * ages,
        "fleet": len(fishery.categories),
        "zone": fishery.steps * len(fishery.zones),
    }
    return {name: count for name, count in rows.items() if count}


def detail(run: Simulation, name: str) -> Record:
    """One of the DETAILS, with every array shaped (row, replicate)."""
    fishery = run.fishery
    records = []
    for year in run:
        record = {"year": np.array(fishery.years[year.position])} | DETAILS[name](fishery, year)
        shape = np.broadcast_shapes((run.replicates,), *(v.shape for v in record.values()))
        records.append(
            {k: np.broadcast_to(v, shape).reshape(-1, run.replicates) for k, v in record.items()}
        )
    return {key: np.concatenate([record[key] for record in records]) for key in records[0]}


def headlines(run: Simulation) -> Record:
    """The HEADLINES, shaped (year, replicate)."""
    rows = [[read(year).copy() for read in HEADLINES.values()] for year in run]
    return dict(zip(HEADLINES, np.array(rows).swapaxes(0, 1), strict=True))
