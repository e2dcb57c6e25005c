"""Setting configs side by side."""

import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from fishsim.api.calls import execution, public
from fishsim.api.scenarios import Overrides, ScenarioLike, loaded
from fishsim.batch import cases
from fishsim.batch.cases import Case
from fishsim.errors import InputError
from fishsim.reports.result import Findings, Result
from fishsim.scenario.overrides import Vary, parse_variations
from fishsim.studies.compare import study
from fishsim.studies.compare.report import comparison_page

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TABLES = ("summary",)


@public
def compare(
    scenarios: Sequence[ScenarioLike] | Mapping[str, ScenarioLike],
    vary: Vary | None = None,
    *,
    overrides: Overrides = None,
    replicates: int | None = None,
    seed: int | None = None,
    workers: int = 1,
    scheduler: str | None = None,
) -> Result:
    """Set configs side by side on the same random draws.

    Table: summary, with mean present values in plain money, tonnes landed, and each risk as a
    share of the replicates.

    Args:
        scenarios: Two or more, the first being the baseline. A dict gives each its name.
        vary: The values to try for each dotted key, as for `sweep`.
        overrides: Values by dotted key, for all the configs.
        replicates: Random futures for each. Default: 1,000 if any has noise.
        seed: Fixes the random draws.
        workers: Processes on this machine.
        scheduler: The address of a Dask cluster to run on.

    Example:
        >>> small = fishsim.load("yellowtail-1977", {"fleet.standard": 20})
        >>> result = fishsim.compare({"today": "yellowtail-1977", "small": small})
        >>> result.table()["config"].tolist()
        ['today', 'small']
    """
    varied = parse_variations(vary)
    bases = {
        name: loaded(scenario, overrides, varied).sampled(replicates, seed)
        for name, scenario in _by_name(scenarios).items()
    }
    cells = study.on_common_draws(
        [
            Case({"config": name} | case.labels, case.scenario)
            for name, base in bases.items()
            for case in cases.vary(base, varied)
        ]
    )
    summary = study.compare(cells, execution(workers, scheduler))
    cases.warn_of_idle_keys(varied, summary, "the summary", repeats=len(bases))

    def provenance() -> dict[str, object]:
        inputs = {name: cases.as_drawn(base, cells).inputs() for name, base in bases.items()}
        return ({"vary": varied} if varied else {}) | {"inputs": inputs}

    def figure(_: str | None) -> "Figure":
        from fishsim.studies.compare.plots import comparison_figure

        return comparison_figure(cells, summary)

    return Result(
        Findings(
            command="compare",
            page=lambda: comparison_page(cells, summary),
            table=lambda _: summary,
            table_names=TABLES,
            provenance=provenance,
            figure=figure,
            key_columns=1 + len(varied),
            sources=[path for base in bases.values() for path in base.files],
            seed=cells[0].scenario.config.seed,
        )
    )


def _by_name(
    scenarios: Sequence[ScenarioLike] | Mapping[str, ScenarioLike],
) -> dict[str, ScenarioLike]:
    """A file goes by the name that was typed, and any other scenario by its place and title."""
    if isinstance(scenarios, Mapping):
        named = [(str(name), scenario) for name, scenario in scenarios.items()]
    elif isinstance(scenarios, Sequence) and not isinstance(scenarios, str):
        named = [
            (str(s) if isinstance(s, str | os.PathLike) else f"{place}. {loaded(s).title}", s)
            for place, s in enumerate(scenarios, start=1)
        ]
    else:
        named = []
    if len(named) < 2 or len(dict(named)) < len(named):
        raise InputError("compare needs two or more different configs.")
    return dict(named)
