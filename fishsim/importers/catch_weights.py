"""The weights of landed and discarded fish, of which sources give any two or fewer."""

import numpy as np

from fishsim.errors import warn
from fishsim.importers.assessment import Quantity
from fishsim.importers.collapse import quotient
from fishsim.model.arrays import Array

_CATCH_WEIGHTS: tuple[Quantity, ...] = ("landed_weight", "discard_weight", "catch_weight")
_UNIT_GAP = 100  # between weights of one stock, beyond which they are in different units


def settle_catch_weights(at_age: dict[Quantity, Array], origins: dict[Quantity, str]) -> None:
    """Leaves the weights of landed and of discarded fish, from whichever the source has."""
    given = {quantity: _weighed(at_age, origins, quantity) for quantity in _CATCH_WEIGHTS}
    weights = {quantity: values for quantity, values in given.items() if values is not None}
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


def _weighed(
    at_age: dict[Quantity, Array], origins: dict[Quantity, str], quantity: Quantity
) -> Array | None:
    """Takes a weight of the catch out of `at_age`. A weight of 0 says that none was weighed."""
    values = at_age.pop(quantity, np.zeros(1))
    if not (values > 0).any():
        return None
    values = np.where(values > 0, values, np.nan)
    ratios = quotient(values, at_age["weight"])
    gap = float(np.median(ratios[ratios > 0])) if (ratios > 0).any() else 1.0
    if 1 / _UNIT_GAP < gap < _UNIT_GAP:
        return values
    warn(
        f"{origins[quantity]} is about {gap:.3g} times {origins['weight']}, so "
        f"one is taken to be in g and the other in kg."
    )
    return values * (1e-3 if gap > 1 else 1e3)
