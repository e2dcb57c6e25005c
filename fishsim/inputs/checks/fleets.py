"""The checks that each fleet fits its vessels and the stocks that it catches."""

from typing import TYPE_CHECKING

import numpy as np

from fishsim import limits
from fishsim.errors import choices
from fishsim.files.yaml_text import KeyPath
from fishsim.inputs.at_age import MOST, greatest, ogives_in
from fishsim.inputs.checks.at_age import require_at_age
from fishsim.inputs.checks.stocks import require_first_age
from fishsim.inputs.faults import Refusal, refuse, separately
from fishsim.inputs.fields import held, require_cover, spread
from fishsim.inputs.fleets import STOPPING_RULES, CatchEntry, FleetEntry, StockEntry
from fishsim.model.arrays import MONTHS

if TYPE_CHECKING:
    from fishsim.inputs.config import Config


@separately()
def check_fleets(config: "Config") -> None:
    stocks, fleets = config.all_stocks, config.all_fleets
    _check_size(stocks, fleets, config.years.all)
    for name, fleet in fleets.items():
        key: KeyPath = ("fleets", name) if config.fleets else ()
        _check_names(key, fleet, stocks)
        _check_effort(key, fleet, config)
        for stock, catch in fleet.caught.items():
            species: KeyPath = ("stocks", stock, "species") if config.stocks else ("species",)
            own = (*key, "catches", stock)
            with separately():
                _check_categories(own if key else (), catch, fleet, stocks[stock], config)
                _check_catch(own, catch, species, stocks[stock], config)
        with separately():
            if fleet.open_access and not any(stocks[s].species.market for s in fleet.caught):
                refuse((*key, "open_access"), "needs species.market, as effort follows profit.")
    for name, entry in stocks.items() if config.fleets else ():
        _check_shares(name, entry, config.catches_of(name), config.years.all)
    for name in ("fuel", "ice"):
        if supply := getattr(config.vessels, name, None):
            require_cover(
                f"vessels.{name}.price_per_t", supply.price_per_t, config.years.all, "year"
            )


