"""The import of made-up Stock Synthesis reports of 11 MB and 110 MB, against a run."""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.timing import Measurement, best_seconds, fishsim, python
from tests.importers.made_up_synthesis import MadeUpReport

# Nearly every line of these reports has to be read, against about a third of a real one.
MODEL = {
    "ages": 41,
    "sexes": 2,
    "areas": 2,
    "durations": (0.25,) * 4,
    "fleets": 10,
    "discards": True,
    "basis": "_abs_F;_with_F=Exploit(bio)",
}
YEARS = 81


def importing(report: Path):
    output = report.with_suffix("")
    command = python("-m", "fishsim", "import", str(report), "--output", str(output))
    return lambda: (command(), shutil.rmtree(output))


def measure() -> list[Measurement]:
    with TemporaryDirectory() as folder:
        reports = [Path(folder, "small.sso"), Path(folder, "large.sso")]
        for report, years in zip(reports, (YEARS, 10 * (YEARS + 1)), strict=True):
            report.write_text(MadeUpReport(years=years, **MODEL).text)
        small_mb, large_mb = (report.stat().st_size / 1e6 for report in reports)
        run, small, large = best_seconds(
            fishsim("run yellowtail-1977"), *map(importing, reports), repeats=3
        )
    return [
        Measurement(
            f"Import of {small_mb:.0f} MB / run",
            small / run,
            f"{small:.2f} s, {run:.2f} s",
            at_most=10,
        ),
        Measurement(
            f"Import of {large_mb:.0f} MB / {small_mb:.0f} MB",
            large / small,
            f"{large:.2f} s",
            at_most=12,
        ),
    ]
