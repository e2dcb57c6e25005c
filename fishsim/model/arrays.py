"""Array helpers that give a replicate the same bits in a batch of any size."""

from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]

MONTHS = 12

# Stands in for zero in a denominator or a logarithm, so that an extinct stock stays finite.
TINY = 1e-200


def total(values: Array) -> Array:
    """Sum over the first axis, strictly in order.

    NumPy sums a lone column pairwise and BLAS rounds by position in the batch. Either would
    make a replicate depend on its neighbours.
    """
    if len(values) == 1:
        summed = values[0]
    elif values.shape[-1] == 1:
        summed = np.add.accumulate(values)[-1]
    else:
        summed = np.add.reduce(values)
    return cast("Array", summed)


def weighted_total(values: Array, weights: Array) -> Array:
    """total(values * weights) for two-axis arrays, without building the product."""
    if len(values) == 1:
        return cast("Array", values[0] * weights[0])
    if values.shape[-1] == 1:  # a lone column would take another path through einsum
        return weighted_total(values.repeat(2, axis=1), weights)[:1]
    if weights.shape[-1] == 1:
        return cast("Array", np.einsum("ar,a->r", values, weights[:, 0]))
    return cast("Array", np.einsum("ar,ar->r", values, weights))


def ratio(top: Array, bottom: Array) -> Array:
    """top / bottom, where a bottom of zero comes with a top of zero."""
    quotient: Array = top / np.maximum(bottom, TINY)
    return quotient


def upright(values: Any) -> Array:
    """The values with a replicate axis of length one, ready to broadcast."""
    return np.asarray(values, dtype=np.float64)[..., None]
