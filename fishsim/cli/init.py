import os
from pathlib import Path
from typing import Annotated

from typer import Argument

from fishsim.files.writing import write_new_files
from fishsim.reports.page import Page
from fishsim.scenario.bundled import KINDS, ROOT
from fishsim.shell import command_line


def command(
    folder: Annotated[
        Path, Argument(metavar="FOLDER", help="Where to put them.", show_default="here")
    ] = Path(),
) -> None:
    """Copy the bundled examples to edit. Nothing is overwritten.

    They are configs, species, vessels, and in data/ the tutorial's made-up tables.

    \b
    Example:
      fishsim init study
      fishsim run study/configs/yellowtail-1977.yaml
    """
    examples = {
        folder / kind / path.name: path
        for kind in (*KINDS, "data")
        for path in sorted((ROOT / kind).iterdir())
    }
    new = {copy: path.read_bytes() for copy, path in examples.items() if not os.path.lexists(copy)}
    write_new_files(new)
    page = Page()
    page.facts(("wrote" if copy in new else "kept", str(copy)) for copy in examples)
    page.note("A config here uses the species and vessel files beside it. Try:")
    page.line("  " + command_line("fishsim", "run", folder / "configs" / "yellowtail-1977.yaml"))
    page.show()
