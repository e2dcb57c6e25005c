"""Text for the terminal: wrapped to its width, with tables split and numbers never cut."""

import math
import os
import re
import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fishsim.tables import ROW_NAMES, Table, row_count

_GAP = 2
_WIDEST_PROSE = 100
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_SCALES = ((1e9, "billion"), (1e6, "million"), (1e3, "thousand"))


@dataclass(frozen=True)
class Column:
    """How to show a table's column. Line breaks in the label stack it; the unit goes below."""

    name: str
    label: str
    unit: str = ""
    decimals: int | None = None  # None fits them to the column's largest value
    scale: float = 1.0
    exact: bool = False  # for labels and years: no separators, and by default every digit
    mixed: bool = False  # its rows are in different units, so each cell takes its own decimals


def key_column(name: str, label: str | None = None) -> Column:
    return Column(name, name if label is None else label, exact=True)


def scale_for(values: Iterable[NDArray[Any]], unit: str, most: float = 1e6) -> tuple[float, str]:
    """The smallest multiple of a unit that keeps the values below `most`, and its name."""
    largest = max((_largest(array) for array in values), default=0.0)
    scale, name = 1.0, unit
    for factor, word in reversed(_SCALES):
        if largest / scale >= most:
            scale, name = factor, f"{word} {unit}"
    return scale, name


def _largest(values: NDArray[Any]) -> float:
    numbers = np.abs(np.asarray(values, dtype=np.float64))
    return float(numbers[np.isfinite(numbers)].max(initial=0.0))


def _fitting_decimals(largest: float) -> int:
    """Enough for four significant digits."""
    return 0 if largest == 0 else min(8, max(0, 3 - math.floor(math.log10(largest))))


def number(value: float, decimals: int | None = None) -> str:
    """With thousands separators, and a dash if it is missing."""
    if value is None or math.isnan(value):
        return "-"
    if decimals is None:
        if 0 < abs(value) < 1e-4 or abs(value) >= 1e15:
            return f"{value:.3e}"
        decimals = _fitting_decimals(abs(value))
    return f"{value:z,.{decimals}f}"


def plain(value: Any) -> str:
    """A value as a user would type it."""
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, float):
        return "-" if math.isnan(value) else f"{value:.15g}"
    return "none" if value is None else _clean(str(value))


def _clean(text: str) -> str:
    return _CONTROL_CHARACTERS.sub(" ", text)


def _is_text(values: NDArray[Any]) -> bool:
    return values.dtype.kind in "USb" or any(isinstance(v, str) for v in values[:10_000].tolist())


def _cells(column: Column, values: NDArray[Any]) -> list[str]:
    if column.exact and column.decimals is not None:
        return [number(value, column.decimals).replace(",", "") for value in values.tolist()]
    if column.exact or _is_text(values):
        return [plain(value) for value in values.tolist()]
    scaled = values.astype(np.float64) / column.scale
    decimals = column.decimals
    if decimals is None and values.dtype.kind in "iu" and column.scale == 1:
        decimals = 0
    if decimals is None and not column.mixed:
        decimals = _fitting_decimals(_largest(scaled))
    return [number(value, decimals) for value in scaled.tolist()]


