"""Long reports in which named sections hold tables of blank-separated cells.

Only the sections that are asked for are split, so a report's other bulk costs almost nothing.
"""

import io
import math
import re
from array import array
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from fishsim import limits
from fishsim.errors import InputError, shown
from fishsim.files.text import decode
from fishsim.model.arrays import Array

Where = Mapping[str, Collection[str]]
"""The cells that a row must hold in some columns to be read."""

# What C++ programs print in place of a number, on one system or another.
_NO_NUMBER = re.compile(r"_+|-|NA|[-+]?(nan|inf|1\.#).*", re.IGNORECASE)
_NOTE_LINES = 200  # between a section's title and its header
_MENTIONS = 1_000  # of a section's name elsewhere than in its title
_LINE_BYTES = 100 * limits.COLUMNS


@dataclass(frozen=True)
class TextSection:
    content: bytes
    path: Path
    name: str
    preamble: str
    """The title, and any notes above the header."""
    columns: list[str]
    """In lower case."""
    start: int

    @property
    def numbered(self) -> int:
        """How many columns at the end are headed 0, 1, 2 and so on."""
        count = len(self.columns) - self.position("0")
        if self.columns[-count:] != list(map(str, range(count))):
            raise self.fault("its columns are not numbered 0, 1, 2 and so on")
        return count

    def position(self, column: str) -> int:
        if column not in self.columns:
            raise self.fault(f"it has no column {shown(column)}")
        return self.columns.index(column)

    def fault(self, what: str) -> InputError:
        return InputError(f"{self.path}: the section {self.name} is damaged: {what}.")

    def lines(self) -> Iterator[str]:
        """The rows, which end at a blank line or a comment."""
        stream = io.BytesIO(self.content)
        stream.seek(self.start)
        for _ in range(limits.SECTION_ROWS):
            line = stream.readline(_LINE_BYTES)
            if len(line) == _LINE_BYTES:
                raise self.fault("a line is far too long")
            if not line.endswith(b"\n"):
                raise InputError(f"{self.path}: cut short in the section {self.name}.")
            line = line.strip()
            if not line or line.startswith(b"#"):
                return
            yield line.decode("latin-1")
        raise self.fault(f"it has more than the limit of {limits.SECTION_ROWS:,} rows")

    def table(self, keys: Sequence[str], values: Sequence[str], where: Where) -> Array:
        """The named columns of the chosen rows, keys first. Rows with the same keys must agree."""
        return self._read(keys, values, where, 0)

    def numbered_table(self, keys: Sequence[str], where: Where) -> Array:
        """The same, with the numbered columns as the values."""
        return self._read(keys, (), where, self.numbered)

    def _read(self, keys: Sequence[str], values: Sequence[str], where: Where, tail: int) -> Array:
        named = [self.position(column) for column in (*keys, *values)]
        tests = [(self.position(column), allowed) for column, allowed in where.items()]
        head = len(self.columns) - tail if tail else max(named + [at for at, _ in tests]) + 1
        numbers = array("d")
        seen: dict[str, int] = {}
        for line in self.lines():
            cells = line.split(None, head)
            if any(at < len(cells) and cells[at] not in allowed for at, allowed in tests):
                continue
            rest = cells[head].split() if tail and len(cells) > head else []
            if len(cells) < head or len(rest) != tail:
                raise self.fault(f"the row {shown(line)} does not fit the header")
            row = [cells[at] for at in named]
            key = " ".join(row[: len(keys)])
            if key in seen:
                if seen[key] != hash(line):
                    raise self.fault(f"the row {shown(line)} contradicts an earlier one")
                continue
            seen[key] = hash(line)
            numbers.fromlist(self._numbers(row + rest))
            if len(numbers) > limits.CELLS:
                raise self.fault(f"it has more than the limit of {limits.CELLS:,} cells")
        table = np.frombuffer(numbers).reshape(-1, len(named) + tail)
        table[~(np.abs(table) < 1e100)] = np.nan  # so that products of them stay finite
        return table

    def _numbers(self, cells: list[str]) -> list[float]:
        try:
            return list(map(float, cells))
        except ValueError:
            return list(map(self.number, cells))

    def number(self, cell: str) -> float:
        """NaN where the program printed that it had none."""
        try:
            value = float(cell)
        except ValueError:
            if not _NO_NUMBER.fullmatch(cell):
                raise self.fault(f"{shown(cell)} stands where a number should") from None
            return math.nan
        return value if math.isfinite(value) else math.nan


class SectionedText:
    def __init__(self, content: bytes, path: Path, synonyms: Mapping[str, str]) -> None:
        """`synonyms` gives one lower-case name to columns that have had several."""
        start = content[:4096]
        if b"\0" in start or b"\n" not in start or b"\r\r" in start:
            if len(content) > limits.RECODED_BYTES:
                raise InputError(f"{path}: not plain text with line breaks. Save it as UTF-8.")
            content = decode(content, path).encode()
        self.content, self.path, self._synonyms = content, path, synonyms

    def section(self, title: str, column: str | None) -> TextSection | None:
        """The section whose first word is `title`, or starts so if that ends in *.

        Its header is the next line that holds `column`. Without one, the rows follow the title.
        """
        if (start := self._title(title)) is None:
            return None
        stream = io.BytesIO(self.content)
        stream.seek(start)
        preamble = stream.readline(_LINE_BYTES).decode("latin-1")
        name = preamble.split()[0]
        if column is None:
            return TextSection(self.content, self.path, name, preamble, [], stream.tell())
        for _ in range(_NOTE_LINES):
            line = stream.readline(_LINE_BYTES).decode("latin-1")
            if not line.endswith("\n"):
                raise InputError(f"{self.path}: cut short in the section {name}.")
            words = [self._synonyms.get(word, word) for word in line.lower().split()]
            if column in words and not words[0].startswith("#"):
                return TextSection(self.content, self.path, name, preamble, words, stream.tell())
            preamble += line
        raise InputError(f"{self.path}: the section {name} is damaged: it has no header.")

    def _title(self, title: str) -> int | None:
        stem, at = title.removesuffix("*").encode(), -1
        for _ in range(_MENTIONS):
            if (at := self.content.find(stem, at + 1)) < 0:
                break
            before = self.content[max(at - 20, 0) : at]
            after = self.content[at + len(stem) : at + len(stem) + 1]
            if before.rstrip(b" \t").endswith(b"\n") and (title[-1] == "*" or after.isspace()):
                return at
        return None
