"""Blocks of a config that only a study reads."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Discriminator, Field, Tag

from fishsim import limits
from fishsim.files.yaml_text import scalar
from fishsim.inputs.faults import check, refuse
from fishsim.inputs.fields import (
    Autocorrelation,
    NonNegative,
    Number,
    OneOrList,
    Positive,
    Section,
    Share,
    Spread,
    Text,
    Year,
    whole,
)
from fishsim.inputs.recruitment.bootstrap import FittedCurves

# For text that only its study can check: there, "none" in quotes still means none.
_NONE_IN_QUOTES = BeforeValidator(
    lambda value: None if isinstance(value, str) and scalar(value) is None else value
)


class Thresholds(Section):
    biomass_t: NonNegative | None = None
    """A year fails when its 1 January biomass is below this."""
    ssb_t: NonNegative | None = None
    """A year fails when its spawning biomass is below this."""
    landings_t: NonNegative | None = None
    """A year fails when its landings are below this."""
    profit: Number | None = None
    """A year fails when revenue less costs, fees and the vessels' annuity is below this."""
    mean_biomass_t: NonNegative | None = None
    """A year fails when its mean biomass is below this."""
    fishing_mortality: NonNegative | None = None
    """A year fails when its F is above this. For vessels and harvest shares, it is the mean F."""
    from_year: Year | None = None
    """The first year that counts for risk. Default: the first of the run."""


class YearSpan(Section):
    first: Year
    """The first year of the history that is drawn."""
    last: Year
    """The last year of the history that is drawn."""


RecentYears = Annotated[
    Annotated[int, *whole(0, 10_000), Tag("<one>")] | Annotated[YearSpan, Tag("<map>")],
    Discriminator(lambda value: "<map>" if isinstance(value, dict | YearSpan) else "<one>"),
]


class Equilibrium(Section):
    method: Literal["long-run", "last-year"] = "long-run"
    """Find where the stock settles, or read the config's last year and keep to the grid."""
    grid: Annotated[Text | None, _NONE_IN_QUOTES] = None
    """Values of F, fleet size or the factor on effort, as for --vary. Default: the whole curve."""
    fleet: Text | None = None
    """The one fleet of several whose effort the factor multiplies. Default: all of them."""
    curves: FittedCurves | None = None
    """For --stochastic: the curves to fit to the history. Default: all three. [] fits none."""
    recent_years: RecentYears = 5
    """For --stochastic: how many last years, or which, biology is drawn from. 0 draws none."""
    selectivity_years: RecentYears | None = None
    """For --stochastic: the years that selectivity is drawn from. Default: recent_years."""
    advice_error_sd: Spread = 0.212
    """For --stochastic: Fcv, the standard deviation of each year's new error in ln F."""
    advice_error_ar: Autocorrelation = 0.423
    """For --stochastic: Fphi, the share of last year's error that is carried into this year's."""
    years: Annotated[int, *whole(2, limits.YEARS)] = 200
    """For --stochastic: the years to run at each target F."""
    kept_years: Annotated[int, *whole(1, limits.YEARS)] = 50
    """For --stochastic: how many of the last years are pooled for the results."""

    @check
    def _settles_first(self) -> None:
        if self.kept_years >= self.years:
            refuse(
                "kept_years", f"found {self.kept_years}; expected fewer than years, {self.years}."
            )


Objective = Literal["social", "fisherman", "consumer"]
RiskVariable = Literal["biomass", "ssb", "landings", "profit", "mean_biomass", "fishing_mortality"]
Control = Literal["constant", "path", "rule", "cohorts"]


class SurplusWeights(Section):
    fisherman: NonNegative = 1.0
    """What a unit of fisherman surplus counts for."""
    consumer: NonNegative = 1.0
    """What a unit of consumer surplus counts for."""
    fees: NonNegative = 1.0
    """What a unit of landing fees counts for, or of the subsidy that the state pays."""


class Optimize(Section):
    objective: Objective = "social"
    """The surplus whose present value is maximised."""
    weights: SurplusWeights = Field(default_factory=SurplusWeights.default)
    """How much fishermen, consumers and fees each count in the social objective."""
    control: Control = "constant"
    """One value, a value for each year, the rule's parameters, or a share of each cohort."""
    key: Annotated[OneOrList[Text] | None, _NONE_IN_QUOTES] = None
    """The effort, quota, target F or landing fee to search, or a list to search together."""
    bounds: dict[Text, tuple[Number, Number]] = Field(default_factory=dict)
    """Range to search, as [low, high], for a key, its kind (such as fleet) or a rule parameter."""
    min_final_biomass_t: NonNegative | None = None
    """Floor on biomass on 1 January after the last year; with replicates, on its mean."""
    max_risk: Share | None = None
    """Largest share of replicates in which risk_variable may ever pass its threshold."""
    risk_variable: RiskVariable | None = None
    """The threshold that max_risk refers to. Default: the first of these that has one."""
    max_iterations: Annotated[int, *whole(1, 1_000_000)] = 2000
    """Steps after which a path or rule search gives up. The cohort solvers have fixed limits."""
    fresh_replicates: Annotated[int, *whole(2, limits.REPLICATES)] | None = None
    """New draws on which the winner is valued. Default: ten times the replicates searched."""
    min_cohort_landings_t: NonNegative = 0.0
    """For cohorts: the least that every cohort must yield in every year."""
    terminal_value_after: Year | None = None
    """For harvest_share: the surplus of later years is reported apart, as the terminal value."""


_Recruits = Annotated[tuple[Positive, ...], Field(min_length=2, max_length=limits.HABITAT_VALUES)]
_Cover = Annotated[float, Field(strict=True, ge=0, lt=1)]


class Habitat(Section):
    harvest: Literal["optimal", "as-given"] = "optimal"
    """Find the best harvest for each recruitment, as optimize would, or fish as the config does."""
    nursery: Annotated[Text | None, _NONE_IN_QUOTES] = None
    """The species' nursery hypothesis. Default: the config's recruitment, or else the first."""
    recruits_millions: _Recruits | None = None
    """Recruitments to tabulate. The shadow price as published runs from the least to the most."""
    extra_recruits_millions: Annotated[float, Field(strict=True, ge=1e-6, le=1e9)] = 1.0
    """The rise in yearly recruitment that measures the shadow price of new recruits."""
    shadow_price: Positive | None = None
    """A value of a million more recruits a year, in plain money, at which to value the area too."""
    cover: OneOrList[_Cover] = (0.0, 0.3, 0.4, 0.5, 0.6)
    """Shares of the nursery under algae to value: one, or a list of up to 200."""

    @property
    def covers(self) -> tuple[float, ...]:
        return self.cover if isinstance(self.cover, tuple) else (self.cover,)

    @check
    def _spans(self) -> None:
        if not 1 <= len(self.covers) <= limits.HABITAT_VALUES:
            found = f"found {len(self.covers):,} values"
            refuse("cover", f"{found}; expected 1 to {limits.HABITAT_VALUES}.")
        if self.recruits_millions and len(set(self.recruits_millions)) == 1:
            refuse("recruits_millions", "expected at least two different values.")
