"""Least squares on ln R for the two curves that are not linear in logarithms.

For a given β, the best ln α is a mean, so each search is over β alone.
"""

import numpy as np

from fishsim.model import recruit
from fishsim.model.arrays import Array

# β S this far from 1 at every stock size makes Beverton-Holt a straight or a level line.
_FAR = 1e6
_GRID_POINTS = 200


def beverton_holt_beta(spawners: Array, recruits: Array) -> tuple[float, bool]:
    """The best β, and whether it is a true optimum and not the end of the range searched."""
    from scipy.optimize import brentq

    def residuals(log_beta: float) -> Array:
        left = np.log(recruits / recruit.beverton_holt(spawners, 1.0, np.exp(log_beta)))
        return np.asarray(left - left.mean())

    def gradient(log_beta: float) -> float:
        return float(-residuals(log_beta) @ (1 / (1 + np.exp(log_beta) * spawners)))

    grid = np.linspace(-np.log(_FAR * spawners.max()), np.log(_FAR / spawners.min()), _GRID_POINTS)
    best = int(np.argmin([np.square(residuals(log_beta)).sum() for log_beta in grid]))
    if 0 < best < len(grid) - 1 and gradient(grid[best - 1]) < 0 < gradient(grid[best + 1]):
        return float(np.exp(brentq(gradient, grid[best - 1], grid[best + 1]))), True
    return float(np.exp(grid[best])), False


def hockey_stick_beta(spawners: Array, recruits: Array) -> float:
    """The best breakpoint within the data, exactly.

    Between two neighbouring stock sizes the points on each arm are fixed, so the best slope and
    level are two means. Where they meet outside that interval, its nearer end is best.
    """
    order = np.argsort(spawners)
    sizes, log_recruits = spawners[order], np.log(recruits[order])
    log_sizes, log_recruits = np.log(sizes / sizes[0]), log_recruits - log_recruits.mean()
    rising = np.arange(1, len(sizes))
    level = len(sizes) - rising

    def below(values: Array) -> Array:
        return np.cumsum(values)[:-1]

    def above(values: Array) -> Array:
        return np.cumsum(values[::-1])[::-1][1:]

    slope, height = below(log_recruits - log_sizes) / rising, above(log_recruits) / level
    knee = np.clip(height - slope, log_sizes[:-1], log_sizes[1:])
    squares = (
        below((log_recruits - log_sizes) ** 2)
        - rising * slope**2
        + above(log_recruits**2)
        - level * height**2
        + rising * level / len(sizes) * (height - slope - knee) ** 2
    )
    best = int(np.argmin(squares))
    if knee[best] == log_sizes[best + 1]:
        return float(sizes[best + 1])
    if knee[best] == log_sizes[best]:
        return float(sizes[best])
    return float(sizes[0] * np.exp(knee[best]))
