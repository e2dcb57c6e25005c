"""Input that runs, but not as its writer may think: idle keys, and results that would mislead."""

from collections.abc import Iterator
from itertools import starmap
from typing import Any, NamedTuple

import numpy as np

from fishsim.inputs.at_age import Key, Uncertain, greatest, typical
from fishsim.inputs.checks.life_history import odd_gear, odd_sizes, odd_start
from fishsim.inputs.checks.stocks import stock_keys
from fishsim.inputs.config import Config
from fishsim.inputs.fields import held, spread
from fishsim.inputs.fleets import FleetEntry, StockEntry
from fishsim.inputs.recruitment import Hypothesis, LognormalNoise, MixedRecruitment


class Doubt(NamedTuple):
    key: Key
    problem: str
    # A file may well hold this key for other configs' sake, so only setting it is a slip.
    only_if_set: bool = False


def _idle(key: Key, reason: str, only_if_set: bool = False) -> Doubt:
    return Doubt(key, f"has no effect, because {reason}.", only_if_set)


def doubts(config: Config) -> Iterator[Doubt]:
    yield from _about_run(config)
    for key, stock in stock_keys(config):
        yield from _about_gear(key, stock, config)
        yield from _about_biology(key, stock, config)
        yield from _about_management(key, stock, config)
    for name, stock in config.all_stocks.items() if config.fleets else ():
        yield from _about_sharing(name, stock, config)
        name = str(key[-1]) if key else next(iter(config.all_stocks))
        for path, problem in (*odd_sizes(stock.species), *odd_start(name, stock, config)):
            yield Doubt((*key, "species", *path), problem)
    yield from starmap(Doubt, odd_gear(config))
    for name, fleet in config.all_fleets.items():
        yield from _about_fleet(("fleets", name) if config.fleets else (), fleet, config)


def undrawn(config: Config) -> Iterator[Doubt]:
    """The errors that a run without replicates leaves out."""
    reason = "the run has no replicates. Add --replicates"
    if config.fishing_mortality_sd:
        yield _idle(("fishing_mortality_sd",), reason)
    for key, stock in stock_keys(config):
        for name in ("observation_error_sd", "implementation_error_sd"):
            if getattr(stock.rule or config.rule, name, 0):
                yield _idle((*key, "rule", name) if stock.rule else ("rule", name), reason)
        for name, used in stock.hypotheses.items():
            if getattr(used, "noise", None) and config.deterministic_recruitment == "curve":
                yield _idle((*key, "species", "recruitment", name, "noise"), reason, True)
        for path, value in stock.species.values_at_age.items():
            if isinstance(value, Uncertain) and value.cv is not None:
                yield _idle((*key, "species", *path, "cv"), reason, only_if_set=True)


def _changes(plan: Any, years: range) -> bool:
    entries = held(plan, years)
    return any(entry != entries[0] for entry in entries)


def _about_run(config: Config) -> Iterator[Doubt]:
    stocks, conventions = config.all_stocks.values(), config.conventions
    categories = {name for fleet in config.all_fleets.values() for name in fleet.vessels or ()}
    if not categories:
        yield _idle(("vessels",), "no fleet has vessels", only_if_set=True)
    for name in config.vessels.categories if categories and config.vessels else ():
        if name not in categories:
            yield _idle(("vessels", "categories", name), "no fleet has such vessels", True)
    if config.pace == "race" and config.steps == 1:
        yield _idle(("pace",), "the year has one step. Set steps_per_year")
    if config.has_vessels and config.pace == "even":
        yield _idle(("pace",), "vessels always race", only_if_set=True)
    if not (config.has_vessels or config.pace == "race") and conventions.quota_stop != "at-quota":
        yield _idle(("conventions", "quota_stop"), "the pace is even", only_if_set=True)
    if not any(stock.species.market and stock.species.market.demand for stock in stocks):
        yield _idle(("conventions", "consumer_surplus"), "there is no demand curve", True)
    if config.harvest_share is None and conventions.last_harvest_before_deaths:
        yield _idle(
            ("conventions", "last_harvest_before_deaths"), "there is no harvest_share", True
        )
    noises = [getattr(used, "noise", None) for s in stocks for used in s.hypotheses.values()]
    biased = any(
        isinstance(noise, LognormalNoise) and not noise.bias_correction for noise in noises
    )
    if config.deterministic_recruitment == "mean" and not biased:
        yield _idle(("deterministic_recruitment",), "no lognormal noise has a mean off its curve")
    if (zones := config.zones) and zones.rule != "ramp":
        for name in ("coastal_below_t", "oceanic_above_t")[: 1 + (zones.rule == "average")]:
            yield _idle(("zones", name), f"the zones' rule is {zones.rule}", only_if_set=True)


