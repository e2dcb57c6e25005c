"""Recruits against spawners, before any noise."""

from collections.abc import Callable

import numpy as np

from fishsim.model.arrays import Array, Scalar, in_year
from fishsim.model.frozen import frozen


def ricker(spawners: Array, alpha: Scalar, beta: Scalar) -> Array:
    """R = α S exp(-β S) (Ricker 1954)."""
    return alpha * spawners * np.exp(-beta * spawners)


def gamma(spawners: Array, alpha: Scalar, beta: Scalar, gamma: Scalar) -> Array:
    """R = α S^γ exp(-β S) (Reish and others 1985)."""
    return alpha * spawners**gamma * np.exp(-beta * spawners)


def beverton_holt(spawners: Array, alpha: Scalar, beta: Scalar) -> Array:
    """R = α S / (1 + β S) (Beverton and Holt 1957)."""
    return alpha * spawners / (1 + beta * spawners)


def shepherd(spawners: Array, alpha: Scalar, beta: Scalar, gamma: Scalar) -> Array:
    """R = α S / (1 + (β S)^γ) (Shepherd 1982): Beverton-Holt at γ = 1, and domed above."""
    return alpha * spawners / (1 + (beta * spawners) ** gamma)


def hockey_stick(spawners: Array, alpha: Scalar, beta: Scalar) -> Array:
    """R = α min(S, β): proportional up to the breakpoint β, then flat."""
    return alpha * np.minimum(spawners, beta)


CURVES: dict[str, Callable[..., Array]] = {
    "ricker": ricker,
    "gamma": gamma,
    "beverton-holt": beverton_holt,
    "hockey-stick": hockey_stick,
    "shepherd": shepherd,
}


@frozen
class Curve:
    name: str
    parameters: dict[str, Scalar]

    def __call__(self, year: int, spawners: Array) -> Array:
        return CURVES[self.name](spawners, **self.parameters)


@frozen
class Series:
    """Recruits that owe nothing to the spawners, by year of entry."""

    recruits: Array  # (year, 1)

    def __call__(self, year: int, spawners: Array) -> Array:
        return in_year(self.recruits, year)


@frozen
class Proportional:
    """Recruits in proportion to the spawners, with a slope by year of entry."""

    slope: Array  # (year, 1)

    def __call__(self, year: int, spawners: Array) -> Array:
        return in_year(self.slope, year) * spawners
