"""Array helpers that give a replicate the same bits in a batch of any size."""

from collections.abc import Iterable
from functools import reduce
from inspect import unwrap
from operator import add
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
# A parameter: one number, or one for each replicate when scenarios share a batch.
Scalar = float | Array

MONTHS = 12

# Stands in for zero in a denominator or a logarithm, so that an extinct stock stays finite.
TINY = 1e-200

NOWHERE = np.zeros(1, dtype=np.bool_)
NOTHING = np.zeros(1)

# Without the search for other kinds of array, which is a third of a small sum's time.
_einsum = unwrap(np.einsum)


def in_year(by_year: Array, year: int) -> Array:
    """The entry for a year, counted from 0. The last entry holds for ever."""
    entry: Array = by_year[min(year, len(by_year) - 1)]
    return entry


def through(by_year: Array, years: int) -> Array:
    """An entry for each of this many years."""
    return by_year[np.minimum(np.arange(years), len(by_year) - 1)]


def added(parts: Iterable[Array]) -> Array:
    """The sum of at least one array. A lone array costs nothing."""
    return reduce(add, parts)


def both(first: Mask, second: Mask) -> Mask:
    """first & second. NumPy takes twenty times as long if one is a lone truth value."""
    if first.size == 1:
        return second if first.item() else first
    if second.size == 1:
        return first if second.item() else second
    return first & second


def any_of(masks: Iterable[Mask]) -> Mask:
    """Where any is true, with the same short cut as `both`."""
    found = NOWHERE
    for mask in masks:
        if mask.size > 1:
            found = mask if found is NOWHERE else found | mask
        elif mask.item():
            return mask
    return found


def overwrite(values: Array, new: Array, where: Mask) -> None:
    """values[where] = new. By position it is quicker, since the processor need not guess."""
    if new.size == 1 and where.shape == values.shape and values.flags.c_contiguous:
        values.ravel()[where.ravel().nonzero()] = new.item()
    else:
        np.copyto(values, new, where=where)


def stacked(rows: Iterable[Array]) -> Array:
    """The rows along a new first axis, each widened to the widest."""
    listed = list(rows)
    return listed[0][None] if len(listed) == 1 else np.stack(np.broadcast_arrays(*listed))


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
    (rows, columns), (weight_rows, weight_columns) = values.shape, weights.shape
    summed: Array
    if rows != weight_rows:
        summed = total(values * weights)
    elif rows == 1:
        summed = values[0] * weights[0]
    elif columns < weight_columns:
        summed = weighted_total(weights, values)
    elif columns == 1:  # a lone column would take another path through einsum
        summed = _einsum("ar,a->r", values.repeat(2, axis=1), weights[:, 0])[:1]
    elif weight_columns == 1:
        summed = _einsum("ar,a->r", values, weights[:, 0])
    else:
        summed = _einsum("ar,ar->r", values, weights)
    return summed


def weighted_totals(values: Array, weights: Array) -> Array:
    """`weighted_total` for each of several weights, which lie along a first axis."""
    if values.shape[-1] == 1 or weights.shape[-1] > 1:
        return np.array([weighted_total(values, own) for own in weights])
    summed: Array = _einsum("ar,ka->kr", values, weights[..., 0])
    return summed


def ratio(top: Scalar, bottom: Scalar) -> Array:
    """top / bottom, where a bottom of zero comes with a top of zero."""
    quotient: Array = top / np.maximum(bottom, TINY)
    return quotient


def upright(values: Any) -> Array:
    """The values with a replicate axis of length one, ready to broadcast."""
    return np.asarray(values, dtype=np.float64)[..., None]
