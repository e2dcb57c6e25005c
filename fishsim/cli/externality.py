from typing import Annotated

from typer import Option

from fishsim.api.externality import externality
from fishsim.cli import options
from fishsim.cli.delivery import Delivery
from fishsim.scenario.overrides import parse_settings
from fishsim.spectrum.config import Method


def command(
    config: options.ConfigName,
    *,
    method: Annotated[
        Method | None,
        Option(metavar="NAME", help="linear (the default), or the slower simulation as a check."),
    ] = None,
    settings: options.Settings = None,
    machines: options.Machines,
    delivery: Delivery,
) -> None:
    """Value one more tonne, to each fleet of a food web.

    \b
    CONFIG is a size spectrum. It is calibrated once, to its baseline, and
    valued there unless a fleet's fishing_mortality is set.

    \b
    Tables: benefits (default), totals, calibration, optimum, zero-internal,
    responses, spectrum, map.

    --plot draws the responses with --table responses; maps with map, optimum or zero-internal; and
    otherwise the benefits above the spectrum. Workers share the map.

    \b
    Examples:
      fishsim externality north-sea
      fishsim externality north-sea --set fleets.forage.fishing_mortality=0.5
      fishsim externality north-sea --table map --csv map.csv --plot map.png
    """
    overrides = parse_settings(settings)
    delivery.deliver(externality(config, overrides=overrides, method=method, **vars(machines)))
