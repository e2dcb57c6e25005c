"""How the stock spreads over zones, season by season (Patterson 1998)."""

from dataclasses import dataclass

from fishsim.model.arrays import Array
from fishsim.model.selectivity import ramp_share


@dataclass(frozen=True)
class Zones:
    """Shares are λ·oceanic + (1 - λ)·coastal, with λ fixed or rising with the spawning stock."""

    names: tuple[str, ...]
    oceanic: Array  # (step, zone, age, 1)
    coastal: Array
    oceanic_weight: float | None  # λ, if it is fixed
    coastal_below_t: float
    oceanic_above_t: float
    relative_fishing: Array  # (year, step, zone, 1, 1)
    selectivity: Array  # (zone, age, 1)

    def shares(self, step: int, mature_biomass: Array) -> Array:
        weight: float | Array
        if self.oceanic_weight is None:
            weight = ramp_share(mature_biomass, self.coastal_below_t, self.oceanic_above_t)
        else:
            weight = self.oceanic_weight
        mixed: Array = weight * self.oceanic[step] + (1 - weight) * self.coastal[step]
        return mixed
