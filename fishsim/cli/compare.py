from typing import Annotated

from typer import Argument, Option

from fishsim.api.compare import TABLES, compare
from fishsim.cli import options
from fishsim.cli.delivery import Delivery
from fishsim.scenario.overrides import parse_settings


def command(
    configs: Annotated[
        list[str], Argument(metavar="CONFIG...", help="Two or more. The first is the baseline.")
    ],
    *,
    variations: options.Variations = None,
    weights: Annotated[
        str | None,
        Option(metavar="W,W...", help="A weight for each state of --vary. Default: equal."),
    ] = None,
    settings: options.Settings = None,
    sampling: options.Sampling,
    machines: options.Machines,
    delivery: Delivery,
) -> None:
    """Set policies side by side on the same random draws.

    Shows surpluses, risk and variation in landings. --set applies to all the configs. With --vary,
    each value is a state of nature, and the report is a decision table with expected values and
    regrets. If any config has noise, the default is 1,000 replicates.

    Tables: summary (default), decision, annual.

    \b
    Examples:
      fishsim compare yellowtail-bayes yellowtail-rule --seed 1
      fishsim compare a.yaml b.yaml --vary species.natural_mortality=0.2,0.3
    """
    delivery.expect(TABLES)
    shared = vars(sampling) | vars(machines)
    overrides = parse_settings(settings)
    delivery.deliver(compare(configs, variations, weights=weights, overrides=overrides, **shared))
