"""Finding the policy with the greatest present value."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from fishsim.api.calls import as_path, execution, public
from fishsim.api.scenarios import Overrides, ScenarioLike, loaded
from fishsim.batch.cases import Case
from fishsim.errors import warn
from fishsim.files.writing import require_writable
from fishsim.inputs.study_settings import Control, Objective
from fishsim.reports.commented_yaml import config_yaml
from fishsim.reports.endings import require_fitting_name
from fishsim.reports.findings import Findings
from fishsim.reports.result import Result
from fishsim.studies.optimize import study
from fishsim.studies.optimize.report import optimum_page, verdict
from fishsim.studies.risk.thresholds import thresholds
from fishsim.studies.runs.study import Runs
from fishsim.tables import Table, from_rows

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TABLES = ("summary", "annual", "age", "stocks", "fleets")


@public
def optimize(
    scenario: ScenarioLike,
    *,
    overrides: Overrides = None,
    objective: Objective | None = None,
    control: Control | None = None,
    key: str | Sequence[str] | None = None,
    min_final_biomass_t: float | None = None,
    max_risk: float | None = None,
    output: str | Path | None = None,
    replicates: int | None = None,
    seed: int | None = None,
    workers: int = 1,
    scheduler: str | None = None,
) -> Result:
    """Find the policy with the greatest present value.

    Tables: summary (default), and the winner's annual, age, stocks and fleets, as for `run`. The
    result's `config` is the winner. `ok` is False if nothing is feasible or the solver did not
    converge. The arguments from `objective` to `max_risk` stand for the keys of the config's
    optimize block.

    Args:
        scenario: A Scenario, or anything that `load` takes.
        overrides: Values by dotted key, as for `load`.
        objective: The surplus to maximise.
        control: What to search: a constant, a path by year, a rule, or each cohort's share.
        key: The dotted key of a constant or path, or several to search together: an effort, a
            quota, a target F or a landing fee. Default: the effort, or under open access the fee.
        min_final_biomass_t: A floor, in tonnes, on the biomass left after the last year.
        max_risk: A limit, from 0 to 1, on the risk of optimize.risk_variable.
        output: A file to write the winner to, as a config.
        replicates: Random futures for the search. The winner is valued on fresh ones.
        seed: Fixes the random draws.
        workers: Processes on this machine.
        scheduler: The address of a Dask cluster to run on.

    Example:
        >>> best = fishsim.optimize("yellowtail-1977")
        >>> best.ok, best.table()["fleet.standard"].tolist()
        (True, [27])
        >>> len(fishsim.run(best.config).table("annual")["year"])
        25
    """
    base = loaded(scenario, overrides).sampled(replicates, seed)
    for name, value in {
        "objective": objective,
        "control": control,
        "key": key,
        "min_final_biomass_t": min_final_biomass_t,
        "max_risk": max_risk,
    }.items():
        if value is not None:
            base = base.changed({f"optimize.{name}": value}, f"--{name.replace('_', '-')}")
    path = as_path(output)
    if path:
        require_writable([path], base.files)
        require_fitting_name(path, "yaml", "--output")
    machines = execution(workers, scheduler)
    answer = study.optimize(base, machines)
    for doubt in answer.doubts:
        warn(doubt)
    if not _is_sound(answer):
        reasons = answer.optimum.notes[-1:] if answer.winner else answer.optimum.notes
        warn(f"the result is {answer.optimum.status}. {' '.join(reasons)}")
    if answer.winner is None:
        if path:
            warn(f"with no feasible policy, {path} is not written.")
        return Result(_findings(answer, None, {}))
    comment = f"Found by fishsim optimize ({answer.optimum.status})."
    products = {path: config_yaml(answer.winner, comment)} if path else {}
    return Result(_findings(answer, Runs([Case({}, answer.winner)], machines), products))


def _is_sound(answer: study.Answer) -> bool:
    return answer.optimum.status not in ("infeasible", "not converged")


def _findings(answer: study.Answer, runs: Runs | None, products: dict[Path, bytes]) -> Findings:
    """`runs` is the winner's course, if there is a winner."""

    def table(name: str) -> Table:
        if runs is None or name == "summary":
            return from_rows([answer.summary])
        return runs.table(name, range(1))

    def figure(_: str | None) -> "Figure":
        from fishsim.studies.optimize.plots import harvest_figure
        from fishsim.studies.runs.run_plots import run_figure

        assert runs is not None
        if runs.configs[0].harvest_share is None:
            return run_figure(runs, subtitle=verdict(answer))
        levels = thresholds(runs.configs[0])
        return harvest_figure(answer.searched.title, table("annual"), table("age"), levels)

    one_course = runs is not None and runs.configs[0].seed is None
    return Findings(
        command="optimize",
        page=lambda: optimum_page(answer, table("annual") if one_course else None),
        table=table,
        table_names=[name for name in TABLES if name in runs.table_names] if runs else ["summary"],
        main_tables=["summary"],
        provenance=lambda: {"policy": answer.optimum.changes, "inputs": answer.searched.inputs()},
        figure=figure if runs else None,
        sources=answer.searched.files,
        products=products,
        config=answer.winner.inputs if answer.winner else None,
        seed=answer.searched.config.seed,
        ok=_is_sound(answer),
    )
