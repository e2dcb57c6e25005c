"""Doubt about the curve: each replicate fits its own to a resample of the past pairs.

The steps are those of ICES's EqSim.
"""

from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fishsim.model.arrays import Array, ratio, total, upright
from fishsim.model.batching import UNSTACKED, with_arrays
from fishsim.model.draws import Draws, Stream
from fishsim.model.recruit.curves import Curve
from fishsim.model.recruit.fits import BestCurves, best_curves

_WIDEST_DEVIATION = 3  # times σ
_MOST_CORRELATION = 0.99


class Refitted(NamedTuple):
    """What each replicate has drawn."""

    curves: BestCurves
    factors: Array  # by year


@dataclass(frozen=True, eq=False)
class Bootstrap:
    pairs: Array = field(metadata=UNSTACKED)  # spawners and recruits by year, NaN in a gap
    names: tuple[str, ...]  # of the curves allowed
    breakpoint: Array | None = field(metadata=UNSTACKED)  # if the hockey stick's is fixed

    @property
    def known(self) -> Array:
        """The pairs without their gaps."""
        known: Array = self.pairs[:, np.isfinite(self.pairs[0])]
        return known

    @property
    def best_curve(self) -> Curve:
        """For the pairs as they are."""
        best = self._fitted(np.arange(self.known.shape[1])[:, None])
        name = next(name for name, chosen in best.chosen.items() if chosen[0])
        return Curve(name, {"alpha": best.alpha.item(), "beta": best.beta.item()})

    def curves(self, draws: Draws) -> BestCurves:
        count = self.known.shape[1]
        return self._fitted((draws.uniform(Stream.PAIRS, count) * count).astype(np.intp))

    def autocorrelation(self, curves: BestCurves) -> Array:
        """Of each curve's residuals on the original pairs, between neighbouring years."""
        spawners, recruits = map(upright, self.known)
        residuals = np.log(recruits / np.maximum(curves(spawners), 1e-100))
        neighbours = np.diff(np.flatnonzero(np.isfinite(self.pairs[0]))) == 1
        if neighbours.sum() < 3:
            return np.zeros(len(curves.alpha))
        early, late = (
            part - total(part) / len(part)
            for part in (residuals[:-1][neighbours], residuals[1:][neighbours])
        )
        correlation = ratio(total(early * late), np.sqrt(total(early**2) * total(late**2)))
        return np.clip(correlation, -_MOST_CORRELATION, _MOST_CORRELATION)

    def sample(self, draws: Draws, years: int) -> Refitted:
        return with_arrays(_sampled(self, replace(draws, scenarios=1), years), draws.tiled)

    def _fitted(self, picks: NDArray[np.intp]) -> BestCurves:
        """`picks` are places in the order of the spawners, shaped (pair, replicate)."""
        known = self.known
        in_order = known[:, np.argsort(known[0], kind="stable")]
        spawners, recruits = (row.take(np.sort(picks, axis=0)) for row in in_order)
        return best_curves(spawners, np.log(recruits), self.names, self.breakpoint)


@lru_cache(maxsize=2)  # the blocks of a sweep all ask for the same
def _sampled(bootstrap: Bootstrap, draws: Draws, years: int) -> Refitted:
    """e' = ρ e + σ sqrt(1 - ρ²) z, so that e has the spread of the residuals in every year."""
    curves = bootstrap.curves(draws)
    carried, deviations = bootstrap.autocorrelation(curves), draws.normal(Stream.RECRUITMENT, years)
    fresh = np.sqrt(1 - carried**2)
    for year in range(1, years):
        deviations[year] = carried * deviations[year - 1] + fresh * deviations[year]
    deviations = np.clip(deviations, -_WIDEST_DEVIATION, _WIDEST_DEVIATION)
    return Refitted(curves, np.exp(np.sqrt(curves.variance) * deviations))
