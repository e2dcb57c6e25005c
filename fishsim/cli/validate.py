from typing import Annotated

from typer import Argument

from fishsim.api.validate import validate
from fishsim.cli import options
from fishsim.cli.delivery import Delivery
from fishsim.errors import InputError
from fishsim.scenario.overrides import parse_settings


def command(
    files: Annotated[
        list[str], Argument(metavar="FILE...", help="Configs, species or vessel files.")
    ],
    settings: options.Settings = None,
) -> None:
    """Check files without running them. Exits 2 if any has an error.

    \b
    Example:
      fishsim validate my-run.yaml my-species.yaml
    """
    overrides, problems = parse_settings(settings), []
    for name in files:
        try:
            Delivery().deliver(validate(name, overrides=overrides))
        except InputError as error:
            problems.append(str(error))
    if problems:
        raise InputError("\n".join(dict.fromkeys(problems)))
