from fishsim.api.risk import TABLES, risk
from fishsim.cli import options
from fishsim.cli.delivery import Delivery
from fishsim.scenario.overrides import parse_settings


def command(
    config: options.ConfigName,
    *,
    variations: options.Variations = None,
    settings: options.Settings = None,
    sampling: options.Sampling,
    machines: options.Machines,
    delivery: Delivery,
) -> None:
    """Measure the risk of falling below the config's thresholds.

    The thresholds are biomass_t, ssb_t, mean_biomass_t, landings_t, profit and, as a ceiling,
    fishing_mortality. thresholds.from_year is the first year that counts. The default is 1,000
    replicates. Tables: risk (default), annual, and with stocks and fleets chokes.

    \b
    Examples:
      fishsim risk herring --vary fishing_mortality=0:1:0.1 --plot risk.png
      fishsim risk yellowtail-1977 --set recruitment=ricker-bayes \\
        --set thresholds.biomass_t=5000 --vary fleet.standard=22:30:1
    """
    delivery.expect(TABLES)
    shared = vars(sampling) | vars(machines)
    delivery.deliver(risk(config, variations, overrides=parse_settings(settings), **shared))
