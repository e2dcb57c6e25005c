"""The list of commands. Only the one that is called gets imported."""

from importlib import import_module
from typing import Annotated

import typer

from fishsim.cli.groups import with_groups
from fishsim.cli.help import PlainCommand, PlainGroup
from fishsim.files.writing import is_closed_pipe
from fishsim.version import __version__

# Each command is the function `command` of its module in this package.
COMMANDS = {
    "Simulate": {"run": "run_command", "sweep": "sweep", "compare": "compare", "risk": "risk"},
    "Analyse": {
        "advice": "advice",
        "equilibrium": "equilibrium",
        "optimize": "optimize",
        "habitat": "habitat",
        "externality": "externality",
    },
    "Bring your own stock": {
        "list": "list_command",
        "init": "init",
        "new": "new",
        "fit": "fit",
        "fit-demand": "fit_demand",
        "import": "import_command",
        "schema": "schema",
    },
    "Verify": {"validate": "validate", "check": "check", "reproduce": "reproduce"},
}

_HELP = """Simulate a fishery's biology and economics.

Most commands take a config: a YAML file, or a name from `fishsim list`. Add --help to a command for
its options and examples.

\b
Examples:
  fishsim run yellowtail-1977
  fishsim sweep yellowtail-1977 --vary fleet.standard=10:50:5
  fishsim risk herring --vary fishing_mortality=0:1:0.1
  fishsim reproduce
"""


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"fishsim {__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the version.", callback=_print_version, is_eager=True),
    ] = False,
) -> None:
    pass


def _commands_needed(arguments: list[str]) -> list[tuple[str, str, str]]:
    """Each one's panel, name and module. Only the help, or a wrong name, needs them all."""
    if arguments == ["--version"]:
        return []
    commands = [(panel, *item) for panel, group in COMMANDS.items() for item in group.items()]
    called = [(panel, name, module) for panel, name, module in commands if name in arguments[:1]]
    return called or commands


def dispatch(arguments: list[str]) -> int:
    app = typer.Typer(
        cls=PlainGroup,
        help=_HELP,
        add_completion=False,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["--help", "-h"]},
    )
    app.callback()(_options)
    for panel, name, module in _commands_needed(arguments):
        command = import_module(f"fishsim.cli.{module}").command
        app.command(name, cls=PlainCommand, rich_help_panel=panel)(with_groups(command))
    try:
        app(arguments or ["--help"], prog_name="fishsim")
    except SystemExit as stop:
        # Typer gives a closed pipe the status of a failed check.
        return 0 if is_closed_pipe(stop.__context__) else int(stop.code or 0)
    return 0
