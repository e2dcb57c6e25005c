"""Management: the effort and quota of each year, planned or set by feedback.

Every array in a Policy may differ by replicate, so that many policies run as one batch.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import Array, ratio
from fishsim.model.draws import Draws, Stream
from fishsim.model.selectivity import ramp_share


def ramp(biomass: Array, limit_t: Array, trigger_t: Array, maximum: Array) -> Array:
    """Nothing at or below the limit, rising in a line to the maximum at the trigger."""
    return maximum * ramp_share(biomass, limit_t, trigger_t)


def linear(biomass: Array, target_t: Array, at_target: Array, slope: Array) -> Array:
    """at_target · (1 + slope · (B - target) / target), and never below zero."""
    return np.maximum(0.0, at_target * (1 + slope * (biomass / target_t - 1)))


RULES: dict[str, Callable[..., Array]] = {"ramp": ramp, "linear": linear}


@dataclass(frozen=True)
class Rule:
    shape: str
    parameters: dict[str, Array]
    category: int | None  # the row of effort that it sets; None sets the quota
    reads_mature: bool
    lag: int
    observation_sd: Array
    implementation_sd: Array
    max_change: Array | None
    whole_vessels: bool


@dataclass(frozen=True)
class Policy:
    effort: Array  # (year, category, 1): vessels, F or harvest shares
    quota: Array | None  # (year, 1), tonnes; infinite in a year without one
    discount: Array  # (year, 1)
    ceiling: Array  # on effort that feedback sets
    capital_cost: Array | None = None  # a vessel's annuity at the discount rate, (category, 1)
    effort_sd: Array | None = None
    rule: Rule | None = None
    open_access_speed: Array | None = None


class Control(NamedTuple):
    effort: Array
    quota: Array | None  # as announced
    allowed: Array | None  # as enforced, after implementation error


def _mean_one_error(sd: Array, draws: Draws | None, stream: Stream, years: int) -> Array:
    if draws is None or not sd.any():
        return np.ones((years, 1))
    error: Array = np.exp(sd * draws.normal(stream, years) - sd * sd / 2)
    return error


class Manager:
    """Applies a policy through one run."""

    def __init__(self, policy: Policy, draws: Draws | None) -> None:
        self._policy = policy
        years = len(policy.effort)
        self._effort = policy.effort
        if policy.effort_sd is not None and draws is not None:
            shocks = policy.effort_sd * draws.normal(Stream.FISHING, years)
            self._effort = np.abs(policy.effort + shocks[:, None])
        self._entered = policy.effort[0]
        if rule := policy.rule:
            # By year, so that a year can be decided again.
            self._observed: dict[int, Array] = {}
            self._seen = _mean_one_error(rule.observation_sd, draws, Stream.OBSERVATION, years)
            self._done = _mean_one_error(
                rule.implementation_sd, draws, Stream.IMPLEMENTATION, years
            )
            if rule.category is not None:
                self._set = {-1: policy.effort[0, rule.category]}
            else:
                self._set = {-1: np.zeros(1) if policy.quota is None else policy.quota[0]}

    def decide(self, year: int, biomass: Array, mature_biomass: Callable[[], Array]) -> Control:
        policy, rule = self._policy, self._policy.rule
        effort = self._effort[year] if policy.open_access_speed is None else self._entered
        quota = None if policy.quota is None else policy.quota[year]
        if rule is None:
            return Control(effort, quota, quota)
        setting = self._follow(rule, year, mature_biomass() if rule.reads_mature else biomass)
        realised = setting * self._done[year]
        if rule.category is None:
            return Control(effort, setting, realised)
        if rule.whole_vessels:
            realised = np.floor(realised + 1e-9)  # 0.29 * 100 must not lose a vessel
        effort = np.broadcast_to(effort, (len(effort), len(biomass))).copy()
        effort[rule.category] = np.minimum(realised, policy.ceiling)
        return Control(effort, quota, quota)

    def _follow(self, rule: Rule, year: int, biomass: Array) -> Array:
        self._observed[year] = biomass * self._seen[year]
        setting = RULES[rule.shape](self._observed[max(0, year - rule.lag)], **rule.parameters)
        if rule.max_change is not None:
            # A share of nothing is nothing, so a closed or unlimited fishery restarts freely.
            last = np.where(np.isfinite(self._set[year - 1]), self._set[year - 1], 0.0)
            capped = np.clip(setting, last * (1 - rule.max_change), last * (1 + rule.max_change))
            setting = np.where(last > 0, capped, setting)
        self._set[year] = setting
        return setting

    def enter_or_leave(self, revenue: Array, cost: Array) -> None:
        """Open access: E' = E exp(speed · (revenue - cost) / max(revenue, cost))."""
        speed = self._policy.open_access_speed
        assert speed is not None
        margin = ratio(revenue - cost, np.maximum(revenue, cost))
        self._entered = np.minimum(self._entered * np.exp(speed * margin), self._policy.ceiling)
