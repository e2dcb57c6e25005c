"""Weight through a year, and weight and maturity that respond to the stock's biomass.

Weights are in grams, which is tonnes per million fish.
"""

from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import TINY, Array, Scalar, in_year, ratio, weighted_total
from fishsim.model.frozen import frozen
from fishsim.model.selectivity import logistic


class Growing(NamedTuple):
    """A weight that rises in a line through the year."""

    start: Array
    gain: Array | None = None  # by 31 December; None if fish grow only on 1 January

    def at(self, elapsed: Scalar) -> Array:
        return self.start if self.gain is None else self.start + elapsed * self.gain

    def times(self, factor: Array) -> "Growing":
        return Growing(self.start * factor, None if self.gain is None else self.gain * factor)


class Weights(NamedTuple):
    stock: Array
    catch: Array


def von_bertalanffy(ages: Array, rate: float, age_zero: float) -> Array:
    """L / L∞ = 1 - exp(-K (age - t0)), and nothing before t0."""
    share: Array = -np.expm1(-rate * np.maximum(0.0, ages - age_zero))
    return share


def a_year_older(table: Array) -> Array:
    """What each age will weigh as the next age. The oldest grows no more."""
    return np.vstack([table[1:], table[-1:]])


@frozen
class FordWalford:
    """Growth in the cube root of weight, slowed by biomass (Patterson 1998).

    w' = ((1 - k) w∞^⅓ + k w^⅓)³ with k = min(1, k0 exp(-α B / Bmax)).
    """

    recruit: Scalar
    asymptote: Scalar
    k0: Scalar
    alpha_per_t: Scalar

    def grown(self, weight: Array, biomass: Array) -> Array:
        k = np.exp(np.minimum(0.0, np.log(self.k0) - self.alpha_per_t * biomass))
        root: Array = (1 - k) * np.cbrt(self.asymptote) + k * np.cbrt(weight)
        return root * root * root

    def aged(self, grown: Array, survivors: Array, plus_group: bool) -> Array:
        """Next year's weights. A plus group's is the mean of its members'."""
        weights = np.vstack([np.full_like(grown[:1], self.recruit), grown[:-1]])
        if plus_group:
            stayers = ratio(survivors[-1], survivors[-1] + survivors[-2])
            weights[-1] += stayers * (grown[-1] - grown[-2])
        return weights


@frozen
class Crowding:
    """Density-dependent weights, and maturity 1 / (1 + exp(-c) B^-d) at the maturing ages."""

    first_weights: Weights
    stock: FordWalford
    catch: FordWalford
    intercept: Array  # c by age: -inf before the maturing ages and +inf after them
    exponent: Scalar  # d
    crowding_from: int  # position of the youngest age that counts in B
    biomass_unit_t: Array  # (year, 1)

    def year_end(self, weights: Weights, biomass: Array) -> Weights:
        return Weights(
            self.stock.grown(weights.stock, biomass), self.catch.grown(weights.catch, biomass)
        )

    def next_year(self, grown: Weights, survivors: Array, plus_group: bool) -> Weights:
        return Weights(
            self.stock.aged(grown.stock, survivors, plus_group),
            self.catch.aged(grown.catch, survivors, plus_group),
        )

    def maturity(self, year: int, numbers: Array, weight: Array) -> Array:
        older = slice(self.crowding_from, None)
        crowd = weighted_total(numbers[older], weight[older]) / in_year(self.biomass_unit_t, year)
        log_odds = self.intercept + self.exponent * np.log(np.maximum(crowd, TINY))
        return logistic(log_odds, 0.0, 1.0)
