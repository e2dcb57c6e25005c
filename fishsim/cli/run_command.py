from typing import Annotated

from typer import Option

from fishsim.api.runs import run
from fishsim.cli import options
from fishsim.cli.delivery import Delivery
from fishsim.scenario.overrides import parse_settings
from fishsim.studies.runs.report import Level


def command(
    config: options.ConfigName,
    *,
    report: Annotated[
        Level,
        Option(
            metavar="LEVEL",
            help="terse gives years; short adds ages; long, months; verbose, ages in each month.",
        ),
    ] = "terse",
    settings: options.Settings = None,
    sampling: options.Sampling,
    details: options.Details,
    machines: options.Machines,
    delivery: Delivery,
) -> None:
    """Simulate one config: stock, catch and money by year.

    There is no noise without replicates or a seed.

    Tables: annual (default), monthly, age, monthly-age, fleet, zone, summary, statistics, bands. A
    mixed fishery adds stocks, fleets, catches, quota-value and quota-ranking. A size spectrum has
    annual, summary, calibration and spectrum.

    \b
    Examples:
      fishsim run yellowtail-1977 --report long
      fishsim run yellowtail-1977 --set fleet.standard=20 --csv -
      fishsim run herring --replicates 1000 --seed 1 --plot herring.png
      fishsim run georges-bank --table quota-value
      fishsim run north-sea --set fleets.large.fishing_mortality.2020=0.5
    """
    shared = vars(sampling) | vars(details) | vars(machines)
    delivery.deliver(run(config, overrides=parse_settings(settings), report=report, **shared))
