"""The array helpers' short cuts give what NumPy's own operations give."""

from functools import reduce

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishsim.model.arrays import any_of, both, overwrite, weighted_total, weighted_totals

MASKS = st.sampled_from([1, 3]).flatmap(lambda n: st.tuples(*[st.booleans()] * n)).map(np.array)


@given(MASKS, MASKS)
def test_both_is_and(first, second):
    assert (both(first, second) == (first & second)).all()


@given(st.lists(MASKS, max_size=4))
def test_any_of_is_or(masks):
    assert (any_of(masks) == reduce(np.logical_or, masks, False)).all()


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("shape", [(1, 1), (4, 1), (1, 5)])
def test_overwrite_changes_only_the_chosen(shape, order):
    random = np.random.default_rng(1)
    values, new = np.array(random.random((4, 5)), order=order), random.random(shape)
    chosen = values < 0.5
    expected = np.where(chosen, new, values)
    overwrite(values, new, chosen)
    assert (values == expected).all()


@pytest.mark.parametrize("ages", [1, 2, 9, 60])
@pytest.mark.parametrize("replicates", [1, 2, 3, 17, 9000])
def test_several_totals_have_the_bits_of_each_alone(ages, replicates):
    random = np.random.default_rng(1)
    values, weights = random.random((ages, replicates)), random.random((10, ages, 1))
    last = [weighted_total(values[:, -1:], own).item() for own in weights]
    assert weighted_totals(values, weights)[:, -1].tolist() == last
    assert weighted_totals(values, weights.repeat(replicates, axis=-1))[:, -1].tolist() == last
