"""The species file: a stock's biology, its market and its costs."""

from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from fishsim.inputs.at_age import MOST, AtAge, is_by_year, require_at_age
from fishsim.inputs.economics import Costs, Market
from fishsim.inputs.fields import (
    EACH_MONTH,
    Age,
    Flag,
    FormatVersion,
    Listed,
    NonNegative,
    Number,
    OneOrList,
    Positive,
    Rate,
    Refusal,
    Section,
    Share,
    Spread,
    Text,
    require_cover,
    whole,
)
from fishsim.inputs.growth import DensityDependence, VonBertalanffy
from fishsim.inputs.history import History
from fishsim.inputs.recruitment import Hypothesis, hypotheses_used
from fishsim.model.arrays import Array
from fishsim.model.selectivity import logistic
from fishsim.version import FORMAT_VERSION


class AgeSpan(Section):
    first: Age
    """The youngest age."""
    last: Age
    """The oldest age."""

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.last < self.first:
            raise Refusal("last", f"found {self.last}; expected at least the first, {self.first}.")
        return self

    @property
    def all(self) -> range:
        return range(self.first, self.last + 1)


class Ages(AgeSpan):
    plus_group: Flag = False
    """True keeps the oldest age's survivors in it; false lets them leave."""

    @model_validator(mode="after")
    def _recruits_apart(self) -> Self:
        if self.plus_group and self.last == self.first:
            raise Refusal("last", "a plus group must be older than the recruits.")
        return self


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
    natural_mortality_before: AtAge[Share] = 0.0
    """Share of the year's natural mortality that comes before spawning."""
    fishing_mortality_before: AtAge[Share] = 0.0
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
    """The ages that are modelled, from the age at recruitment."""
    natural_mortality: AtAge[Rate]
    """M, per year."""
    weight_kg: AtAge[NonNegative] | None = None
    """Weight in the stock. Give this or von_bertalanffy."""
    von_bertalanffy: VonBertalanffy | None = None
    """Weight from a growth curve."""
    catch_weight_kg: AtAge[NonNegative] | None = None
    """Weight of a landed fish, if it differs from the weight in the stock."""
    discard_weight_kg: AtAge[NonNegative] | None = None
    """Weight of a discarded fish, if it differs from that of a landed one."""
    spawning_weight_kg: AtAge[NonNegative] | None = None
    """Weight at spawning, if it differs from the weight in the stock."""
    mid_year_weight_kg: AtAge[NonNegative] | None = None
    """Weight for the year's mean biomass, which is reported if this is given."""
    maturity: AtAge[Share] = 1.0
    """Share that spawns."""
    spawning: Spawning = Field(default_factory=Spawning)
    """When the spawning biomass is counted."""
    density_dependence: DensityDependence | None = None
    """Weights and maturity for configs that set density_dependent."""
    initial_numbers_millions: AtAge[NonNegative] | None = None
    """Numbers on 1 January of the first year. Give this or initial_stock."""
    initial_stock: InitialStock | None = None
    """Starting numbers derived from a recruitment that does not depend on spawners."""
    incoming_recruits_millions: Listed[NonNegative] = ()
    """Recruits of the second year onward that were spawned before the run starts."""
    recruitment: Annotated[dict[Text, Hypothesis], Field(min_length=1)]
    """Named hypotheses, of which a config picks one."""
    recruitment_lag_years: Age | None = None
    """Years from spawning to recruitment. Default: the youngest age."""
    recruitment_months: dict[Annotated[int, *whole(1, 12)], Share] | None = None
    """For monthly runs: the share of the year's recruits that enters in each month."""
    selectivity: AtAge[Rate] | None = None
    """Fishing at each age, as a multiple of F or of the fleet's exploitation rate. Default 1."""
    logistic_selectivity: LogisticSelectivity | None = None
    """Selectivity from a curve."""
    landed_fraction: AtAge[Share] = 1.0
    """Share of the fish caught that is landed. The rest is discarded dead."""
    mean_f_ages: AgeSpan | None = None
    """The ages that mean F is taken over. Default: those that are fully selected."""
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
    history: History | None = None
    """The assessed years: a CSV file relative to this one, or its columns."""
    ssb_log_sd: Spread | None = None
    """Standard error of the logarithm of the last assessed spawning biomass."""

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
        for key, value in self.values_at_age.items():
            require_at_age(key, value, ages, range(0), MOST[key[-1]])
        if is_by_year(
            getattr(self.initial_numbers_millions, "mean", self.initial_numbers_millions)
        ):
            raise Refusal("initial_numbers_millions", "these are of the first year alone.")
        require_cover("market.age_premium", self.market and self.market.age_premium, ages, "age")
        require_cover("seasonal_catchability", self.seasonal_catchability, EACH_MONTH, "month")
        for name in self.recruitment:
            hypotheses_used(self.recruitment, name)
        if self.lag == 0 and ages[0] > 0:
            raise Refusal("recruitment_lag_years", "0 needs recruits of age 0.")
        if len(self.incoming_recruits_millions) > max(0, self.lag - 1):
            raise Refusal(
                "incoming_recruits_millions",
                f"found {len(self.incoming_recruits_millions)} values; with recruits of age "
                f"{self.lag}, at most {max(0, self.lag - 1)} were spawned before the run.",
            )
        if self.spawning_weight_kg is not None and self.spawning.timing == "year-mean":
            raise Refusal("spawning_weight_kg", "year-mean spawners take the stock's weight.")
        for age in self.mean_f_ages.all if self.mean_f_ages else ():
            self.require_age("mean_f_ages", age)
        for age in set(self.history.age) if self.history else ():
            self.require_age("history.age", age)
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

    @property
    def lag(self) -> int:
        """Years from spawning to recruitment."""
        given = self.recruitment_lag_years
        return self.ages.first if given is None else given

    @property
    def values_at_age(self) -> dict[tuple[str, ...], Any]:
        """By key."""
        own = {(name,): value for name, value in self if name in MOST}
        spawning = {("spawning", name): value for name, value in self.spawning if name in MOST}
        return {key: value for key, value in (*own.items(), *spawning.items()) if value is not None}

    @property
    def stock_weight(self) -> Any:
        """In kg, as a value at age, whichever key gives it."""
        if self.von_bertalanffy:
            return tuple(self.von_bertalanffy.weight_kg(self.ages.all).tolist())
        return self.weight_kg

    @property
    def own_selectivity(self) -> Any:
        """As a value at age, whichever key gives it."""
        if self.logistic_selectivity:
            return tuple(self.logistic_selectivity.at(self.ages.all).tolist())
        return 1.0 if self.selectivity is None else self.selectivity
