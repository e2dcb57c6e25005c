"""One stock picked from a table of several, and the signs that a table holds several."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches
from itertools import compress
from typing import Any

from fishsim.errors import InputError, choices, shown
from fishsim.files.numerals import is_numeral, read_year
from fishsim.files.sheets import Sheet, normalised
from fishsim.files.text import parse_number

Where = Mapping[str, Any] | None
"""For each column, the value to keep or a list of them. 'FIRST:LAST' is a range."""

_MOST_LISTED = 8
_STOCK_NAMES = re.compile(
    r"(fish|nmfs|common|scientific)?_?(stock|species|river|population|name)"
    r"_?(name|id|code|long|key|keylabel)?"
)


def parse_where(texts: Iterable[str] | None) -> Where:
    """Each COLUMN=VALUE of the command line."""
    where: dict[str, list[str]] = {}
    for text in texts or ():
        name, equals, value = text.partition("=")
        if not (equals and name.strip()):
            raise InputError(f"--where: found {shown(text)}; expected COLUMN=VALUE.")
        where.setdefault(name.strip(), []).append(value.strip())
    return where


def wanted_values(where: Where) -> dict[str, list[str]]:
    if not isinstance(where, Mapping | None):
        raise InputError(f"--where: found {shown(where)}; expected values by column name.")
    wanted = {}
    for name, values in (where or {}).items():
        is_list = isinstance(values, Iterable) and not isinstance(values, str)
        wanted[normalised(str(name))] = list(map(str, values)) if is_list else [str(values)]
    return wanted


def described(sheet: Sheet, where: Where) -> str:
    """The name of a table, with the part of it that was picked."""
    parts = [f"{name} {_listed(values)}" for name, values in wanted_values(where).items()]
    return f"{sheet.path.name} ({'; '.join(parts)})" if parts else sheet.path.name


def selected(sheet: Sheet, where: Where) -> Sheet:
    """The rows that match. Where stocks stand side by side, a row above them picks columns."""
    for name, values in wanted_values(where).items():
        labels = dict.fromkeys(label for column in sheet.columns for label in column.labels)
        if name in sheet.names:
            keep = _matches(sheet, name, sheet.texts(name), values)
            columns = [replace(c, cells=list(compress(c.cells, keep))) for c in sheet.columns]
            sheet = replace(sheet, columns=columns, lines=list(compress(sheet.lines, keep)))
        elif name in labels:
            cells = [column.labels.get(name, "") for column in sheet.columns]
            keep = _matches(sheet, name, cells, values)
            kept = (wanted or not cell for wanted, cell in zip(keep, cells, strict=True))
            sheet = replace(sheet, columns=list(compress(sheet.columns, kept)))
        else:
            known = choices(name, [*sheet.names, *labels])
            raise InputError(f"--where: {sheet.path} has no column {shown(name)}. {known}")
    return sheet


def _matches(sheet: Sheet, name: str, cells: list[str], values: list[str]) -> list[bool]:
    distinct = list(dict.fromkeys(cells))
    found = {value: {cell for cell in distinct if _is_match(cell, value)} for value in values}
    kept = set().union(*found.values())
    for value in values or [""]:
        # A list of years may well span gaps, but a name that matches nothing is misspelt.
        if not kept or not (found[value] or is_numeral(value)):
            nearest = get_close_matches(value[:100], distinct, _MOST_LISTED)
            raise InputError(
                f"--where: {sheet.path} has no {name} {shown(value)}. It has: "
                f"{_listed([*nearest, *distinct])}."
            )
    return [cell in kept for cell in cells]


def _is_match(cell: str, value: str) -> bool:
    if normalised(cell) == normalised(value):
        return True
    number = parse_number(cell)
    number = read_year(cell) if number is None else number
    first, colon, last = value.partition(":")
    if number is None or not colon:
        return number is not None and number == parse_number(value)
    low = parse_number(first) if first else -math.inf
    high = parse_number(last) if last else math.inf
    return low is not None and high is not None and low <= number <= high


def _listed(values: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(filter(None, values)))
    text, more = ", ".join(distinct[:_MOST_LISTED]), len(distinct) - _MOST_LISTED
    return f"{text} and {more:,} more" if more > 0 else text


def _advice(name: str, values: Sequence[str]) -> str:
    choice = f"{name}={next(filter(None, values))}"
    quoted = choice if re.fullmatch(r"[\w.=-]+", choice) else f'"{choice}"'
    return f"{name} has {_listed(values)}. Pick one, as in --where {quoted}."


def several_stocks(sheet: Sheet, times: Sequence[object] = ()) -> str:
    """What tells the table's stocks apart and how to pick one, or nothing if it holds one.

    The sign is a column that names stocks, or one that tells apart the rows of one time.
    """
    has_repeats = len(set(times)) < len(times)
    signs = {}
    for column in sheet.columns:
        groups = set(column.cells) - {""}
        if not column.name or not 1 < len(groups) <= len(column.cells) / 2:
            continue
        is_named = bool(_STOCK_NAMES.fullmatch(column.name))
        is_words = not any(map(is_numeral, groups))
        separates = has_repeats and len(set(zip(times, column.cells, strict=True))) == len(times)
        if separates or (is_named and (is_words or has_repeats)):
            signs[_advice(column.name, column.cells)] = (not is_named, not is_words, len(groups))
    return min(signs, key=signs.__getitem__, default="")


def require_one_column(sheet: Sheet, name: str) -> None:
    """Stocks that stand side by side repeat the names of their columns."""
    namesakes = [column for column in sheet.columns if column.name == name]
    for label in namesakes[0].labels:
        values = [column.labels.get(label, "") for column in namesakes]
        if len(set(values)) > 1:
            raise InputError(
                f"{sheet.path}: {len(values)} columns are named {name}: {_advice(label, values)}"
            )
