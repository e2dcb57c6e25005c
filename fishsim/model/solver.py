"""The one solver: for quotas, chokes, targets, and recruits that affect their own parents."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from fishsim.model.arrays import TINY, Array, Mask, total

Outcome = TypeVar("Outcome")

_MOST_TRIALS = 400
# Secant steps can stall at a kink or a jump. After this many, every other step is a safe one.
_BOLD_TRIALS = 25


def fixed_point(
    trial: Callable[[Array], tuple[Array, Outcome]], start: Array, ceiling: float, tolerance: float
) -> tuple[Outcome, Mask | None]:
    """The outcome of the x that `trial` maps to itself, and the replicates that have no such x.

    x is shaped (unknown, replicate), and lies between 0 and the ceiling. Steps are secant steps
    (Anderson's, for several unknowns), kept short enough to reach the nearest answer first. A lone
    unknown is also kept within the bracket known so far. A replicate stops moving once it has
    converged, so its answer does not depend on the others.
    """
    x, last = start, None
    low, high = np.zeros((1, 1)), np.full((1, 1), np.inf)
    for count in range(_MOST_TRIALS):
        wanted, outcome = trial(x)
        miss = wanted - x
        moving = unsettled = (np.abs(miss) > tolerance * wanted).any(axis=0)
        if not unsettled.any():
            return outcome, None
        safe = wanted
        if len(x) == 1:
            low, high = np.where(miss > 0, x, low), np.where(miss < 0, x, high)
            moving = unsettled & (high - low > 1e-3 * tolerance * low)[0]
            if not moving.any():
                break
            safe = np.where((low > 0) & (high < np.inf), (low + high) / 2, wanted)
        step = safe
        if last is not None and (count < _BOLD_TRIALS or count % 2):
            step = np.minimum(_secant(x, miss, *last), ceiling)
            step = np.where((step > low) & (step < high), step, safe)
        last = x, miss
        x = np.where(moving, step, x)
    return outcome, np.asarray(unsettled)


def _secant(x: Array, miss: Array, last_x: Array, last_miss: Array) -> Array:
    wanted, moved, change = x + miss, x - last_x, miss - last_miss
    scale = 1 / np.maximum(np.maximum(x, wanted), np.maximum(last_x, TINY))
    relative = change * scale
    share = total(relative * (miss * scale)) / np.maximum(total(relative * relative), TINY)
    step = wanted - share * (moved + change)
    # Where the miss is not shrinking, the answer lies further on: stride towards it.
    backwards = total((step - x) * scale * (miss * scale)) <= 0
    step = np.where(backwards, wanted + 2 * np.abs(moved) * np.sign(miss), step)
    bounded: Array = np.clip(step, np.minimum(wanted, x / 2), np.maximum(wanted, 2 * x))
    return bounded
