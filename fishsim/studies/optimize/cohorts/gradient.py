"""The gradient method: L-BFGS-B on the shares, with slopes from one backward pass."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import TINY, Array, ratio
from fishsim.studies.optimize.cohorts.problem import HarvestProblem, Outcome
from fishsim.studies.optimize.cohorts.solution import Solution, closes

METHOD = "gradient method (L-BFGS-B)"
EVEN_SHARE = 0.1  # the usual start
MOST_ITERATIONS = 3000
MOST_RESTARTS = 40
_ITERATIONS_PER_RESTART = 150
# A concave cost is infinitely steep at no landings, so its slope is read at a gram.
_LEAST_T = 1e-6


class Prices(NamedTuple):
    """What a million more fish add to the value in their year, shaped (age, year)."""

    caught: Array
    present: Array


def _prices(problem: HarvestProblem, outcome: Outcome) -> Prices:
    per_landed = per_present = np.zeros(1)
    if power := problem.power:
        landings, biomass = np.maximum([outcome.landings, outcome.biomass], _LEAST_T)
        cost = power(landings, biomass)
        per_landed = power.landings_exponent * cost / landings
        per_present = power.biomass_exponent * cost / biomass
    return Prices(
        problem.discount * (problem.margin - problem.landed_weight * per_landed),
        problem.discount * problem.stock_weight * per_present,
    )


def _advantage(problem: HarvestProblem, prices: Prices, policy: Array | None) -> Array:
    """The gain, for each million free fish, from fishing them fully and not leaving them.

    λ(a, t) = present + s λ' + u g S (caught - λ'), where λ' = λ(a + 1, t + 1) is the value of a
    survivor. Without a policy, u is 1 wherever that pays.
    """
    ages, years = problem.shape
    shares = None if policy is None else np.broadcast_to(policy, problem.shape)
    advantage = np.empty((ages, years))
    alive = np.zeros(years + 1)
    for lived in reversed(range(ages)):
        survivor = alive[1:]
        gain = advantage[lived] = problem.reach[lived] * (prices.caught[lived] - survivor)
        gain = np.maximum(gain, 0.0) if shares is None else gain * shares[lived]
        alive[:-1] = prices.present[lived] + problem.survival[lived] * survivor + gain
        alive[-1] = problem.final_price * problem.stock_weight[lived, 0]
    return advantage


def value_and_slope(problem: HarvestProblem, policy: Array) -> tuple[float, Array]:
    """The slope has the policy's shape: by age and year, or (1, year)."""
    outcome = problem.follow(policy)
    slope = outcome.free * _advantage(problem, _prices(problem, outcome), policy)
    if len(policy) == 1:
        slope = slope.sum(axis=0, keepdims=True)
    return float(problem.worth(outcome)), slope


def best_response(problem: HarvestProblem, policy: Array) -> tuple[Array, float]:
    """The exact optimum if the cost were its tangent at this policy, and its gain on the policy.

    A convex cost lies above its tangent, so then no policy gains more.
    """
    outcome = problem.follow(policy)
    advantage = _advantage(problem, _prices(problem, outcome), None)
    response = (advantage > 0).astype(np.float64)
    return response, float((outcome.free * advantage * (response - policy)).sum())


def climb(
    problem: HarvestProblem,
    start: Array,
    bounds: tuple[float, float] = (0.0, 1.0),
    iterations: int | None = None,
    tolerance: float = 1e-11,
) -> Solution:
    """The local optimum above a start. It stops when a step gains less than `tolerance` of it."""
    from scipy.optimize import Bounds, minimize

    # Shares act in proportion to the discounted biomass that they reach. Stretching them by it
    # lets a late or small cohort converge as fast as any other.
    exposed = problem.selectivity * problem.stock_weight * problem.follow(start).free
    if len(start) == 1:
        exposed = exposed.sum(axis=0, keepdims=True)
    typical = max(float(exposed.mean()), TINY)
    stretch = (exposed / typical + 0.01) * np.sqrt(np.maximum(problem.discount, 1e-30))
    unit = max(float(np.abs(problem.margin).max() / max(problem.stock_weight.max(), TINY)), 1.0)
    unit *= max(typical, _LEAST_T)

    def shares(stretched: Array) -> Array:
        return np.clip(stretched.reshape(start.shape) / stretch, *bounds)

    def loss(stretched: Array) -> tuple[float, Array]:
        value, slope = value_and_slope(problem, shares(stretched))
        return -value / unit, (-slope / stretch / unit).ravel()

    result = minimize(
        loss,
        (start * stretch).ravel(),
        jac=True,
        method="L-BFGS-B",
        bounds=Bounds(bounds[0] * stretch.ravel(), bounds[1] * stretch.ravel()),
        options={"maxiter": iterations or MOST_ITERATIONS, "ftol": tolerance, "gtol": 1e-10},
    )
    policy = max(shares(result.x), start, key=problem.value)
    # Status 1 is the limit on iterations. Status 2, no step that gains, is usual at a kink.
    return Solution(policy, problem.value(policy), METHOD, converged=result.status != 1)


def best_climb(
    problem: HarvestProblem, starts: Iterable[Array], bounds: tuple[float, float] = (0.0, 1.0)
) -> Solution:
    return max((climb(problem, start, bounds) for start in starts), key=lambda found: found.value)


def has_convex_cost(problem: HarvestProblem) -> bool:
    """H^α B^-β is convex in H and B together if α - β ≥ 1."""
    power = problem.power
    return power is None or bool(power.landings_exponent - power.biomass_exponent >= 1 - 1e-12)


def _oldest_first(problem: HarvestProblem, policy: Array) -> Array:
    """The same landings in each year, as far as they can be had, from the oldest fish.

    Trading one cohort's catch for another's changes the value so little that a climb is slow
    to do it.
    """
    wanted = problem.follow(policy).landings - problem.floor_totals[0]
    free, recruits = problem.entering
    shares = np.empty(problem.shape)
    for year, reach in enumerate(problem.reach.T):
        landable = problem.landed_weight[:, 0] * reach * free
        from_older = landable[::-1].cumsum()[::-1] - landable
        shares[:, year] = np.clip(ratio(wanted[year] - from_older, landable), 0.0, 1.0)
        kept = np.maximum(problem.survival[:, 0] - reach * shares[:, year], 0.0)
        free = np.append(recruits[year + 1], (kept * free)[:-1])
    return shares


def solve_convex(problem: HarvestProblem, start: Array | None = None) -> Solution:
    """Climb until the tangent's bound shows that nothing is left to gain."""
    policy = np.full(problem.shape, EVEN_SHARE) if start is None else start
    bound = np.inf
    for restart in range(MOST_RESTARTS + 1):
        response, gain = best_response(problem, policy)
        bound = min(bound, problem.value(policy) + gain)
        policy = max(policy, response, _oldest_first(problem, policy), key=problem.value)
        if closes(problem.value(policy), bound) or restart == MOST_RESTARTS:
            break
        # The shares of a cohort that is fished out have no slope, and would never be put right.
        policy = np.where(problem.follow(policy).free > 0, policy, response)
        policy = climb(problem, policy, iterations=_ITERATIONS_PER_RESTART, tolerance=0.0).policy
    value = problem.value(policy)
    return Solution(policy, value, METHOD, bound, converged=closes(value, bound))
