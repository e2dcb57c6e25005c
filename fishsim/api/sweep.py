"""Running a config for every combination of some keys' values."""

from typing import TYPE_CHECKING

from fishsim.api.calls import execution, public
from fishsim.api.scenarios import Overrides, ScenarioLike, loaded
from fishsim.batch import cases
from fishsim.errors import InputError
from fishsim.reports.findings import Findings
from fishsim.reports.page import Page
from fishsim.reports.result import Result
from fishsim.scenario.overrides import Vary, parse_variations
from fishsim.studies.runs.models import start_runs
from fishsim.studies.runs.study import Runs, refuse_long_table
from fishsim.studies.runs.sweep_report import summary_page, sweep_page
from fishsim.tables import require_table

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@public
def sweep(
    scenario: ScenarioLike,
    vary: Vary,
    *,
    overrides: Overrides = None,
    replicates: int | None = None,
    seed: int | None = None,
    detail: int | None = None,
    replicate: int | None = None,
    table: str = "summary",
    workers: int = 1,
    scheduler: str | None = None,
) -> Result:
    """Run a config for every combination of some keys' values, all on the same random draws.

    The tables and their units are those of `run`, with a leading column for each varied key.

    Args:
        scenario: A Scenario, or anything that `load` takes.
        vary: The values to try for each dotted key: a list, a range, an array, or text such as
            "10,20,25" and "10:50:5", whose stop is included. Or all as text: "quota=6000,none".
        overrides: Values by dotted key, as for `load`.
        replicates: Random futures for each combination.
        seed: Fixes the random draws.
        detail: Give years for this many replicates. Default: all.
        replicate: Give years for this replicate alone, counted from 1.
        table: The default table. One that would be too long is refused before any work.
        workers: Processes on this machine.
        scheduler: The address of a Dask cluster to run on.

    Example:
        >>> result = fishsim.sweep("yellowtail-1977", vary={"fleet.standard": [20, 27]})
        >>> (result.table("summary")["pv_social_surplus"] / 1e6).round().tolist()
        [164.0, 205.0]
    """
    if not (varied := parse_variations(vary)):
        raise InputError("sweep needs --vary, as in --vary fleet.standard=10:50:5.")
    base = loaded(scenario, overrides, varied).sampled(replicates, seed)
    refuse_long_table(base, varied, table, 1 if replicate else detail)
    runs = start_runs(cases.vary(base, varied), execution(workers, scheduler))
    require_table(table, runs.table_names)
    chosen = runs.chosen(detail, replicate)
    means = runs.means() if isinstance(runs, Runs) else runs.table("summary")
    cases.warn_of_idle_keys(varied, means, "the summary")
    drawn = cases.as_drawn(base, runs.cases).inputs()

    def page() -> Page:
        if isinstance(runs, Runs):
            return sweep_page(runs, means)
        return summary_page(runs.cases, means)

    def figure(_: str | None) -> "Figure":
        from fishsim.studies.runs.sweep_plots import summary_figure, sweep_figure

        return sweep_figure(runs) if isinstance(runs, Runs) else summary_figure(runs.cases, means)

    return Result(
        Findings(
            command="sweep",
            page=page,
            table=lambda name: runs.table(name, chosen),
            pieces=lambda name: runs.pieces(name, chosen),
            table_names=runs.table_names,
            main_tables=[table],
            provenance=lambda: {"vary": varied, "inputs": drawn},
            figure=figure,
            key_columns=len(varied),
            sources=base.files,
            seed=drawn.get("seed"),
        )
    )
