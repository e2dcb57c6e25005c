from typing import TYPE_CHECKING

from fishsim.cli import options
from fishsim.cli.output import Findings, Output
from fishsim.studies.habitat.report import habitat_page
from fishsim.studies.habitat.study import TABLES, NurseryValuation

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def command(
    config: options.ConfigName,
    settings: options.Settings = None,
    csv: options.CsvPath = None,
    json: options.JsonPath = None,
    table: options.TableName = None,
    plot: options.PlotPath = None,
) -> None:
    """Value a nursery by what its recruits add to the fishery.

    Gives the shadow price of recruits, the value of a clean km² and the cost of algal cover.

    \b
    Tables: summary (default), area, cover, recruitment.

    \b
    Examples:
      fishsim habitat plaice-paulsen --plot habitat.png
      fishsim habitat plaice-realistic --set habitat.cover=0.35
      fishsim habitat plaice-paulsen --table area --csv -
    """
    scenario = options.load(config, settings)
    output = Output(csv, json, table, plot)
    output.check(TABLES, scenario.files)
    valuation = NurseryValuation(scenario)

    def figure() -> "Figure":
        from fishsim.studies.habitat.plots import habitat_figure

        return habitat_figure(valuation)

    output.deliver(
        Findings(
            page=lambda: habitat_page(valuation),
            table=valuation.table,
            main_tables=TABLES,
            provenance=lambda: options.provenance("habitat", scenario),
            figure=figure,
        )
    )
