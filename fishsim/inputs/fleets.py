"""The general form of a config: its stocks, and the fleets that catch them."""

from typing import Annotated, Any, Literal, TypeVar

from pydantic import AfterValidator, BeforeValidator, Discriminator, Field, Tag, ValidationInfo

from fishsim import limits
from fishsim.inputs.at_age import AtAge, MaybeUncertain, RisingAtAge, form_or_uncertain
from fishsim.inputs.faults import check, refuse
from fishsim.inputs.fields import (
    Age,
    ByYear,
    Listed,
    NameOrList,
    NonNegative,
    Number,
    Rate,
    Section,
    Share,
    Text,
)
from fishsim.inputs.management import OpenAccess, Rule
from fishsim.inputs.recruitment import Hypothesis, follows_spawners, hypotheses_used
from fishsim.inputs.species import Species
from fishsim.inputs.study_settings import Thresholds

T = TypeVar("T")

STOPPING_RULES = ("first-quota", "last-quota", "never")


def _without_none(entries: Any) -> Any:
    """An entry set to none is taken out."""
    if not isinstance(entries, dict):
        return entries
    return {name: entry for name, entry in entries.items() if entry is not None}


Named = Annotated[dict[Text, T], Field(min_length=1), BeforeValidator(_without_none)]
VesselCounts = Annotated[
    dict[Text, ByYear[Annotated[float, Field(strict=True, ge=0, le=limits.VESSELS)]]],
    Field(min_length=1),
]
QuotaCounts = ByYear[Literal["landings", "catch"]]


def _shares_of_a_year(shares: tuple[float, ...]) -> tuple[float, ...]:
    if len(shares) not in (4, 12):
        raise ValueError(f"found {len(shares)} values; expected 4 for quarters or 12 for months.")
    if abs(sum(shares) - 1) > 1e-3:
        raise ValueError(f"the shares sum to {sum(shares):g}, not 1.")
    return shares


QuotaSeasons = Annotated[Listed[Share], AfterValidator(_shares_of_a_year)]
FirstAge = Annotated[
    Annotated[ByYear[Age | None], Tag("<known>")] | MaybeUncertain,
    Discriminator(lambda value: form_or_uncertain("<known>", value)),
]


def _after_the_assessment(rule: Rule | None, info: ValidationInfo) -> Rule | None:
    """A rule leaves alone the years that were fished already, unless it is told otherwise."""
    species = info.data.get("species") or info.data.get("sole_species")
    assessed = species.history.last_assessed if species and species.history else None
    if rule is None or rule.from_year is not None or assessed is None:
        return rule
    return rule.model_copy(update={"from_year": assessed + 1})


StockRule = Annotated[Rule | None, AfterValidator(_after_the_assessment)]


class StockEntry(Section):
    species: Species
    """A bundled name, a path relative to this file, or the species itself."""
    recruitment: Text | None = None
    """A hypothesis named in the species file. Optional if there is only one."""
    quota: ByYear[NonNegative | None] = None
    """Tonnes a year, which the fleets share."""
    target_fishing_mortality: ByYear[Rate | None] = None
    """Sets the quota to the tonnes that this F would take, with the species' own selectivity."""
    quota_counts: QuotaCounts = "landings"
    """What counts against the quota and the allowances: landings, or catch with its discards."""
    quota_seasons: QuotaSeasons | None = None
    """Shares of the quota released in each quarter or month. What is left waits for the next."""
    rule: StockRule = None
    """A harvest rule that sets the quota, in tonnes or as a target F."""
    landing_fee_per_t: ByYear[Number] | None = None
    """A tax on landings, or below zero a subsidy. It is a transfer, and no cost to society."""
    thresholds: Thresholds = Field(default_factory=Thresholds.default)
    """Levels that this stock's risk is measured against."""

    @property
    def hypothesis_name(self) -> str:
        return self.recruitment or next(iter(self.species.recruitment))

    @property
    def hypothesis(self) -> Hypothesis:
        return self.species.recruitment[self.hypothesis_name]

    @property
    def hypotheses(self) -> dict[str, Hypothesis]:
        """The run's hypothesis, and all that it chooses among."""
        return hypotheses_used(self.species.recruitment, self.hypothesis_name)

    @property
    def follows_spawners(self) -> bool:
        return any(map(follows_spawners, self.hypotheses.values()))

    @property
    def has_quota(self) -> bool:
        return (self.quota, self.target_fishing_mortality, self.rule) != (None, None, None)


class CatchEntry(Section):
    catchability: ByYear[NonNegative] = 1.0
    """F per unit of effort or, for vessels, a multiple of the stock's concentration."""
    selectivity: RisingAtAge[Rate] | None = None
    """Fishing at each age by this fleet, as a multiple of its F. Default: the species'."""
    first_fishing_age: FirstAge = None
    """This age and older are fully fished, and the rest spared."""
    landed_fraction: RisingAtAge[Share] | None = None
    """Share of the fish caught that this fleet lands. Default: the species'."""
    catch_weight_kg: AtAge[NonNegative] | None = None
    """Weight of a fish that this fleet lands. Default: the species'."""
    discard_weight_kg: AtAge[NonNegative] | None = None
    """Weight of a fish that this fleet discards. Default: the species'."""
    category_selectivity: dict[Text, RisingAtAge[Share]] = Field(default_factory=dict)
    """Selectivity of the vessel categories that differ from the rest, by name."""
    quota_share: ByYear[Share] | None = None
    """This fleet's part of the stock's quota. Required if several fleets share one."""
    allowance_t: ByYear[NonNegative | None] = None
    """Tonnes a year that this fleet may take, in place of a share or as a cap on it."""


class FleetCosts(Section):
    fixed_per_year: NonNegative = 0.0
    """Paid every year, whatever is caught."""
    per_effort: NonNegative = 0.0
    """Per unit of effort used, or per vessel that fishes all year."""


class FleetEntry(Section):
    effort: ByYear[NonNegative | None] = None
    """The most that the fleet will fish. With none, as hard as it takes to use its allowance."""
    vessels: VesselCounts | None = None
    """Active vessels by category of the config's vessel file, in place of effort."""
    catches: Named[CatchEntry] | None = None
    """The stocks that it catches, by name. Default: all of them, as the species files say."""
    stops_at: Text = "first-quota"
    """first-quota, last-quota, never, or the name of the one stock whose quota stops it."""
    exempt: NameOrList[Text] = ()
    """Stocks that first-quota and last-quota overlook."""
    costs: FleetCosts = Field(default_factory=FleetCosts.default)
    """The fleet's own costs, beside those of its vessels and of the species."""
    open_access: OpenAccess | None = None
    """Effort starts at the first year's value, then follows this fleet's profit."""

    @property
    def caught(self) -> dict[str, CatchEntry]:
        return self.catches or {}

    @property
    def weighs_all_quotas(self) -> bool:
        """Whether it stops at its first or last quota, and not at a named one or never."""
        return self.stops_at in ("first-quota", "last-quota")

    def watches(self, stock: str) -> bool:
        """Whether its allowance of this stock can stop it."""
        return stock not in self.exempt if self.weighs_all_quotas else stock == self.stops_at

    @check
    def _one_effort(self) -> None:
        if self.vessels and self.effort is not None:
            refuse("vessels", "give effort or vessels; set the other to none.")
