"""The config of an age-structured run, with its species and vessels read in."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from fishsim import limits
from fishsim.inputs.consistency import require_consistent
from fishsim.inputs.fields import (
    Age,
    ByYear,
    DiscountRate,
    Flag,
    FormatVersion,
    NonNegative,
    OneOrList,
    Positive,
    Rate,
    Refusal,
    Section,
    Share,
    Spread,
    Text,
    Year,
    whole,
)
from fishsim.inputs.management import OpenAccess, Rule
from fishsim.inputs.recruitment import Hypothesis
from fishsim.inputs.species import Species
from fishsim.inputs.study_settings import Equilibrium, Habitat, Optimize, Thresholds
from fishsim.inputs.vessels import Vessels
from fishsim.inputs.zones import Zones
from fishsim.model.arrays import MONTHS
from fishsim.version import FORMAT_VERSION

VesselCount = Annotated[float, Field(strict=True, ge=0, le=limits.VESSELS)]
EffortKey = Literal["fleet", "fishing_mortality", "harvest_share"]


class Years(Section):
    first: Year
    """The year of the species' starting numbers."""
    last: Year
    """The last year fished."""

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.last < self.first:
            raise Refusal("last", f"found {self.last}; expected at least the first, {self.first}.")
        if len(self.all) > limits.YEARS:
            raise Refusal("last", f"{len(self.all):,} years; the limit is {limits.YEARS:,}.")
        return self

    @property
    def all(self) -> range:
        return range(self.first, self.last + 1)


class Conventions(Section):
    unlanded_deaths: Rate = 0.0
    """Tonnes killed but never landed, per tonne caught. FISHDYN: 0.512."""
    consumer_surplus: Literal["exact", "formula-1977"] = "exact"
    """The area under the demand curve, or FISHDYN's (x_H + x_L)/2 · (p_H - p)."""
    quota_stop: Literal["at-quota", "end-of-month"] = "at-quota"
    """Whether a fleet stops at the quota or, as in FISHDYN, finishes the month."""
    discount_first_year: Flag = False
    """Discount the first year too, as the plaice papers do."""
    last_harvest_before_deaths: Flag = False
    """Let harvest_share in the last year reach fish that would die that year, as they do."""


class Config(Section):
    format_version: FormatVersion = FORMAT_VERSION
    """Layout of the file."""
    model: Literal["age-structured"] = "age-structured"
    """The kind of model."""
    title: Text = ""
    """Shown in reports and plots."""
    species: Species
    """A bundled name, a path relative to this file, or the species itself."""
    vessels: Vessels | None = None
    """The same for the vessels. Required for a fleet."""
    years: Years
    """The span of the run."""
    steps_per_year: Literal[1, 4, 12] | None = None
    """Default: 12 for a fleet, otherwise 1."""
    fleet: Annotated[dict[Text, ByYear[VesselCount]], Field(min_length=1)] | None = None
    """Active vessels by category, constant or by year. Or give one of the next two keys."""
    fishing_mortality: ByYear[Rate] | None = None
    """F, per year."""
    harvest_share: ByYear[OneOrList[Share]] | None = None
    """Share of the year's survivors that is caught: one number, or one for each age."""
    quota: ByYear[NonNegative | None] = None
    """Tonnes a year. It caps the catch; given alone, it is a target that F is solved for."""
    fishing_mortality_sd: Spread = 0.0
    """With replicates, F fluctuates as |F + sd × z| with z standard normal."""
    max_fishing_mortality: Annotated[float, Field(strict=True, gt=0, le=100)] = 5.0
    """Ceiling on an F that a target, a rule or open access sets."""
    first_fishing_age: Age | None = None
    """Replaces the species' selectivity: this age and older are fully fished, the rest spared."""
    mesh_mm: Positive | None = None
    """Sets first_fishing_age from the species' table of mesh sizes."""
    rule: Rule | None = None
    """A harvest rule that sets effort or quota from biomass."""
    open_access: OpenAccess | None = None
    """Effort starts at the first year's value, then follows profit."""
    zones: Zones | None = None
    """Spreads a stock fished by F over zones, quarter by quarter."""
    recruitment: Text | None = None
    """A hypothesis named in the species file. Optional if there is only one."""
    deterministic_recruitment: Literal["curve", "mean"] = "curve"
    """Without draws, follow the curve or the mean of its lognormal noise."""
    density_dependent: Flag = False
    """Use the species' density_dependence for weights and maturity."""
    growth_through_year: Flag = False
    """Fish gain weight step by step, and not all on 1 January."""
    discount_rate: DiscountRate = 0.05
    """Per year."""
    conventions: Conventions = Field(default_factory=Conventions)
    """Quirks of the published programs. All are off by default."""
    replicates: Annotated[int, *whole(1, limits.REPLICATES)] | None = None
    """Random futures to run. Without replicates or a seed, the run has no noise."""
    seed: Annotated[int, *whole(0, 2**63 - 1)] | None = None
    """Fixes the random draws."""
    thresholds: Thresholds = Field(default_factory=Thresholds)
    """Levels that risk is measured against."""
    equilibrium: Equilibrium = Field(default_factory=Equilibrium)
    """Settings of fishsim equilibrium."""
    optimize: Optimize = Field(default_factory=Optimize)
    """Settings of fishsim optimize."""
    habitat: Habitat = Field(default_factory=Habitat)
    """Settings of fishsim habitat."""

    @property
    def effort_key(self) -> EffortKey:
        """How the stock is fished."""
        if self.fleet is not None:
            return "fleet"
        return "fishing_mortality" if self.harvest_share is None else "harvest_share"

    @property
    def chases_quota(self) -> bool:
        """Whether the quota is a target, with no effort given to cap it."""
        steered = self.rule is not None and self.rule.sets == "fishing_mortality"
        by_f = self.effort_key == "fishing_mortality"
        return by_f and self.fishing_mortality is None and not steered

    @property
    def ruled_key(self) -> str | None:
        """The key whose value the harvest rule replaces."""
        if self.rule is None or self.rule.sets != "fleet" or not self.fleet:
            return self.rule.sets if self.rule else None
        return f"fleet.{self.rule.category or next(iter(self.fleet))}"

    @property
    def steps(self) -> int:
        return self.steps_per_year or (MONTHS if self.fleet else 1)

    @property
    def hypothesis_name(self) -> str:
        return self.recruitment or next(iter(self.species.recruitment))

    @property
    def hypothesis(self) -> Hypothesis:
        return self.species.recruitment[self.hypothesis_name]

    @property
    def first_exploited_age(self) -> int | None:
        meshes = self.species.first_age_by_mesh_mm
        if self.mesh_mm is None or not meshes:
            return self.first_fishing_age
        return meshes[max(mesh for mesh in meshes if mesh <= self.mesh_mm)]

    @property
    def has_noise(self) -> bool:
        """Whether replicates would differ from each other."""
        rule = self.rule
        return bool(
            self.hypothesis.build(self.years.all).noise
            or self.fishing_mortality_sd
            or (rule and (rule.observation_error_sd or rule.implementation_error_sd))
        )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        require_consistent(self)
        return self
