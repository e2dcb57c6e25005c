"""The numbers at age that a year of the fishery leaves unchanged.

The engine's own year gives the survival at age. A cohort's whole life follows from that at once,
so the work depends neither on how long fish live nor on how slowly the stock would settle.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from fishsim.model.arrays import Array, Mask, Scalar, ratio
from fishsim.model.census import Census
from fishsim.model.conditions import Calendar
from fishsim.model.costs import Holdings
from fishsim.model.draws import Draws
from fishsim.model.driver import Simulation
from fishsim.model.fishery import Biology, Fishery, Fleet, Gear, Stock
from fishsim.model.growth import Weights
from fishsim.model.policy import FleetPlan, Policy, StockPlan
from fishsim.model.replacement import Replacement
from fishsim.model.solver import fixed_point
from fishsim.model.state import FleetState, State, StockState
from fishsim.model.values import Given, Value
from fishsim.model.year import StockYear, Year

# Millions of recruits that stand for an empty sea, where a recruit's prospects are still defined.
VANISHING = 1e-40
_TOLERANCE = 1e-10
_LEAST_DEATHS = 1e-12  # keeps an immortal plus group finite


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


def steady_state(
    fishery: Fishery, policy: Policy, replicates: int = 1, recruits: Sequence[Scalar] | None = None
) -> Steady:
    """The equilibrium under the first year's inputs and policy, without noise.

    Of several, it is the one with most fish. `recruits`, in millions by stock, replace the
    recruitment curves.
    """
    fishery = replace(fishery, stocks=tuple(map(held, fishery.stocks)), unthinned_year=None)
    run = Simulation(fishery, policy, replicates)
    lives = [
        _Life(stock, replicates, recruits[position] if recruits else None)
        for position, stock in enumerate(fishery.stocks)
    ]
    edges = np.cumsum([len(life.unfished) for life in lives])[:-1]
    fleets = (FleetState(Holdings(np.zeros((1, 1)))),) * len(fishery.fleets)

    def trial(rows: Array) -> tuple[Array, Steady]:
        stocks = tuple(map(_Life.state, lives, np.split(rows, edges)))
        year, _ = run.live(State(0, stocks, fleets, (None,) * len(stocks)))
        implied = np.vstack(list(map(_Life.implied, lives, stocks, year.stocks)))
        return implied, Steady(list(map(_described, stocks, year.stocks)), year, None)

    start, _ = trial(np.vstack([life.unfished for life in lives]))
    steady, unsettled = fixed_point(trial, start, np.inf, _TOLERANCE)
    return steady._replace(unsettled=unsettled)


def fished_alone(stock: Stock, mortality: Array) -> tuple[Fishery, Policy]:
    """The stock under an F by replicate, with the species' own gear and no quota."""
    fleet, effort = Fleet("", stocks=(0,), watches=()), mortality[None, None]
    stocks = (replace(stock, gears={0: stock.own_gear}),)
    return (
        Fishery(range(1), len(stock.season), stocks, (fleet,), "effort"),
        Policy((StockPlan(),), (FleetPlan(effort, np.inf),), np.ones((1, 1))),
    )


def held(stock: Stock, year: int = 0, draws: Draws | None = None) -> Stock:
    """The stock with one year's values at age in every year."""

    def fixed(values: tuple[Value | None, ...]) -> list[Any]:
        return [value and Given(value.at(year, draws)[None]) for value in values]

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
        numbers = self._per_recruit(survival)
        self.unfished = self._rows(StockState(numbers, weights), survival, lambda: np.zeros(1))

    def state(self, rows: Array) -> StockState:
        numbers, *weights = rows.reshape(-1, *self._shape)
        return StockState(numbers, Weights(*weights) if weights else None)

    def implied(self, state: StockState, year: StockYear) -> Array:
        """Where the stock would end up if every year brought this one's deaths and growth."""
        survival, weights = _survival(year), state.weights
        numbers = state.cohorts[0] * self._per_recruit(survival)
        if weights and (crowding := self._stock.crowding):
            for _ in self._stock.ages:
                grown = crowding.year_end(weights, year.biomass)
                weights = crowding.next_year(grown, numbers * survival, self._stock.plus_group)
        return self._rows(StockState(numbers, weights), survival, year.catch.mortality)

    def _per_recruit(self, survival: Array) -> Array:
        survival = np.broadcast_to(survival, self._shape)
        numbers = np.ones(self._shape)
        np.cumprod(survival[:-1], axis=0, out=numbers[1:])
        if self._stock.plus_group:
            numbers[-1] /= np.maximum(1 - survival[-1], _LEAST_DEATHS)
        return numbers

    def _rows(self, state: StockState, survival: Array, mortality: Callable[[], Array]) -> Array:
        """The state, scaled to the recruitment that its spawners per recruit would sustain."""
        numbers, recruits = state.cohorts, self._given
        if recruits is None:
            census = Census(self._stock, self._calendar, 0, state)
            ssb = census.spawners(mortality, numbers * survival)
            recruits = self._replacement.recruits(ratio(ssb, numbers[0]))
        parts = (numbers / numbers[0] * np.maximum(recruits, VANISHING), *(state.weights or ()))
        return np.vstack([np.broadcast_to(part, self._shape) for part in parts])
