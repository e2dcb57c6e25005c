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

    The block thresholds may hold biomass_t, ssb_t, mean_biomass_t, landings_t, profit and, as a
    ceiling, fishing_mortality. Its from_year is the first year that counts. The default is 1,000
    replicates.

    Tables: risk (default), annual, and for a mixed fishery chokes.

    \b
    Examples:
      fishsim risk herring --vary fishing_mortality=0:1:0.1 --plot risk.png
      fishsim risk yellowtail-bayes --set thresholds.biomass_t=5000
    """
    delivery.expect(TABLES)
    shared = vars(sampling) | vars(machines)
    delivery.deliver(risk(config, variations, overrides=parse_settings(settings), **shared))
