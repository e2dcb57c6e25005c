"""The tables that a source holds, put together as an assessment."""

import math
import re
from dataclasses import replace
from typing import get_args

import numpy as np

from fishsim import limits
from fishsim.errors import InputError, warn
from fishsim.files.workbooks import is_workbook
from fishsim.importers.assessment import (
    MEANINGS,
    REQUIRED,
    Assessment,
    NoResultsError,
    Quantity,
    Total,
    Uncertainty,
    span,
)
from fishsim.importers.collapse import landed_share, quotient
from fishsim.importers.equations import spawning_output
from fishsim.importers.grids import between
from fishsim.importers.options import ImportOptions
from fishsim.importers.source import Source
from fishsim.importers.tables.catalogue import (
    MEAN_F_AGES,
    has_numbers,
    identify,
    list_tables,
    table_files,
    unused,
)
from fishsim.importers.tables.shapes import AgeYearValues
from fishsim.importers.unit_labels import HEAVY_FISH_KG, numbers_unit, weight_unit
from fishsim.inputs.units import MILLIONS, NumbersUnit, WeightUnit
from fishsim.model.arrays import Array

_Found = dict[str, AgeYearValues]

_TIMING: tuple[Quantity, ...] = ("fishing_mortality_before", "natural_mortality_before")
_HEAVIEST_KG = 1_000  # of any age group
_MOST_PER_SPAWNER = 500  # biomass over spawning biomass, if they are in one unit
_SSB_AGREEMENT = 0.002
_FEWEST_YEARS_FITTED, _MOST_YEARS_FITTED = 5, 100
_WIDTH_OF_95_PERCENT = 2 * 1.959964  # in standard deviations


def recognises(source: Source) -> bool:
    if source.is_folder:
        return bool(table_files(source))
    has_keys = re.search(r"\b(ages?|years?)\b", source.opening[:2000], re.IGNORECASE)
    is_text_table = source.path.suffix.lower() in (".csv", ".tsv") and bool(has_keys)
    return is_workbook(source.start) or is_text_table


def read(source: Source, options: ImportOptions) -> Assessment:
    tables = list_tables(source)
    found = identify(tables, options) if has_numbers(tables, options) else {}
    if "numbers" not in found:
        listed = ", ".join(table.label for table in tables[:30]) or "none"
        raise NoResultsError(
            f"{source.path}: no table is named as one of numbers at age (natage, N). Say which is "
            f"which, as in --use numbers=TABLE. Tables by year or age here: {listed}."
        )
    notes: list[str] = []
    if "selectivity" in found and "fishing_mortality" not in {*found, *options.values}:
        found["fishing_mortality"] = found["selectivity"]
        warn(
            f"{source.path}: there is a selectivity but no F, so the selectivity stands in for F. "
            "Its level is not the fishery's: set the F of your runs yourself."
        )
    found.pop("selectivity", None)
    years, ages = _extent(source, found["numbers"], options)
    at_age = {q: _table(found[q], years, ages, notes) for q in MEANINGS if q in found}
    if "landed_fraction" not in at_age and "discard_numbers" in found:
        at_age |= _landed_fraction(found, years, ages)
    totals = {t: found[t].on(years, range(1))[:, 0] for t in get_args(Total) if t in found}
    _check_extent(source, found, years, ages, options)
    known = at_age | _given(options, at_age["numbers"].shape)
    if "ssb" in totals and not any(quantity in known for quantity in _TIMING):
        at_age |= _spawning_time(known, totals["ssb"], notes)
    return Assessment(
        format="tables at age",
        name=source.name,
        years=years,
        ages=ages,
        at_age=at_age,
        origins={quantity: found[quantity].origin for quantity in MEANINGS if quantity in found},
        totals=totals,
        numbers_unit=options.numbers_unit or _numbers_unit(found, known, years, ages, notes),
        weight_unit=options.weight_unit or _weight_unit(found, known, totals.get("ssb"), notes),
        mean_f_ages=_mean_f_ages(found, ages),
        plus_group=found["numbers"].has_plus_group or None,
        uncertainty=_uncertainty(found, options.last_year or years[-1]),
        notes=notes,
        unused=unused(tables, list(found.values())),
    )


