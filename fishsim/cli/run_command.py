from typing import TYPE_CHECKING, Annotated

from typer import Option

from fishsim.batch.cases import Case
from fishsim.cli import options
from fishsim.cli.output import Findings, Output
from fishsim.studies.runs.models import AnyRuns, start_runs
from fishsim.studies.runs.report import Level, run_page
from fishsim.studies.runs.study import Runs

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def command(
    config: options.ConfigName,
    report: Annotated[
        Level, Option(help="Years; then also ages; months; and the catch at age in each month.")
    ] = "terse",
    settings: options.Settings = None,
    replicates: options.Replicates = None,
    seed: options.Seed = None,
    detail: options.Detail = None,
    replicate: options.Replicate = None,
    workers: options.Workers = 1,
    scheduler: options.Scheduler = None,
    csv: options.CsvPath = None,
    json: options.JsonPath = None,
    table: options.TableName = None,
    plot: options.PlotPath = None,
) -> None:
    """Simulate one config.

    \b
    Tables: annual (default), monthly, age, monthly-age, fleet, zone,
    summary, statistics, bands. Of a size spectrum: annual, summary,
    calibration, spectrum.

    \b
    Examples:
      fishsim run yellowtail-1977 --report long
      fishsim run yellowtail-1977 --set fleet.standard=20 --csv -
      fishsim run herring --replicates 1000 --seed 1 --plot herring.png
      fishsim run north-sea --set fleets.large.fishing_mortality.2020=0.5
    """
    scenario = options.load(config, settings, replicates, seed)
    output = Output(csv, json, table, plot)
    with options.executing(workers, scheduler) as execution:
        runs = start_runs([Case({}, scenario)], execution)
        output.check(runs.table_names, scenario.files)
        chosen = runs.chosen(detail, replicate)
        if isinstance(runs, Runs):
            output.deliver(_age_findings(runs, report, chosen, replicate))
        else:
            output.deliver(_spectrum_findings(runs, report, table))


def _age_findings(
    runs: Runs, report: Level, chosen: range | None, replicate: int | None
) -> Findings:
    many = (runs.configs[0].replicates or 1) > 1

    def figure() -> "Figure":
        from fishsim.studies.runs.plots import run_figure

        return run_figure(runs, chosen if replicate else None)

    return Findings(
        page=lambda: run_page(runs, report, range(1) if chosen is None else chosen),
        table=lambda name: runs.table(name, chosen),
        main_tables=["annual", "summary", *["statistics"] * many],
        provenance=lambda: options.provenance("run", runs.cases[0].scenario),
        figure=figure,
    )


def _spectrum_findings(runs: AnyRuns, report: Level, table: str | None) -> Findings:
    from fishsim.spectrum.config import SpectrumConfig
    from fishsim.spectrum.report import projection_page

    scenario = runs.cases[0].scenario

    def figure() -> "Figure":
        from fishsim.spectrum.plots import projection_figure, spectrum_figure

        config = scenario.expect(SpectrumConfig)
        if table == "spectrum":
            return spectrum_figure(scenario.title, config, runs.table("spectrum"))
        return projection_figure(scenario.title, config, runs.table("annual"))

    return Findings(
        page=lambda: projection_page(scenario, runs.table, by_weight=report != "terse"),
        table=runs.table,
        main_tables=["annual", "summary", "calibration"],
        provenance=lambda: options.provenance("run", runs.cases[0].scenario),
        figure=figure,
    )
