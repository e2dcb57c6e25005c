"""Price as a function of one month's supply, and the surplus that buyers have of it.

Parameters are numbers, or arrays by month and replicate that are no larger than the supply. `area`
is the integral of `price`, and `supply_at` its inverse: infinite for a price never reached.
"""

from typing import Literal

import numpy as np

from fishsim.model.arrays import Array, Mask, overwrite
from fishsim.model.frozen import frozen

Values = Array | float


@frozen
class Hyperbola:
    """a + b / x"""

    a: Values
    b: Values

    def price(self, supply: Array) -> Array:
        price = self.b / supply
        price += self.a
        return price

    def area(self, start: Array, end: Array) -> Array:
        return self.a * (end - start) + self.b * np.log(end / start)

    def supply_at(self, price: Array) -> Array:
        return np.where(price > self.a, self.b / (price - self.a), np.inf)


@frozen
class ShiftedHyperbola:
    """a + b / (x - c)"""

    a: Values
    b: Values
    c: Values

    def price(self, supply: Array) -> Array:
        return self.a + self.b / (supply - self.c)

    def area(self, start: Array, end: Array) -> Array:
        return self.a * (end - start) + self.b * np.log1p((end - start) / (start - self.c))

    def supply_at(self, price: Array) -> Array:
        return self.c + Hyperbola(self.a, self.b).supply_at(price)


@frozen
class LinearDemand:
    """a - b x"""

    a: Values
    b: Values

    def price(self, supply: Array) -> Array:
        return self.a - self.b * supply

    def area(self, start: Array, end: Array) -> Array:
        return (end - start) * self.price((start + end) / 2)

    def supply_at(self, price: Array) -> Array:
        return (self.a - price) / self.b


@frozen
class ConstantFlexibility:
    """a x^-b"""

    a: Values
    b: Values

    def price(self, supply: Array) -> Array:
        return self.a * supply**-self.b

    def area(self, start: Array, end: Array) -> Array:
        # expm1 keeps its digits as b nears 1, and the smallest power gives the limit there.
        power = np.where(self.b == 1, 1e-100, 1 - self.b)
        growth: Array = np.expm1(power * np.log(end / start)) / power
        return self.price(start) * start * growth

    def supply_at(self, price: Array) -> Array:
        return np.power(self.a / price, np.divide(1.0, self.b))


DemandForm = Hyperbola | ShiftedHyperbola | LinearDemand | ConstantFlexibility
FormName = Literal["hyperbola", "shifted-hyperbola", "linear", "constant-flexibility"]
FORMS: dict[str, type[DemandForm]] = {
    "hyperbola": Hyperbola,
    "shifted-hyperbola": ShiftedHyperbola,
    "linear": LinearDemand,
    "constant-flexibility": ConstantFlexibility,
}


@frozen
class BoundedDemand:
    """A form between two bounds, with a flat price beyond each."""

    form: DemandForm
    high_price: Array
    high_price_below: Array
    low_price: Array
    low_price_above: Array

    def beyond(self, supply: Array) -> tuple[Mask, Mask]:
        """Where the supply is below the first bound, and above the second."""
        return supply < self.high_price_below, supply > self.low_price_above

    def price(self, supply: Array, beyond: tuple[Mask, Mask] | None = None) -> Array:
        with np.errstate(all="ignore"):  # the high price replaces whatever a tiny supply gives
            price = self.form.price(supply)
        flat_prices = self.high_price, self.low_price
        for outside, flat_price in zip(beyond or self.beyond(supply), flat_prices, strict=True):
            overwrite(price, flat_price, outside)
        return price

    def surplus(self, supply: Array, price: Array) -> Array:
        """The area between the curve and the price. Tonnes on a flat part add nothing."""
        on_curve = np.clip(supply, self.high_price_below, self.low_price_above)
        area = self.form.area(self.high_price_below, on_curve)
        area += self.high_price * self.high_price_below
        area -= price * on_curve
        return area


def form_through(
    name: FormName, first: tuple[Array, Array], second: tuple[Array, Array], *shift: Array
) -> DemandForm:
    """The curve through two points (x, p). A shifted hyperbola needs its c."""
    kind, (x1, p1), (x2, p2) = FORMS[name], first, second
    if kind is ConstantFlexibility:
        b = np.log(p1 / p2) / np.log(x2 / x1)
        return ConstantFlexibility(p1 * x1**b, b)
    # The other forms are a + b g(x).
    g1, g2 = map(kind(0.0, 1.0, *shift).price, (x1, x2))
    b = (p1 - p2) / (g1 - g2)
    return kind(p1 - b * g1, b, *shift)
