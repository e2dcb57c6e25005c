from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from fishsim.api.check import check
from fishsim.cli import options
from fishsim.cli.delivery import Delivery
from fishsim.scenario.overrides import parse_settings


def command(
    config: options.ConfigName,
    expected: Annotated[
        Path, Argument(metavar="EXPECTED.csv", help="A table stored by run or sweep.")
    ],
    *,
    rtol: Annotated[
        float, Option(metavar="X", help="Allowed difference, as a share of the stored value.")
    ] = 1e-6,
    atol: Annotated[
        float, Option(metavar="X", help="Further allowed difference, in the column's unit.")
    ] = 1e-9,
    variations: options.Variations = None,
    settings: options.Settings = None,
    sampling: options.Sampling,
    machines: options.Machines,
) -> None:
    """Rerun a config against a stored CSV. Exits 1 on a difference.

    The stored columns tell which table it is, and which keys a sweep varied.
    Give the same --set, --replicates and --seed as when it was stored. Repeat its
    --vary too, and a scenario that is missing from the table is a difference.

    \b
    Example:
      fishsim run yellowtail-1977 --csv expected.csv
      fishsim check yellowtail-1977 expected.csv
    """
    shared = vars(sampling) | vars(machines)
    overrides = parse_settings(settings)
    result = check(
        config, expected, variations, overrides=overrides, rtol=rtol, atol=atol, **shared
    )
    Delivery().deliver(result)