def _extent(source: Source, numbers: AgeYearValues, options: ImportOptions) -> tuple[range, range]:
    if numbers.ages is None or not np.isfinite(numbers.values).any():
        raise InputError(f"{source.path}: {numbers.origin} holds no numbers by age.")
    ages = range(int(numbers.ages.min()), int(numbers.ages.max()) + 1)
    if numbers.years is None:
        named = re.findall(r"(?<!\d)(?:19|20)\d\d(?!\d)", numbers.caption)
        if not (year := options.last_year or int(named[-1] if named else 0)):
            raise InputError(f"{source.path}: {numbers.origin} names no year. Give --last-year.")
        return range(year, year + 1), ages
    filled = numbers.years[np.isfinite(numbers.values)]
    years = range(int(filled.min()), int(filled.max()) + 1)
    if len(years) > limits.YEARS:
        raise InputError(
            f"{source.path}: {numbers.origin} runs over {span(years)}, more than the limit of "
            f"{limits.YEARS:,} years."
        )
    return years, ages


def _table(found: AgeYearValues, years: range, ages: range, notes: list[str]) -> Array:
    if found.years is not None and len(years) > 1 and np.ptp(found.years) == 0:
        notes.append(f"{found.origin} has one year only, which is used for all.")
        found = replace(found, years=None)
    if found.ages is not None and found.ages.max() > ages[-1]:
        notes.append(f"The ages above {ages[-1]} in {found.origin} are left out.")
    return found.on(years, ages)


def _counts(found: AgeYearValues, years: range, ages: range) -> Array:
    """Numbers caught, with older fish added to the last age."""
    counts = replace(found, has_plus_group=False).on(years, range(ages[0], limits.AGES + 1))
    counts[:, len(ages) - 1] += np.nansum(counts[:, len(ages) :], axis=1)
    return counts[:, : len(ages)]


def _landed_fraction(found: _Found, years: range, ages: range) -> dict[Quantity, Array]:
    discarded = _counts(found["discard_numbers"], years, ages)
    # A year that has discards at some ages had none at the others.
    discarded[np.isnan(discarded) & np.isfinite(discarded).any(axis=1, keepdims=True)] = 0
    if "landed_numbers" in found:
        caught = _counts(found["landed_numbers"], years, ages) + discarded
    elif "catch_numbers" in found:
        caught = _counts(found["catch_numbers"], years, ages)
    else:
        warn(f"{found['discard_numbers'].origin} is of no use without the numbers landed (latage).")
        return {}
    found["landed_fraction"] = found["discard_numbers"]
    return {"landed_fraction": landed_share(caught - discarded, caught)}


def _last_year(found: AgeYearValues | None) -> float:
    if found is None or found.years is None:
        return -math.inf
    return float(found.years[np.isfinite(found.values)].max(initial=-math.inf))


def _check_extent(
    source: Source, found: _Found, years: range, ages: range, options: ImportOptions
) -> None:
    fishing = found.get("fishing_mortality")
    fished = _last_year(fishing)
    fished_ages = (
        [] if fishing is None or fishing.ages is None else np.unique(fishing.ages).tolist()
    )
    if fished > years[-1] or any(age not in ages for age in fished_ages):
        warn(
            f"{source.path}: {found['numbers'].origin} has the years {span(years)} and the ages "
            f"{span(ages)}, fewer than F has. Check that it is whole."
        )
    records = ("catch_numbers", "landed_numbers", "catch", "landings")
    caught = max(_last_year(found.get(name)) for name in records)
    if options.last_year is None and years[0] <= caught < min(fished, years[-1]) - 1:
        warn(
            f"{source.path}: the catches end in {caught:g}, but F runs to {fished:g}. If the later "
            f"years are a forecast, give --last-year {caught:g}."
        )


def _given(options: ImportOptions, shape: tuple[int, ...]) -> dict[Quantity, Array]:
    """The user's values, as far as they fit the ages."""
    fitting = {q: values for q, values in options.values.items() if len(values) in (1, shape[1])}
    return {quantity: np.broadcast_to(values, shape) for quantity, values in fitting.items()}


def _caption(found: _Found, meaning: str) -> str:
    return found[meaning].caption if meaning in found else ""


