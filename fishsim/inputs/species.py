"""The species file: a stock's biology, its market and its costs."""

from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from fishsim.inputs.economics import EACH_MONTH, Costs, Market
from fishsim.inputs.fields import (
    Age,
    Flag,
    FormatVersion,
    NonNegative,
    Number,
    OneOrList,
    PerAge,
    Positive,
    Rate,
    Refusal,
    Section,
    Share,
    Text,
    require_cover,
    spread,
    whole,
)
from fishsim.inputs.growth import DensityDependence, VonBertalanffy
from fishsim.inputs.recruitment import Hypothesis
from fishsim.model.arrays import Array
from fishsim.model.selectivity import logistic
from fishsim.version import FORMAT_VERSION


class Ages(Section):
    first: Age
    """Age at recruitment, which is also the lag from spawning to recruitment, years."""
    last: Age
    """The oldest age."""
    plus_group: Flag = False
    """True keeps the oldest age's survivors in it; false lets them leave."""

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.last <= self.first:
            raise Refusal("last", f"found {self.last}; expected more than the first, {self.first}.")
        return self

    @property
    def all(self) -> range:
        return range(self.first, self.last + 1)


class LogisticSelectivity(Section):
    age_50: Number
    """Age at which half the fish are retained."""
    age_95: Number
    """Age at which 95% are."""

    @model_validator(mode="after")
    def _rises(self) -> Self:
        if self.age_95 < self.age_50 + 1e-6:
            raise Refusal("age_95", f"found {self.age_95}; expected more than age_50.")
        return self

    def at(self, ages: range) -> Array:
        slope = float(np.log(19)) / (self.age_95 - self.age_50)
        return logistic(np.array(ages, dtype=np.float64), self.age_50, slope)


class InitialStock(Section):
    shape: Literal["flat", "equilibrium"]
    """flat gives every age the first year's recruits; equilibrium thins them age by age."""
    oldest_age: Age | None = None
    """Older ages start empty."""
    harvest_share: Share = 0.0
    """For equilibrium: the share of each fully selected age that past fishing took each year."""
    logistic_selectivity: LogisticSelectivity | None = None
    """The gear of that past fishing, if it was not the present one."""


class Spawning(Section):
    timing: Literal["at-spawning", "year-mean"] = "at-spawning"
    """Count the spawners after the deaths below, or as the mean of 1 January and 31 December."""
    natural_mortality_before: PerAge[Share] = 0.0
    """Share of the year's natural mortality that comes before spawning."""
    fishing_mortality_before: PerAge[Share] = 0.0
    """Share of the year's fishing mortality that comes before spawning."""

    @model_validator(mode="after")
    def _one_timing(self) -> Self:
        if self.timing == "year-mean" and (
            self.natural_mortality_before or self.fishing_mortality_before
        ):
            raise Refusal("timing", "year-mean takes no mortality before spawning.")
        return self


class Availability(Section):
    area_km2: Positive
    """Area that the stock occupies."""
    concentration: Positive
    """Density of fish where vessels tow, as a multiple of the mean."""


