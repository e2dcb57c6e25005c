"""Where a Result goes: the terminal, and the files that the options name."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from fishsim.cli import options
from fishsim.cli.pipes import printing
from fishsim.errors import Failure, InputError, choices
from fishsim.files.writing import STANDARD_OUTPUT, require_writable, write_files
from fishsim.reports.formats import csv_bytes, json_bytes
from fishsim.reports.page import Page
from fishsim.reports.result import Result

_PLOT_FORMATS = ("png", "svg", "pdf")


@dataclass(frozen=True)
class Delivery:
    """The output options. A command that has a parameter of this type has them all."""

    csv: options.CsvPath = None
    json: options.JsonPath = None
    table: options.TableName = None
    plot: options.PlotPath = None

    def __post_init__(self) -> None:
        if self.plot and self.plot.suffix[1:].lower() not in _PLOT_FORMATS:
            raise InputError(f"--plot: found '{self.plot}'; expected a .png, .svg or .pdf file.")
        require_writable(self._paths)

    @property
    def _paths(self) -> list[Path]:
        return [path for path in (self.csv, self.json, self.plot) if path]

    def expect(self, tables: Sequence[str], *products: Path | None) -> None:
        """Before long work: refuse a wrong --table, or a product that cannot be written."""
        if self.table is not None and self.table not in tables:
            raise InputError(f"--table: found '{self.table}'. {choices(self.table, tables)}")
        require_writable([*self._paths, *filter(None, products)])

    def deliver(self, result: Result) -> None:
        """Write every file or none. Then print the report, unless data took standard output."""
        findings = result._findings
        names, table = findings.chosen_tables(self.table), cache(findings.table)
        require_writable([*self._paths, *findings.products], findings.sources)
        contents: dict[Path, Iterable[bytes]] = {p: [b] for p, b in findings.products.items()}
        if self.csv:
            contents[self.csv] = csv_bytes(table(names[0]))
        if self.json:
            provenance = {"command": findings.command, **findings.provenance()}
            contents[self.json] = json_bytes(provenance, {name: table(name) for name in names})
        if self.plot and (draw := findings.figure):
            from fishsim.reports.figures import render

            contents[self.plot] = [render(lambda: draw(self.table), self.plot.suffix[1:].lower())]
        page = Page()
        if STANDARD_OUTPUT in contents:
            pass
        elif self.table and not (self.csv or self.json):
            page.raw_table(table(self.table), findings.key_columns)
        else:
            page = findings.page()
        with printing():
            write_files(contents)
            page.show()
        if not result.ok:
            raise Failure
