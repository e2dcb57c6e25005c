"""What the user says about a source. It outranks what the source says."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from fishsim import limits
from fishsim.errors import InputError, choices, shown
from fishsim.files.text import parse_number
from fishsim.importers.assessment import MEANINGS, Quantity
from fishsim.inputs.units import NumbersUnit, WeightUnit

_QUANTITIES: dict[str, Quantity] = {quantity: quantity for quantity in MEANINGS}


@dataclass(frozen=True)
class ImportOptions:
    stock: str | None = None
    """Which one, where a source holds several."""
    fbar: str | None = None
    last_year: int | None = None
    """The last that was assessed, where a source runs on into a forecast."""
    average_years: int = 3
    selectivity_years: int | None = None  # default: average_years
    numbers_unit: NumbersUnit | None = None
    weight_unit: WeightUnit | None = None
    plus_group: bool | None = None
    tables: dict[Quantity, str] = field(default_factory=dict)
    """The file or sheet that holds a quantity."""
    values: dict[Quantity, list[float]] = field(default_factory=dict)
    """One number, or one for each age, in place of a table."""


def split_uses(
    use: Mapping[str, str | float | Sequence[float]],
) -> tuple[dict[Quantity, str], dict[Quantity, list[float]]]:
    """The names of tables and the rows of numbers among the values of --use."""
    tables, values = {}, {}
    for name, given in use.items():
        if (quantity := _QUANTITIES.get(name.strip().lower().replace("-", "_"))) is None:
            raise InputError(f"--use: found {shown(name)}. {choices(name, MEANINGS)}")
        cells = given.strip("[]() ").split(",") if isinstance(given, str) else np.ravel(given)
        numbers = [parse_number(str(cell)) for cell in cells]
        if isinstance(given, str) and given.strip() and numbers[0] is None:
            tables[quantity] = given.strip()
        elif all(number is not None and 0 <= number <= limits.MAGNITUDE for number in numbers):
            values[quantity] = [float(number or 0) for number in numbers]
        else:
            raise InputError(
                f"--use {quantity}: found {shown(given)}; expected the name of a table, or "
                "numbers of 0 or more with commas between."
            )
    return tables, values
