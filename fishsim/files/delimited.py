"""The rows of a table saved as text, split by the separator that makes sense of its header."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING

from fishsim import limits
from fishsim.errors import InputError
from fishsim.files.layout import HeaderTest, find_header, is_comment, no_header
from fishsim.files.numerals import is_numeral
from fishsim.files.workbooks import Row

if TYPE_CHECKING:
    from _csv import Reader

_SEPARATORS = ("\t", ";", ",", "|", " ")
_DECLARED = re.compile(r'\A"?sep=([^\w"\n])"?[,;\t ]*$', re.IGNORECASE | re.MULTILINE)
_LINE = re.compile(r".*\n|.+")


def split_text(text: str, path: Path, is_header: HeaderTest) -> tuple[Iterator[Row], int, str]:
    """Every row that holds anything, the line of the header, and the separator."""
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
        if header := find_header(top, is_header):
            readings.append((_plausibility(header, top, separator), separator, header))
    if not readings:
        raise no_header(path, _top_rows(text, "\n"))
    _, separator, (line, _) = max(readings, key=lambda reading: reading[0])
    above = [row for row in _top_rows(text, separator) if row[0] < line]
    return chain(above, _rows(text, separator, line, path)), line, separator


def _plausibility(header: Row, top: list[Row], separator: str) -> tuple[bool, ...]:
    """Ranks the separators under which some line passes for a header."""
    below = next((row for row in top if row[0] > header[0] and not is_comment(row[1])), header)
    is_split = len(header[1]) > 1
    lines_up = len(below[1]) == len(header[1])
    is_data = any(map(is_numeral, below[1]))
    return is_split and lines_up and is_data, is_split, separator != " ", lines_up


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
