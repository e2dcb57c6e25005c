"""Results for each stock and each fleet, where there are several: `cod.ssb_t` beside `ssb_t`."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import TypeVar

import numpy as np

from fishsim.model.arrays import Array, added, total
from fishsim.model.fishery import Fishery
from fishsim.model.year import Year

Reading = Callable[[Year], Array]
PartReading = Callable[[int, Year], Array]  # given the position of a stock or a fleet
T = TypeVar("T")


def _fleet_landings(fleet: int, year: Year) -> Array:
    landings = (stock.catch.landings for stock in year.stocks)
    return added(total(by_fleet[fleet]) for by_fleet in landings if fleet in by_fleet)


OF_STOCKS: dict[str, PartReading] = {
    "biomass_t": lambda at, year: year.stocks[at].biomass,
    "ssb_t": lambda at, year: year.stocks[at].ssb,
    "recruits_millions": lambda at, year: year.stocks[at].recruits,
    "landings_t": lambda at, year: year.stocks[at].landings,
    "discards_t": lambda at, year: year.stocks[at].discards,
    "fishing_mortality": lambda at, year: year.stocks[at].fishing_mortality,
}
OF_FLEETS: dict[str, PartReading] = {
    "effort_used": lambda at, year: total(year.fleets[at].effort_used),
    "landings_t": _fleet_landings,
    "fisherman_surplus": lambda at, year: year.earnings_of(at).fisherman_surplus,
}


def prefixes(stocks: Iterable[str], fleets: Iterable[str]) -> tuple[list[str], list[str]]:
    """What leads the quantities of each stock and each fleet. A sole one needs none of its own."""
    stocks = list(stocks)
    fleets = [f"{name}_fleet" if name in stocks else name for name in fleets]
    return (
        [f"{name}." for name in stocks if len(stocks) > 1],
        [f"{name}." for name in fleets if len(fleets) > 1],
    )


def prefixes_of(fishery: Fishery) -> tuple[list[str], list[str]]:
    return prefixes((s.name for s in fishery.stocks), (f.name for f in fishery.fleets))


def readings_by_part(fishery: Fishery) -> dict[str, Reading]:
    return {
        prefix + name: partial(read, at)
        for leading, readings in zip(prefixes_of(fishery), (OF_STOCKS, OF_FLEETS), strict=True)
        for at, prefix in enumerate(leading)
        for name, read in readings.items()
    }


def by_part(columns: Mapping[str, T], name: str) -> dict[str, T]:
    """The columns such as cod.NAME, by stock or fleet."""
    return {k.removesuffix(f".{name}"): v for k, v in columns.items() if k.endswith(f".{name}")}


class PartSummary:
    """The stocks' and the fleets' part of a run's summary, built up year by year."""

    def __init__(self, fishery: Fishery, replicates: int) -> None:
        self._years = len(fishery.years)
        self._stocks, self._fleets = prefixes_of(fishery)
        self._landed, self._last = np.zeros((2, len(self._stocks), replicates))
        self._lowest = np.full_like(self._last, np.inf)
        self._fleet_landed, self._surplus = np.zeros((2, len(self._fleets), replicates))

    def add(self, year: Year, discount: Array) -> None:
        for at in range(len(self._stocks)):
            self._landed[at] += year.stocks[at].landings
            self._last[at] = year.stocks[at].biomass
            np.minimum(self._lowest[at], self._last[at], out=self._lowest[at])
        for at in range(len(self._fleets)):
            self._fleet_landed[at] += _fleet_landings(at, year)
            self._surplus[at] += discount * year.earnings_of(at).fisherman_surplus

    def record(self) -> dict[str, Array]:
        record = {}
        for at, stock in enumerate(self._stocks):
            record[f"{stock}mean_landings_t"] = self._landed[at] / self._years
            record[f"{stock}min_biomass_t"] = self._lowest[at]
            record[f"{stock}last_biomass_t"] = self._last[at]
        for at, fleet in enumerate(self._fleets):
            record[f"{fleet}mean_landings_t"] = self._fleet_landed[at] / self._years
            record[f"{fleet}pv_fisherman_surplus"] = self._surplus[at]
        return record