def _numbers_unit(
    found: _Found, known: dict[Quantity, Array], years: range, ages: range, notes: list[str]
) -> NumbersUnit | None:
    """As the table states it, or else as the catch at age does."""
    stated = numbers_unit(_caption(found, "numbers"))
    catch_unit = numbers_unit(_caption(found, "catch_numbers"))
    if stated or not catch_unit or "fishing_mortality" not in known:
        return stated
    # Units lie a thousandfold apart, so N × F is near enough to the catch.
    caught = _counts(found["catch_numbers"], years, ages) * MILLIONS[catch_unit]
    ratios = quotient(caught, known["numbers"] * known["fishing_mortality"])
    millions = np.median(ratios[ratios > 0]) if (ratios > 0).any() else math.nan
    for unit, size in MILLIONS.items():
        if size / 5 < millions < size * 5:
            origin = found["catch_numbers"].origin
            notes.append(f"Numbers are taken to be {unit}, since that fits the catch in {origin}.")
            return unit
    return None


def _weight_unit(
    found: _Found, known: dict[Quantity, Array], ssb: Array | None, notes: list[str]
) -> WeightUnit | None:
    if (stated := weight_unit(_caption(found, "weight"))) or "weight" not in found:
        return stated
    heaviest = np.nan_to_num(known["weight"]).max()
    if heaviest > _HEAVIEST_KG:
        notes.append(f"Weights are taken to be in g, since some are above {_HEAVIEST_KG:,}.")
        return "g"
    if heaviest > HEAVY_FISH_KG and ssb is not None:
        ratios = quotient(np.nansum(known["numbers"] * known["weight"], axis=1), ssb)
        if (ratios > 0).any() and ratios[ratios > 0].min() > _MOST_PER_SPAWNER:
            notes.append("Weights are taken to be in g, since that gives the SSB in tonnes.")
            return "g"
    return None


def _spawning_time(
    known: dict[Quantity, Array], ssb: Array, notes: list[str]
) -> dict[Quantity, Array]:
    """The share of the year before spawning, if only one above 0 gives the SSB of every year."""
    if any(quantity not in known for quantity in REQUIRED):
        return {}
    mature = spawning_output(known | {"maturity": np.nan_to_num(known["maturity"])})
    deaths = np.nan_to_num(known["fishing_mortality"]) + known["natural_mortality"]
    is_whole = np.isfinite((mature + deaths).sum(axis=1) + known["fishing_mortality"][:, -1])
    rows = np.flatnonzero(is_whole & (ssb > 0))[-_MOST_YEARS_FITTED:]

    def error(share: float) -> float:
        ratios = (mature[rows] * np.exp(-share * deaths[rows])).sum(axis=1) / ssb[rows]
        unit = 1000.0 ** np.round(np.log10(ratios[-1]) / 3)
        return float(np.abs(ratios / unit - 1).max())

    if len(rows) < _FEWEST_YEARS_FITTED or error(0) <= 5 * _SSB_AGREEMENT:
        return {}
    # Whole months, and the decimals to which people round them.
    share = float(min(np.union1d(np.arange(12) / 12, np.arange(1000) / 1000), key=error))
    if not error(share) <= _SSB_AGREEMENT:
        return {}
    notes.append(
        f"No table says when the fish spawn. {share:.3g} of the way through the year gives the "
        "source's SSB in every year, so that is used."
    )
    return {quantity: np.full_like(known["numbers"], share) for quantity in _TIMING}


def _mean_f_ages(found: _Found, ages: range) -> range | None:
    """From a name such as Fbar(2-4)."""
    if "mean_f" not in found or not (match := MEAN_F_AGES.search(found["mean_f"].caption)):
        return None
    return between(int(match[1]), int(match[2]), ages)


def _uncertainty(found: _Found, year: int) -> Uncertainty:
    """From the bounds of SSB, taken as a 95% interval."""
    if "ssb_low" not in found or "ssb_high" not in found:
        return Uncertainty()
    low, high = (
        found[b].on(range(year, year + 1), range(1)).item() for b in ("ssb_low", "ssb_high")
    )
    if not 0 < low < high:
        return Uncertainty()
    return Uncertainty(ssb_log_sd=math.log(high / low) / _WIDTH_OF_95_PERCENT)
