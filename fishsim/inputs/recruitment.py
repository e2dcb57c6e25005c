"""The recruitment hypotheses of a species file."""

import inspect
from collections.abc import Sequence
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from fishsim.errors import choices, shown
from fishsim.inputs.fields import (
    ByYear,
    Flag,
    Listed,
    NonNegative,
    Number,
    Positive,
    Refusal,
    Section,
    Share,
    whole,
    yearly,
)
from fishsim.model import recruit
from fishsim.model.arrays import Scalar, ratio
from fishsim.model.nursery import Nursery

MOST_GAMMA = 10
Variance = Annotated[float, Field(strict=True, ge=0, le=25)]
Correlation = Annotated[float, Field(strict=True, ge=-0.99, le=0.99)]


def selected_by(key: str, tags: dict[str, str]) -> tuple[Discriminator, BeforeValidator]:
    """Annotations for a union whose member is picked by the value of one key."""

    def tag(value: Any) -> str:
        return tags[value[key] if isinstance(value, dict) else getattr(value, key)]

    def check(value: Any) -> Any:
        if isinstance(value, Section):
            return value
        if not isinstance(value, dict):
            raise Refusal((), f"found {shown(value)}; expected a mapping with the key '{key}'.")
        found = value.get(key)
        if not isinstance(found, str) or found not in tags:
            raise Refusal(key, f"found {shown(found)}. {choices(found, tags)}")
        return value

    return Discriminator(tag), BeforeValidator(check)


class LognormalNoise(Section):
    distribution: Literal["lognormal"]
    """Recruits are multiplied by exp(x), with x normal."""
    variance: Variance
    """Variance of each year's new normal draw."""
    bias_correction: Flag
    """True makes the curve the mean recruitment; false makes it the median."""
    ar: Correlation = 0.0
    """AR(1) coefficient: the share of last year's x carried into this year's."""
    ma: Correlation = 0.0
    """MA(1) coefficient: the share of last year's draw added to this year's."""

    @model_validator(mode="after")
    def _one_correlation(self) -> Self:
        if self.ar and self.ma:
            raise Refusal("ma", "give ar or ma, not both.")
        return self

    def build(self) -> recruit.Lognormal:
        return recruit.Lognormal(self.variance, self.bias_correction, self.ar, self.ma)


class LogStudentNoise(Section):
    distribution: Literal["log-student"]
    """The Bayesian predictive distribution of a Ricker or gamma fit."""
    variance: Variance
    """Residual variance s² of the fit."""
    observations: Annotated[int, *whole(3, 1_000_000)]
    """Pairs in the fit, n."""
    inverse_moments: tuple[tuple[Number, ...], ...]
    """V, for the regressors [1, S] or, with the gamma curve, [1, S, ln S]. S in thousand t."""
    max_log_deviation: Annotated[float, Field(strict=True, gt=0, le=30)] = 5.0
    """Bound on the distance of ln R from the curve."""

    def require_size(self, size: int) -> None:
        rows = self.inverse_moments
        if len(rows) != size or any(len(row) != size for row in rows):
            raise Refusal("noise.inverse_moments", f"expected {size} rows of {size} numbers.")
        matrix = np.array(rows)
        scale = np.sqrt(np.maximum(np.abs(np.diag(matrix)), 1e-100))
        scaled = matrix / scale / scale[:, None]
        if not np.allclose(scaled, scaled.T, rtol=1e-6) or np.linalg.eigvalsh(scaled)[0] < -1e-6:
            raise Refusal("noise.inverse_moments", "expected a symmetric, positive matrix.")
        if self.observations <= size:
            raise Refusal("noise.observations", f"expected more than {size} for this curve.")

    def build(self) -> recruit.LogStudent:
        return recruit.LogStudent(
            self.variance, self.observations, np.array(self.inverse_moments), self.max_log_deviation
        )


class SpawnerRecruitment(Section):
    curve: Literal[tuple(recruit.CURVES)]  # type: ignore[valid-type]
    """A curve of recruits, in millions, against spawning biomass S, in thousand t."""
    alpha: Positive
    """Slope at the origin, recruits per kg of spawners."""
    beta: Positive
    """Density dependence, per thousand t. For hockey-stick, the breakpoint in thousand t."""
    gamma: Annotated[float, Field(strict=True, gt=0, le=MOST_GAMMA)] | None = None
    """Exponent of S in the gamma curve."""
    noise: (
        Annotated[
            Annotated[LognormalNoise, Tag("<normal>")]
            | Annotated[LogStudentNoise, Tag("<student>")],
            *selected_by("distribution", {"lognormal": "<normal>", "log-student": "<student>"}),
        ]
        | None
    ) = None
    """Scatter about the curve, drawn when replicates or a seed are given."""

    @model_validator(mode="after")
    def _fits_curve(self) -> Self:
        needs_gamma = "gamma" in inspect.signature(recruit.CURVES[self.curve]).parameters
        if needs_gamma != (self.gamma is not None):
            problem = "missing; it is required by" if needs_gamma else "not used by"
            raise Refusal("gamma", f"{problem} the {self.curve} curve.")
        if isinstance(self.noise, LogStudentNoise):
            if self.curve not in ("ricker", "gamma"):
                raise Refusal("noise.distribution", "log-student needs a ricker or gamma curve.")
            self.noise.require_size(3 if needs_gamma else 2)
        return self

    def build(self, years: Sequence[int]) -> recruit.Recruitment:
        parameters: dict[str, Scalar] = {
            name: value for name, value in self if isinstance(value, float)
        }
        noise = self.noise.build() if self.noise else None
        return recruit.Recruitment(recruit.Curve(self.curve, parameters), noise)


def _series(
    recruits: Any, noise: LognormalNoise | None, years: Sequence[int]
) -> recruit.Recruitment:
    if isinstance(recruits, dict):
        # Early years come from the species' starting numbers, so a series may start late.
        recruits = {0: recruits[min(recruits)]} | recruits
    series = recruit.Series(yearly(recruits, years))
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


class ResampledRecruitment(Section):
    curve: Literal["resampled"]
    """Each year draws one past recruitment. A run without noise uses their mean."""
    recruits_millions: Annotated[Listed[NonNegative], Field(min_length=2)]
    """The past recruitments."""

    def build(self, years: Sequence[int]) -> recruit.Recruitment:
        past = np.array(self.recruits_millions)
        series = recruit.Series(np.full((1, 1), past.mean()))
        return recruit.Recruitment(series, recruit.Resampling(ratio(past, past.mean())))


_TAGS = dict.fromkeys(recruit.CURVES, "<spawners>") | {
    "constant": "<constant>",
    "nursery": "<nursery>",
    "resampled": "<resampled>",
}

Hypothesis = Annotated[
    Annotated[SpawnerRecruitment, Tag("<spawners>")]
    | Annotated[ConstantRecruitment, Tag("<constant>")]
    | Annotated[NurseryRecruitment, Tag("<nursery>")]
    | Annotated[ResampledRecruitment, Tag("<resampled>")],
    *selected_by("curve", _TAGS),
]
