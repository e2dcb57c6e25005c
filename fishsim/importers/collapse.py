"""Sexes, areas, growth groups or fleets merged into one stock with the same totals."""

from collections.abc import Mapping

import numpy as np

from fishsim.importers.assessment import Quantity
from fishsim.model.arrays import Array


def quotient(top: Array, bottom: Array) -> Array:
    """Missing, as NaN, wherever there is nothing to divide by."""
    return np.asarray(top / np.where(bottom > 0, bottom, np.nan))


def weighted_mean(values: Array, weights: Array) -> Array:
    """Over the last axis. A value without weight may be missing; with no weights, all count."""
    weights = np.where(np.nansum(weights, axis=-1, keepdims=True) > 0, weights, np.isfinite(values))
    return quotient(np.where(weights > 0, values * weights, 0).sum(axis=-1), weights.sum(axis=-1))


def collapsed(
    *, numbers: Array, survivors: Array, caught: Array, biomass: Array, spawning_output: Array
) -> dict[Quantity, Array]:
    """The rates of one stock, from totals over its parts, each shaped (year, age).

    `survivors` are alive at the year's end and `caught` counts the dead catch. `spawning_output`
    is taken at spawning time, so maturity includes the deaths before it.
    """
    with np.errstate(divide="ignore"):
        total = np.log(quotient(numbers, survivors))
    fishing = np.where(caught == 0, 0.0, total * quotient(caught, numbers - survivors))
    return {
        "numbers": numbers,
        "fishing_mortality": fishing,
        "natural_mortality": total - fishing,
        "weight": quotient(biomass, numbers),
        "maturity": quotient(spawning_output, biomass),
    }


def merged_catch(parts: Mapping[Quantity, Array], caught: Array) -> dict[Quantity, Array]:
    """The landed share and weights of parts along the last axis, which catch in those proportions.

    Each weight counts as much as the fish that it weighs, so landings and discards are kept.
    """
    landed = caught * np.nan_to_num(parts.get("landed_fraction", 1.0), nan=1.0)
    counts: dict[Quantity, Array] = {
        "landed_fraction": caught,
        "landed_weight": landed,
        "discard_weight": caught - landed,
        "catch_weight": caught,
    }
    return {q: weighted_mean(parts[q], count) for q, count in counts.items() if q in parts}


def landed_share(landed: Array, caught: Array) -> Array:
    """1 where nothing was caught."""
    return np.where(caught == 0, 1.0, quotient(landed, caught))
