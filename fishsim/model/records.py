"""What a caller can keep of a whole run: a summary, or a few quantities by year.

Each recorder returns named arrays whose last axis is the replicate.
"""

from collections.abc import Iterable, Mapping
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from fishsim.model.arrays import Array, added, in_year, ratio, total
from fishsim.model.driver import Simulation
from fishsim.model.fishery import Fishery
from fishsim.model.parts import PartSummary, readings_by_part
from fishsim.model.parts import Reading as Reading
from fishsim.model.year import Year

Record = dict[str, NDArray[Any]]


class Keeper(Protocol):
    """Builds a record up year by year."""

    def add(self, year: Year) -> None: ...

    def record(self) -> Record: ...


def recorded(run: Simulation, *keepers: Keeper) -> Record:
    """All their records, from one pass through the years."""
    for year in run:
        for keeper in keepers:
            keeper.add(year)
        del year  # as the driver does
    return {name: values for keeper in keepers for name, values in keeper.record().items()}


class Summary:
    """Present values and a few measures of the whole run, built up year by year."""

    def __init__(self, run: Simulation) -> None:
        self._run = run
        self._fisherman, self._consumer, self._fees, self._landed, self._changes = np.zeros(
            (5, run.replicates)
        )
        self._lowest = np.full(run.replicates, np.inf)
        self._last: tuple[Array, Array] | None = None  # landings and biomass
        self._parts = PartSummary(run.fishery, run.replicates)

    def add(self, year: Year) -> None:
        discount, earnings = in_year(self._run.policy.discount, year.position), year.earnings
        landings, biomass = year.landings, year.biomass
        self._fisherman += discount * earnings.fisherman_surplus
        self._consumer += discount * year.consumer_surplus
        if earnings.fees is not None:
            self._fees += discount * earnings.fees
        self._landed += landings
        if self._last is not None:
            self._changes += np.abs(landings - self._last[0])
        np.minimum(self._lowest, biomass, out=self._lowest)
        self._last = landings, biomass
        self._parts.add(year, discount)

    def record(self) -> Record:
        assert self._last is not None
        years = len(self._run.fishery.years)
        mean_landings = self._landed / years
        has_fees = any(plan.fee is not None for plan in self._run.policy.stocks)
        return {
            "pv_fisherman_surplus": self._fisherman,
            "pv_consumer_surplus": self._consumer,
            **({"pv_landing_fees": self._fees} if has_fees else {}),
            "pv_social_surplus": self._fisherman + self._consumer + self._fees,
            "mean_landings_t": mean_landings,
            "landings_variation": ratio(self._changes / max(1, years - 1), mean_landings),
            "min_biomass_t": self._lowest,
            "last_biomass_t": self._last[1],
            "final_biomass_t": self._run.final_biomass(),
        } | self._parts.record()


def summary(run: Simulation) -> Record:
    return recorded(run, Summary(run))


def mean_price(revenue: Array, landings: Array, offered: list[Array]) -> Array:
    """Revenue per tonne, or without landings the mean of the prices offered in each step."""
    mean = added(total(price) / len(price) for price in offered) / len(offered)
    return np.where(landings > 0, ratio(revenue, landings), mean)


# What a year gives for the whole fishery, under the name that it has in every table.
READINGS: dict[str, Reading] = {
    "biomass_t": lambda year: year.biomass,
    "mean_biomass_t": lambda year: added(stock.mean_biomass for stock in year.stocks),
    "ssb_t": lambda year: year.ssb,
    "recruits_millions": lambda year: added(stock.recruits for stock in year.stocks),
    "catch_t": lambda year: year.landings + year.discards,
    "landings_t": lambda year: year.landings,
    "discards_t": lambda year: year.discards,
    "price_per_t": lambda year: mean_price(
        year.earnings.revenue, year.landings, [stock.books.price for stock in year.stocks]
    ),
    "revenue": lambda year: year.earnings.revenue,
    "operating_cost": lambda year: year.earnings.operating_cost,
    "profit": lambda year: year.profit,
    "fisherman_surplus": lambda year: year.earnings.fisherman_surplus,
    "consumer_surplus": lambda year: year.consumer_surplus,
    "social_surplus": lambda year: year.social_surplus,
    "active_vessels": lambda year: added(map(total, year.control.effort)),
}

# The quantities that every run follows through the years without the cost of a full record.
HEADLINES = (
    "biomass_t",
    "ssb_t",
    "recruits_millions",
    "landings_t",
    "revenue",
    "fisherman_surplus",
    "consumer_surplus",
    "operating_cost",
    "price_per_t",
)


def readings_of(names: Iterable[str]) -> dict[str, Reading]:
    return {name: READINGS[name] for name in names}


def headlines_of(fishery: Fishery) -> dict[str, Reading]:
    """The HEADLINES, and those that only some fisheries have."""
    readings = readings_of(HEADLINES)
    if fishery.fished_by == "effort" and len(fishery.stocks) == 1:
        readings["fishing_mortality"] = lambda year: year.stocks[0].fishing_mortality
    if any(stock.biology.mid_year_weight for stock in fishery.stocks):
        readings |= readings_of(["mean_biomass_t"])
    return readings


def _may_discard(fishery: Fishery) -> bool:
    """Whether a gear leaves some of its catch unlanded, or a fleet can fish on past a quota."""
    fishes_on = any(
        fleet.stops_at_last or set(fleet.watches) != set(fleet.stocks) for fleet in fishery.fleets
    )
    return fishes_on or any(stock.has_unlanded_catch for stock in fishery.stocks)


def banded_readings(fishery: Fishery) -> dict[str, Reading]:
    """The headlines, with any discards, and then those of each stock and fleet."""
    readings = headlines_of(fishery)
    if _may_discard(fishery):
        readings |= readings_of(["discards_t", "catch_t"])
    return readings | readings_by_part(fishery)


def headlines(run: Simulation) -> Record:
    return by_year(banded_readings(run.fishery), run)


def by_year(readings: Mapping[str, Reading], run: Simulation) -> Record:
    """Shaped (year, replicate)."""
    values = np.empty((len(readings), len(run.fishery.years), run.replicates))
    for year in run:
        for row, read in enumerate(readings.values()):
            values[row, year.position] = read(year)
        del year
    return dict(zip(readings, values, strict=True))
