"""The hypothesis that past recruitment repeats itself."""

from collections.abc import Sequence
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from fishsim.inputs.faults import check, refuse
from fishsim.inputs.fields import Flag, Listed, NonNegative, Positive, Section
from fishsim.model import recruit
from fishsim.model.arrays import ratio

_Past = Annotated[Listed[NonNegative], Field(min_length=2)]


class ResampledRecruitment(Section):
    curve: Literal["resampled"]
    """Each year draws one past value. A run without noise uses the mean of the draws."""
    recruits_millions: _Past | None = None
    """The past recruitments. Give this or recruits_per_kg."""
    recruits_per_kg: _Past | None = None
    """The past recruits per kg of spawners. A draw is multiplied by the spawning biomass."""
    weights: Listed[NonNegative] | None = None
    """The relative chance of each value. Default: all equal."""
    interpolate: Flag = False
    """Draw evenly between neighbours in size, so the least and the most count half."""
    declines_below_t: Positive | None = None
    """Below this spawning biomass, recruits fall in proportion to it."""

    @check
    def _consistent(self) -> None:
        if self.recruits_millions and self.recruits_per_kg:
            refuse("recruits_per_kg", "give recruits_millions or recruits_per_kg, not both.")
        if not self.past:
            refuse("recruits_millions", "missing; give it or recruits_per_kg.")
        if self.recruits_per_kg and self.declines_below_t:
            refuse("declines_below_t", "recruits_per_kg fall with the spawners already.")
        if self.weights is not None:
            if self.interpolate:
                refuse("weights", "give weights or interpolate, not both.")
            if len(self.weights) != len(self.past) or not any(self.weights):
                refuse("weights", f"expected {len(self.past)} numbers, not all of them 0.")

    @property
    def past(self) -> tuple[float, ...]:
        return self.recruits_millions or self.recruits_per_kg or ()

    def build(self, years: Sequence[int]) -> recruit.Recruitment:
        past, edges = np.array(self.past), None
        if self.interpolate:
            past.sort()
            mean = float(np.mean(past[1:] + past[:-1]) / 2)
        else:
            mean = float(np.average(past, weights=self.weights))
        if self.weights:
            cumulative = np.cumsum(self.weights)
            edges = cumulative[:-1] / cumulative[-1]
        noise = recruit.Resampling(ratio(past, mean), edges, self.interpolate)
        return recruit.Recruitment(self._through(mean), noise)

    def _through(self, mean: float) -> recruit.Curve | recruit.Proportional | recruit.Series:
        if self.recruits_per_kg:
            return recruit.Proportional(np.full((1, 1), mean))
        if self.declines_below_t:
            corner = self.declines_below_t / 1e3
            return recruit.Curve("hockey-stick", {"alpha": mean / corner, "beta": corner})
        return recruit.Series(np.full((1, 1), mean))
