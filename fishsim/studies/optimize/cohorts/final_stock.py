"""A floor on the final biomass, met by putting a price on the fish that are left."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import Array
from fishsim.studies.optimize.cohorts.problem import HarvestProblem
from fishsim.studies.optimize.cohorts.solution import Solution, closes, infeasible

MOST_PRICES = 40
_MARGIN = 1e-9  # keeps rounding from leaving the stock just short


class _Plan(NamedTuple):
    policy: Array
    value: float
    left: float


def leave_biomass(
    problem: HarvestProblem,
    least_t: float,
    solve: Callable[[HarvestProblem, Array | None], Solution],
) -> Solution:
    """Close in on the price at which the best policy just leaves enough.

    Final biomass is linear in the catches, so a blend of a policy that leaves too little and
    one that leaves enough meets the floor exactly. At any price μ, a bound on the priced
    problem, less μ times the floor, is a bound on this one.
    """

    def plan(policy: Array) -> _Plan:
        return _Plan(policy, problem.value(policy), float(problem.follow(policy).final_biomass))

    found = solve(problem, None)
    short, ample = plan(found.policy), plan(np.zeros(problem.shape))
    if short.left >= least_t:
        return found
    if ample.left < least_t:
        note = (
            f"No policy leaves {least_t:,.0f} t. The least fishing allowed "
            f"leaves {ample.left:,.0f} t."
        )
        return infeasible(note)
    target = min(least_t * (1 + _MARGIN), ample.left)
    best, bound, settled = ample, found.bound, False
    for _ in range(MOST_PRICES):
        spread = ample.left - short.left
        price = max(0.0, (short.value - ample.value) / spread)
        found = solve(replace(problem, final_price=price), found.policy)
        if bound is not None and found.bound is not None:
            bound = min(bound, found.bound - price * least_t)
        settled = closes(ample.value + price * ample.left, found.value)
        latest = plan(found.policy)
        short, ample = (short, latest) if latest.left >= target else (latest, ample)
        weight = (target - short.left) / (ample.left - short.left)
        blend = plan(problem.blend(short.policy, ample.policy, weight))
        best = max(best, ample, blend, key=lambda candidate: candidate.value)
        if settled or (bound is not None and closes(best.value, bound)):
            break
    return replace(
        found,
        policy=best.policy,
        value=best.value,
        method=f"{found.method}, with a price on the final biomass",
        bound=bound,
        converged=settled and found.converged,
    )
