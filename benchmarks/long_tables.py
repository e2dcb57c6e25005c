"""Peak memory while a long table is written, against that for a fifth of its rows."""

from benchmarks.timing import Measurement, peak_megabytes

ROWS_EACH = 25  # years
RUN = "run yellowtail-bayes --seed 1 --table annual"


def measure() -> list[Measurement]:
    results = []
    for option in ("--csv", "--json"):
        short, long = (
            peak_megabytes(f"{RUN} --replicates {rows // ROWS_EACH} {option} -")
            for rows in (200_000, 1_000_000)
        )
        what = f"Peak memory of {option}, a million rows / 200,000"
        results.append(
            Measurement(what, long / short, f"{long:.0f} MB, {short:.0f} MB", at_most=1.1)
        )
    return results
