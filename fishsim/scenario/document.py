"""Plain values that remember where each came from, and overrides of them."""

import re
from pathlib import Path
from typing import Any, NamedTuple

from fishsim import limits
from fishsim.errors import InputError, shown
from fishsim.files.text import read_text
from fishsim.files.yaml_text import KeyPath, as_key, parse_yaml
from fishsim.inputs.at_age import MOST, Uncertain, is_by_year, is_ogive
from fishsim.model.frozen import frozen
from fishsim.version import FORMAT_VERSION

_KEY_PART = re.compile(r"([^\[\]]+)((?:\[\d{1,9}\])*)")


class Position(int):
    """A place in a list, counted from 0, as opposed to a year or an age used as a key."""


def split_key(key: str, source: str = "--set") -> KeyPath:
    """fleet.standard.1980 or species.weight_kg[3], as a path. `source` is for messages."""
    path: list[str | int] = []
    for part in key.split("."):
        match = _KEY_PART.fullmatch(part.strip())
        if match is None or len(path) > limits.NESTING:
            raise InputError(f"{source}: {shown(key)} is not a key. Write it like fleet.standard.")
        path += [as_key(match[1]), *map(Position, re.findall(r"\d+", match[2]))]
    return tuple(path)


def join_key(path: KeyPath) -> str:
    return "".join(f"[{p}]" if isinstance(p, Position) else f".{p}" for p in path).lstrip(".")


class _Source(NamedTuple):
    """The file or the option that gave everything below a path."""

    prefix: KeyPath
    name: str
    lines: dict[KeyPath, int]  # of a file's keys


@frozen
class Document:
    data: dict[Any, Any]
    sources: tuple[_Source, ...]  # later ones win

    @classmethod
    def of(cls, data: dict[Any, Any], name: str) -> "Document":
        """Values from no file. `name` stands for them in messages."""
        return cls(data, (_Source((), name, {}),))

    @property
    def name(self) -> str:
        return self.sources[0].name

    def where(self, path: KeyPath) -> str:
        """The file and line, or the option, that gave the value at `path`."""
        for prefix, name, lines in reversed(self.sources):
            if not lines and prefix[: len(path)] == path and len(path) and self._made(path, prefix):
                return name
            if path[: len(prefix)] == prefix:
                inner = path[len(prefix) :]
                known = (inner[:n] for n in range(len(inner), 0, -1) if inner[:n] in lines)
                nearest = next(known, None)
                return f"{name}, line {lines[nearest]}" if nearest else name
        return self.name

    def _made(self, path: KeyPath, override: KeyPath) -> bool:
        """Whether `path` exists only because an override reached through it."""
        return not any(
            path[: len(prefix)] == prefix and (path == prefix or path[len(prefix) :] in lines)
            for prefix, _, lines in self.sources
            if prefix != override
        )

    def with_value(self, path: KeyPath, value: Any, source: str) -> "Document":
        years = self.data.get("years")
        first_year = years.get("first") if isinstance(years, dict) else None
        try:
            data = _replaced(self.data, path, value, first_year, None)
        except LookupError as error:
            raise InputError(f"{source}: {join_key(path)}: {error.args[0]}") from None
        return Document(data, (*self.sources, _Source(path, source, {})))

    def with_file(self, path: KeyPath, inner: "Document") -> "Document":
        nested = tuple(source._replace(prefix=(*path, *source.prefix)) for source in inner.sources)
        return Document(_replaced(self.data, path, inner.data, None, None), self.sources + nested)

    def at(self, path: KeyPath) -> Any:
        node: Any = self.data
        for key in path:
            node = node.get(key) if isinstance(node, dict) else None
        return node

    def why_unreached(self, path: KeyPath, first: int, last: int) -> str:
        """If the path ends in a year whose value holds in none of the run's years, the reason."""
        year = path[-1]
        if not isinstance(year, int) or year <= 1000:  # an age, a month or a mesh
            return ""
        if year > last:
            return f"the run ends in {last}"
        later = [at for at in self.at(path[:-1]) or () if type(at) is int and year < at <= first]
        return f"the run starts in {first}, with the value of {max(later)}" if later else ""


def _replaced(node: Any, path: KeyPath, value: Any, first_year: Any, name: Any) -> Any:
    """A copy of `node`, whose key is `name`, with the value at `path`. Other parts are shared."""
    if not path:
        return value
    key, rest = path[0], path[1:]
    if name in MOST and is_by_year(node) and _names_an_age(key, node):
        return {year: _replaced(own, path, value, first_year, name) for year, own in node.items()}
    if isinstance(key, Position):
        if not isinstance(node, list) or key >= len(node):
            found = f"a list of {len(node)}" if isinstance(node, list) else shown(node)
            raise LookupError(f"no item [{key}] in {found}. Items count from [0].")
        return [*node[:key], _replaced(node[key], rest, value, first_year, key), *node[key + 1 :]]
    node = _as_mapping(node, name, key, first_year)
    return node | {key: _replaced(node.get(key), rest, value, first_year, key)}


def _names_an_age(key: str | int, years: dict[Any, Any]) -> bool:
    """Where years count from 1, a small number is a year."""
    are_dates = all(isinstance(year, int) and year >= limits.AGES for year in years)
    return isinstance(key, Position) or (are_dates and isinstance(key, int) and key < limits.AGES)


def _as_mapping(node: Any, name: Any, key: str | int, first_year: Any) -> dict[Any, Any]:
    """The node in a form that means the same and can take this key."""
    at_age = name in (*MOST, "mean") and name != "first_fishing_age"
    is_year = isinstance(key, int) and key >= limits.AGES
    worded = isinstance(node, dict) and any(isinstance(part, str) for part in node)
    if node is None:
        return {}
    if name in MOST and key in Uncertain.model_fields and (not worded or is_ogive(node)):
        return {"mean": node}
    if is_year and at_age and is_ogive(node):
        return {first_year: node}
    if is_year and (not isinstance(node, dict) or (at_age and not worded and not is_by_year(node))):
        # A number under a year that could be an age would be read by age.
        is_ambiguous = at_age and type(node) in (int, float) and first_year in range(limits.AGES)
        return {first_year: {0: node} if is_ambiguous else node}
    if isinstance(node, list):
        raise LookupError("this reaches into a list. Name an item by position, like [0].")
    if isinstance(node, dict):
        return node
    return {0: node} if isinstance(key, int) else {}


def read_document(path: Path, name: str | None = None) -> Document:
    name = name or str(path)
    data, lines = parse_yaml(read_text(path), name)
    if not isinstance(data, dict):
        found = "nothing" if data is None else shown(data)
        raise InputError(f"{name}: found {found}; expected lines of the form key: value.")
    version = data.get("format_version")
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise InputError(
            f"{name}: format_version {version} is newer than the {FORMAT_VERSION} that this "
            "release reads. Upgrade fishsim."
        )
    return Document(data, (_Source((), name, lines),))
