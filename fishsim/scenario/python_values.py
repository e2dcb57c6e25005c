"""Python's, NumPy's and pandas' values as the plain data that a file would have held."""

import re
from collections.abc import Mapping
from pathlib import PurePath
from typing import Any

from fishsim import limits
from fishsim.errors import InputError, shown
from fishsim.inputs.fields import Indexed

_PLAIN = (float, int, str, bool, type(None))


def plain_data(value: Any, depth: int = 0) -> Any:
    """Lists, dicts and Python numbers. A Series or a DataFrame is read by its index."""
    if type(value) in _PLAIN:
        return value
    if depth > limits.NESTING:
        raise InputError(f"a value is nested more than {limits.NESTING} deep.")
    if isinstance(value, Mapping):
        entries = {_key(key): plain_data(item, depth + 1) for key, item in value.items()}
        return Indexed(entries) if isinstance(value, Indexed) else entries
    if isinstance(value, range) and value[limits.YAML_VALUES :]:  # small until it is listed
        raise InputError(f"{value}: more than the limit of {limits.YAML_VALUES:,} values.")
    if isinstance(value, list | tuple | range):
        return [plain_data(item, depth + 1) for item in value]
    if isinstance(value, PurePath):
        return str(value)
    if hasattr(value, "iloc"):
        rows = [row for _, row in value.iterrows()] if hasattr(value, "columns") else value.tolist()
        return _by_index(value.index, plain_data(rows, depth))
    return plain_data(value.tolist(), depth) if hasattr(value, "tolist") else value


def _key(key: Any) -> Any:
    key = key.item() if hasattr(key, "item") else getattr(key, "year", key)
    if isinstance(key, float) and key.is_integer():
        return int(key)
    return int(key) if isinstance(key, str) and re.fullmatch(r"0|[1-9][0-9]{0,8}", key) else key


def _by_index(index: Any, values: list[Any]) -> Any:
    """pandas' default index only counts positions, so it gives a list."""
    keys = [_key(key) for key in index]
    if type(index).__name__ == "RangeIndex" and keys == list(range(len(keys))):
        return values
    if not all(isinstance(key, int) for key in keys):
        return Indexed(zip(keys, values, strict=True))
    if len(set(keys)) < len(keys):
        repeated = next(key for key in keys if keys.count(key) > 1)
        raise InputError(f"the index of a Series or DataFrame holds {shown(repeated)} twice.")
    return Indexed(sorted(zip(keys, values, strict=True), key=lambda entry: entry[0]))
