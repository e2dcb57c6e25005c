from typing import Annotated

from typer import Option

from fishsim.api.equilibrium import TABLES, equilibrium
from fishsim.api.stochastic import TABLES as STOCHASTIC_TABLES
from fishsim.cli import options
from fishsim.cli.delivery import Delivery
from fishsim.scenario.overrides import parse_settings


def command(
    config: options.ConfigName,
    *,
    stochastic: Annotated[
        bool,
        Option("--stochastic", help="Fmsy, its range, Fp05 and Flim of a stock that fluctuates."),
    ] = False,
    variations: options.Variations = None,
    settings: options.Settings = None,
    sampling: options.Sampling,
    machines: options.Machines,
    delivery: Delivery,
) -> None:
    """Find long-run yield and surplus, and reference points.

    The fishery is held at its last year's inputs. Without --vary, the curve runs over the whole
    range of effort: F, vessels, or a common factor on several fleets.

    Tables: curve (default), summary (the reference points), points, stocks, fleets. With
    --stochastic: curve, summary, points, recruitment.

    \b
    Examples:
      fishsim equilibrium herring-equilibrium --plot msy.png
      fishsim equilibrium yellowtail-1977 --vary fleet.standard=0:40:2
      fishsim equilibrium herring --stochastic --seed 1
    """
    delivery.expect(STOCHASTIC_TABLES if stochastic else TABLES)
    overrides = parse_settings(settings)
    others = vars(sampling) | vars(machines)
    delivery.deliver(
        equilibrium(config, variations, overrides=overrides, stochastic=stochastic, **others)
    )
