"""Peak memory while a long table is written, against that for a fifth of its rows."""

from concurrent.futures import ThreadPoolExecutor

from benchmarks.timing import Measurement, peak_megabytes

ROWS_EACH = 25  # years
RUN = "run yellowtail-bayes --seed 1 --table annual"
# Linux backs a part of the heap with huge pages, which adds up to 12 MB by chance.
_SMALL_PAGES = {"NUMPY_MADVISE_HUGEPAGE": "0"}


def _growth(option: str) -> Measurement:
    short, long = (
        peak_megabytes(f"{RUN} --replicates {rows // ROWS_EACH} {option} -", _SMALL_PAGES)
        for rows in (200_000, 1_000_000)
    )
    what = f"Peak memory of {option}, a million rows / 200,000"
    return Measurement(what, long / short, f"{long:.0f} MB, {short:.0f} MB", at_most=1.1)


def measure() -> list[Measurement]:
    with ThreadPoolExecutor() as both:  # nothing here is timed
        return list(both.map(_growth, ("--csv", "--json")))