class Species(Section):
    format_version: FormatVersion = FORMAT_VERSION
    """Layout of the file."""
    name: Text = "Unnamed stock"
    """Shown in reports."""
    currency: Text = "USD"
    """Name of the unit of all prices and costs."""
    ages: Ages
    """The ages that are modelled."""
    natural_mortality: PerAge[Rate]
    """M, per year."""
    weight_kg: PerAge[NonNegative] | None = None
    """Weight in the stock. Give this or von_bertalanffy."""
    von_bertalanffy: VonBertalanffy | None = None
    """Weight from a growth curve."""
    catch_weight_kg: PerAge[NonNegative] | None = None
    """Weight of a landed fish, if it differs from the weight in the stock."""
    maturity: PerAge[Share] = 1.0
    """Share that spawns."""
    spawning: Spawning = Field(default_factory=Spawning)
    """When the spawning biomass is counted."""
    density_dependence: DensityDependence | None = None
    """Weights and maturity for configs that set density_dependent."""
    initial_numbers_millions: PerAge[NonNegative] | None = None
    """Numbers on 1 January of the first year. Give this or initial_stock."""
    initial_stock: InitialStock | None = None
    """Starting numbers derived from a recruitment that does not depend on spawners."""
    incoming_recruits_millions: tuple[NonNegative, ...] = ()
    """Recruits of the second year onward that were spawned before the run starts."""
    recruitment: Annotated[dict[Text, Hypothesis], Field(min_length=1)]
    """Named hypotheses, of which a config picks one."""
    recruitment_months: dict[Annotated[int, *whole(1, 12)], Share] | None = None
    """For monthly runs: the share of the year's recruits that enters in each month."""
    selectivity: PerAge[Rate] | None = None
    """Fishing at each age, as a multiple of F or of the fleet's exploitation rate. Default 1."""
    logistic_selectivity: LogisticSelectivity | None = None
    """Selectivity from a curve."""
    landed_fraction: PerAge[Share] = 1.0
    """Share of the fish caught that is landed. The rest is discarded dead."""
    first_age_by_mesh_mm: dict[Annotated[int, *whole(1, 10_000)], Age] | None = None
    """First exploited age for each mesh size and up."""
    seasonal_catchability: OneOrList[Annotated[float, Field(strict=True, ge=-1, le=100)]] = 0.0
    """Fishing in a month is multiplied by 1 + this. One value or twelve."""
    availability: Availability | None = None
    """Limits what a vessel can find of a scarce stock. Required for a fleet."""
    market: Market | None = None
    """Without a market, revenue and consumer surplus are zero."""
    costs: Costs = Field(default_factory=Costs)
    """Costs of fishing other than those of vessels."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        ages = self.ages.all
        for first, second, required in (
            ("weight_kg", "von_bertalanffy", True),
            ("initial_numbers_millions", "initial_stock", True),
            ("selectivity", "logistic_selectivity", False),
        ):
            given = sum(getattr(self, name) is not None for name in (first, second))
            if given == 2:
                raise Refusal(second, f"give {first} or {second}; set the other to none.")
            if required and not given:
                raise Refusal(first, f"missing; give {first} or {second}.")
        for name in _BY_AGE:
            section, _, key = name.rpartition(".")
            owner = getattr(self, section) if section else self
            require_cover(name, getattr(owner, key, None), ages, "age")
        require_cover("seasonal_catchability", self.seasonal_catchability, EACH_MONTH, "month")
        if len(self.incoming_recruits_millions) > max(0, ages[0] - 1):
            raise Refusal(
                "incoming_recruits_millions",
                f"found {len(self.incoming_recruits_millions)} values; with recruits of age "
                f"{ages[0]}, at most {max(0, ages[0] - 1)} were spawned before the run.",
            )
        months = self.recruitment_months
        if months is not None and abs(sum(months.values()) - 1) > 1e-6:
            raise Refusal("recruitment_months", f"shares sum to {sum(months.values()):g}, not 1.")
        if self.density_dependence:
            maturity = self.density_dependence.maturity
            for age in (maturity.biomass_from_age, *maturity.intercepts):
                self.require_age("density_dependence.maturity", age)
        return self

    def require_age(self, key: str, age: int) -> None:
        if age not in self.ages.all:
            known = f"{self.ages.first} to {self.ages.last}"
            raise Refusal(key, f"found age {age}; the species has ages {known}.")

    def stock_weight_kg(self) -> Array:
        if self.von_bertalanffy:
            return self.von_bertalanffy.weight_kg(self.ages.all)
        return spread(self.weight_kg, self.ages.all)

    def own_selectivity(self) -> Array:
        if self.logistic_selectivity:
            return self.logistic_selectivity.at(self.ages.all)
        return spread(1.0 if self.selectivity is None else self.selectivity, self.ages.all)


_BY_AGE = (
    "natural_mortality",
    "weight_kg",
    "catch_weight_kg",
    "maturity",
    "initial_numbers_millions",
    "selectivity",
    "landed_fraction",
    "spawning.natural_mortality_before",
    "spawning.fishing_mortality_before",
    "market.age_premium",
)
