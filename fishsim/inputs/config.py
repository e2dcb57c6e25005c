"""The config of an age-structured run, with its species and vessels read in."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from fishsim import limits
from fishsim.errors import choices, warn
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
    held,
    require_cover,
    whole,
)
from fishsim.inputs.management import OpenAccess, Rule
from fishsim.inputs.recruitment import Hypothesis, SpawnerRecruitment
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
        self._check_effort()
        self._check_fleet()
        self._check_feedback()
        self._check_biology()
        self._check_selectivity()
        self._check_steps()
        for key, value in self._yearly_values().items():
            if isinstance(value, dict):
                require_cover(key, value, self.years.all, "year")
        return self

    def _yearly_values(self) -> dict[str, Any]:
        species = self.species
        values: dict[str, Any] = {f"fleet.{name}": n for name, n in (self.fleet or {}).items()}
        values |= {"fishing_mortality": self.fishing_mortality, "harvest_share": self.harvest_share}
        if species.market:
            values["species.market.price_per_t"] = species.market.price_per_t
        if species.density_dependence and self.density_dependent:
            unit = species.density_dependence.maturity.biomass_unit_t
            values["species.density_dependence.maturity.biomass_unit_t"] = unit
        for name in ("fuel", "ice"):
            if supply := getattr(self.vessels, name, None):
                values[f"vessels.{name}.price_per_t"] = supply.price_per_t
        return values

    def _check_effort(self) -> None:
        keys = ("fleet", "fishing_mortality", "harvest_share")
        given = [key for key in keys if getattr(self, key) is not None]
        if len(given) > 1:
            raise Refusal(
                given[1], f"the stock is already fished by {given[0]}. Set one of them to none."
            )
        ruled = self.rule is not None and self.rule.sets == "quota"
        if self.chases_quota and not ruled and None in held(self.quota, self.years.all):
            raise Refusal(
                (),
                "nothing says how hard to fish. Give fleet, fishing_mortality, harvest_share, "
                "a rule, or a quota for every year.",
            )
        shares = self.harvest_share
        for share in shares.values() if isinstance(shares, dict) else [shares]:
            require_cover("harvest_share", share, self.species.ages.all, "age")
        if self.fishing_mortality_sd and self.fishing_mortality is None:
            raise Refusal("fishing_mortality_sd", "needs a fishing_mortality to fluctuate about.")
        if self.harvest_share is not None and self.conventions.unlanded_deaths:
            raise Refusal("conventions.unlanded_deaths", "does not apply to harvest_share.")

    def _check_fleet(self) -> None:
        if self.fleet is None:
            return
        if self.vessels is None:
            raise Refusal("vessels", "missing; a fleet needs a vessel file.")
        if self.species.availability is None:
            raise Refusal("species.availability", "missing; a fleet needs it to find the fish.")
        if self.species.costs.per_fishing_mortality:
            warn("species.costs.per_fishing_mortality is not charged: a fleet has no F.")
        for name in self.fleet:
            if name not in self.vessels.categories:
                known = choices(name, self.vessels.categories)
                raise Refusal(("fleet", name), f"unknown vessel category. {known}")

    def _check_feedback(self) -> None:
        rule = self.rule
        steers_effort = rule is not None and rule.sets != "quota"
        if rule and steers_effort and rule.sets != self.effort_key:
            raise Refusal(
                "rule.sets", f"found '{rule.sets}', but the stock is fished by {self.effort_key}."
            )
        if rule and rule.sets == "fleet" and self.fleet:
            unnamed = rule.category is None and len(self.fleet) == 1
            if not unnamed and rule.category not in self.fleet:
                known = choices(rule.category, self.fleet)
                raise Refusal("rule.category", f"expected a category of the fleet. {known}")
        if rule and rule.category is not None and rule.sets != "fleet":
            raise Refusal("rule.category", "applies only to a rule that sets the fleet.")
        plan = (self._yearly_values() | {"quota": self.quota}).get(self.ruled_key or "")
        if self.ruled_key and isinstance(plan, dict) and len(plan) > 1:
            raise Refusal(
                self.ruled_key, "the rule sets this each year, so it takes no plan by year."
            )
        if self.fishing_mortality_sd and (steers_effort or self.open_access):
            raise Refusal("fishing_mortality_sd", "does not apply when feedback sets F.")
        if not self.open_access:
            return
        if steers_effort:
            raise Refusal("open_access", "the rule already sets effort. A quota rule can be added.")
        if self.fleet is None and self.fishing_mortality is None:
            raise Refusal("open_access", "needs a fleet or a fishing_mortality to start from.")
        if self.species.market is None:
            raise Refusal("open_access", "needs species.market, because effort follows profit.")

    def _check_biology(self) -> None:
        species, named = self.species, self.recruitment
        if named is None and len(species.recruitment) > 1:
            raise Refusal("recruitment", f"missing. {choices('', species.recruitment)}")
        if self.hypothesis_name not in species.recruitment:
            known = choices(named, species.recruitment)
            raise Refusal("recruitment", f"the species has no hypothesis '{named}'. {known}")
        if species.initial_stock and isinstance(self.hypothesis, SpawnerRecruitment):
            raise Refusal(
                "species.initial_stock",
                "needs a recruitment that does not depend on spawners. "
                "Give initial_numbers_millions instead.",
            )
        if self.density_dependent and species.density_dependence is None:
            raise Refusal("density_dependent", "the species has no density_dependence block.")

    def _check_selectivity(self) -> None:
        meshes = self.species.first_age_by_mesh_mm
        if self.mesh_mm is not None:
            if self.first_fishing_age is not None:
                raise Refusal("mesh_mm", "give mesh_mm or first_fishing_age, not both.")
            if not meshes:
                raise Refusal("mesh_mm", "the species has no first_age_by_mesh_mm table.")
            if self.mesh_mm < min(meshes):
                raise Refusal(
                    "mesh_mm",
                    f"found {self.mesh_mm:g}; the species' table starts at {min(meshes)}.",
                )
        first_age = self.first_exploited_age
        if first_age is not None and first_age > self.species.ages.last:
            self.species.require_age("first_fishing_age", first_age)
        shares = self.effort_key != "fishing_mortality"
        if shares and first_age is None and self.species.own_selectivity().max() > 1:
            raise Refusal("species.selectivity", f"expected at most 1 with {self.effort_key}.")

    def _check_steps(self) -> None:
        if self.fleet and self.steps != MONTHS:
            raise Refusal("steps_per_year", f"found {self.steps}; a fleet fishes in 12 steps.")
        if self.harvest_share is not None and self.steps != 1:
            raise Refusal("steps_per_year", f"found {self.steps}; harvest_share takes 1.")
        if self.species.recruitment_months and self.steps != MONTHS:
            raise Refusal("species.recruitment_months", "needs steps_per_year: 12.")
        if self.growth_through_year and self.steps == 1:
            raise Refusal("growth_through_year", "needs steps_per_year: 4 or 12.")
        if self.zones:
            if self.effort_key != "fishing_mortality" or self.steps == 1:
                raise Refusal("zones", "needs fishing by F, with steps_per_year: 4 or 12.")
            self.zones.require_fit(self.species.ages.all, self.years.all)
