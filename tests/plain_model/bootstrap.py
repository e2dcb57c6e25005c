"""One replicate's own curve, by the fits of `fishsim fit`. The hockey stick must be allowed."""

import math
import statistics
from functools import cache

import numpy as np

from fishsim.fitting.curves import fit_curve
from fishsim.fitting.pairs import Pairs
from fishsim.model.draws import Stream


def _pairs(hypothesis):
    """As (spawners, recruits, year)."""
    rows = enumerate(zip(hypothesis["ssb_t"], hypothesis["recruits_millions"], strict=True))
    return [(ssb / 1000, young, year) for year, (ssb, young) in rows if ssb and young]


@cache
def _best(pairs, names):
    spawners, recruits, years = np.array(pairs).T
    fits = [fit_curve(Pairs(spawners, recruits, years, recruits), name) for name in names]
    return min((fit for fit in fits if not fit.flaw), key=lambda fit: fit.variance)


def _on(fit, spawners):
    return math.exp(fit.log_median(np.array([spawners]))[0]) if spawners else 0.0


def on_best_curve(hypothesis, ssb_t):
    return _on(_best(tuple(_pairs(hypothesis)), tuple(hypothesis["curves"])), ssb_t / 1000)


def drawn_recruits(hypothesis, dice, index, ssb_t):
    pairs = _pairs(hypothesis)
    picked = [sorted(pairs)[int(u * len(pairs))] for u in dice.uniform(Stream.PAIRS, len(pairs))]
    fit = _best(tuple(picked), tuple(hypothesis["curves"]))
    sigma = math.sqrt(statistics.fmean(fit.residuals**2))
    misses = {year: math.log(young / _on(fit, spawners)) for spawners, young, year in pairs}
    neighbours = [(miss, misses[year + 1]) for year, miss in misses.items() if year + 1 in misses]
    rho = statistics.correlation(*zip(*neighbours, strict=True))
    first, *later = dice.normal(Stream.RECRUITMENT, index + 1)
    deviation = sigma * first
    for normal in later:
        deviation = rho * deviation + sigma * math.sqrt(1 - rho * rho) * normal
    return _on(fit, ssb_t / 1000) * math.exp(max(-3 * sigma, min(3 * sigma, deviation)))
