"""A quantity's values for a run: the last assessed year's own, and recent means after it."""

from dataclasses import dataclass

import numpy as np

from fishsim.errors import InputError
from fishsim.importers.assessment import Quantity, span
from fishsim.importers.history import AssessedHistory
from fishsim.model.arrays import Array, ratio

_STAND_INS: dict[Quantity, str] = {
    "landed_fraction": "all are taken to be landed",
    "landed_weight": "the stock weight is used",
    "spawning_weight": "the stock weight is used",
    "discard_weight": "a landed fish's weight is used",
}


@dataclass(frozen=True)
class Recent:
    own: Array
    """By age, in the first year of the run. The mean stands in for what that year lacks."""
    mean: Array
    years: range
    """Of the mean."""


def recent(
    history: AssessedHistory, quantity: Quantity, count: int, otherwise: Array | None = None
) -> Recent:
    """Over the last `count` years with any values. An age that they lack takes its last value."""
    values, name = history.at_age[quantity], history.origins[quantity]
    known = np.isfinite(values)
    own = values[-1]
    if quantity in ("weight", "spawning_weight"):
        # A weight of 0 says that none was weighed, unless that age never has one.
        known &= (values > 0) | ~(values > 0).any(axis=0)
    filled = np.flatnonzero(known.any(axis=1))
    rows = slice(max(filled[0], filled[-1] + 1 - count), filled[-1] + 1)
    counts = known[rows].sum(axis=0)
    mean = ratio(np.nansum(values[rows], axis=0), counts)
    stale, unknown = [], []
    for place in np.flatnonzero(counts == 0).tolist():
        earlier = np.flatnonzero(known[:, place])
        if len(earlier):
            mean[place] = values[earlier[-1], place]
            stale.append(history.ages[place])
        elif otherwise is not None:
            mean[place] = otherwise[place]
            unknown.append(history.ages[place])
        else:
            raise InputError(
                f"{name}: no value for age {history.ages[place]}. Fill it in, or give a value for "
                f"each age with --use {quantity}=VALUES."
            )
    if stale:
        history.note(f"{name} has no recent value at {_ages(stale)}, so its last one is used.")
    if unknown:
        history.note(f"{name} has no value at {_ages(unknown)}, so {_STAND_INS[quantity]}.")
    return Recent(np.where(np.isfinite(own), own, mean), mean, history.years[rows])


def _ages(ages: list[int]) -> str:
    is_run = ages[-1] - ages[0] + 1 == len(ages)
    listed = span(range(ages[0], ages[-1] + 1)) if is_run else ", ".join(map(str, ages))
    return f"age{'s' * (len(ages) > 1)} {listed}"
