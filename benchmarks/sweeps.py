"""A sweep of a species key, against a sweep of a policy key."""

import numpy as np

import fishsim
from benchmarks.timing import Measurement, best_seconds

VALUES = np.linspace(0.1, 0.3, 500)


def measure() -> list[Measurement]:
    results = []
    for config, key, scale in (
        ("herring", "fishing_mortality", 1),
        ("yellowtail-1977", "fleet.standard", 100),
    ):
        scenario = fishsim.load(config)

        def sweep(key: str, values: np.ndarray, scenario: fishsim.Scenario = scenario):
            return lambda: fishsim.sweep(scenario, vary={key: values}).table("summary")

        policy, species = best_seconds(
            sweep(key, scale * VALUES), sweep("species.natural_mortality", VALUES), seconds=3
        )
        detail = f"{len(VALUES)} values, without start-up: {species:.2f} s, against {policy:.2f} s"
        what = f"Sweep of natural mortality / of {key}"
        results.append(Measurement(what, species / policy, detail, at_most=3))
    return results
