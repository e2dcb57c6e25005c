"""The growth blocks of a species file."""

from collections.abc import Sequence
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from fishsim.inputs.faults import check, refuse
from fishsim.inputs.fields import (
    Age,
    ByYear,
    NonNegative,
    Number,
    Positive,
    Section,
    spread,
    yearly,
)
from fishsim.inputs.ogives import MM_PER_CM
from fishsim.model import growth
from fishsim.model.arrays import Array, upright

GRAMS_PER_KG = 1e3
_KG_IN = {"g": 1e-3, "kg": 1.0, "t": 1e3}


class VonBertalanffy(Section):
    asymptote_cm: Positive | None = None
    """L∞ in L = L∞ (1 - exp(-K (age - t0))). Give one of the three asymptotes."""
    asymptote_mm: Positive | None = None
    """L∞, the length that old fish approach, in mm."""
    asymptote_kg: Positive | None = None
    """w∞ in w = w∞ (1 - exp(-K (age - t0)))³."""
    rate: Positive
    """K, how fast fish approach their asymptote, per year."""
    age_zero: Number = 0.0
    """t0, the age in years at which the curve gives a size of zero."""

    @check
    def _one_asymptote(self) -> None:
        names = ("asymptote_cm", "asymptote_mm", "asymptote_kg")
        given = self.given(*names)
        if not given:
            refuse(names[0], f"missing; give one of {', '.join(names)}.")
        for name in given[1:]:
            refuse(name, f"give {given[0]} or {name}; set the other to none.")

    @property
    def longest_cm(self) -> float | None:
        """L∞. None for a curve of weight."""
        return self.asymptote_mm / MM_PER_CM if self.asymptote_mm else self.asymptote_cm

    def share(self, ages: range) -> Array:
        """Length at age, as a share of L∞."""
        return growth.von_bertalanffy(np.array(ages, dtype=np.float64), self.rate, self.age_zero)


class LengthWeight(Section):
    a: Positive
    """The coefficient a in w = a L^b."""
    b: Annotated[float, Field(strict=True, gt=0, le=5)]
    """The exponent b in w = a L^b, which is near 3."""
    length_unit: Literal["cm", "mm"]
    """The unit of L for which a was fitted."""
    weight_unit: Literal["g", "kg", "t"]
    """The unit of w for which a was fitted."""

    def weight_kg(self, length_cm: Array) -> Array:
        length = length_cm * (MM_PER_CM if self.length_unit == "mm" else 1.0)
        return self.a * length**self.b * _KG_IN[self.weight_unit]


class CrowdedWeight(Section):
    initial_kg: NonNegative
    """Weight of every age in the first year."""
    recruit_kg: NonNegative
    """Weight of the youngest age in later years."""
    asymptote_kg: Positive
    """w∞, the weight that fish approach. Next year's weight is ((1 - k) w∞^⅓ + k w^⅓)³."""
    k0: Positive
    """k in an empty sea, in k = min(1, k0 exp(-α B / Bmax)). A greater k is slower growth."""
    alpha: Number
    """α, the effect of biomass on k. Below zero, crowding slows growth."""

    def build(self, max_biomass_t: float) -> growth.FordWalford:
        return growth.FordWalford(
            self.recruit_kg * GRAMS_PER_KG,
            self.asymptote_kg * GRAMS_PER_KG,
            self.k0,
            self.alpha / max_biomass_t,
        )


class CrowdedMaturity(Section):
    intercepts: Annotated[dict[Annotated[Age, Field(ge=1)], Number], Field(min_length=1)]
    """c for each maturing age in 1 / (1 + exp(-c) B^-d). Younger are immature, older mature."""
    exponent: Number
    """d, the effect of biomass B on maturity. Below zero, crowding delays it."""
    biomass_from_age: Age
    """The youngest age that counts in the biomass B."""
    biomass_unit_t: ByYear[Positive] = 1.0
    """The unit in which B enters the formula, in tonnes: 0.001 for kg."""


class DensityDependence(Section):
    max_biomass_t: Positive
    """Bmax, the biomass against which crowding is measured."""
    weight: CrowdedWeight
    """How crowding slows the growth of weight in the stock."""
    catch_weight: CrowdedWeight
    """How crowding slows the growth of weight in the catch."""
    maturity: CrowdedMaturity
    """How the biomass of older fish changes the share that is mature."""

    def build(self, ages: range, years: Sequence[int]) -> growth.Crowding:
        maturity = self.maturity
        intercepts = {ages[0]: -np.inf} | maturity.intercepts
        intercepts[max(maturity.intercepts) + 1] = np.inf
        first = (
            np.full((len(ages), 1), part.initial_kg * GRAMS_PER_KG)
            for part in (self.weight, self.catch_weight)
        )
        return growth.Crowding(
            first_weights=growth.Weights(*first),
            stock=self.weight.build(self.max_biomass_t),
            catch=self.catch_weight.build(self.max_biomass_t),
            intercept=upright(spread(intercepts, ages)),
            exponent=maturity.exponent,
            crowding_from=ages.index(maturity.biomass_from_age),
            biomass_unit_t=yearly(maturity.biomass_unit_t, years),
        )
