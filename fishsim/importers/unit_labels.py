"""The units of numbers and weights, as sources spell them."""

import re
from typing import TypeVar

from fishsim.inputs.units import NumbersUnit, WeightUnit

LIGHTEST_ADULT_G = 5  # below this, weights that are labelled as grams are likely kg
HEAVY_FISH_KG = 100  # few assessed stocks have a heavier mean weight at any age

_Unit = TypeVar("_Unit")
_NUMBERS: dict[NumbersUnit, str] = {
    "thousands": r"thous\w*|1,?000'?s?|'000'?s?|000'?s|^000$|10\^3|1e\+?0?3",
    "millions": r"millions?|1,?000,?000|10\^6|1e\+?0?6",
    "billions": r"billions?|10\^9|1e\+?0?9",
    "fish": r"^(1|fish|individuals)$",
}
_WEIGHTS: dict[WeightUnit, str] = {"kg": r"kgs?|kilo(gram)?s?", "g": r"g|^gr$|gram(me)?s?"}


def numbers_unit(label: str) -> NumbersUnit | None:
    """The label may be a unit alone, or a caption such as N (millions)."""
    return _named(label, _NUMBERS)


def weight_unit(label: str) -> WeightUnit | None:
    return _named(label, _WEIGHTS)


def _named(label: str, spellings: dict[_Unit, str]) -> _Unit | None:
    text = label.strip().lower().replace("_", " ")
    for unit, forms in spellings.items():
        if re.search(rf"(?<![a-z\d,])({forms})(?![a-z\d]|,\d)", text):
            return unit
    return None
