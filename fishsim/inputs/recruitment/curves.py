"""Hypotheses that give recruits as a curve or a series, with noise about it."""

import math
from collections.abc import Sequence
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, Tag

from fishsim.inputs.faults import Refusal, check, refuse
from fishsim.inputs.fields import (
    ByYear,
    NonNegative,
    Positive,
    Section,
    Share,
    parameters_of,
    yearly,
)
from fishsim.inputs.recruitment.noise import LognormalNoise, LogStudentNoise, selected_by
from fishsim.model import recruit
from fishsim.model.arrays import Scalar
from fishsim.model.nursery import Nursery

MOST_GAMMA = 10
# Stands for 1 - steepness at a steepness of 1, where alpha and beta are infinite.
_NEARLY_FLAT = 1e-12


class SpawnerRecruitment(Section):
    curve: Literal[tuple(recruit.CURVES)]  # type: ignore[valid-type]
    """A curve of recruits, in millions, against spawning biomass S, in thousand t."""
    alpha: Positive | None = None
    """Slope at the origin, in recruits per kg of spawners. Give alpha and beta, or steepness."""
    beta: Positive | None = None
    """Density dependence, per thousand t. For hockey-stick, the breakpoint in thousand t."""
    gamma: Annotated[float, Field(strict=True, gt=0, le=MOST_GAMMA)] | None = None
    """Exponent of S in the gamma curve, or of βS in the shepherd curve."""
    steepness: Annotated[float, Field(strict=True, gt=0.2, le=100)] | None = None
    """For beverton-holt and ricker: the share of R0 that a fifth of the unfished spawners gives."""
    r0_millions: Positive | None = None
    """With steepness: the unfished recruits of a year, at the youngest age."""
    noise: (
        Annotated[
            Annotated[LognormalNoise, Tag("<normal>")]
            | Annotated[LogStudentNoise, Tag("<student>")],
            *selected_by("distribution", {"lognormal": "<normal>", "log-student": "<student>"}),
        ]
        | None
    ) = None
    """Scatter about the curve, drawn when replicates or a seed are given."""

    @check
    def _one_spelling(self) -> None:
        pair = ("alpha", "beta")
        if self.steepness is not None or self.r0_millions is not None:
            if self.curve not in ("beverton-holt", "ricker"):
                key = "steepness" if self.steepness else "r0_millions"
                raise Refusal(key, f"the {self.curve} curve takes alpha and beta instead.")
            for name in pair:
                if getattr(self, name) is not None:
                    raise Refusal(name, "give alpha and beta, or steepness and r0_millions.")
            if self.curve == "beverton-holt" and (self.steepness or 0) > 1:
                refuse("steepness", f"found {self.steepness:g}; expected at most 1 for this curve.")
            pair = ("steepness", "r0_millions")
        for name in pair:
            if getattr(self, name) is None:
                refuse(name, f"missing; the curve needs {' and '.join(pair)}.")

    @check
    def _fits_curve(self) -> None:
        needs_gamma = "gamma" in parameters_of(recruit.CURVES[self.curve])
        if needs_gamma != (self.gamma is not None):
            problem = "missing; it is required by" if needs_gamma else "not used by"
            refuse("gamma", f"{problem} the {self.curve} curve.")
        if isinstance(self.noise, LogStudentNoise):
            if self.curve not in ("ricker", "gamma"):
                refuse("noise.distribution", "log-student needs a ricker or gamma curve.")
            self.noise.require_size(3 if needs_gamma else 2)

    def through(self, unfished_ssb_t: float) -> Self:
        """The same curve by alpha and beta (Mace and Doonan 1988), from the spawners of R0."""
        assert self.steepness is not None and self.r0_millions is not None
        steepness, spawners = self.steepness, unfished_ssb_t / 1e3
        if self.curve == "ricker":
            gain = (5 * steepness) ** 1.25
            crowding = math.log(gain)
        else:
            gain = 4 * steepness / max(1 - steepness, _NEARLY_FLAT)
            crowding = gain - 1
        parameters = {"alpha": gain * self.r0_millions / spawners, "beta": crowding / spawners}
        return self.model_copy(update=parameters | {"steepness": None, "r0_millions": None})

    def build(self, years: Sequence[int]) -> recruit.Recruitment:
        parameters: dict[str, Scalar] = {
            name: value for name, value in self if isinstance(value, float)
        }
        noise = self.noise.build() if self.noise else None
        return recruit.Recruitment(recruit.Curve(self.curve, parameters), noise)


