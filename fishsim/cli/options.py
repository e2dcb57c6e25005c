"""Arguments and options that commands share."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

_OUTPUT = "Output"
_RANDOM = "Replicates"
_SCALE = "Long work"

ConfigName = Annotated[
    str, Argument(metavar="CONFIG", help="A YAML file, or a name from `fishsim list`.")
]
Settings = Annotated[
    list[str] | None,
    Option(
        "--set",
        metavar="KEY=VALUE",
        help="Change a value, as in quota=8000 or species.natural_mortality=0.3. Repeatable.",
    ),
]
Variations = Annotated[
    list[str] | None,
    Option(
        "--vary",
        metavar="KEY=VALUES",
        help="Values to try: 10,20,25 or START:STOP:STEP, with STOP included. Repeatable.",
    ),
]
Replicates = Annotated[
    int | None, Option(metavar="N", help="Random futures to run.", rich_help_panel=_RANDOM)
]
Seed = Annotated[
    int | None, Option(metavar="N", help="Fix the random draws.", rich_help_panel=_RANDOM)
]
Detail = Annotated[
    int | None,
    Option(
        metavar="N",
        min=0,
        help="Give years for the first N replicates. Default: 1 in a report, all in a table.",
        rich_help_panel=_RANDOM,
    ),
]
Replicate = Annotated[
    int | None,
    Option(metavar="I", min=1, help="Give years for replicate I alone.", rich_help_panel=_RANDOM),
]
Workers = Annotated[
    int, Option(metavar="N", help="Processes on this machine.", rich_help_panel=_SCALE)
]
Scheduler = Annotated[
    str | None, Option(metavar="ADDRESS", help="Run on a Dask cluster.", rich_help_panel=_SCALE)
]


def _file(flag: str, metavar: str, text: str) -> Any:
    return Option(flag, metavar=metavar, help=text, rich_help_panel=_OUTPUT, readable=False)


CsvPath = Annotated[
    Path | None, _file("--csv", "PATH", "Write a table as CSV; - is standard output.")
]
JsonPath = Annotated[
    Path | None,
    _file("--json", "PATH", "Write tables, inputs and version as JSON; - is standard output."),
]
XlsxPath = Annotated[
    Path | None, _file("--xlsx", "FILE", "Write tables and inputs as a workbook, a sheet each.")
]
HtmlPath = Annotated[
    Path | None, _file("--html", "FILE", "Write the report and its figures as one web page.")
]
PlotPath = Annotated[Path | None, _file("--plot", "FILE", "Draw the result as .png, .svg or .pdf.")]
TableName = Annotated[
    str | None,
    Option(
        "--table",
        metavar="NAME",
        help="The table to write or print, of those listed above.",
        rich_help_panel=_OUTPUT,
    ),
]


# A command's parameter of one of these types stands for all its options. Their fields are named
# as the API's arguments are.
@dataclass(frozen=True)
class Sampling:
    replicates: Replicates = None
    seed: Seed = None


@dataclass(frozen=True)
class Details:
    detail: Detail = None
    replicate: Replicate = None


@dataclass(frozen=True)
class Machines:
    workers: Workers = 1
    scheduler: Scheduler = None
