"""Typer's help, without the Python in it."""

import inspect
from typing import Any

from typer.core import TyperArgument, TyperCommand, TyperGroup


class _PlainHelp:
    help: str | None

    def format_help(self, context: Any, formatter: Any) -> None:
        # Typer keeps a docstring's line breaks, which only the paragraphs marked \b want.
        paragraphs = inspect.cleandoc(self.help or "").split("\n\n")
        self.help = "\n\n".join(p if "\b" in p else " ".join(p.split()) for p in paragraphs)
        super().format_help(context, formatter)  # type: ignore[misc]

    def get_params(self, context: Any) -> Any:
        """Without <bool> after a flag, or <str> after an argument."""
        parameters = super().get_params(context)  # type: ignore[misc]
        for parameter in parameters:
            if isinstance(parameter, TyperArgument):
                vars(parameter)["display_type_rich"] = lambda ctx: None
            elif parameter.is_flag:
                parameter.metavar = ""
        return parameters

    def collect_usage_pieces(self, context: Any) -> list[str]:
        """CONFIG and FILE..., for {CONFIG} and {FILE...}..."""
        pieces = super().collect_usage_pieces(context)  # type: ignore[misc]
        return [piece.replace("...}", "").replace("}", "").lstrip("{") for piece in pieces]


class PlainCommand(_PlainHelp, TyperCommand):
    pass


class PlainGroup(_PlainHelp, TyperGroup):
    pass
