"""A start for the solver that is so close that it only has to check it. It changes no result.

In a year of one step, a lone fleet catches F P(F), where P = Σ B s φ(M + s F) and
φ(z) = (1 - exp(-z)) / z. Since 1 / P is nearly a line, Newton's method soon finds F = target / P.
Up to F = 1, polynomials stand in for the φ, so that P is one polynomial for each replicate and no
exponential is needed.
"""

import numpy as np

from fishsim.model.arrays import TINY, Array, ratio, total, weighted_total

# The degree of the polynomial in each of Newton's steps. The last is exact to 1e-14.
_DEGREES = (3, 6, 9)
_HEAVY_STEPS = 6


class FirstGuess:
    """For one selectivity and natural mortality, both by age group.

    F is counted on the most selected age, and the polynomials are in t = 2 F - 1.
    """

    def __init__(self, selectivity: Array, mortality: Array) -> None:
        self._peak = np.maximum(selectivity.max(axis=0), TINY)
        self._selectivity, self._mortality = selectivity / self._peak, mortality + TINY
        count = _DEGREES[-1] + 1
        nodes = np.cos(np.pi * (np.arange(count) + 0.5) / count)  # Chebyshev's
        z = self._mortality + self._selectivity * (nodes[:, None, None] + 1) / 2
        values = self._selectivity * -np.expm1(-z) / z
        # Taking out a constant first keeps the rounding of the coefficients small.
        changes, to_terms = values - values[0], np.linalg.inv(np.vander(nodes, increasing=True))
        self._terms = [total(row[:, None, None] * changes) for row in to_terms]
        self._terms[0] = self._terms[0] + values[0]

    def mortality(self, tonnes: Array, target: Array, most: Array) -> Array:
        """The F that kills `target` out of these tonnes by group, or infinity beyond `most`."""
        found = self._light(tonnes, target)
        if len(lanes := np.flatnonzero(found > 1)):
            parts = (tonnes, target, most * self._peak, self._selectivity, self._mortality)
            found[lanes] = _heavy(*(p if p.shape[-1] == 1 else p.take(lanes, -1) for p in parts))
        return ratio(found, self._peak)

    def _light(self, tonnes: Array, target: Array) -> Array:
        """Above 1 wherever the answer is."""
        terms = [weighted_total(tonnes, term) for term in self._terms]
        level = terms[0] = terms[0] + TINY
        aim = np.minimum(2 * target, 2.2 * level)  # which is more than F = 1 can take
        t = (aim - level) / (level + aim * (terms[1] / level))
        for degree in _DEGREES:
            np.minimum(t, 1.25, out=t)
            value, slope = terms[degree] * t, terms[degree].copy()
            for power in range(degree - 1, 0, -1):
                value += terms[power]
                slope *= t
                slope += value
                value *= t
            value += level
            wanted = aim / value
            slope /= value
            slope *= wanted
            step = (wanted - t - 1) / (1 + slope)
            t += step
        # As (t + 1) / 2, but with all the digits of a small F.
        found: Array = (wanted - slope * step) / 2
        return found


def _heavy(tonnes: Array, target: Array, most: Array, selectivity: Array, natural: Array) -> Array:
    """Newton's steps on the exact P, for the few replicates that need an F above 1."""
    found, exposed = np.minimum(1.0, most), tonnes * selectivity
    target = np.minimum(target, 2 * total(tonnes) + TINY)
    for _ in range(_HEAVY_STEPS):
        z = natural + selectivity * found
        dying = -np.expm1(-z)
        mean = dying / z
        level = weighted_total(exposed, mean) + TINY
        falling = weighted_total(exposed, selectivity * (mean - 1 + dying) / z) / level
        wanted = target / level
        found = np.minimum(most, found + (wanted - found) / np.maximum(1 - wanted * falling, 1e-9))
    return np.where(found < most, found, np.inf)
