from pathlib import Path
from typing import Annotated

from typer import Option

from fishsim.api.optimize import TABLES, optimize
from fishsim.cli import options
from fishsim.cli.delivery import Delivery
from fishsim.inputs.study_settings import Control, Objective
from fishsim.scenario.overrides import parse_settings


def command(
    config: options.ConfigName,
    *,
    objective: Annotated[
        Objective | None,
        Option(metavar="NAME", help="The surplus to maximise: social, fisherman or consumer."),
    ] = None,
    control: Annotated[
        Control | None,
        Option(metavar="NAME", help="What to search: constant, path (by year), rule or cohorts."),
    ] = None,
    keys: Annotated[
        list[str] | None,
        Option(
            "--key",
            metavar="KEY",
            help="An effort, quota or landing fee to search. Repeat it to search several together. "
            "Default: the effort, or under open access the fee.",
        ),
    ] = None,
    min_final_biomass_t: Annotated[
        float | None, Option(metavar="T", help="Floor on the biomass left after the last year.")
    ] = None,
    max_risk: Annotated[
        float | None,
        Option(
            metavar="SHARE",
            help="Limit on the risk of passing the first threshold, or optimize.risk_variable.",
        ),
    ] = None,
    winner_path: Annotated[
        Path | None,
        Option("--output", metavar="FILE", help="Write the winner as a config.", readable=False),
    ] = None,
    settings: options.Settings = None,
    sampling: options.Sampling,
    machines: options.Machines,
    delivery: Delivery,
) -> None:
    """Find the policy with the greatest present value.

    The options stand for the keys of the config's optimize block. With replicates, the winner is
    valued on fresh draws. Exits 1 if nothing is feasible or the solver did not converge.

    Tables: summary (default), annual, age, stocks, fleets.

    \b
    Examples:
      fishsim optimize yellowtail-1977 --control path --output best.yaml
      fishsim optimize yellowtail-bayes --max-risk 0.05
      fishsim optimize yellowtail-open-access --key landing_fee_per_t
      fishsim optimize georges-bank --key stocks.yellowtail.quota
      fishsim optimize plaice-paulsen --plot harvest.png
    """
    delivery.expect(TABLES, winner_path)
    result = optimize(
        config,
        overrides=parse_settings(settings),
        objective=objective,
        control=control,
        key=keys[0] if keys and len(keys) == 1 else keys or None,
        min_final_biomass_t=min_final_biomass_t,
        max_risk=max_risk,
        output=winner_path,
        **vars(sampling),
        **vars(machines),
    )
    delivery.deliver(result)
