"""Search methods. Each leaves its result in `problem.best` and says whether it converged.

They try many candidates at once, because a batch of thousands costs little more than one run.
"""

from itertools import product
from math import prod
from typing import Any

import numpy as np

from fishsim.model.arrays import Array
from fishsim.studies.optimize.problem import Problem, Trial

_MOST_ENUMERATED = 1001
_STEPS_FOR_PROOF = 5_000_000  # engine steps that trying every whole number of several keys may take
_SCAN_POINTS = 101
_ZOOM_POINTS = 21
_ZOOMS = 6
_SMALLEST_STEP = 1e-3  # of a continuous range
_FIRST_WHOLE_STEP = 4.0
_STEPS_PER_ROUND = 1_000_000  # engine steps that a round of a path search may spend
_GENERATIONS = 40
_PATIENCE = 8  # generations without a gain
_SEARCH_SEED = 0  # the search's own randomness, apart from the fishery's draws


def try_all(problem: Problem) -> bool:
    """Every combination of whole numbers, if they are few enough. True if it tried them."""
    space = problem.space
    count = prod((space.high - space.low + 1).tolist())
    affordable = count <= _MOST_ENUMERATED or count * problem.cost <= _STEPS_FOR_PROOF
    if not (space.whole.all() and affordable and count <= _MOST_ENUMERATED ** len(space.low)):
        return False
    axes = (np.arange(low, high + 1) for low, high in zip(space.low, space.high, strict=True))
    problem.measure(np.array(list(product(*axes))))
    return True


def scan(problem: Problem) -> bool:
    """One value: a grid that closes in."""
    space = problem.space
    low, high = space.low[0], space.high[0]
    if low < 0 < high:  # a fee must do better than none
        problem.measure(np.zeros((1, 1)))
    for count in [_SCAN_POINTS, *[_ZOOM_POINTS] * _ZOOMS]:
        problem.measure(space.fit(np.linspace(low, high, count)[:, None]))
        step, centre = (high - low) / (count - 1), problem.best.x[0]
        low, high = max(space.low[0], centre - step), min(space.high[0], centre + step)
    return True


def _climb(problem: Problem, start: Trial, moves: Array, share: float, rounds: int) -> bool:
    """Pattern search: take the best move, and halve the step whenever none is better.

    The first step is this share of each range, or a few of a whole number.
    """
    space, here = problem.space, start
    step = np.where(space.whole, _FIRST_WHOLE_STEP, share * (space.high - space.low))
    smallest = np.where(space.whole, 1.0, _SMALLEST_STEP * (space.high - space.low))
    for _ in range(rounds):
        ranked = problem.ranked(space.fit(here.x + step * moves), most=16)
        gains = [point.x - here.x for point in ranked if point.beats(here)]
        if len(gains) > 1:
            # Moves that each help often help together, which saves many rounds.
            together = problem.ranked(space.fit(here.x + np.cumsum(gains, axis=0)), most=1)
            here = together[0]
        elif gains:
            here = ranked[0]
        elif (step <= smallest).all():
            return True
        else:
            step = np.where(space.whole, np.maximum(1.0, step / 2), step / 2)
    return False


def _scatter(size: int, count: int) -> Array:
    """Points spread evenly over the unit cube, beginning at its origin."""
    from scipy.stats import qmc

    return np.asarray(qmc.Halton(size, scramble=False).random(count))


def _directions(size: int) -> Array:
    """Every way to move a few numbers at once; of many numbers, each alone and all together."""
    if size <= 4:
        return np.array([move for move in product((-1.0, 0.0, 1.0), repeat=size) if any(move)])
    moves = np.vstack([np.eye(size), np.ones(size)])
    return np.vstack([moves, -moves])


def search_together(problem: Problem, rounds: int) -> bool:
    """Several keys: a scatter, a cross-entropy search that can follow a ridge, and a climb."""
    space, size = problem.space, len(problem.space.low)
    population = int(np.clip(_STEPS_PER_ROUND // problem.cost, 15 * size, 150 * size))
    span = space.high - space.low
    # Beyond the low end of its range a quota or an effort often changes nothing.
    unit = _scatter(size, 2 * population)
    elite = problem.ranked(
        space.fit(space.low + np.vstack([unit, unit**3]) * span), population // 4
    )
    random, spread = np.random.default_rng(_SEARCH_SEED), np.zeros((size, size))
    leaders: list[Trial] = []
    for _ in range(min(_GENERATIONS, rounds)):
        leaders.append(problem.best)
        if len(leaders) > _PATIENCE and problem.best is leaders[-1 - _PATIENCE]:
            break
        # Measured about the best point, the spread stretches along the way that it is going.
        offsets = np.array([point.x for point in elite]) - problem.best.x
        spread = 0.7 * offsets.T @ offsets / len(elite) + 0.3 * spread
        if (np.sqrt(np.diag(spread)) <= np.where(space.whole, 0.5, _SMALLEST_STEP * span)).all():
            break
        points = random.multivariate_normal(
            problem.best.x, spread, population, check_valid="ignore"
        )
        elite = problem.ranked(space.fit(points), population // 4)
    return _climb(problem, problem.best, _directions(size), 1 / 64, rounds)


def search_parameters(problem: Problem, start: Array, rounds: int) -> bool:
    """A few parameters: scatter points over their ranges, then climb from the best."""
    space, size = problem.space, len(start)
    points = np.vstack([start, space.low + _scatter(size, 50 * size) * (space.high - space.low)])
    moves = _directions(size)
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
    space, size, keys = problem.space, len(start), len(problem.space.ranges)
    affordable = _STEPS_PER_ROUND // problem.cost
    moves: Any = np.kron(np.eye(keys), _path_moves(size // keys, affordable // keys))
    first_step = 1 / 32
    converged = _climb(problem, problem.ranked(start[None], 1)[0], moves, first_step, rounds)
    population = min(1000, affordable)
    if population < 10 * size:
        return converged
    random = np.random.default_rng(_SEARCH_SEED)
    mean, spread = start, np.maximum(start, (space.high - space.low) / 10) / 2
    for _ in range(min(_GENERATIONS, rounds)):
        points = space.fit(random.normal(mean, spread, (population, size)))
        elite = problem.ranked(points, population // 10)
        chosen = np.array([point.x for point in elite])
        mean, spread = chosen.mean(axis=0), 0.7 * chosen.std(axis=0) + 0.3 * spread
    return _climb(problem, elite[0], moves, first_step, rounds) and converged


def follow_gradient(problem: Problem, start: Array, discount: Array, rounds: int) -> bool:
    """A smooth path: sequential quadratic programming, with each gradient from one batch."""
    from scipy.optimize import minimize

    space = problem.space
    # Late years move the present value little, so they are given longer strides.
    stride = (space.high - space.low) / np.sqrt(np.maximum(discount, 1e-6))
    objective, slack = problem.measure(start[None])
    scale = max(1.0, abs(objective[0]))
    known: dict[tuple[bytes, bool], Array] = {}

    def evaluate(z: Array, slopes: bool) -> Array:
        """The loss, then each slack; or their gradients."""
        if (z.tobytes(), slopes) not in known:
            x = space.fit(z * stride)
            inwards = np.where(x < (space.low + space.high) / 2, 1, -1)
            nudge = 1e-6 * (space.high - space.low) * inwards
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
        bounds=list(zip(space.low / stride, space.high / stride, strict=True)),
        constraints=[constraint] if len(slack) else [],
        options=options,
    )
    return bool(result.success)
