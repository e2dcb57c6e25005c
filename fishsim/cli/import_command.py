from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from fishsim.api.imports import TABLES, import_stock
from fishsim.cli.delivery import Delivery
from fishsim.errors import InputError, shown
from fishsim.inputs.units import MILLIONS, NumbersUnit, WeightUnit


def command(
    source: Annotated[
        Path, Argument(metavar="SOURCE", help="A file or a folder that holds an assessment.")
    ],
    *,
    output: Annotated[
        Path, Option(metavar="FOLDER", help="Where to write config.yaml and its files.")
    ],
    stock: Annotated[
        str | None, Option(metavar="NAME", help="Which one, if the source holds several.")
    ] = None,
    fbar: Annotated[
        str | None,
        Option(
            metavar="FIRST-LAST",
            help="Ages of the mean F. Default: the source's, or those with most of the catch.",
        ),
    ] = None,
    last_year: Annotated[
        int | None,
        Option(metavar="YEAR", help="The last assessed year, to cut off a forecast."),
    ] = None,
    average_years: Annotated[int, Option(metavar="N", help="Recent years whose mean is used.")] = 3,
    selectivity_years: Annotated[
        int | None, Option(metavar="N", help="Those for selectivity and F, if they differ.")
    ] = None,
    numbers_unit: Annotated[
        NumbersUnit | None,
        Option(metavar="UNIT", help=f"{', '.join(MILLIONS)}. Default: the source's, or thousands."),
    ] = None,
    weight_unit: Annotated[
        WeightUnit | None, Option(metavar="UNIT", help="kg, g. Default: the source's, or kg.")
    ] = None,
    no_plus_group: Annotated[
        bool, Option("--no-plus-group", help="The oldest age does not include older fish.")
    ] = False,
    use: Annotated[
        list[str] | None,
        Option(
            metavar="QUANTITY=VALUE",
            help="Supply or replace a quantity, as described above.",
        ),
    ] = None,
    delivery: Delivery,
) -> None:
    """Turn a stock assessment into a config that runs as it is.

    \b
    The format is told from the content:
      an FLStock or a SAM fit in an R file (.RData, .rda, .rds)
      a Stock Synthesis Report.sso, or an ASAP .rdat file
      a folder of Lowestoft files
      tables at age: a folder of CSV files (ICES TAF too) or an xlsx workbook
      an AGEPRO .inp file, with its bootstrap file beside it

    --use gives a quantity one number, one for each age, or a table's name. The quantities include
    numbers, fishing_mortality, natural_mortality, weight, maturity and landed_fraction.

    Nothing is overwritten. Tables: annual (default), age, checks, fits.

    \b
    Examples:
      fishsim import stocks.rda --stock saithe --output saithe
      fishsim import hake.xlsx --use natural_mortality=0.2 --output hake
      fishsim import data/cod-assessment.csv --output cod --plot history.png
      fishsim run cod/config.yaml
    """
    delivery.expect(TABLES)
    for text in use or ():
        if "=" not in text:
            raise InputError(f"--use: found {shown(text)}; expected QUANTITY=VALUE.")
    result = import_stock(
        source,
        output=output,
        stock=stock,
        fbar=fbar,
        last_year=last_year,
        average_years=average_years,
        selectivity_years=selectivity_years,
        numbers_unit=numbers_unit,
        weight_unit=weight_unit,
        no_plus_group=no_plus_group,
        use=dict(text.split("=", 1) for text in use or ()),
    )
    delivery.deliver(result)
