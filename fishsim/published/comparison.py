"""Published figures and statements beside computed ones."""

from dataclasses import dataclass
from typing import Literal

Verdict = Literal["reproduced", "exceeded", "partly", "not reproduced"]


@dataclass(frozen=True)
class Figure:
    quantity: str  # at most 30 characters, to fit 80 columns
    published: float
    computed: float
    verdict: Verdict


def figure(quantity: str, published: float, computed: float, within: float) -> Figure:
    """Reproduced if the two differ by at most `within`, which the section's text should state."""
    close = abs(computed - published) <= within
    return Figure(quantity, published, float(computed), "reproduced" if close else "not reproduced")


@dataclass(frozen=True)
class Statement:
    """A claim made in words. The verdict must come from a test of the computed values."""

    published: str
    computed: str
    verdict: Verdict


def verdict_on(*parts: object) -> Verdict:
    """The verdict on a statement, by how many of its parts hold."""
    return "reproduced" if all(parts) else "partly" if any(parts) else "not reproduced"


@dataclass(frozen=True)
class Exhibit:
    title: str
    unit: str = ""
    decimals: int = 1
    figures: tuple[Figure, ...] = ()
    statements: tuple[Statement, ...] = ()
    note: str = ""  # what counts as reproduced, and the reason for any gap


@dataclass(frozen=True)
class Study:
    title: str
    source: str
    sections: tuple[Exhibit, ...]
