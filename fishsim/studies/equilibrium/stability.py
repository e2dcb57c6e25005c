"""Whether a stock that is nudged off its equilibrium comes back."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fishsim.model.arrays import TINY, Array
from fishsim.model.batching import Tree, with_arrays
from fishsim.model.driver import Simulation
from fishsim.model.fishery import Fishery
from fishsim.model.policy import Policy
from fishsim.model.state import State
from fishsim.model.steady import VANISHING

_NUDGE = 1e-5  # well above the tolerances of the solver
_MOST_CELLS = 200_000  # of the matrices that are worked out together


def only_replicates(tree: Tree, chosen: NDArray[np.intp]) -> Tree:
    """Some replicates of a fishery, a policy or a state."""
    return with_arrays(tree, lambda v: v.take(chosen, axis=-1) if v.shape[-1] > 1 else v)


class Disturbance(NamedTuple):
    """The most lasting of the small ones, by replicate: the Jacobian's largest eigenvalue."""

    growth: Array  # the factor in a year; above 1 the equilibrium is unstable
    cycles: Array  # in a year; 0 if it does not swing


def disturbance(fishery: Fishery, policy: Policy, steady: State) -> Disturbance:
    """The inputs must be the same in every year."""
    replicates = steady.stocks[0].cohorts.shape[-1]
    run = Simulation(fishery, policy, replicates)
    lags = [s.recruitment.lag for s in fishery.stocks]
    lags += [plan.rule.lag + 1 for plan in policy.stocks if plan.rule]
    state = with_arrays(steady, np.copy)
    for _ in range(max(2, *lags)):  # to fill in what a stock and a rule remember
        year, state = run.live(state)
    # At a step in a recruitment curve, the recruits that would keep the stock there never come.
    stays = [
        np.isclose(own.recruits, before.cohorts[0], rtol=_NUDGE, atol=VANISHING * 1e10)
        for own, before in zip(year.stocks, steady.stocks, strict=True)
    ]
    size = len(_variables(state))
    batches = min(replicates, 1 + replicates * size**2 // _MOST_CELLS)
    values = np.concatenate(
        [
            np.linalg.eigvals(_jacobians(fishery, policy, state, chosen))
            for chosen in np.array_split(np.arange(replicates), batches)
        ]
    )
    largest = values[np.arange(replicates), np.abs(values).argmax(axis=1)]
    growth = np.where(np.all(stays, axis=0), np.abs(largest), np.inf)
    return Disturbance(growth, np.abs(np.angle(largest)) / (2 * np.pi))


def _jacobians(fishery: Fishery, policy: Policy, state: State, chosen: NDArray[np.intp]) -> Array:
    """Shaped (replicate, variable next year, variable now), in relative changes."""
    now = _variables(state)[:, chosen]
    size = len(now)
    copies = np.tile(chosen, size + 1)  # the last copy is left as it is
    nudges = np.repeat(np.eye(size, size + 1), len(chosen), axis=1)
    nudged = with_arrays(state, lambda values: values.take(copies, axis=-1, mode="clip"))
    _scale(nudged, 1 + _NUDGE * nudges)
    fishery, policy = only_replicates((fishery, policy), copies)
    run = Simulation(fishery, policy, len(copies), state=nudged)
    after = _variables(run.live(nudged)[1]).reshape(size, size + 1, len(chosen))
    change = (after[:, :-1] - after[:, -1:]) / np.where(now > TINY, _NUDGE * now, np.inf)[:, None]
    return np.moveaxis(change, -1, 0)


def _moving_parts(state: State) -> tuple[Any, ...]:
    """Next year's recruits are not among them, since they follow from the past spawners."""
    return tuple((s.cohorts[1:], s.weights, s.past_ssb) for s in state.stocks), state.rules


def _variables(state: State) -> Array:
    """Shaped (variable, replicate)."""
    replicates, rows = state.stocks[0].cohorts.shape[-1], []

    def collect(values: Array) -> None:
        wide = np.broadcast_to(values, (*values.shape[:-1], replicates))
        rows.append(wide.reshape(-1, replicates))

    with_arrays(_moving_parts(state), collect)
    return np.vstack(rows)


def _scale(state: State, factors: Array) -> None:
    """Multiply each of the state's `_variables`, in place, by a row of the factors."""
    used = 0

    def scale(values: Array) -> None:
        nonlocal used
        count = values.size // values.shape[-1]
        values *= factors[used : used + count].reshape(values.shape)
        used += count

    with_arrays(_moving_parts(state), scale)
