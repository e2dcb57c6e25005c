"""YAML to plain values with their line numbers, and back.

Values are built from the parser's events, so that PyYAML's own reading of scalars (NO as false,
010 as 8, 10:50:5 as one number) never applies and size limits hold before anything is expanded.
"""

import re
from collections.abc import Collection, Iterator
from typing import Any

import yaml

from fishsim import limits
from fishsim.errors import InputError, shown
from fishsim.files.text import parse_number

KeyPath = tuple[str | int, ...]

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_WORDS = {"": None, "~": None, "null": None, "none": None, "true": True, "false": False}
FREE_TEXT_KEYS = ("title", "name")
_LEADING_ZERO_GROUP = re.compile(r"0\d\d")


class Quoted(str):
    """Text in quotes that would mean a number, a truth value or nothing without them."""


def scalar(text: str) -> Any:
    """None, a truth value, a number or the text itself."""
    word = text.strip().lower()
    if word in _WORDS:
        return _WORDS[word]
    number = parse_number(text)
    return text if number is None else number


def unquoted(node: Any, only: Collection[int] | None = None) -> Any:
    """A copy with Quoted text read as if it had no quotes: all, or `only` that of these ids."""
    if isinstance(node, dict):
        return {unquoted(key, only): unquoted(value, only) for key, value in node.items()}
    if isinstance(node, list):
        return [unquoted(item, only) for item in node]
    if isinstance(node, Quoted) and (only is None or id(node) in only):
        return scalar(str(node))
    return node


def _text_or_scalar(event: Any) -> Any:
    value = scalar(event.value)
    return Quoted(event.value) if event.style and not isinstance(value, str) else value


def _key(event: Any) -> str | int:
    key = as_key(event.value)
    return Quoted(event.value) if event.style and str(key) != event.value.strip() else key


