"""An assessment made ready for use: in millions and kg, with its gaps and its end settled."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fishsim import limits
from fishsim.errors import InputError
from fishsim.importers.assessment import MEANINGS, Assessment, Quantity, Total, span
from fishsim.importers.catch_weights import settle_catch_weights
from fishsim.importers.collapse import quotient
from fishsim.importers.equations import caught_numbers, spawning_output, yearly_sum
from fishsim.importers.missing import require_quantities
from fishsim.importers.options import ImportOptions
from fishsim.inputs.units import KG, MILLIONS
from fishsim.model.arrays import Array

_SHARES: tuple[Quantity, ...] = (
    "maturity",
    "landed_fraction",
    "fishing_mortality_before",
    "natural_mortality_before",
)
_LARGEST_SHARE = 1.05  # rounding, or a spawning output that is a little above the body's weight
_FEWEST_COHORTS, _ROUNDED_NUMBERS = 5, 0.002


@dataclass(frozen=True)
class AssessedHistory:
    """Values shaped (year, age), up to the last year with numbers at age. NaN is missing."""

    source: Assessment
    years: range
    at_age: dict[Quantity, Array]
    origins: dict[Quantity, str]
    millions: float
    """In the source's unit of numbers."""
    kg: float
    """In its unit of weight."""
    notes: list[str]
    """What had to be assumed along the way."""

    @property
    def ages(self) -> range:
        return self.source.ages

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    @property
    def awaits_catch(self) -> bool:
        """Whether the last year has an F but no catch yet, as when it has only a survey."""
        if len(self.years) < 2 or np.isnan(self.at_age["fishing_mortality"][-1]).all():
            return False
        stated = (self.source.totals.get(total) for total in ("landings", "catch"))
        if any(values is not None and values[len(self.years) - 1] > 0 for values in stated):
            return False
        weights = self.at_age.get("landed_weight", np.zeros((2, 1)))
        return bool(np.isnan(weights[-1]).all() and not np.isnan(weights[-2]).all())

    @property
    def loses_its_oldest(self) -> bool:
        """Whether the oldest age's numbers are plainly just the survivors of the age below."""
        numbers = self.at_age["numbers"]
        deaths = self.at_age["fishing_mortality"] + self.at_age["natural_mortality"]
        shares = quotient((numbers * np.exp(-deaths))[:-1, -2:], numbers[1:, -1:])
        shares = shares[np.isfinite(shares).all(axis=1)]
        if len(shares) < _FEWEST_COHORTS:
            return False
        below, oldest = shares.T
        return bool(np.median(abs(below - 1)) < _ROUNDED_NUMBERS < np.median(oldest) / 10)

    @cached_property
    def totals(self) -> dict[Total, Array]:
        """By year, in tonnes. Fish of an age that nobody weighed in a year add nothing."""
        at_age, caught = self.at_age, caught_numbers(self.at_age)
        landed = caught * at_age.get("landed_fraction", 1.0)
        landed[caught == 0] = 0.0
        landed_weight = at_age.get("landed_weight", at_age["weight"])
        discard_weight = at_age.get("discard_weight", landed_weight)
        is_known = np.isfinite(landed * landed_weight).any(axis=1, where=landed != 0)
        is_known |= (landed == 0).all(axis=1)
        landings = np.where(is_known, np.nansum(landed * landed_weight, axis=1), np.nan)
        return {
            "ssb": 1e3 * spawning_output(at_age).sum(axis=1),
            "biomass": 1e3 * yearly_sum(at_age["numbers"], at_age["weight"]),
            "landings": 1e3 * landings,
            "catch": 1e3 * (landings + np.nansum((caught - landed) * discard_weight, axis=1)),
        }


def history_of(source: Assessment, options: ImportOptions) -> AssessedHistory:
    at_age = {quantity: values.astype(np.float64) for quantity, values in source.at_age.items()}
    origins = {quantity: source.origins.get(quantity, MEANINGS[quantity]) for quantity in at_age}
    for quantity, row in options.values.items():
        if len(row) not in (1, len(source.ages)):
            raise InputError(
                f"--use {quantity}: found {len(row)} values; expected one, or one for each of "
                f"the ages {span(source.ages)}."
            )
        at_age[quantity] = np.ones((len(source.years), len(source.ages))) * row
        origins[quantity] = "--use"
    notes = list(source.notes)
    source, at_age = _without_empty_ages(source, at_age, notes)
    years = _assessed_years(source, at_age.get("numbers"), options.last_year, notes)
    at_age = {q: values[: len(years)] for q, values in at_age.items()}
    at_age = {q: values for q, values in at_age.items() if not np.isnan(values).all()}
    require_quantities(source, at_age)
    millions = MILLIONS[options.numbers_unit or source.numbers_unit or "thousands"]
    kg = KG[options.weight_unit or source.weight_unit or "kg"]
    history = AssessedHistory(source, years, at_age, origins, millions, kg, notes)
    _bound(history)
    for quantity, values in at_age.items():
        values *= millions if quantity == "numbers" else kg if "weight" in quantity else 1
    _blank_empty_years(history)
    _zero_the_young(history)
    settle_catch_weights(at_age, origins)
    return history


