from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

from fishsim import limits
from fishsim.api.fit import fit
from fishsim.cli.delivery import Delivery
from fishsim.cli.fit_options import Conditions, UseOptions, column_option, unit_option, use_option
from fishsim.fitting.recruitment import NoiseName
from fishsim.fitting.selection import parse_where
from fishsim.inputs.units import MILLIONS, THOUSAND_T, BiomassUnit, NumbersUnit


def command(
    data: Annotated[
        Path,
        Argument(
            metavar="DATA", help="A CSV or xlsx table of spawners and recruits.", readable=False
        ),
    ],
    *,
    model: Annotated[
        str | None,
        Option(
            metavar="CURVE",
            help="ricker, gamma, beverton-holt or hockey-stick. Default: compare all four.",
        ),
    ] = None,
    lag: Annotated[
        int | None,
        Option(
            metavar="YEARS",
            min=0,
            max=limits.AGES,
            help="Years from spawning to recruitment. Without it, each row is a pair.",
        ),
    ] = None,
    where: Conditions = None,
    spawners: Annotated[str | None, column_option("The biomass or number of spawners.")] = None,
    recruits: Annotated[str | None, column_option("The number of recruits.")] = None,
    year: Annotated[str | None, column_option("The year.")] = None,
    spawners_unit: Annotated[
        Literal[BiomassUnit, NumbersUnit] | None, unit_option(", ".join([*THOUSAND_T, *MILLIONS]))
    ] = None,
    recruits_unit: Annotated[NumbersUnit | None, unit_option(", ".join(MILLIONS))] = None,
    use: UseOptions,
    noise: Annotated[
        NoiseName | None,
        use_option(
            "KIND",
            "log-student (default for ricker and gamma), lognormal, lognormal-ar1, or resampled "
            "past recruits with no curve.",
        ),
    ] = None,
    spawner_weight_kg: Annotated[
        float | None, use_option("KG", "The mean weight of a spawner, if spawners are counted.")
    ] = None,
    delivery: Delivery,
) -> None:
    """Fit stock-recruit curves to a table.

    Tables: fits (default), quantiles, residuals, density.

    \b
    Examples:
      fishsim fit stock.csv --lag 2 --plot fits.png
      fishsim fit rivers.csv --where river=North --model ricker --csv -
      fishsim fit stock.csv --lag 2 --append my-species.yaml
      fishsim fit stock.csv --config my-fishery.yaml --output fitted.yaml
    """
    result = fit(
        data,
        model=model,
        lag=lag,
        where=parse_where(where),
        spawners=spawners,
        recruits=recruits,
        year=year,
        spawners_unit=spawners_unit,
        recruits_unit=recruits_unit,
        spawner_weight_kg=spawner_weight_kg,
        noise=noise,
        **use.arguments(),
    )
    delivery.deliver(result)
