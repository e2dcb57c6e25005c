"""Replicates on one core: against plain Python and against release 1.0, with and without AVX-512.

NumPy picks its instructions as it loads, so each side runs in a process of its own.
"""

import os
import subprocess
import sys
import tarfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

import fishsim
from benchmarks.plain_loops import herring_years_below, yellowtail_surplus
from benchmarks.timing import SETTINGS, Measurement, best_seconds, one_core
from fishsim.model.draws import Draws, Stream

RELEASE = "187942a"
ROOT = Path(__file__).parent.parent
PLAIN, BATCHED = 600, 100_000  # which take about as long, and so meet the same spells of other load
CASES = {"Monthly": ("yellowtail-bayes", {"quota": 10_000}), "Yearly": ("herring", {})}

# Uses only what both releases offer. Each line names a case to run.
_SERVER = f"""
import sys, fishsim
scenarios = {{name: fishsim.load(*case) for name, case in {CASES}.items()}}
for line in sys.stdin:
    fishsim.simulate(scenarios[line.strip()], replicates={BATCHED}, seed=1).table("summary")
    print(flush=True)
"""


@contextmanager
def _engine(
    folder: Path, setting: dict[str, str]
) -> Iterator[Callable[[str], Callable[[], object]]]:
    with subprocess.Popen(
        [sys.executable, "-W", "ignore", "-c", _SERVER],
        cwd=folder,
        env=os.environ | setting,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as server:

        def run(case: str) -> None:
            print(case, file=server.stdin, flush=True)
            assert server.stdout and server.stdout.readline()

        for case in CASES:  # so that no timing includes the start
            run(case)
        yield lambda case: lambda: run(case)


def _unpack_release(folder: Path) -> bool:
    """False without git, or in a clone that lacks the history."""
    try:
        command = ["git", "archive", "--output", str(folder / "release.tar"), RELEASE]
        subprocess.run(command, cwd=ROOT, check=True, capture_output=True)
    except (OSError, subprocess.CalledProcessError):
        return False
    with tarfile.open(folder / "release.tar") as archive:
        archive.extractall(folder, filter="data")
    return True


def _plain_loops() -> dict[str, Callable[[], object]]:
    """Each is first checked against the engine."""
    yellowtail, herring = (fishsim.load(*case) for case in CASES.values())
    monthly, yearly, draws = yellowtail.inputs, herring.inputs, Draws(1, 0, PLAIN)
    students = draws.student(Stream.RECRUITMENT, 27, freedom=9).T.tolist()
    normals = draws.normal(Stream.RECRUITMENT, 121).T.tolist()
    loops = {
        "Monthly": lambda: [yellowtail_surplus(monthly, own) for own in students],
        "Yearly": lambda: [herring_years_below(yearly, 0.35, own) for own in normals],
    }
    summary = fishsim.run(yellowtail, replicates=PLAIN, seed=1).table("summary")
    np.testing.assert_allclose(summary["pv_social_surplus"], loops["Monthly"](), rtol=1e-8)
    risk = fishsim.risk(herring, replicates=PLAIN, seed=1).table("risk")
    np.testing.assert_allclose(risk["mean_years_below"], np.mean(loops["Yearly"](), axis=0))
    return loops


@one_core()
def measure() -> list[Measurement]:
    results, loops = [], _plain_loops()
    with TemporaryDirectory() as name:
        folders = [ROOT, Path(name)] if _unpack_release(Path(name)) else [ROOT]
        for label, setting in SETTINGS.items():
            with ExitStack() as stack:
                engines = [stack.enter_context(_engine(folder, setting)) for folder in folders]
                for case, loop in loops.items():
                    plain, now, *then = best_seconds(loop, *(e(case) for e in engines), seconds=10)
                    plain, what = plain / PLAIN, f"{case} replicates{label}"
                    detail = f"{now / BATCHED * 1e6:.2f} µs each, against {plain * 1e6:.0f} µs"
                    ratio = plain * BATCHED / now
                    results.append(
                        Measurement(f"{what}: plain Python / engine", ratio, detail, 150)
                    )
                    results += [
                        Measurement(f"{what} / {RELEASE}", now / t, at_most=1.1) for t in then
                    ]
    return results
