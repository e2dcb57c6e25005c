"""Catch options, rebuilding and P*."""

from typing import TYPE_CHECKING

from fishsim.api.calls import execution, public
from fishsim.api.scenarios import Overrides, ScenarioLike, loaded
from fishsim.reports.findings import Findings
from fishsim.reports.result import Result
from fishsim.studies.advice.report import advice_page
from fishsim.studies.advice.study import TABLES, AdviceStudy

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@public
def advice(
    scenario: ScenarioLike,
    *,
    overrides: Overrides = None,
    replicates: int | None = None,
    seed: int | None = None,
    workers: int = 1,
    scheduler: str | None = None,
) -> Result:
    """Forecast next year's catch options, the F that rebuilds a stock, and the catch at each P*.

    Tables: options (default), assumptions; with `advice.rebuild`, rebuild and recovery; with
    `advice.pstar`, pstar. Weights are in tonnes and chances from 0 to 1. Whatever is out of reach
    is NaN, with the reason beside it. Each table is computed when it is asked for.

    Args:
        scenario: A Scenario, or anything that `load` takes.
        overrides: Values by dotted key, as for `load`.
        replicates: Random futures behind each chance. Rebuilding and P* default to 1,000.
        seed: Fixes the random draws.
        workers: Processes on this machine.
        scheduler: The address of a Dask cluster to run on.

    Example:
        >>> agreed = {"reference_points": {"f_msy": 0.25, "b_trigger_t": 20000}}
        >>> table = fishsim.advice("yellowtail-1977", overrides=agreed).table()
        >>> table["option"].tolist()
        ['rule', 'f_msy', 'zero', 'status-quo', 'b_trigger']
    """
    base = loaded(scenario, overrides).sampled(replicates, seed)
    study = AdviceStudy(base, execution(workers, scheduler))

    def figure(table: str | None) -> "Figure":
        from fishsim.studies.advice.plots import advice_figure

        return advice_figure(study, table)

    return Result(
        Findings(
            command="advice",
            page=lambda: advice_page(study),
            table=study.table,
            table_names=TABLES,
            main_tables=study.asked,
            provenance=lambda: {"inputs": study.scenario.inputs()},
            figure=figure,
            sources=base.files,
            seed=study.config.seed,
        )
    )
