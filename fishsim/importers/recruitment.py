"""The recruitment hypotheses of an imported stock, and the one that its config runs."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from fishsim.errors import InputError, warn
from fishsim.fitting.curves import Fit, best_fit, fit_possible
from fishsim.fitting.pairs import Pairs, paired
from fishsim.fitting.recruitment import curve_block, resampled_block
from fishsim.importers.history import AssessedHistory
from fishsim.importers.imported import Entry, rounded
from fishsim.inputs.recruitment.bootstrap import FEWEST_PAIRS as FEWEST_TO_RESAMPLE
from fishsim.model.arrays import Array
from fishsim.model.recruit import CURVES

_OWN = "assessment"
_FEWEST_PAIRS = 5
_FARTHEST_FROM_HISTORY = 3  # times, on average
_WIDEST_LOG_SD = 5


@dataclass(frozen=True)
class RecruitmentChoice:
    hypotheses: Entry
    chosen: Entry
    fits: list[Fit]
    typical: float
    """The geometric mean of past recruits."""

    def expected(self, spawners: Array) -> Array | None:
        """The chosen curve at those thousand tonnes, if it is a curve."""
        block = self.hypotheses.value[self.chosen.value]
        return _curve_at(block, spawners) if block["curve"] in CURVES else None


def _curve_at(block: dict[str, Any], spawners: Array) -> Array:
    parameters = {name: block[name] for name in ("alpha", "beta", "gamma") if name in block}
    return CURVES[block["curve"]](spawners, **parameters)


def recruitment_of(history: AssessedHistory) -> RecruitmentChoice:
    """The source's curve, every valid fit, the past recruits, and a bootstrap of the fits."""
    years = np.array(history.years, dtype=np.float64)
    recruits, age = history.at_age["numbers"][:, 0], history.ages[0]
    pairs = paired(years, history.totals["ssb"] / 1e3, recruits, age)
    if not len(pairs.past_recruits):
        raise InputError(f"{history.origins['numbers']}: no year has fish of the youngest age.")
    fits = fit_possible(pairs) if len(pairs.spawners) >= _FEWEST_PAIRS else []
    blocks = _own_curve(history, pairs) | {
        fit.model: curve_block(fit, "lognormal-ar1" if fit.is_autocorrelated else "lognormal")
        for fit in fits
        if not fit.flaw
    }
    origin = f"the recruits of {history.origins['numbers']}"
    if blocks:
        origin = (
            f"fitted to {len(pairs.spawners)} years of spawning biomass (thousand t) and recruits "
            f"(millions) of age {age}, with lognormal noise, AR(1) where the residuals are "
            f"autocorrelated{f'; {_OWN} is as in the source' * (_OWN in blocks)}"
        )
    if len(pairs.past_recruits) > 1:
        blocks["resampled"] = resampled_block(pairs)
    else:
        blocks["constant"] = {
            "curve": "constant",
            "recruits_millions": rounded(pairs.past_recruits),
        }
    if fits and len(pairs.spawners) >= FEWEST_TO_RESAMPLE:
        blocks["bootstrap"] = {"curve": "bootstrap"}
    name, reason = _choice(blocks, fits)
    if others := [other for other in blocks if other != name]:
        reason += f"; the species also has {', '.join(others)}"
    return RecruitmentChoice(
        Entry("recruitment", blocks, origin),
        Entry("recruitment", name, reason),
        fits,
        float(np.exp(np.log(pairs.past_recruits).mean())),
    )


def _choice(blocks: dict[str, Any], fits: list[Fit]) -> tuple[str, str]:
    if _OWN in blocks:
        return _OWN, f"{_OWN}, the source's own {blocks[_OWN]['curve']} curve"
    if best := best_fit(fits):
        if best.doubt:
            warn(f"the {best.model} fit is unidentified: {best.doubt}.")
        return best.model, f"{best.model}, the best valid curve"
    name = next(iter(blocks))
    reason = f"{name}, since {'no curve is valid' if fits else 'there are too few years to fit'}"
    warn(f"recruitment is {reason}. It does not fall with the stock, so risk is understated.")
    return name, reason


def _own_curve(history: AssessedHistory, pairs: Pairs) -> dict[str, dict[str, Any]]:
    """In thousand tonnes and millions, unless it is at odds with the source's own recruits."""
    if (curve := history.source.curve) is None:
        return {}
    tonnes = history.source.tonnes_per_total
    thousand_t = tonnes / 1e3 if tonnes else history.millions * history.kg
    alpha, beta = curve.alpha * history.millions / thousand_t, curve.beta / thousand_t
    block: dict[str, Any] = {"curve": curve.curve, "alpha": alpha, "beta": beta}
    misses = np.log(pairs.recruits / _curve_at(block, pairs.spawners))
    is_near = not len(misses) or abs(misses.mean()) < math.log(_FARTHEST_FROM_HISTORY)
    if not (is_near and 0 < alpha < math.inf and 0 < beta < math.inf):
        warn(f"the source's own {curve.curve} curve is far from its recruits, and is left out.")
        return {}
    if 0 < curve.log_sd < _WIDEST_LOG_SD:
        block["noise"] = {
            "distribution": "lognormal",
            "variance": rounded(curve.log_sd**2),
            "bias_correction": curve.gives_mean,
        }
    return {_OWN: block}
