"""Cells to numbers, with the decimal mark that the file itself shows to be in use."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass

from fishsim.errors import InputError, shown
from fishsim.files.text import number_hint, parse_number

_MISSING = frozenset(("", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "-", "–", "—", "."))
# A # starts a comment, unless it starts a spreadsheet's error value, such as #N/A or #DIV/0!.
COMMENT = re.compile(r"#(?!N/A|[A-Z/0]{3,9}[!?]).*")
_OTHER_MARK = {".": ",", ",": "."}
_AMBIGUOUS = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_DECIMAL = re.compile(r"[-+]?\d*([.,])\d+(?:[eE][-+]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([., '’\u2009])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?")


class Exact(str):
    """A cell that a workbook stores as a number, so that its spelling is not in doubt."""


@dataclass(frozen=True)
class Notation:
    """The marks that some cell uses beyond doubt before decimals, and between thousands."""

    decimal: frozenset[str]
    grouping: frozenset[str]


def notation_of(cells: Iterable[str], usual_point: bool = True) -> Notation:
    """What the cells prove. With `usual_point`, 1.234 has decimals unless a cell says otherwise."""
    decimal, grouping = set(), set()
    for cell in cells:
        cell = cell.replace("\u2212", "-") if not isinstance(cell, Exact) else ""
        if _AMBIGUOUS.fullmatch(cell):
            continue
        if match := _DECIMAL.fullmatch(cell):
            decimal.add(match[1])
        elif match := _GROUPED.fullmatch(cell):
            grouping.add(match[1])
            decimal.add(match[2] or _OTHER_MARK.get(match[1], ""))
    if usual_point and "," not in decimal:
        decimal.add(".")
    return Notation(frozenset(decimal - {""}), frozenset(grouping))


def read_number(cell: str, notation: Notation) -> float:
    """The number in a cell, or NaN if it is missing. The caller says where an error lies."""
    if isinstance(cell, Exact):
        return float(cell)
    if cell.lower() in _MISSING:
        return math.nan
    text = cell.replace("\u2212", "-")
    if match := _AMBIGUOUS.fullmatch(text):
        mark = match[1]
        if notation.decimal == {_OTHER_MARK[mark]} and mark in notation.grouping:
            text = text.replace(mark, "")
        elif notation.decimal == {mark}:
            text = text.replace(",", ".")
        else:
            whole, fraction = text.replace(mark, ""), text + "0"
            raise InputError(
                f"{cell} is ambiguous: write {whole} if the '{mark}' separates thousands, "
                f"or {fraction} if it is the decimal mark."
            )
    elif _DECIMAL.fullmatch(text):
        text = text.replace(",", ".")
    elif match := _GROUPED.fullmatch(text):
        text = text.replace(match[1], "").replace(",", ".")
    number = parse_number(text)
    if number is None or not math.isfinite(number):
        raise InputError(f"expected a number, found {shown(cell)}. {_hint(cell)}".strip())
    return float(number)


def _hint(cell: str) -> str:
    if cell.startswith("="):
        return "The formula has no saved result: open the file in a spreadsheet and save it."
    return number_hint(cell[:60])
