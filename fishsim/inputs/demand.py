"""The demand curve of a species file."""

import math
from collections.abc import Sequence
from typing import Annotated

import numpy as np
from pydantic import Field

from fishsim import limits
from fishsim.files.yaml_text import KeyPath
from fishsim.inputs.faults import Refusal, check, refuse
from fishsim.inputs.fields import (
    EACH_MONTH,
    ByYear,
    NonNegative,
    Number,
    OneOrList,
    Positive,
    Section,
    Year,
    require_cover,
    spread,
    yearly,
)
from fishsim.model.arrays import MONTHS, Array, through, upright
from fishsim.model.demand import FORMS, BoundedDemand, DemandForm, FormName, form_through
from fishsim.model.market import DemandCurve

_ENDS = (("high_price_per_t", "high_price_below_t"), ("low_price_per_t", "low_price_above_t"))


class Demand(Section):
    curve: FormName = "hyperbola"
    """Price of x tonnes a month: a + b / x; a + b / (x - c); a - b x; or a x^-b."""
    high_price_per_t: OneOrList[NonNegative] | None = None
    """Price in a month of small landings. Default: the curve's at high_price_below_t."""
    high_price_below_t: OneOrList[NonNegative] | None = None
    """Monthly supply below which the high price holds. Default: where the curve meets it."""
    low_price_per_t: OneOrList[NonNegative] | None = None
    """Price in a month of large landings. Default: the curve's at low_price_above_t."""
    low_price_above_t: OneOrList[Positive] | None = None
    """Monthly supply above which the low price holds. Default: where the curve meets it."""
    a: OneOrList[Number] | None = None
    """The curve's level. Without a and b, the curve joins the two prices at their bounds."""
    b: OneOrList[NonNegative] | None = None
    """How fast price falls with supply: the b of the curve's formula."""
    c: OneOrList[Number] | None = None
    """The shift of the shifted hyperbola, in tonnes. It is less than high_price_below_t."""
    other_supply_t: OneOrList[NonNegative] = 0.0
    """Tonnes a month that others sell in the same market."""
    growth_per_year: Annotated[float, Field(strict=True, gt=-1, le=1)] = 0.0
    """Prices and consumer surplus grow by this share a year."""
    base_year: Year | None = None
    """The year in which the curve is as given. Default: the first of the run."""
    multiplier: ByYear[NonNegative] = 1.0
    """Multiplies prices and consumer surplus, on top of any growth."""

    @check
    def _is_complete(self) -> None:
        for name, value in self:
            if isinstance(value, tuple):
                require_cover(name, value, EACH_MONTH, "month")
        if (self.a is None) != (self.b is None):
            refuse("a" if self.a is None else "b", "give both a and b, or neither.")
        if (self.c is None) == (self.curve == "shifted-hyperbola"):
            refuse("c", "give c for a shifted-hyperbola curve, and for no other.")
        for price, bound in _ENDS:
            lacking = [key for key in (price, bound) if getattr(self, key) is None]
            if len(lacking) == 2:
                refuse(bound, f"give this, {price} or both: the curve must end somewhere.")
            if lacking and self.a is None:
                refuse(lacking[0], "give this, or a and b.")

    @check
    def _slopes_down(self) -> None:
        curve = self.bounded()
        below, above = curve.high_price_below, curve.low_price_above
        for (price, bound), at in zip(_ENDS, (below, above), strict=True):
            if not (np.isfinite(at) & (at >= 0)).all():
                raise Refusal(price, f"the curve never has this price. Give {bound} too.")
        if (above <= below).any():
            if self.low_price_above_t is None:
                raise Refusal("low_price_per_t", "expected less than the high price.")
            raise Refusal("low_price_above_t", "expected more than high_price_below_t.")
        if self.c is not None and (self._monthly("c") >= below).any():
            raise Refusal("c", "expected less than high_price_below_t.")
        with np.errstate(all="ignore"):
            top, bottom = curve.form.price(below), curve.form.price(above)
            area = curve.form.area(below, above)
        if not (np.isfinite(top).all() and np.isfinite(area).all()):
            raise Refusal("high_price_below_t", "the curve has no finite price or area from here.")
        if (bottom < -1e-9 * curve.high_price).any():
            raise Refusal("a", "the curve's price falls below zero before low_price_above_t.")
        if (curve.low_price > curve.high_price).any():
            raise Refusal("low_price_per_t", "expected at most high_price_per_t.")

    @property
    def ends_with_data(self) -> tuple[bool, bool]:
        """Whether each end only holds the curve's last price, for want of a known one."""
        return self.high_price_per_t is None, self.low_price_per_t is None

    def _monthly(self, name: str) -> Array:
        """If one key differs by month, all are given twelve rows."""
        months = MONTHS if tuple in map(type, vars(self).values()) else 1
        return upright(spread(getattr(self, name), range(months)))

    def _form(self) -> DemandForm:
        shift = [] if self.c is None else [self._monthly("c")]
        if self.a is not None:
            return FORMS[self.curve](self._monthly("a"), self._monthly("b"), *shift)
        first, second = ((self._monthly(bound), self._monthly(price)) for price, bound in _ENDS)
        return form_through(self.curve, first, second, *shift)

    def bounded(self) -> BoundedDemand:
        """With the price or the bound that is not given taken from the curve."""
        ends = []
        with np.errstate(all="ignore"):  # what is not finite is refused
            form = self._form()
            for price, bound in _ENDS:
                if getattr(self, price) is None:
                    ends += [np.maximum(form.price(self._monthly(bound)), 0), self._monthly(bound)]
                elif getattr(self, bound) is None:
                    ends += [self._monthly(price), form.supply_at(self._monthly(price))]
                else:
                    ends += [self._monthly(price), self._monthly(bound)]
        return BoundedDemand(form, *ends)

    def _base(self, first_year: int) -> int:
        return first_year if self.base_year is None else self.base_year

    def require_finite_growth(self, key: KeyPath, years: range, first: int) -> None:
        base = self._base(first)
        for year in (years[0], years[-1]):
            power = (year - base) * math.log1p(self.growth_per_year)
            if (abs(power) if year == first else power) > math.log(limits.MAGNITUDE):
                refuse(key, f"from {base} to {year}, this changes prices beyond all measure.")

    def build(self, years: Sequence[int], first_year: int, formula_1977: bool) -> DemandCurve:
        level = yearly(self.multiplier, years, default=1.0)
        if self.growth_per_year:
            elapsed = upright(years) - self._base(first_year)
            level = through(level, len(years)) * (1 + self.growth_per_year) ** elapsed
        other = self._monthly("other_supply_t")
        return DemandCurve(
            self.bounded(),
            other if other.any() else None,
            None if (level == 1).all() else level,
            formula_1977,
        )
