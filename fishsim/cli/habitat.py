from fishsim.api.habitat import habitat
from fishsim.cli import options
from fishsim.cli.delivery import Delivery
from fishsim.scenario.overrides import parse_settings


def command(
    config: options.ConfigName,
    *,
    settings: options.Settings = None,
    delivery: Delivery,
) -> None:
    """Value a nursery by what its recruits add to the fishery.

    Gives the shadow price of recruits, the value of a clean km² and the cost of algal cover.

    \b
    Tables: summary (default), area, cover, recruitment.

    \b
    Examples:
      fishsim habitat plaice-paulsen --plot habitat.png
      fishsim habitat plaice-realistic --set habitat.cover=0.35
      fishsim habitat plaice-paulsen --table area --csv -
    """
    delivery.deliver(habitat(config, overrides=parse_settings(settings)))
