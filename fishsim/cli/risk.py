from typing import TYPE_CHECKING

from fishsim.batch.cases import as_drawn, vary
from fishsim.cli import options
from fishsim.cli.output import Findings, Output
from fishsim.scenario.overrides import parse_variations
from fishsim.studies.risk.report import risk_page
from fishsim.studies.risk.study import assess_risk

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TABLES = ("risk", "annual")


def command(
    config: options.ConfigName,
    variations: options.Variations = None,
    settings: options.Settings = None,
    replicates: options.Replicates = None,
    seed: options.Seed = None,
    workers: options.Workers = 1,
    scheduler: options.Scheduler = None,
    csv: options.CsvPath = None,
    json: options.JsonPath = None,
    table: options.TableName = None,
    plot: options.PlotPath = None,
) -> None:
    """Measure the risk of falling below the config's thresholds.

    The thresholds are biomass_t, ssb_t, landings_t and profit. The default is 1,000 replicates.
    Tables: risk (default), annual.

    \b
    Examples:
      fishsim risk herring --vary fishing_mortality=0:1:0.1 --plot risk.png
      fishsim risk yellowtail-1977 --set recruitment=ricker-bayes \\
        --set thresholds.biomass_t=5000 --vary fleet.standard=22:30:1
    """
    varied = parse_variations(variations or [])
    scenario = options.load(config, settings, replicates, seed, varied)
    cases = vary(scenario, varied)
    output = Output(csv, json, table, plot)
    output.check(TABLES, scenario.files)
    with options.executing(workers, scheduler) as execution:
        risk = assess_risk(cases, execution)

    def figure() -> "Figure":
        from fishsim.studies.risk.plots import risk_figure

        return risk_figure(risk)

    output.deliver(
        Findings(
            page=lambda: risk_page(risk),
            table=risk.table,
            main_tables=TABLES,
            provenance=lambda: options.provenance(
                "risk", as_drawn(scenario, risk.cases), vary=varied
            ),
            figure=figure,
            key_columns=len(varied),
        )
    )
