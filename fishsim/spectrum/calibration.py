"""Fitting F, the volume of the sea and the fleets' costs to a baseline equilibrium."""

from typing import NamedTuple

import numpy as np

from fishsim.errors import InputError
from fishsim.model.arrays import TINY, Array
from fishsim.spectrum.community import Community, CommunityState, build_grid
from fishsim.spectrum.config import SpectrumConfig
from fishsim.spectrum.equilibrium import NoResult, solve_equilibrium
from fishsim.spectrum.fleets import TONNES_PER_KM3, FleetGear, Sea
from fishsim.spectrum.linear import Linearised
from fishsim.spectrum.search import balance

_FIRST_GUESS = 0.3
# A fishable stock below this share of the plankton's κ is rounding error, not fish.
_LEAST_STOCK = 1e-12


class Calibration(NamedTuple):
    sea: Sea
    fishing_mortality: Array
    state: CommunityState


def require_stable(sea: Sea, state: CommunityState, fishing_mortality: Array) -> None:
    fishing = sea.gear.mortality(fishing_mortality)
    multiplier = Linearised(sea.community, state, fishing, sea.steps_per_year).yearly_multiplier()
    if not multiplier < 1:
        raise NoResult(
            "unstable",
            f"the equilibrium is unstable: a small disturbance grows by a factor of "
            f"{multiplier:.4g} a year. If long time steps are the cause, more steps_per_year "
            "will cure it",
        )


def calibrate(config: SpectrumConfig) -> Calibration:
    """Raises InputError unless the baseline is a stable equilibrium that meets its targets."""
    # Extreme parameters overflow, and then fail to give an equilibrium.
    with np.errstate(all="ignore"):
        try:
            calibration = _fitted(config)
            require_stable(calibration.sea, calibration.state, calibration.fishing_mortality)
        except NoResult as failure:
            raise InputError(f"at the baseline, {failure.reason}.") from None
    return calibration


def _fitted(config: SpectrumConfig) -> Calibration:
    fleets = config.fleets.values()
    community = Community(build_grid(config), config.fish, config.plankton)
    gear = FleetGear(fleets, community)
    fishing_mortality = _baseline_mortality(config, community, gear)
    state = solve_equilibrium(community, gear.mortality(fishing_mortality))
    stocks = _fishable(config, community, gear, state)
    costs = [
        fleet.cost_constant
        if fleet.baseline.rent_share is None
        else (1 - fleet.baseline.rent_share) * value / stock * stock**fleet.cost_exponent
        for fleet, stock, value in zip(fleets, stocks, gear.value(state.fish), strict=True)
    ]
    sea = Sea(
        community,
        gear,
        config.steps_per_year,
        _volume(config, fishing_mortality * stocks),
        np.array(costs),
        np.array([fleet.cost_exponent for fleet in fleets]),
    )
    return Calibration(sea, fishing_mortality, state)


def _fishable(
    config: SpectrumConfig, community: Community, gear: FleetGear, state: CommunityState
) -> Array:
    stocks = gear.stock(state.fish)
    for name, stock in zip(config.fleets, stocks, strict=True):
        if not stock > _LEAST_STOCK * community.abundance:
            raise InputError(
                f"fleets.{name}: at the baseline, no fish grow large enough for its selectivity."
            )
    return stocks


def _volume(config: SpectrumConfig, harvests: Array) -> float:
    """In km³, from the fleets' harvests in g/m³ a year."""
    if config.volume_km3 is not None:
        return config.volume_km3
    (anchor,) = config.anchors
    harvest = max(TINY, harvests[list(config.fleets).index(anchor)])
    return float((config.fleets[anchor].baseline.landings_t or 0.0) / (harvest * TONNES_PER_KM3))


def _baseline_mortality(config: SpectrumConfig, community: Community, gear: FleetGear) -> Array:
    """Each fleet's F: as given, or such that it lands its target."""
    baselines = [fleet.baseline for fleet in config.fleets.values()]
    given = np.array([baseline.fishing_mortality for baseline in baselines], dtype=np.float64)
    sought = np.isnan(given)
    if not sought.any():
        return given
    targets = np.array([baseline.landings_t for baseline in baselines], dtype=np.float64)[sought]

    def completed(guess: Array) -> Array:
        fishing_mortality = given.copy()
        fishing_mortality[sought] = guess
        return fishing_mortality

    def shortfall(guess: Array) -> Array:
        fishing_mortality = completed(guess)
        state = solve_equilibrium(community, gear.mortality(fishing_mortality))
        harvests = fishing_mortality * _fishable(config, community, gear, state)
        landings = harvests[sought] * _volume(config, harvests) * TONNES_PER_KM3
        missing: Array = 1 - landings / targets
        return missing

    start = np.full(len(targets), _FIRST_GUESS)
    shortfall(start)  # a failure here is the ecosystem's, not the targets'
    try:
        return completed(balance(shortfall, start))
    except (NoResult, InputError):
        names = ", ".join(name for name, open_ in zip(config.fleets, sought, strict=True) if open_)
        raise InputError(
            f"no equilibrium was found that yields the baseline.landings_t of {names}. "
            "The ecosystem may not sustain so much: lower the landings, or give "
            "baseline.fishing_mortality in their place."
        ) from None
