"""An object of R as plain data. Asking for what it lacks gives something empty, not an error."""

import math
from typing import NamedTuple

import numpy as np

from fishsim import limits
from fishsim.model.arrays import Array

_MISSING_INTEGER = -(2**31)
_MOST_DIMENSIONS = 8
_MOST_CLASSES = 10
_MOST_LABELS = 200_000


class Packed(NamedTuple):
    """Numbers as the file holds them, since few of a file's vectors are ever needed."""

    form: str
    content: bytes


class Steps(NamedTuple):
    length: int
    first: float
    step: float


class RObject:
    __slots__ = ("attributes", "value")

    def __init__(
        self,
        value: "str | Packed | Steps | list[RObject] | dict[str, RObject] | None",
        attributes: "dict[str, RObject] | None" = None,
    ) -> None:
        self.value = value
        self.attributes = attributes

    def attribute(self, name: str) -> "RObject":
        """An attribute, which is also how an S4 object holds a slot."""
        return (self.attributes or {}).get(name, NULL)

    @property
    def classes(self) -> list[str]:
        return self.attribute("class").texts(_MOST_CLASSES)

    def values(self) -> "list[RObject]":
        """The elements of a list."""
        if isinstance(self.value, dict):
            return list(self.value.values())
        return self.value if isinstance(self.value, list) else []

    def members(self) -> "dict[str, RObject]":
        """The elements of a list by name."""
        if isinstance(self.value, dict):
            return self.value
        if not (values := self.values()):
            return {}
        return dict(zip(self.attribute("names").texts(len(values)), values, strict=False))

    def __getitem__(self, name: str) -> "RObject":
        return self.members().get(name, NULL)

    def numbers(self, most: int = limits.R_VECTOR) -> Array:
        """The first `most`, as a flat array with NaN for NA."""
        if isinstance(self.value, Steps):
            length, first, step = self.value
            return first + step * np.arange(min(length, most), dtype=np.float64)
        if not isinstance(self.value, Packed):
            return np.empty(0)
        stored = np.frombuffer(self.value.content, self.value.form)[:most]
        is_missing = stored == _MISSING_INTEGER if stored.dtype.kind == "i" else np.isnan(stored)
        return np.where(is_missing, np.nan, stored)

    def number(self) -> float:
        """The first number, or NaN."""
        return float(next(iter(self.numbers(1)), math.nan))

    def array(self) -> Array:
        """The numbers in their dimensions, or flat if those do not fit them."""
        numbers, shape = self.numbers(), self.attribute("dim").numbers(_MOST_DIMENSIONS).tolist()
        fits = all(size > 0 and size.is_integer() for size in shape)
        if not shape or not fits or math.prod(shape) != len(numbers):
            return numbers
        return numbers.reshape([int(size) for size in shape], order="F")

    def texts(self, most: int = _MOST_LABELS) -> list[str]:
        """Strings, the labels of a factor, or numbers as text. NA is empty."""
        if isinstance(self.value, list):
            return [item.value if isinstance(item.value, str) else "" for item in self.value[:most]]
        if isinstance(self.value, str):
            return [self.value]
        numbers = self.numbers(most).tolist()
        if levels := self.attribute("levels").values():
            labels = dict(enumerate(RObject(levels).texts(), start=1))
            return [labels.get(number, "") for number in numbers]
        return [f"{number:.15g}" for number in numbers]

    def text(self) -> str:
        return next(iter(self.texts(1)), "")


NULL = RObject(None)
