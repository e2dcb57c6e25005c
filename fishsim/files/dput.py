"""Data written as R source text, as `dput` and ADMB2R write it. It is parsed, never evaluated."""

import math
import re
from pathlib import Path
from typing import NoReturn

import numpy as np

from fishsim import limits
from fishsim.errors import InputError, shown

_TOKEN = re.compile(
    r"""(?:\s+|\#.*)*(?:
        (?P<no_number>[-+]?(?:1\.\#[\w+-]*|nan(?:\(\w*\))?|inf\b)|NA(?:_real_)?\b)
      | (?P<number>[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)L?
      | (?P<name>[a-z.][\w.]*)\s*(?P<role>[(=]?)
      | "(?P<string>[^"\n]*)"
      | (?P<mark>.|\Z))""",
    re.VERBOSE | re.IGNORECASE | re.ASCII,
)
_CONSTANTS = {"NULL": None, "TRUE": 1.0, "FALSE": 0.0}
_CALLS = ("structure", "list", "c")

_Arguments = list[tuple[str | None, object]]


def read_dput(text: str, path: Path) -> object:
    """A list becomes a dict of its named items, and numbers a float or an array."""
    if sum(map(text.count, ",(\n")) > limits.DPUT_VALUES:
        raise InputError(f"{path}: more than the limit of {limits.DPUT_VALUES:,} items.")
    parser = _DputParser(text, path)
    value = parser.value(depth=0)
    if parser.token["mark"] != "":
        parser.refuse("the end of the file")
    return value


class _DputParser:
    def __init__(self, text: str, path: Path) -> None:
        self._text, self._path = text, path
        self._tokens = _TOKEN.finditer(text)
        self.token = next(self._tokens)

    def _take(self) -> re.Match[str]:
        taken, self.token = self.token, next(self._tokens, self.token)
        return taken

    def refuse(self, expected: str) -> NoReturn:
        if self.token["mark"] == "":
            raise InputError(f"{self._path}: cut short: the file ends where {expected} should be.")
        line = self._text.count("\n", 0, self.token.end()) + 1
        found = self.token[0].rpartition("\n")[2].strip()
        raise InputError(f"{self._path}, line {line}: expected {expected}, found {shown(found)}.")

    def value(self, depth: int) -> object:
        token = self.token
        if token["number"]:
            number = float(self._take()["number"])
            return number if math.isfinite(number) else math.nan
        if token["no_number"]:
            self._take()
            return math.nan
        if token["string"] is not None:
            return self._take()["string"]
        if token["name"] in _CONSTANTS and not token["role"]:
            return _CONSTANTS[self._take()["name"]]
        if token["role"] != "(" or token["name"] not in _CALLS:
            self.refuse("a number, a string, or a call of structure, list or c")
        if depth == limits.NESTING:
            self.refuse(f"no more than {limits.NESTING} levels of nesting")
        return self._call(self._take()["name"], self._arguments(depth + 1))

    def _arguments(self, depth: int) -> _Arguments:
        arguments: _Arguments = []
        while self.token["mark"] != ")":
            name = self._take()["name"] if self.token["role"] == "=" else None
            arguments.append((name, self.value(depth)))
            if self.token["mark"] == ",":
                self._take()
            elif self.token["mark"] != ")":
                self.refuse("a comma or a closing bracket")
        self._take()
        return arguments

    def _call(self, function: str, arguments: _Arguments) -> object:
        values = [value for _, value in arguments]
        if function == "c":
            return np.array(values) if all(type(value) is float for value in values) else values
        named = {name: value for name, value in arguments if name}
        if function == "list":
            return named
        data, shape = next(iter(values), None), named.get(".Dim", named.get("dim"))
        if not isinstance(data, np.ndarray) or not isinstance(shape, np.ndarray):
            return data
        is_shape = len(shape) < 10 and all(0 < n <= data.size and n % 1 == 0 for n in shape)
        if not is_shape or shape.prod() != data.size:
            line = self._text.count("\n", 0, self.token.start()) + 1
            raise InputError(
                f"{self._path}, line {line}: the matrix that ends here has {data.size} values, "
                "which do not fill its rows and columns."
            )
        return data.reshape(shape.astype(int), order="F")
