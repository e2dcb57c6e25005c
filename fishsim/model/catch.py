"""What every way of fishing is given for a year, and what it returns."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

import numpy as np

from fishsim.model.arrays import Array, Mask

# The share of each group that is alive as the year begins.
ALL = np.ones((1, 1))


class Exposure(NamedTuple):
    """The stock as the gear meets it in one year, by age group."""

    year: int  # position in the run, from 0
    landable: Array  # tonnes landed if every fish of the group were caught in January
    gain: Array | None  # what growth adds to that by the year's end
    arrivals: Array | None
    mature_biomass: Callable[[], Array]  # on 1 January; worked out only if it is asked for

    def landable_at(self, elapsed: float) -> Array:
        return self.landable if self.gain is None else self.landable + elapsed * self.gain

    def with_arrivals(self, alive: Array, step: int) -> Array:
        """The share of each group alive at the start of a step, given the last step's end."""
        if self.arrivals is None:
            return alive
        arrived: Array = self.arrivals[step] + (alive if step else 0.0)
        return arrived


class Catch(NamedTuple):
    """One year's fishing. Shares are of a group's numbers for the year."""

    landings: Array  # tonnes, (step, replicate)
    caught: list[Array]  # share by group, for each step
    survival: Array  # share by group, at the year's end
    quota_bound: Mask | bool
    fished: Array | None = None  # share of each step that was open; None if all of them were
    fishing_mortality: Array | None = None
    exploitable: Sequence[Array] = ()  # tonnes, for each step
    zone_present: Sequence[Array] = ()  # share by zone and group
    zone_caught: Sequence[Array] = ()


class Gear(Protocol):
    @property
    def unlanded_deaths(self) -> float:
        """Fish killed but never caught, per fish caught."""

    def fish(self, stock: Exposure, effort: Array, quota: Array | None) -> Catch:
        """Fish for a year. Effort is shaped (category, replicate)."""

    def stock_bound(self, catch: Catch, effort: Array) -> Mask | bool:
        """Whether scarce fish kept the catch below what the effort was meant to take."""
