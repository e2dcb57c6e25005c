"""Keys that name a CSV file: a table of draws, or a stock's history."""

import re
from math import isnan
from pathlib import Path
from typing import Any

from fishsim import limits
from fishsim.errors import InputError, shown
from fishsim.files.yaml_text import KeyPath
from fishsim.inputs.faults import keys_of
from fishsim.inputs.history import History
from fishsim.scenario.document import Document, join_key

# 3, age_3, Age 3+, or X3 as R writes it.
_AGE_COLUMN = re.compile(r"(?:age)?[_+x]*([0-9]{1,9})[_+x]*")


def _read_draws(path: Path) -> list[dict[int, float]]:
    """Each row by the ages in the header, so that the config can check them against its own."""
    from fishsim.files.sheets import read_sheet

    sheet = read_sheet(
        path, lambda names: any(map(_AGE_COLUMN.fullmatch, names)), most_rows=limits.AT_AGE_ROWS
    )
    named = [
        (int(match[1]), match[0]) for match in map(_AGE_COLUMN.fullmatch, sheet.names) if match
    ]
    ages = [age for age, _ in named]
    if not ages or sorted(ages) != list(range(min(ages), min(ages) + len(ages))):
        raise InputError(f"{path}: expected a header with every age, as in 1,2,3.")
    columns = []
    for _, name in named:
        values = sheet.numbers(name)
        if not (is_sound := values >= 0).all():
            row = int(is_sound.argmin())
            found = shown(sheet.texts(name)[row])
            raise InputError(f"{sheet.place(row, name)}: found {found}; expected at least 0.")
        columns.append(values.tolist())
    return [dict(zip(ages, row, strict=True)) for row in zip(*columns, strict=True)]


def _read_history(path: Path) -> dict[str, list[float | None]]:
    """A column of remarks is passed over. One of numbers stays, since its name may be misspelt."""
    from fishsim.files.numerals import is_numeral
    from fishsim.files.sheets import read_sheet

    sheet = read_sheet(
        path, lambda names: {"year", "age"} <= set(names), most_rows=limits.AT_AGE_ROWS
    )
    return {
        name: [None if isnan(number) else number for number in sheet.numbers(name).tolist()]
        for name in sheet.names
        if name in keys_of(History) or any(map(is_numeral, sheet.texts(name)))
    }


_READERS = {"draws": _read_draws, "history": _read_history}


class LinkedTables:
    """Reads each file once, however many keys name it."""

    def __init__(self) -> None:
        self._read: dict[tuple[str, Path], Any] = {}

    @property
    def files(self) -> list[Path]:
        return [path for _, path in self._read]

    def read_into(self, document: Document, folder: Path) -> Document:
        return Document(self.filled("", document.data, folder), document.sources)

    def filled(self, key: object, value: Any, folder: Path) -> Any:
        """The value of `key`, with each table that it names in place of the name."""
        kind = str(key).rpartition(".")[2]
        if isinstance(value, str) and kind in _READERS:
            path = folder / Path(value.replace("\\", "/")).expanduser()
            if (kind, path) not in self._read:
                self._read[kind, path] = _READERS[kind](path)
            return self._read[kind, path]
        if type(value) is not dict or key == "recruitment":  # a hypothesis may bear any name
            return value
        return {name: self.filled(name, item, folder) for name, item in value.items()}

    def require_few_cells(self, document: Document) -> None:
        """A table is checked and stored anew for each key that names it, so each use counts."""
        if not self._read:
            return
        sizes = {id(table): _cell_count(table) for table in self._read.values()}
        total = 0
        pending: list[tuple[KeyPath, Any]] = [((), document.data)]
        for path, node in pending:
            if id(node) in sizes:
                total += sizes[id(node)]
            elif isinstance(node, dict):
                inner = (item for item in node.items() if isinstance(item[1], dict | list))
                pending += [((*path, key), value) for key, value in inner]
            if total > limits.LINKED_CELLS:
                raise InputError(
                    f"{document.where(path)}: {join_key(path)}: the tables of draws and histories "
                    f"hold more than the limit of {limits.LINKED_CELLS:,} cells in all."
                )


def _cell_count(table: list[Any] | dict[str, Any]) -> int:
    return sum(map(len, table.values() if isinstance(table, dict) else table))
