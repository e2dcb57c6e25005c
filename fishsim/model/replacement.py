"""Where a recruitment curve meets the line on which spawners just replace themselves.

It asks only what `Recruitment.recruits` gives, so the curve may have any shape.
"""

import numpy as np

from fishsim.model.arrays import Array, ratio, upright
from fishsim.model.recruit import Recruitment

_SCANNED_T = upright(np.geomspace(1e-15, 1e15, 601))
MOST_SPAWNERS_T = float(_SCANNED_T[-1, 0])
_STRIDE = float(_SCANNED_T[1, 0] / _SCANNED_T[0, 0])
_HALVINGS = 46  # of a stride, down to rounding error


class Replacement:
    """A curve without noise, in the fishery's first year. Arrays are by replicate."""

    def __init__(self, recruitment: Recruitment) -> None:
        self._recruitment = recruitment
        self._slopes = self._slope(_SCANNED_T)
        self._peak_t = self._peak()
        self._steepest = self._slope(self._peak_t)

    def recruits(self, spawners_per_recruit: Array) -> Array:
        """Millions a year at equilibrium, from tonnes of spawners per million recruits.

        With depensation the line cuts the curve twice. This is the upper cut, from which the stock
        does not run away. It is 0 if no stock can replace itself.
        """
        persists = self._steepest * spawners_per_recruit >= 1
        replaces = self._slopes * spawners_per_recruit >= 1
        low = np.maximum((_SCANNED_T * replaces).max(axis=0), self._peak_t)
        stride = _STRIDE
        for _ in range(_HALVINGS):
            stride **= 0.5
            further = low * stride
            low = np.where(self._slope(further) * spawners_per_recruit >= 1, further, low)
        regardless = self._recruitment.recruits(0, np.zeros(1), None)
        return np.where(persists, ratio(low, spawners_per_recruit), regardless)

    @property
    def least_spawners_per_recruit(self) -> Array:
        """Below this the stock crashes. It is 0 for a curve that is infinitely steep at first."""
        return np.where(self._slopes[0] > 1.001 * self._slopes[20], 0.0, ratio(1.0, self._steepest))

    def _slope(self, ssb: Array) -> Array:
        return self._recruitment.recruits(0, ssb, None) / ssb

    def _peak(self) -> Array:
        """The spawners that give most recruits for each tonne."""
        peak: Array = _SCANNED_T[self._slopes.argmax(axis=0), 0]
        stride = _STRIDE
        for _ in range(_HALVINGS // 2):
            stride **= 0.5
            for other in (peak * stride, peak / stride):
                peak = np.where(self._slope(other) > self._slope(peak), other, peak)
        return peak
