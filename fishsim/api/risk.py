"""Measuring the risk of falling below thresholds."""

from typing import TYPE_CHECKING

from fishsim.api.calls import execution, public
from fishsim.api.scenarios import Overrides, ScenarioLike, loaded
from fishsim.batch import cases
from fishsim.reports.findings import Findings
from fishsim.reports.result import Result
from fishsim.scenario.overrides import Vary, parse_variations
from fishsim.studies.risk.report import risk_page
from fishsim.studies.risk.study import assess_risk

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TABLES = ("risk", "annual", "chokes")


@public
def risk(
    scenario: ScenarioLike,
    vary: Vary | None = None,
    *,
    overrides: Overrides = None,
    replicates: int | None = None,
    seed: int | None = None,
    workers: int = 1,
    scheduler: str | None = None,
) -> Result:
    """Measure the risk of falling below the config's thresholds.

    Tables: risk (default), annual, and with stocks and fleets chokes. A risk is the share of
    replicates, from 0 to 1, with any year below the threshold, or for F above it. Thresholds are
    in tonnes, or for profit in plain money.

    Args:
        scenario: A Scenario, or anything that `load` takes.
        vary: The values to try for each dotted key, as for `sweep`.
        overrides: Values by dotted key, as for `load`.
        replicates: Random futures for each combination. Default: 1,000.
        seed: Fixes the random draws.
        workers: Processes on this machine.
        scheduler: The address of a Dask cluster to run on.

    Example:
        >>> result = fishsim.risk("herring", {"fishing_mortality": [0.1, 1]}, seed=1)
        >>> table = result.table()
        >>> table["risk"][table["variable"] == "ssb"].round(2).tolist()
        [0.0, 1.0]
    """
    varied = parse_variations(vary)
    base = loaded(scenario, overrides, varied).sampled(replicates, seed)
    found = assess_risk(cases.vary(base, varied), execution(workers, scheduler))
    if varied:
        yearly = "annual" if "annual" in found.table_names else "chokes"
        cases.warn_of_idle_keys(varied, found.table(yearly), "the risks")

    def figure(_: str | None) -> "Figure":
        from fishsim.studies.risk.plots import risk_figure

        return risk_figure(found)

    return Result(
        Findings(
            command="risk",
            page=lambda: risk_page(found),
            table=found.table,
            table_names=found.table_names,
            provenance=lambda: {
                "vary": varied,
                "inputs": cases.as_drawn(base, found.cases).inputs(),
            },
            figure=figure,
            key_columns=len(varied),
            sources=base.files,
            seed=found.cases[0].scenario.config.seed,
        )
    )
