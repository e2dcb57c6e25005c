"""The choice of harvest shares as arrays, taken from the engine's own parts.

Arrays are shaped (age, year), in millions of fish, tonnes and currency units. A floor on each
cohort's landings is met by a reserve of fish set aside for it. A policy is the share u that it
takes of the others, the free fish.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fishsim.inputs.at_age import is_by_year
from fishsim.inputs.config import Config
from fishsim.model.arrays import Array, ratio, through
from fishsim.model.conditions import Calendar
from fishsim.model.costs import PowerLaw
from fishsim.model.fishery import Fishery
from fishsim.model.market import FixedPrice


class Outcome(NamedTuple):
    """What a policy does. A batch of policies adds leading axes."""

    free: Array  # on 1 January, (age, year)
    landings: Array  # by year, as are the next two
    biomass: Array
    surplus: Array  # discounted
    final_biomass: Array


@dataclass(frozen=True)
class HarvestProblem:
    survival: Array  # (age, 1), as are the next three
    selectivity: Array
    stock_weight: Array
    landed_weight: Array
    catchable: Array  # g: the share of a fully selected age that u = 1 catches
    margin: Array  # revenue less the cost per tonne, for a million fish caught
    start: Array  # numbers in the first year, by age
    recruits: Array  # by year, and for the year after the last
    discount: Array
    fixed_cost: float
    power: PowerLaw | None
    floor_t: float = 0.0
    final_price: float = 0.0  # present value put on a tonne left after the last year

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.start), len(self.discount)

    @cached_property
    def reach(self) -> Array:
        """The share of each age that u = 1 catches."""
        return self.catchable * self.selectivity

    def along_cohorts(self, start: Array, recruits: Array, kept: Array) -> Array:
        """Numbers in every year and the one after, if each year keeps this share of each age.

        Each step is a year in the life of all cohorts at once, so a long horizon costs little.
        """
        ages, years = self.shape
        numbers = np.empty((*kept.shape[:-2], ages, years + 1))
        numbers[..., 0, :], numbers[..., 0] = recruits, start
        for lived in range(ages - 1):
            np.multiply(
                numbers[..., lived, :-1], kept[..., lived, :], out=numbers[..., lived + 1, 1:]
            )
        return numbers

    @cached_property
    def floor_catch(self) -> Array:
        """q: the catch that meets the floor, from every cohort that was ever recruited."""
        if not self.floor_t:
            return np.zeros(self.shape)
        exists = self.along_cohorts(self.start, self.recruits, np.ones(self.shape))[:, :-1] > 0
        return exists * self.floor_t / self.landed_weight

    @cached_property
    def reserve(self) -> Array:
        """ρ(a, t) = q / g + ρ(a + 1, t + 1) / s: the fish that the floor will need."""
        reserve = ratio(self.floor_catch, self.catchable)
        for lived in reversed(range(self.shape[0] - 1) if self.floor_t else ()):
            reserve[lived, :-1] += ratio(reserve[lived + 1, 1:], self.survival[lived])
        return reserve

    @cached_property
    def entering(self) -> tuple[Array, Array]:
        """The free fish of the first year and of each year's recruits; negative if too few."""
        return self.start - self.reserve[:, 0], self.recruits - np.append(self.reserve[0], 0.0)

    @cached_property
    def floor_totals(self) -> tuple[Array, Array, Array]:
        """Landings, biomass and margin of the reserves, by year. The fixed cost comes off here."""
        return (
            (self.landed_weight * self.floor_catch).sum(axis=0),
            (self.stock_weight * self.reserve).sum(axis=0),
            (self.margin * self.floor_catch).sum(axis=0) - self.fixed_cost,
        )

    def cost(self, landings: Array, biomass: Array) -> Array:
        return self.power(landings, biomass) if self.power else np.zeros_like(landings)

    def follow(self, policy: Array) -> Outcome:
        """The policy may be anything that broadcasts against (age, year)."""
        taken = self.reach * policy
        free = self.along_cohorts(*self.entering, np.maximum(self.survival - taken, 0.0))
        caught = taken * free[..., :-1]
        stock = np.einsum("a,...at->...t", self.stock_weight[:, 0], free)
        floor_landings, floor_biomass, floor_margin = self.floor_totals
        landings = floor_landings + np.einsum("a,...at->...t", self.landed_weight[:, 0], caught)
        biomass = floor_biomass + stock[..., :-1]
        margin = floor_margin + np.einsum("at,...at->...t", self.margin, caught)
        surplus = self.discount * (margin - self.cost(landings, biomass))
        return Outcome(free[..., :-1], landings, biomass, surplus, stock[..., -1])

    def worth(self, outcome: Outcome) -> Array:
        """What the solvers maximise."""
        worth: Array = outcome.surplus.sum(axis=-1) + self.final_price * outcome.final_biomass
        return worth

    def value(self, policy: Array) -> float:
        return float(self.worth(self.follow(policy)))

    def blend(self, first: Array, second: Array, weight: float) -> Array:
        """The policy whose catches lie this far along the line from the first's to the second's."""
        parts = (1 - weight) * self.follow(first).free, weight * self.follow(second).free
        return np.clip(ratio(parts[0] * first + parts[1] * second, parts[0] + parts[1]), 0.0, 1.0)

    def harvest_share(self, policy: Array) -> Array:
        """The engine's shares, which are of all the fish and so include the floor."""
        if not self.floor_t:
            return policy
        free = self.follow(policy).free
        caught = self.floor_catch + self.reach * policy * free
        return np.minimum(ratio(caught, self.reach * (self.reserve + free)), 1.0)


