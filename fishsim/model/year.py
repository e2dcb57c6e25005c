"""All that happened in one year. Callers keep what they need of it."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fishsim.model.accounts import FleetBooks, StockBooks
from fishsim.model.arrays import NOTHING, Array, Mask, added, ratio, total, weighted_total
from fishsim.model.catch import Catch, Harvest
from fishsim.model.census import Census
from fishsim.model.lazy import lazy
from fishsim.model.policy import Control, Policy


class StockYear(NamedTuple):
    """In tonnes, millions and currency units."""

    census: Census
    catch: Catch
    ssb: Array
    books: StockBooks

    @property
    def biomass(self) -> Array:
        return self.census.biomass

    @property
    def recruits(self) -> Array:
        recruits: Array = self.census.cohorts[0]
        return recruits

    @property
    def survivors(self) -> Array:
        """By age, on 31 December."""
        return self.census.survive(self.catch.alive)[1:]

    @property
    def landings(self) -> Array:
        return self.books.landings

    @property
    def discards(self) -> Array:
        return sum(map(self.catch.discards, self.catch.fleets), NOTHING)

    @property
    def revenue(self) -> Array:
        return added(self.books.revenues.values()) if self.books.revenues else NOTHING

    @property
    def consumer_surplus(self) -> Array:
        return self.books.consumer_surplus

    @property
    def mean_f(self) -> Array:
        return total(self.catch.mortality() * self.census.stock.mean_f_weights)

    @property
    def fishing_mortality(self) -> Array:
        """The F that multiplies the selectivities. Vessels and shares have none: the mean F."""
        applied = self.books.fishing_mortality
        return self.mean_f if applied is None else applied

    @property
    def mean_biomass(self) -> Array:
        """Σ w N (1 - exp(-Z)) / Z, with the mid-year weight."""
        biology = self.census.now.biology
        deaths = biology.natural_mortality + self.catch.mortality()
        alive = np.where(deaths > 0, ratio(-np.expm1(-deaths), deaths), 1.0)
        weight = biology.mid_year_weight
        weight = self.census.weight.at(0.5) if weight is None else weight
        return weighted_total(self.census.cohorts, alive * weight)

    def cost_of(self, fleet: int) -> Array:
        """A fleet's part of the stock's costs: by landings, or an equal part if there are none."""
        if len(self.catch.fleets) == 1:
            return self.books.cost
        share = ratio(total(self.catch.landings[fleet]), self.landings)
        return self.books.cost * np.where(self.landings > 0, share, 1 / len(self.catch.fleets))

    def fees_of(self, fleet: int) -> Array:
        fee = self.books.fee_per_t
        return NOTHING if fee is None else fee * total(self.catch.landings[fleet])


class Earnings(NamedTuple):
    """Of one fleet or of all. Fees are a transfer, so they are kept apart from costs."""

    revenue: Array
    operating_cost: Array
    fees: Array | None
    investment: Array
    annuity: Array | None  # the active vessels' purchase, spread evenly over their lives

    @property
    def outlay(self) -> Array:
        """What the revenue must cover for fishing to pay."""
        parts = (self.operating_cost, self.fees, self.annuity)
        return added(part for part in parts if part is not None)

    @property
    def profit(self) -> Array:
        return self.revenue - self.outlay

    @property
    def fisherman_surplus(self) -> Array:
        surplus = self.revenue - (self.operating_cost + self.investment)
        return surplus if self.fees is None else surplus - self.fees


@dataclass
class Year:
    """Its own quantities are sums over the stocks or the fleets."""

    position: int  # in the run, from 0
    policy: Policy
    control: Control
    harvest: Harvest
    stocks: list[StockYear]
    fleets: list[FleetBooks]
    unsettled: Mask | None  # replicates in which the solver found no answer

    @property
    def biomass(self) -> Array:
        return added(stock.census.biomass for stock in self.stocks)

    @property
    def ssb(self) -> Array:
        return added(stock.ssb for stock in self.stocks)

    @property
    def landings(self) -> Array:
        return added(stock.books.landings for stock in self.stocks)

    @property
    def discards(self) -> Array:
        return added(stock.discards for stock in self.stocks)

    @property
    def consumer_surplus(self) -> Array:
        return added(stock.consumer_surplus for stock in self.stocks)

    @lazy
    def earnings(self) -> Earnings:
        books = [stock.books for stock in self.stocks]
        fees = [own.fee_per_t * own.landings for own in books if own.fee_per_t is not None]
        annuities = [a for f in range(len(self.fleets)) if (a := self._annuity(f)) is not None]
        return Earnings(
            added(stock.revenue for stock in self.stocks),
            added([own.cost for own in books] + [fleet.cost for fleet in self.fleets]),
            added(fees) if fees else None,
            added(fleet.investment for fleet in self.fleets),
            added(annuities) if annuities else None,
        )

    @property
    def profit(self) -> Array:
        return self.earnings.profit

    @property
    def social_surplus(self) -> Array:
        earnings = self.earnings
        return earnings._replace(fees=None).fisherman_surplus + self.consumer_surplus

    def earnings_of(self, fleet: int) -> Earnings:
        caught = [stock for stock in self.stocks if fleet in stock.books.revenues]
        return Earnings(
            added(stock.books.revenues[fleet] for stock in caught),
            added(stock.cost_of(fleet) for stock in caught) + self.fleets[fleet].cost,
            added(stock.fees_of(fleet) for stock in caught),
            self.fleets[fleet].investment,
            self._annuity(fleet),
        )

    def _annuity(self, fleet: int) -> Array | None:
        each = self.policy.fleets[fleet].capital_cost
        return None if each is None else total(self.control.effort[fleet] * each)
