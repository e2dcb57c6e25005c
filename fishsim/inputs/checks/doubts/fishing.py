"""Doubts about quotas, rules and fleets."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from fishsim.files.yaml_text import KeyPath
from fishsim.inputs.at_age import greatest
from fishsim.inputs.checks.doubts.doubt import Doubt, idle, idle_if_set
from fishsim.inputs.config import Config
from fishsim.inputs.fields import held, spread
from fishsim.inputs.fleets import CatchEntry, FleetEntry, StockEntry
from fishsim.inputs.management import Rule
from fishsim.model.arrays import Mask


def about_management(key: KeyPath, name: str, stock: StockEntry, config: Config) -> Iterator[Doubt]:
    rule, rule_key = (stock.rule, (*key, "rule")) if stock.rule else (config.rule, ("rule",))
    if not stock.has_quota and all(name != limited for _, limited in config.limited_catches):
        for option in ("quota_counts", "quota_seasons"):
            yield idle_if_set((*key, option), "there is no quota")
    if rule:
        yield from _about_rule(key, rule_key, rule, stock, config)


def _about_rule(
    key: KeyPath, rule_key: KeyPath, rule: Rule, stock: StockEntry, config: Config
) -> Iterator[Doubt]:
    sets_f = config.steers_effort and rule.sets == "fishing_mortality"
    if sets_f and (rule.maximum or 0) > config.max_fishing_mortality:
        yield Doubt(
            (*rule_key, "maximum"),
            f"is cut to max_fishing_mortality, {config.max_fishing_mortality:g}.",
        )
    for name in ("implementation_error_ar", "implementation_bias_correction"):
        if (
            not rule.implementation_error_sd
            and getattr(rule, name) != type(rule).model_fields[name].default
        ):
            yield idle((*rule_key, name), "there is no implementation_error_sd")
    spawning = stock.species.spawning
    fished_first = spawning.timing == "year-mean" or greatest(spawning.fishing_mortality_before)
    if (
        rule.indicator == "ssb"
        and fished_first
        and "fishing_mortality" not in (rule.sets, rule.gives)
    ):
        yield Doubt(
            (*rule_key, "indicator"),
            "reads the spawners as if none were caught before spawning, since the rule names no F.",
        )
    if (rule.from_year or 0) > config.years.last:
        yield idle(rule_key, f"it starts after the run's last year, {config.years.last}")
    plan: Any
    if rule.sets == "quota":
        planned, plan = (*key, "quota"), stock.quota
    elif config.steers_effort:
        planned = tuple((config.ruled_key or "").split("."))
        plan = config.fleet[str(planned[-1])] if config.fleet else config.fishing_mortality
    else:
        planned, plan = (*key, "target_fishing_mortality"), stock.target_fishing_mortality
    first = max(rule.from_year or 0, config.years.first)
    if first == config.years.first and rule.max_change is None and plan is not None:
        yield idle_if_set(planned, "the rule sets it in every year")
    if isinstance(plan, dict) and any(plan[year] is not None for year in plan if year > first):
        yield Doubt(planned, f"has no effect after {first}, because the rule sets it.")


def about_sharing(name: str, stock: StockEntry, config: Config) -> Iterator[Doubt]:
    years, catches = config.years.all, config.catches_of(name)
    if not catches:
        yield Doubt(("stocks", name), "is in no fleet's catches, so it goes unfished.")
    outright = [fleet for fleet, catch in catches.items() if catch.quota_share is None]
    if len(catches) < 2 or not outright or stock.quota is None:
        return
    quota, allowed = spread(stock.quota, years), np.zeros(len(years))
    for catch in catches.values():  # none is NaN here
        shared = quota * spread(catch.quota_share, years)
        allowed += np.nan_to_num(np.fmin(spread(catch.allowance_t, years), shared), nan=np.inf)
    if (over := allowed > quota * (1 + 1e-6)).any():
        yield Doubt(
            ("fleets", outright[0], "catches", name, "allowance_t"),
            f"is not bound by the quota of {name}, which the fleets' allowances exceed in "
            f"{years[over.argmax()]}. Add a quota_share.",
        )


def about_fleet(key: KeyPath, fleet: FleetEntry, config: Config) -> Iterator[Doubt]:
    years, stocks = config.years.all, config.all_stocks
    watched = [
        name
        for name, catch in fleet.caught.items()
        if fleet.watches(name) and (stocks[name].has_quota or catch.allowance_t is not None)
    ]
    if fleet.open_access:
        yield from _about_open_access(key, fleet, years, bool(watched))
    elif config.effort_key == "fishing_mortality":
        yield from _about_chasing(key, fleet, watched, config)
    if not key:
        return
    if fleet.stops_at in stocks and not watched:
        yield idle((*key, "stops_at"), f"{fleet.stops_at} has no quota, so the fleet never stops")
    catchability = max(greatest(catch.catchability) for catch in fleet.caught.values())
    if (most := greatest(fleet.effort) * catchability) > config.max_fishing_mortality:
        yield Doubt(
            (*key, "effort"),
            f"means an F of up to {most:g}, and is cut to fit max_fishing_mortality, "
            f"{config.max_fishing_mortality:g}. Catchability is F per unit of effort.",
        )
    if fleet.exempt and not fleet.weighs_all_quotas:
        yield idle_if_set((*key, "exempt"), f"the fleet stops at {fleet.stops_at}")
    for name, catch in fleet.caught.items():
        if catch.quota_share is not None and not stocks[name].has_quota:
            yield idle_if_set((*key, "catches", name, "quota_share"), f"{name} has no quota")
        if catch.selectivity is not None and None not in held(catch.first_fishing_age, years):
            yield idle((*key, "catches", name, "selectivity"), "first_fishing_age replaces it")


def _effort_key(key: KeyPath) -> KeyPath:
    return (*key, "effort") if key else ("fishing_mortality",)


def _about_open_access(
    key: KeyPath, fleet: FleetEntry, years: range, has_quota: bool
) -> Iterator[Doubt]:
    block = (*key, "vessels" if key else "fleet")
    plans: dict[KeyPath, Any] = {
        (*block, name): plan for name, plan in (fleet.vessels or {}).items()
    }
    for path, plan in (plans or {_effort_key(key): fleet.effort}).items():
        first, *later = held(plan, years)
        if any(entry != first for entry in later):
            yield Doubt(path, f"has no effect after {years[0]}: open_access sets the effort.")
        elif first == 0:
            yield Doubt(path, "is 0, and stays so: open_access changes effort by a share of it.")
    if has_quota and not fleet.vessels:
        yield Doubt(
            (*key, "open_access"),
            "cannot dissipate the rent while a quota binds, since only the effort that is "
            "used costs anything. For the cost of idle capacity, fish with vessels.",
        )


def _about_chasing(
    key: KeyPath, fleet: FleetEntry, watched: list[str], config: Config
) -> Iterator[Doubt]:
    """In a year without an effort, a fleet has all that it is allowed to use."""
    years = config.years.all
    if config.rule and config.steers_effort:
        years = range(years.start, min(years.stop, config.rule.from_year or 0))
    chasing = np.isnan(spread(fleet.effort, years))
    unlimited = chasing.copy()
    for name in watched:
        unlimited &= ~_has_limit(config.all_stocks[name], fleet.caught[name], years)
    ceiling = f"max_fishing_mortality ({config.max_fishing_mortality:g})"
    if unlimited.any():
        yield Doubt(
            _effort_key(key),
            f"is none and no quota stops the fleet in {years[unlimited.argmax()]}, so it fishes "
            f"at {ceiling}.",
        )
    elif chasing.any() and config.races:
        stops_in_time = config.conventions.quota_stop == "at-quota"
        overrun = "" if stops_in_time else " and the catch beyond the quota"
        yield Doubt(
            _effort_key(key),
            f"is none and the pace is a race, so {ceiling} decides the length of the season"
            f"{overrun}. Give the effort that the fleet has, or set pace to even.",
        )


def _has_limit(stock: StockEntry, catch: CatchEntry, years: range) -> Mask:
    """By year."""
    plans = (stock.quota, stock.target_fishing_mortality, catch.allowance_t)
    given = np.any([~np.isnan(spread(plan, years)) for plan in plans], axis=0)
    ruled_from = (stock.rule.from_year or 0) if stock.rule else years.stop
    limited: Mask = given | (np.array(years) >= ruled_from)
    return limited
