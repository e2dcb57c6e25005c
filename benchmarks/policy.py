"""The yellowtail's year-by-year search, in units of one whole run."""

from benchmarks.timing import Measurement, best_seconds, fishsim


def measure() -> list[Measurement]:
    run, search = best_seconds(fishsim("run yellowtail-1977"), fishsim("optimize yellowtail-path"))
    detail = f"whole process: {search:.2f} s, {run:.3f} s"
    return [Measurement("Year-by-year search / run", search / run, detail, at_most=20)]
