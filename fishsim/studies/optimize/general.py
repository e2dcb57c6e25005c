"""The best constant, path or rule for any config, found by running the engine."""

import numpy as np

from fishsim import limits
from fishsim.batch.workers import Execution
from fishsim.errors import InputError
from fishsim.inputs.config import Config
from fishsim.scenario.assemble import build_policy
from fishsim.scenario.loading import Scenario
from fishsim.studies.effort import Lever
from fishsim.studies.optimize import searches
from fishsim.studies.optimize.optimum import Optimum, Status
from fishsim.studies.optimize.problem import Problem
from fishsim.studies.optimize.spaces import lever_space, rule_space


def _lever(config: Config) -> Lever:
    lever = Lever.of(
        config, str(config.optimize.key or "") or ("quota" if config.chases_quota else None)
    )
    if lever.key == config.ruled_key:
        raise InputError(
            f"the rule sets {lever.key}, so it cannot be searched. Use --control rule, "
            "or --set rule=none."
        )
    if config.open_access and lever.row is not None:
        raise InputError("open access sets the effort. Use --key quota, or --set open_access=none.")
    if config.chases_quota and lever.row is not None:
        raise InputError(
            "F is solved from the quota here. Give fishing_mortality a value to search it."
        )
    return lever


def search(scenario: Scenario, execution: Execution) -> Optimum:
    config = scenario.config
    settings, proven = config.optimize, False
    if settings.control == "rule":
        space, start = rule_space(config)
        for corner in (space.low, space.high):
            scenario.changed(space.changes(corner), "optimize.bounds")
        problem = Problem(config, space, execution)
        converged = searches.search_parameters(problem, start, settings.max_iterations)
        method = "a scatter of parameters, then pattern search"
    else:
        lever = _lever(config)
        problem = Problem(config, lever_space(config, lever, by_year=False), execution)
        if settings.control == "path" and len(config.years.all) > limits.PATH_YEARS:
            raise InputError(f"years: a path search takes at most {limits.PATH_YEARS} years.")
        converged, proven = True, searches.scan(problem)
        method = "every whole number" if proven else "a grid that closes in on its best point"
        if settings.control == "path":
            start, proven = np.repeat(problem.best.x, len(config.years.all)), False
            problem = Problem(config, lever_space(config, lever, by_year=True), execution)
            if config.fleet:
                converged = searches.search_path(problem, start, settings.max_iterations)
                method = "pattern and cross-entropy search from the best constant"
            else:
                discount = build_policy(config).discount[:, 0]
                converged = searches.follow_gradient(
                    problem, start, discount, settings.max_iterations
                )
                method = "a gradient method (SLSQP) from the best constant"
    return _conclusion(problem, method, converged, proven)


def _scope(config: Config) -> list[str]:
    """What the search left as it was, where that may matter more than what it found."""
    notes = []
    quota = config.optimize.key == "quota" or (
        config.optimize.control == "rule" and config.ruled_key == "quota"
    )
    if quota and config.fishing_mortality is not None:
        notes.append(
            "The config's F caps the catch, so a large quota may never bind. To have the quota "
            "landed in full, use --set fishing_mortality=none."
        )
    if not quota and len(config.fleet or ()) > 1:
        notes.append("The other vessel categories were held as the config has them.")
    return notes


def _conclusion(problem: Problem, method: str, converged: bool, exhaustive: bool) -> Optimum:
    best, space, config = problem.best, problem.space, problem.config
    ranges = (
        f"{name} from {low:,.7g} to {high:,.7g}" for name, (low, high) in space.ranges.items()
    )
    method += f"; {', '.join(ranges)}; {problem.evaluations:,} candidates"
    if best.shortfall > 0:
        scope = "in the range" if exhaustive else "that was tried"
        return Optimum({}, "infeasible", method, (f"No policy {scope} meets the constraints.",))
    notes = _scope(config)
    near = 0.0 if space.whole else 0.01 * (space.high - space.low)
    at_edge = (best.x >= space.high - near) | ((best.x <= space.low + near) & (space.low > 0))
    if at_edge.any():
        notes.append("The winner is at the edge of the range searched. See optimize.bounds.")
    status: Status = "best found"
    if not converged:
        status = "not converged"
        notes.append(
            "The solver stopped before it converged, so this is only the best point that it saw. "
            "A larger optimize.max_iterations may help."
        )
    elif exhaustive and not at_edge.any() and (config.seed is None or not config.has_noise):
        status = "proven optimal"
    return Optimum(space.changes(best.x), status, method, tuple(notes))