def obstacle(config: Config) -> str | None:
    """Why these solvers cannot take the config, if they cannot. It follows the word 'needs'."""
    market, settings = config.species.market, config.optimize
    needs = {
        f"a stock fished by harvest_share, not {config.effort_key}": (
            config.effort_key != "harvest_share"
        ),
        f"a recruitment that does not depend on spawners, as '{config.hypothesis_name}' does": (
            config.stock.follows_spawners
        ),
        "a fixed price: give species.market.price_per_t, and no demand curve": (
            market is None or market.demand is not None
        ),
        "cohorts that stay apart: set species.ages.plus_group to false": (
            config.species.ages.plus_group
        ),
        "a biology and a first fishing age that are the same in every year": (
            isinstance(getattr(config.first_fishing_age, "mean", config.first_fishing_age), dict)
            or any(is_by_year(getattr(v, "mean", v)) for v in config.species.values_at_age.values())
        ),
        "the short form of a config, with no landing fee": (
            config.is_general or config.landing_fee_per_t is not None
        ),
        "fixed weights: set density_dependent to false": config.density_dependent,
        "a catch that no quota or rule limits: set them to none": (
            config.quota is not None or config.rule is not None
        ),
        "a run without noise: leave out replicates, seed and optimize.max_risk": (
            (config.replicates, config.seed, settings.max_risk) != (None, None, None)
        ),
        "optimize.objective social or fisherman: at a fixed price, consumers gain nothing": (
            settings.objective == "consumer"
        ),
        f"optimize.key to be harvest_share or none, not {settings.key}": (
            settings.key not in (None, "harvest_share", ("harvest_share",))
        ),
        "optimize.weights.fisherman at 1: at a fixed price, nobody else gains": (
            settings.objective == "social" and settings.weights.fisherman != 1
        ),
    }
    return next((need for need, unmet in needs.items() if unmet), None)


def yearly_recruits(fishery: Fishery) -> Array:
    """Without noise, for every year and the one after. They must not depend on spawners."""
    recruitment, years = fishery.stock.recruitment, len(fishery.years)
    later = [recruitment.recruits(year, np.ones(1), None)[0] for year in range(1, years + 1)]
    known = recruitment.incoming[:years]
    return np.array([fishery.stock.initial_numbers.at(0, None)[0, 0], *known, *later[len(known) :]])


def build_problem(fishery: Fishery, discount: Array, floor_t: float = 0.0) -> HarvestProblem:
    """For a fishery whose config has no obstacle. `discount` is the Policy's."""
    stock, years = fishery.stock, len(fishery.years)
    buyers, costs, now = stock.buyers, stock.costs, Calendar(stock, None)[0]
    assert isinstance(buyers.demand, FixedPrice)
    gear, survival = now.gears[0], now.step_survival
    landed_weight = now.biology.catch_weight * gear.landed_fraction
    price = through(buyers.demand.price, years).T * (
        1 if buyers.premium is None else buyers.premium
    )
    return HarvestProblem(
        survival=survival,
        selectivity=gear.selectivity,
        stock_weight=now.biology.weight,
        landed_weight=landed_weight,
        catchable=np.where(np.arange(years) == fishery.unthinned_year, 1.0, survival),
        margin=landed_weight * (price - costs.per_t),
        start=stock.initial_numbers.at(0, None)[:, 0],
        recruits=yearly_recruits(fishery),
        discount=discount[:, 0],
        fixed_cost=float(costs.fixed),
        power=costs.power,
        floor_t=floor_t,
    )
