from importlib import import_module
from typing import Annotated

from typer import Argument

from fishsim.cli import options
from fishsim.cli.output import Findings, Output
from fishsim.errors import InputError, choices
from fishsim.published import STUDIES
from fishsim.published.report import comparison_page, comparison_table


def command(
    name: Annotated[
        str | None, Argument(metavar="NAME", help=f"{', '.join(STUDIES)}. Default: all.")
    ] = None,
    csv: options.CsvPath = None,
    json: options.JsonPath = None,
) -> None:
    """Rerun the published cases and compare the results.

    Everything is computed afresh. Known gaps are shown, and do not change the exit status.

    \b
    Examples:
      fishsim reproduce yellowtail
      fishsim reproduce --csv published.csv
    """
    # A bundled config's name, such as plaice-lerda, stands for its study.
    names = [s for s in STUDIES if name is None or name == s or name.startswith(f"{s}-")]
    if not names:
        raise InputError(f"no published study '{name}'. {choices(name, STUDIES)}")
    output = Output(csv, json)
    output.check([], [])
    studies = {
        study: import_module(f"fishsim.published.{study.replace('-', '_')}").reproduce()
        for study in names
    }
    output.deliver(
        Findings(
            page=lambda: comparison_page(studies),
            table=lambda _: comparison_table(studies),
            main_tables=["comparison"],
            provenance=lambda: {"command": "reproduce"},
        )
    )
