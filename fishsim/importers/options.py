"""What the user says about a source. It outranks what the source says."""

from dataclasses import dataclass, field

from fishsim.importers.assessment import Quantity
from fishsim.inputs.units import NumbersUnit, WeightUnit


@dataclass(frozen=True)
class ImportOptions:
    stock: str | None = None
    """Which one, where a source holds several."""
    fbar: str | None = None
    last_year: int | None = None
    """The last that was assessed, where a source runs on into a forecast."""
    average_years: int = 3
    numbers_unit: NumbersUnit | None = None
    weight_unit: WeightUnit | None = None
    plus_group: bool | None = None
    tables: dict[Quantity, str] = field(default_factory=dict)
    """The file or sheet that holds a quantity."""
    values: dict[Quantity, list[float]] = field(default_factory=dict)
    """One number, or one for each age, in place of a table."""
