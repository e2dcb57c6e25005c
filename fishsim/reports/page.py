"""A report as a list of blocks, which the terminal or the HTML renderer draws."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray

from fishsim.caller import spelt
from fishsim.model.frozen import frozen
from fishsim.reports import terminal
from fishsim.reports.page_blocks import (
    Cells,
    FactsBlock,
    FigureBlock,
    PageBlock,
    TableBlock,
    TextBlock,
)
from fishsim.tables import ROW_NAMES, Table, row_count

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Lone surrogates stand for the undecodable bytes of a file name.
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]")
_SCALES = ((1e9, "billion"), (1e6, "million"), (1e3, "thousand"))

# A document opens with the answer. A digest is an answer that only repeats what tables hold, so
# the terminal leaves it out.
Role = Literal["detail", "answer", "digest"]


@frozen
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
    if decimals is not None or column.mixed:
        return [number(value, decimals) for value in scaled.tolist()]
    return _keeping_digits(scaled, _fitting_decimals(_largest(scaled)), least=1)


def _keeping_digits(values: NDArray[Any], decimals: int, least: int) -> list[str]:
    """With these decimals, unless that leaves a value fewer than `least` significant digits."""
    noise, too_small = 1e-12 * _largest(values), 10.0 ** (least - 1 - decimals)
    return [
        number(value) if noise < abs(value) < too_small else number(value, decimals)
        for value in values.tolist()
    ]


def _raw_cells(name: str, values: NDArray[Any], mixed: bool) -> list[str]:
    """Enough decimals to show a column's small values too, within reason."""
    if name.endswith("_year") and values.dtype.kind == "i":
        return _cells(key_column(name), values)
    if mixed or values.dtype.kind != "f" or not (largest := _largest(values)):
        return _cells(Column(name, name, mixed=mixed), values)
    if (np.isnan(values) | (values == np.round(values))).all():
        return _cells(Column(name, name, decimals=0), values)
    smallest = float(np.abs(values[np.isfinite(values) & (values != 0)]).min())
    fitting = _fitting_decimals(largest)
    decimals = min(fitting + 3, max(fitting, _fitting_decimals(smallest) - 1))
    return _keeping_digits(values, decimals, least=3)


class Page:
    """Collects a report. Users' text is never read as markup.

    The facts before the first heading are the assumptions. The answer is what is added within
    `answer`, or else the first section.
    """

    def __init__(self, title: str = "") -> None:
        self.blocks: list[tuple[Role, PageBlock]] = []
        self._role: Role = "detail"
        if title:
            self.title(title)

    @contextmanager
    def answer(self, digest: bool = False) -> Iterator[None]:
        self._role = "digest" if digest else "answer"
        yield
        self._role = "detail"

    def _add(self, block: PageBlock) -> None:
        self.blocks.append((self._role, block))

    def title(self, text: str) -> None:
        self._add(TextBlock("title", _clean(text)))

    def heading(self, text: str) -> None:
        self._add(TextBlock("heading", _clean(text)))

    def note(self, text: str) -> None:
        """A paragraph."""
        self._add(TextBlock("note", _clean(spelt(text))))

    def line(self, text: str = "") -> None:
        """A line as it stands, such as a command to copy."""
        self._add(TextBlock("line", _clean(text)))

    def facts(self, facts: Iterable[tuple[str, str]]) -> None:
        """Labels with their text beside them."""
        self._add(FactsBlock([(_clean(label), _clean(spelt(text))) for label, text in facts]))

    def figure(self, draw: "Callable[[], Figure]") -> None:
        """It is drawn only by a renderer that shows figures."""
        self._add(FigureBlock(draw))

    def table(self, table: Table, columns: Sequence[Column], keys: int = 1) -> None:
        """Columns that do not fit go into further tables, each led by the first `keys` again.

        A column that the table lacks is left out.
        """
        cells = [
            Cells(_header(column), _cells(column, values), _is_text(values))
            for column in columns
            if (values := table.get(column.name)) is not None
        ]
        self._add(TableBlock(cells, keys))

    def raw_table(self, table: Table, keys: int = 0) -> None:
        """Any table, under its CSV column names. Columns of sentences follow it as notes."""
        prose = [name for name, values in table.items() if _is_prose(values)]
        names, mixed = [name for name in table if name not in prose], "quantity" in table
        named = [position + 1 for position, name in enumerate(names) if name in ROW_NAMES]
        keys = max(keys, 1 if row_count(table) > 1 else 0, *named)
        texts = [_cells(key_column(name), table[name]) for name in names[:keys]]
        texts += [_raw_cells(name, table[name], mixed) for name in names[keys:]]
        cells = [
            Cells([_clean(name)], column, _is_text(table[name]))
            for name, column in zip(names, texts, strict=True)
        ]
        if cells:
            self._add(TableBlock(cells, keys))
        for name in prose:
            self.heading(name)
            self.facts((f"row {row + 1}", text) for row, text in enumerate(table[name]) if text)

    def _printed(self) -> list[PageBlock]:
        return [block for role, block in self.blocks if role != "digest"]

    def text(self) -> str:
        return terminal.as_text(self._printed())

    def show(self) -> None:
        terminal.show(self._printed())


def _header(column: Column) -> list[str]:
    lines = column.label.split("\n")
    if column.unit:
        lines.append(f"({column.unit})")
    return list(map(_clean, lines))


def _is_prose(values: NDArray[Any]) -> bool:
    return _is_text(values) and any(len(str(v)) > 30 and " " in str(v) for v in values.tolist())
