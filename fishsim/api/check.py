"""Rerunning a config against a stored table."""

from pathlib import Path

from fishsim.api.calls import execution, public
from fishsim.api.scenarios import Overrides, ScenarioLike, loaded
from fishsim.errors import counted
from fishsim.reports.findings import Findings
from fishsim.reports.page import Page
from fishsim.reports.result import Result
from fishsim.scenario.overrides import Vary, parse_variations
from fishsim.studies import check as study
from fishsim.tables import column, from_rows


@public
def check(
    scenario: ScenarioLike,
    expected: str | Path,
    vary: Vary | None = None,
    *,
    overrides: Overrides = None,
    rtol: float = 1e-6,
    atol: float = 1e-9,
    replicates: int | None = None,
    seed: int | None = None,
    workers: int = 1,
    scheduler: str | None = None,
) -> Result:
    """Rerun a config against a table that `run` or `sweep` stored. `ok` says whether they match.

    Tables: summary (default), which counts the values and differences; differences, the first few.

    Args:
        scenario: A Scenario, or anything that `load` takes.
        expected: The stored table. Its columns tell which one it is, and which keys were varied.
        vary: The values that a sweep tried, to have lost scenarios noticed too.
        overrides: As when the table was stored.
        rtol: The allowed difference, as a share of the stored value.
        atol: A further allowed difference, in the column's unit.
        replicates: As when the table was stored.
        seed: As when the table was stored.
        workers: Processes on this machine.
        scheduler: The address of a Dask cluster to run on.

    Example:
        >>> fishsim.run("yellowtail-1977").save("expected.csv")
        >>> fishsim.check("yellowtail-1977", "expected.csv").ok
        True
        >>> fishsim.check("yellowtail-1977", "expected.csv", overrides={"quota": 5000}).ok
        False
    """
    varied, path = parse_variations(vary), Path(expected).expanduser()
    base = loaded(scenario, overrides, varied).sampled(replicates, seed)
    verdict = study.check(base, varied, path, rtol, atol, execution(workers, scheduler))
    counts = {name: getattr(verdict, name) for name in ("scenarios", "values", "differences")}
    tables = {
        "summary": from_rows([{"table": ", ".join(verdict.tables), **counts}]),
        "differences": {"difference": column(verdict.listed)},
    }
    inputs = base.inputs()
    return Result(
        Findings(
            command="check",
            page=lambda: _page(verdict, path, rtol),
            table=tables.__getitem__,
            table_names=list(tables),
            provenance=lambda: {"expected": str(path), "inputs": inputs},
            sources=[path, *base.files],
            seed=inputs.get("seed"),
            ok=not verdict.differences,
        )
    )


def _page(verdict: study.Verdict, path: Path, rtol: float) -> Page:
    page = Page()
    for difference in verdict.listed:
        page.line(f"{path}: {difference}")
    scenarios = f"{verdict.scenarios:,} scenarios, " if verdict.scenarios > 1 else ""
    tables = ", ".join(verdict.tables) + (" tables" if len(verdict.tables) > 1 else " table")
    scope = f"the {tables}, {scenarios}{verdict.values:,} values, rtol {rtol:g}"
    if count := verdict.differences:
        page.line(f"FAILED: {counted(count, 'difference')} ({scope}).")
        if verdict.hint:
            page.note(verdict.hint)
    else:
        page.line(f"OK: {path} matches ({scope}).")
    return page
