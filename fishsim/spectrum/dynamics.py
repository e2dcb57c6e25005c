"""The ecosystem through time, by semi-implicit upwind steps."""

from collections.abc import Iterable
from typing import Literal

import numpy as np

from fishsim.model.arrays import Array
from fishsim.spectrum.community import Community, CommunityState
from fishsim.spectrum.fleets import Flows, Sea


class Sweep:
    """Solves x[j] = source[j] + carried[j] x[j - 1] up the last axis; carried[0] must be zero.

    Each pass doubles the reach of the one before, so a hundred nodes take seven array operations.
    The zeros keep the classes apart, which lets them lie end to end in one flat array.
    """

    def __init__(self, carried: Array) -> None:
        self._passes = [(1, carried.ravel()[1:])]
        while 2 * self._passes[-1][0] < carried.shape[-1]:
            reach, factor = self._passes[-1]
            self._passes.append((2 * reach, factor[reach:] * factor[:-reach]))

    def __call__(self, source: Array) -> Array:
        values = source.flatten()
        for reach, factor in self._passes:
            values[reach:] += factor * values[:-reach]
        return values.reshape(source.shape)


def step(
    community: Community, state: CommunityState, fishing: Array, years: float
) -> CommunityState:
    """∂N/∂t + ∂(gN)/∂w = -μN, with every rate taken from the old state.

    `fishing` is the mortality by class and weight.
    """
    feeding, predation = community.feeding_and_predation(state)
    growth, per_width = community.growth(feeding), years / community.widths
    kept = 1 / (1 + growth * per_width + years * community.mortality(predation, fishing))
    source, carried = state.fish * kept, np.zeros_like(kept)
    source[..., 0] += community.recruits * per_width[0] * kept[..., 0]
    carried[..., 1:] = growth[..., :-1] * per_width[1:] * kept[..., 1:]

    grazed = community.grazed_plankton(predation)
    remembered = np.exp(-years * community.plankton_turnover(predation))
    return CommunityState(Sweep(carried)(source), grazed + (state.plankton - grazed) * remembered)


def project(
    sea: Sea, state: CommunityState, schedule: Iterable[Array], read: Literal["before", "after"]
) -> tuple[Flows, CommunityState]:
    """Flows shaped (year, step, ..., fleet) under each year's F, and the state at the end.

    Read after each step, landings are the fish that it removed. Read before, as the benefit
    indicator requires, the first pair the new F with the old state.
    """
    years = []
    for fishing_mortality in schedule:
        fishing, steps = sea.gear.mortality(fishing_mortality), []
        for _ in range(sea.steps_per_year):
            old, state = state, step(sea.community, state, fishing, 1 / sea.steps_per_year)
            steps.append(sea.flows((old if read == "before" else state).fish, fishing_mortality))
        years.append(np.array(steps))
    return Flows(*np.moveaxis(np.array(years), 2, 0)), state
