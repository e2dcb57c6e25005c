"""A whole run against an empty command with the same imports, and a sweep against a run."""

from benchmarks.timing import Measurement, best_seconds, fishsim, python

EMPTY_COMMAND = "import numpy, yaml, rich.console, rich.table, typer; typer.run(lambda: None)"


def measure() -> list[Measurement]:
    empty, run, sweep = best_seconds(
        python("-c", EMPTY_COMMAND),
        fishsim("run yellowtail-1977"),
        fishsim("sweep yellowtail-1977 --vary fleet.standard=1:50:1"),
        seconds=14,
    )
    return [
        Measurement(
            "Run / empty command", run / empty, f"{run:.3f} s, {empty:.3f} s", at_most=1.35
        ),
        Measurement("Sweep of 50 fleets / run", sweep / run, f"{sweep:.3f} s", at_most=2),
    ]
