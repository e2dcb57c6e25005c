"""Values by year and age as a source holds them, before they are put on one grid."""

import re
from dataclasses import dataclass

import numpy as np

from fishsim import limits
from fishsim.errors import InputError
from fishsim.inputs.units import NumbersUnit, WeightUnit
from fishsim.model.arrays import Array

_LAST_YEAR = 9999
_NUMBERS_LABELS: dict[NumbersUnit, str] = {
    "fish": r"1|fish|individuals",
    "thousands": r"thousands?|1,?000s?|'?000'?s|10\^3|1e\+?0?3",
    "millions": r"millions?|1000000|10\^6|1e\+?0?6",
    "billions": r"billions?|10\^9|1e\+?0?9",
}
_WEIGHT_LABELS: dict[WeightUnit, str] = {"kg": r"kgs?|kilo(gram)?s?", "g": r"gr?|grams?"}
LIGHTEST_ADULT_G = 5  # below this, weights that are labelled as grams are likely kg


@dataclass(frozen=True)
class Grid:
    years: range
    ages: range
    values: Array
    """Shaped (year, age, ...), with NaN where a value is missing."""

    def on(self, years: range, ages: range) -> Array:
        """The values for those years and ages, with NaN for any that are not held."""
        placed = np.full((len(years), len(ages), *self.values.shape[2:]), np.nan)
        _, to_rows, rows = np.intersect1d(years, self.years, return_indices=True)
        _, to_columns, columns = np.intersect1d(ages, self.ages, return_indices=True)
        placed[np.ix_(to_rows, to_columns)] = self.values[np.ix_(rows, columns)]
        return placed


def consecutive(labels: Array, noun: str) -> range:
    """The "years" or "ages" that the labels count through."""
    most, highest = (limits.YEARS, _LAST_YEAR) if noun == "years" else (limits.AGES,) * 2
    is_whole = 0 < len(labels) <= most and 0 <= labels[0] <= highest and labels[0] % 1 == 0
    if not is_whole or (labels != labels[0] + np.arange(len(labels))).any():
        raise InputError(f"expected {noun} that count up by one, and at most {most:,} of them.")
    return range(int(labels[0]), int(labels[0]) + len(labels))


def between(first: float, last: float, within: range) -> range | None:
    """The ages from one to the other, if they are all among those held."""
    if first in within and last in within and first <= last:
        return range(int(first), int(last) + 1)
    return None


def numbers_unit(label: str) -> NumbersUnit | None:
    found = (unit for unit, form in _NUMBERS_LABELS.items() if _spells(form, label))
    return next(found, None)


def weight_unit(label: str) -> WeightUnit | None:
    return next((unit for unit, form in _WEIGHT_LABELS.items() if _spells(form, label)), None)


def _spells(form: str, label: str) -> bool:
    return bool(re.fullmatch(form, label.strip().lower()))
