"""The numbers at age that a year of the fishery leaves unchanged.

The engine's own year gives the survival at age. A cohort's whole life follows from that at once,
so the work depends neither on how long fish live nor on how slowly the stock would settle.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from itertools import count
from typing import Any, NamedTuple

import numpy as np

from fishsim.model.arrays import TINY, Array, Mask, Scalar, ratio
from fishsim.model.census import Census
from fishsim.model.conditions import Calendar
from fishsim.model.driver import Simulation
from fishsim.model.fishery import Biology, Fishery, Fleet, Gear, Stock
from fishsim.model.growth import Weights
from fishsim.model.policy import FleetPlan, Policy, StockPlan
from fishsim.model.replacement import MOST_SPAWNERS_T, Replacement
from fishsim.model.solver import fixed_point
from fishsim.model.state import State, StockState
from fishsim.model.values import Given, Value
from fishsim.model.year import StockYear, Year

# Millions of recruits that stand for an empty sea, where a recruit's prospects are still defined.
VANISHING = 1e-40
_TOLERANCE = 1e-10
_MOST_TRIALS = 100  # steep feedback can defeat the search, and a long run then does better
_NEAR_ENOUGH = 1e-6  # next to a crash, rounding errors alone exceed the tolerance
_LEAST_DEATHS = 1e-30  # keeps an immortal plus group finite
_EMPTY_T, _CROWDED_T = 1e-60, 1e9  # below and above any equilibrium
_LEVEL_TOLERANCE = 1e-14


class SteadyStock(NamedTuple):
    """In millions and tonnes. Arrays by age are shaped (age, replicate)."""

    numbers: Array  # on 1 January
    weights: Weights | None  # if they depend on density
    survival: Array  # through the year
    spawners_per_recruit: Array
    landings_per_recruit: Array

    @property
    def recruits(self) -> Array:
        recruits: Array = self.numbers[0]
        return recruits

    @property
    def numbers_per_recruit(self) -> Array:
        return self.numbers / self.recruits


class Steady(NamedTuple):
    stocks: list[SteadyStock]
    year: Year  # that repeats itself, with all its catches and money
    unsettled: Mask | None  # replicates in which no such year was found
    state: State  # in which that year starts
    unfished: State  # from which the search began


def steady_state(
    fishery: Fishery, policy: Policy, replicates: int = 1, recruits: Sequence[Scalar] | None = None
) -> Steady:
    """The equilibrium under the first year's inputs and policy, without noise.

    Of several, it is the one with most fish. `recruits`, in millions by stock, replace the
    recruitment curves.
    """
    fishery = replace(
        fishery, stocks=tuple(map(_at_first_year, fishery.stocks)), unthinned_year=None
    )
    run = Simulation(fishery, policy, replicates)
    lives = [
        _Life(stock, replicates, recruits[position] if recruits else None)
        for position, stock in enumerate(fishery.stocks)
    ]
    edges = np.cumsum([len(life.unfished) for life in lives])[:-1]

    def state_of(rows: Array) -> State:
        return run.state._replace(stocks=tuple(map(_Life.state, lives, np.split(rows, edges))))

    def trial(rows: Array) -> tuple[Array, tuple[Array, Array, Year]]:
        state = state_of(rows)
        year, _ = run.live(state)
        implied = np.vstack(list(map(_Life.implied, lives, state.stocks, year.stocks)))
        return implied if next(trials) < _MOST_TRIALS else rows, (rows, implied, year)

    trials = count()
    unfished = np.vstack([life.unfished for life in lives])
    (rows, implied, year), _ = fixed_point(trial, trial(unfished)[0], np.inf, _TOLERANCE)
    missed = np.asarray((np.abs(implied - rows) > _NEAR_ENOUGH * implied + TINY).any(axis=0))
    state = state_of(rows)
    stocks = list(map(_described, state.stocks, year.stocks))
    return Steady(stocks, year, missed if missed.any() else None, state, state_of(unfished))


def fished_alone(stock: Stock, mortality: Array) -> tuple[Fishery, Policy]:
    """The stock under an F by replicate, with the species' own gear and no quota."""
    fleet, effort = Fleet("", stocks=(0,), watches=()), mortality[None, None]
    stocks = (replace(stock, gears={0: stock.own_gear}),)
    return (
        Fishery(range(1), len(stock.season), stocks, (fleet,), "effort"),
        Policy((StockPlan(),), (FleetPlan(effort, np.inf),), np.ones((1, 1))),
    )


