"""Finding the fishing mortalities at which no fleet has reason to change its own."""

from collections.abc import Callable

import numpy as np

from fishsim.model.arrays import TINY, Array
from fishsim.spectrum.equilibrium import NoResult

_HIGHEST_F = 100.0
_ITERATIONS = 60
_TOLERANCE = 1e-9
_DIFFERENCE = 1e-6
# A step changes F by at most half of F plus this.
_STEP_OFFSET = 0.1


def balance(pull: Callable[[Array], Array], start: Array) -> Array:
    """F ≥ 0 at which each fleet's pull is zero, or negative with its F at zero.

    A positive pull calls for a higher F; it should be of order one. This is Newton's method,
    except that it follows the pull wherever that grows with F. It therefore ends on a maximum
    and not a minimum of rent, and on the rising side of a yield curve.
    """
    at, stride, previous = start.astype(np.float64), 0.5, np.zeros_like(start)
    for _ in range(_ITERATIONS):
        here = pull(at)
        free = np.flatnonzero((at > 0) | (here > 0))
        if np.abs(here[free]).max(initial=0.0) < _TOLERANCE:
            return at
        nudged = [pull(at + _DIFFERENCE * np.eye(len(at))[fleet]) for fleet in free]
        slopes = (np.array(nudged) - here).T[free] / _DIFFERENCE
        if not np.isfinite(slopes).all():
            break
        # Never quite zero, so that a pull without any slope is followed too.
        rising = max(_TOLERANCE, np.linalg.eigvals(slopes).real.max())
        move = np.zeros_like(at)
        # Least squares, because identical fleets can share their F in any way.
        move[free] = np.linalg.lstsq(2 * rising * np.eye(len(free)) - slopes, here[free], 1e-7)[0]
        # Shorter steps after turning back keep it from circling.
        stride = stride / 2 if move @ previous < 0 else min(0.5, stride * 1.5)
        move *= min(1.0, stride / max(TINY, (np.abs(move) / (at + _STEP_OFFSET)).max()))
        at, previous = np.maximum(0.0, at + move), move
        if at.max() > _HIGHEST_F:
            raise NoResult("not found", f"a fleet still gains from an F above {_HIGHEST_F:g}")
    raise NoResult("not found", "the search did not converge")
