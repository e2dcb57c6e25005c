"""The benefit indicators of a calibrated sea: at given F, and where they vanish."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import TINY, Array
from fishsim.spectrum.benefits import (
    Benefits,
    benefits,
    linear_changes,
    responses,
    simulated_changes,
)
from fishsim.spectrum.calibration import require_stable
from fishsim.spectrum.community import CommunityState
from fishsim.spectrum.config import Externality
from fishsim.spectrum.equilibrium import solve_equilibrium, step_to_equilibrium
from fishsim.spectrum.fleets import Flows, Sea
from fishsim.spectrum.search import balance


class Point(NamedTuple):
    """An equilibrium, valued."""

    fishing_mortality: Array
    state: CommunityState
    flows: Flows
    benefits: Benefits


@dataclass(frozen=True)
class Valuation:
    """Its methods raise NoResult where there is no stable equilibrium to value."""

    sea: Sea
    discount_rate: float
    settings: Externality

    def at(self, fishing_mortality: Array) -> Point:
        with np.errstate(all="ignore"):
            point = self.unchecked(fishing_mortality)
            require_stable(self.sea, point.state, fishing_mortality)
        return point

    def unchecked(self, fishing_mortality: Array) -> Point:
        """The same without the test of stability."""
        sea, rate = self.sea, self.discount_rate
        fishing = sea.gear.mortality(fishing_mortality)
        if self.settings.method == "linear":
            state = solve_equilibrium(sea.community, fishing)
            changes = linear_changes(sea, state, fishing_mortality, rate)
        else:
            state = step_to_equilibrium(sea.community, fishing, sea.steps_per_year)
            over_time = responses(sea, state, fishing_mortality, self.settings)
            changes = simulated_changes(over_time, sea.steps_per_year, rate)
        flows = sea.flows(state.fish, fishing_mortality)
        valued = benefits(changes, flows.stock, sea.gear.share_a_class)
        return Point(fishing_mortality, state, flows, valued)

    def optimum(self, start: Array) -> Point:
        """Where every fleet's total benefit is zero."""
        return self._where_zero(lambda rent: rent.sum(axis=1), start)

    def zero_internal(self, start: Array) -> Point:
        """Where every fleet's benefit to itself is zero."""
        return self._where_zero(np.diag, start)

    def _where_zero(self, counted: Callable[[Array], Array], start: Array) -> Point:
        """The search is on the numerators, which stay smooth where a denominator vanishes.

        It always takes the fast routes; the chosen method then values the point that it finds.
        """
        sea = self.sea

        def marginal_rent(fishing_mortality: Array) -> Array:
            state = solve_equilibrium(sea.community, sea.gear.mortality(fishing_mortality))
            changes = linear_changes(sea, state, fishing_mortality, self.discount_rate)
            per_unit = sea.flows(state.fish, np.ones_like(start))
            return counted(changes.rent) / np.maximum(per_unit.revenue + per_unit.cost, TINY)

        with np.errstate(all="ignore"):
            return self.at(balance(marginal_rent, start))
