"""Checking a document against its input type, with errors in the user's terms."""

import ast
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any, TypeVar

from pydantic import ValidationError

from fishsim.errors import InputError, choices, shown
from fishsim.files.text import number_hint
from fishsim.files.yaml_text import KeyPath, unquoted
from fishsim.inputs.deferred import Checked
from fishsim.inputs.faults import Fault, Refusal, Survey
from fishsim.inputs.fields import Section
from fishsim.scenario.document import Document, Position, join_key

S = TypeVar("S", bound=Section)

_MOST_OF_ONE_KEY = 5
_EXPECTED = {
    "float_type": "a number",
    "finite_number": "a finite number",
    "int_type": "a whole number",
    "bool_type": "true or false",
    "string_type": "text",
    "tuple_type": "a list",
    "dict_type": "a mapping, such as {{key: value}}",
    "model_type": "a mapping, such as {{key: value}}",
    "model_attributes_type": "a mapping, such as {{key: value}}",
    "greater_than_equal": "at least {ge:g}",
    "greater_than": "more than {gt:g}",
    "less_than_equal": "at most {le:,.15g}",
    "less_than": "less than {lt:,.15g}",
    "too_short": "at least {min_length} entries",
    "too_long": "at most {max_length} entries",
}


def checked(kind: type[S], document: Document, before: Checked | None = None) -> S:
    """Or an InputError that lists every fault, a line for each."""
    try:
        return _validated(kind, document.data, before)
    except ValidationError as failure:
        faults = [*map(dict, failure.errors()), *_all_faults(kind, document.data)]
        raise InputError("\n".join(_listed(document, faults))) from None


def _validated(kind: type[S], data: Any, before: Checked | None) -> S:
    """Quoted text is text wherever text will do. Elsewhere it is read without its quotes."""
    try:
        return kind.model_validate(data, context=before)
    except ValidationError as failure:
        refused = {id(error["input"]) for error in failure.errors()}
        if (retried := unquoted(data, refused)) != data:
            return _validated(kind, retried, before)
        if (retried := unquoted(data)) != data:  # a check across keys blames no one value
            with suppress(ValidationError):
                return kind.model_validate(retried)
        raise


def _all_faults(kind: type[S], data: Any) -> list[Fault]:
    faults = Survey(kind, data).faults
    retried = unquoted(data, {id(fault["input"]) for fault in faults})
    return faults if retried == data else _all_faults(kind, retried)


def _listed(document: Document, faults: list[Fault]) -> Iterator[str]:
    """A value's first fault. Of the many items in one list or series, only the first few."""
    problems: dict[KeyPath, dict[KeyPath, str]] = {}
    for fault in faults:
        context = fault.get("ctx", {})
        cause = context.get("error")
        steps = (*fault["loc"], *(cause.path if isinstance(cause, Refusal) else ()))
        path = key = _user_path(document.data, steps)
        while key and isinstance(key[-1], int):
            key = key[:-1]
        if fault["type"] == "too_short" and any(at[: len(key)] == key for at in problems):
            continue  # only because an item is wrong
        if len(path) > 1 and path[:-1] in problems.get(path[:-1], ()):
            continue  # its whole block is refused
        problem = cause or _problem(fault["type"], fault["input"], context, fault["msg"])
        problems.setdefault(key, {}).setdefault(path, str(problem))
    for key, items in sorted(problems.items(), key=lambda item: _place(document, item[0])):
        for path, text in islice(items.items(), _MOST_OF_ONE_KEY):
            yield ": ".join(filter(None, [document.where(path), join_key(path), text]))
        if (more := len(items) - _MOST_OF_ONE_KEY) > 0:
            yield f"... and {more:,} more in {join_key(key)}."


def _place(document: Document, path: KeyPath) -> tuple[str, int]:
    name, _, line = document.where(path).partition(", line ")
    return name, int(line) if line.isdigit() else 0


def _user_path(node: Any, steps: KeyPath) -> KeyPath:
    """The path without pydantic's tags, and with list positions told from keys."""
    path: list[str | int] = []
    for step in steps:
        if isinstance(step, str) and (step.startswith("<") or step == "[key]"):
            continue
        if isinstance(node, list) and isinstance(step, int):
            path.append(Position(step))
            node = node[step] if step < len(node) else None
        else:
            path.append(step)
            node = node.get(step) if isinstance(node, dict) else None
    return tuple(path)


def _keys_of(name: str, section: type[Section]) -> list[str]:
    """Those of the section with this class name, which is all that pydantic tells of it."""
    if section.__name__ == name:
        return [field.alias or key for key, field in section.model_fields.items()]
    return next(filter(None, (_keys_of(name, own) for own in section.__subclasses__())), [])


def _problem(kind: str, found: Any, context: dict[str, Any], message: str) -> str:
    if kind == "missing":
        return "missing; this key is required."
    if kind == "literal_error":
        allowed = ast.literal_eval(f"[{context['expected'].replace(' or ', ', ')}]")
        return f"found {shown(found)}. {choices(found, allowed)}"
    if kind == "too_long" and isinstance(found, dict | list):
        return f"found {len(found):,} entries; expected at most {context['max_length']:,}."
    expected = _EXPECTED[kind].format(**context) if kind in _EXPECTED else message
    if expected == "at least 1e-15" and found <= 0:
        expected = "more than 0"
    hint = number_hint(found) if isinstance(found, str) else ""
    if kind == "model_type" and (keys := _keys_of(context["class_name"], Section)):
        hint = f"Its keys: {', '.join(keys)}."
    return f"found {shown(found)}; expected {expected}. {hint}".rstrip()
