"""From a policy to a year's decisions: observe, advise, limit, carry out."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fishsim.model.arrays import Array, Scalar, in_year, ratio, through, total
from fishsim.model.batching import width
from fishsim.model.catch import tonnes_at
from fishsim.model.census import Census
from fishsim.model.conditions import OWN_GEAR
from fishsim.model.draws import Draws, Stream
from fishsim.model.fishery import Fishery
from fishsim.model.policy import RULES, Control, Feedback, FleetPlan, Policy, StockPlan
from fishsim.model.recruit import Lognormal
from fishsim.model.state import RuleState, State
from fishsim.model.year import Year


def _factors(error: Lognormal, draws: Draws | None, stream: Stream, years: int) -> Array:
    if draws is None or not np.any(error.variance):
        return np.ones((1, 1))
    if width(error) > 1:
        return error.shaped(draws.normal(stream, years))
    return draws.tiled(error.shaped(replace(draws, scenarios=1).normal(stream, years)))


def _fluctuating(plan: FleetPlan, draws: Draws | None, years: int) -> Array:
    """|F + sd z|. A closed fishery stays closed, and a target's ceiling stays put."""
    if plan.effort_sd is None or draws is None:
        return plan.effort
    planned = through(plan.effort, years)
    moves = planned > 0
    if plan.chasing is not None:
        moves = moves & (through(plan.chasing, years)[:, None] == 0)
    shocks = plan.effort_sd * draws.normal(Stream.FISHING, years)
    return np.abs(planned + moves * shocks[:, None])


def entered(year: Year, fleet: int) -> Array | None:
    """Open access sets next year's effort: E exp(speed (revenue - cost) / max(revenue, cost))."""
    plan = year.policy.fleets[fleet]
    if plan.open_access_speed is None:
        return None
    earnings = year.earnings_of(fleet)
    revenue, cost = earnings.revenue, earnings.outlay
    # A subsidy can exceed the costs, and the margin must not then exceed 1.
    margin = np.minimum(1.0, ratio(revenue - cost, np.maximum(revenue, np.abs(cost))))
    effort = year.control.effort[fleet] * np.exp(plan.open_access_speed * margin)
    return np.minimum(effort, plan.ceiling)


class _Rule:
    """A harvest rule with its errors."""

    def __init__(self, rule: Feedback, draws: Draws | None, years: int) -> None:
        self.rule = rule
        self._seen = _factors(rule.observation_error, draws, Stream.OBSERVATION, years)
        self._done = _factors(rule.implementation_error, draws, Stream.IMPLEMENTATION, years)

    def observe(
        self, fishery: Fishery, census: Census, past: RuleState | None
    ) -> tuple[Array, ...]:
        """The biomass figures from the one that the rule reads to this year's."""
        if self.rule.reads == "ssb":
            biomass = self._spawners_ahead(fishery, census)
        else:
            biomass = getattr(census, self.rule.reads)
        observed = biomass * in_year(self._seen, census.year)
        return (*(past.observed if past else ()), observed)[-self.rule.lag - 1 :]

    def _spawners_ahead(self, fishery: Fishery, census: Census) -> Array:
        """What the rule's full F would leave, with the gear that it steers or the species' own."""
        stock, now = census.stock, census.now
        if not stock.spawns_all_year and now.biology.fishing_before is None:
            return census.spawners_before_fishing
        gear = now.gears[0 if self.rule.sets == "effort" else OWN_GEAR]
        deadly = total(stock.season) * (1 + fishery.unlanded_deaths) * gear.catchability
        fishing = gear.selectivity * (deadly * self.rule.mortality_ahead)
        return census.spawners(lambda: fishing, np.exp(-fishing - now.biology.natural_mortality))

    def advise(self, fishery: Fishery, census: Census, observed: Array, catch: bool) -> Array:
        setting = RULES[self.rule.shape](observed, **self.rule.parameters)
        if not self.rule.gives_mortality:
            return setting
        return tonnes_at(fishery, census, setting, catch) * in_year(self._seen, census.year)

    def limit(self, setting: Array, last: Array) -> Array:
        if (change := self.rule.max_change) is None:
            return setting
        # A share of nothing is nothing, so a closed or unlimited fishery restarts freely.
        last = np.where(np.isfinite(last), last, 0.0)
        return np.where(
            last > 0, np.clip(setting, last * (1 - change), last * (1 + change)), setting
        )

    def carry_out(self, year: int, setting: Array) -> Array:
        done = setting * in_year(self._done, year)
        # 0.29 * 100 must not lose a vessel.
        return np.floor(done + 1e-9) if self.rule.whole_vessels else done


