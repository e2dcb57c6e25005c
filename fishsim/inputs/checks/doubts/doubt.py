"""One doubt about one key."""

from typing import NamedTuple

from fishsim.files.yaml_text import KeyPath


class Doubt(NamedTuple):
    key: KeyPath
    problem: str
    # A file may well hold this key for other configs' sake, so only setting it is a slip.
    only_if_set: bool = False


def idle(key: KeyPath, reason: str) -> Doubt:
    return Doubt(key, f"has no effect, because {reason}.")


def idle_if_set(key: KeyPath, reason: str) -> Doubt:
    return idle(key, reason)._replace(only_if_set=True)
