"""The share of each age, or size, that the gear retains."""

import numpy as np

from fishsim.model.arrays import Array


def knife_edge(ages: Array, first_age: float) -> Array:
    return (ages >= first_age).astype(np.float64)


def logistic(position: Array, midpoint: float | Array, slope: float) -> Array:
    """1 / (1 + exp(-slope (position - midpoint))), against age or the logarithm of weight."""
    retained: Array = np.exp(-np.logaddexp(0.0, -slope * (position - midpoint)))
    return retained
