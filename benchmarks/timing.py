"""Timing, and the form of a benchmark's result."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

# Most users' processors lack AVX-512, without which NumPy's exponentials are several times slower.
# NumPy has renamed these features between releases, and passes over those that it does not know.
_AVX512 = "X86_V4 AVX512F AVX512CD AVX512_SKX AVX512_CLX AVX512_CNL AVX512_ICL AVX512_SPR"
SETTINGS = {"": {}, " without AVX-512": {"NPY_DISABLE_CPU_FEATURES": _AVX512}}


@dataclass(frozen=True)
class Measurement:
    what: str
    value: float
    detail: str = ""
    at_least: float | None = None
    at_most: float | None = None

    @property
    def met(self) -> bool:
        low_enough = self.at_most is None or self.value <= self.at_most
        return low_enough and (self.at_least is None or self.value >= self.at_least)


def best_seconds(
    *tasks: Callable[[], object], repeats: int = 40, seconds: float = 6.0
) -> list[float]:
    """Each task's shortest time. The tasks take turns, so other load falls on all alike.

    A round starts only if it should end within `seconds`, so a slow machine has fewer of them.
    """
    best, began = [float("inf")] * len(tasks), time.perf_counter()
    for _ in range(repeats):
        for position, task in enumerate(tasks):
            start = time.perf_counter()
            task()
            best[position] = min(best[position], time.perf_counter() - start)
        if time.perf_counter() - began + sum(best) > seconds:
            break
    return best


@contextmanager
def one_core() -> Iterator[None]:
    """For this process and those that it starts. A virtual machine's cores differ in speed."""
    if sys.platform != "linux":
        yield
        return
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {max(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


def python(*arguments: str) -> Callable[[], object]:
    """A task that runs a whole Python process, with bytecode cached as it is for users."""
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    return lambda: subprocess.run(
        [sys.executable, *arguments], check=True, stdout=subprocess.DEVNULL, env=environment
    )


def fishsim(line: str) -> Callable[[], object]:
    return python("-m", "fishsim", *line.split())


# A child's peak starts at its parent's size, so a small process stands between.
_WEIGH = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def peak_megabytes(line: str, setting: dict[str, str] | None = None) -> float:
    """Of a whole fishsim process."""
    command = [sys.executable, "-c", _WEIGH, sys.executable, "-m", "fishsim", *line.split()]
    peak = subprocess.check_output(command, env=os.environ | (setting or {}))
    return int(peak) / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