class Manager:
    """Applies a policy through one run. It remembers nothing: the state does."""

    def __init__(self, fishery: Fishery, policy: Policy, draws: Draws | None) -> None:
        self._fishery, self._policy = fishery, policy
        years = len(fishery.years)
        self._effort = [_fluctuating(plan, draws, years) for plan in policy.fleets]
        self._rules = [
            plan.rule and _Rule(plan.rule, draws and draws.of_stock(stock), years)
            for stock, plan in enumerate(policy.stocks)
        ]

    def decide(self, state: State, censuses: Sequence[Census]) -> Control:
        year, control = state.year, Control([], [], [], [], [], [])
        for plan, effort, fleet in zip(
            self._policy.fleets, self._effort, state.fleets, strict=True
        ):
            control.effort.append(in_year(effort, year) if fleet.entered is None else fleet.entered)
            control.chasing.append(_chasing(plan, year))
            control.allowances.append({})
        for stock, census in enumerate(censuses):
            self._manage(control, stock, census, state.rules[stock])
        return control

    def _manage(self, control: Control, stock: int, census: Census, past: RuleState | None) -> None:
        """Add one stock's quota and allowances to the control, and any effort its rule sets."""
        plan, year = self._policy.stocks[stock], census.year
        catch = plan.counts_catch[min(year, len(plan.counts_catch) - 1)]
        planned = {"quota": plan.quota, "target": plan.target}
        announced = {key: in_year(v, year) for key, v in planned.items() if v is not None}
        enforced, memory = announced, None
        if follower := self._rules[stock]:
            rule, observed = follower.rule, follower.observe(self._fishery, census, past)
            setting = announced.get(rule.sets, np.full(1, np.inf))
            if rule.sets == "effort":
                setting = _planned_effort(control, rule.category)
            if year >= rule.first_year:
                advice = follower.advise(self._fishery, census, observed[0], catch)
                setting = follower.limit(advice, past.setting if past else setting)
                done = follower.carry_out(year, setting)
                if rule.sets == "effort":
                    _set_effort(control, rule.category, np.minimum(done, self._ceiling))
                else:
                    enforced = announced | {rule.sets: done}
                    announced = announced | {rule.sets: setting}
            memory = RuleState(observed, setting)
        quota = self._tonnes(census, announced, catch)
        control.quotas.append(quota)
        control.counts_catch.append(catch)
        control.rules.append(memory)
        allowed = quota if enforced is announced else self._tonnes(census, enforced, catch)
        for fleet, tonnes in _allowances(plan, year, allowed).items():
            control.allowances[fleet][stock] = tonnes

    @property
    def _ceiling(self) -> Scalar:
        return self._policy.fleets[0].ceiling

    def _tonnes(self, census: Census, limits: dict[str, Array], catch: bool) -> Array | None:
        """The lesser of a quota and what a target F would take."""
        quota, target = limits.get("quota"), limits.get("target")
        if target is None:
            return quota
        given = np.isfinite(target)
        tonnes = tonnes_at(self._fishery, census, np.where(given, target, 0.0), catch)
        return np.minimum(np.where(given, tonnes, np.inf), np.inf if quota is None else quota)


def _chasing(plan: FleetPlan, year: int) -> Array | None:
    if plan.chasing is None or not (chasing := in_year(plan.chasing, year)).any():
        return None
    return chasing


def _planned_effort(control: Control, category: int) -> Array:
    """Infinite if it is only the ceiling on a target's search."""
    effort, chasing = control.effort[0][category], control.chasing[0]
    return effort if chasing is None else np.where(chasing, np.inf, effort)


def _set_effort(control: Control, category: int, value: Array) -> None:
    rows = list(control.effort[0])
    rows[category] = value
    control.effort[0], control.chasing[0] = np.stack(np.broadcast_arrays(*rows)), None


def _allowances(plan: StockPlan, year: int, quota: Array | None) -> dict[int, Array]:
    """By fleet: its share of the quota or the tonnes that it was given, whichever is less."""
    allowances = {fleet: in_year(tonnes, year) for fleet, tonnes in plan.allowances.items()}
    for fleet, shares in plan.shares.items() if quota is not None else ():
        assert quota is not None
        share = in_year(shares, year)
        tonnes = quota * np.where(np.isinf(quota), 1.0, share) if (share != 1).any() else quota
        allowances[fleet] = np.minimum(allowances[fleet], tonnes) if fleet in allowances else tonnes
    return allowances
