from typing import Annotated

from typer import Argument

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
    settings: options.Settings = None,
    sampling: options.Sampling,
    machines: options.Machines,
    delivery: Delivery,
) -> None:
    """Set configs side by side on the same random draws.

    Shows surpluses, risk and variation in landings. --set and --vary apply to all of them.
    If any has noise, the default is 1,000 replicates. Table: summary.

    \b
    Example:
      fishsim compare yellowtail-bayes yellowtail-rule --seed 1
    """
    delivery.expect(TABLES)
    shared = vars(sampling) | vars(machines)
    delivery.deliver(compare(configs, variations, overrides=parse_settings(settings), **shared))
