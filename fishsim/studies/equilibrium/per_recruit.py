"""Reference points from yield and spawning biomass per recruit."""

import numpy as np

from fishsim.inputs.config import Config
from fishsim.model.arrays import Array
from fishsim.model.driver import Simulation
from fishsim.model.replacement import Replacement
from fishsim.model.steady import VANISHING, steady_state
from fishsim.scenario.assemble import build_fishery, build_policy
from fishsim.studies.equilibrium.effort_axis import FISHING_MORTALITY
from fishsim.studies.equilibrium.holding import at_last_year, unmanaged
from fishsim.studies.equilibrium.search import first_crossing

SPR_PERCENTS = (20, 30, 40, 50)


def _first_fall(x: Array, y: Array, level: float) -> float:
    """Where y first falls to `level`: 0 if it starts below, and NaN if it never does."""
    found = first_crossing(x, -y, -level)
    return np.nan if found == np.inf else max(found, 0.0)


def depends_on_density(config: Config) -> bool:
    """Whether what a recruit yields depends on how many there are."""
    return config.density_dependent or bool(config.zones and config.zones.rule != "average")


def mean_f_per_f(config: Config) -> float:
    """The mean F that an F of 1 gives. `config` has one stock, fished by effort."""
    config = at_last_year(unmanaged(config))
    fishery = build_fishery(config)
    policy = FISHING_MORTALITY.set(fishery, build_policy(config), np.ones(1))
    return float(next(iter(Simulation(fishery, policy))).stocks[0].mean_f.item())


def per_recruit_points(config: Config) -> dict[str, float]:
    """F0.1, Fmax, the spawner-per-recruit levels and the crash point; NaN where there is none.

    `config` has one stock, fished by effort. If it depends on density, only the crash point is
    defined, and it is that of an almost empty sea.
    """
    config, ceiling = at_last_year(unmanaged(config)), config.max_fishing_mortality
    mortality = np.append(0.0, np.geomspace(1e-7 * ceiling, ceiling, 2000))
    fishery = build_fishery(config)
    policy = FISHING_MORTALITY.set(fishery, build_policy(config), mortality)
    (stock,) = steady_state(fishery, policy, len(mortality), recruits=[VANISHING]).stocks
    ssb = stock.spawners_per_recruit
    slope = np.diff(stock.landings_per_recruit) / np.diff(mortality)
    middles = (mortality[1:] + mortality[:-1]) / 2
    points = {
        "f_01": _first_fall(middles, slope, 0.1 * slope[0]),
        "f_max": _first_fall(middles, slope, -1e-9 * slope[0]),  # rounding makes no maximum
    }
    for percent in SPR_PERCENTS:
        points[f"f_spr{percent}"] = _first_fall(mortality, ssb, ssb[0] * percent / 100)
    immortal = fishery.stock.plus_group and stock.survival[-1, 0] >= 1
    if depends_on_density(config) or immortal:
        points = dict.fromkeys(points, np.nan)
    least = Replacement(fishery.stock.recruitment).least_spawners_per_recruit
    return points | {"f_crash": _first_fall(mortality, ssb, least.item())}
