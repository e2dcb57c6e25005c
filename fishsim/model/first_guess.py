"""A start for the solver that is so close that it only has to check it. It changes no result.

In a year of one step, a lone fleet catches F P(F), where P = Σ B s φ(M + s F) and
φ(z) = (1 - exp(-z)) / z. Since 1 / P is nearly a line, Newton's method soon finds F = target / P.
Up to F = 1, polynomials stand in for the φ, so that P is one polynomial for each replicate and no
exponential is needed.
"""

import numpy as np

from fishsim.model.arrays import TINY, Array, ratio, total, weighted_total, weighted_totals

_DEGREE = 9  # exact to 1e-14
# For each of Newton's steps, the degrees that its value and its slope need. 0 keeps the last slope.
_LIGHT_STEPS = ((4, 3), (8, 6), (_DEGREE, 0))
_HEAVY_STEPS = 6


class FirstGuess:
    """For one selectivity and natural mortality, both by age group.

    F is counted on the most selected age, and the polynomials are in t = 2 F - 1.
    """

    def __init__(self, selectivity: Array, mortality: Array) -> None:
        self._peak = np.maximum(selectivity.max(axis=0), TINY)
        self._selectivity, self._mortality = selectivity / self._peak, mortality + TINY
        count = _DEGREE + 1
        nodes = np.cos(np.pi * (np.arange(count) + 0.5) / count)  # Chebyshev's
        z = self._mortality + self._selectivity * (nodes[:, None, None] + 1) / 2
        values = self._selectivity * -np.expm1(-z) / z
        # Taking out a constant first keeps the rounding of the coefficients small.
        changes, to_terms = values - values[0], np.linalg.inv(np.vander(nodes, increasing=True))
        self._terms = np.array([total(row[:, None, None] * changes) for row in to_terms])
        self._terms[0] += values[0]

    def share(self, tonnes: Array, target: Array, most: Array) -> Array:
        """The share of an F of `most` that kills `target` out of these tonnes by group, or 1."""
        found, most = self._light(tonnes, target), most * self._peak
        if len(lanes := (found > 1).nonzero()[0]):
            parts = (found, tonnes, target, most, self._selectivity, self._mortality)
            found[lanes] = _heavy(*(p if p.shape[-1] == 1 else p.take(lanes, -1) for p in parts))
        return ratio(np.minimum(found, most, out=found), most)

    def _light(self, tonnes: Array, target: Array) -> Array:
        """Above 1 wherever the answer is."""
        terms = list(weighted_totals(tonnes, self._terms))
        level = terms[0] + TINY
        aim = np.minimum(2 * target, 2.2 * level)  # which is more than F = 1 can take
        t = (aim - level) / (level + aim * (terms[1] / level))
        for degree, slope_degree in _LIGHT_STEPS:
            np.minimum(t, 1.25, out=t)
            value = terms[degree] * t
            for power in range(degree - 1, 0, -1):  # Horner's rule
                value += terms[power]
                if power == slope_degree:
                    slope = value.copy()
                elif power < slope_degree:
                    slope *= t
                    slope += value
                value *= t
            value += level
            wanted = aim / value
            if slope_degree:
                slope /= value
                slope *= wanted
                damping = 1 + slope
            step = (wanted - t - 1) / damping
            t += step
        # As (t + 1) / 2, but with all the digits of a small F.
        found: Array = (wanted - slope * step) / 2
        return found


def _heavy(
    start: Array, tonnes: Array, target: Array, most: Array, selectivity: Array, natural: Array
) -> Array:
    """Newton's steps on the exact P, for the few replicates that need an F above 1."""
    found, exposed, minus_m = np.minimum(start, most), tonnes * selectivity, -natural
    target, twice_exposed = np.minimum(target, 2 * total(tonnes) + TINY), exposed * selectivity
    for _ in range(_HEAVY_STEPS):
        minus_z = minus_m - selectivity * found
        change = np.expm1(minus_z)
        mean = change / minus_z
        level = weighted_total(exposed, mean) + TINY
        falling = weighted_total(twice_exposed, (1 + change - mean) / minus_z) / level
        wanted = target / level
        found = np.minimum(most, found + (wanted - found) / np.maximum(1 - wanted * falling, 1e-9))
    return found
