from typing import TYPE_CHECKING, Annotated

from typer import Option

from fishsim.cli import options
from fishsim.cli.output import Findings, Output
from fishsim.spectrum.config import Method, SpectrumConfig
from fishsim.spectrum.externality import TABLES, Externalities
from fishsim.spectrum.report import externality_page

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def command(
    config: options.ConfigName,
    method: Annotated[
        Method | None,
        Option(help="A linear solve (the default), or two perturbed runs as a check."),
    ] = None,
    settings: options.Settings = None,
    workers: options.Workers = 1,
    scheduler: options.Scheduler = None,
    csv: options.CsvPath = None,
    json: options.JsonPath = None,
    table: options.TableName = None,
    plot: options.PlotPath = None,
) -> None:
    """Value one more tonne, to each fleet of a food web.

    \b
    CONFIG is a size spectrum. It is calibrated once, to its baseline, and
    valued there unless a fleet's fishing_mortality is set.

    \b
    Tables: benefits (default), totals, calibration, optimum, zero-internal,
    responses, spectrum, map.
    Plots: the responses with their table; the maps with map, optimum or
    zero-internal; otherwise the spectrum. Workers share the map.

    \b
    Examples:
      fishsim externality north-sea
      fishsim externality north-sea --set fleets.forage.fishing_mortality=0.5
      fishsim externality north-sea --table map --csv map.csv --plot map.png
    """
    scenario = options.load(config, settings)
    scenario.expect(SpectrumConfig)
    if method:
        scenario = scenario.changed({"externality.method": method}, "--method")
    output = Output(csv, json, table, plot)
    output.check(TABLES, scenario.files)
    with options.executing(workers, scheduler) as execution:
        study = Externalities(scenario, execution)

        def figure() -> "Figure":
            from fishsim.spectrum.externality_plots import externality_figure

            return externality_figure(study, table)

        output.deliver(
            Findings(
                page=lambda: externality_page(study),
                table=study.table,
                main_tables=["benefits", "totals", "calibration", "optimum", "zero-internal"],
                provenance=lambda: options.provenance("externality", scenario),
                figure=figure,
            )
        )