def _about_gear(key: Key, stock: StockEntry, config: Config) -> Iterator[Doubt]:
    species, years, inside = stock.species, config.years.all, (*key, "species")
    if None not in held(config.first_age_of(species), years):
        cause = "mesh_mm" if config.mesh_mm else "first_fishing_age"
        for name in ("selectivity", "logistic_selectivity"):
            if getattr(species, name) is not None:
                yield _idle((*inside, name), f"{cause} replaces it")
    if config.mesh_mm is None:
        yield _idle((*inside, "first_age_by_mesh_mm"), "there is no mesh_mm", only_if_set=True)
    if not config.has_vessels:
        yield _idle((*inside, "availability"), "no fleet has vessels", only_if_set=True)
    if config.effort_key != "fishing_mortality" and species.costs.per_fishing_mortality:
        way = "a fleet" if config.has_vessels else "harvest_share"
        yield Doubt((*inside, "costs", "per_fishing_mortality"), f"is not charged: {way} has no F.")
    if config.harvest_share is not None and species.seasonal_catchability:
        yield _idle(
            (*inside, "seasonal_catchability"), "harvest_share takes a year's catch at once"
        )
    if config.fleets:
        return
    if species.landed_fraction == 1:
        yield _idle((*inside, "discard_weight_kg"), "nothing is discarded", only_if_set=True)
    for name in ("catch_weight_kg", "landed_fraction"):
        value = getattr(species, name)
        if value is not None and greatest(value) == 0:
            yield Doubt((*inside, name), "is zero at every age, so nothing can be landed.")
    if species.catch_weight_kg is not None and not config.density_dependent:
        yield from _weightless(inside, stock, config)


def _weightless(inside: Key, stock: StockEntry, config: Config) -> Iterator[Doubt]:
    species, year = stock.species, config.years.first
    ages, first_age = species.ages.all, held(config.first_age_of(species), [year])[0]
    selected = typical(species.own_selectivity, ages, year)
    weights = typical(species.catch_weight_kg, ages, year)
    alive = typical(species.stock_weight, ages, year) > 0
    zero = [
        age
        for age, share, weight, weighs in zip(ages, selected, weights, alive, strict=True)
        if weight == 0 and weighs and (age >= first_age if type(first_age) is int else share >= 0.1)
    ]
    if zero and weights.any():
        listed = ", ".join(map(str, zero))
        yield Doubt(
            (*inside, "catch_weight_kg"),
            f"is zero at the fished ages {listed}, whose catch dies but lands nothing.",
        )


def _about_biology(key: Key, stock: StockEntry, config: Config) -> Iterator[Doubt]:
    species, inside = stock.species, (*key, "species")
    if config.density_dependent and species.density_dependence:
        for name in (
            "weight_kg",
            "length_weight",
            "von_bertalanffy",
            "catch_weight_kg",
            "maturity",
        ):
            yield _idle((*inside, name), "density_dependence replaces it", only_if_set=True)
    else:
        yield _idle((*inside, "density_dependence"), "density_dependent is false", True)
    for name, hypothesis in species.recruitment.items():
        # habitat values a nursery whichever hypothesis the run takes.
        if name not in stock.hypotheses and hypothesis.curve != "nursery":
            reason = f"the run takes the hypothesis {stock.hypothesis_name}"
            yield _idle((*inside, "recruitment", name), reason, only_if_set=True)
    start = species.initial_stock
    if start and start.shape == "flat" and start.harvest_share:
        yield _idle((*inside, "initial_stock", "harvest_share"), "the shape is flat")
    needed = config.years.first + (0 if start else 1 + len(species.incoming_recruits_millions))
    for name, used in stock.hypotheses.items():
        yield from _about_hypothesis((*inside, "recruitment", name), used, needed)


