"""Catch options against a run, and rebuilding and P* against the plain projection."""

from benchmarks.timing import Measurement, best_seconds, fishsim
from fishsim import advice, load, run

OPTIONS = (
    "advice yellowtail-1977 --set advice.intermediate_catch_t=8000 --set advice.last_quota_t=9000 "
    "--set reference_points.f_msy=0.25 --set reference_points.b_trigger_t=25000 "
    "--set reference_points.b_lim_t=20000"
)
PROJECTION = {
    "years.last": 2007,
    "replicates": 10_000,
    "seed": 1,
    "advice.intermediate_catch_t": 1_000_000,
    "advice.rebuild": {"year": 2007, "target_t": 5_000_000, "probability": 0.75},
    "advice.pstar": {"year": 2005, "fishing_mortality": 0.35},
}


def measure() -> list[Measurement]:
    whole, options = best_seconds(fishsim("run yellowtail-1977"), fishsim(OPTIONS), seconds=2.5)
    scenario = load("herring", PROJECTION)
    plain, rebuild, pstar = best_seconds(
        lambda: run(scenario).table("bands"),
        lambda: advice(scenario).table("rebuild"),
        lambda: advice(scenario).table("pstar"),
        seconds=2.5,
    )
    detail = f"whole process: {options:.3f} s, {whole:.3f} s"
    return [
        Measurement("Catch options / run", options / whole, detail, at_most=2),
        *(
            Measurement(
                f"{name} / plain projection",
                seconds / plain,
                f"10,000 replicates of 11 years, in process: {seconds:.3f} s, {plain:.3f} s",
                at_most=10,
            )
            for name, seconds in (("Rebuilding", rebuild), ("P*", pstar))
        ),
    ]