class _Builder:
    def __init__(self, events: Iterator[yaml.Event], name: str) -> None:
        self._events, self._name = events, name
        self._anchors: dict[str, tuple[Any, int, int]] = {}
        self._values = self._deepest = 0
        self.lines: dict[KeyPath, int] = {}

    def document(self) -> Any:
        next(self._events)
        if isinstance(next(self._events), yaml.StreamEndEvent):
            return None
        value = self._node(next(self._events), ())
        next(self._events)
        while isinstance(event := next(self._events), yaml.DocumentStartEvent):
            if self._node(next(self._events), ()) is not None:
                raise self._error(event, "a second document starts here; a file holds one.")
            next(self._events)
        return value

    def _error(self, event: yaml.Event, message: str) -> InputError:
        return InputError(f"{self._name}, line {_line(event)}: {message}")

    def _count(self, event: yaml.Event, values: int, depth: int) -> None:
        self._values += values
        self._deepest = max(self._deepest, depth)
        if self._values > limits.YAML_VALUES:
            limit = f"{limits.YAML_VALUES:,} values"
            raise self._error(event, f"more than the limit of {limit}, with aliases expanded.")
        if depth > limits.NESTING:
            raise self._error(event, f"nested deeper than the limit of {limits.NESTING} levels.")

    def _node(self, event: Any, path: KeyPath) -> Any:
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise self._error(event, f"*{event.anchor} refers to no earlier, finished anchor.")
            value, size, height = self._anchors[event.anchor]
            self._count(event, size, len(path) + height)
            return value
        if event.tag not in (None, "!"):
            raise self._error(event, f"YAML tags are not allowed; found {shown(event.tag)}.")
        before, deepest, self._deepest = self._values, self._deepest, 0
        self._count(event, 1, len(path))
        if isinstance(event, yaml.SequenceStartEvent):
            value = self._sequence(event, path)
        elif isinstance(event, yaml.MappingStartEvent):
            value = self._mapping(path)
        elif path and path[-1] in FREE_TEXT_KEYS:
            value = event.value
        else:
            value = _text_or_scalar(event)
        if event.anchor:
            self._anchors[event.anchor] = value, self._values - before, self._deepest - len(path)
        self._deepest = max(self._deepest, deepest)
        return value

    def _sequence(self, start: Any, path: KeyPath) -> list[Any]:
        """In [1,200, 3] or [1,000], a comma with no space may well separate thousands."""
        items: list[Any] = []
        previous: Any = None
        spaced, tight = False, ""
        while not isinstance(event := next(self._events), yaml.SequenceEndEvent):
            item = self._node(event, (*path, len(items)))
            current: Any = event if isinstance(event, yaml.ScalarEvent) else None
            if start.flow_style and previous and current:
                if current.start_mark.index - previous.end_mark.index > 1:
                    spaced = True
                elif previous.value.isdigit() and current.value.isdigit():
                    tight = f"{previous.value},{current.value}"
                    spaced = spaced or bool(_LEADING_ZERO_GROUP.fullmatch(current.value))
                if spaced and tight:
                    raise self._error(
                        event,
                        f"{tight} is ambiguous. Write numbers with a decimal point and no "
                        "thousands separators, and put a space after each comma.",
                    )
            previous = current
            items.append(item)
        return items

    def _mapping(self, path: KeyPath) -> dict[Any, Any]:
        own: dict[Any, Any] = {}
        merged: dict[Any, Any] = {}
        while not isinstance(event := next(self._events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                raise self._error(event, "a key must be a name or a number.")
            self._count(event, 1, len(path))
            key = _key(event)
            if key in own:
                first = self.lines[*path, key]
                raise self._error(
                    event, f"duplicate key {shown(key)}, first given on line {first}."
                )
            self.lines[*path, key] = _line(event)
            following: Any = next(self._events)
            if isinstance(key, int) and getattr(following, "value", None) == "":
                raise self._error(
                    event,
                    f"{event.value} has no value. A comma inside a number is ambiguous: write "
                    "numbers with a decimal point and no thousands separators.",
                )
            value = self._node(following, (*path, key))
            if key != "<<":
                own[key] = value
                continue
            for source in value if isinstance(value, list) else [value]:
                if not isinstance(source, dict):
                    raise self._error(event, "<< merges mappings only.")
                merged = source | merged
        return merged | own


def as_key(text: str) -> str | int:
    """Years and ages are whole numbers even where JSON has quoted them."""
    number = parse_number(text)
    return number if isinstance(number, int) else text.strip()


def _line(event: yaml.Event) -> int:
    return event.start_mark.line + 1 if event.start_mark else 1


def parse_yaml(text: str, name: str) -> tuple[Any, dict[KeyPath, int]]:
    """The value, and the line of each key. `name` stands for the text in messages."""
    builder = _Builder(yaml.parse(text, Loader=_LOADER), name)
    try:
        return builder.document(), builder.lines
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line if error.problem_mark else 0
        source = text.split("\n")[line : line + 1]
        problem = " ".join(filter(None, [error.problem, error.context]))
        if source and "\t" in source[0]:
            problem += "; indent with spaces, not tabs"
        elif source and source[0].count(": ") > 1:
            problem += "; put quotes around text that holds a colon"
        raise InputError(f"{name}, line {line + 1}: not valid YAML: {problem}.") from None
    except (yaml.YAMLError, UnicodeError) as error:
        raise InputError(f"{name}: not valid YAML: {str(error).splitlines()[0]}.") from None


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True

    def represent_mapping(self, tag: str, mapping: Any, flow_style: bool | None = None) -> Any:
        return super().represent_mapping(tag, mapping, flow_style=False)


def _represent_text(dumper: _Dumper, text: str) -> yaml.ScalarNode:
    style = None if isinstance(scalar(text), str) else "'"
    return dumper.represent_scalar("tag:yaml.org,2002:str", str(text), style)


_Dumper.add_multi_representer(str, _represent_text)
_Dumper.add_representer(str, _represent_text)
_Dumper.add_representer(
    type(None), lambda dumper, _: dumper.represent_scalar("tag:yaml.org,2002:str", "none")
)


def dump_yaml(data: Any, comment: str = "") -> str:
    """YAML that `parse_yaml` reads back, at full precision, below an optional comment."""
    heading = "".join(f"# {line}".rstrip() + "\n" for line in comment.splitlines())
    body = yaml.dump(
        data, Dumper=_Dumper, sort_keys=False, default_flow_style=None, allow_unicode=True, width=88
    )
    return heading + body
