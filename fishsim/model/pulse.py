"""Catch as a chosen share of each cohort, once a year (Lerda 2005)."""

from dataclasses import dataclass

import numpy as np

from fishsim.model.arrays import Array, Mask, ratio, total
from fishsim.model.catch import Catch, Exposure


@dataclass(frozen=True)
class Pulse:
    """N' = s N - Q with Q = g u S N. The share u is the effort, by age or for all ages.

    g is the survival s, so that u = 1 takes every fish that would have lived through the year.
    """

    selectivity: Array  # (age, 1)
    survival: Array  # (age, 1)
    unthinned_year: int | None  # a year in which g = 1
    unlanded_deaths: float = 0.0

    def catchable(self, year: int) -> Array:
        """g, by age."""
        return np.ones_like(self.survival) if year == self.unthinned_year else self.survival

    def fish(self, stock: Exposure, effort: Array, quota: Array | None) -> Catch:
        catchable = self.catchable(stock.year)
        caught = np.broadcast_to(catchable * self.selectivity * effort, stock.landable.shape)
        landings = total(caught * stock.landable)
        bound: Mask | bool = False
        if quota is not None:
            bound = landings > quota
            caught = caught * np.minimum(1.0, ratio(quota, landings))
            landings = np.minimum(landings, quota)
        return Catch(landings[None], [caught], np.maximum(self.survival - caught, 0.0), bound)

    def stock_bound(self, catch: Catch, effort: Array) -> Mask | bool:
        return False
