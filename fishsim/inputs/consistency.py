"""The checks that a config's keys, its species and its vessels fit together."""

from typing import TYPE_CHECKING, Any

from fishsim.errors import choices, warn
from fishsim.inputs.fields import Refusal, held, require_cover
from fishsim.inputs.recruitment import SpawnerRecruitment
from fishsim.model.arrays import MONTHS

if TYPE_CHECKING:
    from fishsim.inputs.config import Config


def require_consistent(config: "Config") -> None:
    _check_effort(config)
    _check_fleet(config)
    _check_feedback(config)
    _check_biology(config)
    _check_selectivity(config)
    _check_steps(config)
    for key, value in _yearly_values(config).items():
        if isinstance(value, dict):
            require_cover(key, value, config.years.all, "year")


def _yearly_values(config: "Config") -> dict[str, Any]:
    species = config.species
    values: dict[str, Any] = {f"fleet.{name}": n for name, n in (config.fleet or {}).items()}
    values |= {"fishing_mortality": config.fishing_mortality, "harvest_share": config.harvest_share}
    if species.market:
        values["species.market.price_per_t"] = species.market.price_per_t
    if species.density_dependence and config.density_dependent:
        unit = species.density_dependence.maturity.biomass_unit_t
        values["species.density_dependence.maturity.biomass_unit_t"] = unit
    for name in ("fuel", "ice"):
        if supply := getattr(config.vessels, name, None):
            values[f"vessels.{name}.price_per_t"] = supply.price_per_t
    return values


def _check_effort(config: "Config") -> None:
    keys = ("fleet", "fishing_mortality", "harvest_share")
    given = [key for key in keys if getattr(config, key) is not None]
    if len(given) > 1:
        raise Refusal(
            given[1], f"the stock is already fished by {given[0]}. Set one of them to none."
        )
    ruled = config.ruled_key == "quota"
    if config.chases_quota and not ruled and None in held(config.quota, config.years.all):
        raise Refusal(
            (),
            "nothing says how hard to fish. Give fleet, fishing_mortality, harvest_share, "
            "a rule, or a quota for every year.",
        )
    shares = config.harvest_share
    for share in shares.values() if isinstance(shares, dict) else [shares]:
        require_cover("harvest_share", share, config.species.ages.all, "age")
    if config.fishing_mortality_sd and config.fishing_mortality is None:
        raise Refusal("fishing_mortality_sd", "needs a fishing_mortality to fluctuate about.")
    if config.harvest_share is not None and config.conventions.unlanded_deaths:
        raise Refusal("conventions.unlanded_deaths", "does not apply to harvest_share.")


def _check_fleet(config: "Config") -> None:
    if config.fleet is None:
        return
    if config.vessels is None:
        raise Refusal("vessels", "missing; a fleet needs a vessel file.")
    if config.species.availability is None:
        raise Refusal("species.availability", "missing; a fleet needs it to find the fish.")
    if config.species.costs.per_fishing_mortality:
        warn("species.costs.per_fishing_mortality is not charged: a fleet has no F.")
    for name in config.fleet:
        if name not in config.vessels.categories:
            known = choices(name, config.vessels.categories)
            raise Refusal(("fleet", name), f"unknown vessel category. {known}")


def _check_feedback(config: "Config") -> None:
    rule = config.rule
    steers_effort = rule is not None and rule.sets != "quota"
    if rule and steers_effort and rule.sets != config.effort_key:
        raise Refusal(
            "rule.sets", f"found '{rule.sets}', but the stock is fished by {config.effort_key}."
        )
    if rule and rule.sets == "fleet" and config.fleet:
        unnamed = rule.category is None and len(config.fleet) == 1
        if not unnamed and rule.category not in config.fleet:
            known = choices(rule.category, config.fleet)
            raise Refusal("rule.category", f"expected a category of the fleet. {known}")
    if rule and rule.category is not None and rule.sets != "fleet":
        raise Refusal("rule.category", "applies only to a rule that sets the fleet.")
    plan = (_yearly_values(config) | {"quota": config.quota}).get(config.ruled_key or "")
    if config.ruled_key and isinstance(plan, dict) and len(plan) > 1:
        raise Refusal(
            config.ruled_key, "the rule sets this each year, so it takes no plan by year."
        )
    if config.fishing_mortality_sd and (steers_effort or config.open_access):
        raise Refusal("fishing_mortality_sd", "does not apply when feedback sets F.")
    if not config.open_access:
        return
    if steers_effort:
        raise Refusal("open_access", "the rule already sets effort. A quota rule can be added.")
    if config.fleet is None and config.fishing_mortality is None:
        raise Refusal("open_access", "needs a fleet or a fishing_mortality to start from.")
    if config.species.market is None:
        raise Refusal("open_access", "needs species.market, because effort follows profit.")


def _check_biology(config: "Config") -> None:
    species, named = config.species, config.recruitment
    if named is None and len(species.recruitment) > 1:
        raise Refusal("recruitment", f"missing. {choices('', species.recruitment)}")
    if config.hypothesis_name not in species.recruitment:
        known = choices(named, species.recruitment)
        raise Refusal("recruitment", f"the species has no hypothesis '{named}'. {known}")
    if species.initial_stock and isinstance(config.hypothesis, SpawnerRecruitment):
        raise Refusal(
            "species.initial_stock",
            "needs a recruitment that does not depend on spawners. "
            "Give initial_numbers_millions instead.",
        )
    if config.density_dependent and species.density_dependence is None:
        raise Refusal("density_dependent", "the species has no density_dependence block.")


def _check_selectivity(config: "Config") -> None:
    meshes = config.species.first_age_by_mesh_mm
    if config.mesh_mm is not None:
        if config.first_fishing_age is not None:
            raise Refusal("mesh_mm", "give mesh_mm or first_fishing_age, not both.")
        if not meshes:
            raise Refusal("mesh_mm", "the species has no first_age_by_mesh_mm table.")
        if config.mesh_mm < min(meshes):
            raise Refusal(
                "mesh_mm",
                f"found {config.mesh_mm:g}; the species' table starts at {min(meshes)}.",
            )
    first_age = config.first_exploited_age
    if first_age is not None and first_age > config.species.ages.last:
        config.species.require_age("first_fishing_age", first_age)
    shares = config.effort_key != "fishing_mortality"
    if shares and first_age is None and config.species.own_selectivity().max() > 1:
        raise Refusal("species.selectivity", f"expected at most 1 with {config.effort_key}.")


def _check_steps(config: "Config") -> None:
    if config.fleet and config.steps != MONTHS:
        raise Refusal("steps_per_year", f"found {config.steps}; a fleet fishes in 12 steps.")
    if config.harvest_share is not None and config.steps != 1:
        raise Refusal("steps_per_year", f"found {config.steps}; harvest_share takes 1.")
    if config.species.recruitment_months and config.steps != MONTHS:
        raise Refusal("species.recruitment_months", "needs steps_per_year: 12.")
    if config.growth_through_year and config.steps == 1:
        raise Refusal("growth_through_year", "needs steps_per_year: 4 or 12.")
    if config.zones:
        if config.effort_key != "fishing_mortality" or config.steps == 1:
            raise Refusal("zones", "needs fishing by F, with steps_per_year: 4 or 12.")
        config.zones.require_fit(config.species.ages.all, config.years.all)
