"""The one reader of tables: CSV, tab- or space-separated text, and xlsx."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from fishsim import limits
from fishsim.errors import InputError, choices, shown, warn
from fishsim.files.numerals import COMMENT, Notation, notation_of, read_number
from fishsim.files.text import decode, read_bytes
from fishsim.files.workbooks import Row, is_workbook, read_workbook
from fishsim.model.arrays import Array

if TYPE_CHECKING:
    from _csv import Reader

HeaderTest = Callable[[list[str]], bool]

_SEPARATORS = ("\t", ";", ",", "|", " ")
_DECLARED = re.compile(r'\A"?sep=([^\w"\n])"?[,;\t ]*$', re.IGNORECASE | re.MULTILINE)
_LINE = re.compile(r".*\n|.+")
_NOT_PLAIN = re.compile(r"[^-+.0-9eE]")
_SUMMARY = re.compile(r"(grand )?(totals?|sum|mean|average|median):?", re.IGNORECASE)
_UNIT = re.compile(
    r"[(\[].*[)\]]|-?|y(ea)?rs?|k?t|k?g|tonnes|tons|(thousand|million|billion)s?", re.IGNORECASE
)
# Enough cells to show a file's notation, beside those of the column in question.
_SAMPLE_ROWS = 1_000


class NoHeaderError(InputError):
    """No row passed the caller's test, so the caller can add what it looked for."""


@dataclass(frozen=True)
class Sheet:
    """A table's cells as trimmed text, by column. Columns without a name are left out."""

    path: Path
    columns: dict[str, list[str]]
    lines: list[int]
    """The line of the file on which each row starts."""
    usual_point: bool = True
    """False with semicolons, where 1.234 may well be a whole number."""

    @property
    def names(self) -> list[str]:
        return list(self.columns)

    def texts(self, name: str) -> list[str]:
        if name not in self.columns:
            raise InputError(f"{self.path}: no column {shown(name)}. {choices(name, self.names)}")
        return self.columns[name]

    def numbers(self, name: str) -> Array:
        """The column as finite numbers, with NaN where a cell is empty or says NA."""
        cells = self.texts(name)
        if not _NOT_PLAIN.search("".join(cells)) and self._notation.decimal == {"."}:
            with suppress(ValueError):
                values = np.array([float(cell or "nan") for cell in cells])
                if not np.isinf(values).any():
                    return values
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

    def place(self, row: int, name: str) -> str:
        """Where a cell is, to start a message with."""
        return f"{self.path}, line {self.lines[row]}, column {name}"

    @cached_property
    def _notation(self) -> Notation:
        sample = chain.from_iterable(cells[:_SAMPLE_ROWS] for cells in self.columns.values())
        return notation_of(sample, self.usual_point)


def normalised(name: str) -> str:
    """A column's name as `Sheet` holds it: lower case, trimmed, spaces to underscores."""
    return "_".join(name.lower().split())


def read_sheet(
    path: Path,
    is_header: HeaderTest,
    most_bytes: int = limits.FILE_BYTES,
    most_rows: int = limits.TABLE_ROWS,
) -> Sheet:
    """The table under the first row whose normalised names pass `is_header`."""
    content = read_bytes(path, most_bytes)
    if is_workbook(content):
        return _from_workbook(read_workbook(content, path), path, is_header, most_rows)
    return _from_text(decode(content, path), path, is_header, most_rows)


def _from_workbook(
    sheets: dict[str, list[Row]], path: Path, is_header: HeaderTest, most_rows: int
) -> Sheet:
    headers = {name: _find_header(rows, is_header) for name, rows in sheets.items()}
    found = [(name, header) for name, header in headers.items() if header]
    if not found:
        raise _no_header(path, chain.from_iterable(sheets.values()))
    name, header = found[0]
    if len(found) > 1:
        warn(f"{path}: {len(found)} sheets hold such a table; only {shown(name)} is read.")
    # Cells of a grid cannot slip sideways, so notes beside the table do no harm.
    width = len(header[1])
    body = ((line, (cells + [""] * width)[:width]) for line, cells in sheets[name])
    return _sheet(
        path, header, (row for row in body if row[0] > header[0] and any(row[1])), most_rows
    )


def _from_text(text: str, path: Path, is_header: HeaderTest, most_rows: int) -> Sheet:
    separators: Sequence[str] = _SEPARATORS
    if declared := _DECLARED.match(text):
        separators, text = [declared[1]], text[declared.end() :]
    if text.count("\n") > limits.TABLE_ROWS + limits.TITLE_LINES:
        raise InputError(f"{path}: more than the limit of {limits.TABLE_ROWS:,} rows.")
    if max(map(text.count, _SEPARATORS[:-1])) > limits.CELLS:
        raise InputError(f"{path}: more than the limit of {limits.CELLS:,} cells.")
    readings = []
    for separator in separators:
        top = _top_rows(text, separator)
        if header := _find_header(top, is_header):
            readings.append((_plausibility(header, top, separator), separator, header))
    if not readings:
        raise _no_header(path, _top_rows(text, "\n"))
    _, separator, header = max(readings, key=lambda reading: reading[0])
    body = _rows(text, separator, header[0], path)
    return _sheet(path, next(body), body, most_rows, separator)


def _split(lines: Iterable[str], separator: str) -> "Reader":
    if separator == " ":
        lines = (line.replace("\t", " ").strip() for line in lines)
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _top_rows(text: str, separator: str) -> list[Row]:
    """The first lines, each split alone so that a stray quote in a title swallows nothing."""
    rows = []
    for line, match in enumerate(islice(_LINE.finditer(text), limits.TITLE_LINES + 2), start=1):
        start = match[0][: 100 * limits.COLUMNS]
        cells = [start] if separator == "\n" else next(_split([start], separator), [])
        if any(cells := [cell.strip() for cell in cells]):
            rows.append((line, cells))
    return rows


