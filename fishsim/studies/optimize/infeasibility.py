"""Why no policy was feasible: which constraint fails, and how near it can be met."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import Array
from fishsim.model.driver import Simulation
from fishsim.model.records import Record
from fishsim.studies.optimize.goal import limited_thresholds
from fishsim.studies.optimize.problem import Problem
from fishsim.studies.risk.thresholds import TOTAL, Threshold


class _Attempt(NamedTuple):
    policy: str
    final_biomass: float
    risk: float
    onward: Array  # by year: the risk if only the years from then on counted
    yearly: Array


def _record(levels: Sequence[Threshold], run: Simulation) -> Record:
    failed = np.zeros((len(run.fishery.years), run.replicates), dtype=np.bool_)
    readers = {threshold: threshold.reader(run.fishery) for threshold in levels}
    for year in run:
        for threshold, read in readers.items():
            if threshold.counts(run.fishery.years[year.position]):
                failed[year.position] |= threshold.fails(read(year))
    return {"failed": failed, "final": run.final_biomass()}


def _attempts(problem: Problem) -> list[_Attempt]:
    """The ends of the range are added, since a year that always fails hides all later ones."""
    space = problem.space
    points = np.array([problem.best.x, space.low, space.high, *problem.nearest_points])
    attempts = []
    recorder = partial(_record, limited_thresholds(problem.config))
    for x, record in zip(points, problem.run(points, recorder), strict=True):
        onward = np.logical_or.accumulate(record["failed"][::-1])[::-1].mean(axis=1)
        settings = (
            f"{key}={own[0]:.6g}" if np.ptp(own) == 0 else f"{key} set year by year"
            for key, own in zip(space.ranges, x.reshape(len(space.ranges), -1), strict=True)
        )
        final, yearly = record["final"].mean(), record["failed"].mean(axis=1)
        attempts.append(_Attempt(", ".join(settings), final, onward[0], onward, yearly))
    return attempts


def explain(problem: Problem, exhaustive: bool) -> tuple[tuple[str, ...], dict[str, float]]:
    """Sentences, and the nearest values as columns of the summary."""
    config, attempts = problem.config, _attempts(problem)
    floor, limit = config.optimize.min_final_biomass_t, config.optimize.max_risk
    reasons, nearest = [], {}
    if floor:
        fullest = max(attempts, key=lambda attempt: attempt.final_biomass)
        nearest["greatest_final_biomass_t"] = fullest.final_biomass
        if fullest.final_biomass < floor:
            reasons.append(
                f"The floor of {floor:,.0f} t on the final biomass is out of reach: the most is "
                f"{fullest.final_biomass:,.0f} t, with {fullest.policy}."
            )
    if limit is not None:
        safest = min(attempts, key=lambda attempt: (attempt.risk, attempt.onward.sum()))
        nearest["least_risk"] = safest.risk
        if safest.risk > limit:
            reasons.append(
                f"The limit of {limit:g} on risk is out of reach: the least is {safest.risk:.3g}, "
                f"with {safest.policy}."
            )
            reasons += _early_failure(config.years.all, limited_thresholds(config), safest, limit)
    if not reasons:
        reasons.append(
            "Each constraint can be met alone, but not both together. The nearest policy, with "
            f"{attempts[0].policy}, leaves {attempts[0].final_biomass:,.0f} t at a risk of "
            f"{attempts[0].risk:.3g}."
        )
    scope = "in the range" if exhaustive else "that was tried"
    return (f"No policy {scope} meets the constraints.", *reasons), nearest


def _early_failure(
    years: range, levels: Sequence[Threshold], safest: _Attempt, limit: float
) -> list[str]:
    first = min(threshold.from_year or years[0] for threshold in levels)
    sentences = []
    if safest.yearly[first - years[0]] > limit:
        sentences.append(f"The first year that counts, {first}, already fails.")
    if (safest.onward <= limit).any():
        year = years[int(np.argmax(safest.onward <= limit))]
        own = any(threshold.stock != TOTAL and threshold.from_year for threshold in levels)
        how = (
            f"give each stock thresholds.from_year: {year}"
            if own
            else f"use --set thresholds.from_year={year}"
        )
        sentences.append(f"That policy meets the limit from {year} on. To count from then, {how}.")
    return [" ".join(sentences)] if sentences else []
