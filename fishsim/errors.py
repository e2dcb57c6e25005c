"""What fishsim raises and warns, and the wording that its messages share."""

import sys
import warnings
from collections.abc import Collection, Iterable

from fishsim.caller import current_caller, spelt


class InputError(ValueError):
    """A file, value or option cannot be used. The message names the cause."""

    def __init__(self, *messages: object) -> None:
        super().__init__(*(spelt(text) if isinstance(text, str) else text for text in messages))


class Failure(Exception):
    """A check or a search ended in failure, which has been reported. The exit status is 1."""


class FishsimWarning(UserWarning):
    """The work went on, but the user should know of an assumption or a doubt."""


def warn(message: str) -> None:
    """Once for each caller, and from the line of the user's own script."""
    message = spelt(message)
    if caller := current_caller():
        if message in caller.warnings:
            return
        caller.warnings.append(message)
    frame, level, ours = sys._getframe(), 1, 1
    while frame.f_back:
        frame, level = frame.f_back, level + 1
        if str(frame.f_globals.get("__name__")).startswith("fishsim."):
            ours = level
    warnings.warn(message, FishsimWarning, stacklevel=ours + 1)


def caution(message: str) -> None:
    """A warning that changes how the numbers must be read, and so goes with the report too."""
    if (caller := current_caller()) and spelt(message) not in caller.cautions:
        caller.cautions.append(spelt(message))
    warn(message)


def nearest(found: object, allowed: Iterable[object]) -> str | None:
    """The name that a wrong one is most likely a slip for."""
    from difflib import get_close_matches

    names = get_close_matches(str(found).lower()[:100], map(str, allowed), n=1)
    return names[0] if names else None


def choices(found: object, allowed: Iterable[object]) -> str:
    """The end of a message about a wrong name: the nearest right one, then all of them."""
    names = [str(name) for name in allowed]
    hint = f"Did you mean '{meant}'? " if (meant := nearest(found, names)) else ""
    return f"{hint}Allowed: {', '.join(names) or 'nothing'}."


def require_one_of(option: str, found: object, allowed: Collection[object]) -> None:
    if found not in allowed:
        raise InputError(f"{option}: found {shown(found)}. {choices(found, allowed)}")


def counted(count: int, noun: str) -> str:
    """'1 row', or '2,000 rows'."""
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def so_are_more(count: int) -> str:
    """The end of a message that has named only the first of `count` cases."""
    return f" So are {count - 1} more." if count > 1 else ""


def shown(value: object) -> str:
    """A user's value, short enough to quote in a message."""
    if value is None:
        return "none"
    text = str(value).lower() if isinstance(value, bool) else repr(value)
    return text if len(text) <= 60 else text[:57] + "..."
