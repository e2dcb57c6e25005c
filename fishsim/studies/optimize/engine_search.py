"""The best constants, paths or rules for any config, found by running the engine."""

import numpy as np

from fishsim import limits
from fishsim.batch.workers import Execution
from fishsim.errors import InputError
from fishsim.scenario.assemble import build_policy
from fishsim.scenario.loading import LoadedScenario
from fishsim.studies.levers import Lever
from fishsim.studies.optimize import searches
from fishsim.studies.optimize.chosen_levers import chosen_levers
from fishsim.studies.optimize.infeasibility import explain
from fishsim.studies.optimize.optimum import Optimum, Status
from fishsim.studies.optimize.problem import Problem
from fishsim.studies.optimize.review import review
from fishsim.studies.optimize.spaces import lever_space, rule_space


def search(scenario: LoadedScenario, execution: Execution) -> Optimum:
    config = scenario.config
    control, rounds = config.optimize.control, config.optimize.max_iterations
    if control == "rule":
        space, start = rule_space(scenario)
        problem = Problem(config, space, execution)
        converged = searches.search_parameters(problem, start, rounds)
        return _conclusion(problem, [], "a scatter of parameters, then pattern search", converged)
    levers, years = chosen_levers(config), len(config.years.all)
    if control == "path" and years * len(levers) > limits.PATH_YEARS:
        each = ", counted once for each key" if len(levers) > 1 else ""
        raise InputError(f"years: a path search takes at most {limits.PATH_YEARS} years{each}.")
    problem = Problem(config, lever_space(scenario, levers, by_year=False), execution)
    if exhaustive := searches.try_all(problem):
        converged, method = True, "every whole number"
    elif len(levers) == 1:
        converged, method = searches.scan(problem), "a grid that closes in on its best point"
    else:
        converged = searches.search_together(problem, rounds)
        method = "a scatter, then cross-entropy and pattern search"
    if control != "path":
        return _conclusion(problem, levers, method, converged, exhaustive)
    start = np.repeat(problem.best.x, years)
    problem = Problem(config, lever_space(scenario, levers, by_year=True), execution)
    if config.has_vessels or len(config.all_stocks) > 1:  # whole vessels and chokes have no slope
        converged = searches.search_path(problem, start, rounds)
        method = "pattern and cross-entropy search"
    else:
        discount = np.tile(build_policy(config).discount[:, 0], len(levers))
        converged = searches.follow_gradient(problem, start, discount, rounds)
        method = "a gradient method (SLSQP)"
    return _conclusion(problem, levers, f"{method} from the best constant", converged)


def _conclusion(
    problem: Problem, levers: list[Lever], method: str, converged: bool, exhaustive: bool = False
) -> Optimum:
    best, space, config = problem.best, problem.space, problem.config
    ranges = (f"{key} from {low:,.7g} to {high:,.7g}" for key, (low, high) in space.ranges.items())
    method += f"; {', '.join(ranges)}; {problem.evaluations:,} candidates"
    if best.shortfall > 0:
        reasons, nearest = explain(problem, exhaustive)
        return Optimum({}, "infeasible", method, reasons, nearest)
    notes, bounded = review(problem, levers)
    status: Status = "best found"
    if not converged:
        status = "not converged"
        notes.append(
            "The solver stopped before it converged, so this is only the best point that it saw. "
            "A larger optimize.max_iterations may help."
        )
    elif exhaustive and not bounded and (config.seed is None or not config.has_noise):
        status = "proven optimal"
    return Optimum(space.changes(best.x), status, method, tuple(notes))
