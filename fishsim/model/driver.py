"""The loop over years that joins stock, policy, catch, market, accounts and recruitment."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fishsim.model.accounts import Costs, Ledger, Spending
from fishsim.model.arrays import Array, ratio, total
from fishsim.model.catch import Catch, Exposure, Gear
from fishsim.model.draws import Draws
from fishsim.model.growth import Weights
from fishsim.model.market import Market
from fishsim.model.policy import Control, Manager, Policy
from fishsim.model.recruit import Recruitment
from fishsim.model.stock import Stock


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


@dataclass(frozen=True)
class Census:
    """The stock on 1 January, in millions and tonnes."""

    cohorts: Array  # by age, with recruits that arrive later in the year
    weights: Weights
    year_end_weights: Weights
    maturity: Array
    mature_at_age: Array
    biomass: Array
    mature_biomass: Array

    def catch_weight(self, elapsed: float) -> Array:
        if self.year_end_weights is self.weights:
            return self.weights.catch
        return self.weights.catch + elapsed * (self.year_end_weights.catch - self.weights.catch)


@dataclass(frozen=True)
class Year:
    """All that happened in one year. Callers keep what they need of it."""

    index: int
    census: Census
    control: Control
    catch: Catch
    survivors: Array
    ssb: Array
    landings: Array
    price: Array  # by step, as are the next two
    step_revenue: Array
    step_consumer_surplus: Array
    revenue: Array
    consumer_surplus: Array
    spending: Spending
    fisherman_surplus: Array


class Simulation:
    """One pass through the years for a batch of replicates. Without draws there is no noise."""

    def __init__(
        self, fishery: Fishery, policy: Policy, replicates: int = 1, draws: Draws | None = None
    ) -> None:
        self.fishery, self.policy, self.replicates = fishery, policy, replicates
        self._manager = Manager(policy, draws)
        self._ledger = Ledger(fishery.costs, replicates)
        noise = fishery.recruitment.noise
        self._sampled = noise.sample(draws, len(fishery.years) + 1) if noise and draws else None
        self._ssb: list[Array] = []
        self._cohorts = np.repeat(fishery.stock.initial_numbers, replicates, axis=1)
        self._weights = fishery.stock.growth.first_weights

    def __iter__(self) -> Iterator[Year]:
        stock = self.fishery.stock
        for index in range(len(self.fishery.years)):
            year = self._live(index)
            self._manager.learn(year.revenue, year.spending.operating)
            self._ssb.append(year.ssb)
            self._cohorts = stock.aged(year.survivors)
            self._weights = stock.growth.next_year(self._weights, year.census.biomass)
            yield year

    def final_biomass(self) -> Array:
        """Tonnes on 1 January after the last year, recruits included. Call it after the loop."""
        return self._recruited(len(self.fishery.years))[0].biomass

    def _live(self, index: int) -> Year:
        stock = self.fishery.stock
        census, ssb, control = self._recruited(index)
        control = control or self._manager.decide(index, census.biomass, census.mature_biomass)
        catch, survivors = self._fish(index, census, control)
        if ssb is None:
            ssb = self._spawners(census, catch, survivors)
        price, consumer_surplus = self.fishery.market.demand.sell(index, catch.landings)
        if (premium := self.fishery.market.premium) is not None:
            weighted = [
                total(landings_at_age(stock, census, catch, step) * premium)
                for step in range(self.fishery.steps)
            ]
            mix = np.where(catch.landings > 0, ratio(np.stack(weighted), catch.landings), 1.0)
            price, consumer_surplus = price * mix, consumer_surplus * mix
        step_revenue = price * catch.landings
        landings, revenue = total(catch.landings), total(step_revenue)
        spending = self._ledger.spend(index, control.effort, catch, landings, census.biomass)
        return Year(
            index=index,
            census=census,
            control=control,
            catch=catch,
            survivors=survivors,
            ssb=ssb,
            landings=landings,
            price=price,
            step_revenue=step_revenue,
            step_consumer_surplus=consumer_surplus,
            revenue=revenue,
            consumer_surplus=total(consumer_surplus),
            spending=spending,
            fisherman_surplus=revenue - spending.operating - spending.investment,
        )

    def _recruited(self, index: int) -> tuple[Census, Array | None, Control | None]:
        """The stock with this year's recruits, and what had to be settled to find them."""
        stock, recruitment = self.fishery.stock, self.fishery.recruitment
        lag = stock.ages[0]
        ssb = control = None
        if index == 0:
            return self._census(index), None, None
        if lag == 0:
            # The parents spawn this same year, so they are counted before their young exist.
            parents = self._census(index)
            if stock.spawning.follows_fishing and index < len(self.fishery.years):
                control = self._manager.decide(index, parents.biomass, parents.mature_biomass)
                ssb = self._spawners(parents, *self._fish(index, parents, control))
            else:
                ssb = stock.spawning_biomass(parents.mature_at_age, np.ones(1))
            self._cohorts[0] += recruitment.recruits(index, ssb, self._sampled)
        elif index <= len(recruitment.incoming):
            self._cohorts[0] += recruitment.incoming[index - 1]
        else:
            parent_ssb = self._ssb[max(0, index - lag)]
            self._cohorts[0] += recruitment.recruits(index, parent_ssb, self._sampled)
        return self._census(index), ssb, control

    def _census(self, index: int) -> Census:
        stock, weights = self.fishery.stock, self._weights
        biomass_at_age = stock.on_1_january(self._cohorts) * weights.stock
        biomass = total(biomass_at_age)
        maturity = stock.growth.maturity(index, biomass_at_age)
        if maturity.shape[-1] == 1 and maturity.min() == 1:
            mature_at_age, mature_biomass = biomass_at_age, biomass
        else:
            mature_at_age = biomass_at_age * maturity
            mature_biomass = total(mature_at_age)
        year_end = stock.growth.year_end(weights, biomass) if stock.grows_through_year else weights
        return Census(
            self._cohorts, weights, year_end, maturity, mature_at_age, biomass, mature_biomass
        )

    def _fish(self, index: int, census: Census, control: Control) -> tuple[Catch, Array]:
        stock = self.fishery.stock

        def landable(elapsed: float) -> Array:
            landed_weight = census.catch_weight(elapsed) * stock.landed_fraction
            return stock.groups.sum(census.cohorts * landed_weight)

        in_january = landable(0.0)
        gain = landable(1.0) - in_january if stock.grows_through_year else None
        exposure = Exposure(index, in_january, gain, stock.arrivals, census.mature_biomass)
        catch = self.fishery.gear.fish(exposure, control.effort, control.allowed)
        return catch, census.cohorts * stock.groups.spread(catch.survival)

    def _spawners(self, census: Census, catch: Catch, survivors: Array) -> Array:
        stock = self.fishery.stock
        if stock.spawning.year_mean:
            at_end = total(survivors * (census.year_end_weights.stock * census.maturity))
            return (census.mature_biomass + at_end) / 2
        return stock.spawning_biomass(census.mature_at_age, stock.groups.spread(catch.survival))


def landings_at_age(stock: Stock, census: Census, catch: Catch, step: int) -> Array:
    landed_weight = census.catch_weight(step / len(catch.caught)) * stock.landed_fraction
    return census.cohorts * stock.groups.spread(catch.caught[step]) * landed_weight
