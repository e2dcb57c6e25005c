from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from fishsim.batch.cases import Case
from fishsim.cli import options
from fishsim.cli.output import Findings, Output
from fishsim.errors import Failure, InputError, warn
from fishsim.inputs.study_settings import Control, Objective
from fishsim.reports.commented_yaml import config_yaml
from fishsim.studies.optimize.report import optimum_page
from fishsim.studies.optimize.study import Answer, optimize
from fishsim.studies.runs.study import Runs
from fishsim.tables import Table, from_rows

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TABLES = ("summary", "annual", "age")


def command(
    config: options.ConfigName,
    objective: Annotated[
        Objective | None,
        Option(metavar="NAME", help="The surplus to maximise: social, fisherman or consumer."),
    ] = None,
    control: Annotated[
        Control | None,
        Option(metavar="NAME", help="What to search: constant, path (by year), rule or cohorts."),
    ] = None,
    keys: Annotated[
        list[str] | None,
        Option("--key", metavar="KEY", help="The key of a constant or path. Default: the effort."),
    ] = None,
    min_final_biomass_t: Annotated[
        float | None, Option(metavar="T", help="Floor on the biomass left after the last year.")
    ] = None,
    max_risk: Annotated[
        float | None,
        Option(
            metavar="SHARE", help="Limit on the risk of optimize.risk_variable, by default biomass."
        ),
    ] = None,
    winner_path: Annotated[
        Path | None,
        Option("--output", metavar="FILE", help="Write the winner as a config.", readable=False),
    ] = None,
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
    """Find the policy with the greatest present value.

    The options stand for the keys of the config's optimize block. With replicates, the winner is
    valued on fresh draws. Exits 1 if nothing is feasible or the solver did not converge.
    Tables: summary (default), annual, age.

    \b
    Examples:
      fishsim optimize yellowtail-1977 --control path --output best.yaml
      fishsim optimize yellowtail-bayes --max-risk 0.05
      fishsim optimize plaice-paulsen --plot harvest.png
    """
    if len(keys or ()) > 1:
        raise InputError("--key: one key is searched at a time. For two, use sweep or risk.")
    scenario = options.load(config, settings, replicates, seed)
    for name, value in {
        "objective": objective,
        "control": control,
        "key": keys[0] if keys else None,
        "min_final_biomass_t": min_final_biomass_t,
        "max_risk": max_risk,
    }.items():
        if value is not None:
            scenario = scenario.changed({f"optimize.{name}": value}, f"--{name.replace('_', '-')}")
    output = Output(csv, json, table, plot)
    output.check(TABLES, scenario.files, winner_path)
    with options.executing(workers, scheduler) as execution:
        answer = optimize(scenario, execution)
        if answer.winner is None:
            if plot or winner_path or table not in (None, "summary"):
                warn("with no feasible policy, only a summary table can be written.")
            output = Output(csv, json, table) if table in (None, "summary") else Output()
            output.deliver(_findings(answer, None))
        else:
            comment = f"Found by fishsim optimize ({answer.optimum.status})."
            written = {winner_path: config_yaml(answer.winner, comment)} if winner_path else {}
            output.deliver(_findings(answer, Runs([Case({}, answer.winner)], execution)), written)
    for doubt in answer.doubts:
        warn(doubt)
    if answer.optimum.status in ("infeasible", "not converged"):
        warn(f"the result is {answer.optimum.status}. {' '.join(answer.optimum.notes[-1:])}")
        raise Failure


def _findings(answer: Answer, runs: Runs | None) -> Findings:
    def table(name: str) -> Table:
        if runs is None or name == "summary":
            return from_rows([answer.summary])
        return runs.table(name, range(1))

    def figure() -> "Figure":
        from fishsim.studies.optimize.plots import harvest_figure
        from fishsim.studies.runs.plots import run_figure

        assert runs is not None
        if runs.configs[0].harvest_share is None:
            return run_figure(runs)
        return harvest_figure(answer.searched.title, table("annual"), table("age"))

    one_course = runs is not None and runs.configs[0].seed is None
    return Findings(
        page=lambda: optimum_page(answer, table("annual") if one_course else None),
        table=table,
        main_tables=["summary"],
        provenance=lambda: options.provenance(
            "optimize", answer.searched, policy=answer.optimum.changes
        ),
        figure=figure,
    )
