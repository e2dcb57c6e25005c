from fishsim.api.advice import advice
from fishsim.cli import options
from fishsim.cli.delivery import Delivery
from fishsim.scenario.overrides import parse_settings
from fishsim.studies.advice.study import TABLES


def command(
    config: options.ConfigName,
    *,
    settings: options.Settings = None,
    sampling: options.Sampling,
    machines: options.Machines,
    delivery: Delivery,
) -> None:
    """Forecast catch options, a rebuilding F, and the catch at each P*.

    The config's reference_points and advice say what is asked.
    With replicates, each option also gets its risk of ending below Blim.
    Tables: options (default), assumptions, rebuild, recovery, pstar.

    \b
    Examples:
      fishsim advice yellowtail-1977 --set reference_points.f_msy=0.25 \\
        --set reference_points.b_trigger_t=40000 --plot options.png
      fishsim advice herring --seed 1 --table pstar \\
        --set advice.pstar.year=2030 --set advice.pstar.fishing_mortality=0.3
    """
    delivery.expect(TABLES)
    shared = vars(sampling) | vars(machines)
    delivery.deliver(advice(config, overrides=parse_settings(settings), **shared))
