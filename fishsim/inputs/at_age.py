"""A value at age: fixed or by year, and known or uncertain."""

import zlib
from collections.abc import Iterator, Sequence
from typing import Annotated, Any, Literal, TypeVar

import numpy as np
from pydantic import Discriminator, Field, Tag
from pydantic.json_schema import SkipJsonSchema

from fishsim import limits
from fishsim.files.yaml_text import KeyPath
from fishsim.inputs.deferred import Deferred
from fishsim.inputs.faults import Refusal, check, refuse
from fishsim.inputs.fields import (
    Correlation,
    Flag,
    Listed,
    NonNegative,
    PerAge,
    Positive,
    Section,
    Spread,
    Text,
    Year,
    held,
    spread,
    until_last_change,
)
from fishsim.inputs.ogives import Ogive
from fishsim.model.arrays import Array, upright
from fishsim.model.values import Given, Scattered, Tabled

T = TypeVar("T")

# The keys that take such a value, each with the most that it can be.
MOST = {
    "natural_mortality": 100.0,
    "selectivity": 100.0,
    "maturity": 1.0,
    "landed_fraction": 1.0,
    "natural_mortality_before": 1.0,
    "fishing_mortality_before": 1.0,
    "first_fishing_age": float(limits.AGES),
    "initial_numbers_millions": limits.MAGNITUDE,
    "weight_kg": limits.MAGNITUDE,
    "catch_weight_kg": limits.MAGNITUDE,
    "discard_weight_kg": limits.MAGNITUDE,
    "spawning_weight_kg": limits.MAGNITUDE,
    "mid_year_weight_kg": limits.MAGNITUDE,
}
# Those that may also be an ogive.
RISING = ("maturity", "selectivity", "landed_fraction")


def is_ogive(value: Any) -> bool:
    """As checked or as written."""
    if isinstance(value, dict):
        return any(isinstance(key, str) for key in value) and not _is_uncertain(value)
    return isinstance(value, Ogive)


def _is_uncertain(value: Any) -> bool:
    if isinstance(value, dict):
        return any(key in Uncertain.model_fields for key in value)
    return isinstance(value, Uncertain)


def is_by_year(value: Any) -> bool:
    """A mapping is by year if its keys are too great for ages, or its entries are by age."""
    if not isinstance(value, dict) or not value:
        return False
    late = all(isinstance(key, int) and key >= limits.AGES for key in value)
    return late or any(isinstance(entry, dict | list | tuple | Ogive) for entry in value.values())


def _known_form(value: Any) -> str:
    return "<years>" if is_by_year(value) else "<ages>"


def _form_or_ogive(value: Any) -> str:
    return "<ogive>" if is_ogive(value) else _known_form(value)


def form_or_uncertain(form: str, value: Any) -> str:
    worded = isinstance(value, dict) and any(isinstance(key, str) for key in value)
    return "<uncertain>" if worded or isinstance(value, Section) else form


# pydantic picks a union's member by these tags, so that an error speaks only of the form written.
_Ages = Annotated[PerAge[T], Tag("<ages>")]
_Years = Annotated[dict[Year, PerAge[T]], Field(title="by year"), Tag("<years>")]
_Ogive = Annotated[Ogive, Deferred(), Tag("<ogive>")]
_AgesOrOgive = Annotated[
    _Ages[T] | _Ogive, Discriminator(lambda value: "<ogive>" if is_ogive(value) else "<ages>")
]
_YearsOfOgives = Annotated[dict[Year, _AgesOrOgive[T]], Field(title="by year"), Tag("<years>")]
_Known = Annotated[_Ages[T] | _Ogive | _YearsOfOgives[T], Discriminator(_form_or_ogive)]


def _one_or_rows(value: Any) -> str:
    return "<rows>" if isinstance(value, list | tuple | dict) else "<one>"


_Correlations = Annotated[
    Annotated[Correlation, Tag("<one>")] | Annotated[Listed[Listed[Correlation]], Tag("<rows>")],
    Discriminator(_one_or_rows),
]


