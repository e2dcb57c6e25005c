"""Recruits, and the noise about them."""

import math
from itertools import accumulate, pairwise

from scipy import linalg

from fishsim.model.draws import Stream
from tests.plain_model import bootstrap
from tests.plain_model.values import at


def _of_entry_year(series, year):
    return at(series, None, max(year, min(series)) if isinstance(series, dict) else year)


def _shares(hypothesis, year, ssb_t):
    """Each part of a mixture or a switch, in the order of their dice, with its chance."""
    if hypothesis["curve"] == "mixture":
        return {name: _of_entry_year(p, year) for name, p in hypothesis["probabilities"].items()}
    levels = hypothesis["from_ssb_t"]
    reached = max(level for level in levels.values() if level <= ssb_t)
    return {name: levels[name] == reached for name in sorted(levels, key=levels.get)}


def _resampled(hypothesis, ssb_t, uniform=None):
    """The draw for a uniform number, or without one the mean."""
    past = hypothesis["recruits_millions"] or [
        k * ssb_t / 1000 for k in hypothesis["recruits_per_kg"]
    ]
    if hypothesis["declines_below_t"]:
        past = [value * min(1, ssb_t / hypothesis["declines_below_t"]) for value in past]
    spans = list(
        pairwise(sorted(past)) if hypothesis["interpolate"] else zip(past, past, strict=True)
    )
    weights = hypothesis["weights"] or [1] * len(spans)
    if uniform is None:
        return sum(w * sum(span) / 2 for w, span in zip(weights, spans, strict=True)) / sum(weights)
    left = uniform * sum(weights)
    for weight, (low, high) in zip(weights, spans, strict=True):
        if left < weight:
            return low + left / weight * (high - low)
        left -= weight
    raise AssertionError("a draw of 1 or more")


def on_curve(hypothesis, year, ssb_t, named):
    s, alpha, beta = ssb_t / 1000, hypothesis.get("alpha"), hypothesis.get("beta")
    match hypothesis["curve"]:
        case "mixture" | "switch":
            shares = _shares(hypothesis, year, ssb_t).items()
            return sum(share * on_curve(named[name], year, ssb_t, named) for name, share in shares)
        case "constant":
            return _of_entry_year(hypothesis["recruits_millions"], year)
        case "proportional":
            return _of_entry_year(hypothesis["recruits_per_kg"], year) * s
        case "resampled":
            return _resampled(hypothesis, ssb_t)
        case "bootstrap":
            return bootstrap.on_best_curve(hypothesis, ssb_t)
        case "shepherd":
            return alpha * s / (1 + (beta * s) ** hypothesis["gamma"])
        case "nursery":
            return _nursery(hypothesis, at(hypothesis["cover"], None, year) or 0.0)
        case "ricker":
            return alpha * s * math.exp(-beta * s)
        case "gamma":
            return alpha * s ** hypothesis["gamma"] * math.exp(-beta * s)
        case "beverton-holt":
            return alpha * s / (1 + beta * s)
        case "hockey-stick":
            return alpha * min(s, beta)


def _nursery(nursery, cover):
    settlers, density = nursery["area_km2"] * nursery["settlers_per_m2"], nursery["settlers_per_m2"]
    if nursery["response"] == "stay":
        settlers *= 1 - cover
    else:
        density /= 1 - cover
    daily = nursery["daily_mortality"] + nursery["crowding_mortality"] * density
    return settlers * math.exp(-daily * nursery["days"]) * nursery["survival_to_recruitment"]


def correlated_normals(config, names, dice, years):
    """For each stock, its standard normal draw in each year."""
    given = config["recruitment_correlation"]
    matrix = [
        [1 if a == b else given.get(a, {}).get(b) or given.get(b, {}).get(a, 0) for b in names]
        for a in names
    ]
    own = [die.normal(Stream.RECRUITMENT, years) for die in dice]
    return [
        [sum(row[s] * own[s][year] for s in range(len(names))) for year in range(years)]
        for row in linalg.cholesky(matrix, lower=True)
    ]


def recruits(stock, index, ssb_t):
    return _recruits(stock, stock.hypothesis, stock.dice, index, ssb_t)


def _chosen(stock, hypothesis, dice, index, ssb_t):
    shares = _shares(hypothesis, stock.first_year + index, ssb_t)
    if dice and hypothesis["curve"] == "mixture":
        uniform = dice.uniform(Stream.RECRUITMENT, index + 1)[
            index * (hypothesis["drawn"] == "yearly")
        ]
        picked = list(shares)[sum(edge <= uniform for edge in accumulate(shares.values()))]
        shares = {name: name == picked for name in shares}
    named = stock.species["recruitment"]
    return sum(
        share * _recruits(stock, named[name], dice and dice.of_part(position), index, ssb_t)
        for position, (name, share) in enumerate(shares.items())
    )


def _recruits(stock, hypothesis, dice, index, ssb_t):
    if hypothesis["curve"] in ("mixture", "switch"):
        return _chosen(stock, hypothesis, dice, index, ssb_t)
    if hypothesis["curve"] == "resampled" and dice:
        return _resampled(hypothesis, ssb_t, dice.uniform(Stream.RECRUITMENT, index + 1)[index])
    if hypothesis["curve"] == "bootstrap" and dice:
        return bootstrap.drawn_recruits(hypothesis, dice, index, ssb_t)
    expected = on_curve(hypothesis, stock.first_year + index, ssb_t, {})
    noise = hypothesis.get("noise")
    if noise is None:
        return expected
    if noise["distribution"] == "log-student":
        return expected * (_predictive(noise, dice, index, ssb_t / 1000) if dice else 1)
    ar, ma = noise["ar"], noise["ma"]
    half_variance = noise["variance"] * (1 + ma * ma) / (1 - ar * ar) / 2
    bias = half_variance if noise["bias_correction"] else 0.0
    if not dice:
        at_mean = stock.config["deterministic_recruitment"] == "mean"
        return expected * math.exp((half_variance - bias) * at_mean)
    normals = stock.normals if dice is stock.dice else dice.normal(Stream.RECRUITMENT, index + 1)
    shocks = [math.sqrt(noise["variance"]) * z for z in normals]
    deviation = shocks[0] / math.sqrt(1 - ar * ar)
    if noise["first_deviation"] is not None:
        deviation = noise["first_deviation"] + bias
    for year in range(1, index + 1):
        deviation = ar * deviation + shocks[year] + ma * shocks[year - 1]
    return expected * math.exp(deviation - bias)


def _predictive(noise, dice, index, spawners):
    moments = noise["inverse_moments"]
    x = [1, spawners, math.log(spawners or 1e-200)][: len(moments)]
    leverage = sum(
        a * v * b for a, row in zip(x, moments, strict=True) for v, b in zip(row, x, strict=True)
    )
    t = dice.student(Stream.RECRUITMENT, index + 1, noise["observations"] - len(x))[index]
    deviation, most = t * math.sqrt(noise["variance"] * (1 + leverage)), noise["max_log_deviation"]
    return math.exp(max(-most, min(most, deviation)))
