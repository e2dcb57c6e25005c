"""Search methods. Each leaves its result in `problem.best` and says whether it converged.

They try many candidates at once, because a batch of thousands costs little more than one run.
"""

from itertools import product
from typing import Any

import numpy as np

from fishsim.model.arrays import Array
from fishsim.studies.optimize.problem import Problem, Trial

MOST_ENUMERATED = 1000
_SCAN_POINTS = 101
_ZOOM_POINTS = 21
_ZOOMS = 6
_SMALLEST_STEP = 1e-3  # of a continuous range
_STEPS_PER_ROUND = 1_000_000  # engine steps that a round of a path search may spend
_GENERATIONS = 40
_SEARCH_SEED = 0  # the search's own randomness, apart from the fishery's draws


def scan(problem: Problem) -> bool:
    """Search one value: every whole number, or a grid that closes in. True if it tried them all."""
    space = problem.space
    low, high = space.low[0], space.high[0]
    if space.whole and high - low <= MOST_ENUMERATED:
        problem.measure(np.arange(low, high + 1)[:, None])
        return True
    for count in [_SCAN_POINTS, *[_ZOOM_POINTS] * _ZOOMS]:
        problem.measure(space.fit(np.linspace(low, high, count)[:, None]))
        step, centre = (high - low) / (count - 1), problem.best.x[0]
        low, high = max(space.low[0], centre - step), min(space.high[0], centre + step)
    return False


def _climb(problem: Problem, start: Trial, moves: Array, step: float, rounds: int) -> bool:
    """Pattern search: take the best move, and halve the step whenever none is better."""
    space, here = problem.space, start
    unit = 1.0 if space.whole else space.high - space.low
    for _ in range(rounds):
        ranked = problem.ranked(space.fit(here.x + step * unit * moves), most=16)
        gains = [point.x - here.x for point in ranked if point.beats(here)]
        if len(gains) > 1:
            # Moves that each help often help together, which saves many rounds.
            together = problem.ranked(space.fit(here.x + np.cumsum(gains, axis=0)), most=1)
            here = together[0]
        elif gains:
            here = ranked[0]
        elif step <= (1 if space.whole else _SMALLEST_STEP):
            return True
        else:
            step /= 2
    return False


def search_parameters(problem: Problem, start: Array, rounds: int) -> bool:
    """A few parameters: scatter points over their ranges, then climb from the best."""
    from scipy.stats import qmc

    space, size = problem.space, len(start)
    scatter = qmc.Halton(size, scramble=False).random(50 * size)
    points = np.vstack([start, space.low + scatter * (space.high - space.low)])
    moves = np.array([move for move in product((-1.0, 0.0, 1.0), repeat=size) if any(move)])
    converged = [
        _climb(problem, point, moves, 1 / 16, rounds) for point in problem.ranked(points, 2)
    ]
    return all(converged)


def _path_moves(years: int, most: int) -> Array:
    """Raise or lower one year or all from one on; if affordable, any span, or trade two years."""
    single, onward = np.eye(years), np.triu(np.ones((years, years)))
    moves = [single, onward[:-1]]
    if 2 * years**2 <= most:
        first, second = np.triu_indices(years, k=1)
        moves += [single[first] - single[second], onward[first] - onward[second]]
    return np.vstack([*moves, *(-move for move in moves)])


def search_path(problem: Problem, start: Array, rounds: int) -> bool:
    """A rugged path: a cross-entropy search for the region, then a climb."""
    space, years = problem.space, len(start)
    affordable = _STEPS_PER_ROUND // problem.cost
    moves = _path_moves(years, affordable)
    first_step = 4.0 if space.whole else 1 / 32
    converged = _climb(problem, problem.ranked(start[None], 1)[0], moves, first_step, rounds)
    population = min(1000, affordable)
    if population < 10 * years:
        return converged
    random = np.random.default_rng(_SEARCH_SEED)
    mean, spread = start, np.maximum(start, (space.high - space.low) / 10) / 2
    for _ in range(min(_GENERATIONS, rounds)):
        points = space.fit(random.normal(mean, spread, (population, years)))
        elite = problem.ranked(points, population // 10)
        chosen = np.array([point.x for point in elite])
        mean, spread = chosen.mean(axis=0), 0.7 * chosen.std(axis=0) + 0.3 * spread
    return _climb(problem, elite[0], moves, first_step, rounds) and converged


def follow_gradient(problem: Problem, start: Array, discount: Array, rounds: int) -> bool:
    """A smooth path: sequential quadratic programming, with each gradient from one batch."""
    from scipy.optimize import minimize

    space, years = problem.space, len(start)
    # Late years move the present value little, so they are given longer strides.
    stride = (space.high - space.low) / np.sqrt(np.maximum(discount, 1e-6))
    objective, slack = problem.measure(start[None])
    scale = max(1.0, abs(objective[0]))
    known: dict[tuple[bytes, bool], Array] = {}

    def evaluate(z: Array, slopes: bool) -> Array:
        """The loss, then each slack; or their gradients."""
        if (z.tobytes(), slopes) not in known:
            x = space.fit(z * stride)
            nudge = (
                1e-6 * (space.high - space.low) * np.where(x < (space.low + space.high) / 2, 1, -1)
            )
            objective, slack = problem.measure(x + np.diag(nudge) if slopes else x[None])
            # A hair of extra slack keeps the solver's last step inside the constraints.
            values = np.vstack([-objective / scale, slack - 1e-8])
            if slopes:
                values = (values - evaluate(z, False)[:, None]) / nudge * stride
            known[z.tobytes(), slopes] = values if slopes else values[:, 0]
        return known[z.tobytes(), slopes]

    def loss(z: Array) -> float:
        return float(evaluate(z, False)[0])

    def gradient(z: Array) -> Array:
        return np.array(evaluate(z, True)[0])

    constraint: Any = {
        "type": "ineq",
        "fun": lambda z: evaluate(z, False)[1:],
        "jac": lambda z: evaluate(z, True)[1:],
    }
    options: Any = {"maxiter": rounds, "ftol": 1e-9}
    result = minimize(
        loss,
        start / stride,
        jac=gradient,
        method="SLSQP",
        bounds=[(space.low[at] / stride[at], space.high[at] / stride[at]) for at in range(years)],
        constraints=[constraint] if len(slack) else [],
        options=options,
    )
    return bool(result.success)
