"""The dynamic programme over whole cohorts, oldest first.

If young fish gain weight faster than old ones, any landings are best taken from the oldest, so
the stock is one position along the queue of ages. If the cost is concave, the surplus is convex
in that position, so the best positions lie between cohorts. That leaves one small state: the
number of young cohorts that still have their free fish.
"""

import numpy as np

from fishsim.model.arrays import Array
from fishsim.studies.optimize.cohorts.problem import HarvestProblem
from fishsim.studies.optimize.cohorts.solution import Solution

METHOD = "dynamic programme over whole cohorts"
_ROUNDING = 1e-12


def _proportional(values: Array, weight: Array) -> bool:
    """Whether each year's values are one multiple of the weights."""
    heaviest = weight.argmax()
    return np.allclose(values * weight[heaviest], weight * values[heaviest], rtol=_ROUNDING, atol=0)


def _growth_slows(weight: Array) -> bool:
    """Whether w(a + 1) / w(a) never rises. Weightless ages may only lead or trail."""
    weight = np.trim_zeros(weight)
    slows = weight[2:] * weight[:-2] <= weight[1:-1] ** 2 * (1 + _ROUNDING)
    return bool(weight.all() and slows.all())


def _spared_ages(problem: HarvestProblem) -> int:
    """How many of the youngest ages the gear cannot catch."""
    return int((problem.selectivity.cumsum() == 0).sum())


def unmet_conditions(problem: HarvestProblem) -> list[str]:
    """Each reason why whole cohorts, oldest first, may fall short of the optimum."""
    power, weight = problem.power, problem.stock_weight
    conditions = {
        "the cost's exponents are outside 0 ≤ β ≤ α ≤ 1": (
            power is None or power.biomass_exponent <= power.landings_exponent <= 1
        ),
        "natural mortality differs by age": np.ptp(problem.survival) == 0,
        "some age gains weight faster than a younger one": _growth_slows(weight[:, 0]),
        "landed weight or price per tonne differs by age": (
            weight.any()
            and _proportional(problem.landed_weight, weight)
            and _proportional(problem.margin, weight)
        ),
        "the selectivity is not knife-edged": (
            problem.selectivity[_spared_ages(problem) :] == 1
        ).all(),
    }
    return [reason for reason, holds in conditions.items() if not holds]


def _queue(by_age: Array) -> Array:
    """Totals over the 0, 1, 2... youngest ages, shaped (year, position)."""
    return np.pad(by_age.cumsum(axis=0), ((1, 0), (0, 0))).T.copy()


def whole_cohorts(problem: HarvestProblem) -> tuple[Array, float]:
    """The best policy of whole cohorts, oldest first, and a bound that needs the conditions.

    V(t, n) = max over j ≤ n of [surplus from keeping j of n cohorts + V(t + 1, j + 1)].
    A floor spoils the convexity in years without other catch. The bound comes from the same
    recursion with those years' cost left out.
    """
    ages, years = problem.shape
    unfished = problem.along_cohorts(*problem.entering, problem.survival)
    catchable = problem.reach * unfished[:, :-1]
    biomass = _queue(problem.stock_weight * unfished)
    landings = _queue(problem.landed_weight * catchable)
    margin = _queue(problem.margin * catchable)
    floor_landings, floor_biomass, floor_margin = problem.floor_totals

    positions = np.arange(ages + 1)
    intact = positions[:, None]
    allowed = (positions <= intact) & (positions >= np.minimum(intact, _spared_ages(problem)))
    barred = np.where(allowed, 0.0, -np.inf)
    following = np.minimum(positions + 1, ages)
    best = bound = problem.final_price * biomass[years]
    choices = np.empty((years, ages + 1), dtype=np.intp)
    for year in reversed(range(years)):
        landed = np.maximum(landings[year][:, None] - landings[year], 0.0)
        cost = problem.cost(
            floor_landings[year] + landed, floor_biomass[year] + biomass[year][:, None]
        )
        earned = floor_margin[year] + margin[year][:, None] - margin[year]
        surplus = problem.discount[year] * (earned - cost) + barred
        options = surplus + best[following]
        choices[year] = ages - options[:, ::-1].argmax(axis=1)  # a tie keeps the fish
        best = options[positions, choices[year]]
        if problem.floor_t:
            surplus += problem.discount[year] * cost * (landed == 0)
        bound = (surplus + bound[following]).max(axis=1)

    policy, state = np.zeros((ages, years)), ages
    for year in range(years):
        kept = choices[year, state]
        policy[kept:state, year] = 1.0
        state = following[kept]
    return policy, float(bound[ages])


def solve_exactly(problem: HarvestProblem) -> Solution:
    """For a problem with no unmet conditions."""
    policy, bound = whole_cohorts(problem)
    return Solution(policy, problem.value(policy), METHOD, bound)
