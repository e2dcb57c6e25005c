"""Recruitment: curves of the spawning stock, and the noise about them.

Spawners are in thousand tonnes and recruits in millions, so a slope is in recruits per kg.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from fishsim.model.arrays import TINY, Array, Scalar, added, in_year
from fishsim.model.batching import UNSTACKED, width
from fishsim.model.draws import Draws, Stream

# Far beyond any real stock; keeps absurd parameters from overflowing.
_MOST_RECRUITS = 1e18


def ricker(spawners: Array, alpha: Scalar, beta: Scalar) -> Array:
    """R = α S exp(-β S) (Ricker 1954)."""
    return alpha * spawners * np.exp(-beta * spawners)


def gamma(spawners: Array, alpha: Scalar, beta: Scalar, gamma: Scalar) -> Array:
    """R = α S^γ exp(-β S) (Reish and others 1985)."""
    return alpha * spawners**gamma * np.exp(-beta * spawners)


def beverton_holt(spawners: Array, alpha: Scalar, beta: Scalar) -> Array:
    """R = α S / (1 + β S) (Beverton and Holt 1957)."""
    return alpha * spawners / (1 + beta * spawners)


def hockey_stick(spawners: Array, alpha: Scalar, beta: Scalar) -> Array:
    """R = α min(S, β): proportional up to the breakpoint β, then flat."""
    return alpha * np.minimum(spawners, beta)


CURVES: dict[str, Callable[..., Array]] = {
    "ricker": ricker,
    "gamma": gamma,
    "beverton-holt": beverton_holt,
    "hockey-stick": hockey_stick,
}


@dataclass(frozen=True)
class Curve:
    name: str
    parameters: dict[str, Scalar]

    def __call__(self, year: int, spawners: Array) -> Array:
        return CURVES[self.name](spawners, **self.parameters)


@dataclass(frozen=True)
class Series:
    """Recruits that owe nothing to the spawners, by year of entry."""

    recruits: Array  # (year, 1)

    def __call__(self, year: int, spawners: Array) -> Array:
        return in_year(self.recruits, year)


@dataclass(frozen=True)
class Lognormal:
    """A factor exp(x), with x(y) = ε(y) + ma·ε(y-1) or x(y) = ar·x(y-1) + ε(y)."""

    variance: Scalar  # of ε
    bias_correction: bool
    ar: Scalar = 0.0
    ma: Scalar = 0.0

    @property
    def total_variance(self) -> Scalar:
        return self.variance * (1 + self.ma**2) / (1 - self.ar**2)

    @property
    def mean(self) -> Scalar:
        return 1.0 if self.bias_correction else np.exp(self.total_variance / 2)

    def sample(self, draws: Draws, years: int) -> Array:
        return self.shaped(draws.normal(Stream.RECRUITMENT, years))

    def shaped(self, normal: Array) -> Array:
        """The factors that these standard normal draws give, by year."""
        noise: Array = np.sqrt(self.variance) * normal
        if np.any(self.ma):
            noise[1:] += self.ma * noise[:-1]
        if np.any(self.ar):
            noise[0] /= np.sqrt(1 - self.ar**2)  # start in the stationary distribution
            for year in range(1, len(noise)):
                noise[year] += self.ar * noise[year - 1]
        if self.bias_correction:
            noise -= self.total_variance / 2
        return np.exp(noise)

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


@dataclass(frozen=True)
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
        sampled: Array = np.sqrt(self.variance) * draws.student(Stream.RECRUITMENT, years, freedom)
        return sampled

    def factor(self, sampled: Array, spawners: Array) -> Array:
        deviation = sampled * np.sqrt(1 + leverage(self.inverse_moments, spawners))
        return np.exp(np.clip(deviation, -self.max_log_deviation, self.max_log_deviation))


@dataclass(frozen=True)
class Resampling:
    """One of the past recruitments, as a multiple of their mean, drawn with replacement."""

    factors: Array = field(metadata=UNSTACKED)

    def sample(self, draws: Draws, years: int) -> Array:
        picks = draws.uniform(Stream.RECRUITMENT, years) * len(self.factors)
        return self.factors[picks.astype(np.intp)]

    def factor(self, sampled: Array, spawners: Array) -> Array:
        return sampled


Noise = Lognormal | LogStudent | Resampling


@dataclass(frozen=True)
class Recruitment:
    curve: Curve | Series
    noise: Noise | None = None
    lag: int = 1  # years from spawning to recruitment
    steady_factor: Scalar = 1.0  # multiplies the curve in a run without noise
    incoming: tuple[Scalar, ...] = ()  # already spawned: the recruits of the second year onward

    def recruits(self, year: int, ssb_t: Array, sampled: Array | None) -> Array:
        """Millions entering in `year`, from the spawning biomass of their parents."""
        spawners = ssb_t / 1e3
        factor = self.steady_factor
        if sampled is not None and self.noise is not None:
            factor = self.noise.factor(sampled[year], spawners)
        return np.minimum(self.curve(year, spawners) * factor, _MOST_RECRUITS)


def sample_noise(
    recruitments: Sequence[Recruitment], mixing: Array | None, draws: Draws | None, years: int
) -> list[Array | None]:
    """Each stock's noise by year. `mixing` is the lower Cholesky factor of their correlation."""
    if draws is None:
        return [None] * len(recruitments)
    noises = [recruitment.noise for recruitment in recruitments]
    # Scenarios that agree on the noise need it worked out only once.
    copies = draws.scenarios if width((tuple(noises), mixing)) == 1 else 1
    draws = replace(draws, scenarios=draws.scenarios // copies)

    @cache
    def normal(stock: int) -> Array:
        return draws.of_stock(stock).normal(Stream.RECRUITMENT, years)

    def sample(stock: int, noise: Noise) -> Array:
        if mixing is None or not isinstance(noise, Lognormal):
            return noise.sample(draws.of_stock(stock), years)
        row = enumerate(mixing[stock])
        return noise.shaped(added(part * normal(other) for other, part in row if part.any()))

    sampled = [sample(stock, noise) if noise else None for stock, noise in enumerate(noises)]
    return [own if own is None or copies == 1 else np.tile(own, copies) for own in sampled]
