"""A page's blocks as text: wrapped to a width, with tables split and numbers never cut."""

import os
import shutil
import sys
import textwrap
from collections.abc import Iterable, Iterator

from fishsim.reports.page_blocks import (
    COLUMN_GAP,
    Cells,
    FactsBlock,
    PageBlock,
    TableBlock,
    TextBlock,
)

_PIPED_WIDTH = 80
_WIDEST_PROSE = 100
_HEADING = "bold cyan"

_Line = tuple[str, str]  # text, and its style


def as_text(blocks: Iterable[PageBlock], width: int = _PIPED_WIDTH) -> str:
    return "".join(f"{text}\n" for text, _ in _lines(blocks, width))


def show(blocks: Iterable[PageBlock]) -> None:
    """Print the blocks, styled only on a terminal that wants it."""
    width = max(40, shutil.get_terminal_size().columns) if sys.stdout.isatty() else _PIPED_WIDTH
    if not sys.stdout.isatty() or os.environ.get("NO_COLOR"):
        sys.stdout.write(as_text(blocks, width))
        return
    from rich.console import Console

    with Console() as console:
        for text, style in _lines(blocks, width):
            console.out(text, style=style or None, highlight=False)


def _lines(blocks: Iterable[PageBlock], width: int) -> list[_Line]:
    lines: list[_Line] = []
    for block in blocks:
        for paragraph in _paragraphs(block, width):
            if block.kind != "line" and lines and lines[-1][0] and lines[-1][1] != _HEADING:
                lines.append(("", ""))
            lines += [(text.rstrip(), style) for text, style in paragraph]
    return lines


def _paragraphs(block: PageBlock, width: int) -> Iterator[list[_Line]]:
    """A terminal shows no figures."""
    match block:
        case TextBlock("title", text):
            yield [*_wrapped(text, width, "bold"), ("=" * min(len(text), width), "bold")]
        case TextBlock("heading", text):
            yield _wrapped(text, width, _HEADING)
        case TextBlock("note", text):
            yield _wrapped(text, width)
        case TextBlock("line", text):
            yield [(text, "")]
        case FactsBlock(pairs):
            indent = max((len(label) for label, _ in pairs), default=0) + COLUMN_GAP
            yield [
                line
                for label, text in pairs
                for line in _wrapped(text, width, label=label.ljust(indent))
            ]
        case TableBlock():
            yield from map(_table, block.parts(width))


def _wrapped(text: str, width: int, style: str = "", label: str = "") -> list[_Line]:
    lines = textwrap.wrap(
        text,
        min(width, _WIDEST_PROSE),
        initial_indent=label,
        subsequent_indent=" " * len(label),
        break_long_words=False,
        break_on_hyphens=False,
    )
    return [(line, style) for line in lines]


def _table(columns: list[Cells]) -> list[_Line]:
    depth = max(len(column.header) for column in columns)
    padded = []
    for column in columns:
        width, pad = column.width, str.ljust if column.is_text else str.rjust
        header = [""] * (depth - len(column.header)) + column.header
        padded.append([pad(text, width) for text in [*header, "-" * width, *column.texts]])
    styles = dict.fromkeys(range(depth), "bold") | {depth: "dim"}
    rows = enumerate(zip(*padded, strict=True))
    return [((" " * COLUMN_GAP).join(row), styles.get(place, "")) for place, row in rows]
