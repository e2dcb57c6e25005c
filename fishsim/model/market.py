"""Price, revenue and consumer surplus from each step's landings."""

from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import MONTHS, NOTHING, Array, Mask, in_year, total
from fishsim.model.demand import BoundedDemand
from fishsim.model.frozen import frozen


class Sales(NamedTuple):
    """Shaped (step or 1, replicate or 1), before age premiums."""

    price: Array
    consumer_surplus: Array
    beyond: tuple[Mask, Mask] | None = None  # the months below and above a curve's bounds


@frozen
class FixedPrice:
    """Buyers take any amount at one price, so they gain nothing."""

    price: Array  # per tonne, (year, 1)

    def sell(self, year: int, landings: Array, summed: bool = False) -> Sales:
        return Sales(in_year(self.price, year)[None], NOTHING[None])


@frozen
class DemandCurve:
    """Each month's price follows from that month's supply."""

    curve: BoundedDemand
    other_supply: Array | None  # tonnes, (month or 1, 1)
    level: Array | None  # multiplies price and surplus, (year, 1)
    formula_1977: bool

    def sell(self, year: int, landings: Array, summed: bool = False) -> Sales:
        """A step longer than a month is landed evenly over its months.

        With `summed`, the surplus may come as one row for the whole year, where that is quicker.
        """
        steps = len(landings)
        months = MONTHS // steps
        monthly = landings if months == 1 else np.repeat(landings / months, months, axis=0)
        price, surplus, beyond = self._sell_months(monthly, summed and months == 1)
        if months > 1:
            price, surplus = (
                total(np.ascontiguousarray(values.reshape(steps, months, -1).swapaxes(0, 1)))
                for values in (price, surplus)
            )
            price = price / months
        if self.level is not None:
            price, surplus = price * in_year(self.level, year), surplus * in_year(self.level, year)
        return Sales(price, surplus, beyond)

    def _sell_months(self, landings: Array, summed: bool) -> Sales:
        curve, other = self.curve, self.other_supply
        supply = landings if other is None else landings + other
        beyond = curve.beyond(supply)
        price = curve.price(supply, beyond)
        other = None if other is None else np.broadcast_to(other, supply.shape)
        without_us = curve.high_price if other is None else curve.price(other)
        if self.formula_1977:
            tonnes = (curve.high_price_below + curve.low_price_above) / 2
            if summed and len(tonnes) == len(without_us) == 1:
                saving = total(without_us.repeat(MONTHS, axis=0)) - total(price)
                return Sales(price, saving * tonnes, beyond)
            return Sales(price, (without_us - price) * tonnes, beyond)
        surplus = curve.surplus(supply, price)
        if other is not None:
            # Less what buyers had anyway, and what they save at the other sellers' expense.
            surplus -= curve.surplus(other, without_us) + (without_us - price) * other
        return Sales(price, surplus, beyond)


@frozen
class Buyers:
    demand: FixedPrice | DemandCurve
    premium: Array | None  # multiplier of price and of willingness to pay, (age, 1)
