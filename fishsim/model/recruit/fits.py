"""Least squares on ln R for many sets of pairs at once, with no parameter below zero.

Spawners and the logarithms of recruits are shaped (pair, set), with the spawners in rising order.
For a given β the best ln α is a mean, so each curve needs a search over β alone.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import Array, Mask, added, ratio, total
from fishsim.model.batching import with_arrays
from fishsim.model.recruit.curves import CURVES

# β S this far from 1 at every stock size makes Beverton-Holt a straight or a level line.
_FAR = 1e6
_GRID_POINTS = 48
_HALVINGS = 32
_TIE = 1e-9  # a relative gain in the squares that is only rounding


def _centred(values: Array) -> Array:
    return values - total(values) / len(values)


def _ricker_beta(spawners: Array, log_recruits: Array) -> Array:
    sizes = _centred(spawners)
    slope = ratio(total(sizes * _centred(log_recruits - np.log(spawners))), total(sizes * sizes))
    return np.where(spawners[0] < spawners[-1], np.maximum(-slope, 0.0), 0.0)


def beverton_holt_range(spawners: Array) -> tuple[Array, Array]:
    """Of ln β. At the low end the curve is a straight line, and at the high end a level one."""
    return -np.log(_FAR * spawners[-1]), np.log(_FAR / spawners[0])


def beverton_holt_beta(spawners: Array, log_recruits: Array) -> Array:
    """The best of a grid, and then the zero of the gradient beside it.

    It lies outside `beverton_holt_range` if no finite β above zero is best.
    """
    log_slopes = log_recruits - np.log(spawners)

    def residuals(log_beta: Array) -> Array:
        return _centred(log_slopes + np.log(1 + np.exp(log_beta) * spawners))

    low, high = beverton_holt_range(spawners)
    stride = (high - low) / _GRID_POINTS
    squares = [total(residuals(low + at * stride) ** 2) for at in range(_GRID_POINTS + 1)]
    best = low + np.argmin(squares, axis=0) * stride
    for _ in range(_HALVINGS):
        stride = stride / 2
        best = best + stride * np.sign(total(residuals(best) / (1 + np.exp(best) * spawners)))
    beta: Array = np.exp(best)
    return beta


def hockey_stick_beta(spawners: Array, log_recruits: Array) -> Array:
    """The best breakpoint within the data, exactly.

    Between two neighbouring stock sizes the points on each arm are fixed, so the best slope and
    level are two means. Where they meet outside that interval, its nearer end is best.
    """
    log_sizes, log_recruits = np.log(spawners / spawners[0]), _centred(log_recruits)
    rising = np.arange(1, len(spawners))[:, None]
    level = len(spawners) - rising

    def below(values: Array) -> Array:
        return np.cumsum(values, axis=0)[:-1]

    def above(values: Array) -> Array:
        return np.cumsum(values[::-1], axis=0)[::-1][1:]

    slope, height = below(log_recruits - log_sizes) / rising, above(log_recruits) / level
    knee = np.clip(height - slope, log_sizes[:-1], log_sizes[1:])
    squares = (
        below((log_recruits - log_sizes) ** 2)
        - rising * slope**2
        + above(log_recruits**2)
        - level * height**2
        + rising * level / len(spawners) * (height - slope - knee) ** 2
    )
    at_ends = [knee == log_sizes[1:], knee == log_sizes[:-1]]
    knees = np.select(at_ends, [spawners[1:], spawners[:-1]], spawners[0] * np.exp(knee))
    best: Array = np.take_along_axis(knees, squares.argmin(axis=0)[None], axis=0)[0]
    return best


# The hockey stick comes first to win ties: beyond the data it neither rises nor ignores spawners.
BETAS: dict[str, Callable[[Array, Array], Array]] = {
    "hockey-stick": hockey_stick_beta,
    "ricker": _ricker_beta,
    "beverton-holt": beverton_holt_beta,
}


class BestCurves(NamedTuple):
    """For each set of pairs, the curve that fits it best."""

    chosen: dict[str, Mask]
    alpha: Array
    beta: Array
    variance: Array  # the mean squared residual

    def __call__(self, spawners: Array) -> Array:
        return added(
            own * CURVES[name](spawners, self.alpha, self.beta) for name, own in self.chosen.items()
        )

    def first(self, count: int) -> "BestCurves":
        return with_arrays(self, lambda values: values[:count])


def best_curves(
    spawners: Array, log_recruits: Array, names: Sequence[str], breakpoint: Array | None = None
) -> BestCurves:
    """All have two parameters, so the least squares decide. `breakpoint` fixes the hockey stick."""
    names = [name for name in BETAS if name in names]
    winner, best = np.zeros(1), np.array([[0.0], [0.0], [np.inf]])
    for position, name in enumerate(names):
        if name == "hockey-stick" and breakpoint is not None:
            beta = np.full(spawners.shape[1], breakpoint)
        else:
            beta = BETAS[name](spawners, log_recruits)
        # A wild Ricker fit may underflow, and then loses.
        misses = log_recruits - np.log(np.maximum(CURVES[name](spawners, 1.0, beta), 1e-100))
        alpha = np.exp(total(misses) / len(misses))
        variance = total(_centred(misses) ** 2) / len(misses)
        better = variance < best[2] * (1 - _TIE)
        winner = np.where(better, position, winner)
        best = np.where(better, [alpha, beta, variance], best)
    return BestCurves({name: winner == at for at, name in enumerate(names)}, *best)
