"""Random numbers that depend on the seed, the replicate and the year alone."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from fishsim.model.arrays import Array

# Replicates share a generator in chunks of this size. Changing it changes every seeded result.
CHUNK = 256


class Stream(IntEnum):
    """Each source of noise has its own stream, so switching one on leaves the others alone."""

    RECRUITMENT = 0
    FISHING = 1
    OBSERVATION = 2
    IMPLEMENTATION = 3


@dataclass(frozen=True)
class Draws:
    """Draws for replicates `first` (from 0) to `first + count`, repeated for each scenario."""

    seed: int
    first: int
    count: int
    scenarios: int = 1

    def normal(self, stream: Stream, years: int) -> Array:
        return self._draw(stream, lambda source: source.standard_normal((years, CHUNK)))

    def student(self, stream: Stream, years: int, freedom: int) -> Array:
        """Student's t by the polar method (Bailey 1994), several times as fast as NumPy's own."""

        def sample(source: "np.random.Generator") -> Array:
            u, v = source.random((years, 2, CHUNK)).swapaxes(0, 1)
            radius = np.sqrt(freedom * np.expm1(-2 / freedom * np.log(1 - u)))
            tangent_squared = np.tan(np.pi / 2 * v) ** 2
            drawn: Array = radius * (1 - tangent_squared) / (1 + tangent_squared)  # radius cos(πv)
            return drawn

        return self._draw(stream, sample)

    def uniform(self, stream: Stream, years: int) -> Array:
        return self._draw(stream, lambda source: source.random((years, CHUNK)))

    def _draw(self, stream: Stream, sample: Callable[["np.random.Generator"], Array]) -> Array:
        first_chunk, offset = divmod(self.first, CHUNK)
        last_chunk = (self.first + self.count - 1) // CHUNK
        seeds = (
            np.random.SeedSequence(self.seed, spawn_key=(int(stream), chunk))
            for chunk in range(first_chunk, last_chunk + 1)
        )
        drawn = np.hstack([sample(np.random.Generator(np.random.PCG64(seed))) for seed in seeds])
        return np.tile(drawn[:, offset : offset + self.count], self.scenarios)
