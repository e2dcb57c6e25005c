"""What managers and fleets intend: plans by year, and the shapes of harvest rules.

Arrays by year are shaped (year, ..., replicate or 1), and their last year holds for ever.
"""

from collections.abc import Callable
from dataclasses import field, replace
from typing import Any, Literal, NamedTuple

import numpy as np

from fishsim.model.arrays import Array, Scalar
from fishsim.model.frozen import frozen
from fishsim.model.recruit import Lognormal
from fishsim.model.selectivity import ramp_share
from fishsim.model.state import RuleState


def ramp(biomass: Array, limit_t: Scalar, trigger_t: Scalar, maximum: Scalar) -> Array:
    """Nothing at or below the limit, rising in a line to the maximum at the trigger."""
    return maximum * ramp_share(biomass, limit_t, trigger_t)


def linear(biomass: Array, target_t: Scalar, at_target: Scalar, slope: Scalar) -> Array:
    """at_target · (1 + slope · (B - target) / target), and never below zero."""
    return np.maximum(0.0, at_target * (1 + slope * (biomass / target_t - 1)))


RULES: dict[str, Callable[..., Array]] = {"ramp": ramp, "linear": linear}
NO_ERROR = Lognormal(0.0, bias_correction=True)


@frozen
class Feedback:
    """A harvest rule on one stock."""

    shape: str
    parameters: dict[str, Scalar]
    sets: Literal["effort", "quota", "target"]  # the effort is the only fleet's; a target is an F
    category: int = 0  # the row of effort that it sets
    gives_mortality: bool = False  # the shape gives an F, from which the quota is worked out
    reads: Literal["biomass", "mature_biomass", "ssb"] = "biomass"
    mortality_ahead: Scalar = 0.0  # the F that it expects before the spawning
    lag: int = 0
    first_year: int = 0
    observation_error: Lognormal = NO_ERROR
    implementation_error: Lognormal = NO_ERROR
    max_change: Scalar | None = None
    whole_vessels: bool = False


@frozen
class StockPlan:
    quota: Array | None = None  # tonnes; infinite in a year without one
    target: Array | None = None  # the F whose tonnes are the quota; infinite likewise
    counts_catch: tuple[bool, ...] = (False,)  # by year: whether discards count against quotas
    shares: dict[int, Array] = field(default_factory=dict)  # of the quota, by fleet
    allowances: dict[int, Array] = field(default_factory=dict)  # tonnes given to a fleet outright
    fee: Array | None = None  # per tonne landed
    rule: Feedback | None = None

    @property
    def has_quota(self) -> bool:
        """In any year."""
        ruled = self.rule is not None and self.rule.sets != "effort"
        return ruled or self.quota is not None or self.target is not None


@frozen
class FleetPlan:
    effort: Array  # (year, category, 1): vessels, effort, or harvest shares by age
    ceiling: Scalar  # on effort that feedback sets
    chasing: Array | None = None  # 1 in years when effort is only the ceiling on a target's search
    capital_cost: Array | None = None  # a vessel's annuity at the discount rate, (category, 1)
    effort_sd: Scalar | None = None
    open_access_speed: Scalar | None = None


@frozen
class Policy:
    stocks: tuple[StockPlan, ...]
    fleets: tuple[FleetPlan, ...]
    discount: Array

    def with_stock_plan(self, stock: int, **changes: Any) -> "Policy":
        plans = list(self.stocks)
        plans[stock] = replace(plans[stock], **changes)
        return replace(self, stocks=tuple(plans))

    def with_fleet_plan(self, fleet: int, **changes: Any) -> "Policy":
        plans = list(self.fleets)
        plans[fleet] = replace(plans[fleet], **changes)
        return replace(self, fleets=tuple(plans))


class Control(NamedTuple):
    """The decisions of one year."""

    effort: list[Array]  # by fleet, (category, replicate or 1)
    chasing: list[Array | None]
    allowances: list[dict[int, Array]]  # by fleet and stock, after implementation error
    quotas: list[Array | None]  # by stock, as announced
    counts_catch: list[bool]
    rules: list[RuleState | None]  # what each rule will remember
