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
    """Forecast catch options, a rebuilding F, and P* catches.

    The config's blocks reference_points and advice say what is asked: advice.rebuild for the F that
    rebuilds the stock by a year, and advice.pstar for the catch at each chance of overfishing (P*).
    With replicates, each option also gets its risk of ending below Blim.

    Tables: options (default), assumptions, rebuild, recovery, pstar.

    \b
    Examples:
      fishsim advice yellowtail-1977 --set reference_points.f_msy=0.25
      fishsim advice herring --set "advice.rebuild={year: 2005, target_t: 2e7}"
      fishsim advice cod/config.yaml --html advice.html
    """
    delivery.expect(TABLES)
    shared = vars(sampling) | vars(machines)
    delivery.deliver(advice(config, overrides=parse_settings(settings), **shared))
