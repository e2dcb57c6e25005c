"""What all functions of the API do around their own work."""

from collections.abc import Callable, Mapping
from functools import partial, wraps
from inspect import signature
from numbers import Integral, Real
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, ParamSpec, TypeVar, Union, get_args, get_origin

from fishsim.api.spelling import as_source, in_python
from fishsim.batch.workers import Execution
from fishsim.caller import Caller, current_caller, serving
from fishsim.errors import InputError, choices, shown
from fishsim.files.writing import require_writable, write_files
from fishsim.reports.result import Result

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")

_KINDS = {int: (Integral, "a whole number"), float: (Real, "a number"), str: (str, "text")}


def public(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
    """Called from Python, the function words its messages for Python and writes its products.

    The command line is its own caller: it checks the types of its options itself, and writes the
    products together with its other files.
    """

    @wraps(function)
    def call(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Returned:
        if current_caller():
            return function(*args, **kwargs)
        declared = signature(function)
        given = declared.bind(*args, **kwargs).arguments
        types = {name: _alternatives(p.annotation) for name, p in declared.parameters.items()}
        for name, value in given.items():
            _require_type(name, value, types[name])
        # The text is made now, since the user may go on to change a dict that was passed.
        sources = {name: as_source(value) for name, value in given.items() if value is not None}
        caller = Caller(
            repeat=partial(_repeat, function.__name__, sources),
            spell=partial(in_python, choices={name: _words(t) for name, t in types.items()}),
        )
        with serving(caller):
            returned = function(*args, **kwargs)
            if isinstance(returned, Result):
                require_writable(list(returned._findings.products), returned._findings.sources)
                write_files(returned._findings.own_files())
            return returned

    return call


def execution(workers: int = 1, scheduler: str | None = None) -> Execution:
    """Its workers stop whenever control goes back to the caller."""
    caller = current_caller()
    assert caller is not None
    machines = Execution(workers, scheduler, caller.progress)
    caller.cleanups.append(machines.close)
    return machines


def as_path(path: str | Path | None) -> Path | None:
    """No shell has expanded a ~ that comes from Python."""
    return None if path is None else Path(path).expanduser()


def _alternatives(annotation: Any) -> list[Any]:
    is_union = get_origin(annotation) in (Union, UnionType)
    return list(get_args(annotation)) if is_union else [annotation]


def _words(types: list[Any]) -> list[object]:
    return [word for kind in types if get_origin(kind) is Literal for word in get_args(kind)]


def _require_type(name: str, value: object, types: list[Any]) -> None:
    """For a number, text, or one of some words. Other arguments are checked where used."""
    kind, *others = (kind for kind in types if kind is not NoneType)
    if others or (value is None and NoneType in types):
        return
    if (words := _words(types)) and not (isinstance(value, str) and value in words):
        raise InputError(f"{name}: found {shown(value)}. {choices(value, words)}")
    if kind in _KINDS:
        accepted, description = _KINDS[kind]
        if isinstance(value, bool) or not isinstance(value, accepted):
            raise InputError(f"{name}: found {shown(value)}; expected {description}.")


def _repeat(function: str, sources: Mapping[str, str], seed: int | None) -> str:
    drawn = {} if seed is None or "seed" in sources else {"seed": str(seed)}
    named = [f"{name}={text}" for name, text in {**sources, **drawn}.items()]
    first = [text.partition("=")[2] for text in named[:1]]
    return f"fishsim.{function}({', '.join(first + named[1:])})"
