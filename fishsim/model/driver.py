"""The loop over years that joins stock, policy, catch, market, accounts and recruitment."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fishsim.model.accounts import Costs, Ledger, Spending
from fishsim.model.arrays import Array, ratio, total, weighted_total
from fishsim.model.catch import Catch, Exposure, Gear
from fishsim.model.draws import Draws
from fishsim.model.growth import Weights
from fishsim.model.market import Market
from fishsim.model.policy import Control, Manager, Policy
from fishsim.model.recruit import Recruitment
from fishsim.model.stock import Stock

_SETTLING_PASSES = 8


@dataclass(frozen=True)
class Fishery:
    """All of a scenario but its policy."""

    years: range
    steps: int
    stock: Stock
    recruitment: Recruitment
    gear: Gear
    market: Market
    costs: Costs
    categories: tuple[str, ...] = ()
    zones: tuple[str, ...] = ()


class Census:
    """The stock on 1 January, in millions and tonnes. Each sum is made when it is first needed."""

    def __init__(self, stock: Stock, index: int, cohorts: Array, weights: Weights) -> None:
        self._stock = stock
        self.cohorts = cohorts  # by age, with the recruits that arrive later in the year
        self.numbers = stock.on_1_january(cohorts)
        self.weights = weights
        self.maturity = stock.growth.maturity(index, self.numbers, weights)

    @cached_property
    def biomass(self) -> Array:
        return weighted_total(self.numbers, self.weights.stock)

    def mature_biomass(self) -> Array:
        return weighted_total(self.numbers, self.weights.stock * self.maturity)

    @cached_property
    def year_end_weights(self) -> Weights:
        if not self._stock.grows_through_year:
            return self.weights
        return self._stock.growth.year_end(self.weights, self.biomass)

    def landed_weight(self, elapsed: float) -> Array:
        """Tonnes landed per million fish caught, when this share of the year has passed."""
        weight = self.weights.catch
        if self._stock.grows_through_year:
            weight = weight + elapsed * (self.year_end_weights.catch - weight)
        return weight * self._stock.landed_fraction

    def spawners(self, catch: Catch | None, survivors: Array | None) -> Array:
        """The spawning biomass that drives recruitment; without a catch, that of no fishing."""
        if self._stock.spawning.year_mean and survivors is not None:
            at_end = weighted_total(survivors, self.year_end_weights.stock * self.maturity)
            return (self.mature_biomass() + at_end) / 2
        mature_weight = self.weights.stock * self.maturity
        survival = catch.survival if catch else None
        return self._stock.spawning_biomass(self.numbers, mature_weight, survival)


class Year(NamedTuple):
    """All that happened in one year. Callers keep what they need of it."""

    position: int  # in the run, from 0
    census: Census
    control: Control
    catch: Catch
    survivors: Array
    ssb: Array
    landings: Array
    price: Array  # by step
    step_consumer_surplus: Array
    revenue: Array
    consumer_surplus: Array
    spending: Spending
    capital_cost: Array | None  # a vessel's annuity, by category

    @property
    def fisherman_surplus(self) -> Array:
        return self.revenue - self.spending.operating - self.spending.investment

    @property
    def cost(self) -> Array:
        """With the active vessels' purchase spread evenly over their lives."""
        if self.capital_cost is None:
            return self.spending.operating
        return self.spending.operating + total(self.control.effort * self.capital_cost)

    @property
    def profit(self) -> Array:
        return self.revenue - self.cost


