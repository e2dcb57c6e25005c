from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from fishsim.cli import options
from fishsim.cli.pipes import printing
from fishsim.errors import Failure
from fishsim.reports.page import Page
from fishsim.scenario.overrides import parse_variations
from fishsim.studies.check import check


def command(
    config: options.ConfigName,
    expected: Annotated[
        Path, Argument(metavar="EXPECTED.csv", help="A table stored by run or sweep.")
    ],
    rtol: Annotated[
        float, Option(metavar="X", help="Allowed difference, as a share of the stored value.")
    ] = 1e-6,
    atol: Annotated[
        float, Option(metavar="X", help="Further allowed difference, in the column's unit.")
    ] = 1e-9,
    variations: options.Variations = None,
    settings: options.Settings = None,
    replicates: options.Replicates = None,
    seed: options.Seed = None,
    workers: options.Workers = 1,
    scheduler: options.Scheduler = None,
) -> None:
    """Rerun a config against a stored CSV. Exits 1 on a difference.

    The stored columns tell which table it is, and which keys a sweep varied.
    Add --vary to have lost scenarios noticed too.
    Give the same --set, --replicates and --seed as when it was stored.

    \b
    Example:
      fishsim run yellowtail-1977 --csv expected.csv
      fishsim check yellowtail-1977 expected.csv
    """
    varied = parse_variations(variations or [])
    scenario = options.load(config, settings, replicates, seed, varied)
    with options.executing(workers, scheduler) as execution:
        verdict = check(scenario, varied, expected, rtol, atol, execution)
    page = Page()
    for difference in verdict.listed:
        page.line(f"{expected}: {difference}")
    scenarios = f"{verdict.scenarios:,} scenarios, " * (verdict.scenarios > 1)
    scope = f"the {verdict.table} table, {scenarios}{verdict.values:,} values, rtol {rtol:g}"
    if not verdict.differences:
        page.line(f"OK: {expected} matches ({scope}).")
        page.show()
        return
    page.line(
        f"FAILED: {verdict.differences:,} difference{'s' * (verdict.differences > 1)} ({scope})."
    )
    with printing():
        page.show()
    raise Failure
