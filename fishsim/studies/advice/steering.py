"""Fishing a year at a given F or catch, whatever the config fishes with.

The config's effort is scaled up or down, be it F, vessels or a harvest share. Its quotas, rules
and open access are set aside for that year.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import Array, Scalar, ratio, stacked, total
from fishsim.model.driver import Simulation
from fishsim.model.policy import FleetPlan, Policy, StockPlan
from fishsim.model.solver import fixed_point
from fishsim.model.state import State
from fishsim.model.year import Year

MOST_F = 10.0
# A search starts low, to find the least F that will do.
_FIRST_F = 0.1
_TOLERANCE = 1e-11
_MOST_SCALE = 1e12


class Aim(NamedTuple):
    """A year is fished until it comes to this F or these tonnes, whichever is first."""

    fishing_mortality: Scalar = MOST_F
    tonnes: Scalar = np.inf
    counts_catch: bool = True  # or landings alone


def tonnes_by_fleet(year: Year, counts_catch: bool) -> Array:
    """Shaped (fleet, replicate)."""
    catch = year.stocks[0].catch
    return stacked(
        total(catch.landings[fleet]) + (catch.discards(fleet) if counts_catch else 0.0)
        for fleet in range(len(year.fleets))
    )


def tonnes(year: Year, counts_catch: bool) -> Array:
    return total(tonnes_by_fleet(year, counts_catch))


def mortality(year: Year, is_mean: bool) -> Array:
    """F: the mean over the stock's mean-F ages, or the one that multiplies the selectivities."""
    stock = year.stocks[0]
    return stock.mean_f if is_mean else stock.fishing_mortality


class Pattern(NamedTuple):
    """How the config's own plan shares out a year's fishing."""

    effort: list[Array]  # by fleet, for an F of about 1
    # (fleet, 1): if each of several has an allowance, they keep these shares of the tonnes.
    shares: Array | None
    counts_catch: bool | None  # None without a quota
    is_agreed: bool  # whether stated tonnes, and nothing else, set the year's fishing


def patterns(plan: list[Year], is_mean: bool) -> list[Pattern]:
    """A year without fishing takes the effort of the last with any, or else of the next."""
    efforts = {
        year.position: [fleet.effort_used / level for fleet in year.fleets]
        for year in plan
        if (level := mortality(year, is_mean).item()) > 0
    }
    even = [np.ones_like(fleet.effort_used) for fleet in plan[0].fleets]
    effort, found = next(iter(efforts.values()), even), []
    for year in plan:
        effort = efforts.get(year.position, effort)
        found.append(_pattern(year, effort))
    return found


def _pattern(year: Year, effort: list[Array]) -> Pattern:
    control, plan = year.control, year.policy.stocks[0]
    counts_catch = control.counts_catch[0]
    allowed = stacked(fleet.get(0, np.full(1, np.inf)) for fleet in control.allowances)
    is_limited = bool(np.isfinite(allowed).any())
    # A fleet that takes nothing has no share to keep, whatever it is allowed.
    used = np.where(tonnes_by_fleet(year, counts_catch) > 0, allowed, 0.0)
    shares = used / used.sum() if len(used) > 1 and 0 < used.sum() < np.inf else None
    is_ruled = plan.rule is not None and year.position >= plan.rule.first_year
    is_advised = is_ruled or plan.target is not None
    stated_efforts = [
        own for own, chasing in zip(control.effort, control.chasing, strict=True) if chasing is None
    ]
    only_chases = len(stated_efforts) < len(used) and not np.any(stated_efforts)
    is_agreed = is_limited and only_chases and not is_advised
    return Pattern(effort, shares, counts_catch if is_limited else None, is_agreed)


@dataclass(frozen=True)
class Steering:
    patterns: list[Pattern]  # by position in the run; the last holds on
    is_mean: bool  # as `mortality` takes it

    def mortality(self, year: Year) -> Array:
        return mortality(year, self.is_mean)

    def live(self, run: Simulation, state: State, aim: Aim) -> tuple[Year, State]:
        """As `Simulation.live`. An aim that is out of reach gets the most that can be fished."""
        pattern = self.patterns[min(state.year, len(self.patterns) - 1)]
        state = state._replace(fleets=tuple(f._replace(entered=None) for f in state.fleets))
        by_shares = run.fishery.fished_by == "shares"
        ceiling = 1 / pattern.effort[0].max() if by_shares else _MOST_SCALE
        by_tonnes = bool(np.isfinite(aim.tonnes).any())

        def trial(scales: Array) -> tuple[Array, tuple[Year, State]]:
            lived = run.under(_scaled(run.policy, pattern.effort, scales)).live(state)
            year = lived[0]
            room = ratio(aim.fishing_mortality, self.mortality(year))
            if by_tonnes:
                room = np.minimum(room, ratio(aim.tonnes, tonnes(year, aim.counts_catch)))
            if pattern.shares is not None:
                taken = tonnes_by_fleet(year, bool(pattern.counts_catch))
                room = room * np.where(taken > 0, ratio(pattern.shares * total(taken), taken), 1.0)
            return np.minimum(scales * room, ceiling), lived

        first = np.where(np.isfinite(aim.tonnes), _FIRST_F, aim.fishing_mortality)
        rows = np.ones((1, 1)) if pattern.shares is None else np.sign(pattern.shares)
        return fixed_point(trial, rows * np.minimum(first, ceiling), ceiling, _TOLERANCE)[0]


def _scaled(policy: Policy, effort: list[Array], scales: Array) -> Policy:
    """`scales` has a row for each fleet, or one for all."""
    fleets = (
        FleetPlan((own * scales[at % len(scales)])[None], np.inf, capital_cost=plan.capital_cost)
        for at, (plan, own) in enumerate(zip(policy.fleets, effort, strict=True))
    )
    return replace(policy, stocks=(StockPlan(fee=policy.stocks[0].fee),), fleets=tuple(fleets))


def f_leaving(
    left_at: Callable[[Array], Array], unfished: Array, target: Scalar, tolerance: float
) -> Array:
    """The F at which `left_at(F)` falls to the target, in each replicate.

    It is -inf if even F = 0 leaves too little, and inf if even MOST_F leaves too much.
    """

    def depletion(left: Scalar) -> Array:
        """Nearly in proportion to F."""
        return np.log(np.maximum(ratio(unfished, left), 1.0))

    goal = depletion(target)

    def trial(f: Array) -> tuple[Array, Array]:
        return np.minimum(f * ratio(goal, depletion(left_at(f[0]))), MOST_F), f[0]

    found = fixed_point(trial, _FIRST_F * np.sign(goal)[None], MOST_F, tolerance)[0]
    found = np.where(found >= MOST_F * (1 - 2 * tolerance), np.inf, found)
    return np.where(unfished < target, -np.inf, found)
