"""Reference points from yield and spawning biomass per recruit."""

from collections import deque
from dataclasses import replace

import numpy as np

from fishsim import limits
from fishsim.inputs.at_age import typical
from fishsim.inputs.config import Config
from fishsim.model.arrays import Array
from fishsim.model.driver import Simulation
from fishsim.model.recruit import Curve, Recruitment, Series
from fishsim.model.values import Given
from fishsim.scenario.assemble import build_fishery, build_policy
from fishsim.studies.effort import Lever
from fishsim.studies.equilibrium.settling import altered, lasting

SPR_PERCENTS = (20, 30, 40, 50)
# So few that density dependence is at its limit for an empty sea, which is what decides a crash.
_RECRUITS = 1e-40


def by_fishing_mortality(config: Config) -> Config:
    """The same stock and selectivity, fished by F alone."""
    steps = config.steps
    if config.fleet and not (config.growth_through_year or config.species.recruitment_months):
        steps = 1
    return altered(
        config,
        fleet=None,
        harvest_share=None,
        fishing_mortality=0.0,
        quota=None,
        rule=None,
        open_access=None,
        steps_per_year=steps,
    )


def _per_recruit(config: Config, mortality: Array) -> tuple[Array, Array]:
    """Landings and spawning biomass, in tonnes per million recruits, from the engine itself."""
    species = config.species
    years = len(species.ages.all) + 1
    if species.ages.plus_group:
        oldest = typical(species.natural_mortality, species.ages.all, config.years.calendar[-1])[-1]
        years += int(min(limits.YEARS, 25 / max(oldest, 1e-9)))
    config = lasting(config, years)
    fishery = build_fishery(config)
    stock = replace(
        fishery.stock,
        initial_numbers=Given(np.zeros((1, 1, 1))),
        recruitment=Recruitment(Series(np.full((1, 1), _RECRUITS))),
    )
    policy = Lever.of(config).set(build_policy(config), mortality[None])
    run = Simulation(replace(fishery, stocks=(stock,)), policy, len(mortality))
    (last,) = deque(run, maxlen=1)
    return last.landings / _RECRUITS, last.ssb / _RECRUITS


def _first_fall(x: Array, y: Array, level: float) -> float:
    """Where y first falls to `level`, by interpolation; NaN if it never does."""
    at = int(np.argmax(y < level))
    if at == 0:
        return 0.0 if y[0] < level else np.nan
    return float(np.interp(level, y[[at, at - 1]], x[[at, at - 1]]))


def _most_recruits_per_t(config: Config) -> float:
    """The steepest line from the origin to the recruitment curve, in millions per tonne."""
    recruitment = build_fishery(config).stock.recruitment
    if not isinstance(recruitment.curve, Curve):
        return np.inf
    ssb = np.geomspace(1e-15, 1e12, 5000)
    slopes = recruitment.recruits(0, ssb, None) / ssb
    return np.inf if slopes[0] > 1.001 * slopes[100] else float(slopes.max())


def depends_on_density(config: Config) -> bool:
    """Whether what a recruit yields depends on how many there are."""
    return config.density_dependent or bool(config.zones and config.zones.rule != "average")


def per_recruit_points(config: Config) -> dict[str, float]:
    """F0.1, Fmax, the spawner-per-recruit levels and the crash point; NaN where there is none.

    `config` is fished by F. If it depends on density, only the crash point is defined.
    """
    ceiling = config.max_fishing_mortality
    mortality = np.append(0.0, np.geomspace(1e-7 * ceiling, ceiling, 2000))
    landings, ssb = _per_recruit(config, mortality)
    slope = np.diff(landings) / np.diff(mortality)
    middles = (mortality[1:] + mortality[:-1]) / 2
    points = {
        "f_01": _first_fall(middles, slope, 0.1 * slope[0]),
        "f_max": _first_fall(middles, slope, 0.0),
    }
    for percent in SPR_PERCENTS:
        points[f"f_spr{percent}"] = _first_fall(mortality, ssb, ssb[0] * percent / 100)
    if depends_on_density(config):
        points = dict.fromkeys(points, np.nan)
    steepest = _most_recruits_per_t(config)
    return points | {"f_crash": _first_fall(mortality, ssb, 1 / steepest if steepest else np.inf)}
