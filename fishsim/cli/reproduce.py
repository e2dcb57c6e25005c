from typing import Annotated

from typer import Argument

from fishsim.api.reproduce import TABLES, reproduce
from fishsim.cli.delivery import TableDelivery
from fishsim.published import STUDIES


def command(
    name: Annotated[
        str | None, Argument(metavar="NAME", help=f"{', '.join(STUDIES)}. Default: all.")
    ] = None,
    *,
    delivery: TableDelivery,
) -> None:
    """Rerun the published cases and compare the results.

    Everything is computed afresh. Known gaps are shown, and do not change the exit status.

    \b
    Examples:
      fishsim reproduce yellowtail
      fishsim reproduce --csv published.csv
    """
    delivery.expect(TABLES)
    delivery.deliver(reproduce(name))
