"""One file of values by year and age, in the Lowestoft (CEFAS) format of ICES assessments."""

import re
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np

from fishsim import limits
from fishsim.errors import InputError, shown, warn
from fishsim.files.numerals import COMMENT, notation_of, read_number
from fishsim.files.packed import read_unpacked
from fishsim.files.text import decode
from fishsim.files.workbooks import Row
from fishsim.importers.grids import YearAgeGrid
from fishsim.model.arrays import Array

_BY_YEAR_AND_AGE, _BY_AGE, _ONE_NUMBER, _BY_YEAR = 1, 2, 3, 5
_LAYOUTS = "1 (year by age), 2 (one row by age), 3 (one number) or 5 (one value a year)"
_MISSING_CODES = (-1, -9, -99, -999, -9999)
_HEADER_LINES = 4  # below the title
_WHOLE = re.compile(r"\d{1,9}(?:\.0*)?", re.ASCII)


@dataclass(frozen=True)
class YearsByAges(YearAgeGrid):
    path: Path
    varies_by_year: bool
    varies_by_age: bool

    def on(self, years: range, ages: range) -> Array:
        """A value that does not vary holds for any year or age, whatever the header says."""
        held_years = self.years if self.varies_by_year else years
        held_ages = self.ages if self.varies_by_age else ages
        rows = len(self.years) if self.varies_by_year else 1
        columns = len(self.ages) if self.varies_by_age else 1
        values = np.broadcast_to(self.values[:rows, :columns], (len(held_years), len(held_ages)))
        return YearAgeGrid(held_years, held_ages, values).on(years, ages)


class Heading(NamedTuple):
    title: str
    code: int
    """Says what the file holds, though many files are copies that kept another's."""


def heading_of(opening: str) -> Heading | None:
    """None unless the text starts as a Lowestoft file does."""
    lines = _filled_lines(opening.replace('"', ""))
    if (start := _header_start(lines)) is None:
        return None
    title = " ".join(line for _, line in lines[:start])
    return Heading(title, _leading_numbers(lines[start][1])[-1])


def read_lowestoft(path: Path) -> YearsByAges:
    lines = _lines(path)
    if (start := _header_start(lines)) is None:
        raise InputError(
            f"{path}: no Lowestoft header. Expected a title, then a line each for two codes, the "
            f"first and last year, the first and last age, and the layout: {_LAYOUTS}."
        )
    header, body = lines[start : start + _HEADER_LINES], lines[start + _HEADER_LINES :]
    years = _span(path, header[1], "years", limits.YEARS, 9999)
    ages = _span(path, header[2], "ages", limits.AGES, limits.AGES - 1)
    layout = _leading_numbers(header[3][1])[0]
    if layout not in (_BY_YEAR_AND_AGE, _BY_AGE, _ONE_NUMBER, _BY_YEAR):
        raise InputError(
            f"{path}, line {header[3][0]}: found layout {layout}; expected {_LAYOUTS}."
        )
    by_year = layout in (_BY_YEAR_AND_AGE, _BY_YEAR)
    by_age = layout in (_BY_YEAR_AND_AGE, _BY_AGE)
    shape = len(years) if by_year else 1, len(ages) if by_age else 1
    # The line of years holds no decimals, so it shows what separates the values.
    between_years = re.split(r"\d+", header[1][1])[1]
    separator = next((mark for mark in ";," if mark in between_years), "")
    rows = _without_labels(_cells(body, separator, shape[1]), years, ages, shape)
    values = _numbers(path, _shaped(path, rows, shape), separator)
    every = np.broadcast_to(values, (len(years), len(ages)))
    return YearsByAges(years, ages, every, path, by_year, by_age)


def _lines(path: Path) -> list[tuple[int, str]]:
    text = decode(read_unpacked(path, limits.FILE_BYTES), path).replace('"', "")
    if text.count("\n") > 10 * limits.YEARS:
        raise InputError(f"{path}: more than the limit of {10 * limits.YEARS:,} lines.")
    most = 2 * limits.YEARS * limits.AGES
    if max(len(text.split(maxsplit=most)), *map(text.count, ",;\t")) > most:
        raise InputError(f"{path}: more than the limit of {most:,} values.")
    return _filled_lines(text)


def _filled_lines(text: str) -> list[tuple[int, str]]:
    """The lines that hold anything, without their comments."""
    bare = enumerate((COMMENT.sub("", line) for line in text.split("\n")), start=1)
    return [(number, line) for number, line in bare if line.strip(" \t\f,;")]


def _leading_numbers(line: str) -> list[int]:
    """The whole numbers that start a header line. Words may follow them."""
    numbers = []
    for word in re.findall(r"[^\s,;]+", line[:1000]):
        if not _WHOLE.fullmatch(word):
            break
        numbers.append(int(float(word)))
    return numbers


