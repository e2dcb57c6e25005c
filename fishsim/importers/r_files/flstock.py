"""FLR's FLStock, whose slots are arrays of age, year, unit, season, area and iteration."""

import re
from contextlib import suppress

import numpy as np

from fishsim.errors import InputError, shown, warn
from fishsim.files.r_objects import RObject
from fishsim.importers.assessment import Assessment, Quantity, Total, Uncertainty, span
from fishsim.importers.collapse import (
    collapsed,
    landed_share,
    merged_catch,
    quotient,
    weighted_mean,
)
from fishsim.importers.equations import caught_numbers, spawning_output
from fishsim.importers.grids import YearAgeGrid, between, consecutive
from fishsim.importers.options import ImportOptions
from fishsim.importers.unit_labels import LIGHTEST_ADULT_G, numbers_unit, weight_unit
from fishsim.model.arrays import Array

_SLOTS: dict[Quantity, str] = {
    "numbers": "stock.n",
    "fishing_mortality": "harvest",
    "natural_mortality": "m",
    "weight": "stock.wt",
    "maturity": "mat",
    "fishing_mortality_before": "harvest.spwn",
    "natural_mortality_before": "m.spwn",
    "landed_weight": "landings.wt",
    "discard_weight": "discards.wt",
    "catch_weight": "catch.wt",
}
_DIMENSIONS, _SEASON, _ITERATION = 6, 3, 5
_MOST_PARTS = 20
_FIRST_VALUES = 20
_SAMPLE = 10_000  # values enough to show whether a slot is filled
_UNIT_GAP = 30  # units differ by a thousand, so a gap beyond its square root is one of units


def is_fit(found: RObject) -> bool:
    """Such as an FLSAM, FLXSA or a4aFit: results without biology."""
    slots = found.attributes or {}
    return "stock.n" in slots and "harvest" in slots and "stock.wt" not in slots


def is_stock(found: RObject) -> bool:
    slots = found.attributes or {}
    return "stock.n" in slots and "stock.wt" in slots and "FLStockLen" not in found.classes


def has_results(stock: RObject) -> bool:
    return bool((stock.attribute("stock.n").numbers(_SAMPLE) > 0).any())


def is_fit_of(fit: RObject, stock: RObject) -> bool:
    ours, theirs = [found.attribute("stock.n").numbers(_FIRST_VALUES) for found in (fit, stock)]
    return np.array_equal(ours, theirs)


def read_flstock(stock: RObject, fit: RObject | None, options: ImportOptions) -> Assessment:
    """`fit` gives the error of spawning biomass, and numbers and F if the stock lacks them."""
    results = fit if fit and not has_results(stock) else stock
    numbers = _grid(results, "stock.n")
    years, ages, parts = numbers.years, numbers.ages, numbers.values.shape[2]
    if len(ages) < 2:
        raise InputError("it has a single age. Only a stock by age can be imported.")
    if (label := _label(results, "harvest")).lower() == "hr":
        raise InputError(
            f"its harvest is in {shown(label)}, a harvest rate. In R, convert it to F first."
        )
    at_age = {}
    for quantity, slot in _SLOTS.items():
        grid = _grid(results if slot in ("stock.n", "harvest") else stock, slot)
        if grid.ages[-1] != ages[-1] and (grid.values > 0).any():
            raise InputError(f"{slot} has ages {span(grid.ages)}, and stock.n {span(ages)}.")
        at_age[quantity] = _in_parts(grid.on(years, ages), parts, slot)
    at_age["landed_fraction"] = _landed_fraction(stock, years, ages, parts)
    notes = []
    if parts > 1:
        notes.append(
            f"Its {parts} units (sexes) and areas are merged. That keeps each year's spawning "
            "biomass, catch and survivors, but freezes their mix at each age."
        )
    merged = _merged(at_age) if parts > 1 else {q: values[..., 0] for q, values in at_age.items()}
    weights = weight_unit(_label(stock, "stock.wt"))
    if weights == "g" and not (options.weight_unit or (merged["weight"] > LIGHTEST_ADULT_G).any()):
        raise InputError(
            f"its weights are labelled g, but none is above {LIGHTEST_ADULT_G}, so they may well "
            "be kg. Say which with --weight-unit kg or --weight-unit g."
        )
    bounds = stock.attribute("range")
    ranges = dict(zip(bounds.attribute("names").texts(), bounds.numbers().tolist(), strict=False))
    totals, uncertainty = _catch_totals(stock, years), Uncertainty()
    if fit:
        log_ssb, errors = _log_ssb(fit, years)
        uncertainty = Uncertainty(next(iter(errors[errors > 0][::-1].tolist()), None))
        if results is fit:
            totals["ssb"] = np.exp(log_ssb)
    return Assessment(
        format="FLStock" + (f" with its {next(iter(fit.classes), 'fit')}" if fit else ""),
        name=" ".join(stock.attribute("name").text().split()),
        years=years,
        ages=ages,
        at_age={q: values for q, values in merged.items() if not np.isnan(values).all()},
        origins=_SLOTS | {"landed_fraction": "landings.n over the catch"},
        totals=totals,
        numbers_unit=numbers_unit(_label(results, "stock.n")),
        weight_unit=weights,
        mean_f_ages=between(ranges.get("minfbar", -1), ranges.get("maxfbar", -1), ages),
        plus_group=True if ranges.get("plusgroup", -1) >= 0 else None,
        uncertainty=uncertainty,
        notes=notes,
    )