class Uncertain(Section):
    mean: _Known[NonNegative] | None = None
    """The mean, which a run without replicates takes. With draws, the default is theirs."""
    cv: PerAge[Spread] | None = None
    """Coefficient of variation of a lognormal scatter about the mean. Give this or draws."""
    draws: Annotated[Listed[PerAge[NonNegative]], Field(min_length=1)] | None = None
    """Rows of values by age, or a CSV file of them with the ages as its header."""
    drawn: Literal["once", "yearly"] = "once"
    """Once for each replicate, which takes the rows of draws in turn; or afresh each year."""
    max: Positive | None = None
    """With cv: a draw above this is drawn again. Default: the most that the key can be."""
    peak: Positive | None = None
    """With cv: each draw is then scaled so that its largest value is this."""
    correlation: _Correlations = 0.0
    """With cv: the correlation between the ages' logarithms, as one number or a matrix."""
    complement: Flag = False
    """With cv, for a share: what scatters is 1 minus the value, such as the share discarded."""
    stream: Text | None = None
    """Values of one stock that name the same stream share their draws. Default: the key."""

    @check
    def _one_kind(self) -> None:
        if (self.cv is None) == (self.draws is None):
            raise Refusal("cv", "give either cv or draws.")
        if self.draws is None and self.mean is None:
            refuse("mean", "missing; cv needs a mean to scatter about.")
        for name in ("max", "peak", "correlation", "complement"):
            if self.draws is not None and getattr(self, name):
                refuse(name, "goes with cv, not with draws.")

    def correlations(self, ages: int) -> Array:
        if isinstance(self.correlation, tuple):
            return np.array(self.correlation)
        return np.where(np.eye(ages), 1.0, self.correlation)

    def _mixing(self, ages: int) -> Array | None:
        """The symmetric square root, which also exists where ages are perfectly correlated."""
        if not self.correlation:
            return None
        sizes, axes = np.linalg.eigh(self.correlations(ages))
        root = (axes * np.sqrt(np.where(sizes > 1e-12, sizes, 0.0))) @ axes.T
        mixing: Array = root / np.linalg.norm(root, axis=1, keepdims=True)
        return mixing

    def build(self, key: str, ages: range, years: Sequence[int], unit: float, most: float) -> Given:
        yearly, stream = self.drawn == "yearly", zlib.crc32((self.stream or key).encode())
        if self.draws is not None:
            rows = np.array([spread(row, ages) for row in self.draws])
            if self.mean is None:
                mean = rows.mean(axis=0)[None]
            else:
                mean = tabulate(self.mean, ages, years)
            return Tabled(upright(mean * unit), yearly, stream, np.ascontiguousarray(rows.T) * unit)
        return Scattered(
            upright(tabulate(self.mean, ages, years) * unit),
            yearly,
            stream,
            log_sd=upright(np.sqrt(np.log1p(spread(self.cv, ages) ** 2))),
            bound=min(most, self.max or most) * unit,
            peak=self.peak and self.peak * unit,
            mixing=self._mixing(len(ages)),
            complement=self.complement,
        )


MaybeUncertain = Annotated[Uncertain, Deferred(), Tag("<uncertain>")]
_BY_FORM = Deferred(Discriminator(lambda value: form_or_uncertain(_known_form(value), value)))
AtAge = Annotated[_Ages[T] | _Years[T] | MaybeUncertain, _BY_FORM]
# A value by year is read too, so that its owner can say why it is wrong, but is not offered.
FirstYearAtAge = Annotated[
    _Ages[T] | Annotated[_Years[T], SkipJsonSchema()] | MaybeUncertain, _BY_FORM
]
RisingAtAge = Annotated[
    _Ages[T] | _Ogive | _YearsOfOgives[T] | MaybeUncertain,
    Deferred(
        Discriminator(
            lambda value: "<uncertain>" if _is_uncertain(value) else _form_or_ogive(value)
        )
    ),
]


def ogives_in(key: KeyPath, value: Any) -> Iterator[tuple[KeyPath, Ogive]]:
    """Each with the keys that lead to it."""
    if isinstance(value, Uncertain):
        key, value = (*key, "mean"), value.mean
    for year, entry in entries_by_year(value):
        if isinstance(entry, Ogive):
            yield (*key, *year), entry


def without_ogives(value: Any, ages: range, lengths_cm: Array | None) -> Any:
    """The value with a list by age in place of each ogive."""
    if isinstance(value, Uncertain):
        return value.model_copy(update={"mean": without_ogives(value.mean, ages, lengths_cm)})
    if is_by_year(value):
        return {year: without_ogives(entry, ages, lengths_cm) for year, entry in value.items()}
    return tuple(value.at(ages, lengths_cm).tolist()) if isinstance(value, Ogive) else value


def entries_by_year(value: Any) -> list[tuple[KeyPath, Any]]:
    """Each value by age, with the keys that lead to it."""
    if is_by_year(value):
        return [((year,), entry) for year, entry in value.items()]
    return [((), value)]


def greatest(value: Any) -> float:
    """The largest number in a value, or in the mean and draws of an uncertain one."""
    if isinstance(value, Uncertain):
        return value.peak or greatest((value.mean, value.draws))
    if isinstance(value, dict | tuple):
        return max(map(greatest, value.values() if isinstance(value, dict) else value), default=0)
    if isinstance(value, Ogive):
        return 1.0
    return value or 0.0


def tabulate(value: Any, ages: range, years: Sequence[int]) -> Array:
    """Shaped (year, age), up to the last year of change. It is NaN before a late start."""
    if not is_by_year(value):
        return spread(value, ages)[None]
    entries = until_last_change(held(value, years))
    return np.array([spread(np.nan if entry is None else entry, ages) for entry in entries])


def typical(value: Any, ages: range, year: int) -> Array:
    """By age, in one year of a run without draws."""
    if isinstance(value, Uncertain):
        return value.build("", ages, [year], 1.0, np.inf).at(0, None)[:, 0]
    by_age: Array = tabulate(value, ages, [year])[0]
    return by_age
