"""Checking a document against its input type, with errors in the user's terms."""

import ast
from contextlib import suppress
from typing import Any, TypeVar

from pydantic import ValidationError

from fishsim.errors import InputError, choices, shown
from fishsim.files.text import number_hint
from fishsim.files.yaml_text import KeyPath, unquoted
from fishsim.inputs.fields import Refusal, Section
from fishsim.scenario.document import Document, Position, join_key

S = TypeVar("S", bound=Section)

_MOST_REPORTED = 5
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


def checked(kind: type[S], document: Document) -> S:
    try:
        return _validated(kind, document.data)
    except ValidationError as failure:
        errors = failure.errors(include_url=False)
        # A list whose only item is wrong is also reported as too short, which helps nobody.
        errors = [error for error in errors if error["type"] != "too_short"] or errors
        lines = [_describe(document, error) for error in errors[:_MOST_REPORTED]]
        if len(errors) > _MOST_REPORTED:
            lines.append(f"... and {len(errors) - _MOST_REPORTED} more.")
        raise InputError("\n".join(lines)) from None


def _validated(kind: type[S], data: Any) -> S:
    """Quoted text is text wherever text will do. Elsewhere it is read without its quotes."""
    try:
        return kind.model_validate(data)
    except ValidationError as failure:
        refused = {id(error["input"]) for error in failure.errors()}
        if (retried := unquoted(data, refused)) != data:
            return _validated(kind, retried)
        if (retried := unquoted(data)) != data:  # a check across keys blames no one value
            with suppress(ValidationError):
                return kind.model_validate(retried)
        raise


def _describe(document: Document, error: Any) -> str:
    context = error.get("ctx", {})
    cause = context.get("error")
    steps = (*error["loc"], *(cause.path if isinstance(cause, Refusal) else ()))
    path = _user_path(document.data, steps)
    problem = (
        str(cause) if cause else _problem(error["type"], error["input"], context, error["msg"])
    )
    return ": ".join(filter(None, [document.where(path), join_key(path), problem]))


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


def _problem(kind: str, found: Any, context: dict[str, Any], message: str) -> str:
    if kind == "missing":
        return "missing; this key is required."
    if kind == "literal_error":
        allowed = ast.literal_eval(f"[{context['expected'].replace(' or ', ', ')}]")
        return f"found {shown(found)}. {choices(found, allowed)}"
    expected = _EXPECTED[kind].format(**context) if kind in _EXPECTED else message
    if expected == "at least 1e-15" and found <= 0:
        expected = "more than 0"
    hint = number_hint(found) if isinstance(found, str) else ""
    return f"found {shown(found)}; expected {expected}. {hint}".rstrip()
