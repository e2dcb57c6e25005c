"""A config as an equilibrium sees it. The copies made here are not checked again."""

from typing import Any, TypeVar

from fishsim.inputs.config import Config
from fishsim.inputs.fields import Section
from fishsim.inputs.fleets import FleetEntry
from fishsim.inputs.spans import HeldYears
from fishsim.model.driver import Simulation
from fishsim.scenario.assemble import build_fishery, build_policy

S = TypeVar("S", bound=Section)


def altered(section: S, **changes: Any) -> S:
    return section.model_copy(update=changes)


def is_mixed(config: Config) -> bool:
    return len(config.all_stocks) > 1 or len(config.all_fleets) > 1


def is_f_a_mean(config: Config) -> bool:
    """Whether an agreed or target F is the mean over ages, and not the config's own F."""
    return config.species.mean_f_ages is not None or config.effort_key != "fishing_mortality"


def at_last_year(config: Config, years: int = 1) -> Config:
    """A run of this many years, each with the inputs of the config's last."""
    first, held_at = config.years.first, config.years.calendar[-1]
    span = HeldYears.model_construct(first=first, last=first + years - 1, held_at=held_at)
    return altered(config, years=span)


def without_end_effects(config: Config) -> Config:
    conventions = altered(config.conventions, last_harvest_before_deaths=False)
    return altered(config, conventions=conventions)


def steady(config: Config) -> Config:
    """Without noise or end effects, and held at one year unless its method reads a whole run.

    A mixed fishery loses its quotas and feedback, and keeps the efforts of its first year.
    """
    config = altered(without_end_effects(config), replicates=None, seed=None)
    if is_mixed(config):
        config = unmanaged(_at_first_efforts(config))
    return config if config.equilibrium.method == "last-year" else at_last_year(config)


def unmanaged(config: Config) -> Config:
    """With no quota, rule or open access."""

    def freed(fleet: FleetEntry) -> FleetEntry:
        catches = {name: altered(catch, allowance_t=None) for name, catch in fleet.caught.items()}
        return altered(fleet, open_access=None, catches=catches or None)

    no_quota = {"quota": None, "rule": None}
    stocks = {
        name: altered(stock, **no_quota, target_fishing_mortality=None)
        for name, stock in (config.stocks or {}).items()
    }
    fleets = {name: freed(fleet) for name, fleet in (config.fleets or {}).items()}
    return altered(
        config, **no_quota, open_access=None, stocks=stocks or None, fleets=fleets or None
    )


def by_fishing_mortality(config: Config) -> Config | None:
    """The same stock, gear and calendar, with effort for vessels or harvest shares.

    None if no single F describes the fishery: it has several stocks, or several fleets of vessels.
    """
    if len(config.all_stocks) > 1 or (config.has_vessels and is_mixed(config)):
        return None
    if config.effort_key == "fishing_mortality":
        return config
    config = altered(config, steps_per_year=config.steps)
    if config.fleets:
        fleets = {n: altered(f, vessels=None, effort=1.0) for n, f in config.fleets.items()}
        return altered(config, fleets=fleets)
    return altered(config, fleet=None, harvest_share=None, fishing_mortality=0.0)


def _at_first_efforts(config: Config) -> Config:
    """A fleet that chases its allowance in the first year keeps the effort which that takes."""
    year = next(iter(Simulation(build_fishery(config), build_policy(config))))

    def fixed(position: int, fleet: FleetEntry) -> FleetEntry:
        chases = year.control.chasing[position] is not None
        effort = year.fleets[position].effort_used if chases else year.control.effort[position]
        values = effort[:, 0].tolist()
        if fleet.vessels:
            return altered(fleet, vessels=dict(zip(fleet.vessels, values, strict=True)))
        return altered(fleet, effort=values[0])

    fleets = {name: fixed(at, fleet) for at, (name, fleet) in enumerate(config.all_fleets.items())}
    if config.fleets:
        return altered(config, fleets=fleets)
    (fleet,) = fleets.values()
    return altered(config, fleet=fleet.vessels, fishing_mortality=fleet.effort)
