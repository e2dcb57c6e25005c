"""Tables as CSV and JSON, at full precision and a piece at a time."""

import csv
import io
import json
import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fishsim.tables import Table, row_count
from fishsim.version import FORMAT_VERSION, __version__

_ROWS_AT_ONCE = 10_000
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def _values(values: NDArray[Any]) -> list[Any]:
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


def _pieces(table: Table) -> Iterator[list[NDArray[Any]]]:
    for start in range(0, row_count(table), _ROWS_AT_ONCE):
        yield [values[start : start + _ROWS_AT_ONCE] for values in table.values()]


def _csv_rows(rows: Any) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue().encode(errors="replace")


def csv_bytes(table: Table) -> Iterator[bytes]:
    yield _csv_rows([map(csv_cell, table)])
    for piece in _pieces(table):
        columns = [
            _values(values) if values.dtype.kind in "fiu" else map(csv_cell, _values(values))
            for values in piece
        ]
        yield _csv_rows(zip(*columns, strict=True))


def json_bytes(provenance: Mapping[str, Any], tables: Mapping[str, Table]) -> Iterator[bytes]:
    """How the result was made, then each table as a list of rows, one to a line."""
    head = {"format_version": FORMAT_VERSION, "fishsim_version": __version__, **provenance}
    entries = "".join(f"  {json.dumps(key)}: {json.dumps(value)},\n" for key, value in head.items())
    yield f'{{\n{entries}  "tables": {{'.encode()
    for position, (name, table) in enumerate(tables.items()):
        yield f"{',' if position else ''}\n    {json.dumps(name)}: [".encode()
        for count, piece in enumerate(_pieces(table)):
            rows = zip(*map(_values, piece), strict=True)
            lines = ",".join(
                f"\n      {json.dumps(dict(zip(table, r, strict=True)))}" for r in rows
            )
            yield f"{',' if count else ''}{lines}".encode()
        yield b"\n    ]"
    yield b"\n  }\n}\n"
