"""Where a command's result goes: the terminal, CSV, JSON and a plot."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fishsim.cli.pipes import printing
from fishsim.errors import InputError, choices
from fishsim.files.writing import STANDARD_OUTPUT, require_writable, write_files
from fishsim.reports.formats import csv_bytes, json_bytes
from fishsim.reports.page import Page
from fishsim.tables import Table
from fishsim.version import FORMAT_VERSION, __version__

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PLOT_FORMATS = ("png", "svg", "pdf")


@dataclass(frozen=True)
class Findings:
    """A command's result. Each part is a function, so that only what is asked for is made."""

    page: Callable[[], Page]
    table: Callable[[str], Table]
    main_tables: Sequence[str]  # for JSON without --table; the first is the default for CSV
    provenance: Callable[[], Mapping[str, Any]]  # the command, its inputs and its options
    figure: "Callable[[], Figure] | None" = None
    key_columns: int = 0  # that lead each part of a table split for the terminal


@dataclass(frozen=True)
class Output:
    csv: Path | None = None
    json: Path | None = None
    table: str | None = None
    plot: Path | None = None

    def check(self, tables: Sequence[str], inputs: Iterable[Path], *others: Path | None) -> None:
        """Call this before the work. `others` are further files that the command will write."""
        if self.table is not None and self.table not in tables:
            raise InputError(f"--table: found '{self.table}'. {choices(self.table, tables)}")
        if self.plot and self._plot_format not in _PLOT_FORMATS:
            raise InputError(f"--plot: found '{self.plot}'; expected a .png, .svg or .pdf file.")
        require_writable(
            [path for path in (self.csv, self.json, self.plot, *others) if path], inputs
        )

    @property
    def _plot_format(self) -> str:
        return self.plot.suffix[1:].lower() if self.plot else ""

    def deliver(self, findings: Findings, others: Mapping[Path, bytes] | None = None) -> None:
        """Write every file or none. Then print the report, unless data took standard output."""
        table = cache(findings.table)
        names = [self.table] if self.table else findings.main_tables
        contents: dict[Path, Iterable[bytes]] = {p: [text] for p, text in (others or {}).items()}
        if self.csv:
            contents[self.csv] = csv_bytes([table(names[0])])
        if self.json:
            tables = {name: [table(name)] for name in names}
            contents[self.json] = json_bytes(
                {
                    "format_version": FORMAT_VERSION,
                    "fishsim_version": __version__,
                    **findings.provenance(),
                },
                tables,
            )
        if self.plot and findings.figure:
            from fishsim.reports.figures import render

            contents[self.plot] = [render(findings.figure, self._plot_format)]
        if STANDARD_OUTPUT in contents:
            page = Page()
        elif self.table and not (self.csv or self.json):
            page = Page()
            page.raw_table(table(self.table), findings.key_columns)
        else:
            page = findings.page()
        with printing():
            write_files(contents)
            page.show()
