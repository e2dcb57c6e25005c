"""The kinds of value that input files hold, and the base of every checked section."""

from collections.abc import Callable, Sequence
from functools import cache
from inspect import signature
from typing import TYPE_CHECKING, Annotated, Any, Self, TypeVar

import numpy as np
from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Discriminator,
    Field,
    GetCoreSchemaHandler,
    Tag,
    ValidationInfo,
    model_validator,
)
from pydantic_core import CoreSchema

from fishsim import limits
from fishsim.files.yaml_text import KeyPath
from fishsim.inputs.deferred import stand_in
from fishsim.inputs.faults import FaultyValue, Survey, keys_of, refuse, unknown
from fishsim.model.arrays import MONTHS, Array
from fishsim.version import FORMAT_VERSION


class Section(BaseModel):
    """A frozen block of an input file. A field's docstring gives its meaning and unit."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True, allow_inf_nan=False)

    @model_validator(mode="wrap")
    @classmethod
    def _known_keys(cls, data: Any, read: Callable[[Any], Self], info: ValidationInfo) -> Self:
        if isinstance(data, dict):
            if isinstance(info.context, Survey):
                return info.context.read(cls, data)
            for key in data:
                if key not in keys_of(cls):
                    raise unknown(key, cls)
        return read(data)

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        """As the value of another block's key, it is built only when a file gives that key."""
        return handler(source) if handler.field_name is None else stand_in(cls, cls.model_validate)

    @classmethod
    @cache
    def default(cls) -> Self:
        """The block with none of its keys given."""
        return cls.model_construct()

    @classmethod
    def of(cls, **values: Any) -> Self:
        """The block with these values, which are already checked."""
        return cls.default().model_copy(update=values)

    def given(self, *keys: str) -> list[str]:
        """Those of these keys that are not none."""
        return [key for key in keys if getattr(self, key) is not None]

    def __iter__(self) -> Any:
        """Keys and values, several times as fast as pydantic's own."""
        return iter(vars(self).items())

    if not TYPE_CHECKING:  # or any misspelt attribute would pass the type checker

        def __getattr__(self, name):
            if name in keys_of(type(self)).values():
                raise FaultyValue(name)
            return super().__getattr__(name)


class Indexed(dict[Any, Any]):
    """Values under a pandas index, in its order: a mapping, or a list where only that will do."""


def _as_list(value: Any) -> Any:
    return list(value.values()) if isinstance(value, Indexed) else value


