"""The plans and rules of a config."""

from typing import Any, Literal

import numpy as np

from fishsim import limits
from fishsim.inputs.at_age import greatest
from fishsim.inputs.config import Config
from fishsim.inputs.fields import held, spread, until_last_change, yearly
from fishsim.inputs.fleets import CatchEntry, FleetEntry, StockEntry
from fishsim.inputs.management import Rule, rule_parameters
from fishsim.model.arrays import TINY, Array, through, upright
from fishsim.model.costs import annuity, discount_factors
from fishsim.model.policy import Feedback, FleetPlan, Policy, StockPlan
from fishsim.model.recruit import Lognormal


def build_policy(config: Config) -> Policy:
    fleets = list(config.all_fleets.values())
    return Policy(
        stocks=tuple(
            _stock_plan(
                config,
                stock,
                {at: f.caught[name] for at, f in enumerate(fleets) if name in f.caught},
            )
            for name, stock in config.all_stocks.items()
        ),
        fleets=tuple(_fleet_plan(config, fleet) for fleet in fleets),
        discount=build_discount(config),
    )


def build_discount(config: Config) -> Array:
    """What each year's money is worth at the start, shaped (year, 1)."""
    delay = np.arange(len(config.years.all), dtype=np.float64)
    return upright(
        discount_factors(config.discount_rate, delay + config.conventions.discount_first_year)
    )


def _stock_plan(config: Config, stock: StockEntry, catches: dict[int, CatchEntry]) -> StockPlan:
    years = config.years.calendar

    def optional(plan: Any, default: float) -> Array | None:
        return None if plan is None else yearly(plan, years, default)

    rule = stock.rule or config.rule
    return StockPlan(
        quota=optional(stock.quota, np.inf),
        target=optional(stock.target_fishing_mortality, np.inf),
        counts_catch=tuple(
            c == "catch" for c in until_last_change(held(stock.quota_counts, years))
        ),
        shares={
            fleet: yearly(catch.quota_share, years, 1.0)
            for fleet, catch in catches.items()
            if catch.quota_share is not None or len(catches) == 1
        },
        allowances={
            fleet: yearly(catch.allowance_t, years, np.inf)
            for fleet, catch in catches.items()
            if catch.allowance_t is not None
        },
        fee=optional(stock.landing_fee_per_t, 0.0),
        rule=_feedback(config, rule, steers_effort=stock.rule is None) if rule else None,
    )


def _feedback(config: Config, rule: Rule, steers_effort: bool) -> Feedback:
    sets: Literal["effort", "quota", "target"] = "quota" if rule.sets == "quota" else "target"
    years, first = config.years, rule.from_year or 0
    never = len(years.all) + 1
    return Feedback(
        shape=rule.shape,
        parameters={name: getattr(rule, name) for name in rule_parameters(rule.shape)},
        sets="effort" if steers_effort else sets,
        category=list(config.fleet).index(rule.category) if config.fleet and rule.category else 0,
        gives_mortality=rule.gives is not None,
        reads=rule.indicator,
        mortality_ahead=rule.full_mortality,
        lag=rule.lag_years,
        first_year=never if first > years.calendar[-1] else first - years.calendar[0],
        observation_error=Lognormal(rule.observation_error_sd**2, bias_correction=True),
        implementation_error=Lognormal(
            rule.implementation_error_sd**2,
            rule.implementation_bias_correction,
            rule.implementation_error_ar,
        ),
        max_change=rule.max_change,
        whole_vessels=rule.whole_vessels and rule.sets == "fleet",
    )


def _fleet_plan(config: Config, fleet: FleetEntry) -> FleetPlan:
    years = config.years.calendar
    speed = fleet.open_access.speed if fleet.open_access else None
    if fleet.vessels and config.vessels:
        counts = [yearly(plan, years) for plan in fleet.vessels.values()]
        vessels = [config.vessels.categories[name] for name in fleet.vessels]
        life = upright([vessel.life_years for vessel in vessels])
        return FleetPlan(
            effort=np.stack([through(count, max(map(len, counts))) for count in counts], axis=1),
            ceiling=limits.VESSELS,
            capital_cost=upright([v.price for v in vessels]) * annuity(config.discount_rate, life),
            open_access_speed=speed,
        )
    if config.harvest_share is not None:
        shares = until_last_change(held(config.harvest_share, years))
        return FleetPlan(upright([spread(share, config.species.ages.all) for share in shares]), 1.0)
    catchability = max(greatest(catch.catchability) for catch in fleet.caught.values())
    ceiling = config.max_fishing_mortality / (catchability if catchability > TINY else 1.0)
    effort = yearly(fleet.effort, years)
    chasing = np.isnan(effort)
    effort = np.where(chasing, ceiling, np.minimum(effort, ceiling) if config.fleets else effort)
    return FleetPlan(
        effort=effort[:, None],
        ceiling=ceiling,
        chasing=chasing.astype(np.float64) if chasing.any() and not fleet.open_access else None,
        effort_sd=config.fishing_mortality_sd or None,
        open_access_speed=speed,
    )
