"""The feedback blocks of a config: harvest rules and open access."""

from typing import Annotated, Literal

from pydantic import Field

from fishsim.inputs.faults import check, refuse
from fishsim.inputs.fields import (
    Autocorrelation,
    Flag,
    NonNegative,
    Positive,
    Rate,
    Section,
    Spread,
    Text,
    Year,
    parameters_of,
    whole,
)
from fishsim.model.policy import RULES


def rule_parameters(shape: str) -> tuple[str, ...]:
    return parameters_of(RULES[shape])


class Rule(Section):
    shape: Literal[tuple(RULES)]  # type: ignore[valid-type]
    """ramp rises from a limit to a trigger; linear tilts about a target."""
    sets: Literal["fleet", "fishing_mortality", "quota"]
    """What the rule decides each year: a number of vessels, an F, or tonnes."""
    gives: Literal["fishing_mortality"] | None = None
    """For a quota: the shape gives a target F, and the quota is what that F would take."""
    from_year: Year | None = None
    """The first year that the rule decides. Default: the first without an assessed F."""
    category: Text | None = None
    """The vessels that it sets, if the fleet has several categories."""
    indicator: Literal["biomass", "mature_biomass", "ssb"] = "biomass"
    """What the rule reads: biomass or mature biomass on 1 January, or this year's spawners."""
    limit_t: NonNegative = 0.0
    """For ramp: the biomass at or below which there is no fishing."""
    trigger_t: NonNegative | None = None
    """For ramp: the biomass from which the maximum applies."""
    maximum: NonNegative | None = None
    """For ramp: the vessels, F or tonnes allowed when the stock is healthy."""
    target_t: Positive | None = None
    """For linear: the biomass aimed at."""
    at_target: NonNegative | None = None
    """For linear: the vessels, F or tonnes allowed when the stock is on target."""
    slope: Rate = 1.0
    """For linear: per cent change in the setting for each per cent off target."""
    observation_error_sd: Spread = 0.0
    """Standard deviation of the log of a mean-one error in the biomass read."""
    implementation_error_sd: Spread = 0.0
    """Standard deviation of each year's new error in the log of what is carried out."""
    implementation_error_ar: Autocorrelation = 0.0
    """The share of the log of last year's error that is carried into this year's."""
    implementation_bias_correction: Flag = True
    """True makes the setting the mean of what is carried out; false makes it the median."""
    lag_years: Annotated[int, *whole(0, 100)] = 0
    """How many years old the biomass figure is when the rule reads it."""
    max_change: NonNegative | None = None
    """Largest change from last year's setting, as a share of it."""
    whole_vessels: Flag = True
    """Round a fleet down to whole vessels."""

    @check
    def _complete(self) -> None:
        own = rule_parameters(self.shape)
        for name in dict.fromkeys(name for shape in RULES for name in rule_parameters(shape)):
            value = getattr(self, name)
            if name in own and value is None:
                refuse(name, f"missing; a {self.shape} rule needs {', '.join(own)}.")
            if name not in own and value != Rule.model_fields[name].default:
                refuse(name, f"not used by a {self.shape} rule, which takes {', '.join(own)}.")
        if self.gives and self.sets != "quota":
            refuse("gives", "applies only to a rule that sets the quota.")
        if self.trigger_t is not None and self.trigger_t < self.limit_t:
            refuse("trigger_t", f"found {self.trigger_t:g}; expected at least limit_t.")

    @property
    def full_mortality(self) -> float:
        """The F of a healthy stock, or 0 if the rule names none."""
        if "fishing_mortality" not in (self.sets, self.gives):
            return 0.0
        return self.maximum or self.at_target or 0.0


class OpenAccess(Section):
    speed: Annotated[float, Field(strict=True, gt=0, le=5)]
    """Effort is multiplied by exp(speed × profit margin) after each year."""
