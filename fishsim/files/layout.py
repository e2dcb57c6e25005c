"""Which rows of a table are its header, its captions, its data and its notes."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path

from fishsim import limits
from fishsim.errors import InputError, counted, shown, warn
from fishsim.files.numerals import COMMENT, is_missing, is_numeral
from fishsim.files.workbooks import Row

HeaderTest = Callable[[list[str]], bool]

_MOST_CAPTIONS = 10
_SUMMARY = re.compile(
    r"((grand|arith|geo)\w*\.? ?)?(totals?|sum|mean|average|median|min(imum)?|max(imum)?)\b.*",
    re.IGNORECASE,
)
_NOTE = re.compile(r"((foot)?notes?|(data )?sources?)(:|$)", re.IGNORECASE)
_NAME = re.compile(r"[\w.-]+")
_UNIT = re.compile(
    r"[(\[].*[)\]]|-?|y(ea)?rs?|k?t|k?g|tonnes|tons|(thousand|million|billion)s?|1?000",
    re.IGNORECASE,
)
_UNCERTAINTY = re.compile(
    r"(low(er)?|high(er)?|upper|lo|hi|min|max|sd|se|cv)\b.*|(?!50\b)[\d.]+ ?%.*", re.IGNORECASE
)


class NoHeaderError(InputError):
    """No row passed the caller's test, so the caller can add what it looked for."""


@dataclass(frozen=True)
class SheetColumn:
    name: str
    cells: list[str]
    captions: list[str]
    """Its header as written, and the descriptions and units under that."""
    labels: dict[str, str] = field(default_factory=dict)
    """What it holds in the rows above the header, by their names: its stock, say."""


def normalised(name: str) -> str:
    """A column's name as `Sheet` holds it: lower case, trimmed, spaces to underscores."""
    return "_".join(name.lower().split())


def _names(cells: list[str]) -> list[str]:
    return [normalised(cell) for cell in (cells[0].lstrip("#"), *cells[1:])]


def is_comment(cells: list[str]) -> bool:
    return cells[0].startswith("```") or bool(COMMENT.match(cells[0]))


def find_header(rows: list[Row], is_header: HeaderTest) -> Row | None:
    """The first row to pass the test, unless the next is as good: a title may name columns."""
    found = None
    for row in rows[: limits.TITLE_LINES + 1]:
        passes = is_header([name for name in _names(row[1]) if name])
        if found and (not passes or _filled(row) < _filled(found) or any(map(is_numeral, row[1]))):
            break
        if passes:
            found = row
    return found


def _filled(row: Row) -> int:
    return sum(map(bool, row[1]))


def no_header(path: Path, rows: Iterable[Row]) -> InputError:
    first = next(iter(rows), None)
    if first is None:
        return InputError(f"{path}: the file is empty.")
    start = ", ".join(filter(None, first[1]))
    return NoHeaderError(
        f"{path}: no row names the expected columns (line {first[0]} is {shown(start)})."
    )


def lay_out(
    rows: Iterable[Row], header_line: int, path: Path, most_rows: int, separator: str = ""
) -> tuple[list[SheetColumn], list[int]]:
    """The first column and those that have a name, and the line of each row of data.

    A workbook has no separator.
    """
    rows, above = iter(rows), []
    while (row := next(rows))[0] < header_line:
        above.append(row[1])
    header = row[1][1:] if separator == " " and row[1][0] == "#" else row[1]
    if len(header) > limits.COLUMNS:
        raise InputError(f"{path}: more than the limit of {limits.COLUMNS:,} columns.")
    body = (row for row in rows if not is_comment(row[1]))
    top = list(islice(body, _MOST_CAPTIONS + 1))
    count = _count_captions([cells for _, cells in top])
    # Between spaces, the words of a caption need not stand under their columns.
    captions = [cells for _, cells in top[:count] if separator != " " or len(cells) == len(header)]
    width = max(map(len, [header, *captions]))
    header, *captions = (_padded(cells, width) for cells in (header, *captions))
    names = _completed(_names(header), captions)
    named = max((place + 1 for place, name in enumerate(names) if name), default=1)

    flat: list[str] = []
    lines: list[int] = []
    for line, cells in _data(_aligned(chain(top[count:], body), width, separator), path):
        if len(cells) < named or any(cells[named if separator == "," else width :]):
            raise _ragged(path, line, cells, named, separator)
        if len(lines) == most_rows:
            raise InputError(f"{path}: more than the limit of {most_rows:,} rows.")
        flat += cells[:named]
        lines.append(line)
    labels = {normalised(cells[0]): _padded(cells, width) for cells in above if cells[0]}
    columns = [
        SheetColumn(
            name,
            flat[place::named],
            [cells[place] for cells in (header, *captions) if cells[place]],
            {label: cells[place] for label, cells in labels.items() if place and cells[place]},
        )
        for place, name in enumerate(names)
        if name or not place
    ]
    return columns, lines


