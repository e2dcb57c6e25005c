"""1 - (1 - q)ⁿ by repeated squaring: the innermost sum, for one kind of vessel on one stock.

On most processors a logarithm and an exponential take four times as long.
"""

import numpy as np

from fishsim.model.arrays import Array

_MOST_VESSELS = 255
# Below this, 1 - q has lost more than four of q's digits.
_LEAST_SHARE = 1e-4


def _by_logarithms(vessels: Array, minus_q: Array) -> Array:
    share: Array = -np.expm1(vessels * np.log1p(minus_q))
    return share


class WholeVessels:
    """Each replicate's way depends on its own n and q alone, and so do its bits."""

    def __init__(self, vessels: Array) -> None:
        self._vessels = vessels
        self._uncounted = (vessels % 1 > 0) | (vessels > _MOST_VESSELS)
        counts = np.where(self._uncounted, 0, vessels).astype(np.uint8)
        self._all_counted = not self._uncounted.any()
        fewest, most = int(counts.min()), int(counts.max())
        # For each binary digit of n, the highest first: whether it is 1 or, if n varies, 1.0 for
        # the replicates in which it is 0.
        self._digits: list[bool | Array] = [
            bool(most >> place & 1) if fewest == most else 1.0 - (counts >> place & 1)
            for place in reversed(range(most.bit_length()))
        ]

    def share(self, minus_q: Array) -> Array:
        """What the vessels take together, when one alone would take q. It overwrites its input."""
        if self._all_counted and minus_q.max() <= -_LEAST_SHARE:
            return self._by_squaring(minus_q)
        rough = self._uncounted | (minus_q > -_LEAST_SHARE)
        if rough.all():
            return _by_logarithms(self._vessels, minus_q)
        vessels = self._vessels[rough] if self._vessels.size > 1 else self._vessels[0]
        exact = _by_logarithms(vessels, minus_q[rough])
        share = self._by_squaring(minus_q)
        share[rough] = exact
        return share

    def _by_squaring(self, minus_q: Array) -> Array:
        escape = np.add(minus_q, 1.0, out=minus_q)
        left: Array | None = None
        for digit in self._digits:
            if left is not None:
                left = np.multiply(left, left, out=None if left is escape else left)
            if digit is not False:
                factor = escape if digit is True else np.maximum(escape, digit)
                left = factor if left is None else np.multiply(left, factor, out=left)
        return np.zeros_like(escape) if left is None else np.subtract(1.0, left, out=left)
