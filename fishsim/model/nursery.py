"""Young fish that survive a nursery partly covered by algae (Lerda 2005; Paulsen)."""

import numpy as np

from fishsim.model.arrays import Array, ratio
from fishsim.model.frozen import frozen


@frozen
class Nursery:
    """Settlers die at the daily rate M(x) = m + k x, where x is their number per m².

    Those that land on algae either stay and die, or move and crowd the clean ground.
    """

    area_km2: float  # A
    settlers_per_m2: float  # D, which is also millions per km²
    daily_mortality: float  # m
    crowding_mortality: float  # k
    days: float  # τ
    settlers_move: bool

    def survivors(self, cover: Array) -> Array:
        """Millions. Stay: Y = A D (1 - V) exp(-M(D) τ). Move: Y = A D exp(-M(D / (1 - V)) τ)."""
        clean = 1 - cover
        if self.settlers_move:
            housed, density = np.sign(clean), ratio(np.array(self.settlers_per_m2), clean)
        else:
            housed, density = clean, np.array(self.settlers_per_m2)
        mortality = self.daily_mortality + self.crowding_mortality * density
        alive: Array = self.area_km2 * self.settlers_per_m2 * np.exp(-mortality * self.days)
        return housed * alive

    def gain_per_clean_km2(self, cover: Array) -> Array:
        """The share by which one more clean km² raises Y, at a cover below 1.

        Stay: 1 / (A (1 - V)). Move: k D τ / (A (1 - V)²).
        """
        gain = 1 / (self.area_km2 * (1 - cover))
        if self.settlers_move:
            return gain * self.crowding_mortality * self.settlers_per_m2 * self.days / (1 - cover)
        return gain
