"""The units that a table states for a column, in the many ways that people write them."""

import math
import re
from typing import Literal, NamedTuple

from fishsim.inputs.units import MILLIONS, THOUSAND_T


class Unit(NamedTuple):
    size: float
    """In thousand tonnes, in millions of fish, or in plain money."""
    is_count: bool = False

    def is_same(self, other: "Unit") -> bool:
        return self.is_count == other.is_count and math.isclose(self.size, other.size)


WEIGHTS: dict[str, Unit] = {name: Unit(size) for name, size in THOUSAND_T.items()}
COUNTS: dict[str, Unit] = {name: Unit(size, True) for name, size in MILLIONS.items()}
MoneyUnit = Literal["cents", "plain", "thousands", "millions"]
MONEY = {"cents": Unit(0.01), "plain": Unit(1.0), "thousands": Unit(1e3), "millions": Unit(1e6)}

_WEIGHT_WORDS = {
    "kg": r"kgs?|kilos?|kilogram(me)?s?",
    "lb": r"lbs?|pounds?",
    "t": r"m?t|tonnes?|tons?",
    "thousand-t": r"kt|k(ilo)?tonnes?|k(ilo)?tons?",
}
_CURRENCY = r"(usd|eur|gbp|nok|dkk|sek|isk|cad|aud|[$€£])"
_MULTIPLE_WORDS = {
    0.01: r"cents?|pence",
    1e2: r"hundreds?|100",
    1e3: rf"thousands?|k{_CURRENCY}",
    1e6: rf"millions?|mill|mio|m{_CURRENCY}",
    1e9: r"billions?",
}
_ZEROS = re.compile(r"(?<![\d.,])1?((?:[, '’]?000){1,5})(?!\d)")
# 10^3, 10³ and 1e3; 10^-3, by which older tables say the same; and the codes E00, E03 and NE3.
_POWER = re.compile(
    r"(?:10(?:\^|\*\*)-?|10(?=[³⁶⁹])|(?<![a-z])n?e\+?0?)([369³⁶⁹]|12|(?<=e0)0)(?!\d)"
)
_PER = re.compile(r"/|(?<![a-z])per(?![a-z])")
_SINGLE_FISH = re.compile(r"(^|[(\[_|])((numbers?|no\.?) of )?(fish|individuals)($|[)\]|])")


def _has(words: str, text: str) -> bool:
    return bool(re.search(rf"(?<![a-z])(?!(?<=\d)\d)({words})(?![a-z\d])", text))


def _multiple(text: str) -> float | None:
    if zeros := _ZEROS.search(text):
        return float(10 ** zeros[1].count("0"))
    if power := _POWER.search(text):
        return float(10 ** int(power[1].translate(str.maketrans("³⁶⁹", "369"))))
    return next((size for size, words in _MULTIPLE_WORDS.items() if _has(words, text)), None)


def _weights(text: str) -> list[Unit]:
    multiple = _multiple(text) or 1
    named = [name for name, words in _WEIGHT_WORDS.items() if _has(words, text)]
    return [Unit(WEIGHTS[name].size * multiple) for name in named]


def amount_readings(statement: str) -> list[Unit]:
    """What the words over an amount of fish may mean: one unit, several, or none that we know."""
    text = re.sub(r"^[a-z][_(]t\b", "", statement.lower())  # in S_t and S(t), t is the time
    if _PER.search(text):  # an index, such as kg per tow
        return []
    if weights := _weights(text):
        return [*weights, WEIGHTS["million-t"]] if re.search(r"\bMt\b", statement) else weights
    multiple = _multiple(text)
    if multiple is None:
        return [COUNTS["fish"]] if _SINGLE_FISH.search(text) else []
    count = Unit(COUNTS["fish"].size * multiple, True)
    if _has("fish|numbers?|individuals", text):
        return [count]
    return [count, *(Unit(WEIGHTS[name].size * multiple) for name in ("t", "kg"))]


def count_readings(statement: str) -> list[Unit]:
    """Of fish that are counted, unless the words say that they are weighed."""
    readings = amount_readings(re.sub(r"[_(]t\b", " ", statement))
    return [unit for unit in readings if unit.is_count] or readings


def weight_readings(statement: str) -> list[Unit]:
    """Of landings, which may be given per month."""
    per_period = r"(/|(?<![a-z])per[ _])(month|year|quarter|week|day)"
    return amount_readings(re.sub(per_period, "", statement, flags=re.IGNORECASE))


def money_readings(statement: str) -> list[Unit]:
    """Of revenue, or of the money in a price."""
    multiple = _multiple(_PER.split(statement.lower())[0])
    return [] if multiple is None else [Unit(multiple)]


def price_readings(statement: str) -> list[Unit]:
    """The weight that a price is for."""
    return _weights(_PER.split(statement.lower())[-1])


def unit_name(unit: Unit) -> str:
    """Of an amount of fish."""
    names = (name for name, known in (WEIGHTS | COUNTS).items() if known.is_same(unit))
    other = f"{unit.size * 1e6:g} fish" if unit.is_count else f"{unit.size * 1e3:g} t"
    return next(names, f"units of {other}").replace("-", " ")
