from typing import TYPE_CHECKING, Annotated

from typer import Argument

from fishsim.batch.cases import Case
from fishsim.cli import options
from fishsim.cli.output import Findings, Output
from fishsim.errors import InputError
from fishsim.studies.compare.report import comparison_page
from fishsim.studies.compare.study import compare, on_common_draws

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def command(
    configs: Annotated[
        list[str], Argument(metavar="CONFIG...", help="Two or more. The first is the baseline.")
    ],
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
    """Set configs side by side on the same random draws.

    Shows surpluses, risk and variation in landings. --set applies to all of them.
    If any has noise, the default is 1,000 replicates. Table: summary.

    \b
    Example:
      fishsim compare yellowtail-bayes yellowtail-rule --seed 1
    """
    if len(configs) < 2 or len(set(configs)) < len(configs):
        raise InputError("compare needs two or more different configs.")
    cases = [
        Case({"config": name}, options.load(name, settings, replicates, seed)) for name in configs
    ]
    output = Output(csv, json, table, plot)
    output.check(["summary"], [path for case in cases for path in case.scenario.files])
    cases = on_common_draws(cases)
    with options.executing(workers, scheduler) as execution:
        summary = compare(cases, execution)

    def figure() -> "Figure":
        from fishsim.studies.compare.plots import comparison_figure

        return comparison_figure(cases, summary)

    output.deliver(
        Findings(
            page=lambda: comparison_page(cases, summary),
            table=lambda _: summary,
            main_tables=["summary"],
            provenance=lambda: {
                "command": "compare",
                "inputs": {case.labels["config"]: case.scenario.inputs() for case in cases},
            },
            figure=figure,
        )
    )
