"""All that one year hands to the next."""

from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import Array
from fishsim.model.batching import with_arrays
from fishsim.model.costs import Holdings
from fishsim.model.growth import Weights


class StockState(NamedTuple):
    cohorts: Array  # millions, (age, replicate). After the first year, recruits fill the top row
    weights: Weights | None  # if they depend on density
    past_ssb: tuple[Array, ...] = ()  # of the parents of recruits still to come, the latest last
    first_biomass: Array | None = None


class FleetState(NamedTuple):
    holdings: Holdings
    entered: Array | None = None  # the effort that open access has led to


class RuleState(NamedTuple):
    observed: tuple[Array, ...]  # the latest last
    setting: Array


class State(NamedTuple):
    year: int  # position in the run, from 0
    stocks: tuple[StockState, ...]
    fleets: tuple[FleetState, ...]
    rules: tuple[RuleState | None, ...]  # by stock

    def branched(self, branches: int) -> "State":
        """Copies side by side along the replicate axis, each to meet a policy of its own."""
        replicates = self.stocks[0].cohorts.shape[-1]

        def copied(values: Array) -> Array:
            wide = np.broadcast_to(values, (*values.shape[:-1], replicates))
            return np.tile(wide, branches)

        return with_arrays(self, copied)
