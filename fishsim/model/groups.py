"""Ages that die at the same rate, treated as one within a year. It changes no result."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from fishsim.model.arrays import Array, weighted_total
from fishsim.model.frozen import frozen
from fishsim.model.lazy import lazy

# With more groups than this, and than this share of the ages, summing them costs more than
# treating every age alone.
_MOST_GROUPS, _MOST_SHARE = 4, 0.6


@frozen
class AgeGroups:
    """Runs of neighbouring ages whose shares of each other never change within a year.

    The steps of the year then follow one survival per group, and not one number per age.
    """

    edges: tuple[int, ...]  # each group's first position, and then the count of ages

    @classmethod
    def sharing(cls, traits: Array) -> "AgeGroups":
        """Group the ages whose rows of `traits` are equal."""
        starts = (np.flatnonzero((traits[1:] != traits[:-1]).any(axis=1)) + 1).tolist()
        if len(starts) >= max(_MOST_GROUPS, _MOST_SHARE * len(traits)):
            return cls(tuple(range(len(traits) + 1)))
        return cls((0, *starts, len(traits)))

    @lazy
    def _spans(self) -> list[slice] | None:
        """None if every age stands alone."""
        spans = [slice(*edge) for edge in pairwise(self.edges)]
        return None if len(spans) == self.edges[-1] else spans

    @lazy
    def _group_of_age(self) -> NDArray[np.int64]:
        return np.repeat(np.arange(len(self.edges) - 1), np.diff(self.edges))

    def pick(self, by_age: Array) -> Array:
        """Each group's value of a trait that its ages share."""
        return by_age if self._spans is None else by_age[list(self.edges[:-1])]

    def sum(self, numbers: Array, weights: Array) -> Array:
        """Σ N w within each group."""
        if self._spans is None:
            return numbers * weights
        if len(self._spans) == 1:
            return weighted_total(numbers, weights)[None]
        return np.array([weighted_total(numbers[span], weights[span]) for span in self._spans])

    def scale(self, by_age: Array, by_group: Array, out: Array) -> None:
        """Multiply each age by its group's value."""
        if self._spans is None:
            np.multiply(by_age, by_group, out=out)
            return
        for span, factor in zip(self._spans, by_group, strict=True):
            np.multiply(by_age[span], factor, out=out[span])

    def spread(self, by_group: Array) -> Array:
        """Values by group in a shape that broadcasts against values by age."""
        if len(by_group) in (1, self.edges[-1]):
            return by_group
        return by_group[self._group_of_age]
