"""Running a fishery again with one more tonne of an allowance or a quota."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import Array, Mask, added, in_year, ratio
from fishsim.model.batching import with_arrays
from fishsim.model.census import Census
from fishsim.model.driver import Simulation
from fishsim.model.management import Manager
from fishsim.model.policy import Control
from fishsim.model.state import State

EVERY = -1


class Grant(NamedTuple):
    """A tonne of a stock. For EVERY fleet, they share it as they do its quota."""

    stock: int
    fleet: int = EVERY
    year: int = EVERY


def with_grants(run: Simulation, grants: Sequence[Grant]) -> Simulation:
    """A copy of the run for each grant, side by side, from the first year and on the same draws."""
    copies = len(grants)

    def copied(values: Array) -> Array:
        return values if values.shape[-1] == 1 else np.tile(values, copies)

    fishery, policy = with_arrays((run.fishery, run.policy), copied)
    draws = run.draws and replace(run.draws, scenarios=run.draws.scenarios * copies)
    again = Simulation(fishery, policy, run.replicates * copies, draws)
    again.manager = _Granting(again, np.repeat(grants, run.replicates, axis=0).T)
    return again


class _Granting(Manager):
    """The tonne comes on top of what was decided, so a rule does not remember it."""

    def __init__(self, run: Simulation, grants: Array) -> None:
        super().__init__(run.fishery, run.policy, run.draws)
        self._plans = run.policy.stocks
        self._stock, self._fleet, self._year = grants  # each by replicate

    def decide(self, state: State, censuses: Sequence[Census]) -> Control:
        control = super().decide(state, censuses)
        now: Mask = (self._year == state.year) | (self._year == EVERY)
        for stock in np.unique(self._stock[now]).tolist():
            granted = now & (self._stock == stock)
            for fleet, part in self._parts(control, stock, state.year).items():
                tonnes = np.where(self._fleet == EVERY, part, self._fleet == fleet)
                allowances = control.allowances[fleet]
                allowances[stock] = allowances[stock] + granted * tonnes
        return control

    def _parts(self, control: Control, stock: int, year: int) -> dict[int, Array]:
        """Of a tonne of quota: by shares or, where there is no quota, by the fleets' tonnes."""
        plan, quota = self._plans[stock], control.quotas[stock]
        held = {f: own[stock] for f, own in enumerate(control.allowances) if stock in own}
        limited = {fleet: np.isfinite(tonnes) * 1.0 for fleet, tonnes in held.items()}
        tonnes = {fleet: np.where(limited[fleet], own, 0.0) for fleet, own in held.items()}
        whole, holders = (added([np.zeros(1), *each.values()]) for each in (tonnes, limited))
        parts = {}
        for fleet in held:
            part = np.where(whole > 0, ratio(tonnes[fleet], whole), ratio(limited[fleet], holders))
            if quota is not None:
                share = in_year(plan.shares[fleet], year) if fleet in plan.shares else np.zeros(1)
                if fleet in plan.allowances:  # they cap the share
                    share = np.minimum(share, in_year(plan.allowances[fleet], year) - tonnes[fleet])
                part = np.where(np.isfinite(quota), share, part)
            parts[fleet] = part
        return parts
