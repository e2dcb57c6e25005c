"""A table with one column of values for all its series, as RAM Legacy and Stock SMART give."""

import math
import re
from dataclasses import replace

from fishsim import limits
from fishsim.errors import InputError
from fishsim.files.layout import SheetColumn
from fishsim.files.numerals import Exact
from fishsim.files.sheets import Sheet, normalised
from fishsim.fitting.selection import several_stocks

_PARTS = ("metric|tsid|variable|parameter|series|indicator", "(ts)?value|estimate", "(ts)?year")
_CAPTIONS = re.compile("units?|description")


def long_columns(names: list[str]) -> list[str]:
    """Those of the series' names, of the values and of the years; or none, if one is lacking."""
    found = [[name for name in names if re.fullmatch(part, name)] for part in _PARTS]
    return [names[0] for names in found] if all(found) else []


def widened(sheet: Sheet) -> Sheet:
    """With a row for each year, and a column for each series."""
    series, value, year = long_columns(sheet.names)
    keys = list(zip(sheet.texts(series), sheet.texts(year), strict=True))
    row_of = {key: row for row, key in enumerate(keys)}
    for row, key in enumerate(keys):
        if row_of[key] != row:
            stocks = several_stocks(sheet, keys) or "pick one with --where."
            raise InputError(
                f"{sheet.place(row, year)}: {key[0]} of {key[1]} is given again further down. "
                f"The table holds several stocks or assessments: {stocks}"
            )
    names = {name: row for row, (name, _) in enumerate(keys)}
    years = {when: row for row, (_, when) in enumerate(keys)}
    if len(names) > limits.COLUMNS or len(years) > limits.PAIRS:
        raise InputError(f"{sheet.path}: too many series or years. Pick some with --where.")
    cells = ["" if math.isnan(x) else Exact(x) for x in sheet.numbers(value).tolist()]
    captions = [column.cells for column in sheet.columns if _CAPTIONS.fullmatch(column.name)]
    columns = [SheetColumn("year", list(years), [])]
    for name, row in names.items():
        values = [cells[row_of[name, y]] if (name, y) in row_of else "" for y in years]
        columns.append(SheetColumn(normalised(name), values, [name, *(c[row] for c in captions)]))
    return replace(sheet, columns=columns, lines=[sheet.lines[row] for row in years.values()])
