"""Curves from 0 to 1: what gear retains, and the same shapes for maturity, rules and zones."""

import numpy as np

from fishsim.model.arrays import Array


def knife_edge(ages: Array, first_age: float | Array) -> Array:
    return (ages >= first_age).astype(np.float64)


def logistic(position: Array, midpoint: float | Array, slope: float) -> Array:
    """1 / (1 + exp(-slope (position - midpoint))), against age or the logarithm of weight."""
    retained: Array = np.exp(-np.logaddexp(0.0, -slope * (position - midpoint)))
    return retained


def ramp_share(value: Array, start: float | Array, end: float | Array) -> Array:
    """0 up to `start`, 1 from `end`, linear between. With no gap it is a switch."""
    gap = np.subtract(end, start)
    rising = np.clip((value - start) / np.where(gap > 0, gap, 1.0), 0.0, 1.0)
    return np.where(gap > 0, rising, value > start)