def _header_start(lines: list[tuple[int, str]]) -> int | None:
    """Where the line of codes is. The title above it may have any number of lines."""
    counts = [len(_leading_numbers(line)) for _, line in lines[: limits.TITLE_LINES]]
    for start in range(len(counts) - _HEADER_LINES + 1):
        if counts[start] and counts[start + 1 : start + _HEADER_LINES] == [2, 2, 1]:
            return start
    return None


def _span(path: Path, line: tuple[int, str], noun: str, most: int, highest: int) -> range:
    first, last = _leading_numbers(line[1])
    if not first <= last <= highest or last - first >= most:
        raise InputError(
            f"{path}, line {line[0]}: found {noun} {first} to {last}; expected the first and "
            f"then the last, spanning at most {most:,} and ending by {highest}."
        )
    return range(first, last + 1)


def _cells(body: list[tuple[int, str]], separator: str, width: int) -> list[Row]:
    if separator:
        split = [[cell.strip() for cell in text.split(separator)] for _, text in body]
        if all(len(cell.split()) < 2 for cells in split for cell in cells):
            return [
                (line, _trimmed(cells, width)) for (line, _), cells in zip(body, split, strict=True)
            ]
    split = [text.replace(separator or " ", " ").split() for _, text in body]
    fullest = max(map(len, split), default=0)
    rows = []
    for (line, text), cells in zip(body, split, strict=True):
        # Tabs are often mere padding. They mark an empty cell only in a row that is short of one.
        tabbed = _trimmed([cell.strip() for cell in text.split("\t")], max(fullest, width))
        has_gap = len(cells) < len(tabbed) == max(fullest, width)
        rows.append((line, tabbed if has_gap else [cell.rstrip(",;") for cell in cells]))
    return rows


def _trimmed(cells: list[str], width: int) -> list[str]:
    """Without the empty cells that a spreadsheet leaves beyond the table."""
    filled = max((place + 1 for place, cell in enumerate(cells) if cell), default=0)
    return cells[: max(filled, width)]


def _without_labels(
    rows: list[Row], years: range, ages: range, shape: tuple[int, int]
) -> list[Row]:
    """Drops a row of ages above the values, and a column of years before them."""
    if len(rows) > shape[0] and shape[1] > 1:
        labels = [cell.rstrip("+") for cell in rows[0][1][-len(ages) :]]
        rows = rows[labels == list(map(str, ages)) :]
    firsts = [cells[0] for _, cells in rows[: shape[0]] if len(cells) > 1]
    if firsts == list(map(str, years)) and len(years) > 1:
        return [(line, cells[1:]) for line, cells in rows]
    return rows


def _shaped(path: Path, rows: list[Row], shape: tuple[int, int]) -> list[list[tuple[int, str]]]:
    """The cells that the header calls for, each with its line."""
    height, width = shape
    placed = [[(line, cell) for cell in cells] for line, cells in rows]
    if len(rows) != height and sum(map(len, placed)) == height * width:
        # A long row may run over several lines, and yearly values may share one.
        flat = list(chain.from_iterable(placed))
        if width == 1 or _wraps_evenly(rows, width):
            return [flat[start : start + width] for start in range(0, len(flat), width)]
    for line, cells in rows[:height]:
        if len(cells) < width:
            raise InputError(
                f"{path}, line {line}: found {len(cells)} values; expected {width}, one for each "
                "age in the header. Write NA or -1 for a missing value."
            )
    if len(rows) < height:
        raise InputError(
            f"{path}: found {len(rows)} row{'s' * (len(rows) != 1)} of values; expected {height}."
        )
    if wide := [line for line, cells in rows[:height] if len(cells) > width]:
        warn(
            f"{path}, line {wide[0]}{' and later' * (len(wide) > 1)}: more values than the "
            f"{width} that the header calls for; those on the right are ignored."
        )
    # Surplus rows that repeat every other row change nothing, whichever are the surplus ones.
    if len(rows) > height and any(cells[:width] != rows[0][1][:width] for _, cells in rows):
        warn(
            f"{path}: {len(rows)} rows where the header calls for {height}; those from line "
            f"{rows[height][0]} on are ignored."
        )
    return [cells[:width] for cells in placed[:height]]


def _wraps_evenly(rows: list[Row], width: int) -> bool:
    """Whether every year's values would start on a new line."""
    ends = np.cumsum([len(cells) for _, cells in rows])
    return bool(np.isin(np.arange(width, ends[-1], width), ends).all())


def _numbers(path: Path, rows: list[list[tuple[int, str]]], separator: str) -> Array:
    notation = notation_of((cell for row in rows for _, cell in row), separator != ";")
    values = []
    for line, cell in chain.from_iterable(rows):
        try:
            value = read_number(cell, notation)
        except InputError as error:
            raise InputError(f"{path}, line {line}: {error}") from None
        if value not in _MISSING_CODES and (value < 0 or value > limits.MAGNITUDE):
            raise InputError(
                f"{path}, line {line}: found {shown(cell)}; expected a number from 0 to "
                f"{limits.MAGNITUDE:g}, or NA or -1 for a missing value."
            )
        values.append(np.nan if value < 0 else value)
    return np.array(values).reshape(len(rows), -1)
