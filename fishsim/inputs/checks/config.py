"""The checks that a config's keys, its species and its vessels fit together."""

from typing import TYPE_CHECKING

from fishsim.errors import choices
from fishsim.inputs.checks.fleets import check_fleets
from fishsim.inputs.checks.stocks import check_stocks
from fishsim.inputs.faults import Refusal, refuse, separately
from fishsim.inputs.fields import held, require_cover
from fishsim.model.arrays import MONTHS

if TYPE_CHECKING:
    from fishsim.inputs.config import Config

_EFFORT_KEYS = ("fleets", "fleet", "fishing_mortality", "harvest_share")


def require_consistent(config: "Config") -> None:
    _check_form(config)
    _check_effort(config)
    _check_rule(config)
    _check_steps(config)
    check_stocks(config)
    check_fleets(config)


def _changed(config: "Config", *keys: str) -> list[str]:
    """Those of these keys that are neither none nor at their defaults."""
    fields = type(config).model_fields
    return [key for key in keys if getattr(config, key) not in (None, fields[key].default)]


@separately()
def _check_form(config: "Config") -> None:
    if config.sole_species is None and config.stocks is None:
        refuse("species", "missing; this key is required, unless there are stocks.")
    if config.sole_species and config.stocks:
        refuse("stocks", "give species or stocks; set the other to none.")
    if config.stocks:
        for key in _changed(
            config, "recruitment", "quota", "quota_counts", "quota_seasons", "landing_fee_per_t"
        ):
            refuse(key, f"each of the stocks has its own: write stocks.NAME.{key}.")
        if config.rule and (len(config.stocks) > 1 or not config.steers_effort):
            refuse("rule", "each of the stocks has its own: write stocks.NAME.rule.")
        for name, stock in config.stocks.items():
            if stock.thresholds.profit is not None and len(config.stocks) > 1:
                problem = "the stocks share their costs: write thresholds.profit."
                refuse(("stocks", name, "thresholds", "profit"), problem)
    if config.is_general and config.category_selectivity:
        refuse("category_selectivity", "write it under fleets.NAME.catches.STOCK.")
    if config.fleets:
        for key in _changed(config, "open_access"):
            refuse(key, f"each of the fleets has its own: write fleets.NAME.{key}.")
    if config.stock_count > 1 or config.fleet_count > 1:
        for key in _changed(config, "zones", "harvest_share", "fishing_mortality_sd"):
            refuse(key, "applies only to one stock that is fished by one fleet.")


@separately()
def _check_effort(config: "Config") -> None:
    if len(ways := _changed(config, *_EFFORT_KEYS)) > 1:
        raise Refusal(
            ways[1], f"the stock is already fished by {ways[0]}. Set one of them to none."
        )
    if config.effort_key == "fishing_mortality" and config.fleets is None:
        plan = config.fishing_mortality
        require_cover("fishing_mortality", plan, config.years.all, "year")
        if not isinstance(plan, dict) or min(plan) <= config.years.first:
            _require_effort_or_quota(config)
    if (shares := config.harvest_share) is not None:
        require_cover(
            "harvest_share", shares if isinstance(shares, dict) else None, config.years.all, "year"
        )
        for share in shares.values() if isinstance(shares, dict) else [shares]:
            require_cover("harvest_share", share, config.species.ages.all, "age")
        if config.conventions.unlanded_deaths:
            refuse("conventions.unlanded_deaths", "does not apply to harvest_share.")
    if config.fishing_mortality_sd and config.fishing_mortality is None:
        refuse("fishing_mortality_sd", "needs a fishing_mortality to fluctuate about.")
    if config.fishing_mortality_sd and (config.steers_effort or config.open_access):
        refuse("fishing_mortality_sd", "does not apply when feedback sets F.")


def _require_effort_or_quota(config: "Config") -> None:
    years = config.years.all
    ruled_from = min((rule.from_year or 0 for rule in config.rules), default=years.stop)
    plans = [config.fishing_mortality]
    for stock in config.all_stocks.values():
        plans += [stock.quota, stock.target_fishing_mortality]
    if any(plan is not None and not isinstance(plan, dict) for plan in plans):
        return
    for year, *given in zip(years, *(held(plan, years) for plan in plans), strict=True):
        if year < ruled_from and all(value is None for value in given):
            when = f" in {year}" if any(plans) or config.rules else ""
            raise Refusal(
                (),
                f"nothing says how hard to fish{when}. Give fleet, fishing_mortality, "
                "harvest_share, a rule, or a quota for every year.",
            )


@separately()
def _check_rule(config: "Config") -> None:
    if (rule := config.rule) is None:
        return
    if config.steers_effort and rule.sets != config.effort_key:
        refuse("rule.sets", f"found '{rule.sets}', but the stock is fished by {config.effort_key}.")
    if rule.sets == "fleet" and config.fleet:
        unnamed = rule.category is None and len(config.fleet) == 1
        if not unnamed and rule.category not in config.fleet:
            known = choices(rule.category, config.fleet)
            refuse("rule.category", f"expected a category of the fleet. {known}")
    if rule.category is not None and rule.sets != "fleet":
        refuse("rule.category", "applies only to a rule that sets the fleet.")
    if config.steers_effort and config.open_access:
        refuse("open_access", "the rule already sets effort. A quota rule can be added.")


@separately()
def _check_steps(config: "Config") -> None:
    if config.has_vessels and config.steps != MONTHS:
        refuse("steps_per_year", f"found {config.steps}; a fleet fishes in 12 steps.")
    if config.harvest_share is not None and config.steps != 1:
        refuse("steps_per_year", f"found {config.steps}; harvest_share takes 1.")
    if config.growth_through_year and config.steps == 1:
        refuse("growth_through_year", "needs steps_per_year: 4 or 12.")
    if config.zones:
        if config.effort_key != "fishing_mortality" or config.steps == 1:
            refuse("zones", "needs fishing by F, with steps_per_year: 4 or 12.")
        config.zones.require_fit(config.species.ages.all, config.years.all)
