"""The size spectrum's fast routes against time stepping, and the cost of a map."""

import warnings

from benchmarks.timing import Measurement, best_seconds
from fishsim import FishsimWarning
from fishsim.batch.workers import Execution
from fishsim.scenario.loading import LoadedScenario
from fishsim.spectrum.externality import Externalities


def _study(method):
    return Externalities(
        LoadedScenario.load("north-sea", {"externality.method": method}), Execution()
    )


def _map():
    with warnings.catch_warnings(action="ignore", category=FishsimWarning):
        _study("linear").table("map")


def measure() -> list[Measurement]:
    fast, slow = _study("linear"), _study("simulation")
    baseline = fast.fishing_mortality
    solved, stepped, checked = best_seconds(
        lambda: fast.valuation.unchecked(baseline),
        lambda: slow.valuation.unchecked(baseline),
        lambda: fast.valuation.at(baseline),
        repeats=15,
    )
    (whole_map,) = best_seconds(_map, repeats=2)
    return [
        Measurement(
            "Equilibrium and benefits, times as fast as time stepping",
            stepped / solved,
            f"{solved * 1e3:.1f} ms against {stepped * 1e3:.0f} ms, both from a cold start; "
            f"{checked * 1e3:.1f} ms with the stability check",
            at_least=8,
        ),
        Measurement(
            "A 15 by 15 map, in points valued by time stepping",
            whole_map / stepped,
            f"{whole_map:.2f} s in one process, with calibration and 225 stability checks",
        ),
    ]
