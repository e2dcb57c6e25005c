"""The options that fit and fit-demand share."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from fishsim.errors import InputError
from fishsim.scenario.overrides import parse_settings


def column_option(text: str) -> Any:
    return Option(metavar="COLUMN", help=text, rich_help_panel="Columns without a usual name")


def unit_option(text: str) -> Any:
    return Option(metavar="UNIT", help=text, rich_help_panel="Units that the table does not state")


def use_option(metavar: str | None, text: str, *names: str) -> Any:
    return Option(*names, metavar=metavar, help=text, rich_help_panel="Using the fit")


Conditions = Annotated[
    list[str] | None,
    Option(
        metavar="COLUMN=VALUE",
        help="Keep only these rows: stock=cod, or year=1990:2020. Repeatable.",
    ),
]


@dataclass(frozen=True)
class UseOptions:
    """Where the best fit is written."""

    output: Annotated[
        Path | None,
        use_option(
            "FILE", "Write the best fit as a block for a species file; - is standard output."
        ),
    ] = None
    append: Annotated[Path | None, use_option("FILE", "Add that block to this species file.")] = (
        None
    )
    config: Annotated[
        str | None,
        use_option("CONFIG", "Make --output a copy of this config that uses the fit.", "--config"),
    ] = None
    stock: Annotated[
        str | None, use_option("NAME", "The one of its stocks that takes the fit.")
    ] = None
    settings: Annotated[
        list[str] | None, use_option("KEY=VALUE", "Change a value of that copy.", "--set")
    ] = None

    def arguments(self) -> dict[str, Any]:
        if self.config and not (self.output or self.append):
            raise InputError("--config: needs --output FILE.")
        places = {"output": self.output, "append": self.append, "config": self.config}
        return places | {"stock": self.stock, "overrides": parse_settings(self.settings)}
