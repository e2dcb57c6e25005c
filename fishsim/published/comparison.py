"""Published figures and statements beside computed ones."""

import math
from collections import Counter
from dataclasses import dataclass
from typing import Literal, get_args

# Fitted: it agrees, but an input was chosen to make it so. Exceeded: a slightly better optimum.
Verdict = Literal["reproduced", "fitted", "exceeded", "partly", "not reproduced", "not compared"]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)


@dataclass(frozen=True)
class Figure:
    quantity: str  # at most 30 characters, to fit 80 columns
    published: float
    computed: float
    verdict: Verdict
    unit: str = ""  # where the exhibit has no one unit
    doubt: str = ""  # about the published value


def figure(
    quantity: str,
    published: float,
    computed: float,
    within: float,
    unit: str = "",
    *,
    fitted: bool = False,
    doubt: str = "",
) -> Figure:
    """The two agree if they differ by at most `within`, which the exhibit's note should state."""
    agreed: Verdict = "fitted" if fitted else "reproduced"
    verdict = agreed if abs(computed - published) <= within else "not reproduced"
    return Figure(quantity, published, float(computed), verdict, unit, doubt)


def not_compared(quantity: str, published: float, unit: str = "", doubt: str = "") -> Figure:
    """A figure whose inputs or method the source does not give."""
    return Figure(quantity, published, math.nan, "not compared", unit, doubt)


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

    @property
    def tally(self) -> Counter[Verdict]:
        return Counter([f.verdict for f in self.figures] + [s.verdict for s in self.statements])


@dataclass(frozen=True)
class Study:
    title: str
    source: str
    sections: tuple[Exhibit, ...]
