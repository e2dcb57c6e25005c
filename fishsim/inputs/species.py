"""The species file: a stock's biology, its market and its costs."""

from typing import Annotated, Any, Literal

from pydantic import Field

from fishsim.files.yaml_text import KeyPath
from fishsim.inputs.at_age import (
    MOST,
    RISING,
    AtAge,
    FirstYearAtAge,
    RisingAtAge,
    is_by_year,
    ogives_in,
    without_ogives,
)
from fishsim.inputs.checks.at_age import require_at_age
from fishsim.inputs.economics import Costs, Market
from fishsim.inputs.faults import check, refuse, separately
from fishsim.inputs.fields import (
    EACH_MONTH,
    Age,
    FormatVersion,
    Listed,
    NonNegative,
    OneOrList,
    Positive,
    Rate,
    Section,
    Share,
    Spread,
    Text,
    require_cover,
    whole,
)
from fishsim.inputs.growth import DensityDependence, LengthWeight, VonBertalanffy
from fishsim.inputs.history import History
from fishsim.inputs.initial_stock import InitialStock
from fishsim.inputs.ogives import Ogive
from fishsim.inputs.recruitment import Hypothesis, hypotheses_used
from fishsim.inputs.spans import Ages, AgeSpan
from fishsim.model.arrays import Array
from fishsim.version import FORMAT_VERSION


class Spawning(Section):
    timing: Literal["at-spawning", "year-mean"] = "at-spawning"
    """Count the spawners when they spawn, or as the mean of 1 January and 31 December."""
    natural_mortality_before: AtAge[Share] = 0.0
    """Share of the year's natural mortality that comes before spawning."""
    fishing_mortality_before: AtAge[Share] = 0.0
    """Share of the year's fishing mortality that comes before spawning."""

    @check
    def _one_timing(self) -> None:
        if self.timing == "year-mean" and (
            self.natural_mortality_before or self.fishing_mortality_before
        ):
            refuse("timing", "year-mean takes no mortality before spawning.")


class Availability(Section):
    area_km2: Positive
    """Area that the stock occupies."""
    concentration: Positive
    """Density of fish where vessels tow, as a multiple of the mean."""


