"""Many monthly replicates: two workers, memory and scaling."""

from collections.abc import Callable

import fishsim
from benchmarks import timing
from benchmarks.timing import Measurement, best_seconds

MILLION = 1_000_000
RUN = "run yellowtail-bayes --set quota=10000 --seed 1 --table statistics --csv -"
_SECONDS = 2.0  # that the large run takes on one worker, whatever the machine


def measure() -> list[Measurement]:
    scenario = fishsim.load("yellowtail-bayes", {"quota": 10_000})

    def statistics(replicates: int, workers: int = 1, times: int = 1) -> Callable[[], object]:
        options = {"replicates": replicates, "seed": 1, "workers": workers}
        return lambda: [fishsim.run(scenario, **options).table("statistics") for _ in range(times)]

    (probe,) = best_seconds(statistics(32_768), repeats=3)
    many = int(round(32_768 * _SECONDS / probe, -4))
    # Ten small runs last as long as the large one, so both meet the same spells of other load.
    one, two, small = best_seconds(
        statistics(many), statistics(many, workers=2), statistics(many // 10, times=10), seconds=16
    )
    peak = timing.peak_megabytes(f"{RUN} --replicates {MILLION}")
    return [
        Measurement(
            "Two workers / one",
            one / two,
            f"{many:,} replicates: {two:.2f} s, against {one:.2f} s",
            at_least=1.6,
        ),
        Measurement(
            "Ten times the replicates", 10 * one / small, f"{small / 10:.3f} s", at_most=11
        ),
        Measurement("Peak memory of a million, MB", peak, "whole process", at_most=500),
    ]
