"""The loop over years. `Simulation.live` is a year of the fishery."""

from collections.abc import Iterator
from copy import copy
from typing import NamedTuple

import numpy as np

from fishsim.model.accounts import efforts, sell, spend
from fishsim.model.arrays import Array, Mask, added, stacked
from fishsim.model.catch import Harvest, fish
from fishsim.model.cautions import Cautions
from fishsim.model.census import Census
from fishsim.model.conditions import Calendar
from fishsim.model.costs import Holdings
from fishsim.model.draws import Draws
from fishsim.model.fishery import Fishery
from fishsim.model.management import Manager, entered
from fishsim.model.policy import Control, Policy
from fishsim.model.recruit import sample_noise
from fishsim.model.solver import fixed_point
from fishsim.model.state import FleetState, State, StockState
from fishsim.model.year import StockYear, Year

_RECRUITS_TOLERANCE = 1e-10


class _Season(NamedTuple):
    """A year's biology, before any money is counted. Lists are by stock."""

    censuses: list[Census]
    control: Control
    harvest: Harvest
    ssb: list[Array]


class Simulation:
    """One pass through the years for a batch of replicates. Without draws there is no noise.

    It starts from the fishery's first year, or from the `state` that another run has reached.
    """

    def __init__(
        self,
        fishery: Fishery,
        policy: Policy,
        replicates: int = 1,
        draws: Draws | None = None,
        state: State | None = None,
        scenarios: int = 1,
    ) -> None:
        self.scenarios = scenarios  # that share the replicate axis equally, one after another
        self.fishery, self.policy, self.replicates = fishery, policy, replicates
        self.cautions = Cautions(replicates)
        self.draws, self.manager = draws, Manager(fishery, policy, draws)
        own = [draws and draws.of_stock(stock) for stock in range(len(fishery.stocks))]
        self._fed_back = [s for s, stock in enumerate(fishery.stocks) if stock.recruits_feed_back]
        self._calendars = list(map(Calendar, fishery.stocks, own))
        recruitments = [stock.recruitment for stock in fishery.stocks]
        years = len(fishery.years) + 1  # the final biomass counts one more year's recruits
        self._noise = sample_noise(recruitments, fishery.recruitment_mixing, draws, years)
        self.state = state or _first_state(fishery, replicates, own)

    def __iter__(self) -> Iterator[Year]:
        while self.state.year < len(self.fishery.years):
            year, self.state = self.live(self.state)
            self.cautions.add(year)
            yield year
            del year  # the next then reuses memory that is still in the processor's cache

    def under(self, policy: Policy) -> "Simulation":
        """The same fishery and noise under another policy, with nothing drawn anew."""
        other = copy(self)
        other.policy, other.manager = policy, Manager(self.fishery, policy, self.draws)
        return other

    def live(self, state: State) -> tuple[Year, State]:
        """One year: its record, and the state that it leaves."""
        fishery, policy = self.fishery, self.policy
        season, unsettled = self._recruit_and_fish(state)
        censuses, control, harvest, ssb = season

        effort = efforts(control, harvest)
        stocks = [
            StockYear(censuses[s], catch, ssb[s], sell(catch, plan, effort))
            for s, (catch, plan) in enumerate(zip(harvest.catches, policy.stocks, strict=True))
        ]
        fleets = [
            spend(state.year, fleet, control.effort[f], effort[f], state.fleets[f].holdings)
            for f, fleet in enumerate(fishery.fleets)
        ]
        year = Year(state.year, policy, control, harvest, stocks, fleets, unsettled)

        aged = tuple(stock.census.aged(stock.catch.alive, stock.ssb) for stock in stocks)
        active = tuple(FleetState(f.holdings, entered(year, at)) for at, f in enumerate(fleets))
        return year, State(state.year + 1, aged, active, tuple(control.rules))

    def _fish(self, state: State, censuses: list[Census]) -> _Season:
        """Decide, fish, and count the spawners."""
        control = self.manager.decide(state, censuses)
        harvest = fish(self.fishery, censuses, control)
        ssb = [
            census.spawners(catch.mortality, catch.alive)
            for census, catch in zip(censuses, harvest.catches, strict=True)
        ]
        return _Season(censuses, control, harvest, ssb)

    def _recruit_and_fish(self, state: State) -> tuple[_Season, Mask | None]:
        """Recruits of age 0 may change the fishing that their parents survive, so the two are
        solved together.
        """
        censuses = [self._recruited(state, stock) for stock in range(len(state.stocks))]
        if not (state.year and self._fed_back):
            season = self._fish(state, censuses)
            return season, season.harvest.unsettled

        def trial(recruits: Array) -> tuple[Array, _Season]:
            for stock, entering in zip(self._fed_back, recruits, strict=True):
                state.stocks[stock].cohorts[0] = entering
                censuses[stock] = self._census(state, stock)
            season = self._fish(state, censuses)
            return stacked(self._recruits(state, s, season.ssb[s]) for s in self._fed_back), season

        none = np.zeros((len(self._fed_back), 1))
        season, unsettled = fixed_point(trial, none, np.inf, _RECRUITS_TOLERANCE)
        return season, season.harvest.unsettled if unsettled is None else unsettled

    def _recruited(self, state: State, stock: int) -> Census:
        """The stock on 1 January, with its recruits if they are known before any fishing."""
        own, recruitment = state.stocks[stock], self.fishery.stocks[stock].recruitment
        if state.year == 0:
            return self._census(state, stock)
        if state.year <= len(recruitment.incoming):
            own.cohorts[0] = recruitment.incoming[state.year - 1]
        else:
            own.cohorts[0] = self._recruits(state, stock, own.past_ssb[0]) if recruitment.lag else 0
        census = self._census(state, stock)
        if recruitment.lag == 0 and stock not in self._fed_back:
            census.admit(self._recruits(state, stock, census.spawners_before_fishing))
        return census

    def _recruits(self, state: State, stock: int, ssb: Array) -> Array:
        return self.fishery.stocks[stock].recruitment.recruits(state.year, ssb, self._noise[stock])

    def _census(self, state: State, stock: int) -> Census:
        calendar = self._calendars[stock]
        return Census(self.fishery.stocks[stock], calendar, state.year, state.stocks[stock])

    def final_biomass(self) -> Array:
        """Tonnes on 1 January after the last year, recruits included. Call it after the loop."""
        if self._fed_back:
            censuses = self._recruit_and_fish(self.state)[0].censuses
        else:
            censuses = [self._recruited(self.state, s) for s in range(len(self.state.stocks))]
        return added(census.biomass for census in censuses)


def _first_state(fishery: Fishery, replicates: int, draws: list[Draws | None]) -> State:
    stocks = tuple(
        StockState(
            np.broadcast_to(stock.initial_numbers.at(0, own), (len(stock.ages), replicates)).copy(),
            stock.crowding.first_weights if stock.crowding else None,
            stock.past_ssb,
        )
        for stock, own in zip(fishery.stocks, draws, strict=True)
    )
    fleets = (FleetState(Holdings(np.zeros((1, 1)))),) * len(fishery.fleets)
    return State(0, stocks, fleets, (None,) * len(stocks))
