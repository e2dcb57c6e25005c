"""What makes a year fail, and how near each replicate comes to failing."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial, reduce
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from fishsim.errors import warn
from fishsim.inputs.config import Config
from fishsim.model.arrays import Array, Mask, added
from fishsim.model.driver import Simulation
from fishsim.model.fishery import Fishery
from fishsim.model.parts import OF_STOCKS, PartReading, Reading
from fishsim.model.records import Record, Summary, recorded
from fishsim.model.year import Year

# What stands for a stock's name where a threshold is on all of them together, or on each.
TOTAL, ANY = "total", "any"
# A quota or a target F that equals its threshold is met only to the solver's last digits.
_ROUNDING = 1e-9


class Variable(NamedTuple):
    label: str
    unit: str | None  # None is money
    read: PartReading
    fails: str = "below"
    combine: Callable[[list[Array]], Array] = added  # the stocks' values into the fishery's

    @property
    def sign(self) -> int:
        """Values times this are better the higher they are."""
        return 1 if self.fails == "below" else -1


VARIABLES = {
    "biomass": Variable("Biomass", "t", OF_STOCKS["biomass_t"]),
    "ssb": Variable("Spawning biomass", "t", OF_STOCKS["ssb_t"]),
    "landings": Variable("Landings", "t", OF_STOCKS["landings_t"]),
    "profit": Variable("Profit", None, lambda _, year: year.profit, combine=itemgetter(0)),
    "mean_biomass": Variable("Mean biomass", "t", lambda at, year: year.stocks[at].mean_biomass),
    "fishing_mortality": Variable(
        "F", "", OF_STOCKS["fishing_mortality"], "above", partial(reduce, np.maximum)
    ),
}


class Threshold(NamedTuple):
    variable: str
    level: float
    stock: str = TOTAL
    from_year: int | None = None  # None if every year counts

    @property
    def name(self) -> str:
        return risk_name(self.variable, self.stock)

    @property
    def worst(self) -> str:
        """The entry of a record that holds the worst value. Thresholds of any level share it."""
        return f"worst {self.name} from {self.from_year}"

    def counts(self, year: int) -> bool:
        return self.from_year is None or year >= self.from_year

    def reader(self, fishery: Fishery) -> Reading:
        """Its values are missing if the fishery lacks its stock."""
        variable = VARIABLES[self.variable]
        parts = [
            partial(variable.read, at)
            for at, stock in enumerate(fishery.stocks)
            if self.stock in (TOTAL, stock.name)
        ]
        if len(parts) > 1:
            return lambda year: variable.combine([read(year) for read in parts])
        return parts[0] if parts else lambda _: np.full(1, np.nan)

    def fails(self, values: Array) -> Mask:
        sign = VARIABLES[self.variable].sign
        edge = self.level - sign * _ROUNDING * abs(self.level)
        return values < edge if sign > 0 else values > edge

    def margin(self, values: Array) -> Array:
        """How far the values are on the safe side, as a share of the level."""
        distance = VARIABLES[self.variable].sign * (values - self.level)
        return (distance + _ROUNDING / 2 * abs(self.level)) / (abs(self.level) or 1.0)


def risk_name(variable: str, stock: str) -> str:
    """ssb_risk for the fishery, and cod.ssb_risk for one of its stocks."""
    return f"{variable}_risk" if stock == TOTAL else f"{stock}.{variable}_risk"


def thresholds(config: Config) -> tuple[Threshold, ...]:
    """Those of each stock, then those of the whole fishery."""
    blocks = [(name, stock.thresholds) for name, stock in (config.stocks or {}).items()]
    found = []
    for stock, block in [*blocks, (TOTAL, config.thresholds)]:
        key = "thresholds" if block is config.thresholds else f"stocks.{stock}.thresholds"
        first = block.from_year or config.thresholds.from_year or config.years.first
        if first > config.years.last:
            warn(f"{key} has no effect, because from_year, {first}, is after the run's last year.")
            continue
        found += [
            Threshold(variable, level, stock, first if first > config.years.first else None)
            for name, level in block
            if (variable := name.removesuffix("_t")) in VARIABLES and level is not None
        ]
    return tuple(found)


class Hazard(NamedTuple):
    """What has a risk: one threshold, or those of several stocks, of which any may fail."""

    variable: str
    stock: str
    thresholds: tuple[Threshold, ...]

    @property
    def name(self) -> str:
        return risk_name(self.variable, self.stock)


def hazards(levels: Sequence[Threshold]) -> list[Hazard]:
    """By variable: each threshold's own, then any stock's if several have one."""
    found = []
    for variable in dict.fromkeys(t.variable for t in levels):
        own = [t for t in levels if t.variable == variable]
        found += [Hazard(variable, t.stock, (t,)) for t in own]
        if len(of_stocks := tuple(t for t in own if t.stock != TOTAL)) > 1:
            found.append(Hazard(variable, ANY, of_stocks))
    return found


def distinct(levels: Iterable[Threshold]) -> list[Threshold]:
    """As few as give the same record."""
    return list({threshold.worst: threshold for threshold in levels}.values())


class Worst:
    """For each threshold, the worst value in the years that count, built up year by year."""

    def __init__(self, levels: Sequence[Threshold], run: Simulation) -> None:
        self._years = run.fishery.years
        self._readers = {threshold: threshold.reader(run.fishery) for threshold in levels}
        self._values = {
            t: np.full(run.replicates, VARIABLES[t.variable].sign * np.inf) for t in levels
        }

    def add(self, year: Year) -> None:
        for threshold, so_far in self._values.items():
            if threshold.counts(self._years[year.position]):
                worse = np.minimum if VARIABLES[threshold.variable].sign > 0 else np.maximum
                worse(so_far, self._readers[threshold](year), out=so_far)

    def record(self) -> Record:
        return {threshold.worst: values for threshold, values in self._values.items()}


def summary_and_worst(levels: Sequence[Threshold], run: Simulation) -> Record:
    return recorded(run, Summary(run), Worst(levels, run))


def summary_of(record: Record) -> Record:
    """The summary within a record of `summary_and_worst`."""
    return {name: values for name, values in record.items() if not name.startswith("worst ")}


def risk_of(levels: Sequence[Threshold], record: Record) -> float:
    """That any of them fails. It is missing if the run lacks one of their stocks."""
    if any(np.isnan(record[t.worst]).any() for t in levels):
        return np.nan
    return float(np.any([t.fails(record[t.worst]) for t in levels], axis=0).mean())


def risks(record: Record, levels: Sequence[Threshold]) -> dict[str, float]:
    return {hazard.name: risk_of(hazard.thresholds, record) for hazard in hazards(levels)}


def means_and_risks(record: Record, levels: Sequence[Threshold]) -> dict[str, float]:
    means = {name: float(values.mean()) for name, values in summary_of(record).items()}
    return means | risks(record, levels)
