"""The one reader of tables: CSV, tab- or space-separated text, xlsx, and columns in memory."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property, partial
from itertools import chain
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np

from fishsim import limits
from fishsim.errors import InputError, choices, shown, so_are_more, warn
from fishsim.files.delimited import split_text
from fishsim.files.layout import (
    HeaderTest,
    NoHeaderError,
    SheetColumn,
    find_header,
    lay_out,
    no_header,
    normalised,
)
from fishsim.files.numerals import (
    Exact,
    Notation,
    notation_of,
    read_number,
    read_year,
    unmarked,
    without_currency,
)
from fishsim.files.text import decode, read_bytes, without_lookalikes
from fishsim.files.workbooks import Row, is_workbook, read_workbook
from fishsim.model.arrays import Array

__all__ = ["NoHeaderError", "Sheet", "normalised", "read_sheet", "read_sheets", "sheet_of"]

_NOT_PLAIN = re.compile(r"[^-+.0-9eE]")
# Enough cells to show a file's notation, beside those of the column in question.
_SAMPLE_ROWS = 1_000


@dataclass(frozen=True)
class Sheet:
    """A table's cells as trimmed text, by column.

    Of the columns without a name only the first is kept, as '': R writes row names there.
    """

    path: Path
    columns: list[SheetColumn]
    lines: list[int]
    """The line of the file on which each row starts."""
    usual_point: bool = True
    """False with semicolons, where 1.234 may well be a whole number."""
    line_word: str = "line"

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(column.name for column in self.columns if column.name))

    def column(self, name: str) -> SheetColumn:
        """A name may be repeated, as long as nobody needs its column."""
        found = [column for column in self.columns if column.name == name]
        if not found:
            raise InputError(f"{self.path}: no column {shown(name)}. {choices(name, self.names)}")
        if any(other.cells != found[0].cells for other in found[1:]):
            raise InputError(
                f"{self.path}: {len(found)} columns are named {shown(name)}. "
                "Rename or remove all but one."
            )
        return found[0]

    def texts(self, name: str) -> list[str]:
        return self.column(name).cells

    def numbers(self, name: str) -> Array:
        """The column as finite numbers, with NaN where a cell is empty or says NA."""
        cells = self.texts(name)
        if not _NOT_PLAIN.search("".join(cells)) and self._notation.decimal == {"."}:
            with suppress(ValueError):
                values = np.array([float(cell or "nan") for cell in cells])
                if not np.isinf(values).any():
                    return values
        written, cells = cells, list(map(unmarked, cells))
        if marked := [row for row, cell in enumerate(cells) if cell != written[row]]:
            others = so_are_more(len(marked))
            found = written[marked[0]]
            warn(f"{self.place(marked[0], name)}: {found} is read without its mark.{others}")
        cells = list(map(without_currency, cells))
        notation = notation_of(cells, usual_point=False)
        if not notation.decimal:
            notation = self._notation
        values = np.empty(len(cells))
        for row, cell in enumerate(cells):
            try:
                values[row] = read_number(cell, notation)
            except InputError as error:
                raise InputError(f"{self.place(row, name)}: {error}") from None
        return values

    def years(self, name: str) -> Array:
        """The column as whole years. 2019*, 2019 (prel.) and 2019/20 are all 2019."""
        years = list(map(read_year, self.texts(name)))
        if None in years:
            row = years.index(None)
            found = shown(str(self.texts(name)[row]))
            raise InputError(f"{self.place(row, name)}: found {found}; expected a year.")
        return np.array(years, dtype=np.float64)

    def place(self, row: int, name: str) -> str:
        """Where a cell is, to start a message with."""
        return f"{self.path}, {self.line_word} {self.lines[row]}, column {name}"

    @cached_property
    def _notation(self) -> Notation:
        sample = chain.from_iterable(column.cells[:_SAMPLE_ROWS] for column in self.columns)
        return notation_of(sample, self.usual_point)


def read_sheet(
    path: Path,
    is_header: HeaderTest,
    most_bytes: int = limits.FILE_BYTES,
    most_rows: int = limits.TABLE_ROWS,
) -> Sheet:
    """The table under the first row whose normalised names pass `is_header`."""
    (name, first), *others = read_sheets(path, is_header, most_bytes, most_rows).items()
    if others:
        warn(f"{path}: {len(others) + 1} sheets hold such a table; only {shown(name)} is read.")
    return first()


def read_sheets(
    path: Path,
    is_header: HeaderTest,
    most_bytes: int = limits.FILE_BYTES,
    most_rows: int = limits.TABLE_ROWS,
) -> dict[str, Callable[[], Sheet]]:
    """For each sheet with such a header, a function that reads it. Text is one sheet, ''."""

    def read(rows: Iterable[Row], line: int, separator: str = "") -> Sheet:
        columns, lines = lay_out(rows, line, path, most_rows, separator)
        return Sheet(path, columns, lines, usual_point=separator != ";")

    content = read_bytes(path, most_bytes)
    if not is_workbook(content):
        return {"": cache(partial(read, *split_text(decode(content, path), path, is_header)))}
    sheets = read_workbook(content, path)
    headers = {name: find_header(rows, is_header) for name, rows in sheets.items()}
    if not any(headers.values()):
        raise no_header(path, chain.from_iterable(sheets.values()))
    return {name: partial(read, sheets[name], row[0]) for name, row in headers.items() if row}


def sheet_of(table: Any) -> Sheet:
    """A mapping of names to columns, or a DataFrame, whose named index counts as a column."""
    path = Path("the table")
    if not hasattr(table, "items"):
        raise InputError(
            f"data: found {shown(table)}; expected a path, a dict of columns or a DataFrame."
        )
    if not isinstance(table, Mapping) and any(getattr(table.index, "names", ())):
        table = table.reset_index(allow_duplicates=True)
    columns = []
    for name, values in table.items():
        if isinstance(values, str | Mapping) or not isinstance(values, Iterable):
            raise InputError(f"{path}, column {name}: found {shown(values)}; expected a list.")
        columns.append(SheetColumn(normalised(str(name)), list(map(_cell, values)), [str(name)]))
    lengths = {len(column.cells) for column in columns}
    if len(lengths) != 1:
        found = ", ".join(f"{len(column.cells)} in {column.name}" for column in columns)
        raise InputError(f"{path}: expected columns of one length; found {found or 'none'}.")
    return Sheet(path, columns, list(range(1, lengths.pop() + 1)), line_word="row")


def _cell(value: Any) -> str:
    if isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value):
        return Exact(value)
    return "" if value is None else without_lookalikes(str(value)).strip()
