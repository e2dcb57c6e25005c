"""The checks that a value at age fits the ages of its species and the years of the run."""

from typing import Any

import numpy as np

from fishsim.files.yaml_text import KeyPath
from fishsim.inputs.at_age import (
    RISING,
    Uncertain,
    entries_by_year,
    greatest,
    is_by_year,
    is_ogive,
    ogives_in,
)
from fishsim.inputs.faults import refuse, separately
from fishsim.inputs.fields import require_cover, spread
from fishsim.model.values import within_reach

# Rounding to two decimals can leave a true correlation matrix this far from positive, per age.
_ROUNDED_CORRELATION = 0.005


@separately()
def require_at_age(
    key: KeyPath, value: Any, ages: range, years: range, most: float, fallback: bool = False
) -> None:
    """With a `fallback` for the years before it, a mapping by year may start late."""
    if isinstance(value, Uncertain):
        _check_uncertain(key, value, ages, years, most)
        return
    if is_by_year(value) and not fallback:
        require_cover(key, dict.fromkeys(value), years, "year")
    for year, entry in entries_by_year(value):
        require_cover((*key, *year), entry, ages, "age")
    if (found := greatest(value)) > most:
        refuse(key, f"found {found:g}; expected at most {most:g}.")
    if not set(key) & {*RISING, "category_selectivity"}:
        for path, _ in ogives_in(key, value):
            refuse(path, f"an ogive can give only {', '.join(RISING)}.")


def _check_uncertain(
    key: KeyPath, value: Uncertain, ages: range, years: range, most: float
) -> None:
    require_at_age((*key, "mean"), value.mean, ages, years, most)
    require_cover((*key, "cv"), value.cv, ages, "age")
    if value.complement and (most != 1 or value.max):
        refuse((*key, "complement"), "applies only to a share, and takes no max.")
    if value.max and not _reaches(value, value.max, ages):
        refuse((*key, "mean"), f"too far above the max of {value.max:g} to be drawn.")
    for row, draw in enumerate(value.draws or ()):
        require_at_age((*key, "draws", row), draw, ages, years, most)
    if (value.peak or 0) > most:
        refuse((*key, "peak"), f"found {value.peak:g}; expected at most {most:g}.")
    if value.correlation:
        _check_correlation((*key, "correlation"), value, ages)


def _reaches(value: Uncertain, bound: float, ages: range) -> bool:
    """A draw above the bound is repeated, so a fair share of them must fall within it."""
    means = (spread(1.0 if is_ogive(own) else own, ages) for _, own in entries_by_year(value.mean))
    cv = spread(value.cv, ages)
    return all(within_reach(row, cv, bound).all() for row in means if len(row) == len(cv))


def _check_correlation(key: KeyPath, value: Uncertain, ages: range) -> None:
    if isinstance(value.correlation, tuple):
        for side in (value.correlation, *value.correlation):
            require_cover(key, side, ages, "age")
    matrix = value.correlations(len(ages))
    is_possible = (
        np.allclose(matrix, matrix.T)
        and np.allclose(np.diag(matrix), np.ones(len(ages)))
        and np.linalg.eigvalsh(matrix)[0] >= -_ROUNDED_CORRELATION * len(ages)
    )
    if not is_possible:
        refuse(key, "no random values can have these correlations.")
