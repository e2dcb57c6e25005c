"""Refusing input: at the first fault or, in a survey of a file that has one, at them all."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, TypeAdapter, ValidationError, ValidationInfo, model_validator

from fishsim.errors import choices, nearest
from fishsim.files.yaml_text import KeyPath

M = TypeVar("M", bound=BaseModel)
Fault = dict[str, Any]  # laid out as one of pydantic's errors

# What a check may raise when it meets a value whose fault is already listed.
_TRIPPED = (ArithmeticError, AttributeError, LookupError, TypeError, ValueError)
_noted: ContextVar["list[Refusal] | None"] = ContextVar("noted", default=None)


class Refusal(ValueError):
    """Ends a section's check. `key` leads from that section to the value at fault."""

    def __init__(self, key: str | KeyPath, message: str) -> None:
        super().__init__(message)
        self.path = tuple(key.split(".")) if isinstance(key, str) else key


class FaultyValue(LookupError):
    """A check asked for a value that a survey has already refused."""


def refuse(key: str | KeyPath, message: str) -> None:
    """Raise a Refusal. A survey notes it instead, and lets the check go on."""
    if (noted := _noted.get()) is None:
        raise Refusal(key, message)
    noted.append(Refusal(key, message))


@contextmanager
def separately() -> Iterator[None]:
    """In a survey, whatever ends these checks does not end those that follow."""
    if (noted := _noted.get()) is None:
        yield
        return
    try:
        yield
    except Refusal as refusal:
        noted.append(refusal)
    except _TRIPPED:
        pass


def check(method: Callable[[M], None]) -> Any:
    """Marks a method of a section that refuses keys which do not fit together."""

    def run(section: M, info: ValidationInfo) -> M:
        if isinstance(info.context, Survey):
            info.context.apply(method, section)
        else:
            method(section)
        return section

    return model_validator(mode="after")(run)


@cache
def keys_of(section: type[BaseModel]) -> dict[str, str]:
    """Each key as users write it, with the name of its field."""
    return {field.alias or name: name for name, field in section.model_fields.items()}


def unknown(key: Any, section: type[BaseModel]) -> Refusal:
    return Refusal((key,), f"unknown key. {choices(key, keys_of(section))}")


class Survey:
    """Finds all the faults of some data. Each section is built without its faulty values, so
    every check that needs only sound ones still runs.
    """

    def __init__(self, kind: type[BaseModel], data: Any) -> None:
        self.faults: list[Fault] = []
        self._paths = dict(_mappings(data, ()))  # by id, of each mapping and of its section
        self._sections: list[BaseModel] = []  # kept, so that no id is used again
        with self._noting(()):
            kind.model_validate(data, context=self)

    def read(self, kind: type[M], data: dict[Any, Any]) -> M:
        path, known = self._paths.get(id(data), ()), keys_of(kind)
        values: dict[str, Any] = {}
        misspelt = set()
        for key, value in data.items():
            if key not in known:
                self._note(path, unknown(key, kind))
                misspelt.add(nearest(key, known))
                continue
            with self._noting(path):
                values |= _reader(kind, known[key]).validate_python({key: value}, context=self)
        section = kind.model_construct(**values)
        for key, name in known.items():
            if key in data or key in misspelt:
                if key not in values:
                    vars(section).pop(name, None)
            elif kind.model_fields[name].is_required():
                self._note(path, Refusal(key, "missing; this key is required."))
        self._paths[id(section)] = path
        self._sections.append(section)
        return section

    def apply(self, method: Callable[[M], None], section: M) -> None:
        """Run a check, then take out the values that it blames."""
        refusals: list[Refusal] = []
        token = _noted.set(refusals)
        try:
            with separately():
                method(section)
        finally:
            _noted.reset(token)
        for refusal in refusals:
            self._note(self._paths.get(id(section), ()), refusal)
            for key in refusal.path[:1]:
                vars(section).pop(keys_of(type(section)).get(str(key), ""), None)

    def _note(self, path: KeyPath, refusal: Refusal) -> None:
        self.faults.append({"type": "", "loc": path, "input": None, "ctx": {"error": refusal}})

    @contextmanager
    def _noting(self, path: KeyPath) -> Iterator[None]:
        try:
            yield
        except ValidationError as failure:
            self.faults += [{**error, "loc": (*path, *error["loc"])} for error in failure.errors()]
        except _TRIPPED:
            pass


@cache
def _reader(kind: type[BaseModel], name: str) -> TypeAdapter[dict[str, Any]]:
    """Checks one field by itself, given as {key: value}."""
    field = kind.model_fields[name]
    value: Any = (
        Annotated[(field.annotation, *field.metadata)] if field.metadata else field.annotation
    )
    return TypeAdapter(dict[str, value], config={"allow_inf_nan": False})


def _mappings(node: Any, path: KeyPath) -> Iterator[tuple[int, KeyPath]]:
    if isinstance(node, dict):
        yield id(node), path
    if isinstance(node, dict | list):
        for key, inner in node.items() if isinstance(node, dict) else enumerate(node):
            yield from _mappings(inner, (*path, key))