def _without_empty_ages(
    source: Assessment, at_age: dict[Quantity, Array], notes: list[str]
) -> tuple[Assessment, dict[Quantity, Array]]:
    """The numbers may have columns for ages that only the catch or a survey has."""
    counted = np.flatnonzero((at_age.get("numbers", np.zeros((1, 1))) > 0).any(axis=0))
    if not len(counted) or counted[-1] - counted[0] + 1 == len(source.ages):
        return source, at_age
    kept = slice(counted[0], counted[-1] + 1)
    notes.append(f"Only the ages {span(source.ages[kept])} have numbers, so others are left out.")
    narrowed = replace(
        source,
        ages=source.ages[kept],
        uncertainty=replace(source.uncertainty, log_numbers_covariance=None),
        curve=None if kept.start else source.curve,
    )
    return narrowed, {quantity: values[:, kept] for quantity, values in at_age.items()}


def _assessed_years(
    source: Assessment, numbers: Array | None, last: int | None, notes: list[str]
) -> range:
    if numbers is None or len(source.ages) < 2:
        raise InputError("expected numbers for each of at least two ages.")
    if last is not None and last not in source.years:
        raise InputError(f"--last-year: found {last}; expected one of {span(source.years)}.")
    years = source.years if last is None else range(source.years[0], last + 1)
    older = numbers[: len(years), 1:]  # the last year's recruits are often still unknown
    complete = np.flatnonzero((older >= 0).all(axis=1) & (older > 0).any(axis=1))
    if not len(complete):
        raise InputError("no year has numbers for every age.")
    if complete[-1] + 1 < len(years):
        notes.append(f"The numbers at age are incomplete after {years[complete[-1]]}.")
    return years[: complete[-1] + 1]


def _bound(history: AssessedHistory) -> None:
    """Refuses what no assessment can hold, and takes a negative value as missing."""
    at_age = history.at_age
    for quantity, values in at_age.items():
        name, is_share = history.origins[quantity], quantity in _SHARES
        most = _LARGEST_SHARE if is_share else limits.MAGNITUDE
        for year, age in np.argwhere(values > most)[:1]:
            raise InputError(
                f"{name}: the {MEANINGS[quantity]} at age {history.ages[age]} in "
                f"{history.years[year]} is {values[year, age]:g}; expected "
                f"{'a share from 0 to 1' if is_share else f'at most {most:g}'}."
            )
        if (values < 0).any():
            history.note(f"Negative values of {name} are taken as missing.")
            values[values < 0] = np.nan
    if (at_age["maturity"] > 1).any():
        # The excess goes to the weight, so that spawning biomass stays the source's.
        weight = at_age.get("spawning_weight", at_age["weight"])
        at_age["spawning_weight"] = weight * np.fmax(at_age["maturity"], 1)
        history.origins.setdefault("spawning_weight", history.origins["weight"])
    for quantity in at_age.keys() & _SHARES:
        at_age[quantity] = np.minimum(at_age[quantity], 1.0)


def _blank_empty_years(history: AssessedHistory) -> None:
    """A year that nobody has measured yet is often filled with zeros."""
    for quantity in ("weight", "maturity", "natural_mortality"):
        values = history.at_age[quantity]
        is_empty = ~(values > 0).any(axis=1)
        if (values[is_empty] == 0).any() and not is_empty.all():
            values[is_empty] = np.nan
            history.note(f"A year of {history.origins[quantity]} that is all 0 counts as missing.")


def _zero_the_young(history: AssessedHistory) -> None:
    """Tables often start at the first age that is fished, or mature."""
    is_counted = np.isfinite(history.at_age["numbers"])
    for quantity in ("fishing_mortality", "maturity"):
        values = history.at_age[quantity]
        known = np.isfinite(values)
        young = (np.cumsum(known, axis=1) == 0) & known.any(axis=1, keepdims=True)
        young &= is_counted | ~known.any(axis=0) | (quantity == "maturity")
        if young.any():
            values[young] = 0.0
            history.note(f"Young ages that {history.origins[quantity]} lacks take a value of 0.")