def from_the_start(value: Any) -> Any:
    """Early recruits come from the starting numbers, so a value by year of entry may start late."""
    return {0: value[min(value)]} | value if isinstance(value, dict) else value


class ProportionalRecruitment(Section):
    curve: Literal["proportional"]
    """Recruits are in proportion to the spawners, so the stock grows or falls without limit."""
    recruits_per_kg: ByYear[NonNegative]
    """Recruits per kg of spawners, by the year in which they enter."""
    noise: LognormalNoise | None = None
    """Scatter about that line, drawn when replicates or a seed are given."""

    def build(self, years: Sequence[int]) -> recruit.Recruitment:
        line = recruit.Proportional(yearly(from_the_start(self.recruits_per_kg), years))
        return recruit.Recruitment(line, self.noise.build() if self.noise else None)


def _series(
    recruits: Any, noise: LognormalNoise | None, years: Sequence[int]
) -> recruit.Recruitment:
    series = recruit.Series(yearly(from_the_start(recruits), years))
    return recruit.Recruitment(series, noise.build() if noise else None)


class ConstantRecruitment(Section):
    curve: Literal["constant"]
    """Recruits owe nothing to the spawners."""
    recruits_millions: ByYear[NonNegative]
    """Recruits a year, by the year in which they enter."""
    noise: LognormalNoise | None = None
    """Scatter about that number, drawn when replicates or a seed are given."""

    def build(self, years: Sequence[int]) -> recruit.Recruitment:
        return _series(self.recruits_millions, self.noise, years)


class NurseryRecruitment(Section):
    curve: Literal["nursery"]
    """Recruits are the survivors of a nursery, whatever the spawners."""
    response: Literal["stay", "move"] = "stay"
    """Settlers that land on algae stay and die, or move and crowd the clean ground."""
    cover: ByYear[Share] = 0.0
    """Share of the nursery under algae, by the year in which its young are recruited."""
    area_km2: Positive
    """Area of the nursery, clean or not."""
    settlers_per_m2: Positive
    """Young fish that arrive, averaged over the whole area."""
    daily_mortality: Share
    """Natural mortality without crowding, per day."""
    crowding_mortality: Share
    """What each fish per m² adds to that, per day."""
    days: Annotated[float, Field(strict=True, gt=0, le=3650)]
    """Time spent in the nursery."""
    survival_to_recruitment: Share = 1.0
    """Share of the nursery's survivors that lives to join the stock."""
    noise: LognormalNoise | None = None
    """Scatter about that number, drawn when replicates or a seed are given."""

    @property
    def nursery(self) -> Nursery:
        return Nursery(
            self.area_km2,
            self.settlers_per_m2,
            self.daily_mortality,
            self.crowding_mortality,
            self.days,
            settlers_move=self.response == "move",
        )

    @property
    def recruits_millions(self) -> float | dict[int, float]:
        def recruits(cover: float) -> float:
            survivors = self.nursery.survivors(np.array(cover))
            return self.survival_to_recruitment * float(survivors)

        if isinstance(self.cover, dict):
            return {year: recruits(cover) for year, cover in ({0: 0.0} | self.cover).items()}
        return recruits(self.cover)

    def build(self, years: Sequence[int]) -> recruit.Recruitment:
        return _series(self.recruits_millions, self.noise, years)
