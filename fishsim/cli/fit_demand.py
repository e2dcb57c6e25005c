from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from fishsim.api.fit_demand import fit_demand
from fishsim.cli.delivery import Delivery
from fishsim.cli.fit_options import Conditions, UseOptions, column_option, unit_option, use_option
from fishsim.fitting.demand.periods import PER_YEAR, Period
from fishsim.fitting.selection import parse_where
from fishsim.fitting.stated_units import MONEY, WEIGHTS, MoneyUnit
from fishsim.inputs.units import BiomassUnit

_MONEY_HELP = f"{', '.join(MONEY)}. Default: plain."
_PERIOD_HELP = f"What a row covers: {', '.join(PER_YEAR)}."


@dataclass(frozen=True)
class FormOptions:
    model: Annotated[
        str | None,
        Option(
            metavar="FORM",
            help="hyperbola, shifted-hyperbola, linear or constant-flexibility. Default: all four.",
        ),
    ] = None
    growth: Annotated[bool, Option("--growth", help="Also fit a yearly growth of demand.")] = False
    base_year: Annotated[
        int | None, Option(metavar="YEAR", help="Use this year's money. Default: the last.")
    ] = None
    ceiling: Annotated[
        float | None, Option(metavar="PRICE", help="The highest price per tonne.")
    ] = None
    floor: Annotated[float | None, Option(metavar="PRICE", help="The lowest price per tonne.")] = (
        None
    )


@dataclass(frozen=True)
class TableOptions:
    landings: Annotated[str | None, column_option("The weight landed.")] = None
    price: Annotated[str | None, column_option("The price.")] = None
    revenue: Annotated[str | None, column_option("The value landed, in place of a price.")] = None
    index: Annotated[str | None, column_option("A price index to deflate by.")] = None
    year: Annotated[str | None, column_option("The year.")] = None
    month: Annotated[str | None, column_option("The month or the date.")] = None
    landings_unit: Annotated[BiomassUnit | None, unit_option(", ".join(WEIGHTS))] = None
    price_per: Annotated[BiomassUnit | None, unit_option("The weight that a price is for.")] = None
    money_unit: Annotated[MoneyUnit | None, unit_option(_MONEY_HELP)] = None
    period: Annotated[Period | None, unit_option(_PERIOD_HELP)] = None


def command(
    data: Annotated[
        Path,
        Argument(
            metavar="DATA",
            help="A CSV or xlsx table of year, month, landings, and price or revenue.",
            readable=False,
        ),
    ],
    *,
    form: FormOptions,
    where: Conditions = None,
    reading: TableOptions,
    use: UseOptions,
    write_growth: Annotated[
        bool, use_option(None, "Fit growth, and write it with the curve.", "--write-growth")
    ] = False,
    delivery: Delivery,
) -> None:
    """Fit demand curves to landings and prices.

    `fishsim init` writes a made-up table to try it on.

    Tables: fits (default), curves, residuals.

    \b
    Examples:
      fishsim fit-demand data/sole-sales.csv --plot demand.png
      fishsim fit-demand sales.csv --where species=sole --growth --csv -
      fishsim fit-demand sales.csv --landings-unit kg --append my-species.yaml
    """
    arguments = vars(form) | vars(reading) | use.arguments()
    delivery.deliver(
        fit_demand(data, where=parse_where(where), write_growth=write_growth, **arguments)
    )