def _check_size(stocks: dict[str, StockEntry], fleets: dict[str, FleetEntry], years: range) -> None:
    """Each stock, and each fleet's catch of one, may hold values by year and age."""
    caught = [name for fleet in fleets.values() for name in fleet.caught if name in stocks]
    if len(caught) > limits.CATCHES:
        raise Refusal(
            "fleets",
            f"{len(caught):,} pairs of a fleet and a stock; the limit is {limits.CATCHES:,}. "
            "Give each fleet the catches that it has.",
        )
    ages = sum(len(stocks[name].species.ages.all) for name in (*stocks, *caught))
    if ages > (most := limits.CATCH_CELLS // MONTHS):  # a year's steps are all kept
        raise Refusal(
            "fleets", f"the stocks and catches have {ages:,} ages in all; the limit is {most:,}."
        )
    if ages * len(years) > limits.CATCH_CELLS:
        raise Refusal(
            "years",
            f"found {len(years):,}; with this many stocks, fleets and ages the limit is "
            f"{limits.CATCH_CELLS // ages:,}.",
        )


@separately()
def _check_names(key: KeyPath, fleet: FleetEntry, stocks: dict[str, StockEntry]) -> None:
    paths = {name: ("catches", name) for name in fleet.caught}
    for name, path in [*paths.items(), *((name, ("exempt",)) for name in fleet.exempt)]:
        if name not in stocks:
            refuse((*key, *path), f"unknown stock '{name}'. {choices(name, stocks)}")
    if fleet.stops_at not in (allowed := [*STOPPING_RULES, *fleet.caught]):
        known = choices(fleet.stops_at, allowed)
        problem = ", which this fleet does not catch" if fleet.stops_at in stocks else ""
        refuse((*key, "stops_at"), f"found '{fleet.stops_at}'{problem}. {known}")


@separately()
def _check_effort(key: KeyPath, fleet: FleetEntry, config: "Config") -> None:
    years = config.years.all
    if config.has_vessels != bool(fleet.vessels):
        problem = "the first fleet has none" if fleet.vessels else "missing"
        raise Refusal((*key, "vessels"), f"{problem}; if one fleet has vessels, all must.")
    if key:
        require_cover((*key, "effort"), fleet.effort, years, "year")
    if fleet.open_access and not fleet.vessels and held(fleet.effort, years[:1])[0] is None:
        start = "an effort" if key else "a fleet or a fishing_mortality"
        refuse((*key, "open_access"), f"needs {start} to start from.")
    for category, plan in (fleet.vessels or {}).items():
        if config.vessels is None:
            raise Refusal("vessels", "missing; a fleet needs a vessel file.")
        path = (*key, "vessels" if key else "fleet", category)
        if category not in config.vessels.categories:
            known = choices(category, config.vessels.categories)
            refuse(path, f"unknown vessel category. {known}")
        require_cover(path, plan, years, "year")


def _check_catch(
    key: KeyPath, catch: CatchEntry, species_key: KeyPath, stock: StockEntry, config: "Config"
) -> None:
    species, years = stock.species, config.years.all
    if config.has_vessels and species.availability is None:
        refuse((*species_key, "availability"), "missing; a fleet needs it to find the fish.")
    if config.fleets:
        for name, value in catch:
            if name in MOST and name != "first_fishing_age":
                require_at_age(
                    (*key, name), value, species.ages.all, years, MOST[name], fallback=True
                )
                for path, ogive in ogives_in((*key, name), value):
                    species.require_lengths(path, ogive)
        require_first_age((*key, "first_fishing_age"), catch.first_fishing_age, species, config)
        require_cover((*key, "quota_share"), catch.quota_share, years, "year")
    if config.effort_key == "fishing_mortality":
        return
    ages = (catch.first_fishing_age, config.first_age_of(species))
    replaced = any(None not in held(age, years) for age in ages)
    if greatest(catch.selectivity) > 1:
        refuse((*key, "selectivity"), "expected at most 1 with vessels.")
    if catch.selectivity is None and not replaced and greatest(species.selectivity) > 1:
        refuse((*species_key, "selectivity"), f"expected at most 1 with {config.effort_key}.")


@separately()
def _check_categories(
    key: KeyPath, catch: CatchEntry, fleet: FleetEntry, stock: StockEntry, config: "Config"
) -> None:
    for category, value in catch.category_selectivity.items():
        path = (*key, "category_selectivity", category)
        if category not in (known := fleet.vessels or {}):
            refuse(path, f"the fleet has no such vessels. {choices(category, known)}")
        require_at_age(path, value, stock.species.ages.all, config.years.all, 1.0, fallback=True)
        for inner, ogive in ogives_in(path, value):
            stock.species.require_lengths(inner, ogive)


@separately()
def _check_shares(
    name: str, stock: StockEntry, catches: dict[str, CatchEntry], years: range
) -> None:
    shares, given = np.zeros(len(years)), {}
    for fleet, catch in catches.items():
        key = ("fleets", fleet, "catches", name, "quota_share")
        if catch.quota_share is not None:
            given[fleet] = spread(catch.quota_share, years)
            shares += given[fleet]
        elif stock.has_quota and len(catches) > 1 and catch.allowance_t is None:
            refuse(
                key,
                f"missing; {len(catches)} fleets share the quota of {name}. Or give allowance_t.",
            )
    if shares.max() > 1 + 1e-6:
        when = f" in {years[shares.argmax()]}" if np.ptp(shares) else ""
        parts = ", ".join(f"{fleet} {own[shares.argmax()]:g}" for fleet, own in given.items())
        refuse(
            key,
            f"the shares of {name} sum to {shares.max():g}{when} ({parts}); expected at most 1.",
        )
