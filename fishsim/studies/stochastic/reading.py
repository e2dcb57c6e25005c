"""Reading a peak or a crossing off a curve that is known only at the targets."""

from typing import Literal, NamedTuple

import numpy as np

from fishsim.model.arrays import Array
from fishsim.studies.equilibrium.search import first_crossing

RANGE_SHARE, ACCEPTED_RISK, LIMIT_RISK = 0.95, 0.05, 0.5
# A cubic that misses a target by more than this share of the peak does not describe it.
_ROUGHEST = 0.01
_FLAT = 1e-9


class FoundF(NamedTuple):
    """An F, or the reason why there is none."""

    target: float = np.nan
    missing: Literal["", "below", "above", "unasked"] = "unasked"  # or where it lies
    height: float = np.nan  # of a peak
    sharp: bool = False  # a peak that is only the best of the targets

    @classmethod
    def outside(cls, is_above: bool) -> "FoundF":
        return cls(missing="above" if is_above else "below")


def peak(targets: Array, values: Array) -> FoundF:
    """The top of a cubic fitted to five targets. A parabola would lean to the gentler side."""
    best = int(np.argmax(values))
    if best == 0 or values[-1] >= values[best] - _FLAT * abs(values[best]):
        return FoundF.outside(is_above=best > 0)
    first = int(np.clip(best - 2, 0, max(0, len(targets) - 5)))
    x, y = targets[first : first + 5] - targets[best], values[first : first + 5]
    a, b, c, _ = cubic = np.polyfit(x, y, 3)
    fits = np.abs(np.polyval(cubic, x) - y).max() <= _ROUGHEST * np.abs(y).max()
    square = b * b - 3 * a * c  # under the root that gives the zeros of its slope
    if fits and b < 0 < square:
        top = c / (np.sqrt(square) - b)  # this form keeps its digits where the cubic is a parabola
        if x[0] < top < x[-1]:
            return FoundF(float(targets[best] + top), "", float(np.polyval(cubic, top)))
    return FoundF(float(targets[best]), "", float(values[best]), sharp=True)


def crossing(targets: Array, values: Array, level: float) -> FoundF:
    """Where the values first rise above the level, between two targets."""
    found = first_crossing(targets, values, level)
    return FoundF(found, "") if np.isfinite(found) else FoundF.outside(is_above=found > 0)


def near_peak(targets: Array, values: Array, top: FoundF, share: float) -> tuple[FoundF, FoundF]:
    """The ends of the range around a peak in which the values are at least this share of it."""
    if top.missing:
        return FoundF(), FoundF()
    after = targets > top.target
    falling = np.append(top.target, targets[after]), -np.append(top.height, values[after])
    level = share * top.height
    rising = np.append(targets[~after], top.target), np.append(values[~after], top.height)
    return crossing(*rising, level), crossing(*falling, -level)
