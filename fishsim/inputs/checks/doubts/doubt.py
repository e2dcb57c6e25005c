"""One doubt about one key."""

from typing import NamedTuple

from fishsim.inputs.at_age import Key


class Doubt(NamedTuple):
    key: Key
    problem: str
    # A file may well hold this key for other configs' sake, so only setting it is a slip.
    only_if_set: bool = False


def idle(key: Key, reason: str, only_if_set: bool = False) -> Doubt:
    return Doubt(key, f"has no effect, because {reason}.", only_if_set)
