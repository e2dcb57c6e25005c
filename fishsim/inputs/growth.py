"""The growth blocks of a species file."""

from collections.abc import Sequence
from typing import Annotated

import numpy as np
from pydantic import Field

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
from fishsim.model import growth
from fishsim.model.arrays import Array, upright

GRAMS_PER_KG = 1e3


class VonBertalanffy(Section):
    asymptote_kg: Positive
    """w∞ in w = w∞ (1 - exp(-K (age - t0)))³."""
    rate: Positive
    """K, per year."""
    age_zero: Number = 0.0
    """t0, years."""

    def weight_kg(self, ages: range) -> Array:
        age = np.array(ages, dtype=np.float64)
        return growth.von_bertalanffy(age, self.asymptote_kg, self.rate, self.age_zero)


class CrowdedWeight(Section):
    initial_kg: NonNegative
    """Weight of every age in the first year."""
    recruit_kg: NonNegative
    """Weight of the youngest age in later years."""
    asymptote_kg: Positive
    """w∞ in w' = ((1 - k) w∞^⅓ + k w^⅓)³."""
    k0: Positive
    """k = min(1, k0 exp(-α B / Bmax))."""
    alpha: Number
    """α. Negative values make crowding slow growth."""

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
    """d."""
    biomass_from_age: Age
    """B counts this age and older."""
    biomass_unit_t: ByYear[Positive] = 1.0
    """The unit in which B enters the formula, in tonnes: 0.001 for kg."""


class DensityDependence(Section):
    max_biomass_t: Positive
    """Bmax."""
    weight: CrowdedWeight
    """Weight in the stock."""
    catch_weight: CrowdedWeight
    """Weight in the catch."""
    maturity: CrowdedMaturity
    """Maturity."""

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
