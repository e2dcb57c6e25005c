"""A table's values by year and age, whether it is wide, long or turned on its side."""

import re
from dataclasses import dataclass, replace

import numpy as np

from fishsim import limits
from fishsim.errors import InputError, shown, warn
from fishsim.files.sheets import Sheet
from fishsim.model.arrays import Array

WHOLE_TABLE = ""
"""The only part of a table that has a column for each age, or for each year."""

_AGE = re.compile(r"(?:ages?|a|x)?[_. -]?(\d{1,3})(?:\.0)?[_ ]?(\+|\.|p|plus|\+gp)?", re.ASCII)
_YEAR = re.compile(r"[xy]?([12]\d{3})(?:\.0)?", re.ASCII)
_YEAR_COLUMN = re.compile(r"(years?|yr)([^a-z].*)?")
_AGE_COLUMN = re.compile(r"ages?([^a-z\d]\D*)?")
_PLUS_GROUPS = ("+gp", "+", "plus", "plusgroup")
# Where a column of these names says what each row holds, as in FLR's data frames.
_KIND_COLUMNS = ("slot", "qname", "quantity", "variable")
VALUE_COLUMNS = ("data", "value", "estimate", "est")


@dataclass(frozen=True)
class AgeYearValues:
    """Values with the year and age of each. Without years or ages, they hold for all."""

    origin: str
    caption: str
    """What the table says of them, such as their unit."""
    values: Array
    years: Array | None
    ages: Array | None
    has_plus_group: bool = False

    def on(self, years: range, ages: range) -> Array:
        """Shaped (year, age), with NaN where there is no value."""
        rows = np.zeros_like(self.values) if self.years is None else self.years - years[0]
        columns = np.zeros_like(self.values) if self.ages is None else self.ages - ages[0]
        grid = np.full(
            (1 if self.years is None else len(years), 1 if self.ages is None else len(ages)), np.nan
        )
        inside = (rows >= 0) & (rows < grid.shape[0]) & (columns >= 0) & (columns < grid.shape[1])
        grid[rows[inside].astype(int), columns[inside].astype(int)] = self.values[inside]
        if self.has_plus_group and 0 <= (oldest := int(columns.max())) < len(ages):
            grid[:, oldest:] = grid[:, [oldest]]
        return np.broadcast_to(grid, (len(years), len(ages))).copy()


def is_header(names: list[str]) -> bool:
    keys = [name for name in names if _YEAR_COLUMN.fullmatch(name) or _AGE_COLUMN.fullmatch(name)]
    return 0 < len(keys) < len(names) or bool(_across(names, _AGE) or _across(names, _YEAR))


def _across(names: list[str], pattern: re.Pattern[str]) -> list[str]:
    """The names that are ages, or years, if they start by counting up."""
    matches = [match for name in names if (match := pattern.fullmatch(name))]
    if len(matches) < 2 or int(matches[1][1]) != int(matches[0][1]) + 1:
        return []
    return [match[0] for match in matches] + [name for name in names if name in _PLUS_GROUPS]


def _named(sheet: Sheet, pattern: re.Pattern[str]) -> str | None:
    return next(filter(pattern.fullmatch, sheet.names), None)


def _kind_column(sheet: Sheet) -> str | None:
    has_values = any(name in sheet.names for name in VALUE_COLUMNS)
    return next((name for name in _KIND_COLUMNS if has_values and name in sheet.names), None)


def parts(sheet: Sheet) -> list[str]:
    """The names of the separate things that a table holds."""
    if _across(sheet.names, _AGE) or _across(sheet.names, _YEAR):
        return [WHOLE_TABLE]
    if kind := _kind_column(sheet):
        kinds = dict.fromkeys(cell.lower() for cell in sheet.texts(kind) if cell)
        return list(kinds)[: limits.COLUMNS]
    keys = _named(sheet, _YEAR_COLUMN), _named(sheet, _AGE_COLUMN)
    return [name for name in sheet.names if name not in keys]


def is_by_age(sheet: Sheet) -> bool:
    return parts(sheet) == [WHOLE_TABLE] or _named(sheet, _AGE_COLUMN) is not None


