"""Long-run yield, biomass and surplus, and reference points."""

from typing import TYPE_CHECKING

from fishsim.api.calls import execution, public
from fishsim.api.scenarios import Overrides, ScenarioLike, loaded
from fishsim.api.stochastic import stochastic_equilibrium, warn_of_idle_settings
from fishsim.batch.cases import warn_of_idle_keys
from fishsim.errors import InputError
from fishsim.reports.findings import Findings
from fishsim.reports.result import Result
from fishsim.scenario.overrides import Vary, parse_variations
from fishsim.studies.equilibrium.holding import is_mixed
from fishsim.studies.equilibrium.report import equilibrium_page
from fishsim.studies.equilibrium.study import Equilibria

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TABLES = ("curve", "summary", "points", "stocks", "fleets")


@public
def equilibrium(
    scenario: ScenarioLike,
    vary: Vary | None = None,
    *,
    overrides: Overrides = None,
    stochastic: bool = False,
    replicates: int | None = None,
    seed: int | None = None,
    workers: int = 1,
    scheduler: str | None = None,
) -> Result:
    """Long-run yield, biomass and surplus, and reference points.

    The fishery is held at its last year's inputs. Tables: curve (default); summary, which holds the
    reference points; points, each stock at each of them; stocks and fleets, the curve for each.
    Weights are in tonnes; F, landings and money are per year.

    Args:
        scenario: A Scenario, or anything that `load` takes.
        vary: The values to try, as for `sweep`. Without it, F, the fleet, or a factor on the
            efforts of several fleets spans the whole curve.
        overrides: Values by dotted key, as for `load`.
        stochastic: Find Fmsy, its range and the precautionary points of a stock that fluctuates.
            The tables are then curve, summary, points and recruitment.
        replicates: If stochastic, the random futures for each target F. Default: 1,000.
        seed: If stochastic, fixes the random draws.
        workers: Processes on this machine.
        scheduler: The address of a Dask cluster to run on.

    Example:
        >>> points = fishsim.equilibrium("herring-equilibrium").table("summary")
        >>> points["f_msy"].round(2).tolist()
        [0.65]
    """
    varied = parse_variations(vary)
    base = loaded(scenario, overrides, varied)
    if stochastic:
        return stochastic_equilibrium(base, varied, replicates, seed, execution(workers, scheduler))
    if (replicates, seed) != (None, None):
        given = "--seed" if replicates is None else "--replicates"
        raise InputError(f"{given} needs --stochastic: a plain equilibrium has no noise.")
    warn_of_idle_settings(base)
    study = Equilibria(base, varied, execution(workers, scheduler))
    if varied:
        warn_of_idle_keys(varied, study.curve, "the curve")

    def figure(_: str | None) -> "Figure":
        from fishsim.studies.equilibrium.plots import equilibrium_figure

        return equilibrium_figure(study)

    return Result(
        Findings(
            command="equilibrium",
            page=lambda: equilibrium_page(study),
            table=study.table,
            table_names=TABLES,
            main_tables=TABLES if is_mixed(base.config) else TABLES[:2],
            provenance=lambda: {"vary": study.variations, "inputs": base.inputs()},
            figure=figure,
            sources=base.files,
        )
    )
