"""What an import makes: the keys of a species and a config, each with its origin."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from fishsim.fitting.curves import Fit
from fishsim.importers.checks import Check
from fishsim.tables import Table


class Entry(NamedTuple):
    key: str
    value: Any
    origin: str


@dataclass(frozen=True)
class ImportedStock:
    """A reader whose source is a projection, not an assessment, returns this itself."""

    format: str
    name: str
    species: list[Entry]
    config: list[Entry]
    files: dict[str, Table] = field(default_factory=dict)
    """CSV files that those keys name."""
    history: Table = field(default_factory=dict)
    """By year and age."""
    annual: Table = field(default_factory=dict)
    """The totals of the history, beside the source's own."""
    checks: list[Check] = field(default_factory=list)
    fits: list[Fit] = field(default_factory=list)
    quota_keys: dict[str, Any] = field(default_factory=dict)
    """Keys of the config that would fish by quota, as an example."""
    notes: list[str] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)
    next_commands: Sequence[tuple[str, ...]] = (("run",), ("advice",), ("equilibrium",))
    """What to try on the config: each a command and its flags."""


def rounded(values: Any, digits: int = 8) -> Any:
    """A list of numbers, or one if they are all the same."""
    numbers = [float(f"{value:.{digits}g}") for value in np.atleast_1d(values)]
    tidy = [int(number) if number.is_integer() else number for number in numbers]
    return tidy if len(set(tidy)) > 1 else tidy[0]
