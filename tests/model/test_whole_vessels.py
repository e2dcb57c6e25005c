"""The fast path for one kind of vessel."""

import numpy as np
import pytest

from fishsim.model.whole_vessels import WholeVessels

VESSELS = np.array([0, 1, 2, 27, 64, 255, 256, 12.5, 1e6]).repeat(6)[None]
SHARES = np.tile([0, 1e-12, 9e-5, 1e-4, 0.003, 0.9], 9)[None]


def test_it_agrees_with_the_logarithms():
    expected = -np.expm1(VESSELS * np.log1p(-SHARES))
    assert WholeVessels(VESSELS).share(-SHARES) == pytest.approx(expected, rel=2e-12, abs=0)


def test_a_replicate_has_the_same_bits_alone():
    alone = [
        WholeVessels(n[None]).share(-q[None]).item()
        for n, q in zip(VESSELS.T, SHARES.T, strict=True)
    ]
    assert alone == WholeVessels(VESSELS).share(-SHARES)[0].tolist()
