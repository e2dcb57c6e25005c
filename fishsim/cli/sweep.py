from typing import TYPE_CHECKING

from fishsim.batch.cases import as_drawn, vary
from fishsim.cli import options
from fishsim.cli.output import Findings, Output
from fishsim.errors import InputError
from fishsim.reports.page import Page
from fishsim.scenario.overrides import parse_variations
from fishsim.studies.runs.models import start_runs
from fishsim.studies.runs.study import Runs, refuse_long_table
from fishsim.studies.runs.sweep_report import summary_page, sweep_page

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def command(
    config: options.ConfigName,
    variations: options.Variations = None,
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
    """Run a config for every combination of some keys' values.

    All scenarios share their random draws. Tables: summary (default), and the others of run.

    \b
    Examples:
      fishsim sweep yellowtail-1977 --vary fleet.standard=10:50:5
      fishsim sweep yellowtail-1977 --vary fleet.standard=20,30,40 \\
        --vary quota=6000,8000,none --csv sweep.csv
    """
    if not variations:
        raise InputError("sweep needs --vary, as in --vary fleet.standard=10:50:5.")
    varied = parse_variations(variations)
    scenario = options.load(config, settings, replicates, seed, varied)
    refuse_long_table(scenario, varied, table or "summary", 1 if replicate else detail)
    output = Output(csv, json, table, plot)
    with options.executing(workers, scheduler) as execution:
        runs = start_runs(vary(scenario, varied), execution)
        output.check(runs.table_names, scenario.files)
        chosen = runs.chosen(detail, replicate)

        def page() -> Page:
            if isinstance(runs, Runs):
                return sweep_page(runs)
            return summary_page(runs.cases, runs.table("summary"))

        def figure() -> "Figure":
            from fishsim.studies.runs.plots import summary_figure, sweep_figure

            if isinstance(runs, Runs):
                return sweep_figure(runs)
            return summary_figure(runs.cases, runs.table("summary"))

        output.deliver(
            Findings(
                page=page,
                table=lambda name: runs.table(name, chosen),
                main_tables=["summary"],
                provenance=lambda: options.provenance(
                    "sweep", as_drawn(scenario, runs.cases), vary=varied
                ),
                figure=figure,
                key_columns=len(varied),
            )
        )
