"""A solver's answer, and how sure it is."""

from dataclasses import dataclass

import numpy as np

from fishsim.model.arrays import Array
from fishsim.studies.optimize.optimum import Status

# A policy this close to an upper bound, as a share of it, counts as proven optimal.
PROOF_TOLERANCE = 1e-6


@dataclass(frozen=True)
class Solution:
    policy: Array  # shares of the free fish: (age, year), (1, year) or (1, 1)
    value: float
    method: str
    bound: float | None = None  # no policy is worth more
    converged: bool = True
    feasible: bool = True
    notes: tuple[str, ...] = ()

    @property
    def status(self) -> Status:
        if not self.feasible:
            return "infeasible"
        if self.bound is not None and closes(self.value, self.bound):
            return "proven optimal"
        return "best found" if self.converged else "not converged"


def closes(value: float, bound: float) -> bool:
    # The cent lets a fishery that is worth nothing be proven so, despite rounding.
    return bound - value <= PROOF_TOLERANCE * abs(bound) + 0.01


def infeasible(reason: str) -> Solution:
    method = "check of the least fishing allowed"
    return Solution(np.zeros((1, 1)), np.nan, method, feasible=False, notes=(reason,))
