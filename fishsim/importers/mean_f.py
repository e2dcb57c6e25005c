"""The ages over which F is averaged. Every F that fishsim reports is on their scale."""

import re

import numpy as np

from fishsim.errors import InputError, shown
from fishsim.importers.assessment import span
from fishsim.importers.equations import caught_numbers
from fishsim.importers.grids import between
from fishsim.importers.history import AssessedHistory

_MOST_OF_THE_CATCH = 0.75
_CATCH_YEARS = 10
_MATCHED_YEARS = 50
_SAME_F = 0.002


def mean_f_ages(history: AssessedHistory, fbar: str | None) -> tuple[range, str]:
    """The ages, and where they came from."""
    if fbar is not None:
        return _parsed(fbar, history.ages), "from --fbar"
    if own := ages_of_source(history):
        is_stated = own == history.source.mean_f_ages
        return own, "as in the source" if is_stated else "which reproduce the source's mean F"
    return _holding_most_of_the_catch(history), (
        f"assumed: the fewest ages that hold {_MOST_OF_THE_CATCH:.0%} of the recent catch by "
        "weight, since the source names none. F on other ages is on another scale: give the "
        "stock's own with --fbar"
    )


def ages_of_source(history: AssessedHistory) -> range | None:
    stated = history.source.mean_f_ages
    return between(stated[0], stated[-1], history.ages) if stated else _reproducing(history)


def _parsed(text: str, ages: range) -> range:
    match = re.fullmatch(r"(\d{1,3})(?: *[-–:] *(\d{1,3}))?", text.strip())
    if not match or not (chosen := between(int(match[1]), int(match[2] or match[1]), ages)):
        raise InputError(
            f"--fbar: found {shown(text)}; expected FIRST-LAST within the ages {span(ages)}."
        )
    return chosen


def _runs(ages: range) -> list[slice]:
    """Every run of ages, shortest first."""
    count = len(ages)
    return [slice(a, a + size) for size in range(1, count + 1) for a in range(count - size + 1)]


def _reproducing(history: AssessedHistory) -> range | None:
    if "mean_f" not in history.source.totals:
        return None
    fishing = history.at_age["fishing_mortality"]
    stated = history.source.totals["mean_f"][: len(fishing)]
    rows = np.flatnonzero((stated > 0) & np.isfinite(fishing).all(axis=1))[-_MATCHED_YEARS:]
    if not len(rows):
        return None

    def gap(run: slice) -> float:
        return float(np.abs(fishing[rows, run].mean(axis=1) - stated[rows]).max())

    best = min(_runs(history.ages), key=gap)
    rounding = 0.005 if np.allclose(stated[rows], stated[rows].round(2)) else 0.0
    return history.ages[best] if gap(best) < _SAME_F + rounding else None


def _holding_most_of_the_catch(history: AssessedHistory) -> range:
    at_age = history.at_age
    weight = np.nan_to_num(caught_numbers(at_age) * at_age["weight"])
    by_age = weight[weight.sum(axis=1) > 0][-_CATCH_YEARS:].sum(axis=0)
    enough = [
        run for run in _runs(history.ages) if by_age[run].sum() >= _MOST_OF_THE_CATCH * by_age.sum()
    ]
    return history.ages[min(enough, key=lambda run: (run.stop - run.start, -by_age[run].sum()))]
