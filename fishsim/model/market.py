"""Price, revenue and consumer surplus from each step's landings."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import MONTHS, Array, in_year, total


class Sales(NamedTuple):
    """Shaped (step or 1, replicate or 1), before age premiums."""

    price: Array
    consumer_surplus: Array


@dataclass(frozen=True)
class FixedPrice:
    """Buyers take any amount at one price, so they gain nothing."""

    price: Array  # per tonne, (year, 1)

    def sell(self, year: int, landings: Array) -> Sales:
        return Sales(in_year(self.price, year)[None], np.zeros((1, 1)))


@dataclass(frozen=True)
class DemandCurve:
    """A month's price: p_H below x_H tonnes, p_L above x_L, and a + b/x between.

    Each parameter is shaped (month, 1), or (1, 1) if the months are alike.
    """

    high_price: Array
    high_price_below: Array
    low_price: Array
    low_price_above: Array
    a: Array
    b: Array
    formula_1977: bool

    def sell(self, year: int, landings: Array) -> Sales:
        """A step longer than a month is landed evenly over its months."""
        steps = len(landings)
        if steps == MONTHS:
            return self.sell_months(landings)
        months = MONTHS // steps
        price, surplus = (
            total(np.ascontiguousarray(values.reshape(steps, months, -1).swapaxes(0, 1)))
            for values in self.sell_months(np.repeat(landings / months, months, axis=0))
        )
        return Sales(price / months, surplus)

    def sell_months(self, landings: Array) -> Sales:
        with np.errstate(all="ignore"):  # the high price replaces whatever tiny landings give
            price = self.b / landings
        price += self.a
        for outside, flat_price in (
            (landings < self.high_price_below, self.high_price),
            (landings > self.low_price_above, self.low_price),
        ):
            if outside.any():
                np.copyto(price, flat_price, where=outside)
        if self.formula_1977:
            surplus = self.high_price - price
            surplus *= (self.high_price_below + self.low_price_above) / 2
            return Sales(price, surplus)
        # Outside the hyperbola the curve is flat, and tonnes sold there add no surplus.
        on_curve = np.clip(landings, self.high_price_below, self.low_price_above)
        area = (
            self.high_price * self.high_price_below
            + self.a * (on_curve - self.high_price_below)
            + self.b * np.log(on_curve / self.high_price_below)
        )
        return Sales(price, area - price * on_curve)


def hyperbola_through(
    first: tuple[Array, Array], second: tuple[Array, Array]
) -> tuple[Array, Array]:
    """a and b of p = a + b/x through two points (x, p)."""
    b = (first[1] - second[1]) / (1 / first[0] - 1 / second[0])
    return first[1] - b / first[0], b


@dataclass(frozen=True)
class Buyers:
    demand: FixedPrice | DemandCurve
    premium: Array | None  # multiplier of price and of willingness to pay, (age, 1)
