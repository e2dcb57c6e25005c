"""A share that rises with age or length, as maturity and selectivity do."""

import math

import numpy as np

from fishsim.inputs.faults import Refusal, check, refuse
from fishsim.inputs.fields import Number, Positive, Section
from fishsim.model.arrays import Array
from fishsim.model.selectivity import logistic

MM_PER_CM = 10.0
# The keys of each midpoint, with that of its point at 95%.
_POINTS = {"age_50": "age_95", "length_50_cm": "length_95_cm", "length_50_mm": "length_95_mm"}


class Ogive(Section):
    age_50: Number | None = None
    """Age at which the share is a half. Give this or a length."""
    age_95: Number | None = None
    """Age at which the share is 95%."""
    length_50_cm: Positive | None = None
    """Length at which the share is a half. Each age has its length of 1 January."""
    length_95_cm: Positive | None = None
    """Length at which the share is 95%."""
    length_50_mm: Positive | None = None
    """Length at which the share is a half, in mm."""
    length_95_mm: Positive | None = None
    """Length at which the share is 95%, in mm."""
    slope: Positive | None = None
    """In place of the point at 95%: s in 1 / (1 + exp(-s (x - x50))), per year, cm or mm."""

    @check
    def _one_curve(self) -> None:
        if not (midpoints := self.given(*_POINTS)):
            raise Refusal("age_50", "missing; give age_50, length_50_cm or length_50_mm.")
        half, *others = midpoints
        if others:
            raise Refusal(others[0], f"give {half} or {others[0]}; set the other to none.")
        most = _POINTS[half]
        for name in _POINTS.values():
            if name != most and getattr(self, name) is not None:
                raise Refusal(name, f"does not go with {half}, which takes {most} or slope.")
        if (upper := getattr(self, most)) is None:
            if self.slope is None:
                refuse(most, f"missing; give {most} or slope.")
        elif self.slope is not None:
            refuse("slope", f"give {most} or slope; set the other to none.")
        elif upper < getattr(self, half) + 1e-6:
            refuse(most, f"found {upper:g}; expected more than {half}.")

    @property
    def midpoint_cm(self) -> float | None:
        """None for an ogive by age."""
        return self.length_50_mm / MM_PER_CM if self.length_50_mm else self.length_50_cm

    def at(self, ages: range, lengths_cm: Array | None) -> Array:
        (name,) = self.given(*_POINTS)
        half = getattr(self, name)
        slope = self.slope or math.log(19) / (getattr(self, _POINTS[name]) - half)
        if self.midpoint_cm is None:
            return logistic(np.array(ages, dtype=np.float64), half, slope)
        assert lengths_cm is not None
        return logistic(lengths_cm * (MM_PER_CM if self.length_50_mm else 1.0), half, slope)
