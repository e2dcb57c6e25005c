"""The plaice's dynamic programme against 30 random starts of the gradient method."""

from statistics import median

import numpy as np

from benchmarks.timing import Measurement, best_seconds
from fishsim.scenario.assemble import build_fishery, build_policy
from fishsim.scenario.loading import LoadedScenario
from fishsim.studies.optimize.cohorts.gradient import climb
from fishsim.studies.optimize.cohorts.solve import pose, solve
from fishsim.studies.optimize.cohorts.study import optimize_harvest

STARTS = 30


def measure() -> list[Measurement]:
    scenario = LoadedScenario.load("plaice-paulsen")
    config = scenario.config
    problem = pose(build_fishery(config), build_policy(config).discount, config.optimize)
    starts = np.random.default_rng(1).random((STARTS, *problem.shape))
    peaks: list[float] = []

    def climb_all() -> None:
        peaks[:] = [climb(problem, start).value for start in starts]

    exact, local = best_seconds(lambda: optimize_harvest(scenario), climb_all, repeats=3)
    optimum = solve(problem, config.optimize).value
    return [
        Measurement(
            f"Plaice optimum, times as fast as {STARTS} random starts of the gradient method",
            local / exact,
            f"{exact * 1e3:.1f} ms against {local:.2f} s",
            at_least=20,
        ),
        Measurement(
            "Plaice optimum less the best of those starts, million DKK",
            (optimum - max(peaks)) / 1e6,
            f"{optimum / 1e6:,.2f}; the starts reached {min(peaks) / 1e6:,.2f} to "
            f"{max(peaks) / 1e6:,.2f}, median {median(peaks) / 1e6:,.2f}",
            at_least=0,
        ),
    ]
