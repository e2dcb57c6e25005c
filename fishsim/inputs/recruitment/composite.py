"""Hypotheses that choose among others of the same species, by name."""

from collections.abc import Sequence
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from fishsim.inputs.faults import check, refuse
from fishsim.inputs.fields import ByYear, NonNegative, Section, Share, Text, held, until_last_change
from fishsim.inputs.recruitment.curves import from_the_start
from fishsim.model import recruit
from fishsim.model.arrays import Array, upright

# Allows for thirds that are written as 0.333.
_SUM_TOLERANCE = 2e-3


class MixedRecruitment(Section):
    curve: Literal["mixture"]
    """One of several hypotheses, by chance. A run without noise uses their weighted mean."""
    probabilities: Annotated[dict[Text, ByYear[Share]], Field(min_length=1, title="by name")]
    """The chance of each hypothesis, also by the year in which recruits enter. They sum to 1."""
    drawn: Literal["yearly", "once"] = "yearly"
    """Whether a replicate picks afresh each year, or once for all years."""

    @check
    def _sum_to_one(self) -> None:
        schedules = [value for value in self.probabilities.values() if isinstance(value, dict)]
        years = sorted({year for schedule in schedules for year in schedule}) or [0]
        for year, total in zip(years, self._chances(years).sum(axis=0), strict=True):
            if abs(total - 1) > _SUM_TOLERANCE:
                when = f" in {year}" if schedules else ""
                refuse("probabilities", f"they sum to {total:g}{when}, not 1.")

    @property
    def parts(self) -> list[str]:
        return list(self.probabilities)

    def _chances(self, years: Sequence[int]) -> Array:
        """Shaped (hypothesis, year)."""
        return np.array([held(from_the_start(p), years) for p in self.probabilities.values()])

    def choice(self, years: Sequence[int]) -> recruit.Mixture:
        chances = self._chances(years)
        by_year = (until_last_change(own.tolist()) for own in chances / chances.sum(axis=0))
        return recruit.Mixture(tuple(map(upright, by_year)), self.drawn == "yearly")


class SwitchedRecruitment(Section):
    curve: Literal["switch"]
    """One of several hypotheses, by the spawning biomass of the parents."""
    from_ssb_t: Annotated[dict[Text, NonNegative], Field(min_length=2, title="by name")]
    """The spawning biomass from which each hypothesis holds, as {poor: 0, good: 5000}."""

    @check
    def _covers_every_biomass(self) -> None:
        levels = list(self.from_ssb_t.values())
        if min(levels) > 0:
            refuse("from_ssb_t", f"nothing holds below {min(levels):g} t; start one at 0.")
        if len(set(levels)) < len(levels):
            refuse("from_ssb_t", "two hypotheses start at the same biomass.")

    @property
    def parts(self) -> list[str]:
        return sorted(self.from_ssb_t, key=self.from_ssb_t.__getitem__)

    def choice(self, years: Sequence[int]) -> recruit.Switch:
        return recruit.Switch(tuple(self.from_ssb_t[name] / 1e3 for name in self.parts[1:]))
