"""Cells to numbers, with the decimal mark that the file itself shows to be in use."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass

from fishsim.errors import InputError, shown
from fishsim.files.text import number_hint, parse_number

_MISSING = re.compile(r"#?n[./]?a\.?|n\.d\.|<na>|nan|null|[-–—]{0,3}|\.{1,3}|…|:", re.IGNORECASE)
_FOOTNOTE_MARKS = "*†‡^ "
_CURRENCY_SIGNS = "$€£ "
_NUMERAL = re.compile(r"[-+\u2212]?[.,]?\d[\d.,eE+ '’\u2009-]*[*†‡^]*", re.ASCII)
# A year, perhaps with the next one to make a season, and then a mark or a remark.
_MARKED_YEAR = re.compile(
    r"\(?(\d{4})(?: ?[-–/] ?(\d\d|\d{4}))?\)?"
    r" ?(?:[*†‡^#+⁰¹²³⁴-⁹⁾]+|[(\[][^\])]*[)\]]|[a-z]+[.)]?| \d\))?",
    re.ASCII | re.IGNORECASE,
)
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


def is_missing(cell: str) -> bool:
    return bool(_MISSING.fullmatch(cell))


def is_numeral(cell: str) -> bool:
    """Whether a cell is meant as a number or a year, however it is spelt."""
    return bool(_NUMERAL.fullmatch(without_currency(cell)) or _MARKED_YEAR.fullmatch(cell))


def without_currency(cell: str) -> str:
    bare = cell.strip(_CURRENCY_SIGNS)
    return cell if bare == cell else bare  # an Exact stays one


def unmarked(cell: str) -> str:
    """A number without the mark of a footnote after it."""
    bare = cell.rstrip(_FOOTNOTE_MARKS)
    return bare if bare != cell and is_numeral(bare) else cell


def read_year(cell: str) -> int | None:
    """The year that a cell names, or in which its season starts."""
    if match := _MARKED_YEAR.fullmatch(cell):
        year = int(match[1])
        return year if str(year + 1).endswith(match[2] or "") else None
    # A spreadsheet may give years the thousands separators and decimals of other columns.
    number = parse_number(re.sub(r"^([12])[., '’](?!000)(?=\d{3}\b)|,0+$", r"\1", unmarked(cell)))
    return int(number) if number is not None and 0 <= number <= 1e6 and number % 1 == 0 else None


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
    if is_missing(cell):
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
