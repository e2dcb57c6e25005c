"""What fishing costs, the vessels that it ties up, and discounting."""

from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import NOTHING, TINY, Array, Scalar
from fishsim.model.frozen import frozen


def discount_factors(rate: float, years: Array) -> Array:
    """(1 + r) ** -t: what money that comes `years` from now is worth today."""
    factors: Array = np.exp(-np.log1p(rate) * years)
    return factors


def annuity(rate: float, life: Array) -> Array:
    """The payment each 1 January of a vessel's life that is worth its purchase, per unit price."""
    if rate == 0:
        return 1 / life
    return rate / (1 + rate) / (1 - discount_factors(rate, life))


@frozen
class PowerLaw:
    """C = (e^c H)^α B^-β, in millions, with landings H and biomass B in thousand tonnes."""

    log_scale: Scalar
    landings_exponent: Scalar
    biomass_exponent: Scalar

    def __call__(self, landings: Array, biomass: Array) -> Array:
        """The cost in currency units, from tonnes."""
        effort = (np.exp(self.log_scale) * landings / 1e3) ** self.landings_exponent
        cost: Array = 1e6 * effort / np.maximum((biomass / 1e3) ** self.biomass_exponent, TINY)
        return cost


@frozen
class StockCosts:
    """The costs that follow a stock's totals, whoever catches it."""

    fixed: Scalar
    per_fishing_mortality: Scalar
    per_t: Scalar
    power: PowerLaw | None

    def __call__(self, landings: Array, biomass: Array, mortality: Array | None) -> Array:
        cost = self.fixed + (
            NOTHING if mortality is None else self.per_fishing_mortality * mortality
        )
        if not isinstance(self.per_t, float) or self.per_t:
            cost = cost + self.per_t * landings
        if self.power is not None:
            cost = cost + self.power(landings, biomass)
        return cost


class Holdings(NamedTuple):
    """The vessels that a fleet owns, by category."""

    owned: Array
    bought: tuple[Array, ...] = ()  # in the years just past, the latest last


@frozen
class VesselCosts:
    """Per vessel, shaped (category, 1)."""

    price: Array
    life: Array  # whole years
    standing: Array  # a year, for an active vessel
    running: Array  # fuel and ice for a full year's fishing, (year, category, 1)

    def renew(self, holdings: Holdings, active: Array) -> Holdings:
        """Scrap the worn-out vessels on 1 January, and buy what the active fleet lacks."""
        owned, past = holdings
        lives = sorted(set(self.life.ravel().tolist()))
        for life in lives:
            if life <= len(past):
                owned = owned - past[-int(life)] * (self.life == life)
        bought = np.maximum(active - owned, 0.0)
        return Holdings(owned + bought, (*past, bought)[-int(lives[-1]) :])
