"""The config of an age-structured run, with its species and vessels read in."""

from typing import Annotated, Any, Literal

from pydantic import Field

from fishsim import limits
from fishsim.errors import InputError
from fishsim.inputs.advice import Advice, AgreedPoints
from fishsim.inputs.at_age import RisingAtAge, Uncertain
from fishsim.inputs.checks.config import require_consistent
from fishsim.inputs.conventions import Conventions
from fishsim.inputs.faults import check
from fishsim.inputs.fields import (
    ByYear,
    Correlation,
    DiscountRate,
    Flag,
    FormatVersion,
    NonNegative,
    Number,
    OneOrList,
    Positive,
    Rate,
    Section,
    Share,
    Spread,
    Text,
    whole,
)
from fishsim.inputs.fleets import (
    CatchEntry,
    FirstAge,
    FleetEntry,
    Named,
    QuotaCounts,
    QuotaSeasons,
    StockEntry,
    StockRule,
    VesselCounts,
)
from fishsim.inputs.management import OpenAccess, Rule
from fishsim.inputs.recruitment import Hypothesis, is_random
from fishsim.inputs.spans import Years
from fishsim.inputs.species import Species
from fishsim.inputs.study_settings import Equilibrium, Habitat, Optimize, Thresholds
from fishsim.inputs.vessels import Vessels
from fishsim.inputs.zones import Zones
from fishsim.model.arrays import MONTHS
from fishsim.version import FORMAT_VERSION

EffortKey = Literal["fleet", "fishing_mortality", "harvest_share"]
# The names of the one stock and the one fleet that the short form of a config stands for.
SOLE_STOCK, SOLE_FLEET = "stock", "fleet"
_STOCK_KEYS = (
    "recruitment",
    "quota",
    "quota_counts",
    "quota_seasons",
    "landing_fee_per_t",
    "thresholds",
)