def values_of(sheet: Sheet, part: str, label: str) -> AgeYearValues:
    if not sheet.lines:
        raise InputError(f"{sheet.path}: the table {label} has no rows under its header.")
    found = _wide(sheet, label) if part == WHOLE_TABLE else _long(sheet, part, label)
    keys = {"year": found.years, "age": found.ages}
    given = {name: key for name, key in keys.items() if key is not None}
    rows = np.column_stack([np.zeros_like(found.values), *given.values()])
    distinct, counts = np.unique(rows, axis=0, return_counts=True)
    if counts.max() > 1:
        place = ", ".join(map("{} {:g}".format, given, distinct[counts.argmax(), 1:]))
        raise InputError(
            f"{sheet.path}: {found.origin} has {counts.max()} values for {place or 'each age'}. "
            "Merge seasons, sexes, areas or fleets into one value for each year and age."
        )
    return replace(found, values=np.where(np.abs(found.values) < 1e100, found.values, np.nan))


def _wide(sheet: Sheet, label: str) -> AgeYearValues:
    if len(sheet.lines) > limits.YEARS:
        raise InputError(f"{sheet.path}: {label} has over the limit of {limits.YEARS:,} rows.")
    age_names = _across(sheet.names, _AGE)
    across = age_names or [name for name in _across(sheet.names, _YEAR) if name[-1].isdigit()]
    values = np.column_stack([sheet.numbers(name) for name in across])
    down = _named(sheet, _YEAR_COLUMN if age_names else _AGE_COLUMN) or sheet.columns[0].name
    if others := [name for name in sheet.names if name not in (down, *across)]:
        kind = "ages" if age_names else "years"
        warn(f"{sheet.path}: left out of {label}, as they are not {kind}: {', '.join(others[:9])}.")
    caption = " ".join([label, *sheet.columns[0].captions, *sheet.column(across[0]).captions[1:]])
    if age_names:
        ages, has_plus = _ages(across, f"{sheet.path}, the header of {label}")
        is_one_row = len(values) == 1 and (down in across or not sheet.texts(down)[0].isdigit())
        if down in across and not is_one_row:
            raise InputError(
                f"{sheet.path}: {label} has no column of years. Add one, as its first."
            )
        years = None if is_one_row else sheet.years(down).repeat(len(ages))
        ages = np.tile(ages, len(values))
    else:
        ages, has_plus = _ages(sheet.texts(down), f"{sheet.path}, the first column of {label}")
        years = np.tile([float(name.lstrip("xy")) for name in across], len(ages))
        ages = ages.repeat(len(across))
    return AgeYearValues(label, caption, values.ravel(), years, ages, has_plus)


def _long(sheet: Sheet, part: str, label: str) -> AgeYearValues:
    column, rows = part, list(range(len(sheet.lines)))
    if kind := _kind_column(sheet):
        column = next(name for name in VALUE_COLUMNS if name in sheet.names)
        rows = [row for row, cell in enumerate(sheet.texts(kind)) if cell.lower() == part]
    origin = f"{label}:{part}"
    year, age = _named(sheet, _YEAR_COLUMN), _named(sheet, _AGE_COLUMN)
    ages, has_plus = None, False
    if age is not None:
        cells = sheet.texts(age)
        ages, has_plus = _ages([cells[row] for row in rows], f"{sheet.path}, {origin}")
    caption = " ".join([label, *sheet.column(column).captions])
    years = None if year is None else sheet.years(year)[rows]
    return AgeYearValues(origin, caption, sheet.numbers(column)[rows], years, ages, has_plus)


def _ages(cells: list[str], place: str) -> tuple[Array, bool]:
    """The ages, and whether the oldest is marked as a plus group."""
    ages: dict[str, int] = {}
    marked = set()
    for cell in dict.fromkeys(cells):
        if cell.lower() in _PLUS_GROUPS and ages:
            ages[cell], mark = max(ages.values()) + 1, cell
        elif (match := _AGE.fullmatch(cell.lower())) and int(match[1]) <= limits.AGES:
            ages[cell], mark = int(match[1]), match[2]
        else:
            raise InputError(f"{place}: found {shown(cell)}; expected an age, such as 3 or 10+.")
        if mark:
            marked.add(ages[cell])
    if marked - {max(ages.values())}:
        raise InputError(f"{place}: {min(marked)}+ is not the oldest age. Remove sums over ages.")
    return np.array([ages[cell] for cell in cells], dtype=float), bool(marked)
