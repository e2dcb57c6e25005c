from fishsim.api.sweep import sweep
from fishsim.cli import options
from fishsim.cli.delivery import Delivery
from fishsim.scenario.overrides import parse_settings


def command(
    config: options.ConfigName,
    *,
    variations: options.Variations = None,
    settings: options.Settings = None,
    sampling: options.Sampling,
    details: options.Details,
    machines: options.Machines,
    delivery: Delivery,
) -> None:
    """Run a config for every combination of some keys' values.

    Give --vary once for each key. All scenarios share their random draws.

    Tables: summary (default), and the others of run.

    \b
    Examples:
      fishsim sweep yellowtail-1977 --vary fleet.standard=10:50:5
      fishsim sweep yellowtail-1977 --vary quota=6000,8000,none --csv sweep.csv
    """
    shared = vars(sampling) | vars(details) | vars(machines)
    overrides, table = parse_settings(settings), delivery.table or "summary"
    delivery.deliver(sweep(config, variations or [], overrides=overrides, table=table, **shared))
