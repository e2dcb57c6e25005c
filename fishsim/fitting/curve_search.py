"""Least squares on ln R for the Beverton-Holt curve, which is not linear in logarithms.

For a given β, the best ln α is a mean, so the search is over β alone.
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