class Page:
    """Collects a report. Users' text is never read as markup."""

    def __init__(self, title: str = "") -> None:
        self.width = max(40, shutil.get_terminal_size().columns) if sys.stdout.isatty() else 80
        self._lines: list[tuple[str, str]] = []
        if title:
            self.title(title)

    def title(self, text: str) -> None:
        self._gap()
        self._wrap(text, "bold")
        self.line("=" * min(len(text), self.width), "bold")

    def line(self, text: str = "", style: str = "") -> None:
        """A line as it stands, such as a command to copy."""
        self._lines.append((_clean(text).rstrip(), style))

    def _wrap(self, text: str, style: str = "", first: str = "", indent: int = 0) -> None:
        for line in textwrap.wrap(
            _clean(text),
            min(self.width, _WIDEST_PROSE),
            initial_indent=first,
            subsequent_indent=" " * indent,
            break_long_words=False,
            break_on_hyphens=False,
        ):
            self.line(line, style)

    def _gap(self) -> None:
        if self._lines and self._lines[-1][0] and self._lines[-1][1] != "bold cyan":
            self.line()

    def heading(self, text: str) -> None:
        self._gap()
        self._wrap(text, "bold cyan")

    def note(self, text: str) -> None:
        """A paragraph."""
        self._gap()
        self._wrap(text)

    def facts(self, facts: Iterable[tuple[str, str]]) -> None:
        """Labels with their text beside them."""
        pairs = list(facts)
        indent = max((len(label) for label, _ in pairs), default=0) + _GAP
        self._gap()
        for label, text in pairs:
            self._wrap(text, first=label.ljust(indent), indent=indent)

    def table(self, table: Table, columns: Sequence[Column], keys: int = 1) -> None:
        """Columns that do not fit go into further tables, each led by the first `keys` again.

        A column that the table lacks is left out.
        """
        present = [column for column in columns if column.name in table]
        blocks = [self._block(column, table[column.name]) for column in present]
        leading = blocks[:keys]
        room = self.width + _GAP - sum(width + _GAP for _, _, width in leading)
        for part in _balanced([width + _GAP for _, _, width in blocks[keys:]], room):
            self._print_blocks(leading + blocks[keys:][part])

    @staticmethod
    def _block(column: Column, values: NDArray[Any]) -> tuple[list[str], list[str], int]:
        header = [_clean(line) for line in column.label.split("\n")]
        header += [f"({_clean(column.unit)})"] if column.unit else []
        cells = _cells(column, values)
        width = max(map(len, header + cells))
        pad = str.ljust if _is_text(values) else str.rjust
        return [pad(line, width) for line in header], [pad(cell, width) for cell in cells], width

    def _print_blocks(self, blocks: list[tuple[list[str], list[str], int]]) -> None:
        gap = " " * _GAP
        depth = max(len(header) for header, _, _ in blocks)
        headers = [[" " * width] * (depth - len(header)) + header for header, _, width in blocks]
        self._gap()
        for row in zip(*headers, strict=True):
            self.line(gap.join(row), "bold")
        self.line(gap.join("-" * width for _, _, width in blocks), "dim")
        for row in zip(*(cells for _, cells, _ in blocks), strict=True):
            self.line(gap.join(row))

    def raw_table(self, table: Table, keys: int = 0) -> None:
        """Any table, under its CSV column names. Columns of sentences follow it as notes."""
        prose = [name for name, values in table.items() if _is_prose(values)]
        names, mixed = [name for name in table if name not in prose], "quantity" in table
        named = [position + 1 for position, name in enumerate(names) if name in ROW_NAMES]
        keys = max(keys, row_count(table) > 1, *named)
        columns = [key_column(name) for name in names[:keys]]
        columns += [
            Column(name, name, decimals=None if mixed else _raw_decimals(table[name]), mixed=mixed)
            for name in names[keys:]
        ]
        self.table(table, columns, keys)
        for name in prose:
            self.heading(name)
            self.facts((f"row {row + 1}", text) for row, text in enumerate(table[name]) if text)

    def text(self) -> str:
        return "".join(f"{line}\n" for line, _ in self._lines)

    def show(self) -> None:
        """Print the page, styled only on a terminal that wants it."""
        if not sys.stdout.isatty() or os.environ.get("NO_COLOR"):
            sys.stdout.write(self.text())
            return
        from rich.console import Console

        console = Console()
        with console:
            for line, style in self._lines:
                console.out(line, style=style or None, highlight=False)


def _is_prose(values: NDArray[Any]) -> bool:
    return _is_text(values) and any(len(str(v)) > 30 and " " in str(v) for v in values.tolist())


def _raw_decimals(values: NDArray[Any]) -> int | None:
    """Enough to show a column's small values too, within reason."""
    if values.dtype.kind != "f" or not (largest := _largest(values)):
        return None
    if (np.isnan(values) | (values == np.round(values))).all():
        return 0
    smallest = float(np.abs(values[np.isfinite(values) & (values != 0)]).min())
    return min(
        _fitting_decimals(largest) + 3,
        max(_fitting_decimals(largest), _fitting_decimals(smallest) - 1),
    )


def _balanced(widths: list[int], room: int) -> list[slice]:
    """The fewest runs of columns that each fit the room, made as even as they can be."""

    def runs(limit: int) -> list[slice]:
        starts, used = [0], 0
        for position, width in enumerate(widths):
            if used and used + width > limit:
                starts.append(position)
                used = 0
            used += width
        return [slice(a, b) for a, b in zip(starts, [*starts[1:], len(widths)], strict=True)]

    fewest = len(runs(room))
    while room > 1 and len(runs(room - 1)) == fewest > 1:
        room -= 1
    return runs(room)
