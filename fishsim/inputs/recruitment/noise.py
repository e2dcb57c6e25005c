"""The scatter of recruits about a curve."""

from typing import Annotated, Any, Literal

import numpy as np
from pydantic import BeforeValidator, Discriminator, Field

from fishsim.errors import choices, shown
from fishsim.inputs.faults import Refusal, check, refuse
from fishsim.inputs.fields import Autocorrelation, Flag, Number, Section, Spread, whole
from fishsim.model import recruit

Variance = Annotated[float, Field(strict=True, ge=0, le=25)]


def selected_by(key: str, tags: dict[str, str]) -> tuple[Discriminator, BeforeValidator]:
    """Annotations for a union whose member is picked by the value of one key."""

    def tag(value: Any) -> str:
        return tags[value[key] if isinstance(value, dict) else getattr(value, key)]

    def known(value: Any) -> Any:
        if isinstance(value, Section):
            return value
        if not isinstance(value, dict):
            raise Refusal((), f"found {shown(value)}; expected a mapping with the key '{key}'.")
        found = value.get(key)
        if not isinstance(found, str) or found not in tags:
            raise Refusal(key, f"found {shown(found)}. {choices(found, tags)}")
        return value

    return Discriminator(tag), BeforeValidator(known)


class LognormalNoise(Section):
    distribution: Literal["lognormal"]
    """Recruits are multiplied by exp(x), with x normal."""
    sigma: Spread | None = None
    """σR, the standard deviation of x, with any ar or ma in it. Give this or variance."""
    variance: Variance | None = None
    """Variance of each year's new normal draw."""
    bias_correction: Flag
    """True makes the curve the mean recruitment; false makes it the median."""
    ar: Autocorrelation = 0.0
    """AR(1) coefficient: the share of last year's x carried into this year's."""
    ma: Autocorrelation = 0.0
    """MA(1) coefficient: the share of last year's draw added to this year's."""
    first_deviation: Annotated[float, Field(strict=True, ge=-30, le=30)] | None = None
    """ln(recruits / curve) of the first year, for ar to carry on from. Default: drawn at random."""

    @check
    def _one_spread(self) -> None:
        if self.variance is None and self.sigma is None:
            refuse("variance", "missing; give sigma or variance.")
        if self.variance is not None and self.sigma is not None:
            refuse("sigma", "give sigma or variance; set the other to none.")

    @check
    def _one_correlation(self) -> None:
        if self.ar and self.ma:
            refuse("ma", "give ar or ma, not both.")
        if self.ma and self.first_deviation is not None:
            refuse("first_deviation", "it starts ar, and cannot start ma.")

    def build(self) -> recruit.Lognormal:
        variance = self.variance or 0.0
        if self.sigma is not None:
            variance = self.sigma**2 * (1 - self.ar**2) / (1 + self.ma**2)
        return recruit.Lognormal(
            variance, self.bias_correction, self.ar, self.ma, self.first_deviation
        )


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
            refuse("noise.inverse_moments", f"expected {size} rows of {size} numbers.")
        matrix = np.array(rows)
        scale = np.sqrt(np.maximum(np.abs(np.diag(matrix)), 1e-100))
        scaled = matrix / scale / scale[:, None]
        if not np.allclose(scaled, scaled.T, rtol=1e-6) or np.linalg.eigvalsh(scaled)[0] < -1e-6:
            refuse("noise.inverse_moments", "expected a symmetric, positive matrix.")
        if self.observations <= size:
            refuse("noise.observations", f"expected more than {size} for this curve.")

    def build(self) -> recruit.LogStudent:
        return recruit.LogStudent(
            self.variance, self.observations, np.array(self.inverse_moments), self.max_log_deviation
        )
