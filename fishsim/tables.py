"""The one shape in which results travel: named columns of equal length."""

from collections.abc import Iterable, Mapping, Sequence
from types import NoneType
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fishsim import limits
from fishsim.errors import InputError, require_one_of

# A missing number is NaN here, an empty cell in CSV and null in JSON.
Table = dict[str, NDArray[Any]]

# Columns that say what a row is, as opposed to measuring something.
ROW_NAMES = (
    "replicate",
    "year",
    "month",
    "age",
    "category",
    "zone",
    "quantity",
    "variable",
    "fleet",
    "stock",
    "acting_fleet",
    "affected_fleet",
    "years_after",
    "weight_g",
)


def row_count(table: Table) -> int:
    return len(next(iter(table.values()), ()))


def require_table(name: str, names: Sequence[str]) -> None:
    require_one_of("--table", name, names)


def require_few_rows(name: str, rows: int, advice: str) -> None:
    if rows > limits.TABLE_ROWS:
        raise InputError(
            f"the {name} table would have {rows:,} rows; the limit is {limits.TABLE_ROWS:,}. "
            f"{advice}"
        )


def column(values: Sequence[Any]) -> NDArray[Any]:
    """An array of the values, which stay as they are when they mix numbers and text."""
    if any(issubclass(kind, (str, NoneType)) for kind in set(map(type, values))):
        return np.array(values, dtype=object)
    return np.array(values)


def from_rows(rows: Sequence[Mapping[str, Any]]) -> Table:
    return {name: column([row[name] for row in rows]) for name in (rows[0] if rows else ())}


def select(table: Table, rows: Any) -> Table:
    """The rows that a mask, a slice or a list of positions picks."""
    return {name: values[rows] for name, values in table.items()}


def concatenate(tables: Iterable[Table]) -> Table:
    """One table below another. A column that some lack is missing in their rows."""
    parts = list(tables)
    if len(parts) == 1:
        return parts[0]
    names = dict.fromkeys(name for part in parts for name in part)
    return {
        name: np.concatenate(
            [part[name] if name in part else np.full(row_count(part), np.nan) for part in parts]
        )
        for name in names
    }


def shaped_like(template: Table, table: Table) -> Table:
    """The table as it would stand within `template`, a concatenation of it and others."""
    shaped = {}
    for name, like in template.items():
        values = table[name] if name in table else np.full(row_count(table), np.nan)
        shaped[name] = values.astype(like.dtype, copy=False) if like.dtype.kind in "fO" else values
    return shaped


def labelled(labels: Mapping[str, Any], table: Table) -> Table:
    """The table behind leading columns that hold one value each.

    A column of the table that bears a label's name is renamed, so that both survive.
    """
    rows = row_count(table)
    leading = {name: np.repeat(column([value]), rows) for name, value in labels.items()}
    return leading | {
        f"applied_{name}" if name in labels else name: values for name, values in table.items()
    }
