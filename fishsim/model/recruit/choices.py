"""Ways to choose among several recruitments. Each gives the share of every one in a year."""

from itertools import accumulate, pairwise

import numpy as np

from fishsim.model.arrays import Array, Scalar, in_year
from fishsim.model.draws import Draws, Stream
from fishsim.model.frozen import frozen


def _interval(values: Array, edges: list[Scalar]) -> list[Array]:
    """1 for the interval that holds each value, and 0 for the others. An edge starts one."""
    return [
        ((low <= values) & (values < high)).astype(np.float64)
        for low, high in pairwise([-np.inf, *edges, np.inf])
    ]


@frozen
class Mixture:
    """By chance. Without draws, each has its probability as its share."""

    probabilities: tuple[Array, ...]  # each (year, 1), by year of entry
    yearly: bool  # or drawn once for each replicate

    def sample(self, draws: Draws, years: int) -> Array:
        return draws.uniform(Stream.RECRUITMENT, years if self.yearly else 1)

    def shares(self, year: int, spawners: Array, sampled: Array | None) -> list[Array]:
        chances = [in_year(by_year, year) for by_year in self.probabilities]
        if sampled is None:
            return chances
        return _interval(in_year(sampled, year), list(accumulate(chances[:-1])))


@frozen
class Switch:
    """By the spawning biomass."""

    edges: tuple[Scalar, ...]  # rising: the spawners from which each after the first holds

    def shares(self, year: int, spawners: Array, sampled: Array | None) -> list[Array]:
        return _interval(spawners, list(self.edges))
