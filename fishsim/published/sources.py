"""The studies' tables, kept beside this module. A `doubt` column says what the scan left unsure."""

import csv
from pathlib import Path


def published_rows(name: str) -> list[dict[str, str]]:
    """Cells as text, so that a figure keeps the digits that it was printed with."""
    path = Path(__file__).with_name("tables") / f"{name}.csv"
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def rounding(printed: str) -> float:
    """Half a unit of the last digit."""
    return 0.5 * 0.1 ** len(printed.partition(".")[2])