def _about_hypothesis(key: Key, hypothesis: Hypothesis, first_entry: int) -> Iterator[Doubt]:
    by_year: dict[Key, Any] = {
        (name,): value for name, value in hypothesis if name.startswith("recruits_")
    }
    if isinstance(hypothesis, MixedRecruitment):
        by_year |= {("probabilities", name): p for name, p in hypothesis.probabilities.items()}
    for path, value in by_year.items():
        if isinstance(value, dict) and min(value) > first_entry:
            yield Doubt(
                (*key, *path),
                f"starts in {min(value)}, so its first value is also taken from {first_entry} on. "
                f"Give a value for {first_entry}.",
            )
    noise = getattr(hypothesis, "noise", None)
    if isinstance(noise, LognormalNoise) and noise.first_deviation and not noise.ar:
        yield _idle((*key, "noise", "first_deviation"), "there is no ar to carry it on")


def _about_management(key: Key, stock: StockEntry, config: Config) -> Iterator[Doubt]:
    rule, rule_key = (stock.rule, (*key, "rule")) if stock.rule else (config.rule, ("rule",))
    if not stock.has_quota and config.fleets is None:
        for name in ("quota_counts", "quota_seasons"):
            yield _idle((*key, name), "there is no quota", only_if_set=True)
    if rule is None:
        return
    for name in ("implementation_error_ar", "implementation_bias_correction"):
        if (
            not rule.implementation_error_sd
            and getattr(rule, name) != type(rule).model_fields[name].default
        ):
            yield _idle((*rule_key, name), "there is no implementation_error_sd")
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
        yield _idle(rule_key, f"it starts after the run's last year, {config.years.last}")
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
        yield _idle(planned, "the rule sets it in every year", only_if_set=True)
    if any(entry is not None for year, entry in _entries(plan) if year > first):
        yield Doubt(planned, f"has no effect after {first}, because the rule sets it.")


def _entries(plan: Any) -> list[tuple[int, Any]]:
    return list(plan.items()) if isinstance(plan, dict) else []


def _about_sharing(name: str, stock: StockEntry, config: Config) -> Iterator[Doubt]:
    years, fleets = config.years.all, config.all_fleets
    catches = {key: fleet.caught[name] for key, fleet in fleets.items() if name in fleet.caught}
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


def _about_fleet(key: Key, fleet: FleetEntry, config: Config) -> Iterator[Doubt]:
    years, stocks = config.years.all, config.all_stocks
    limited = [
        n for n, c in fleet.caught.items() if stocks[n].has_quota or c.allowance_t is not None
    ]
    plans: dict[Key, Any] = {(*key, "effort") if key else ("fishing_mortality",): fleet.effort}
    plans |= {(*key, "vessels" if key else "fleet", n): p for n, p in (fleet.vessels or {}).items()}
    if fleet.open_access:
        for path, plan in plans.items():
            if _changes(plan, years):
                yield Doubt(path, f"has no effect after {years[0]}: open_access sets the effort.")
        if limited and not fleet.vessels and fleet.stops_at != "never":
            yield Doubt(
                (*key, "open_access"),
                "cannot dissipate the rent while a quota binds, since only the effort that is "
                "used costs anything. For the cost of idle capacity, fish with vessels.",
            )
    if not key:
        return
    if fleet.stops_at.endswith("-quota"):
        watched = [name for name in limited if name not in fleet.exempt]
    else:
        watched = [name for name in limited if name == fleet.stops_at]
    if fleet.stops_at in stocks and not watched:
        yield _idle((*key, "stops_at"), f"{fleet.stops_at} has no quota, so the fleet never stops")
    catchability = max(greatest(catch.catchability) for catch in fleet.caught.values())
    if (most := greatest(fleet.effort) * catchability) > config.max_fishing_mortality:
        yield Doubt(
            (*key, "effort"),
            f"means an F of up to {most:g}, and is cut to fit max_fishing_mortality, "
            f"{config.max_fishing_mortality:g}. Catchability is F per unit of effort.",
        )
    if not watched and not fleet.vessels and None in held(fleet.effort, years):
        yield Doubt(
            (*key, "effort"),
            "is none and no quota stops the fleet, so it fishes at max_fishing_mortality.",
        )
    if fleet.exempt and not fleet.stops_at.endswith("-quota"):
        yield _idle((*key, "exempt"), f"the fleet stops at {fleet.stops_at}", only_if_set=True)
    for name, catch in fleet.caught.items():
        if catch.quota_share is not None and not stocks[name].has_quota:
            yield _idle((*key, "catches", name, "quota_share"), f"{name} has no quota", True)
        if catch.selectivity is not None and None not in held(catch.first_fishing_age, years):
            yield _idle((*key, "catches", name, "selectivity"), "first_fishing_age replaces it")
