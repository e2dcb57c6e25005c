from fishsim.api.equilibrium import TABLES, equilibrium
from fishsim.cli import options
from fishsim.cli.delivery import Delivery
from fishsim.scenario.overrides import parse_settings


def command(
    config: options.ConfigName,
    *,
    variations: options.Variations = None,
    settings: options.Settings = None,
    machines: options.Machines,
    delivery: Delivery,
) -> None:
    """Long-run yield, biomass and surplus, and reference points.

    The fishery is held at its last year's inputs. Without --vary, F, the fleet, or a factor on
    the efforts of several fleets spans the whole curve.
    Tables: curve (default), summary (the reference points), points, stocks, fleets.

    \b
    Examples:
      fishsim equilibrium herring-equilibrium --plot msy.png
      fishsim equilibrium yellowtail-1977 --vary fleet.standard=0:40:2
    """
    delivery.expect(TABLES)
    overrides = parse_settings(settings)
    delivery.deliver(equilibrium(config, variations, overrides=overrides, **vars(machines)))
