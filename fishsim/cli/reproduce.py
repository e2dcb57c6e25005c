from typing import Annotated

from typer import Argument, Option

from fishsim.api.reproduce import TABLES, reproduce
from fishsim.cli.delivery import TableDelivery
from fishsim.published import STUDIES


def command(
    name: Annotated[
        str | None, Argument(metavar="NAME", help=f"{', '.join(STUDIES)}. Default: all.")
    ] = None,
    rows: Annotated[
        bool, Option("--rows", help="Print every row, with its test and the doubts about it.")
    ] = False,
    *,
    delivery: TableDelivery,
) -> None:
    """Rerun the published cases and compare the results.

    Everything is computed afresh. Known gaps are shown, and do not change the exit status.
    Tables: comparison (default), summary.

    \b
    Examples:
      fishsim reproduce yellowtail --rows
      fishsim reproduce --csv published.csv
    """
    delivery.expect(TABLES)
    delivery.deliver(reproduce(name, rows=rows))
