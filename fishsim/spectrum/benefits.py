"""What one more tonne landed by a fleet is worth to each fleet, as present values."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import TINY, Array, Mask
from fishsim.model.costs import discount_factors
from fishsim.spectrum.community import CommunityState
from fishsim.spectrum.config import Externality
from fishsim.spectrum.dynamics import project
from fishsim.spectrum.fleets import Sea
from fishsim.spectrum.linear import Linearised

# A rise in F that keeps less of its first gain in landings than this has no benefit per tonne.
LEAST_LASTING_SHARE = 0.02
# A smaller F is perturbed as if it were this large, or the change would drown in rounding.
_LEAST_PERTURBED = 0.01


class Changes(NamedTuple):
    """Changes per unit of F, shaped (..., acting fleet, affected fleet)."""

    landings: Array
    rent: Array


def responses(
    sea: Sea, state: CommunityState, fishing_mortality: Array, settings: Externality
) -> Changes:
    """At each step after a lasting rise in F, from one run above and one below for each fleet."""
    nudge = settings.perturbation * np.maximum(fishing_mortality, _LEAST_PERTURBED)
    perturbed = fishing_mortality + np.array([np.diag(nudge), -np.diag(nudge)])
    starts = CommunityState(
        *(np.broadcast_to(part, (2, len(nudge), *part.shape)) for part in state)
    )
    flows, _ = project(sea, starts, [perturbed] * settings.horizon_years, read="before")

    def slope(values: Array) -> Array:
        above, below = values.reshape(-1, *perturbed.shape).swapaxes(0, 1)
        difference: Array = (above - below) / (2 * nudge[:, None])
        return difference

    return Changes(slope(flows.landings), slope(flows.rent))


def simulated_changes(over_time: Changes, steps_per_year: int, discount_rate: float) -> Changes:
    """The constant flows with the same present value, if the last step lasts for ever."""
    times = np.arange(len(over_time.rent)) / steps_per_year
    weights = -np.diff(discount_factors(discount_rate, times), append=0.0)
    return Changes(*(np.tensordot(weights, values, axes=1) for values in over_time))


def linear_changes(
    sea: Sea, state: CommunityState, fishing_mortality: Array, discount_rate: float
) -> Changes:
    """The same constant flows, exactly and for an endless horizon, from one linear solve."""
    gear, steps = sea.gear, sea.steps_per_year
    linearised = Linearised(sea.community, state, gear.mortality(fishing_mortality), steps)
    discount = float(discount_factors(discount_rate, np.array(1 / steps)))
    response = linearised.discounted_response(gear.selectivity, discount)

    effort, stock = fishing_mortality * sea.tonnes, np.maximum(gear.stock(state.fish), TINY)
    marginal_cost = (1 - sea.cost_exponent) * sea.cost_constant * stock**-sea.cost_exponent
    landings = effort * gear.stock(response)
    rent = effort * gear.value(response) - marginal_cost * landings
    at_once = sea.flows(state.fish, np.ones_like(fishing_mortality))
    return Changes(landings + np.diag(at_once.landings), rent + np.diag(at_once.rent))


@dataclass(frozen=True)
class Benefits:
    per_tonne: Array  # (acting fleet, affected fleet); a row is NaN where it is not defined
    total_per_net_tonne: Array
    lasting_share: Array  # of the first gain in the acting fleet's landings, as a present value

    @property
    def defined(self) -> Mask:
        return np.abs(self.lasting_share) >= LEAST_LASTING_SHARE

    @property
    def internal(self) -> Array:
        return np.diag(self.per_tonne)

    @property
    def total(self) -> Array:
        summed: Array = self.per_tonne.sum(axis=1)
        return summed

    @property
    def external(self) -> Array:
        return self.total - self.internal


def benefits(changes: Changes, stock: Array, share_a_class: Mask) -> Benefits:
    """B = PV(change in the affected fleet's rent) / PV(change in the acting fleet's landings).

    Where fleets share fish, part of one's gain in landings is the others' loss. Only the benefit
    per tonne net of that loss is the same however the fishing is divided among fleets.
    """

    def lasting(gained: Array) -> Array:
        return np.where(stock > TINY, gained / np.maximum(stock, TINY), 0.0)

    def divisor(gained: Array) -> Array:
        return np.where(np.abs(lasting(gained)) >= LEAST_LASTING_SHARE, gained, np.nan)

    own, net = np.diag(changes.landings), (changes.landings * share_a_class).sum(axis=1)
    return Benefits(
        changes.rent / divisor(own)[:, None], changes.rent.sum(axis=1) / divisor(net), lasting(own)
    )