def _name_as_list(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


def _as_text(value: Any) -> Any:
    return str(value) if type(value) in (int, float) else value


def _as_whole(value: Any) -> Any:
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _as_flag(value: Any) -> Any:
    words = {"yes": True, "no": False, "on": True, "off": False}
    return words.get(value.lower(), value) if isinstance(value, str) else value


def whole(least: int, most: int) -> Any:
    """Constraints for `Annotated[int, *whole(1, 12)]`. 1e3 is a whole number too."""
    return Field(strict=True, ge=least, le=most), BeforeValidator(_as_whole)


Text = Annotated[str, BeforeValidator(_as_text)]
Flag = Annotated[bool, Field(strict=True), BeforeValidator(_as_flag)]
Number = Annotated[float, Field(strict=True, ge=-limits.MAGNITUDE, le=limits.MAGNITUDE)]
NonNegative = Annotated[float, Field(strict=True, ge=0, le=limits.MAGNITUDE)]
Positive = Annotated[float, Field(strict=True, ge=1 / limits.MAGNITUDE, le=limits.MAGNITUDE)]
Share = Annotated[float, Field(strict=True, ge=0, le=1)]
Rate = Annotated[float, Field(strict=True, ge=0, le=100)]
Spread = Annotated[float, Field(strict=True, ge=0, le=5)]
Correlation = Annotated[float, Field(strict=True, ge=-1, le=1)]
Autocorrelation = Annotated[float, Field(strict=True, ge=-0.99, le=0.99)]
DiscountRate = Annotated[float, Field(strict=True, ge=0, le=1)]
Year = Annotated[int, Field(strict=True, ge=0, le=9999), BeforeValidator(_as_whole)]
Age = Annotated[int, Field(strict=True, ge=0, lt=limits.AGES), BeforeValidator(_as_whole)]
FormatVersion = Annotated[int, Field(strict=True, ge=1, le=FORMAT_VERSION)]


def _form(value: Any) -> str:
    """Picks a union's member by shape, so that errors speak only of the form the user wrote."""
    if isinstance(value, list | tuple):
        return "<list>"
    return "<map>" if isinstance(value, dict) else "<one>"


def _map_or_one(value: Any) -> str:
    return "<map>" if isinstance(value, dict) else "<one>"


EACH_MONTH = range(1, MONTHS + 1)

T = TypeVar("T")

ByYear = Annotated[
    Annotated[T, Tag("<one>")]
    | Annotated[dict[Year, T], Field(min_length=1, title="by year"), Tag("<map>")],
    Discriminator(_map_or_one),
]
PerAge = Annotated[
    Annotated[T, Tag("<one>")]
    | Annotated[tuple[T, ...], Tag("<list>")]
    | Annotated[dict[Age, T], Field(min_length=1, title="by age"), Tag("<map>")],
    Discriminator(_form),
]
OneOrList = Annotated[
    Annotated[T, Tag("<one>")] | Annotated[tuple[T, ...], Tag("<list>")],
    Discriminator(
        _form, custom_error_type="form", custom_error_message="one number, or a list of them"
    ),
    BeforeValidator(_as_list),
]
Listed = Annotated[tuple[T, ...], BeforeValidator(_as_list)]
NameOrList = Annotated[Listed[T], BeforeValidator(_name_as_list)]


@cache
def parameters_of(curve: Callable[..., Array]) -> tuple[str, ...]:
    """The keys that a curve or a rule takes are its function's arguments, after the biomass."""
    return tuple(signature(curve).parameters)[1:]


def held(value: Any, over: Sequence[int]) -> list[Any]:
    """A value for each year or age. Each entry of a mapping is held until the next.

    Before a mapping's first entry the value is None.
    """
    if not isinstance(value, dict):
        return [value] * len(over)
    starts = sorted(value)
    entries = [None, *(value[start] for start in starts)]
    return [entries[position] for position in np.searchsorted(starts, over, side="right")]


def until_last_change(entries: list[Any]) -> list[Any]:
    """The entries by year without their last one's repeats, since the engine holds it for ever."""
    end = len(entries)
    while end > 1 and entries[end - 1] == entries[end - 2]:
        end -= 1
    return entries[:end]


def yearly(value: Any, years: Sequence[int], default: float = np.nan) -> Array:
    """One number or a mapping, shaped (year, 1) for the engine. `default` stands for none."""
    entries = until_last_change(held(value, years)) if isinstance(value, dict) else [value]
    return np.array([[default if entry is None else entry] for entry in entries], dtype=np.float64)


def spread(value: Any, over: Sequence[int]) -> Array:
    """One number, a list or a mapping, as a number for each year, age or month."""
    if isinstance(value, float):
        return np.full(len(over), value)
    return np.array(value if isinstance(value, tuple) else held(value, over), dtype=np.float64)


def require_cover(key: str | KeyPath, value: Any, over: range, noun: str) -> None:
    """Refuse a list of the wrong length, or a mapping that starts late. `noun` is singular."""
    if isinstance(value, tuple) and len(value) != len(over):
        refuse(
            key,
            f"found {len(value)} values; expected {len(over)}, one for each {noun} from "
            f"{over[0]} to {over[-1]}, or one number for all.",
        )
    if isinstance(value, dict) and over and min(value) > over[0]:
        refuse(key, f"starts at {noun} {min(value)}; expected a value for {noun} {over[0]}.")
    if isinstance(value, dict) and noun == "age" and max(value) > over[-1]:
        refuse(key, f"found age {max(value)}; the oldest age is {over[-1]}.")
