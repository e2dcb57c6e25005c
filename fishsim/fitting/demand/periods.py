"""The period that each row of a table of landings belongs to."""

import re
from dataclasses import dataclass
from datetime import date
from typing import Literal

import numpy as np

from fishsim.errors import InputError, require_one_of, shown
from fishsim.files.numerals import read_year
from fishsim.files.sheets import Sheet
from fishsim.files.text import parse_number
from fishsim.fitting.columns import Role
from fishsim.model.arrays import MONTHS, Array

Period = Literal["year", "quarter", "month", "week", "day"]
PER_YEAR: dict[str, float] = {
    "year": 1,
    "quarter": 4,
    "month": MONTHS,
    "week": 365.25 / 7,
    "day": 365.25,
}

_MOST_WEEKS = 53  # that one year's calendar numbers
_MONTH_NAMES = (
    *("january", "february", "march", "april", "may", "june", "july"),
    *("august", "september", "october", "november", "december"),
)
_YEAR_FIRST = re.compile(r"(\d{4})[-/. ]?m?(\d\d?)(?:[-/.](\d\d?)(?:[ t][\d:.+z]+)?)?", re.ASCII)
_YEAR_LAST = re.compile(r"(?:(\d\d?)[-/. ])?(\d\d?|[a-z]+)[-/., ]+(\d{4})", re.ASCII)


@dataclass(frozen=True)
class RowPeriods:
    period: str | None
    """None if neither the table nor the user says how long one is."""
    years: Array | None
    times: Array
    """The same for rows of one period, and one more for the next period."""


def read_calendar(
    sheet: Sheet, year: str | None, month: str | None, period: str | None
) -> RowPeriods:
    """`year` and `month` are the columns that the user picked."""
    if period is not None:
        require_one_of("--period", period, PER_YEAR)
    year = Role("year", ["years?|yr", "(land(ing|ed)|calendar)year"], year, False).optional(sheet)
    usual = ["months?|mon?|(land(ing|ed))?month", "y(ea)?rmonth|(landing)?date|time|period"]
    month = Role("month", usual, month, False).optional(sheet)
    first = sheet.texts(month)[0] if month else ""
    if read_year(first) and not (_month_of(first) or _dates_of(first)):
        year, month = year or month, None  # a column called period or time may hold years
    if month and not _month_of(first):
        return _by_date(_dates(sheet, month), period)
    years = sheet.years(year) if year else None
    if name := month or next((part for part in ("week", "quarter") if part in sheet.names), None):
        length = "month" if month else name
        if period not in (None, length):
            raise InputError(f"--period {period}: {sheet.path} has a column of {length}s, {name}.")
        if years is None:
            raise InputError(f"{sheet.path}: {length}s need their year. Pick it with --year.")
        most = _MOST_WEEKS if length == "week" else round(PER_YEAR[length])
        return RowPeriods(length, years, years * most + _parts(sheet, name, length, most) - 1)
    if years is not None and period in (None, "year"):
        return RowPeriods(period, years, years)
    return RowPeriods(period, years, np.arange(float(len(sheet.lines))))


def _month_of(cell: str) -> int | None:
    word = cell.lower().rstrip(".")
    named = (n for n, name in enumerate(_MONTH_NAMES, 1) if len(word) > 2 and name.startswith(word))
    return next(named, None) or _part_of(cell, MONTHS)


def _part_of(cell: str, most: int) -> int | None:
    number = parse_number(cell.lower().lstrip("mqw"))
    return int(number) if number is not None and number in range(1, most + 1) else None


def _parts(sheet: Sheet, name: str, length: str, most: int) -> Array:
    cells = sheet.texts(name)
    parts = [_month_of(cell) if length == "month" else _part_of(cell, most) for cell in cells]
    if None in parts:
        row = parts.index(None)
        raise InputError(
            f"{sheet.place(row, name)}: found {shown(cells[row])}; expected a {length}, from 1 to "
            f"{most}."
        )
    return np.array(parts, dtype=np.float64)


def _dates_of(cell: str) -> dict[str, date]:
    """The dates that a cell may mean, by the order of day and month that each takes for granted."""
    text = cell.lower()
    if len(text) > 5 and (match := _YEAR_FIRST.fullmatch(text)):
        orders = dict.fromkeys(("day first", "month first"), (match[1], match[2], match[3]))
    elif match := _YEAR_LAST.fullmatch(text):
        orders = dict.fromkeys(("day first", "month first"), (match[3], match[2], match[1]))
        if match[1] and match[2].isdigit():
            orders["month first"] = match[3], match[1], match[2]
    else:
        return {}
    dates = {}
    for order, (year, month, day) in orders.items():
        try:
            dates[order] = date(int(year), _month_of(month) or 0, int(day or 1))
        except ValueError:
            continue
    return dates


def _dates(sheet: Sheet, name: str) -> list[date]:
    cells = sheet.texts(name)
    readings = list(map(_dates_of, cells))
    orders = ["day first", "month first"]
    for row, reading in enumerate(readings):
        if not (orders := [order for order in orders if order in reading]):
            raise InputError(
                f"{sheet.place(row, name)}: found {shown(cells[row])}; expected a month from 1 to "
                "12 in every row, or a date such as 2019-03 or 2019-03-31."
            )
    for row, reading in enumerate(readings):
        if reading[orders[0]] != reading[orders[-1]]:
            raise InputError(
                f"{sheet.place(row, name)}: {cells[row]} is ambiguous: write "
                f"{' or '.join(map(str, reading.values()))}."
            )
    return [reading[orders[0]] for reading in readings]


def _by_date(dates: list[date], period: str | None) -> RowPeriods:
    """Dates are summed into months, unless none are in neighbouring months."""
    years = np.array([float(day.year) for day in dates])
    months = years * MONTHS + [day.month - 1 for day in dates]
    if period in ("week", "day"):
        days = np.array([day.toordinal() - 1.0 for day in dates])
        return RowPeriods(period, years, days // (7 if period == "week" else 1))
    if period is None and 1 not in np.diff(np.unique(months)):
        return RowPeriods(None, years, months)
    period = period or "month"
    return RowPeriods(period, years, months // (MONTHS / PER_YEAR[period]))
