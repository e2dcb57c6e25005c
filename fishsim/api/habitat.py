"""Valuing a nursery."""

from typing import TYPE_CHECKING

from fishsim.api.calls import public
from fishsim.api.scenarios import Overrides, ScenarioLike, loaded
from fishsim.reports.findings import Findings
from fishsim.reports.result import Result
from fishsim.studies.habitat.report import habitat_page
from fishsim.studies.habitat.study import TABLES, NurseryValuation

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@public
def habitat(scenario: ScenarioLike, *, overrides: Overrides = None) -> Result:
    """Value a nursery by what its recruits add to the fishery.

    Tables: summary (default), area, cover, recruitment. Values are present values in plain money,
    for a million recruits a year or for a km²; cover is a share from 0 to 1. Each table is
    computed when it is asked for.

    Args:
        scenario: A Scenario, or anything that `load` takes.
        overrides: Values by dotted key, as for `load`.

    Example:
        >>> summary = fishsim.habitat("plaice-paulsen").table("summary")
        >>> (summary["value_per_million_as_published"] / 1e6).round(1).tolist()
        [443.1]
    """
    base = loaded(scenario, overrides)
    valuation = NurseryValuation(base)

    def figure(_: str | None) -> "Figure":
        from fishsim.studies.habitat.plots import habitat_figure

        return habitat_figure(valuation)

    return Result(
        Findings(
            command="habitat",
            page=lambda: habitat_page(valuation),
            table=valuation.table,
            table_names=TABLES,
            provenance=lambda: {"inputs": base.inputs()},
            figure=figure,
            sources=base.files,
        )
    )
