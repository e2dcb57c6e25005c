"""Solving for a catch target, against fishing at a constant F."""

import os
import subprocess
import sys

import fishsim
from benchmarks.timing import SETTINGS, Measurement, best_seconds

NOISE = {"distribution": "lognormal", "variance": 0.3, "bias_correction": True}
# Made up. No two ages die alike, and the target exhausts a few of the replicates.
CONFIG = {
    "years": {"first": 2025, "last": 2074},
    "species": {
        "ages": {"first": 1, "last": 9, "plus_group": True},
        "natural_mortality": [0.7, 0.4, 0.35, 0.34, 0.33, 0.32, 0.31, 0.3, 0.29],
        "weight_kg": [0.1, 0.4, 0.9, 1.5, 2.1, 2.7, 3.2, 3.8, 4],
        "maturity": [0, 0.2, 0.7, 1, 1, 1, 1, 1, 1],
        "selectivity": [0.05, 0.3, 0.8, 1, 1.1, 1.05, 1, 0.95, 0.9],
        "initial_numbers_millions": [10, 8, 6, 4, 3, 2, 1, 1, 1],
        "recruitment": {
            "own": {"curve": "beverton-holt", "alpha": 4, "beta": 0.15, "noise": NOISE}
        },
    },
}


def _seconds() -> list[float]:
    constant, target = (
        fishsim.load(CONFIG | p) for p in ({"fishing_mortality": 0.2}, {"quota": 3500})
    )

    def runs(scenario: fishsim.Scenario, times: int) -> None:
        for _ in range(times):
            fishsim.run(scenario, replicates=20_000, seed=1).table("summary")

    # Four of the quick runs last as long as a slow one, so both meet the same spells of other load.
    four, one = best_seconds(lambda: runs(constant, 4), lambda: runs(target, 1))
    return [four / 4, one]


def measure() -> list[Measurement]:
    results = []
    for label, setting in SETTINGS.items():
        command = [sys.executable, "-W", "ignore", "-m", __name__]
        printed = subprocess.check_output(command, env=os.environ | setting)
        constant, target = map(float, printed.split())
        detail = f"20,000 replicates: {target:.3f} s, against {constant:.3f} s"
        what = f"Catch target / constant F{label}"
        results.append(Measurement(what, target / constant, detail, at_most=4))
    return results


if __name__ == "__main__":
    print(*_seconds())