def _padded(cells: list[str], width: int) -> list[str]:
    return (cells + [""] * width)[:width]


def _is_words(cell: str) -> bool:
    return not (is_numeral(cell) or is_missing(cell))


def _count_captions(top: list[list[str]]) -> int:
    """How many rows under the header give units, or words where the data give numbers."""

    def is_units(cells: list[str]) -> bool:
        return all(map(_UNIT.fullmatch, cells)) and not all(map(is_numeral, filter(None, cells)))

    first = next((row for row in top if any(map(is_numeral, row)) and not is_units(row)), [])
    for count, cells in enumerate(top):
        has_words = any(_is_words(cell) for cell in _at(cells, _numeric_places(first)))
        if not (is_units(cells) or has_words):
            return count
    return len(top)


def _numeric_places(cells: list[str]) -> list[int]:
    return [place for place, cell in enumerate(cells) if is_numeral(cell)]


def _at(cells: list[str], places: list[int]) -> list[str]:
    return [cells[place] for place in places if place < len(cells)]


def _completed(names: list[str], captions: list[list[str]]) -> list[str]:
    """Names from a header of two rows, where one name may span Low, Value and High."""
    if not captions:
        return names
    below = captions[0]
    starts = sorted({0, *(place for place, name in enumerate(names) if name)})
    completed = []
    for start, end in zip(starts, [*starts[1:], len(names)], strict=True):
        name, parts = names[start], below[start:end]
        if name and any(parts[1:]) and any(map(_UNCERTAINTY.fullmatch, parts)):
            estimate = next((part for part in parts if not _UNCERTAINTY.fullmatch(part)), None)
            estimate_place = None if estimate is None else parts.index(estimate)
            for place, part in enumerate(parts):
                if place == estimate_place:
                    completed.append(name)
                else:
                    completed.append(normalised(f"{name} {part}") if part else "")
        else:
            completed += [name or normalised(parts[0]), *map(normalised, parts[1:])]
    return completed


def _aligned(rows: Iterator[Row], width: int, separator: str) -> Iterator[Row]:
    """The rows with their cells under the header's."""
    if not separator:
        # Cells of a grid cannot slip sideways, so notes beside the table do no harm.
        return ((line, _padded(cells, width)) for line, cells in rows if any(cells[:width]))
    first = list(islice(rows, 1))
    # R's write.table numbers the rows in a column that has no header.
    is_numbered = any(len(row) == width + 1 and row[0] == "1" and row[-1] for _, row in first)
    if is_numbered and separator in " \t":
        return ((line, cells[1:] or cells) for line, cells in chain(first, rows))
    return chain(first, rows)


def _data(rows: Iterator[Row], path: Path) -> Iterator[Row]:
    """The rows without totals, and without the notes that end the table."""
    first = next(rows, None)
    if first is None:
        return
    yield first
    numeric = _numeric_places(first[1])
    notes: list[Row] = []
    for line, cells in rows:
        if numeric[:1] == [0] and _SUMMARY.fullmatch(cells[0]):
            warn(f"{path}, line {line}: the row {shown(cells[0])} is no data, and is left out.")
        elif _is_note(cells, numeric):
            notes.append((line, cells))
        else:
            # Words amid the data may head another stock, so they stay to be refused.
            yield from notes
            notes.clear()
            yield line, cells


def _is_note(cells: list[str], numeric: list[int]) -> bool:
    """Whether a row starts with words, and lacks the numbers of the `numeric` places."""
    if _NOTE.match(cells[0]):
        return True
    if not numeric or (len(cells) > numeric[-1] and is_numeral(cells[numeric[0]])):
        return False
    if numeric[0] and len(cells) > 1 and _NAME.fullmatch(cells[0]):  # a row that lacks its values
        return False
    numbers = sum(map(is_numeral, _at(cells, numeric)))
    return _is_words(next(filter(None, cells), "")) and 2 * numbers < len(numeric)


def _ragged(path: Path, line: int, cells: list[str], named: int, separator: str) -> InputError:
    if len(cells) < named:
        advice = "Write NA for a missing value, and start a note with #."
    elif separator == ",":
        advice = "A comma in a number splits it: write 1234.5, or separate columns by semicolons."
    else:
        advice = "Give every column a name."
    return InputError(
        f"{path}, line {line}: found {counted(len(cells), 'cell')} under a header of {named}. "
        f"{advice}"
    )