class Simulation:
    """One pass through the years for a batch of replicates. Without draws there is no noise."""

    def __init__(
        self, fishery: Fishery, policy: Policy, replicates: int = 1, draws: Draws | None = None
    ) -> None:
        self.fishery, self.policy, self.replicates = fishery, policy, replicates
        self._manager = Manager(policy, draws)
        self._ledger = Ledger(fishery.costs)
        noise = fishery.recruitment.noise
        self._sampled = None
        if noise and draws:
            once = noise.sample(replace(draws, scenarios=1), len(fishery.years) + 1)
            self._sampled = np.tile(once, draws.scenarios)
        self._ssb: list[Array] = []
        self._cohorts = np.repeat(fishery.stock.initial_numbers, replicates, axis=1)
        self._weights = fishery.stock.growth.first_weights

    def __iter__(self) -> Iterator[Year]:
        growth = self.fishery.stock.growth
        for index in range(len(self.fishery.years)):
            year = self._live(index)
            if self.policy.open_access_speed is not None:
                self._manager.enter_or_leave(year.revenue, year.cost)
            self._ssb.append(year.ssb)
            self._weights = growth.next_year(self._weights, year.census.biomass)
            yield year

    def final_biomass(self) -> Array:
        """Tonnes on 1 January after the last year, recruits included. Call it after the loop."""
        return self._recruited(len(self.fishery.years))[0].biomass

    def _live(self, index: int) -> Year:
        stock = self.fishery.stock
        census, ssb = self._recruited(index)
        control = self._manager.decide(index, census.biomass, census.mature_biomass)
        catch = self._fish(index, census, control)
        survivors, self._cohorts = stock.turn_year(census.cohorts, catch.survival)
        if ssb is None:
            ssb = census.spawners(catch, survivors)
        price, consumer_surplus = self.fishery.market.demand.sell(index, catch.landings)
        if (premium := self.fishery.market.premium) is not None:
            weighted = [
                total(landings_at_age(stock, census, catch, step) * premium)
                for step in range(self.fishery.steps)
            ]
            mix = np.where(catch.landings > 0, ratio(np.stack(weighted), catch.landings), 1.0)
            price, consumer_surplus = price * mix, consumer_surplus * mix
        landings, revenue = total(catch.landings), weighted_total(catch.landings, price)
        spending = self._ledger.spend(index, control.effort, catch, landings, census.biomass)
        return Year(
            position=index,
            census=census,
            control=control,
            catch=catch,
            survivors=survivors,
            ssb=ssb,
            landings=landings,
            price=price,
            step_consumer_surplus=consumer_surplus,
            revenue=revenue,
            consumer_surplus=total(consumer_surplus),
            spending=spending,
            capital_cost=self.policy.capital_cost,
        )

    def _recruited(self, index: int) -> tuple[Census, Array | None]:
        """The stock with this year's recruits, and its spawning biomass if that is known yet."""
        stock, recruitment = self.fishery.stock, self.fishery.recruitment
        lag, ssb = stock.ages[0], None
        if index == 0:
            return self._census(index), None
        if lag == 0 and stock.spawning.follows_fishing:
            self._settle_recruits(index)
        elif lag == 0:
            ssb = self._census(index).spawners(None, None)
            self._cohorts[0] = recruitment.recruits(index, ssb, self._sampled)
        elif index <= len(recruitment.incoming):
            self._cohorts[0] = recruitment.incoming[index - 1]
        else:
            parent_ssb = self._ssb[max(0, index - lag)]
            self._cohorts[0] = recruitment.recruits(index, parent_ssb, self._sampled)
        return self._census(index), ssb

    def _settle_recruits(self, index: int) -> None:
        """Find recruits of age 0 whose parents are counted after this year's fishing.

        Through a quota, a rule or a fleet, the recruits change that fishing a little, so the year
        is tried until the two agree. The count is fixed, to keep the replicates independent.
        """
        fishery, policy = self.fishery, self.policy
        feeds_back = policy.quota is not None or policy.rule or fishery.categories
        fished_as = min(index, len(fishery.years) - 1)  # the final biomass lies beyond the policy
        for _ in range(_SETTLING_PASSES if feeds_back else 1):
            census = self._census(index)
            control = self._manager.decide(fished_as, census.biomass, census.mature_biomass)
            catch = self._fish(fished_as, census, control)
            ssb = census.spawners(catch, fishery.stock.turn_year(census.cohorts, catch.survival)[0])
            self._cohorts[0] = fishery.recruitment.recruits(index, ssb, self._sampled)

    def _census(self, index: int) -> Census:
        return Census(self.fishery.stock, index, self._cohorts, self._weights)

    def _fish(self, index: int, census: Census, control: Control) -> Catch:
        stock, gain = self.fishery.stock, None
        landable = stock.groups.sum(census.cohorts, census.landed_weight(0.0))
        if stock.grows_through_year:
            gain = stock.groups.sum(census.cohorts, census.landed_weight(1.0)) - landable
        exposure = Exposure(index, landable, gain, stock.arrivals, census.mature_biomass)
        return self.fishery.gear.fish(exposure, control.effort, control.allowed)


def landings_at_age(stock: Stock, census: Census, catch: Catch, step: int) -> Array:
    landed_weight = census.landed_weight(step / len(catch.caught))
    return census.cohorts * stock.groups.spread(catch.caught[step]) * landed_weight
