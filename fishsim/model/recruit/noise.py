"""The random factors that multiply a curve of recruits."""

from dataclasses import field

import numpy as np

from fishsim.model.arrays import TINY, Array, Scalar
from fishsim.model.batching import UNSTACKED
from fishsim.model.draws import Draws, Stream
from fishsim.model.frozen import frozen


@frozen
class Lognormal:
    """A factor exp(x), with x(y) = ε(y) + ma·ε(y-1) or x(y) = ar·x(y-1) + ε(y)."""

    variance: Scalar  # of ε
    bias_correction: bool
    ar: Scalar = 0.0
    ma: Scalar = 0.0
    first_deviation: Scalar | None = None  # the logarithm of the first factor, where it is known

    @property
    def total_variance(self) -> Scalar:
        return self.variance * (1 + self.ma**2) / (1 - self.ar**2)

    @property
    def mean(self) -> Scalar:
        return 1.0 if self.bias_correction else np.exp(self.total_variance / 2)

    def sample(self, draws: Draws, years: int) -> Array:
        return self.shaped(draws.normal(Stream.RECRUITMENT, years))

    def shaped(self, normal: Array) -> Array:
        """The factors that these standard normal draws give, by year, written over them."""
        noise: Array = np.multiply(normal, np.sqrt(self.variance), out=normal)
        correction = self.total_variance / 2 if self.bias_correction else 0.0
        if np.any(self.ma):
            noise[1:] += self.ma * noise[:-1]
        if self.first_deviation is not None:
            noise[0] = self.first_deviation + correction
        elif np.any(self.ar):
            noise[0] /= np.sqrt(1 - self.ar**2)  # start in the stationary distribution
        if np.any(self.ar):
            for year in range(1, len(noise)):
                noise[year] += self.ar * noise[year - 1]
        if self.bias_correction:
            noise -= correction
        return np.exp(noise, out=noise)

    def factor(self, sampled: Array, spawners: Array) -> Array:
        return sampled


def leverage(inverse_moments: Array, spawners: Array) -> Array:
    """x V xᵀ for the regressors x = [1, S] of the Ricker curve, or [1, S, ln S] of the gamma."""
    v = inverse_moments
    spread: Array = v[0, 0] + spawners * (2 * v[0, 1] + v[1, 1] * spawners)
    if len(v) == 3:
        log = np.log(np.maximum(spawners, TINY))
        spread += log * (2 * v[0, 2] + 2 * v[1, 2] * spawners + v[2, 2] * log)
    return np.maximum(spread, 0.0)


@frozen
class LogStudent:
    """The Bayesian predictive factor exp(t s sqrt(1 + x V xᵀ)), with t on n - k degrees of freedom.

    It has no finite mean, so its logarithm is bounded.
    """

    variance: Scalar
    observations: int
    inverse_moments: Array = field(metadata=UNSTACKED)
    max_log_deviation: Scalar = 5.0

    def sample(self, draws: Draws, years: int) -> Array:
        freedom = self.observations - len(self.inverse_moments)
        student = draws.student(Stream.RECRUITMENT, years, freedom)
        student *= np.sqrt(self.variance)
        return student

    def factor(self, sampled: Array, spawners: Array) -> Array:
        deviation = sampled * np.sqrt(1 + leverage(self.inverse_moments, spawners))
        return np.exp(np.clip(deviation, -self.max_log_deviation, self.max_log_deviation))


@frozen
class Resampling:
    """One of the past values, as a multiple of the mean draw, drawn with replacement."""

    factors: Array = field(metadata=UNSTACKED)
    # The cumulative chance at which each factor after the first takes over. Default: equal chances.
    edges: Array | None = field(default=None, metadata=UNSTACKED)
    interpolated: bool = False  # draws fall evenly between neighbours, which must be in order

    def sample(self, draws: Draws, years: int) -> Array:
        uniform, count = draws.uniform(Stream.RECRUITMENT, years), len(self.factors)
        if self.interpolated:
            between: Array = np.interp(uniform * (count - 1), np.arange(count), self.factors)
            return between
        if self.edges is not None:
            return self.factors[np.searchsorted(self.edges, uniform, side="right")]
        return self.factors[(uniform * count).astype(np.intp)]

    def factor(self, sampled: Array, spawners: Array) -> Array:
        return sampled


Noise = Lognormal | LogStudent | Resampling
