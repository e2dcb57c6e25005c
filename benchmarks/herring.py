"""The published risk study: 34 values of F, 100 replicates, 101 years."""

import numpy as np

from benchmarks.plain_loops import herring_years_below
from benchmarks.timing import Measurement, best_seconds
from fishsim.batch.cases import vary
from fishsim.batch.workers import Execution
from fishsim.model.draws import Draws, Stream
from fishsim.published.herring import RISK_GRID
from fishsim.scenario.loading import LoadedScenario
from fishsim.scenario.overrides import parse_values
from fishsim.studies.risk.study import assess_risk

REPLICATES = 100


def measure() -> list[Measurement]:
    scenario = LoadedScenario.load("herring", {"years.last": 2097}).sampled(REPLICATES, 1)
    inputs, grid = scenario.inputs(), parse_values(RISK_GRID, "grid")
    cases = vary(scenario, {"fishing_mortality": grid})
    draws = Draws(1, 0, REPLICATES).normal(Stream.RECRUITMENT, 101).T.tolist()

    def plain() -> np.ndarray:
        below = [[herring_years_below(inputs, f, own) for own in draws] for f in grid]
        return np.mean(below, axis=1).ravel()

    def engine() -> np.ndarray:
        return assess_risk(cases, Execution()).table("risk")["mean_years_below"]

    np.testing.assert_allclose(engine(), plain())
    slow, *fast = best_seconds(plain, *[engine] * 10, repeats=5)
    detail = f"{min(fast):.4f} s, against {slow:.2f} s"
    return [
        Measurement("Herring risk study / plain Python", slow / min(fast), detail, at_least=100)
    ]