def _label(stock: RObject, slot: str) -> str:
    return stock.attribute(slot).attribute("units").text().strip()


def _grid(stock: RObject, slot: str) -> YearAgeGrid:
    """Shaped (year, age, part), where a part is one unit in one area."""
    found = stock.attribute(slot)
    values, labels = found.array(), found.attribute("dimnames").values()
    if values.ndim == _DIMENSIONS - 1:
        values = values[..., None]  # FLR's first versions had no iterations
    if values.ndim != _DIMENSIONS or len(labels) < 2:
        raise InputError(f"{slot} is not an array by age and year.")
    for axis, noun, remedy in (
        (_SEASON, "seasons", "make it annual with simplify(stock, 'season')"),
        (_ITERATION, "iterations", "take one with iter(stock, 1), or qapply(stock, iterMedians)"),
    ):
        if values.shape[axis] > 1:
            raise InputError(f"{slot} has {values.shape[axis]} {noun}. In R, {remedy}.")
    years = consecutive(_whole(labels[1]), "years")
    ages = consecutive(_whole(labels[0]), "ages") if len(values) > 1 else range(1)
    parts = values.shape[2] * values.shape[4]
    if values.shape[:2] != (len(ages), len(years)) or parts > _MOST_PARTS:
        raise InputError(f"{slot} does not match its labels, or has over {_MOST_PARTS} parts.")
    values = values.reshape(len(ages), len(years), parts).transpose(1, 0, 2)
    return YearAgeGrid(years, ages, np.where(values >= 0, values, np.nan))


def _whole(labels: RObject) -> Array:
    matches = (re.fullmatch(r"([0-9]{1,4})\+?", label) for label in labels.texts())
    return np.array([float(match[1]) if match else np.nan for match in matches])


def _in_parts(values: Array, parts: int, slot: str) -> Array:
    """A fit to several fleets holds each as an area, though the stock is one."""
    if values.shape[2] in (1, parts):
        return np.broadcast_to(values, (*values.shape[:2], parts))
    if parts > 1:
        raise InputError(f"{slot} has other units or areas than stock.n.")
    if slot == "harvest" or slot.endswith(".n"):
        return _sum(values, axis=2)[..., None]
    if not np.allclose(values, values[..., :1], equal_nan=True):
        warn(f"{slot} differs between areas or fleets, though stock.n does not. Its mean is used.")
    return weighted_mean(values, np.where(values > 0, 1.0, 0.0))[..., None]


def _sum(values: Array, axis: int | tuple[int, int]) -> Array:
    """Missing only if every term is."""
    return np.where(np.isnan(values).all(axis=axis), np.nan, np.nansum(values, axis=axis))


def _landed_fraction(stock: RObject, years: range, ages: range, parts: int) -> Array:
    landed, discarded, caught = (
        _in_parts(_grid(stock, slot).on(years, ages), parts, slot)
        for slot in ("landings.n", "discards.n", "catch.n")
    )
    both = landed + np.where(np.isnan(discarded), np.fmax(caught - landed, 0), discarded)
    at_odds = quotient(_sum(both, axis=(1, 2)), _sum(caught, axis=(1, 2))) > _UNIT_GAP
    if at_odds.any():
        warn(
            f"landings.n and discards.n add up to far more than catch.n in {at_odds.sum()} years, "
            "which suggests mixed units. There, landings.n over catch.n is the landed share."
        )
        both[at_odds] = np.fmax(caught, landed)[at_odds]
    is_filled = ((landed > 0) | (discarded > 0)).any(axis=(1, 2), keepdims=True)
    return np.where(is_filled, landed_share(landed, both), np.nan)


def _merged(parts: dict[Quantity, Array]) -> dict[Quantity, Array]:
    numbers = parts["numbers"]

    def total(values: Array) -> Array:
        return np.asarray(np.where(numbers == 0, 0.0, values).sum(axis=2))

    caught = np.where(numbers == 0, 0.0, caught_numbers(parts))
    deaths = parts["fishing_mortality"] + parts["natural_mortality"]
    merged = collapsed(
        numbers=total(numbers),
        survivors=total(numbers * np.exp(-deaths)),
        caught=total(caught),
        biomass=total(numbers * parts["weight"]),
        spawning_output=total(spawning_output(parts)),
    )
    return merged | merged_catch(parts, caught)


def _catch_totals(stock: RObject, years: range) -> dict[Total, Array]:
    totals: dict[Total, Array] = {}
    for name in ("landings", "catch"):
        with suppress(InputError):  # only a check, and often left unfilled
            grid = _grid(stock, name)
            totals[name] = _sum(grid.on(years, grid.ages), axis=(1, 2))
    return totals


def _log_ssb(fit: RObject, years: range) -> tuple[Array, Array]:
    """An FLSAM lists each year's value and standard error among its parameters."""
    table, grid = fit.attribute("params"), _grid(fit, "stock.n")
    is_ssb = np.array([name == "logssb" for name in table["name"].texts()], dtype=bool)
    values, errors = table["value"].numbers(), table["std.dev"].numbers()
    if is_ssb.sum() != len(grid.years) or not len(values) == len(errors) == len(is_ssb):
        return np.full(len(years), np.nan), np.full(len(years), np.nan)
    both = YearAgeGrid(grid.years, range(2), np.column_stack([values, errors])[is_ssb]).on(
        years, range(2)
    )
    return both[:, 0], both[:, 1]
