"""Numbers by year as a config writes them."""

from collections.abc import Iterable
from typing import Any

from fishsim.importers.imported import rounded


def listed(numbers: Iterable[float]) -> list[float]:
    return [rounded(number) for number in numbers]


def schedule(first_year: int, values: Iterable[Any]) -> Any:
    """The years in which the value changes, or the value itself if it never does."""
    changes: dict[int, Any] = {}
    for year, value in enumerate(values, start=first_year):
        if not changes or value != changes[next(reversed(changes))]:
            changes[year] = value
    return changes if len(changes) > 1 else changes[first_year]
