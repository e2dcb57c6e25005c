"""The stocks and fleets of a config."""

from collections.abc import Hashable, Sequence
from typing import Literal

import numpy as np

from fishsim.inputs.at_age import greatest
from fishsim.inputs.checks.stocks import recruitment_mixing
from fishsim.inputs.config import Config, EffortKey
from fishsim.inputs.fields import held
from fishsim.inputs.fleets import FleetEntry, StockEntry
from fishsim.inputs.vessels import price_index
from fishsim.model.arrays import upright
from fishsim.model.costs import VesselCosts
from fishsim.model.fishery import Fishery, Fleet, Hulls
from fishsim.scenario.assemble.start import started_stock

# Keys that change a config's Policy, or only its reports, and never its Fishery.
_POLICY_KEYS = {
    "title",
    "fleet",
    "fishing_mortality",
    "harvest_share",
    "quota",
    "landing_fee_per_t",
    "fishing_mortality_sd",
    "max_fishing_mortality",
    "rule",
    "open_access",
    "discount_rate",
}
_FISHED_BY: dict[EffortKey, Literal["effort", "vessels", "shares"]] = {
    "fishing_mortality": "effort",
    "fleet": "vessels",
    "harvest_share": "shares",
}


def fishery_identities(configs: Sequence[Config]) -> list[Hashable]:
    """Equal for configs that are known to have the same Fishery, so that it is built only once."""
    if len(configs) == 1:
        return [0]
    others = set(Config.model_fields) - _POLICY_KEYS - {"sole_species", "vessels", "stocks"}

    def identity(config: Config) -> Hashable:
        given = {key: getattr(config, key) for key in sorted(config.model_fields_set & others)}
        # Scenarios of a sweep share the files that they do not change, as the same objects.
        files = id(config.sole_species), id(config.vessels), id(config.stocks)
        return repr(given), files, config.effort_key, tuple(config.fleet or ())

    return list(map(identity, configs))


def build_fishery(config: Config) -> Fishery:
    stocks, fleets, conventions = config.all_stocks, config.all_fleets, config.conventions
    numbered = list(enumerate(fleets.items()))
    last_year = len(config.years.all) - 1
    return Fishery(
        years=config.years.all,
        steps=config.steps,
        stocks=tuple(
            started_stock(
                config,
                name,
                stock,
                {at: (key, f.caught[name]) for at, (key, f) in numbered if name in f.caught},
            )
            for name, stock in stocks.items()
        ),
        fleets=tuple(_fleet(config, name, fleet, stocks) for name, fleet in fleets.items()),
        fished_by=_FISHED_BY[config.effort_key],
        named=config.is_general,
        periods=config.periods,
        recruitment_mixing=(
            upright(recruitment_mixing(config)) if config.recruitment_correlation else None
        ),
        unlanded_deaths=conventions.unlanded_deaths,
        finishes_month=config.races and conventions.quota_stop == "end-of-month",
        unthinned_year=last_year if conventions.last_harvest_before_deaths else None,
    )


def _fleet(config: Config, name: str, fleet: FleetEntry, stocks: dict[str, StockEntry]) -> Fleet:
    watched = _watched(config, fleet, stocks)
    return Fleet(
        name=name,
        stocks=tuple(at for at, stock in enumerate(stocks) if stock in fleet.caught),
        watches=tuple(at for at, stock in enumerate(stocks) if stock in watched),
        stops_at_last=fleet.stops_at == "last-quota",
        fixed_cost=fleet.costs.fixed_per_year,
        cost_per_effort=fleet.costs.per_effort,
        hulls=_hulls(config, fleet),
    )


def _watched(config: Config, fleet: FleetEntry, stocks: dict[str, StockEntry]) -> list[str]:
    """The stocks whose allowance may stop the fleet: those that its catch can count against."""

    def can_count(name: str) -> bool:
        catch, stock = fleet.caught[name], stocks[name]
        landed = catch.landed_fraction
        landed = stock.species.landed_fraction if landed is None else landed
        counts_all = "catch" in held(stock.quota_counts, config.years.calendar)
        return greatest(catch.catchability) > 0 and (counts_all or greatest(landed) > 0)

    watched = [name for name in fleet.caught if fleet.watches(name)]
    return list(filter(can_count, watched)) if fleet.weighs_all_quotas else watched


def _hulls(config: Config, fleet: FleetEntry) -> Hulls | None:
    if not fleet.vessels or config.vessels is None:
        return None
    vessels = [config.vessels.categories[name] for name in fleet.vessels]
    years = config.years.calendar
    fuel = np.outer(price_index(config.vessels.fuel, years), [v.fuel_per_year for v in vessels])
    ice = np.outer(price_index(config.vessels.ice, years), [v.ice_per_year for v in vessels])
    return Hulls(
        categories=tuple(fleet.vessels),
        days=upright([vessel.days_fished for vessel in vessels]),
        hold=upright([vessel.catch_variation * vessel.max_catch_per_day_t for vessel in vessels]),
        swept=upright([vessel.area_swept_per_day_km2 for vessel in vessels]),
        costs=VesselCosts(
            price=upright([vessel.price for vessel in vessels]),
            life=upright([vessel.life_years for vessel in vessels]),
            standing=upright([vessel.standing_cost for vessel in vessels]),
            running=upright(fuel + ice),
        ),
    )
