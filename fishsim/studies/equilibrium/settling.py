"""Where the engine's stock ends up under a constant policy, and whether it comes to rest."""

from typing import Any

import numpy as np

from fishsim.inputs.config import Config, HeldYears
from fishsim.model.arrays import Array, ratio
from fishsim.model.driver import Simulation
from fishsim.model.records import HEADLINES, Reading, Record

LONG_RUN_YEARS = 1000
# The largest swing in biomass over the last fifth of a run, as a share of it, that counts as rest.
_REST = {"long-run": 1e-3, "last-year": 1e-2}
_COLLAPSED = 1e-4  # of the starting biomass
_AS_IN_A_RUN = ("biomass_t", "ssb_t", "landings_t", "recruits_millions", "revenue")
_FLOWS: dict[str, Reading] = {
    **{name: HEADLINES[name] for name in _AS_IN_A_RUN},
    "fisherman_surplus": lambda year: year.profit,
    "consumer_surplus": HEADLINES["consumer_surplus"],
    "social_surplus": lambda year: year.earnings._replace(fees=None).profit + year.consumer_surplus,
}


def altered(config: Config, **changes: Any) -> Config:
    """A copy that is not checked again, so the changes must keep the config consistent."""
    return config.model_copy(update=changes)


def lasting(config: Config, years: int) -> Config:
    """The config held at its last year's inputs for this many years."""
    first, held_at = config.years.first, config.years.calendar[-1]
    return altered(
        config,
        years=HeldYears.model_construct(first=first, last=first + years - 1, held_at=held_at),
    )


def steady(config: Config) -> Config:
    """The config without noise or end effects, and long enough for its method."""
    conventions = config.conventions.model_copy(update={"last_harvest_before_deaths": False})
    config = altered(config, replicates=None, seed=None, conventions=conventions)
    if config.equilibrium.method == "last-year":
        return config
    return lasting(config, max(LONG_RUN_YEARS, len(config.years.all)))


def settle(method: str, run: Simulation) -> Record:
    """The yearly flows at the end of a run, with vessels charged as an annuity.

    The long-run method averages the last fifth of the years under a taper, which gives an
    oscillating stock's mean whatever the phase of its cycle.
    """
    years = len(run.fishery.years)
    window = min(years, max(3, years // 5))
    weights = (
        np.hanning(window + 2)[1:-1] if method == "long-run" else np.arange(window) == window - 1
    )
    record = {name: np.zeros(run.replicates) for name in _FLOWS}
    biomass = []
    for year in run:
        if year.position == 0:
            start = year.biomass
        if year.position >= years - window:
            weight = weights[year.position - years + window] / weights.sum()
            for name, read in _FLOWS.items():
                record[name] += weight * read(year)
            biomass.append(year.biomass)
    return record | {"state": _state(np.array(biomass), start, _REST[method])}


def _state(biomass: Array, start: Array, rest: float) -> Any:
    travelled = np.abs(np.diff(biomass, axis=0)).sum(axis=0)
    return np.select(
        [
            biomass.max(axis=0) <= _COLLAPSED * start,
            ratio(np.ptp(biomass, axis=0), biomass.max(axis=0)) <= rest,
            travelled > 1.1 * np.abs(biomass[-1] - biomass[0]),
        ],
        ["collapsed", "steady", "oscillating"],
        "unsettled",
    )
