"""Agreed reference points, and what `fishsim advice` is asked."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Discriminator, Field, Tag

from fishsim import limits
from fishsim.inputs.faults import check, refuse
from fishsim.inputs.fields import ByYear, NonNegative, OneOrList, Positive, Rate, Section, Year

Chance = Annotated[float, Field(strict=True, gt=0, lt=1)]
Change = Annotated[float, Field(strict=True, ge=-1, le=10)]
IntermediateF = Annotated[
    Annotated[Rate | None, Tag("<one>")] | Annotated[Literal["last"], Tag("<word>")],
    Discriminator(lambda value: "<word>" if value == "last" else "<one>"),
]
Measure = Literal["ssb", "biomass", "mean_biomass"]

# In each of these, a point should not be above a later one.
_ORDERED_POINTS = (
    ("f_lower", "f_msy", "f_upper"),
    ("b_lim_t", "b_pa_t"),
    ("b_lim_t", "b_trigger_t"),
)


def listed(values: float | tuple[float, ...]) -> tuple[float, ...]:
    return values if isinstance(values, tuple) else (values,)


def _require_few(section: Section) -> None:
    for name, values in section:
        if isinstance(values, tuple) and len(values) > limits.ADVICE_OPTIONS:
            refuse(name, f"{len(values):,} values; the limit is {limits.ADVICE_OPTIONS}.")


class AgreedPoints(Section):
    f_msy: Rate | None = None
    """The F of the advice rule. Every F here is the mean over the species' mean_f_ages."""
    f_lower: Rate | None = None
    """The lower end of the range around f_msy."""
    f_upper: Rate | None = None
    """The upper end of the range around f_msy."""
    f_pa: Rate | None = None
    """The precautionary F."""
    f_lim: Rate | None = None
    """The F that would bring the stock to b_lim_t."""
    b_trigger_t: Positive | None = None
    """Below this spawning biomass, the advice rule lowers F in proportion."""
    b_pa_t: Positive | None = None
    """The precautionary spawning biomass."""
    b_lim_t: Positive | None = None
    """The spawning biomass below which recruitment is impaired."""

    def out_of_order(self) -> Iterator[tuple[str, str]]:
        """Each point that is above one which it should not exceed, with that one."""
        for names in _ORDERED_POINTS:
            for name, later in pairwise(self.given(*names)):
                if getattr(self, name) > getattr(self, later):
                    yield name, later


class FurtherOptions(Section):
    fishing_mortality: OneOrList[Rate] = ()
    """Each value adds an option with this F."""
    status_quo_multiple: OneOrList[Rate] = ()
    """Each value adds an option with this multiple of the intermediate year's F."""
    catch_t: OneOrList[NonNegative] = ()
    """Each value adds an option that takes this catch."""
    quota_change: OneOrList[Change] = ()
    """Each value adds an option that changes last_quota_t by this share: -0.15 is 15% less."""
    ssb_t: OneOrList[Positive] = ()
    """Each value adds an option that leaves this spawning biomass in result_year."""

    @check
    def _few(self) -> None:
        _require_few(self)


class Rebuild(Section):
    year: Year
    """The year in which the target must be met."""
    target_t: Positive
    """The least that the stock must then weigh."""
    measure: Measure = "ssb"
    """What must reach the target: spawning biomass, biomass on 1 January, or mean biomass."""
    probability: Chance = 0.5
    """Share of the replicates that must meet the target."""
    from_year: Year | None = None
    """The first year at the rebuilding F. Default: the advice year."""


class Pstar(Section):
    year: Year
    """The year whose catch is sought."""
    fishing_mortality: Rate
    """An F above this is overfishing."""
    probabilities: OneOrList[Chance] = (0.1, 0.2, 0.3, 0.4, 0.5)
    """The chances of overfishing at which the catch is given."""

    @check
    def _few(self) -> None:
        if self.probabilities == ():
            refuse("probabilities", "found none; expected at least one.")
        _require_few(self)


class RecruitYears(Section):
    first: Year | None = None
    """The first year averaged. Default: the first of the history."""
    last: Year | None = None
    """The last year averaged. Default: the last assessed year."""


class Advice(Section):
    year: Year | None = None
    """The year advised on. Default: two after the last assessed year, or else the run's second."""
    intermediate_catch_t: NonNegative | None = None
    """The catch of the year before the advice year. Default: the config's own fishing."""
    intermediate_fishing_mortality: IntermediateF = None
    """The F of the year before the advice year. last takes that of the last assessed year."""
    recruits_millions: ByYear[NonNegative] | None = None
    """Recruits in the forecast. Default: the history's geometric mean, or the hypothesis."""
    recruit_years: RecruitYears = Field(default_factory=RecruitYears.default)
    """The years of the history over which recruits are averaged."""
    counts: Literal["catch", "landings"] = "catch"
    """What this block's catches and quotas mean: landings with discards, or landings alone."""
    last_quota_t: Positive | None = None
    """The quota (TAC) in force. It adds a row, and each row's change from it."""
    last_advice_t: Positive | None = None
    """The catch last advised. It adds each row's change from it."""
    trigger_year: Year | None = None
    """The year whose spawners the rule reads. Default: year, or year - 1 if spawning is late."""
    result_year: Year | None = None
    """The year whose spawners are judged. Default: year + 1, or year if spawning is late."""
    options: FurtherOptions = Field(default_factory=FurtherOptions.default)
    """Further rows of the table of catch options."""
    rebuild: Rebuild | None = None
    """Asks for the F that rebuilds the stock."""
    pstar: Pstar | None = None
    """Asks for the catch at each chance of overfishing."""

    @check
    def _consistent(self) -> None:
        if None not in (self.intermediate_catch_t, self.intermediate_fishing_mortality):
            refuse(
                "intermediate_fishing_mortality",
                "give this or intermediate_catch_t; set the other to none.",
            )
        if self.options.quota_change != () and self.last_quota_t is None:
            refuse("options.quota_change", "give advice.last_quota_t, which it changes.")
