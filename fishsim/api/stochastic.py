"""The work of `equilibrium` when it is stochastic."""

from typing import TYPE_CHECKING, Any

from fishsim.batch import cases
from fishsim.batch.cases import DEFAULT_REPLICATES
from fishsim.batch.workers import Execution
from fishsim.errors import warn
from fishsim.reports.findings import Findings
from fishsim.reports.result import Result
from fishsim.scenario.loading import LoadedScenario
from fishsim.studies.stochastic.doubts import warn_of_doubts
from fishsim.studies.stochastic.report import stochastic_page
from fishsim.studies.stochastic.study import StochasticPoints

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TABLES = ("curve", "summary", "points", "recruitment")
_SETTINGS = (
    "curves",
    "recent_years",
    "selectivity_years",
    "advice_error_sd",
    "advice_error_ar",
    "years",
    "kept_years",
)


def warn_of_idle_settings(scenario: LoadedScenario) -> None:
    """For an equilibrium that is not stochastic."""
    for key in _SETTINGS:
        if any(path[:2] == ("equilibrium", key) for path in scenario.settings):
            warn(f"equilibrium.{key} has no effect without --stochastic.")


def stochastic_equilibrium(
    base: LoadedScenario,
    varied: dict[str, list[Any]],
    replicates: int | None,
    seed: int | None,
    execution: Execution,
) -> Result:
    """Varied values of F are the targets. Each case of the other keys has its own points."""
    usual = base.config.replicates or DEFAULT_REPLICATES
    if replicates is None and usual > 10 * DEFAULT_REPLICATES:
        warn(
            f"the config's {usual:,} replicates will take long. "
            f"Try --replicates {DEFAULT_REPLICATES}."
        )
    others = {key: values for key, values in varied.items() if key != "fishing_mortality"}
    # The noise may all come from the history, so the config alone is asked only for a seed.
    seed = cases.with_seed(base.sampled(1, seed)).config.seed
    drawn = base.sampled(usual if replicates is None else replicates, seed)
    found = cases.vary(drawn, others)
    grid = varied.get("fishing_mortality")
    studies = [StochasticPoints(case.scenario, grid, execution) for case in found]
    for study in studies:
        warn_of_doubts(study)
    if others:
        summaries = cases.by_case(found, [study.table("summary") for study in studies])
        cases.warn_of_idle_keys(others, summaries, "the reference points")

    def figure(_: str | None) -> "Figure":
        from fishsim.studies.stochastic.plots import stochastic_figure

        return stochastic_figure(found, studies)

    return Result(
        Findings(
            command="equilibrium",
            page=lambda: stochastic_page(found, studies),
            table=lambda name: cases.by_case(found, [study.table(name) for study in studies]),
            table_names=TABLES,
            provenance=lambda: {
                "stochastic": True,
                "vary": varied,
                "inputs": cases.as_drawn(base, found).inputs(),
            },
            figure=figure,
            key_columns=len(others),
            sources=base.files,
            seed=found[0].scenario.config.seed,
        )
    )
