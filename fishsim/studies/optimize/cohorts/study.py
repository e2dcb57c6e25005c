"""The best harvest of a stock fished by harvest_share: by cohort, by year, or constant."""

from typing import Any

import numpy as np

from fishsim import limits
from fishsim.errors import InputError
from fishsim.inputs.config import Config
from fishsim.model.arrays import Array
from fishsim.scenario.assemble import build_fishery, build_policy
from fishsim.scenario.loading import LoadedScenario
from fishsim.studies.optimize.cohorts.problem import obstacle
from fishsim.studies.optimize.cohorts.solution import PROOF_TOLERANCE, Solution
from fishsim.studies.optimize.cohorts.solve import pose, require_solvable, solve
from fishsim.studies.optimize.optimum import Optimum

# The rest of a written config needs room too.
_MOST_SHARES = limits.YAML_VALUES * 9 // 10


def suits(scenario: LoadedScenario) -> bool:
    """Whether a path or a constant share can be found here, and needs no general search."""
    settings = scenario.config.optimize
    plain = settings.control in ("path", "constant") and not settings.min_final_biomass_t
    return plain and obstacle(scenario.config) is None


def optimize_harvest(scenario: LoadedScenario) -> Optimum:
    """The policy comes as a harvest_share, which makes the engine give the same surplus."""
    config = scenario.config
    settings, years = config.optimize, config.years.all
    require_solvable(config)
    require_terminal_year(config)
    _require_writable_schedule(config)
    problem = pose(build_fishery(config), build_policy(config).discount, settings)
    found = solve(problem, settings)
    if not found.feasible:
        return Optimum({"harvest_share": 0.0}, found.status, found.method, found.notes)
    notes, extras = list(found.notes), {}
    if found.bound is not None:
        extras["upper_bound"] = max(found.bound, found.value)
        notes.append(_about_bound(found, config))
    if settings.min_cohort_landings_t and not problem.floor_t:
        notes.append("optimize.min_cohort_landings_t applies only to the control cohorts.")
    if (last := settings.terminal_value_after) is not None:
        surplus, count = problem.follow(found.policy).surplus, last - years[0] + 1
        early, late = float(surplus[:count].sum()), float(surplus[count:].sum())
        extras |= {"pv_before_terminal": early, "pv_terminal": late}
        notes.append(
            f"The years to {last} give {_money(early, config)}. The terminal value, from the "
            f"later years, is {_money(late, config)}."
        )
    schedule = _schedule(problem.harvest_share(found.policy), years)
    return Optimum({"harvest_share": schedule}, found.status, found.method, tuple(notes), extras)


def require_terminal_year(config: Config) -> None:
    last, first = config.optimize.terminal_value_after, config.years.first
    if last is not None and last < first:
        raise InputError(
            f"optimize.terminal_value_after: found {last}; expected a year from {first} on."
        )


def _require_writable_schedule(config: Config) -> None:
    # In a file, each year also takes a key and a list.
    values = len(config.years.all) * (len(config.species.ages.all) + 2)
    if config.optimize.control == "cohorts" and values > _MOST_SHARES:
        raise InputError(
            f"a share for each age and year makes {values:,} values; the limit is "
            f"{_MOST_SHARES:,}. Lower years.last or species.ages.last."
        )


def _money(amount: float, config: Config) -> str:
    text = f"{amount / 1e6:z,.2f} million" if abs(amount) >= 1e5 else f"{amount:z,.2f}"
    return f"{text} {config.species.currency}"


def _about_bound(found: Solution, config: Config) -> str:
    assert found.bound is not None
    if found.status == "proven optimal":
        return f"The value meets an upper bound on all policies, to {PROOF_TOLERANCE:.4%}."
    gap = found.bound - found.value
    share = f" ({100 * gap / found.value:.2g}%)" if found.value > 0 else ""
    return f"An upper bound proves that no policy gains more than {_money(gap, config)}{share}."


def _schedule(shares: Array, years: range) -> Any:
    """Shares by age and year as a config gives them, without what merely repeats."""
    by_year = shares.T
    changed = np.flatnonzero(np.append(True, (by_year[1:] != by_year[:-1]).any(axis=1)))
    schedule = {
        years[at]: by_year[at].tolist() if np.ptp(by_year[at]) else float(by_year[at, 0])
        for at in changed
    }
    return schedule if len(schedule) > 1 else schedule[years[0]]
