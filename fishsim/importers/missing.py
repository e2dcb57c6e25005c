"""The refusal of a source that lacks a quantity, with the M that its results imply."""

import numpy as np

from fishsim.errors import InputError
from fishsim.importers.assessment import MEANINGS, REQUIRED, Assessment, span
from fishsim.importers.collapse import quotient
from fishsim.importers.equations import AtAge
from fishsim.model.arrays import Array

_STEADY_M = 0.01


def require_quantities(source: Assessment, at_age: AtAge) -> None:
    if not (missing := [quantity for quantity in REQUIRED if quantity not in at_age]):
        return
    implied = ",".join(_implied_mortality(at_age)) if "natural_mortality" in missing else ""
    flags = " ".join(f"--use {quantity}=VALUE" for quantity in missing)
    raise InputError(
        f"has no {' and no '.join(MEANINGS[quantity] for quantity in missing)}. Add {flags}, "
        "where VALUE is the name of a table, one number, or one for each of the ages "
        f"{span(source.ages)} with commas between."
        + f" Its numbers and F imply --use natural_mortality={implied}"
        * bool(implied)
    )


def _implied_mortality(at_age: AtAge) -> list[str]:
    """ln(N[a, y] / N[a + 1, y + 1]) - F, if that is the same in all years."""
    numbers = at_age["numbers"]
    if "fishing_mortality" not in at_age or min(numbers.shape) < 3:
        return []
    fishing = at_age["fishing_mortality"]
    has_f = np.isfinite(fishing).any(axis=1, keepdims=True)
    unfished = np.where(has_f, numbers * np.exp(-np.nan_to_num(fishing)), np.nan)[:-1]
    unfished[:, -2] += unfished[:, -1]  # the last two ages meet in a plus group
    row = [_steady(age) for age in np.log(quotient(unfished[:, :-1], numbers[1:, 1:])).T]
    if not all(row[:-1]):
        return []
    row[-1:] = [row[-1] or row[-2]] * 2
    return row[:1] if len(set(row)) == 1 else row


def _steady(values: Array) -> str:
    known = values[np.isfinite(values)]
    is_steady = len(known) > 1 and np.ptp(np.quantile(known, [0.1, 0.9])) <= _STEADY_M
    return f"{round(np.median(known), 3):g}" if is_steady and np.median(known) > 0 else ""
