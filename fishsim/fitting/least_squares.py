"""What the fits of recruitment and of demand both ask of their residuals."""

import math

import numpy as np

from fishsim.model.arrays import TINY, Array

ROUNDING = 1e-9  # a relative difference that is only arithmetic


def solver(design: Array) -> Array:
    """The pseudo-inverse, taken on columns of one size so that units do not matter."""
    sizes = np.maximum(np.abs(design).max(axis=0), TINY)
    return np.asarray(np.linalg.pinv(design / sizes) / sizes[:, None])


def distinct_count(values: Array) -> int:
    """How many positive values differ by more than their rounding."""
    return 1 + int((np.diff(np.log(np.sort(values))) > 1e-6).sum())


def status(flaw: str, doubt: str) -> str:
    """A fit with a flaw cannot be used. One with a doubt can, with care."""
    if flaw:
        return "invalid"
    return "unidentified" if doubt else "ok"


def aicc(residuals: Array, parameters: int, noise: float = ROUNDING) -> float:
    """Akaike's criterion, corrected for small samples. NaN with too few points.

    Residuals below `noise` count as that, so that the simplest of several exact fits wins.
    """
    n, k = len(residuals), parameters + 1
    if n <= k + 1:
        return math.nan
    spread = max(float(residuals @ residuals) / n, noise**2)
    return n * (math.log(2 * math.pi * spread) + 1) + 2 * k * n / (n - k - 1)


def autocorrelation(residuals: Array, times: Array, noise: float = ROUNDING) -> float:
    """Of residuals one time apart. NaN if too few times are neighbours, or the fit is exact."""
    neighbours = np.diff(times) == 1
    if neighbours.sum() < 3 or residuals.std() < noise:
        return math.nan
    products = (residuals[:-1] * residuals[1:])[neighbours]
    share = products.mean() * (len(residuals) - 1) / (residuals @ residuals)
    return float(np.clip(share, -0.99, 0.99))


def is_beyond_chance(correlation: float, n: int) -> bool:
    return abs(correlation) > 2 / math.sqrt(n)
