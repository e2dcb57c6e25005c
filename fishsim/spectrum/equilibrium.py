"""The steady state under constant fishing, by accelerated iteration or by time steps."""

from collections.abc import Callable

import numpy as np

from fishsim.model.arrays import Array
from fishsim.spectrum.community import Community, CommunityState
from fishsim.spectrum.dynamics import step

_TOLERANCE = 1e-12
_MEMORY = 12
_DAMPING = 0.2
# Mixing and the most iterations of each try. The slower ones are for strongly coupled spectra.
_TRIES = ((0.5, 200), (0.1, 400), (0.02, 1000))
_LARGEST_FEEDING_STEP, _LARGEST_STEP = 0.1, 0.7
# Added to the scaled density of hungry fish, so that empty nodes have a logarithm.
_FLOOR = 1e-14

_WINDOW_YEARS, _MOST_YEARS = 25, 1000
_SETTLED_VARIATION = 1e-8


class NoResult(Exception):
    """The model has no answer to give. `status` is the short form, for a table's cell."""

    def __init__(self, status: str, reason: str) -> None:
        super().__init__(status, reason)
        self.status, self.reason = status, reason


def steady_state(
    community: Community, feeding: Array, predation: Array, fishing: Array
) -> CommunityState:
    """Where fixed rates lead: N[j] = g[j - 1] N[j - 1] / (g[j] + μ[j] Δ[j])."""
    growth = community.growth(feeding)
    inflow = np.concatenate([community.recruits[:, None], growth[:, :-1]], axis=1)
    outflow = growth + community.mortality(predation, fishing) * community.widths
    fish = np.cumprod(inflow / outflow, axis=1, dtype=np.float64)
    return CommunityState(fish, community.grazed_plankton(predation))


def solve_equilibrium(community: Community, fishing: Array) -> CommunityState:
    """The state whose feeding and predation lead back to itself. It may be unstable."""
    nodes = len(community.weights)
    scale = community.weights**2 / community.abundance

    def state_of(guess: Array) -> CommunityState:
        hungry = np.maximum(0.0, np.exp(guess[nodes:]) - _FLOOR) / scale
        return steady_state(community, guess[:nodes], community.predation(hungry), fishing)

    def residual(guess: Array) -> Array:
        fish, plankton = state_of(guess)
        all_fish = fish.sum(axis=0)
        feeding = community.feeding_level(community.food(all_fish, plankton))
        return np.asarray(
            np.concatenate([feeding, np.log((1 - feeding) * all_fish * scale + _FLOOR)]) - guess
        )

    ideal = 0.1 * community.weights ** (
        community.traits.intake_exponent - community.traits.search_exponent
    )
    start = np.concatenate([np.full(nodes, community.traits.feeding_level), np.log(ideal)])
    largest_step = np.repeat([_LARGEST_FEEDING_STEP, _LARGEST_STEP], nodes)
    for mixing, iterations in _TRIES:
        found = _anderson(residual, start, largest_step, mixing, iterations)
        if found is not None:
            return state_of(found)
    raise NoResult("no equilibrium", "no equilibrium was found")


def _anderson(
    residual: Callable[[Array], Array],
    guess: Array,
    largest_step: Array,
    mixing: float,
    iterations: int,
) -> Array | None:
    """Anderson's (1965) acceleration: step to the blend of recent guesses that fits best."""
    moves, changes = np.zeros((2, _MEMORY, len(guess)))
    remembered, error = 0, residual(guess)
    for _ in range(iterations):
        size = np.abs(error).max()
        if size < _TOLERANCE:
            return guess
        if not np.isfinite(size):
            break
        if size > 1:  # too far out for the past to be a guide
            remembered = 0
        if remembered:
            past = changes[:remembered]
            blend = np.linalg.lstsq(past.T, error)[0]
            move = mixing * (error - blend @ past) - blend @ moves[:remembered]
        else:
            move = min(mixing, _DAMPING) * error
        move /= max(1.0, (np.abs(move) / largest_step).max())
        guess = guess + move
        before, error = error, residual(guess)
        moves[remembered % _MEMORY], changes[remembered % _MEMORY] = move, error - before
        remembered += 1
    return None


def step_to_equilibrium(
    community: Community, fishing: Array, steps_per_year: int
) -> CommunityState:
    """From a sea without fish, until no density's coefficient of variation passes 10⁻⁸."""
    state = CommunityState(np.zeros_like(fishing), community.capacity)
    count = _WINDOW_YEARS * steps_per_year
    for _ in range(_MOST_YEARS // _WINDOW_YEARS):
        # Moments about the window's first state, because the raw ones would cancel to noise.
        first = state.fish
        drift, square = np.zeros((2, *first.shape))
        for _ in range(count):
            state = step(community, state, fishing, 1 / steps_per_year)
            change = state.fish - first
            drift += change
            square += change**2
        variance, mean = square / count - (drift / count) ** 2, first + drift / count
        if (variance <= (_SETTLED_VARIATION * mean) ** 2).all():
            return state
    raise NoResult("no equilibrium", f"the ecosystem had not settled after {_MOST_YEARS:,} years")
