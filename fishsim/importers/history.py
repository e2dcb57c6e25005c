"""An assessment made ready for use: in millions and kg, with its gaps and its end settled."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fishsim import limits
from fishsim.errors import InputError, warn
from fishsim.importers.assessment import MEANINGS, Assessment, Quantity, Total, span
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
_CATCH_WEIGHTS: tuple[Quantity, ...] = ("landed_weight", "discard_weight", "catch_weight")
_LARGEST_SHARE = 1.05  # rounding, or a spawning output that is a little above the body's weight
_FEWEST_COHORTS, _ROUNDED_NUMBERS = 5, 0.002
_UNIT_GAP = 100  # between weights of one stock, beyond which they are in different units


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
    _zero_the_young(history)
    _settle_catch_weights(history)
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


def _settle_catch_weights(history: AssessedHistory) -> None:
    """Leaves the weights of landed and of discarded fish, from whichever the source has."""
    at_age, origins = history.at_age, history.origins
    weights = {q: found for q in _CATCH_WEIGHTS if (found := _weighed(history, q)) is not None}
    share, whole = at_age.get("landed_fraction"), weights.get("catch_weight")
    if share is not None and not (share < 1).any():
        del at_age["landed_fraction"]
    if share is None and whole is not None:
        weights = {"landed_weight": whole}
        origins["landed_weight"] = origins["catch_weight"]
    elif share is not None and whole is not None:
        parts: tuple[tuple[Quantity, Quantity, Array], ...] = (
            ("landed_weight", "discard_weight", share),
            ("discard_weight", "landed_weight", 1 - share),
        )
        for wanted, other, part in parts:
            if wanted in weights:
                weights[wanted] = np.where(
                    np.isnan(weights[wanted]) & (part == 1), whole, weights[wanted]
                )
            elif other in weights and weights[other] is not whole:
                rest = whole - np.where(part < 1, (1 - part) * weights[other], 0.0)
                weights[wanted] = quotient(np.where(rest > 0, rest, np.nan), part)
                origins[wanted] = f"{origins['catch_weight']} less {origins[other]}"
            else:
                weights[wanted], origins[wanted] = whole, origins["catch_weight"]
    weights.pop("catch_weight", None)
    if "landed_fraction" not in at_age:
        weights.pop("discard_weight", None)
    at_age |= {q: values for q, values in weights.items() if not np.isnan(values).all()}


def _weighed(history: AssessedHistory, quantity: Quantity) -> Array | None:
    """Takes a weight of the catch out of the history. A weight of 0 says that none was weighed."""
    values = history.at_age.pop(quantity, np.zeros(1))
    if not (values > 0).any():
        return None
    values = np.where(values > 0, values, np.nan)
    ratios = quotient(values, history.at_age["weight"])
    gap = float(np.median(ratios[ratios > 0])) if (ratios > 0).any() else 1.0
    if 1 / _UNIT_GAP < gap < _UNIT_GAP:
        return values
    warn(
        f"{history.origins[quantity]} is about {gap:.3g} times {history.origins['weight']}, so "
        f"one is taken to be in g and the other in kg."
    )
    return values * (1e-3 if gap > 1 else 1e3)
