"""The market and the costs of a species file."""

from collections.abc import Sequence
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from fishsim.inputs.fields import (
    ByYear,
    NonNegative,
    Number,
    OneOrList,
    PerAge,
    Positive,
    Refusal,
    Section,
    require_cover,
    spread,
    yearly,
)
from fishsim.model import costs, market
from fishsim.model.arrays import MONTHS, Array, upright

EACH_MONTH = range(1, MONTHS + 1)
Exponent = Annotated[float, Field(strict=True, ge=0, le=5)]


class Demand(Section):
    high_price_per_t: OneOrList[NonNegative]
    """Price in a month of small landings. This and the keys below take one value or twelve."""
    high_price_below_t: OneOrList[Positive]
    """Monthly landings below which the high price holds."""
    low_price_per_t: OneOrList[NonNegative]
    """Price in a month of large landings."""
    low_price_above_t: OneOrList[Positive]
    """Monthly landings above which the low price holds."""
    a: OneOrList[Number] | None = None
    """Between the bounds, price = a + b / landings. Without a and b the curve joins the bounds."""
    b: OneOrList[NonNegative] | None = None
    """See a. Currency units."""

    @model_validator(mode="after")
    def _slopes_down(self) -> Self:
        for name, value in self:
            require_cover(name, value, EACH_MONTH, "month")
        if (self.a is None) != (self.b is None):
            raise Refusal("a" if self.a is None else "b", "give both a and b, or neither.")
        if (self._monthly("low_price_above_t") <= self._monthly("high_price_below_t")).any():
            raise Refusal("low_price_above_t", "expected more than high_price_below_t.")
        if (self._monthly("low_price_per_t") > self._monthly("high_price_per_t")).any():
            raise Refusal("low_price_per_t", "expected at most high_price_per_t.")
        curve = self.build(formula_1977=False)
        if (curve.a + curve.b / curve.low_price_above < -1e-9 * curve.high_price).any():
            raise Refusal("a", "a + b / landings falls below zero before low_price_above_t.")
        return self

    def _monthly(self, name: str) -> Array:
        return upright(np.atleast_1d(getattr(self, name)))

    def build(self, formula_1977: bool) -> market.DemandCurve:
        high, below = self._monthly("high_price_per_t"), self._monthly("high_price_below_t")
        low, above = self._monthly("low_price_per_t"), self._monthly("low_price_above_t")
        if self.a is None:
            a, b = market.hyperbola_through((below, high), (above, low))
        else:
            a, b = self._monthly("a"), self._monthly("b")
        return market.DemandCurve(high, below, low, above, a, b, formula_1977)


class Market(Section):
    price_per_t: ByYear[NonNegative] | None = None
    """A fixed price. Give this or demand."""
    demand: Demand | None = None
    """A monthly demand curve."""
    age_premium: PerAge[Annotated[float, Field(strict=True, ge=-1, le=1000)]] = 0.0
    """An age's price, and the willingness to pay for it, is multiplied by 1 + premium."""

    @model_validator(mode="after")
    def _one_price(self) -> Self:
        if (self.price_per_t is None) == (self.demand is None):
            raise Refusal(
                "price_per_t", "give either price_per_t or demand; set the other to none."
            )
        return self

    def build(self, years: Sequence[int], ages: range, formula_1977: bool) -> market.Buyers:
        premium = spread(self.age_premium, ages)
        return market.Buyers(
            self.demand.build(formula_1977)
            if self.demand
            else market.FixedPrice(yearly(self.price_per_t, years)),
            upright(1 + premium) if premium.any() else None,
        )


class PowerCost(Section):
    log_scale: Annotated[float, Field(strict=True, ge=-30, le=30)]
    """c in C = (e^c H)^α B^-β: millions a year, from landings H and biomass B in thousand t."""
    landings_exponent: Annotated[float, Field(strict=True, gt=0, le=5)]
    """α."""
    biomass_exponent: Exponent
    """β."""

    def build(self) -> costs.PowerLaw:
        return costs.PowerLaw(self.log_scale, self.landings_exponent, self.biomass_exponent)


class Costs(Section):
    fixed_per_year: NonNegative = 0.0
    """Paid every year, whatever is caught."""
    per_fishing_mortality: NonNegative = 0.0
    """A year's cost of F = 1. Applies to stocks fished by fishing_mortality."""
    per_t: NonNegative = 0.0
    """Per tonne landed."""
    power: PowerCost | None = None
    """A cost that rises with landings and falls with biomass."""

    def build(self) -> costs.StockCosts:
        power = self.power.build() if self.power else None
        return costs.StockCosts(self.fixed_per_year, self.per_fishing_mortality, self.per_t, power)
