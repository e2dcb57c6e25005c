"""Keys that name a CSV file: a table of draws, or a stock's history."""

from collections.abc import Callable
from math import isnan
from pathlib import Path
from typing import Any

from fishsim.errors import InputError


def _columns(path: Path, is_header: Callable[[Any], bool]) -> dict[str, list[float | None]]:
    from fishsim.files.sheets import read_sheet

    sheet = read_sheet(path, is_header)
    return {
        name: [None if isnan(number) else number for number in sheet.numbers(name).tolist()]
        for name in sheet.names
    }


def _draws(path: Path) -> list[Any]:
    """Each row by the ages in the header, so that the config can check them against its own."""

    def age(name: str) -> str:
        return name.lower().removeprefix("age").strip(" _+x")

    columns = _columns(path, lambda names: any(age(name).isdigit() for name in names))
    by_age = {int(age(name)): column for name, column in columns.items() if age(name).isdigit()}
    if max(by_age) - min(by_age) >= len(by_age):
        raise InputError(f"{path}: expected a header with every age, as in 1,2,3.")
    return [dict(zip(by_age, row, strict=True)) for row in zip(*by_age.values(), strict=True)]


def _history(path: Path) -> dict[str, Any]:
    return _columns(path, lambda names: {"year", "age"} <= set(names))


_READERS: dict[str, Callable[[Path], Any]] = {"draws": _draws, "history": _history}


def with_tables(value: Any, key: object, folder: Path, files: list[Path]) -> Any:
    """The value of `key`, with each table that it names read in and added to `files`."""
    if isinstance(value, str) and (reader := _READERS.get(str(key).rpartition(".")[2])):
        files.append(folder / Path(value.replace("\\", "/")).expanduser())
        return reader(files[-1])
    if type(value) is not dict or key == "recruitment":
        return value
    return {name: with_tables(item, name, folder, files) for name, item in value.items()}