class Config(Section):
    format_version: FormatVersion = FORMAT_VERSION
    """The version of the file format. Leave it at 1."""
    model: Literal["age-structured"] = "age-structured"
    """The kind of model. A size spectrum has keys of its own."""
    title: Text = ""
    """A name for the run, shown in reports and plots."""
    sole_species: Species | None = Field(default=None, alias="species")
    """A bundled name, a path relative to this file, or the species itself. Or give stocks."""
    stocks: Annotated[Named[StockEntry], Field(max_length=limits.STOCKS)] | None = None
    """Several stocks by name, each with its species and quota."""
    recruitment_correlation: dict[Text, dict[Text, Correlation]] = Field(default_factory=dict)
    """Between two stocks' lognormal draws, as {cod: {haddock: 0.2}}. Unlisted pairs are 0."""
    vessels: Vessels | None = None
    """A bundled name, a path relative to this file, or the vessels themselves."""
    years: Years
    """The first and last year of the run."""
    steps_per_year: Literal[1, 4, 12] | None = None
    """Months, quarters or whole years. Default: 12 with vessels, otherwise 1."""
    fleets: Annotated[Named[FleetEntry], Field(max_length=limits.FLEETS)] | None = None
    """Several fleets by name. For one, give fleet, fishing_mortality or harvest_share."""
    fleet: VesselCounts | None = None
    """Active vessels by category, each constant or by year: {standard: 27}."""
    fishing_mortality: ByYear[Rate | None] = None
    """F per year, which multiplies selectivity. Where it is none, F is solved to land the quota."""
    harvest_share: ByYear[OneOrList[Share]] | None = None
    """Share of the year's survivors that is caught: one number, or one for each age."""
    quota: ByYear[NonNegative | None] = None
    """Tonnes a year. It caps the catch; given alone, it is a target that F is solved for."""
    quota_counts: QuotaCounts = "landings"
    """What counts against the quota: landings, or catch with its discards."""
    quota_seasons: QuotaSeasons | None = None
    """Shares of the quota released in each quarter or month. What is left waits for the next."""
    pace: Literal["even", "race"] = "even"
    """Fleets spread their effort over the year, or fish flat out until stopped. Vessels race."""
    landing_fee_per_t: ByYear[Number] | None = None
    """A tax on landings, or below zero a subsidy. It is a transfer, and no cost to society."""
    fishing_mortality_sd: Spread = 0.0
    """With replicates, F fluctuates as |F + sd × z| with z standard normal. An F of 0 stays 0."""
    max_fishing_mortality: Annotated[float, Field(strict=True, gt=0, le=100)] = 5.0
    """Ceiling on an F that a target, a rule or open access sets."""
    first_fishing_age: FirstAge = None
    """Replaces the species' selectivity: this age and older are fully fished, the rest spared."""
    category_selectivity: dict[Text, RisingAtAge[Share]] = Field(default_factory=dict)
    """Selectivity of the vessel categories that differ from the rest, by name."""
    mesh_mm: Positive | None = None
    """Sets first_fishing_age from the species' table of mesh sizes."""
    rule: StockRule = None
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
    """The yearly rate at which surpluses are discounted: 0.05 is 5%."""
    conventions: Conventions = Field(default_factory=Conventions.default)
    """Quirks of the published programs. All are off by default."""
    replicates: Annotated[int, *whole(1, limits.REPLICATES)] | None = None
    """Random futures to run. Without replicates or a seed, the run has no noise."""
    seed: Annotated[int, *whole(0, 2**63 - 1)] | None = None
    """Fixes the random draws, so that a run can be repeated."""
    thresholds: Thresholds = Field(default_factory=Thresholds.default)
    """Levels that risk is measured against."""
    reference_points: AgreedPoints = Field(default_factory=AgreedPoints.default)
    """Agreed values for advice and equilibrium --stochastic. fishsim never fills them in."""
    advice: Advice = Field(default_factory=Advice.default)
    """Settings of fishsim advice."""
    equilibrium: Equilibrium = Field(default_factory=Equilibrium.default)
    """Settings of fishsim equilibrium."""
    optimize: Optimize = Field(default_factory=Optimize.default)
    """Settings of fishsim optimize."""
    habitat: Habitat = Field(default_factory=Habitat.default)
    """Settings of fishsim habitat."""

    @property
    def is_general(self) -> bool:
        """Whether it names its stocks or its fleets."""
        return self.stocks is not None or self.fleets is not None

    @property
    def all_stocks(self) -> dict[str, StockEntry]:
        """The stocks in the general form, whichever form was written."""
        if self.stocks is not None:
            return self.stocks
        names = (name for fleet in (self.fleets or {}).values() for name in fleet.caught)
        entry = StockEntry.of(
            species=self.sole_species,
            rule=None if self.steers_effort else self.rule,
            **{key: value for key, value in self if key in _STOCK_KEYS},
        )
        return {next(names, SOLE_STOCK): entry}

    @property
    def all_fleets(self) -> dict[str, FleetEntry]:
        """The fleets in the general form, each with its catches spelt out."""
        fleets = self.fleets or {
            SOLE_FLEET: FleetEntry.of(
                effort=self.fishing_mortality, vessels=self.fleet, open_access=self.open_access
            )
        }
        if all(fleet.catches for fleet in fleets.values()):
            return fleets
        usual = CatchEntry.of(category_selectivity=self.category_selectivity)
        everything = {"catches": dict.fromkeys(self.stocks or self.all_stocks, usual)}
        return {
            name: fleet if fleet.catches else fleet.model_copy(update=everything)
            for name, fleet in fleets.items()
        }

    def catches_of(self, stock: str) -> dict[str, CatchEntry]:
        """By the name of each fleet that catches this stock."""
        fleets = self.all_fleets.items()
        return {name: fleet.caught[stock] for name, fleet in fleets if stock in fleet.caught}

    @property
    def stock_count(self) -> int:
        return len(self.stocks) if self.stocks else 1

    @property
    def fleet_count(self) -> int:
        return len(self.fleets) if self.fleets else 1

    @property
    def size(self) -> int:
        """How many results a run keeps, as a multiple of those of one stock and one fleet."""
        return (self.stock_count + self.fleet_count + 1) // 2

    @property
    def limited_catches(self) -> list[tuple[str, str]]:
        """Each fleet and stock for which there is an allowance."""
        stocks = self.all_stocks
        return [
            (name, stock)
            for name, fleet in self.all_fleets.items()
            for stock, catch in fleet.caught.items()
            if stocks[stock].has_quota or catch.allowance_t is not None
        ]

    @property
    def species(self) -> Species:
        """For whatever takes one stock."""
        return self.sole_species or self.stock.species

    @property
    def stock(self) -> StockEntry:
        stock, *others = self.all_stocks.values()
        if others:
            raise InputError(f"stocks: found {len(others) + 1}; this takes a config with one.")
        return stock

    @property
    def currency(self) -> str:
        return (self.sole_species or next(iter(self.all_stocks.values())).species).currency

    @property
    def has_vessels(self) -> bool:
        """The fleets all have them, or none has."""
        return bool(next(iter(self.fleets.values())).vessels if self.fleets else self.fleet)

    @property
    def effort_key(self) -> EffortKey:
        """How the stocks are fished: the key that says so in the short form."""
        if self.has_vessels:
            return "fleet"
        return "fishing_mortality" if self.harvest_share is None else "harvest_share"

    @property
    def steers_effort(self) -> bool:
        """Whether a rule sets the only fleet's effort, and not a quota."""
        return self.rule is not None and self.rule.sets != "quota" and self.fleets is None

    @property
    def chases_quota(self) -> bool:
        """Whether the quota is a target in every year, with no effort given to cap it."""
        by_f = self.effort_key == "fishing_mortality" and self.fleets is None
        return by_f and self.fishing_mortality is None and not self.steers_effort

    @property
    def ruled_key(self) -> str | None:
        """The key whose value the harvest rule replaces."""
        if self.rule is None:
            return None
        if self.rule.sets == "fleet" and self.fleet:
            return f"fleet.{self.rule.category or next(iter(self.fleet))}"
        return self.rule.sets

    @property
    def steps(self) -> int:
        return self.steps_per_year or (MONTHS if self.has_vessels else 1)

    @property
    def races(self) -> bool:
        """Whether fleets fish flat out until they are stopped."""
        return self.has_vessels or (self.pace == "race" and self.steps > 1)

    @property
    def periods(self) -> int:
        """The parts of a year, through each of which a fleet fishes at one pace."""
        if self.races:
            return self.steps
        seasons = (stock.quota_seasons for stock in self.all_stocks.values())
        return max((len(shares) for shares in seasons if shares), default=1)

    @property
    def hypothesis_name(self) -> str:
        return self.stock.hypothesis_name

    @property
    def hypothesis(self) -> Hypothesis:
        return self.stock.hypothesis

    def first_age_of(self, species: Species) -> Any:
        """The first fishing age that the config's own keys give, in any of its forms."""
        meshes = species.first_age_by_mesh_mm
        if self.mesh_mm is None or not meshes:
            return self.first_fishing_age
        return meshes[max(mesh for mesh in meshes if mesh <= self.mesh_mm)]

    @property
    def rules(self) -> list[Rule]:
        rules = (self.rule, *(stock.rule for stock in (self.stocks or {}).values()))
        return [rule for rule in rules if rule]

    @property
    def has_noise(self) -> bool:
        """Whether replicates would differ from each other."""
        stocks = self.all_stocks.values()
        catches = [c for fleet in self.all_fleets.values() for c in fleet.caught.values()]
        values = [
            self.first_fishing_age,
            *(value for stock in stocks for value in stock.species.values_at_age.values()),
            *(value for catch in catches for _, value in catch),
            *(value for catch in catches for value in catch.category_selectivity.values()),
        ]
        return bool(
            any(is_random(used) for stock in stocks for used in stock.hypotheses.values())
            or self.fishing_mortality_sd
            or any(rule.observation_error_sd or rule.implementation_error_sd for rule in self.rules)
            or any(isinstance(value, Uncertain) for value in values)
        )

    @check
    def _consistent(self) -> None:
        require_consistent(self)
