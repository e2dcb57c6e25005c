"""Monthly yellowtail replicates: rate per core, two workers, memory and scaling."""

from collections.abc import Callable

import numpy as np

import fishsim
from benchmarks import timing
from benchmarks.plain_loops import yellowtail_surplus
from benchmarks.timing import Measurement, best_seconds
from fishsim.model.draws import Draws, Stream

PLAIN, BATCHED, MILLION = 400, 81_920, 1_000_000
RUN = "run yellowtail-bayes --set quota=10000 --seed 1 --table statistics --csv -"


def _rate() -> Measurement:
    scenario = fishsim.load("yellowtail-bayes", {"quota": 10_000})
    inputs = scenario.inputs
    draws = Draws(1, 0, PLAIN).student(Stream.RECRUITMENT, 27, freedom=9).T.tolist()

    def plain() -> list[float]:
        return [yellowtail_surplus(inputs, own) for own in draws]

    def engine() -> np.ndarray:
        result = fishsim.simulate(scenario, replicates=BATCHED, seed=1)
        return result.table("summary")["pv_social_surplus"]

    np.testing.assert_allclose(engine()[:PLAIN], plain(), rtol=1e-8)
    slow, fast = best_seconds(plain, engine, repeats=15)
    slow, fast = slow / PLAIN, fast / BATCHED
    detail = f"{fast * 1e6:.2f} µs a replicate, against {slow * 1e6:.0f} µs"
    return Measurement("Rate per core / plain Python", slow / fast, detail, at_least=150)


def measure() -> list[Measurement]:
    scenario = fishsim.load("yellowtail-bayes", {"quota": 10_000})

    def statistics(replicates: int, workers: int = 1) -> Callable[[], object]:
        options = {"replicates": replicates, "seed": 1, "workers": workers}
        return lambda: fishsim.simulate(scenario, **options).table("statistics")

    def ten_small_runs() -> None:
        # Ten in a row last as long as the large run, so both meet the same spells of other load.
        for _ in range(10):
            statistics(MILLION // 10)()

    one, two, small = best_seconds(statistics(MILLION), statistics(MILLION, 2), ten_small_runs)
    command = f"{RUN} --replicates {MILLION}"
    whole = best_seconds(
        timing.fishsim(command), timing.fishsim(f"{command} --workers 2"), repeats=3
    )
    return [
        _rate(),
        Measurement(
            "Two workers / one, a million replicates",
            one / two,
            f"{two:.2f} s, against {one:.2f} s; with start-up {whole[0] / whole[1]:.2f} times "
            f"({whole[1]:.2f} s, {whole[0]:.2f} s)",
            at_least=1.6,
        ),
        Measurement(
            "Peak memory of a million, MB",
            timing.peak_megabytes(command),
            "whole process",
            at_most=500,
        ),
        Measurement(
            "Time for a million / for 100,000",
            one / (small / 10),
            f"{one:.2f} s, against {small / 10:.3f} s",
            at_most=11,
        ),
    ]
