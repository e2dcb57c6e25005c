"""How the stock spreads over zones, season by season (Patterson 1998)."""

import numpy as np

from fishsim.model.arrays import Array, Scalar, in_year
from fishsim.model.frozen import frozen
from fishsim.model.selectivity import ramp_share


@frozen
class Migration:
    """Shares are λ·oceanic + (1 - λ)·coastal, with λ fixed or rising with the spawning stock."""

    zones: tuple[str, ...]
    oceanic: Array  # (step, zone, age, 1)
    coastal: Array
    oceanic_weight: Scalar | None  # λ, if it is fixed
    coastal_below_t: Scalar
    oceanic_above_t: Scalar
    relative_fishing: Array  # (year, step, zone, 1, 1)
    selectivity: Array  # (zone, age, 1); below zero in a zone that has none of its own

    def shares(self, step: int, mature_biomass: Array) -> Array:
        weight = self.oceanic_weight
        if weight is None:
            weight = ramp_share(mature_biomass, self.coastal_below_t, self.oceanic_above_t)
        mixed: Array = weight * self.oceanic[step] + (1 - weight) * self.coastal[step]
        return mixed

    def fished(self, year: int, step: int, selectivity: Array) -> Array:
        """Fishing by zone and age, per unit of F."""
        own = np.where(self.selectivity < 0, selectivity, self.selectivity)
        by_zone: Array = own * in_year(self.relative_fishing, year)[step]
        return by_zone
