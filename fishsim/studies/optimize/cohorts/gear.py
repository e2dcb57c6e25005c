"""One share for all ages, which the gear's selectivity spreads over them."""

from dataclasses import replace

import numpy as np

from fishsim.model.arrays import Array
from fishsim.studies.optimize.cohorts.gradient import EVEN_SHARE, best_climb, climb
from fishsim.studies.optimize.cohorts.problem import HarvestProblem
from fishsim.studies.optimize.cohorts.solution import Solution

MOST_ROUNDS = 50
_PULSE_PERIODS = range(2, 15)
_GRID_POINTS = 101
_CELLS_AT_ONCE = 200_000
_LEAST_GAIN = 1e-8  # as a share of the value


def _values(problem: HarvestProblem, paths: Array) -> Array:
    """The value of each row of shares."""
    ages, years = problem.shape
    batches = np.array_split(
        paths, min(len(paths), 1 + len(paths) * ages * years // _CELLS_AT_ONCE)
    )
    return np.concatenate([problem.worth(problem.follow(batch[:, None])) for batch in batches])


def solve_constant(problem: HarvestProblem, bounds: tuple[float, float]) -> Solution:
    from scipy.optimize import minimize_scalar

    grid = np.linspace(*bounds, _GRID_POINTS)
    best = int(_values(problem, grid[:, None]).argmax())
    refined = minimize_scalar(
        lambda share: -problem.value(np.full((1, 1), share)),
        bounds=(grid[max(best - 1, 0)], grid[min(best + 1, _GRID_POINTS - 1)]),
        method="bounded",
        options={"xatol": 1e-9},
    )
    policy = max((np.full((1, 1), share) for share in (grid[best], refined.x)), key=problem.value)
    method = f"grid of {_GRID_POINTS} shares, refined by Brent's method"
    return Solution(policy, problem.value(policy), method, converged=bool(refined.success))


def _neighbours(path: Array, bounds: tuple[float, float]) -> Array:
    """The path with one year's fishing switched on or off, or with two years swapped."""
    years = np.arange(len(path))
    flips = np.tile(path, (len(path), 1))
    flips[years, years] = np.where(path > np.mean(bounds), *bounds)
    unlike = np.flatnonzero(path[:-1] != path[1:])
    swaps, rows = np.tile(path, (len(unlike), 1)), np.arange(len(unlike))
    swaps[rows, unlike], swaps[rows, unlike + 1] = path[unlike + 1], path[unlike]
    return np.vstack([flips, swaps])


def _rearranged(
    problem: HarvestProblem, found: Solution, bounds: tuple[float, float]
) -> Array | None:
    """The path after every move that gains, tried from the best down. None if none gains."""
    path, value = found.policy[0], found.value
    least_gain = _LEAST_GAIN * abs(value)
    neighbours = _neighbours(path, bounds)
    gains = _values(problem, neighbours) - value
    for move in np.argsort(-gains)[: (gains > least_gain).sum()]:
        trial = np.where(neighbours[move] != found.policy[0], neighbours[move], path)
        if (trial_value := problem.value(trial[None])) > value:
            path, value = trial, trial_value
    return path[None] if value > found.value else None


def solve_path(
    problem: HarvestProblem, bounds: tuple[float, float], start: Array | None = None
) -> Solution:
    """The surplus has many local peaks, most of them pulses, so the answer is not proven."""
    years = np.arange(problem.shape[1])[None]
    starts = [
        np.full(years.shape, np.clip(EVEN_SHARE, *bounds)),
        *(np.where(years % period, *bounds) for period in _PULSE_PERIODS),
    ]
    found = best_climb(problem, starts if start is None else [start], bounds)
    method = "gradient method from even and pulsed starts, then flips and swaps of years"
    for _ in range(MOST_ROUNDS):
        if (better := _rearranged(problem, found, bounds)) is None:
            return replace(found, method=method)
        found = climb(problem, better, bounds)
    return replace(found, method=method, converged=False)
