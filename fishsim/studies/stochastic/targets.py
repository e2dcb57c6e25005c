"""The target Fs: the user's, or enough to span the points."""

from typing import Any

import numpy as np

from fishsim import limits
from fishsim.batch.workers import Execution
from fishsim.errors import InputError
from fishsim.model.arrays import Array
from fishsim.studies.stochastic.long_run import LongRun
from fishsim.studies.stochastic.reading import (
    ACCEPTED_RISK,
    LIMIT_RISK,
    RANGE_SHARE,
    crossing,
    near_peak,
    peak,
)
from fishsim.studies.stochastic.scans import scan

_TARGETS, _FEWEST_TARGETS = 40, 5
_PILOT_TARGETS, _PILOT_REPLICATES = 20, 128


def given_targets(run: LongRun, grid: list[Any], replicates: int) -> Array:
    key = "--stochastic: the targets (equilibrium.grid, or --vary fishing_mortality)"
    most = run.highest_target
    if not all(type(value) in (int, float) and 0 <= value <= most * 1.000001 for value in grid):
        raise InputError(f"{key} must be numbers from 0 to max_fishing_mortality, {most:.4g}.")
    targets = np.unique(np.array(grid, dtype=np.float64))
    if not _FEWEST_TARGETS <= len(targets) <= limits.TARGETS:
        expected = f"expected {_FEWEST_TARGETS} to {limits.TARGETS:,}"
        raise InputError(f"{key} are {len(targets):,} values; {expected}.")
    if (runs := len(targets) * replicates) > limits.RUNS:
        raise InputError(f"{runs:,} runs (targets × replicates); the limit is {limits.RUNS:,}.")
    return targets


def spanning_targets(run: LongRun, execution: Execution) -> Array:
    """To just beyond the points that a small pilot finds, and closest among the lowest."""
    agreed = run.config.reference_points
    most, trigger = run.highest_target, agreed.b_trigger_t
    tried = np.append(0.0, np.geomspace(most / 400, most, _PILOT_TARGETS - 1))
    pilot = scan(run, tried, _PILOT_REPLICATES, execution).table
    top = peak(tried, pilot["landings_t"])
    marks = [top, near_peak(tried, pilot["landings_t"], top, RANGE_SHARE - 0.05)[1]]
    if agreed.b_lim_t:
        marks += [crossing(tried, pilot["risk_1"], r) for r in (ACCEPTED_RISK, LIMIT_RISK + 0.1)]
    if agreed.b_lim_t and trigger:
        ruled = scan(run, tried, _PILOT_REPLICATES, execution, trigger).table
        marks.append(crossing(tried, ruled["risk_1"], 2 * ACCEPTED_RISK))
    found = [mark.target for mark in marks if mark.target > 0]
    if found and not any(mark.missing == "above" for mark in marks):
        most = min(most, 1.25 * max(found))
    even = 2 * min(found, default=most)  # up to here the steps are about equal
    targets = even * np.expm1(np.linspace(0, np.log1p(most / even), _TARGETS))
    return np.array([float(f"{target:.3g}") for target in targets])
