"""Random numbers that depend on the seed, the replicate and the year alone."""

from collections.abc import Callable
from dataclasses import replace
from enum import IntEnum
from math import factorial, pi

import numpy as np
from numpy.typing import NDArray

from fishsim.model.arrays import Array
from fishsim.model.frozen import frozen

# Replicates share a generator in chunks of this size. Changing it changes every seeded result.
CHUNK = 256

_SINE_TERMS = [(-1) ** (k // 2) * pi**k / factorial(k) for k in range(19, 0, -2)]


def _sine(x: Array) -> Array:
    """sin(πx) for |x| ≤ ½, to the last digit or two. NumPy's own takes three times as long."""
    square = x * x
    value: Array = _SINE_TERMS[0] * square
    for term in _SINE_TERMS[1:-1]:
        value += term
        value *= square
    value += _SINE_TERMS[-1]
    value *= x
    return value


class Stream(IntEnum):
    """Each source of noise has its own stream, so switching one on leaves the others alone."""

    RECRUITMENT = 0
    FISHING = 1
    OBSERVATION = 2
    IMPLEMENTATION = 3
    VALUES = 4
    PAIRS = 5


@frozen
class Draws:
    """Draws for replicates `first` (from 0) to `first + count`, repeated for each scenario."""

    seed: int
    first: int
    count: int
    scenarios: int = 1
    part: tuple[int, ...] = ()

    def apart(self, *part: int) -> "Draws":
        """Draws that are independent of these, and of those for any other `part`."""
        return replace(self, part=self.part + part)

    def of_stock(self, stock: int) -> "Draws":
        """The first stock has the draws of a run with no other."""
        return self.apart(stock) if stock else self

    def tiled(self, values: Array) -> Array:
        """One scenario's values, for them all."""
        return values if self.scenarios == 1 else np.tile(values, self.scenarios)

    @property
    def replicates(self) -> NDArray[np.int64]:
        """Each column's replicate."""
        return np.tile(np.arange(self.first, self.first + self.count), self.scenarios)

    def normal(self, stream: Stream, rows: int) -> Array:
        return self._draw(stream, rows, lambda source: source.standard_normal((rows, CHUNK)))

    def student(self, stream: Stream, rows: int, freedom: int) -> Array:
        """Student's t by the polar method (Bailey 1994), several times as fast as NumPy's own."""

        def sample(source: "np.random.Generator") -> Array:
            u, v = source.random((rows, 2, CHUNK)).swapaxes(0, 1)
            radius = np.sqrt(freedom * np.expm1(-2 / freedom * np.log(1 - u)))
            drawn: Array = radius * _sine(0.5 - v)  # radius cos(πv)
            return drawn

        return self._draw(stream, rows, sample)

    def uniform(self, stream: Stream, rows: int) -> Array:
        return self._draw(stream, rows, lambda source: source.random((rows, CHUNK)))

    def _draw(
        self, stream: Stream, rows: int, sample: Callable[["np.random.Generator"], Array]
    ) -> Array:
        first_chunk, offset = divmod(self.first, CHUNK)
        last_chunk = (self.first + self.count - 1) // CHUNK
        drawn = np.empty((rows, (last_chunk + 1 - first_chunk) * CHUNK))
        for chunk in range(first_chunk, last_chunk + 1):
            start = (chunk - first_chunk) * CHUNK
            seed = np.random.SeedSequence(self.seed, spawn_key=(int(stream), chunk, *self.part))
            drawn[:, start : start + CHUNK] = sample(np.random.Generator(np.random.PCG64(seed)))
        return self.tiled(drawn[:, offset : offset + self.count])
