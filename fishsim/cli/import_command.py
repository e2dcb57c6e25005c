from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from fishsim import limits
from fishsim.errors import InputError
from fishsim.files.writing import STANDARD_OUTPUT, write_new_files
from fishsim.importers.config import Choices, import_assessment
from fishsim.importers.report import import_page, imported_files
from fishsim.inputs.units import MILLIONS, NumbersUnit, WeightUnit


def command(
    folder: Annotated[
        Path, Argument(metavar="FOLDER", help="A folder of Lowestoft (CEFAS) files.")
    ],
    output: Annotated[
        Path,
        Option(metavar="FOLDER", help="Where to write species.yaml and config.yaml."),
    ],
    fbar: Annotated[
        str | None,
        Option(
            metavar="FIRST-LAST", help="Ages of the mean F. Default: 2-6, as far as they exist."
        ),
    ] = None,
    average_years: Annotated[
        int,
        Option(metavar="N", min=1, max=limits.YEARS, help="Recent years to average."),
    ] = Choices.average_years,
    numbers_unit: Annotated[
        NumbersUnit, Option(metavar="UNIT", help=f"Of numbers at age: {', '.join(MILLIONS)}.")
    ] = Choices.numbers_unit,
    weight_unit: Annotated[
        WeightUnit, Option(metavar="UNIT", help="Of weights at age: kg, g.")
    ] = Choices.weight_unit,
    no_plus_group: Annotated[
        bool, Option("--no-plus-group", help="The oldest age does not include older fish.")
    ] = False,
) -> None:
    """Turn a stock assessment into a species and a config.

    \b
    Files are found by name, with an ending such as .dat or .txt:
      required  n, f, sw (or west), nm (natmor), mo (matprop)
      optional  cw (weca), lw, dw, lf, cn (canum), pf (fprop), pm (mprop), index
    Nothing is overwritten.

    \b
    Examples:
      fishsim import assessment --output plaice --fbar 2-6
      fishsim run plaice/config.yaml
    """
    if output == STANDARD_OUTPUT:
        raise InputError("--output: expected a folder, since two files are written.")
    choices = Choices(fbar, average_years, numbers_unit, weight_unit, not no_plus_group)
    stock = import_assessment(folder, choices)
    write_new_files(imported_files(stock, output))
    import_page(stock, output).show()
