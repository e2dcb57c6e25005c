"""1 - (1 - q)ⁿ by repeated squaring: the innermost sum, for one kind of vessel on one stock.

On most processors a logarithm and an exponential take four times as long.
"""

import numpy as np

from fishsim.model.arrays import Array

_MOST_VESSELS = 255
# Below this, 1 - q has lost more than four of q's digits.
_LEAST_SHARE = 1e-4


class WholeVessels:
    """Each replicate's way depends on its own n and q alone, and so do its bits."""

    def __init__(self, vessels: Array) -> None:
        self._vessels = vessels
        self._uncounted = (vessels % 1 > 0) | (vessels > _MOST_VESSELS)
        self._all_counted, self._none_counted = not self._uncounted.any(), self._uncounted.all()
        counts = np.where(self._uncounted, 0, vessels).astype(np.int64)
        # For each binary digit of n: whether it is 1, or else 1.0 for the replicates where it is 0.
        self._digits: list[bool | Array] = []
        for place in range(int(counts.max()).bit_length()):
            digit = counts >> place & 1
            self._digits.append(bool(digit.flat[0]) if np.ptp(digit) == 0 else 1.0 - digit)

    def share(self, minus_q: Array) -> Array:
        """What the vessels take together, when one alone would take q. It overwrites its input."""
        if self._none_counted:
            return self._by_logarithms(minus_q)
        if self._all_counted and minus_q.max() <= -_LEAST_SHARE:
            return self._by_squaring(minus_q)
        rough = self._uncounted | (minus_q > -_LEAST_SHARE)
        if rough.all():
            return self._by_logarithms(minus_q)
        return np.where(rough, self._by_logarithms(minus_q), self._by_squaring(minus_q))

    def _by_logarithms(self, minus_q: Array) -> Array:
        share: Array = -np.expm1(self._vessels * np.log1p(minus_q))
        return share

    def _by_squaring(self, minus_q: Array) -> Array:
        power, left = np.add(minus_q, 1.0, out=minus_q), None
        for place, digit in enumerate(self._digits):
            if place:
                power *= power
            if digit is not False:
                factor = power if digit is True else np.maximum(power, digit)
                left = factor.copy() if left is None else np.multiply(left, factor, out=left)
        return np.zeros_like(power) if left is None else np.subtract(1.0, left, out=left)
