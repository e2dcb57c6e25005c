"""A value by year, age and replicate: given, scattered about a mean, or drawn from a table."""

import sys
from dataclasses import field, replace
from functools import lru_cache
from itertools import count

import numpy as np
from numpy.typing import NDArray

from fishsim.model.arrays import Array, Mask, Scalar, in_year, ratio, stacked, weighted_total
from fishsim.model.batching import UNSTACKED
from fishsim.model.draws import Draws, Stream
from fishsim.model.frozen import frozen
from fishsim.model.selectivity import knife_edge

_TENTH_PERCENTILE = -1.2816  # of the standard normal


@frozen
class Given:
    by_year: Array  # (year, age, 1); the last year holds for ever

    @property
    def last_change(self) -> int:
        """The year from which a run with draws finds the value the same."""
        return len(self.by_year) - 1

    def at(self, year: int, draws: Draws | None) -> Array:
        """Shaped (age, replicate or 1)."""
        return in_year(self.by_year, year)


@frozen
class _Random(Given):
    """A run without draws takes the given values."""

    yearly: bool  # or drawn once for each replicate
    stream: int  # values of one stream share their draws

    @property
    def last_change(self) -> int:
        return sys.maxsize if self.yearly else len(self.by_year) - 1

    def _own(self, year: int, draws: Draws) -> Draws:
        return draws.apart(self.stream, year if self.yearly else 0)


@frozen
class Scattered(_Random):
    """x = μ exp(s z - s²/2), with z drawn again wherever x would exceed the bound."""

    log_sd: Array  # s, (age, 1)
    bound: Scalar
    peak: Scalar | None  # each draw is scaled to have this as its largest value
    mixing: Array | None = field(metadata=UNSTACKED)  # z is this matrix times independent draws
    complement: bool = False  # x and μ are 1 - the value

    def at(self, year: int, draws: Draws | None) -> Array:
        value = in_year(self.by_year, year)
        if draws is not None:
            own = self._own(year, draws)
            value = 1 - self._about(1 - value, own) if self.complement else self._about(value, own)
        return value if self.peak is None else self.peak * ratio(value, value.max(axis=0))

    def _about(self, mean: Array, draws: Draws) -> Array:
        value = mean * self._factor(draws.apart(0))
        for attempt in count(1):  # it ends, since every mean is within reach of its bound
            if not (over := value > self.bound).any():
                break
            value = np.where(over, mean * self._factor(draws.apart(attempt)), value)
        return value

    def _factor(self, draws: Draws) -> Array:
        normal = draws.normal(Stream.VALUES, len(self.log_sd))
        if self.mixing is not None:
            normal = np.array([weighted_total(normal, row[:, None]) for row in self.mixing])
        factor: Array = np.exp(self.log_sd * normal - self.log_sd**2 / 2)
        return factor


def within_reach(mean: Array, cv: Array, bound: float) -> Mask:
    """Whether at least a tenth of the draws about a mean keep to the bound."""
    log_sd = np.sqrt(np.log1p(cv**2))
    low: Array = mean * np.exp(_TENTH_PERCENTILE * log_sd - log_sd**2 / 2)
    return low <= bound


@frozen
class Tabled(_Random):
    """Replicate i takes row i mod n for good, or each year takes a row at random."""

    rows: Array = field(metadata=UNSTACKED)  # (age, row)

    def at(self, year: int, draws: Draws | None) -> Array:
        if draws is None:
            return in_year(self.by_year, year)
        size = self.rows.shape[1]
        once = replace(draws, scenarios=1)
        picks = _picks(self._own(year, once), size) if self.yearly else once.replicates % size
        return draws.tiled(self.rows.take(picks, axis=1))


@lru_cache(maxsize=512)  # values of one stream, and the blocks of a sweep, ask for the same
def _picks(draws: Draws, size: int) -> NDArray[np.int32]:
    return (draws.uniform(Stream.VALUES, 1).ravel() * size).astype(np.int32)


@frozen
class KnifeEdge:
    """Selectivity from a first fishing age that is itself a value, rounded to a whole age."""

    first_age: Given  # with one row for all ages
    ages: Array  # (age, 1)

    @property
    def last_change(self) -> int:
        return self.first_age.last_change

    def at(self, year: int, draws: Draws | None) -> Array:
        return knife_edge(self.ages, np.floor(self.first_age.at(year, draws) + 0.5))


@frozen
class Overlaid:
    """A value that replaces another in some years only."""

    own: Given
    replaces: tuple[bool, ...]  # by year; the last holds for ever
    otherwise: "Value"

    @property
    def last_change(self) -> int:
        return max(len(self.replaces) - 1, self.own.last_change, self.otherwise.last_change)

    def at(self, year: int, draws: Draws | None) -> Array:
        replaced = self.replaces[min(year, len(self.replaces) - 1)]
        return (self.own if replaced else self.otherwise).at(year, draws)


@frozen
class Several:
    """Values side by side, along a new first axis."""

    values: tuple["Value", ...]

    @property
    def last_change(self) -> int:
        return max(value.last_change for value in self.values)

    def at(self, year: int, draws: Draws | None) -> Array:
        return stacked(value.at(year, draws) for value in self.values)


Value = Given | KnifeEdge | Overlaid | Several
