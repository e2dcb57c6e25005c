"""A stock's recruitment, and the drawing of its noise."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import Array, Scalar, added
from fishsim.model.batching import width
from fishsim.model.draws import Draws, Stream
from fishsim.model.frozen import frozen
from fishsim.model.recruit.bootstrap import Bootstrap, Refitted
from fishsim.model.recruit.choices import Mixture, Switch
from fishsim.model.recruit.curves import Curve, Proportional, Series
from fishsim.model.recruit.noise import Lognormal, Noise

# Far beyond any real stock; keeps absurd parameters from overflowing.
_MOST_RECRUITS = 1e18


class _CompositeDraws(NamedTuple):
    choice: Array | None
    parts: tuple["Sampled", ...]


# What a recruitment has drawn for all its years. None in a run without draws.
Sampled = Array | Refitted | _CompositeDraws | None


@frozen
class Composite:
    """Several recruitments, each with its own noise, and the choice among them."""

    parts: tuple["Recruitment", ...]
    choice: Mixture | Switch

    def __call__(self, year: int, spawners: Array) -> Array:
        shares = zip(self.choice.shares(year, spawners, None), self.parts, strict=True)
        return added(share * part.curve(year, spawners) for share, part in shares)

    def sample(self, draws: Draws, years: int) -> _CompositeDraws:
        """Each part draws in every year, chosen or not, so that autocorrelation carries on."""
        return _CompositeDraws(
            self.choice.sample(draws, years) if isinstance(self.choice, Mixture) else None,
            # The leading 0 keeps these apart from the draws of another stock.
            tuple(part.sample(draws.apart(0, at), years) for at, part in enumerate(self.parts)),
        )

    def recruits(self, year: int, ssb_t: Array, sampled: Sampled) -> Array:
        if not isinstance(sampled, _CompositeDraws):
            sampled = _CompositeDraws(None, (None,) * len(self.parts))
        shares = self.choice.shares(year, ssb_t / 1e3, sampled.choice)
        return added(
            share * part.recruits(year, ssb_t, own)
            for share, part, own in zip(shares, self.parts, sampled.parts, strict=True)
        )


@frozen
class Recruitment:
    curve: Curve | Series | Proportional | Composite
    noise: Noise | None = None
    lag: int = 1  # years from spawning to recruitment
    steady_factor: Scalar = 1.0  # multiplies the curve in a run without noise
    incoming: tuple[Scalar, ...] = ()  # already spawned: the recruits of the second year onward
    bootstrap: Bootstrap | None = None  # takes the curve's place in a run with draws

    def sample(self, draws: Draws, years: int) -> Sampled:
        if isinstance(self.curve, Composite):
            return self.curve.sample(draws, years)
        source = self.bootstrap or self.noise
        return source.sample(draws, years) if source else None

    def recruits(self, year: int, ssb_t: Array, sampled: Sampled) -> Array:
        """Millions entering in `year`, from the spawning biomass of their parents."""
        spawners = ssb_t / 1e3
        factor = self.steady_factor
        if isinstance(self.curve, Composite):
            return self.curve.recruits(year, ssb_t, sampled) * factor
        if isinstance(sampled, Refitted):
            drawn: Array = sampled.curves(spawners) * sampled.factors[year]
            return np.minimum(drawn, _MOST_RECRUITS)
        if isinstance(sampled, np.ndarray) and self.noise is not None:
            factor = self.noise.factor(sampled[year], spawners)
        return np.minimum(self.curve(year, spawners) * factor, _MOST_RECRUITS)


def sample_noise(
    recruitments: Sequence[Recruitment], mixing: Array | None, draws: Draws | None, years: int
) -> list[Sampled]:
    """Each stock's noise by year. `mixing` is the lower Cholesky factor of their correlation."""
    if draws is None:
        return [None] * len(recruitments)
    noises = tuple(recruitment.noise for recruitment in recruitments)
    # Scenarios that agree on the noise need it worked out only once.
    copies = draws.scenarios if width((noises, mixing)) == 1 else 1
    once = replace(draws, scenarios=draws.scenarios // copies)

    @cache
    def normal(stock: int) -> Array:
        return once.of_stock(stock).normal(Stream.RECRUITMENT, years)

    def sample(stock: int, recruitment: Recruitment) -> Sampled:
        if (noise := recruitment.noise) is None:
            return recruitment.sample(draws.of_stock(stock), years)
        if mixing is None or not isinstance(noise, Lognormal):
            own = noise.sample(once.of_stock(stock), years)
        else:
            row = enumerate(mixing[stock])
            own = noise.shaped(added(part * normal(other) for other, part in row if part.any()))
        return own if copies == 1 else np.tile(own, copies)

    return [sample(stock, recruitment) for stock, recruitment in enumerate(recruitments)]
