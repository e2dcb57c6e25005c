"""Who asked for the work: a command line, or a call in Python."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Caller:
    """The code below the API names options by their flags. `spell` rewords that for Python."""

    repeat: Callable[[int | None], str]  # the command or call again, given the seed it drew
    spell: Callable[[str], str] = str
    progress: Callable[[int, int], None] | None = None
    warnings: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)  # the warnings that a report repeats
    cleanups: list[Callable[[], None]] = field(default_factory=list)  # such as stopping workers


_CALLER: ContextVar[Caller | None] = ContextVar("caller", default=None)


def current_caller() -> Caller | None:
    return _CALLER.get()


def spelt(message: str) -> str:
    """The message in the words of the current caller."""
    caller = current_caller()
    return caller.spell(message) if caller else message


@contextmanager
def serving(caller: Caller) -> Iterator[None]:
    """Warnings in this block are kept by the caller, and all messages use its words."""
    token = _CALLER.set(caller)
    try:
        yield
    finally:
        _CALLER.reset(token)
        for cleanup in caller.cleanups:
            cleanup()
