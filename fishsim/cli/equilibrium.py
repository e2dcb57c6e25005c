from typing import TYPE_CHECKING

from fishsim.cli import options
from fishsim.cli.output import Findings, Output
from fishsim.scenario.overrides import parse_variations
from fishsim.studies.equilibrium.report import equilibrium_page
from fishsim.studies.equilibrium.study import Equilibria

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TABLES = ("curve", "summary")


def command(
    config: options.ConfigName,
    variations: options.Variations = None,
    settings: options.Settings = None,
    workers: options.Workers = 1,
    scheduler: options.Scheduler = None,
    csv: options.CsvPath = None,
    json: options.JsonPath = None,
    table: options.TableName = None,
    plot: options.PlotPath = None,
) -> None:
    """Long-run yield, biomass and surplus, and reference points.

    Without --vary, F or the fleet spans the whole curve.
    Tables: curve (default), summary (the reference points).

    \b
    Examples:
      fishsim equilibrium herring-equilibrium --plot msy.png
      fishsim equilibrium yellowtail-1977 --vary fleet.standard=0:40:2
    """
    varied = parse_variations(variations or [])
    scenario = options.load(config, settings, varied=varied)
    output = Output(csv, json, table, plot)
    with options.executing(workers, scheduler) as execution:
        study = Equilibria(scenario, varied, execution)
        output.check(TABLES, scenario.files)

        def figure() -> "Figure":
            from fishsim.studies.equilibrium.plots import equilibrium_figure

            return equilibrium_figure(study)

        output.deliver(
            Findings(
                page=lambda: equilibrium_page(study),
                table=study.table,
                main_tables=TABLES,
                provenance=lambda: options.provenance(
                    "equilibrium", scenario, vary=study.variations
                ),
                figure=figure,
            )
        )