class Species(Section):
    format_version: FormatVersion = FORMAT_VERSION
    """The version of the file format. Leave it at 1."""
    name: Text = "Unnamed stock"
    """The stock's name, shown in reports."""
    currency: Text = "USD"
    """Name of the unit of all prices and costs."""
    ages: Ages
    """The ages that are modelled, from the age at recruitment."""
    natural_mortality: AtAge[Rate]
    """M, the yearly rate of death from all causes but fishing."""
    weight_kg: AtAge[NonNegative] | None = None
    """Weight of a fish in the sea on 1 January. Give this or von_bertalanffy."""
    von_bertalanffy: VonBertalanffy | None = None
    """A growth curve of weight, or of length for length_weight and for ogives."""
    length_weight: LengthWeight | None = None
    """Weight from the lengths of von_bertalanffy."""
    catch_weight_kg: AtAge[NonNegative] | None = None
    """Weight of a landed fish, if it differs from the weight in the stock."""
    discard_weight_kg: AtAge[NonNegative] | None = None
    """Weight of a discarded fish, if it differs from that of a landed one."""
    spawning_weight_kg: AtAge[NonNegative] | None = None
    """Weight at spawning, if it differs from the weight in the stock."""
    mid_year_weight_kg: AtAge[NonNegative] | None = None
    """Weight for the year's mean biomass, which is reported if this is given."""
    maturity: RisingAtAge[Share] = 1.0
    """Share of the fish of an age that spawns."""
    spawning: Spawning = Field(default_factory=Spawning.default)
    """When the spawning biomass is counted."""
    density_dependence: DensityDependence | None = None
    """Weights and maturity for configs that set density_dependent."""
    initial_numbers_millions: FirstYearAtAge[NonNegative] | None = None
    """Numbers on 1 January of the first year. Give this or initial_stock."""
    initial_stock: InitialStock | None = None
    """A start that is unfished, depleted, or in equilibrium with past fishing."""
    incoming_recruits_millions: Listed[NonNegative] = ()
    """Recruits of the second year onward that were spawned before the run starts."""
    recruitment: Annotated[dict[Text, Hypothesis], Field(min_length=1)]
    """Named hypotheses, of which a config picks one."""
    recruitment_lag_years: Age | None = None
    """Years from spawning to recruitment. Default: the youngest age."""
    recruitment_months: dict[Annotated[int, *whole(1, 12)], Share] | None = None
    """For monthly runs: the share of the year's recruits that enters in each month."""
    selectivity: RisingAtAge[Rate] | None = None
    """Fishing at each age, as a multiple of F or of the fleet's exploitation rate. Default 1."""
    logistic_selectivity: Ogive | None = None
    """An older spelling of selectivity as an ogive."""
    landed_fraction: RisingAtAge[Share] = 1.0
    """Share of the fish caught that is landed. The rest is discarded dead."""
    mean_f_ages: AgeSpan | None = None
    """The ages that mean F is taken over. Default: those that are fully selected."""
    first_age_by_mesh_mm: dict[Annotated[int, *whole(1, 10_000)], Age] | None = None
    """For a config's mesh_mm: the first age caught, from each mesh size up."""
    seasonal_catchability: OneOrList[Annotated[float, Field(strict=True, ge=-1, le=100)]] = 0.0
    """Fishing in a month is multiplied by 1 + this. One value or twelve."""
    availability: Availability | None = None
    """Limits what a vessel can find of a scarce stock. Required for a fleet."""
    market: Market | None = None
    """The price or the demand curve. Without it, revenue and consumer surplus are zero."""
    costs: Costs = Field(default_factory=Costs.default)
    """Costs of fishing other than those of vessels."""
    history: History | None = None
    """The assessed years: a CSV file relative to this one, or its columns."""
    ssb_log_sd: Spread | None = None
    """Standard error of the logarithm of the last assessed spawning biomass."""

    @check
    def _one_spelling(self) -> None:
        for first, second in (
            ("initial_numbers_millions", "initial_stock"),
            ("selectivity", "logistic_selectivity"),
        ):
            with separately():
                if len(self.given(first, second)) == 2:
                    refuse(second, f"give {first} or {second}; set the other to none.")
        if not self.given("initial_numbers_millions", "initial_stock"):
            problem = "missing; give initial_numbers_millions or initial_stock."
            refuse("initial_numbers_millions", problem)

    @check
    def _one_weight(self) -> None:
        curve, tabled = self.von_bertalanffy, self.weight_kg is not None
        if self.length_weight and not (curve and curve.longest_cm):
            refuse("length_weight", "needs von_bertalanffy with asymptote_cm or asymptote_mm.")
        elif tabled and (self.length_weight or (curve and curve.asymptote_kg)):
            other = "length_weight" if self.length_weight else "von_bertalanffy"
            refuse(other, f"give weight_kg or {other}; set the other to none.")
        elif not tabled and curve is None:
            refuse("weight_kg", "missing; give weight_kg or von_bertalanffy.")
        elif not tabled and curve and curve.longest_cm and not self.length_weight:
            refuse("length_weight", "missing; lengths need it, or weight_kg, to give weights.")

    @check
    def _fits_ages(self) -> None:
        for key, value in self.values_at_age.items():
            with separately():
                require_at_age(key, value, self.ages.all, range(0), MOST[key[-1]])
        for path, ogive in self.ogives:
            self.require_lengths(path, ogive)
        with separately():
            premium = self.market and self.market.age_premium
            require_cover("market.age_premium", premium, self.ages.all, "age")
        with separately():
            for age in self.mean_f_ages.all if self.mean_f_ages else ():
                self.require_age("mean_f_ages", age)
        with separately():
            for age in set(self.history.age) if self.history else ():
                self.require_age("history.age", age)
        if self.density_dependence:
            maturity = self.density_dependence.maturity
            for age in (maturity.biomass_from_age, *maturity.intercepts):
                self.require_age("density_dependence.maturity", age)

    @check
    def _fits_year(self) -> None:
        with separately():
            require_cover("seasonal_catchability", self.seasonal_catchability, EACH_MONTH, "month")
        with separately():
            months = self.recruitment_months
            if months is not None and abs(sum(months.values()) - 1) > 1e-6:
                refuse("recruitment_months", f"shares sum to {sum(months.values()):g}, not 1.")
        if self.spawning_weight_kg is not None and self.spawning.timing == "year-mean":
            refuse("spawning_weight_kg", "year-mean spawners take the stock's weight.")

    @check
    def _can_start(self) -> None:
        with separately():
            numbers = self.initial_numbers_millions
            if is_by_year(getattr(numbers, "mean", numbers)):
                refuse("initial_numbers_millions", "these are of the first year alone.")
        with separately():
            for name in self.recruitment:
                hypotheses_used(self.recruitment, name)
        if self.lag == 0 and self.ages.first > 0:
            refuse("recruitment_lag_years", "0 needs recruits of age 0.")
        if len(self.incoming_recruits_millions) > max(0, self.lag - 1):
            refuse(
                "incoming_recruits_millions",
                f"found {len(self.incoming_recruits_millions)} values; with recruits of age "
                f"{self.lag}, at most {max(0, self.lag - 1)} were spawned before the run.",
            )

    @separately()
    def require_lengths(self, key: KeyPath, ogive: Ogive) -> None:
        if ogive.midpoint_cm and not (self.von_bertalanffy and self.von_bertalanffy.longest_cm):
            refuse(key, "is by length, so von_bertalanffy needs asymptote_cm or asymptote_mm.")

    def require_age(self, key: str, age: int) -> None:
        if age not in self.ages.all:
            known = f"{self.ages.first} to {self.ages.last}"
            refuse(key, f"found age {age}; the species has ages {known}.")

    @property
    def lag(self) -> int:
        """Years from spawning to recruitment."""
        given = self.recruitment_lag_years
        return self.ages.first if given is None else given

    @property
    def values_at_age(self) -> dict[tuple[str, ...], Any]:
        """By key."""
        own = {(name,): value for name, value in self if name in MOST}
        timing = vars(self).get("spawning", ())  # a survey of faults may have taken it out
        spawning = {("spawning", name): value for name, value in timing if name in MOST}
        return {key: value for key, value in (*own.items(), *spawning.items()) if value is not None}

    @property
    def ogives(self) -> list[tuple[KeyPath, Ogive]]:
        """Each with the keys that lead to it."""
        values: dict[KeyPath, Any] = {(name,): value for name, value in self}
        values |= {("initial_stock", n): v for n, v in values.get(("initial_stock",)) or ()}
        keys = [key for key in values if key[-1] in (*RISING, "logistic_selectivity")]
        return [found for key in keys for found in ogives_in(key, values[key])]

    @property
    def lengths_cm(self) -> Array | None:
        """By age, on 1 January."""
        curve = self.von_bertalanffy
        return curve.longest_cm * curve.share(self.ages.all) if curve and curve.longest_cm else None

    def by_age(self, value: Any) -> Any:
        """A value at age, with its ogives worked out for this species."""
        if not any(ogives_in((), value)):
            return value
        return without_ogives(value, self.ages.all, self.lengths_cm)

    @property
    def stock_weight(self) -> Any:
        """In kg, as a value at age, whichever keys give it."""
        if self.length_weight and (lengths := self.lengths_cm) is not None:
            return tuple(self.length_weight.weight_kg(lengths).tolist())
        if (curve := self.von_bertalanffy) and curve.asymptote_kg:
            return tuple((curve.asymptote_kg * curve.share(self.ages.all) ** 3).tolist())
        return self.weight_kg

    @property
    def own_selectivity(self) -> Any:
        """As a value at age, whichever key gives it."""
        given = self.logistic_selectivity or self.selectivity
        return 1.0 if given is None else self.by_age(given)
