"""Values by year and age as a source holds them, before they are put on one grid."""

from dataclasses import dataclass

import numpy as np

from fishsim import limits
from fishsim.errors import InputError
from fishsim.model.arrays import Array

_LAST_YEAR = 9999


@dataclass(frozen=True)
class YearAgeGrid:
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
