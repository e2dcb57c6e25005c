"""The market and the costs of a species file."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import Field

from fishsim.inputs.demand import Demand
from fishsim.inputs.faults import check, refuse
from fishsim.inputs.fields import ByYear, NonNegative, PerAge, Section, spread, yearly
from fishsim.model import costs, market
from fishsim.model.arrays import upright

Exponent = Annotated[float, Field(strict=True, ge=0, le=5)]


class Market(Section):
    price_per_t: ByYear[NonNegative] | None = None
    """A fixed price. Give this or demand."""
    demand: Demand | None = None
    """A demand curve for a month's landings. A list in it gives a value for each month."""
    age_premium: PerAge[Annotated[float, Field(strict=True, ge=-1, le=1000)]] = 0.0
    """An age's price, and the willingness to pay for it, is multiplied by 1 + premium."""

    @check
    def _one_price(self) -> None:
        if (self.price_per_t is None) == (self.demand is None):
            refuse("price_per_t", "give either price_per_t or demand; set the other to none.")

    def build(
        self, years: Sequence[int], first_year: int, ages: range, formula_1977: bool
    ) -> market.Buyers:
        premium = spread(self.age_premium, ages)
        return market.Buyers(
            self.demand.build(years, first_year, formula_1977)
            if self.demand
            else market.FixedPrice(yearly(self.price_per_t, years)),
            upright(1 + premium) if premium.any() else None,
        )


class PowerCost(Section):
    log_scale: Annotated[float, Field(strict=True, ge=-30, le=30)]
    """c in C = (e^c H)^α B^-β: millions a year, from landings H and biomass B in thousand t."""
    landings_exponent: Annotated[float, Field(strict=True, gt=0, le=5)]
    """α, how cost rises with landings. Above 1, each further tonne costs more."""
    biomass_exponent: Exponent
    """β, how cost falls as the stock grows. At 0 it does not."""

    def build(self) -> costs.PowerLaw:
        return costs.PowerLaw(self.log_scale, self.landings_exponent, self.biomass_exponent)


class Costs(Section):
    fixed_per_year: NonNegative = 0.0
    """Paid every year, whatever is caught."""
    per_fishing_mortality: NonNegative = 0.0
    """A year's cost of F = 1. Applies to stocks fished by fishing_mortality."""
    per_t: NonNegative = 0.0
    """The cost of each tonne landed."""
    power: PowerCost | None = None
    """A cost that rises with landings and falls with biomass."""

    def build(self) -> costs.StockCosts:
        power = self.power.build() if self.power else None
        return costs.StockCosts(self.fixed_per_year, self.per_fishing_mortality, self.per_t, power)
