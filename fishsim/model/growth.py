"""Weight and maturity at age: tabulated, or responding to the stock's biomass.

Weights are in grams, which is tonnes per million fish.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import TINY, Array, weighted_total
from fishsim.model.selectivity import logistic


class Weights(NamedTuple):
    stock: Array
    catch: Array


def von_bertalanffy(ages: Array, asymptote: float, rate: float, age_zero: float) -> Array:
    """w = w∞ (1 - exp(-K (age - t0)))³."""
    weight: Array = asymptote * (-np.expm1(-rate * np.maximum(0.0, ages - age_zero))) ** 3
    return weight


@dataclass(frozen=True)
class TabulatedGrowth:
    first_weights: Weights
    mature: Array

    def year_end(self, weights: Weights, biomass: Array) -> Weights:
        """Each age's weight as it is about to become the next age. The oldest grows no more."""
        return Weights(*(np.vstack([table[1:], table[-1:]]) for table in weights))

    def next_year(self, weights: Weights, biomass: Array) -> Weights:
        return weights

    def maturity(self, year: int, numbers: Array, weights: Weights) -> Array:
        return self.mature


@dataclass(frozen=True)
class CrowdedWeight:
    """Ford-Walford growth in the cube root of weight, slowed by biomass (Patterson 1998).

    w' = ((1 - k) w∞^⅓ + k w^⅓)³ with k = min(1, k0 exp(-α B / Bmax)).
    """

    recruit: float
    asymptote: float
    k0: float
    alpha_per_t: float

    def grown(self, weight: Array, biomass: Array) -> Array:
        k = np.exp(np.minimum(0.0, np.log(self.k0) - self.alpha_per_t * biomass))
        root: Array = (1 - k) * np.cbrt(self.asymptote) + k * np.cbrt(weight)
        return root * root * root

    def aged(self, grown: Array) -> Array:
        return np.vstack([np.full_like(grown[:1], self.recruit), grown[:-1]])


@dataclass(frozen=True)
class CrowdedGrowth:
    """Density-dependent weights, and maturity 1 / (1 + exp(-c) B^-d) at the maturing ages."""

    first_weights: Weights
    stock: CrowdedWeight
    catch: CrowdedWeight
    intercept: Array  # c by age: -inf before the maturing ages and +inf after them
    exponent: float  # d
    crowding_from: int  # position of the youngest age that counts in B
    biomass_unit_t: Array  # by year

    def year_end(self, weights: Weights, biomass: Array) -> Weights:
        return Weights(
            self.stock.grown(weights.stock, biomass), self.catch.grown(weights.catch, biomass)
        )

    def next_year(self, weights: Weights, biomass: Array) -> Weights:
        grown = self.year_end(weights, biomass)
        return Weights(self.stock.aged(grown.stock), self.catch.aged(grown.catch))

    def maturity(self, year: int, numbers: Array, weights: Weights) -> Array:
        older = slice(self.crowding_from, None)
        crowd = weighted_total(numbers[older], weights.stock[older]) / self.biomass_unit_t[year]
        log_odds = self.intercept + self.exponent * np.log(np.maximum(crowd, TINY))
        return logistic(log_odds, 0.0, 1.0)
