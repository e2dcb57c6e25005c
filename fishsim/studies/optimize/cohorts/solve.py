"""Picks the solver that a config's control and costs call for."""

from dataclasses import replace

import numpy as np

from fishsim.errors import InputError, choices
from fishsim.inputs.config import Config
from fishsim.inputs.study_settings import Optimize
from fishsim.model.arrays import Array
from fishsim.model.fishery import Fishery
from fishsim.studies.optimize.cohorts import gear, gradient, programme
from fishsim.studies.optimize.cohorts.final_stock import leave_biomass
from fishsim.studies.optimize.cohorts.problem import HarvestProblem, build_problem, obstacle
from fishsim.studies.optimize.cohorts.solution import Solution, infeasible

_KEY = "harvest_share"


def require_solvable(config: Config, advice: str = "") -> None:
    """`advice` ends the message about a model that the solvers cannot take."""
    settings = config.optimize
    by_cohort = settings.control == "cohorts"
    if need := obstacle(config):
        subject = "cohort-selective harvest" if by_cohort else "the search for harvest shares"
        raise InputError(f"{subject} needs {need}.{advice}")
    if settings.control == "rule":
        raise InputError("optimize.control: found rule; expected cohorts, path or constant.")
    for name, (low, high) in settings.bounds.items():
        if by_cohort:
            raise InputError("optimize.bounds: does not apply to cohorts. Set it to {}.")
        if name != _KEY:
            raise InputError(f"optimize.bounds: found '{name}'. {choices(name, [_KEY])}")
        if not 0 <= low < high <= 1:
            raise InputError(
                f"optimize.bounds.{name}: found [{low:g}, {high:g}]; expected 0 ≤ low < high ≤ 1."
            )
    if settings.min_final_biomass_t and not by_cohort:
        raise InputError(f"optimize.min_final_biomass_t: needs the control cohorts here.{advice}")
    if settings.min_final_biomass_t and config.conventions.last_harvest_before_deaths:
        raise InputError(
            "optimize.min_final_biomass_t: needs a last year like any other. "
            "Set conventions.last_harvest_before_deaths to false."
        )


def pose(fishery: Fishery, discount: Array, settings: Optimize) -> HarvestProblem:
    floor_t = settings.min_cohort_landings_t if settings.control == "cohorts" else 0.0
    problem = build_problem(fishery, discount, floor_t)
    if floor_t and not ((problem.selectivity == 1).all() and problem.landed_weight.all()):
        raise InputError(
            "optimize.min_cohort_landings_t: needs every age to be fully selected and to have "
            "a landed weight. Set it to 0."
        )
    return problem


def solve(problem: HarvestProblem, settings: Optimize, start: Array | None = None) -> Solution:
    """A `start` is the answer to a similar problem, from which local searches then set out."""
    try:
        with np.errstate(over="raise", invalid="raise"):
            return _solve(problem, settings, start)
    except FloatingPointError:
        raise InputError(
            "the search met numbers too large to compute. Check the costs, weights, mortality "
            "and optimize.min_cohort_landings_t."
        ) from None


def _solve(problem: HarvestProblem, settings: Optimize, start: Array | None) -> Solution:
    bounds = settings.bounds.get(_KEY, (0.0, 1.0))
    if settings.control == "constant":
        return gear.solve_constant(problem, bounds)
    if settings.control == "path":
        return gear.solve_path(problem, bounds, start)
    if min(numbers.min() for numbers in problem.entering) < 0:
        return infeasible(
            f"Some cohort has too few fish to yield {problem.floor_t:g} t in every year. "
            "Lower optimize.min_cohort_landings_t."
        )
    if settings.min_final_biomass_t:
        return leave_biomass(problem, settings.min_final_biomass_t, _by_cohort)
    return _by_cohort(problem, start)


def _by_cohort(problem: HarvestProblem, start: Array | None) -> Solution:
    if gradient.has_convex_cost(problem):
        return gradient.solve_convex(problem, start)
    if not (unmet := programme.unmet_conditions(problem)):
        return programme.solve_exactly(problem)
    even = np.full(problem.shape, gradient.EVEN_SHARE)
    others = [even, gradient.best_response(problem, even)[0]] if start is None else [start]
    found = gradient.best_climb(problem, [programme.whole_cohorts(problem)[0], *others])
    note = f"There is no proof, because the cost is not convex and {'; '.join(unmet)}."
    return replace(found, method=f"{programme.METHOD}, then {found.method}", notes=(note,))
