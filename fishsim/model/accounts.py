"""What fishing costs, the vessels that it ties up, and discounting."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import TINY, Array, total
from fishsim.model.catch import Catch


def discount_factors(rate: float, years: Array) -> Array:
    """(1 + r) ** -t: what money that comes `years` from now is worth today."""
    factors: Array = np.exp(-np.log1p(rate) * years)
    return factors


def annuity(rate: float, life: Array) -> Array:
    """The payment each 1 January of a vessel's life that is worth its purchase, per unit price."""
    if rate == 0:
        return 1 / life
    return rate / (1 + rate) / (1 - discount_factors(rate, life))


@dataclass(frozen=True)
class PowerCost:
    """C = (e^c H)^α B^-β, in millions, with landings H and biomass B in thousand tonnes."""

    log_scale: float
    landings_exponent: float
    biomass_exponent: float

    def __call__(self, landings: Array, biomass: Array) -> Array:
        """The cost in currency units, from tonnes."""
        effort = (np.exp(self.log_scale) * landings / 1e3) ** self.landings_exponent
        cost: Array = 1e6 * effort / np.maximum((biomass / 1e3) ** self.biomass_exponent, TINY)
        return cost


@dataclass(frozen=True)
class VesselCosts:
    """Per vessel, shaped (category, 1)."""

    price: Array
    life: Array  # whole years
    standing: Array  # a year, for an active vessel
    running: Array  # fuel and ice for a full year's fishing, (year, category, 1)


@dataclass(frozen=True)
class Costs:
    fixed: float
    per_fishing_mortality: float
    per_t: float
    power: PowerCost | None
    vessels: VesselCosts | None


class Spending(NamedTuple):
    operating: Array
    running: Array | float  # the part of `operating` that stops when the fishery closes
    investment: Array | float
    bought: Array | None  # vessels by category


class Ledger:
    """Keeps the costs of one run, and the vessels that it owns."""

    def __init__(self, costs: Costs) -> None:
        self._costs = costs
        self._bought: list[Array] = []
        self._owned = np.zeros((1, 1))

    def spend(
        self, year: int, effort: Array, catch: Catch, landed: Array, biomass: Array
    ) -> Spending:
        costs = self._costs
        operating = costs.per_t * landed
        operating += costs.fixed
        if catch.fishing_mortality is not None:
            operating += costs.per_fishing_mortality * catch.fishing_mortality
        if costs.power is not None:
            operating += costs.power(landed, biomass)
        if costs.vessels is None:
            return Spending(operating, 0.0, 0.0, None)
        running = total(effort * costs.vessels.running[year])
        if catch.fished is not None:
            running = running * (total(catch.fished) / len(catch.fished))
        operating += running + total(effort * costs.vessels.standing)
        bought = self._buy(costs.vessels, effort)
        return Spending(operating, running, total(bought * costs.vessels.price), bought)

    def _buy(self, vessels: VesselCosts, active: Array) -> Array:
        """Scrap the worn-out vessels on 1 January, and buy what the active fleet lacks."""
        for life in set(vessels.life[vessels.life <= len(self._bought)].tolist()):
            self._owned = self._owned - self._bought[-int(life)] * (vessels.life == life)
        self._bought.append(np.maximum(active - self._owned, 0.0))
        self._owned = self._owned + self._bought[-1]
        return self._bought[-1]
