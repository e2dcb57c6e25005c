"""The fish with which an imported stock starts, and how well they are known."""

import math
from typing import Any

import numpy as np

from fishsim.errors import warn
from fishsim.importers.history import AssessedHistory
from fishsim.importers.imported import Entry, rounded
from fishsim.importers.options import ImportOptions
from fishsim.importers.recruitment import RecruitmentChoice
from fishsim.model.arrays import Array

_WIDEST_LOG_SD = 1.8  # a CV of nearly 5, beyond which an estimate says nothing
_ROUNDING = 1e-6


def starting_entries(
    history: AssessedHistory, recruitment: RecruitmentChoice, options: ImportOptions
) -> list[Entry]:
    numbers = history.at_age["numbers"][-1].copy()
    unit = options.numbers_unit or history.source.numbers_unit
    origin = f"{history.origins['numbers']}, {history.years[-1]}; "
    origin += f"in {unit}" if unit else "assumed to be in thousands (--numbers-unit)"
    if not numbers[0] > 0:
        numbers[0] = recruitment.typical
        origin += "; it lacks that year's recruits, so their geometric mean is assumed"
    log_sd = history.source.uncertainty.ssb_log_sd
    log_sd = log_sd if log_sd and 0 < log_sd < _WIDEST_LOG_SD else None
    scatter, remark = _scatter(history, log_sd)
    mean = rounded(numbers, 9)
    value = {"mean": mean, **scatter, "drawn": "once"} if scatter else mean
    entries = [Entry("initial_numbers_millions", value, f"{origin}. {remark}")]
    if log_sd:
        about = f"the source's standard error of ln spawning biomass, {log_sd:.4g}"
        entries.append(Entry("ssb_log_sd", rounded(log_sd, 6), about))
    return entries + _incoming(history, recruitment)


def _scatter(history: AssessedHistory, ssb_log_sd: float | None) -> tuple[dict[str, Any], str]:
    """Lognormal errors by age or, if only that of spawning biomass is known, one for all."""
    covariance = history.source.uncertainty.log_numbers_covariance
    if covariance is not None and history.years[-1] == history.source.years[-1]:
        log_sd = np.sqrt(np.diag(covariance))
        correlation = (covariance + covariance.T) / 2 / np.outer(log_sd, log_sd)
        if np.isfinite(correlation).all() and np.linalg.eigvalsh(correlation)[0] > -_ROUNDING:
            scatter = {"cv": _cv(log_sd), "correlation": np.round(correlation, 6).tolist()}
            return scatter, "Replicates draw them from the source's covariance"
        warn("the source's covariance of the numbers at age is not valid, and is left out.")
    if ssb_log_sd:
        return {"cv": _cv(np.array(ssb_log_sd)), "correlation": 1}, (
            "Replicates scale all ages by one draw, with the source's error of spawning biomass"
        )
    return {}, "The source gives no uncertainty, so risk in the first years is understated"


def _cv(log_sd: Array) -> Any:
    return rounded(np.sqrt(np.expm1(np.minimum(log_sd, _WIDEST_LOG_SD) ** 2)), 6)


def _incoming(history: AssessedHistory, recruitment: RecruitmentChoice) -> list[Entry]:
    """Fish that were spawned before the run, but enter after its first year."""
    if (lag := history.ages[0]) < 2:
        return []
    parents = np.concatenate([np.full(lag, math.nan), history.totals["ssb"] / 1e3])[-lag:-1]
    incoming = recruitment.expected(parents) if (parents > 0).all() else None
    origin = "from the chosen curve, at the spawning biomass before the run"
    if incoming is None:
        incoming = np.full(lag - 1, recruitment.typical)
        origin = "assumed: the geometric mean of past recruits"
    return [Entry("incoming_recruits_millions", [rounded(one) for one in incoming], origin)]
