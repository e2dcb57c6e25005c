"""Tables as CSV and JSON, at full precision and a piece at a time."""

import csv
import io
import json
import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fishsim.tables import Table, row_count, select

_ROWS_AT_ONCE = 500
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def python_values(values: NDArray[Any]) -> list[Any]:
    """Python values, with None for a missing number."""
    if values.dtype.kind == "f":
        values = values + 0.0  # no negative zero
        if np.isfinite(values).all():
            return list(values.tolist())
    return [None if isinstance(v, float) and not math.isfinite(v) else v for v in values.tolist()]


def csv_cell(value: Any) -> Any:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    if isinstance(value, bool):
        return "true" if value else "false"
    return f"'{value}" if isinstance(value, str) and value.startswith(_FORMULA_STARTS) else value


def short_pieces(pieces: Iterable[Table]) -> Iterator[Table]:
    """The pieces of a table, cut so that few rows are Python objects at once."""
    for piece in pieces:
        for start in range(0, max(1, row_count(piece)), _ROWS_AT_ONCE):
            yield select(piece, slice(start, start + _ROWS_AT_ONCE))


def _csv_rows(rows: Any) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue().encode(errors="replace")


def csv_bytes(pieces: Iterable[Table]) -> Iterator[bytes]:
    """The pieces are the successive rows of one table, all with the same columns."""
    for count, piece in enumerate(short_pieces(pieces)):
        if not count:
            yield _csv_rows([map(csv_cell, piece)])
        columns = [
            python_values(v) if v.dtype.kind in "fiu" else map(csv_cell, python_values(v))
            for v in piece.values()
        ]
        yield _csv_rows(zip(*columns, strict=True))


def json_bytes(head: Mapping[str, Any], tables: Mapping[str, Iterable[Table]]) -> Iterator[bytes]:
    """How the result was made, then each table as a list of rows, one to a line."""
    entries = "".join(f"  {json.dumps(key)}: {json.dumps(value)},\n" for key, value in head.items())
    yield f'{{\n{entries}  "tables": {{'.encode()
    for position, (name, pieces) in enumerate(tables.items()):
        yield f"{',' if position else ''}\n    {json.dumps(name)}: [".encode()
        for count, piece in enumerate(filter(row_count, short_pieces(pieces))):
            rows = zip(*map(python_values, piece.values()), strict=True)
            lines = ",".join(
                f"\n      {json.dumps(dict(zip(piece, row, strict=True)))}" for row in rows
            )
            yield f"{',' if count else ''}{lines}".encode()
        yield b"\n    ]"
    yield b"\n  }\n}\n"
