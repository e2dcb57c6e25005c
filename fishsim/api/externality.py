"""Valuing one more tonne, to each fleet of a food web."""

from typing import TYPE_CHECKING

from fishsim.api.calls import execution, public
from fishsim.api.scenarios import Overrides, ScenarioLike, loaded
from fishsim.reports.findings import Findings
from fishsim.reports.result import Result
from fishsim.spectrum.config import Method, SpectrumConfig
from fishsim.spectrum.externality import TABLES, Externalities
from fishsim.spectrum.report import externality_page

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@public
def externality(
    scenario: ScenarioLike,
    *,
    overrides: Overrides = None,
    method: Method | None = None,
    workers: int = 1,
    scheduler: str | None = None,
) -> Result:
    """Value one more tonne, to each fleet of a size-spectrum food web.

    Tables: benefits (default), totals, calibration, optimum, zero-internal, responses, spectrum,
    map. Benefits are present values in plain money for each tonne. Each table is computed when it
    is asked for, and `figure` takes the name of the table to draw.

    Args:
        scenario: A Scenario, or anything that `load` takes.
        overrides: Values by dotted key, as for `load`.
        method: A linear solve (the default), or two perturbed runs as a check.
        workers: Processes on this machine.
        scheduler: The address of a Dask cluster to run on.

    Example:
        >>> benefits = fishsim.externality("north-sea").table()
        >>> benefits["benefit_per_t"].round().tolist()
        [4.0, -30.0, -5.0, -1005.0]
    """
    base = loaded(scenario, overrides)
    base.expect(SpectrumConfig)
    if method:
        base = base.changed({"externality.method": method}, "--method")
    study = Externalities(base, execution(workers, scheduler))

    def figure(table: str | None) -> "Figure":
        from fishsim.spectrum.externality_plots import externality_figure

        return externality_figure(study, table)

    return Result(
        Findings(
            command="externality",
            page=lambda: externality_page(study),
            table=study.table,
            table_names=TABLES,
            main_tables=["benefits", "totals", "calibration", "optimum", "zero-internal"],
            provenance=lambda: {"inputs": base.inputs()},
            figure=figure,
            sources=base.files,
        )
    )