def _at_first_year(stock: Stock) -> Stock:
    """The stock with its first year's values at age in every year."""

    def fixed(values: tuple[Value | None, ...]) -> list[Any]:
        return [value and Given(value.at(0, None)[None]) for value in values]

    return replace(
        stock,
        biology=Biology(*fixed(stock.biology)),
        gears={fleet: Gear(*fixed(gear)) for fleet, gear in stock.gears.items()},
        own_gear=Gear(*fixed(stock.own_gear)),
    )


def _survival(year: StockYear) -> Array:
    by_age = year.census.stock.groups.spread(year.catch.alive)
    return np.broadcast_to(by_age, year.census.cohorts.shape)


def _described(state: StockState, year: StockYear) -> SteadyStock:
    numbers, weights = state.cohorts, state.weights
    return SteadyStock(
        numbers, weights, _survival(year), year.ssb / numbers[0], year.landings / numbers[0]
    )


class _Life:
    """One stock's unknowns, as rows: its numbers at age, and any weights that depend on density."""

    def __init__(self, stock: Stock, replicates: int, recruits: Scalar | None) -> None:
        self._stock, self._calendar = stock, Calendar(stock, None)
        self._shape = (len(stock.ages), replicates)
        self._given, self._replacement = recruits, Replacement(stock.recruitment)
        survival = np.exp(-self._calendar[0].biology.natural_mortality)
        weights = stock.crowding.first_weights if stock.crowding else None
        state = self._sustained(weights, survival, lambda: np.zeros(1))
        self.unfished, self._unfished_biomass = self._rows(state), self._census(state).biomass

    def state(self, rows: Array) -> StockState:
        numbers, *weights = rows.reshape(-1, *self._shape)
        own = Weights(*weights) if weights else None
        return StockState(numbers, own, first_biomass=self._unfished_biomass)

    def implied(self, state: StockState, year: StockYear) -> Array:
        """Where the stock would end up if every year brought this one's deaths."""
        mortality = cache(year.catch.mortality)
        return self._rows(self._sustained(state.weights, _survival(year), mortality, year.biomass))

    def _rows(self, state: StockState) -> Array:
        parts = (state.cohorts, *(state.weights or ()))
        return np.vstack([np.broadcast_to(part, self._shape) for part in parts])

    def _census(self, state: StockState) -> Census:
        return Census(self._stock, self._calendar, 0, state)

    def _sustained(
        self,
        weights: Weights | None,
        survival: Array,
        mortality: Callable[[], Array],
        biomass: Array | None = None,
    ) -> StockState:
        """The stock that replaces itself at this survival. `biomass` is a guess at its own."""
        survival = np.broadcast_to(survival, self._shape)
        per_recruit = np.ones(self._shape)
        np.cumprod(survival[:-1], axis=0, out=per_recruit[1:])
        if self._stock.plus_group:
            per_recruit[-1] /= np.maximum(1 - survival[-1], _LEAST_DEATHS)

        def spawners(state: StockState) -> Array:
            return self._census(state).spawners(mortality, survival)

        state, recruits = StockState(per_recruit, weights), self._given
        if weights:
            start = np.broadcast_to(_CROWDED_T if biomass is None else biomass, self._shape[1:])
            return self._crowded(state, per_recruit * survival, spawners, start)
        if recruits is None:
            recruits = self._replacement.recruits(spawners(state))
        return StockState(per_recruit * np.maximum(recruits, VANISHING), None)

    def _crowded(
        self,
        recruit: StockState,
        survivors: Array,
        spawners: Callable[[StockState], Array],
        start: Array,
    ) -> StockState:
        """Growth and maturity follow biomass, so seek the biomass that gets the recruits it needs.

        `recruit` and `survivors` are per recruit. The unknown is the logarithm of biomass.
        """
        stock, crowding = self._stock, self._stock.crowding

        def trial(level: Array) -> tuple[Array, StockState]:
            biomass, weights = _EMPTY_T * np.exp(level[0]), recruit.weights
            assert crowding
            assert weights
            weights = Weights(*(np.broadcast_to(own, self._shape) for own in weights))
            for _ in stock.ages:
                grown = crowding.year_end(weights, biomass)
                weights = crowding.next_year(grown, survivors, stock.plus_group)
            needed = ratio(biomass, self._census(StockState(recruit.cohorts, weights)).biomass)
            state, got = StockState(recruit.cohorts * needed, weights), self._given
            if got is None:
                got = stock.recruitment.recruits(0, spawners(state), None)
            return level + np.clip(np.log(np.maximum(got, VANISHING) / needed), -1, 1), state

        first = np.log(np.maximum(start, TINY) / _EMPTY_T).clip(1)[None]
        return fixed_point(trial, first, np.log(MOST_SPAWNERS_T / _EMPTY_T), _LEVEL_TOLERANCE)[0]
