"""A checked config as the arrays that the engine runs."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np

from fishsim import limits
from fishsim.inputs.config import Config
from fishsim.inputs.economics import EACH_MONTH
from fishsim.inputs.fields import held, spread
from fishsim.inputs.growth import GRAMS_PER_KG
from fishsim.inputs.management import rule_parameters
from fishsim.inputs.vessels import Category, price_index
from fishsim.model.accounts import VesselCosts, annuity, discount_factors
from fishsim.model.arrays import MONTHS, Array, upright
from fishsim.model.baranov import Baranov
from fishsim.model.catch import Gear
from fishsim.model.driver import Fishery
from fishsim.model.fleet import Fleet, scarcity_level
from fishsim.model.growth import CrowdedGrowth, TabulatedGrowth, Weights
from fishsim.model.market import FixedPrice, Market
from fishsim.model.policy import Policy, Rule
from fishsim.model.pulse import Pulse
from fishsim.model.recruit import Lognormal, Recruitment
from fishsim.model.selectivity import knife_edge
from fishsim.model.stock import AgeGroups, Spawning, Stock

# Keys that change a config's Policy, or only its reports, and never its Fishery.
_POLICY_KEYS = {
    "title",
    "fleet",
    "fishing_mortality",
    "harvest_share",
    "quota",
    "fishing_mortality_sd",
    "max_fishing_mortality",
    "rule",
    "open_access",
    "discount_rate",
}


def fishery_identities(configs: Sequence[Config]) -> list[Hashable]:
    """Equal for configs that differ in policy alone, and so can run as one batch."""
    files = {id(part): part for config in configs for part in (config.species, config.vessels)}
    texts = {key: part and part.model_dump_json() for key, part in files.items()}
    return [
        (
            config.model_dump_json(exclude=_POLICY_KEYS | {"species", "vessels"}),
            *(texts[id(config.species)], texts[id(config.vessels)]),
            *(config.effort_key, config.chases_quota, *(config.fleet or ())),
        )
        for config in configs
    ]


def build_fishery(config: Config) -> Fishery:
    species, years = config.species, config.years.all
    selectivity = build_selectivity(config)
    recruitment = _recruitment(config)
    stock = _stock(config, selectivity, recruitment)
    if species.market:
        formula_1977 = config.conventions.consumer_surplus == "formula-1977"
        market = species.market.build(years, stock.ages, formula_1977)
    else:
        market = Market(FixedPrice(np.zeros(len(years))), None)
    return Fishery(
        years=years,
        steps=config.steps,
        stock=stock,
        recruitment=recruitment,
        gear=_gear(config, stock, selectivity),
        market=market,
        costs=species.costs.build(_vessel_costs(config)),
        categories=tuple(config.fleet or ()),
        zones=config.zones.names if config.zones else (),
    )


def build_selectivity(config: Config) -> Array:
    if (first_age := config.first_exploited_age) is None:
        return config.species.own_selectivity()
    return knife_edge(np.array(config.species.ages.all), first_age)


def _years_and_next(config: Config) -> range:
    """The final biomass counts the recruits of the year after the last."""
    return range(config.years.first, config.years.last + 2)


def _recruitment(config: Config) -> Recruitment:
    recruitment = config.hypothesis.build(_years_and_next(config))
    noise = recruitment.noise
    at_mean = config.deterministic_recruitment == "mean"
    return replace(
        recruitment,
        steady_factor=noise.mean if at_mean and isinstance(noise, Lognormal) else 1.0,
        incoming=config.species.incoming_recruits_millions,
    )


def _stock(config: Config, selectivity: Array, recruitment: Recruitment) -> Stock:
    species, ages = config.species, config.species.ages.all
    mortality = spread(species.natural_mortality, ages)
    traits = [mortality, selectivity]
    if species.recruitment_months:
        traits.append(knife_edge(np.array(ages), ages[1]))
    if config.zones or config.harvest_share is not None:
        traits.append(np.array(ages))
    groups = AgeGroups.sharing(np.column_stack(traits))
    arrivals = None
    if months := species.recruitment_months:
        arrivals = np.zeros((MONTHS, len(groups.spans), 1))
        arrivals[0] = 1.0
        arrivals[:, 0, 0] = [months.get(month, 0) / sum(months.values()) for month in EACH_MONTH]
    before = (
        spread(share, ages)
        for share in (
            species.spawning.natural_mortality_before,
            species.spawning.fishing_mortality_before,
        )
    )
    return Stock(
        ages=ages,
        plus_group=species.ages.plus_group,
        groups=groups,
        initial_numbers=upright(_initial_numbers(config, mortality, selectivity, recruitment)),
        natural_mortality=upright(mortality),
        growth=_growth(config),
        grows_through_year=config.growth_through_year,
        landed_fraction=upright(spread(species.landed_fraction, ages)),
        spawning=Spawning(
            species.spawning.timing == "year-mean",
            *(upright(share) if share.any() else None for share in before),
        ),
        arrivals=arrivals,
    )


def _initial_numbers(
    config: Config, mortality: Array, selectivity: Array, recruitment: Recruitment
) -> Array:
    species, ages = config.species, config.species.ages.all
    if (start := species.initial_stock) is None:
        return spread(species.initial_numbers_millions, ages)
    numbers = np.repeat(recruitment.curve(0, np.ones(1)), len(ages))
    if start.shape == "equilibrium":
        if start.logistic_selectivity:
            selectivity = start.logistic_selectivity.at(ages)
        survival = np.exp(-mortality) * np.maximum(0.0, 1 - start.harvest_share * selectivity)
        numbers[1:] *= np.cumprod(survival[:-1])
        if species.ages.plus_group and survival[-1] < 1:
            numbers[-1] /= 1 - survival[-1]
    if start.oldest_age is not None:
        numbers[np.array(ages) > start.oldest_age] = 0.0
    return numbers


def _growth(config: Config) -> TabulatedGrowth | CrowdedGrowth:
    species, ages = config.species, config.species.ages.all
    if config.density_dependent and species.density_dependence:
        return species.density_dependence.build(ages, _years_and_next(config))
    stock = catch = species.stock_weight_kg()
    if species.catch_weight_kg is not None:
        catch = spread(species.catch_weight_kg, ages)
    weights = Weights(upright(stock * GRAMS_PER_KG), upright(catch * GRAMS_PER_KG))
    # Fish of age 0 are this year's young, so they cannot be among their own parents.
    return TabulatedGrowth(weights, upright(spread(species.maturity, ages) * (np.array(ages) > 0)))


def _categories(config: Config) -> list[Category]:
    return (
        [config.vessels.categories[name] for name in config.fleet or ()] if config.vessels else []
    )


def _gear(config: Config, stock: Stock, selectivity: Array) -> Gear:
    conventions, steps = config.conventions, config.steps
    by_group = stock.groups.pick(upright(selectivity))
    step_mortality = stock.groups.pick(stock.natural_mortality) / steps
    season = 1 + spread(config.species.seasonal_catchability, EACH_MONTH)
    if config.effort_key == "harvest_share":
        last_year = len(config.years.all) - 1 if conventions.last_harvest_before_deaths else None
        return Pulse(by_group, np.exp(-step_mortality), last_year)
    if config.effort_key == "fishing_mortality":
        zones = config.zones
        return Baranov(
            selectivity=by_group,
            step_mortality=step_mortality,
            step_share=season.reshape(steps, -1).sum(axis=1) / MONTHS,
            unlanded_deaths=conventions.unlanded_deaths,
            zones=zones.build(stock.ages, config.years.all, steps, selectivity) if zones else None,
            chases_quota=config.chases_quota,
        )
    grounds, vessels = config.species.availability, _categories(config)
    assert grounds is not None
    days = np.outer(season, [vessel.days_fished / MONTHS for vessel in vessels])
    daily_catch = [vessel.catch_variation * vessel.max_catch_per_day_t for vessel in vessels]
    daily_share = [
        grounds.concentration * vessel.area_swept_per_day_km2 / grounds.area_km2
        for vessel in vessels
    ]
    return Fleet(
        *scarcity_level(upright(days * daily_catch), upright(days * daily_share)),
        selectivity=None if (by_group == 1).all() else by_group,
        monthly_survival=np.exp(-step_mortality),
        unlanded_deaths=conventions.unlanded_deaths,
        finishes_month=conventions.quota_stop == "end-of-month",
    )


def _vessel_costs(config: Config) -> VesselCosts | None:
    vessels, years = _categories(config), config.years.all
    if not vessels or config.vessels is None:
        return None
    fuel = np.outer(price_index(config.vessels.fuel, years), [v.fuel_per_year for v in vessels])
    ice = np.outer(price_index(config.vessels.ice, years), [v.ice_per_year for v in vessels])
    return VesselCosts(
        price=upright([vessel.price for vessel in vessels]),
        life=upright([vessel.life_years for vessel in vessels]),
        standing=upright([vessel.standing_cost for vessel in vessels]),
        running=upright(fuel + ice),
    )


def build_policy(config: Config) -> Policy:
    years = config.years.all
    delay = np.arange(len(years), dtype=np.float64) + config.conventions.discount_first_year
    access, vessels = config.open_access, _vessel_costs(config)
    return Policy(
        effort=upright(_planned_effort(config)),
        quota=None if config.quota is None else _quota(config),
        discount=upright(discount_factors(config.discount_rate, delay)),
        ceiling=upright(limits.VESSELS if config.fleet else config.max_fishing_mortality),
        capital_cost=vessels.price * annuity(config.discount_rate, vessels.life)
        if vessels
        else None,
        effort_sd=upright(config.fishing_mortality_sd) if config.fishing_mortality_sd else None,
        rule=_rule(config),
        open_access_speed=upright(access.speed) if access else None,
    )


def _quota(config: Config) -> Array:
    tonnes = spread(config.quota, config.years.all)
    return upright(np.where(np.isnan(tonnes), np.inf, tonnes))


def _planned_effort(config: Config) -> Array:
    """Shaped (year, category), where F has one category and harvest shares one for each age."""
    years = config.years.all
    if config.fleet:
        return np.column_stack([spread(vessels, years) for vessels in config.fleet.values()])
    if config.harvest_share is not None:
        ages = config.species.ages.all
        return np.array([spread(share, ages) for share in held(config.harvest_share, years)])
    mortality = config.fishing_mortality
    if mortality is None:
        mortality = config.max_fishing_mortality if config.chases_quota else 0.0
    return spread(mortality, years)[:, None]


def _rule(config: Config) -> Rule | None:
    if (rule := config.rule) is None:
        return None
    category = list(config.fleet).index(rule.category) if config.fleet and rule.category else 0
    return Rule(
        shape=rule.shape,
        parameters={name: upright(getattr(rule, name)) for name in rule_parameters(rule.shape)},
        category=None if rule.sets == "quota" else category,
        reads_mature=rule.indicator == "mature_biomass",
        lag=rule.lag_years,
        observation_sd=upright(rule.observation_error_sd),
        implementation_sd=upright(rule.implementation_error_sd),
        max_change=None if rule.max_change is None else upright(rule.max_change),
        whole_vessels=rule.whole_vessels and rule.sets == "fleet",
    )
