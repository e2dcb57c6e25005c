"""Recruits, and the noise about them."""

import math

from scipy import linalg

from fishsim.model.draws import Stream
from tests.plain_model.values import at


def on_curve(hypothesis, year, ssb_t):
    s, alpha, beta = ssb_t / 1000, hypothesis.get("alpha"), hypothesis.get("beta")
    match hypothesis["curve"]:
        case "constant":
            series = hypothesis["recruits_millions"]
            return at(series, None, max(year, min(series)) if isinstance(series, dict) else year)
        case "resampled":
            return sum(hypothesis["recruits_millions"]) / len(hypothesis["recruits_millions"])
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
    hypothesis, dice = stock.hypothesis, stock.dice
    expected, noise = on_curve(hypothesis, stock.first_year + index, ssb_t), hypothesis.get("noise")
    if hypothesis["curve"] == "resampled" and dice:
        past = hypothesis["recruits_millions"]
        return past[int(dice.uniform(Stream.RECRUITMENT, index + 1)[index] * len(past))]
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
    shocks = [math.sqrt(noise["variance"]) * z for z in stock.normals]
    deviation = shocks[0] / math.sqrt(1 - ar * ar)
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
