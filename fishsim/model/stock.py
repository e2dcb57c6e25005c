"""The fish: their ages, their spawning biomass and the turn of the year."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from fishsim.model.arrays import TINY, Array, weighted_total
from fishsim.model.growth import CrowdedGrowth, TabulatedGrowth

# With more groups than this, summing them costs more than treating every age alone.
_MOST_GROUPS = 4


@dataclass(frozen=True)
class AgeGroups:
    """Runs of neighbouring ages that die at the same rate all year.

    Their shares of each other never change within a year, so the steps of the year follow one
    survival per group and not one number per age.
    """

    spans: tuple[slice, ...]
    group_of_age: NDArray[np.intp]

    @classmethod
    def sharing(cls, traits: Array) -> "AgeGroups":
        """Group the ages whose rows of `traits` are equal."""
        starts = np.append(True, (traits[1:] != traits[:-1]).any(axis=1))
        if starts.sum() > _MOST_GROUPS:
            starts[:] = True
        edges = [*np.flatnonzero(starts).tolist(), len(traits)]
        return cls(tuple(slice(*edge) for edge in pairwise(edges)), np.cumsum(starts) - 1)

    def pick(self, by_age: Array) -> Array:
        """Each group's value of a trait that its ages share."""
        return by_age[[span.start for span in self.spans]]

    def sum(self, numbers: Array, weights: Array) -> Array:
        """Σ N w within each group."""
        if len(self.spans) == len(numbers):
            return numbers * weights
        return np.array([weighted_total(numbers[span], weights[span]) for span in self.spans])

    def scale(self, by_age: Array, by_group: Array, out: Array) -> None:
        """Multiply each age by its group's value."""
        if len(self.spans) == len(by_age):
            np.multiply(by_age, by_group, out=out)
            return
        for span, factor in zip(self.spans, by_group, strict=True):
            np.multiply(by_age[span], factor, out=out[span])

    def spread(self, by_group: Array) -> Array:
        """Values by group in a shape that broadcasts against values by age."""
        if len(by_group) in (1, len(self.group_of_age)):
            return by_group
        return by_group[self.group_of_age]


@dataclass(frozen=True)
class Spawning:
    """When the spawners are counted: as a mean over the year, or after part of its deaths."""

    year_mean: bool
    natural_before: Array | None  # share of M by age; None counts them on 1 January
    fishing_before: Array | None

    @property
    def follows_fishing(self) -> bool:
        return self.year_mean or self.fishing_before is not None


@dataclass(frozen=True)
class Stock:
    ages: range
    plus_group: bool
    groups: AgeGroups
    initial_numbers: Array  # millions, (age, 1)
    natural_mortality: Array  # per year, (age, 1)
    growth: TabulatedGrowth | CrowdedGrowth
    grows_through_year: bool
    landed_fraction: Array
    spawning: Spawning
    arrivals: Array | None  # (step, group, 1): share entering at each step, if not all in January

    def on_1_january(self, cohorts: Array) -> Array:
        """The numbers without the recruits that are still to arrive this year."""
        if self.arrivals is None:
            return cohorts
        return cohorts * self.groups.spread(self.arrivals[0])

    def turn_year(self, cohorts: Array, survival: Array) -> tuple[Array, Array]:
        """The survivors, and next year's numbers with the youngest age empty.

        The second is the first moved down a row, so the two share their memory where they can.
        """
        rows = np.empty((len(cohorts) + 1, cohorts.shape[-1]))
        rows[0] = 0.0
        survivors, aged = rows[1:], rows[:-1]
        self.groups.scale(cohorts, survival, out=survivors)
        if self.plus_group:
            aged = aged.copy()
            aged[-1] += survivors[-1]
        return survivors, aged

    def spawning_biomass(
        self, numbers: Array, mature_weight: Array, survival: Array | None
    ) -> Array:
        """Σ N w m exp(-pM M - pF F), with F found from the year's survival by group."""
        natural, fishing = self.spawning.natural_before, self.spawning.fishing_before
        if natural is not None:
            mature_weight = mature_weight * np.exp(-natural * self.natural_mortality)
        if fishing is not None and survival is not None:
            escaped = np.minimum(1.0, self.groups.spread(survival) * np.exp(self.natural_mortality))
            mature_weight = mature_weight * np.exp(fishing * np.log(escaped + TINY))
        return weighted_total(numbers, mature_weight)