def _rows(text: str, separator: str, first_line: int, path: Path) -> Iterator[Row]:
    """The rows that hold anything, from a line on."""
    lines = (match[0] for match in islice(_LINE.finditer(text), first_line - 1, None))
    reader, line = _split(lines, separator), first_line
    try:
        for cells in reader:
            next_line = first_line + reader.line_num
            if next_line > line + 1 and _swallows_rows(cells, separator):
                raise csv.Error
            if any(cells[limits.COLUMNS :]):
                raise InputError(
                    f"{path}, line {line}: over the limit of {limits.COLUMNS:,} columns."
                )
            if any(cells := list(map(str.strip, cells[: limits.COLUMNS]))):
                yield line, cells
            line = next_line
    except csv.Error:
        raise InputError(
            f"{path}, line {line}: a quote is never closed, or a cell is far too long."
        ) from None


def _swallows_rows(cells: list[str], separator: str) -> bool:
    """Whether a cell of several lines holds as many separators as a whole row."""
    later_lines = [cell.partition("\n")[2] for cell in cells]
    return separator == " " or any(
        text.count(separator) >= max(len(cells) - 1, 1) for text in later_lines
    )


def _names(cells: list[str]) -> list[str]:
    return [normalised(cell) for cell in (cells[0].lstrip("#"), *cells[1:])]


def _find_header(rows: list[Row], is_header: HeaderTest) -> Row | None:
    """The first row to pass the test, unless the next is as good: a title may name columns."""
    found = None
    for row in rows[: limits.TITLE_LINES + 1]:
        passes = is_header([name for name in _names(row[1]) if name])
        if found and not (passes and _filled(row) >= _filled(found) and not _is_data(row[1])):
            break
        if passes:
            found = row
    return found


def _filled(row: Row) -> int:
    return sum(map(bool, row[1]))


def _is_data(cells: list[str]) -> bool:
    return any(re.fullmatch(r"[-+]?\d[\d.,eE+-]*", cell) for cell in cells)


def _plausibility(header: Row, top: list[Row], separator: str) -> tuple[bool, ...]:
    """Ranks the separators under which some line passes for a header."""
    below = next((row for row in top if row[0] > header[0] and not _is_comment(row[1])), header)
    is_split = len(header[1]) > 1
    lines_up = len(below[1]) == len(header[1])
    return is_split and lines_up and _is_data(below[1]), is_split, separator != " ", lines_up


def _is_comment(cells: list[str]) -> bool:
    return cells[0].startswith("```") or bool(COMMENT.match(cells[0]))


def _is_units(cells: list[str]) -> bool:
    return all(map(_UNIT.fullmatch, cells))


def _no_header(path: Path, rows: Iterable[Row]) -> InputError:
    first = next(iter(rows), None)
    if first is None:
        return InputError(f"{path}: the file is empty.")
    start = ", ".join(filter(None, first[1]))
    return NoHeaderError(
        f"{path}: no row names the expected columns (line {first[0]} is {shown(start)})."
    )


def _sheet(
    path: Path, header: Row, body: Iterable[Row], most_rows: int, separator: str = ""
) -> Sheet:
    names = _names(header[1])
    if separator == " " and header[1][0] == "#":
        names = names[1:]
    width = len(names)
    if width > limits.COLUMNS:
        raise InputError(f"{path}: more than the limit of {limits.COLUMNS:,} columns.")
    for name, count in Counter(filter(None, names)).items():
        if count > 1:
            raise InputError(
                f"{path}, line {header[0]}: {count} columns are named {shown(name)}. "
                "Rename or remove all but one."
            )
    named = max((place + 1 for place, name in enumerate(names) if name), default=0)
    flat: list[str] = []
    lines: list[int] = []
    is_numbered = False
    for line, cells in body:
        if _is_comment(cells) or (not lines and _is_units(cells)):
            continue
        if not lines and separator in (" ", "\t"):
            # R's write.table numbers the rows in a column that has no header.
            is_numbered = len(cells) == width + 1 and cells[0] == "1" and bool(cells[-1])
        if is_numbered:
            cells = cells[1:]
        if lines and _SUMMARY.fullmatch(cells[0] if cells else "") and _is_data(flat[-named:][:1]):
            warn(f"{path}, line {line}: the row {shown(cells[0])} is no data, and is left out.")
            continue
        if len(cells) < named or any(cells[named if separator == "," else width :]):
            raise _ragged(path, line, cells, named, separator)
        if len(lines) == most_rows:
            raise InputError(f"{path}: more than the limit of {most_rows:,} rows.")
        flat += cells[:named]
        lines.append(line)
    columns = {name: flat[place::named] for place, name in enumerate(names) if name}
    return Sheet(path, columns, lines, usual_point=separator != ";")


def _ragged(path: Path, line: int, cells: list[str], named: int, separator: str) -> InputError:
    if len(cells) < named:
        advice = "Write NA for a missing value, and start a note with #."
    elif separator == ",":
        advice = "A comma in a number splits it: write 1234.5, or separate columns by semicolons."
    else:
        advice = "Give every column a name."
    return InputError(
        f"{path}, line {line}: found {len(cells)} cell{'s' * (len(cells) > 1)} under a header "
        f"of {named}. {advice}"
    )
