"""The equations that assessments share, over any grid of years and ages."""

from collections.abc import Mapping

import numpy as np

from fishsim.importers.assessment import Quantity
from fishsim.model.arrays import Array, ratio

AtAge = Mapping[Quantity, Array]


def caught_numbers(at_age: AtAge) -> Array:
    """Baranov's C = N F (1 - exp(-Z)) / Z."""
    fishing = at_age["fishing_mortality"]
    total = fishing + at_age["natural_mortality"]
    return np.where(
        fishing == 0, 0.0, at_age["numbers"] * ratio(fishing, total) * -np.expm1(-total)
    )


def spawning_output(at_age: AtAge) -> Array:
    """N w m exp(-pF F - pM M). A value may be missing wherever it is multiplied by zero."""
    numbers, maturity = at_age["numbers"], at_age["maturity"]
    output = numbers * at_age.get("spawning_weight", at_age["weight"]) * maturity
    for share, mortality in (
        (at_age.get("fishing_mortality_before"), at_age["fishing_mortality"]),
        (at_age.get("natural_mortality_before"), at_age["natural_mortality"]),
    ):
        if share is not None and not np.isnan(share).all():
            output = output * np.where(share == 0, 1.0, np.exp(-share * mortality))
    return np.where((numbers == 0) | (maturity == 0), 0.0, output)


def yearly_sum(numbers: Array, weights: Array) -> Array:
    """The weight of those fish by year. An empty age needs no weight."""
    return np.asarray(np.where(numbers == 0, 0.0, numbers * weights).sum(axis=1))


def mean_over(values: Array, chosen: range, ages: range) -> Array:
    """The unweighted mean of some ages, which are the last axis."""
    return np.asarray(values[..., chosen[0] - ages[0] : chosen.stop - ages[0]].mean(axis=-1))
