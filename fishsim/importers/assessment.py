"""A stock assessment as every reader returns it, whichever program made it."""

import math
from dataclasses import dataclass, field
from typing import Literal

from fishsim.errors import InputError
from fishsim.inputs.units import NumbersUnit, WeightUnit
from fishsim.model.arrays import Array

Quantity = Literal[
    "numbers",
    "fishing_mortality",
    "natural_mortality",
    "weight",
    "maturity",
    "fishing_mortality_before",
    "natural_mortality_before",
    "landed_fraction",
    "landed_weight",
    "discard_weight",
    "catch_weight",
    "spawning_weight",
]
Total = Literal["ssb", "biomass", "catch", "landings", "mean_f"]
CurveName = Literal["beverton-holt", "ricker"]

MEANINGS: dict[Quantity, str] = {
    "numbers": "numbers at age",
    "fishing_mortality": "fishing mortality",
    "natural_mortality": "natural mortality",
    "weight": "stock weight",
    "maturity": "maturity",
    "fishing_mortality_before": "share of F before spawning",
    "natural_mortality_before": "share of M before spawning",
    "landed_fraction": "landed fraction",
    "landed_weight": "landed weight",
    "discard_weight": "discard weight",
    "catch_weight": "catch weight",
    "spawning_weight": "spawning weight",
}
REQUIRED: tuple[Quantity, ...] = (
    "numbers",
    "fishing_mortality",
    "natural_mortality",
    "weight",
    "maturity",
)
_STEEPEST = 0.9999  # at 1, a Beverton-Holt curve has no finite slope


class NoResultsError(InputError):
    """A source is of a reader's format but holds no numbers at age, so another reader may try."""


@dataclass(frozen=True)
class Uncertainty:
    """The errors of the last year's estimates."""

    ssb_log_sd: float | None = None
    log_numbers_covariance: Array | None = None
    """Of ln numbers, shaped (age, age)."""


@dataclass(frozen=True)
class SourceCurve:
    """The assessment's own curve of recruits at its first age against spawning biomass.

    Recruits are in the source's unit of numbers, and spawning biomass in that of its totals.
    """

    curve: CurveName
    alpha: float
    beta: float
    log_sd: float
    gives_mean: bool
    """Otherwise it gives the median."""

    @classmethod
    def from_steepness(
        cls,
        curve: CurveName,
        steepness: float,
        unfished_recruits: float,
        unfished_ssb: float,
        log_sd: float,
    ) -> "SourceCurve":
        """A curve of mean recruits."""
        if curve == "ricker":
            bend = math.log(5 * steepness) / 0.8
            rise = math.exp(bend)
        else:
            steepness = min(steepness, _STEEPEST)
            bend = (5 * steepness - 1) / (1 - steepness)
            rise = 1 + bend
        slope = rise * unfished_recruits / unfished_ssb
        return cls(curve, slope, bend / unfished_ssb, log_sd, gives_mean=True)


@dataclass(frozen=True)
class Assessment:
    """What a source holds, in its own units. NaN is a missing value, and None is not stated."""

    format: str
    """Such as "SAM fit"."""
    name: str
    years: range
    ages: range
    at_age: dict[Quantity, Array]
    """Shaped (year, age). Numbers and `weight` are those of 1 January, and `catch_weight` is that
    of landed and discarded fish together. What the source lacks is left out."""
    origins: dict[Quantity, str] = field(default_factory=dict)
    """The source's name for each table, such as "stock.n"."""
    totals: dict[Total, Array] = field(default_factory=dict)
    """The source's own results by year, against which the import is checked."""
    numbers_unit: NumbersUnit | None = None
    weight_unit: WeightUnit | None = None
    tonnes_per_total: float | None = None
    """The unit of the totals, if it is not that of numbers times that of weight."""
    mean_f_ages: range | None = None
    plus_group: bool | None = None
    uncertainty: Uncertainty = Uncertainty()
    curve: SourceCurve | None = None
    notes: list[str] = field(default_factory=list)
    """What the reader had to assume, in whole sentences."""
    unused: list[str] = field(default_factory=list)
    """The files or sheets that were passed over."""


def span(values: range) -> str:
    return f"{values[0]}-{values[-1]}" if len(values) > 1 else str(values[0])
