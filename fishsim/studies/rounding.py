"""Whether a stored table differs from a run only because it was rounded."""

import math
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import Array

_SAMPLE = 1_000  # values that show how a column was rounded
_FEWEST_DIGITS = 3  # a column of round numbers, such as quotas, shows fewer than it has
_MOST_RTOL = 0.01  # that is suggested


class Rounding(NamedTuple):
    gap: float
    share: float


def _rounding_room(stored: Array) -> Array:
    """Half a unit of each value's last place, at the decimals or the digits that its column has."""
    known = stored[np.isfinite(stored)][:_SAMPLE].tolist()
    spelt = [Decimal(repr(value)).normalize().as_tuple() for value in known]
    decimals = max([0, *(-int(number.exponent) for number in spelt)])
    digits = max([_FEWEST_DIGITS, *(len(number.digits) for number in spelt)])
    with np.errstate(divide="ignore"):
        last_place = np.maximum(-decimals, np.floor(np.log10(np.abs(stored))) - digits + 1)
    return np.asarray(0.5000001 * 10.0**last_place)


def roundings_of(stored: Array, computed: Array) -> Iterator[Rounding | None]:
    """How far off each stored value is, if it is the computed one rounded."""
    gaps = np.abs(computed - stored)
    for value, gap, room in zip(stored, gaps, _rounding_room(stored), strict=True):
        yield Rounding(gap, gap / abs(value) if value else math.inf) if gap <= room else None


def rounding_hint(roundings: list[Rounding | None]) -> str:
    """The tolerances that would pass: relative for large values, absolute for small ones."""
    known = [rounding for rounding in roundings if rounding]
    if not known or len(known) < len(roundings):
        return ""
    needs = {
        "--rtol": [share for _, share in known if share <= _MOST_RTOL],
        "--atol": [gap for gap, share in known if share > _MOST_RTOL],
    }
    options = " ".join(f"{name} {_rounded_up(max(gaps)):g}" for name, gaps in needs.items() if gaps)
    return (
        "Rounding explains every difference: each stored value is the computed one to the digits "
        f"that it shows. Store the table again at full precision, or allow it with {options}."
    )


def _rounded_up(value: float) -> float:
    place = 10.0 ** math.floor(math.log10(value))
    return (math.floor(value / place) + 1) * place
