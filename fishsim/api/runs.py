"""Simulating one config."""

from functools import partial
from typing import TYPE_CHECKING

from fishsim.api.calls import execution, public
from fishsim.api.scenarios import Overrides, ScenarioLike, loaded
from fishsim.batch.cases import Case
from fishsim.reports.findings import Findings
from fishsim.reports.result import Result
from fishsim.studies.runs.models import AnyRuns, start_runs
from fishsim.studies.runs.report import Level, run_page
from fishsim.studies.runs.study import Runs

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@public
def run(
    scenario: ScenarioLike,
    *,
    overrides: Overrides = None,
    report: Level = "terse",
    replicates: int | None = None,
    seed: int | None = None,
    detail: int | None = None,
    replicate: int | None = None,
    workers: int = 1,
    scheduler: str | None = None,
) -> Result:
    """Simulate one config. Each table is computed when it is asked for.

    Tables: annual (default), monthly, age, monthly-age, fleet, zone, summary, statistics, bands.
    With stocks or fleets, also: stocks, fleets, catches, quota-value, quota-ranking. Of a size
    spectrum: annual, summary, calibration, spectrum. Weights are in tonnes, numbers of fish in
    millions, F is per year, and money is in plain units of the species' currency.

    Args:
        scenario: A Scenario, or anything that `load` takes.
        overrides: Values by dotted key, as for `load`.
        report: How much the report holds: years; then also ages; months; catch at age by month.
        replicates: Random futures to run. With this or a seed, the run is random.
        seed: Fixes the random draws.
        detail: Give years for this many replicates. Default: 1 in the report, all in a table.
        replicate: Give years for this replicate alone, counted from 1.
        workers: Processes on this machine.
        scheduler: The address of a Dask cluster to run on.

    Example:
        >>> annual = fishsim.run("yellowtail-1977", overrides={"fleet.standard": 20}).table()
        >>> round(annual["landings_t"].mean())
        6642
    """
    case = Case({}, loaded(scenario, overrides).sampled(replicates, seed))
    runs = start_runs([case], execution(workers, scheduler))
    chosen = runs.chosen(detail, replicate)
    if isinstance(runs, Runs):
        return Result(partial(_age_findings, runs, report, chosen, replicate))
    return Result(partial(_spectrum_findings, runs, report))


@public
def simulate(
    scenario: ScenarioLike,
    *,
    replicates: int | None = None,
    seed: int | None = None,
    workers: int = 1,
) -> Result:
    """`run` under its first name, with the arguments that it had then.

    Args:
        scenario: A Scenario, or anything that `load` takes.
        replicates: Random futures to run. With this or a seed, the run is random.
        seed: Fixes the random draws.
        workers: Processes on this machine.

    Example:
        >>> fishsim.simulate("herring", replicates=3, seed=1).table("summary")["replicate"]
        array([1, 2, 3])
    """
    return run(scenario, replicates=replicates, seed=seed, workers=workers)


def _age_findings(
    runs: Runs, report: Level, chosen: range | None, replicate: int | None
) -> Findings:
    scenario, config = runs.cases[0].scenario, runs.configs[0]

    def figure(_: str | None) -> "Figure":
        from fishsim.studies.runs.run_plots import run_figure

        return run_figure(runs, chosen if replicate else None)

    main = ["annual", "stocks", "fleets", "catches", "summary", "quota-ranking"]
    if (config.replicates or 1) > 1:
        main.append("statistics")
    return Findings(
        command="run",
        page=lambda: run_page(runs, report, range(1) if chosen is None else chosen),
        table=lambda name: runs.table(name, chosen),
        pieces=lambda name: runs.pieces(name, chosen),
        require_short=lambda name: runs.require_short(name, chosen),
        table_names=runs.table_names,
        main_tables=[name for name in main if name in runs.table_names],
        provenance=lambda: {"inputs": scenario.inputs()},
        figure=figure,
        sources=scenario.files,
        seed=config.seed,
    )


def _spectrum_findings(runs: AnyRuns, report: Level) -> Findings:
    from fishsim.spectrum.config import SpectrumConfig
    from fishsim.spectrum.report import projection_page

    scenario = runs.cases[0].scenario

    def figure(table: str | None) -> "Figure":
        from fishsim.spectrum.plots import projection_figure, spectrum_figure

        config = scenario.expect(SpectrumConfig)
        if table == "spectrum":
            return spectrum_figure(scenario.title, config, runs.table("spectrum"))
        return projection_figure(scenario.title, config, runs.table("annual"))

    return Findings(
        command="run",
        page=lambda: projection_page(scenario, runs.table, by_weight=report != "terse"),
        table=runs.table,
        table_names=runs.table_names,
        main_tables=["annual", "summary", "calibration"],
        provenance=lambda: {"inputs": scenario.inputs()},
        figure=figure,
        sources=scenario.files,
    )
