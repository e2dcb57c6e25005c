"""Where a Result goes: the terminal, and the files that the options name."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from fishsim.cli import options
from fishsim.cli.pipes import printing
from fishsim.errors import Failure, InputError, warn
from fishsim.files.writing import STANDARD_OUTPUT, require_writable, write_files
from fishsim.reports.endings import PLOT_FORMATS, named_format, require_fitting_name
from fishsim.reports.export import DATA_FORMATS
from fishsim.reports.page import Page
from fishsim.reports.result import Result
from fishsim.tables import require_table


@dataclass(frozen=True)
class TableDelivery:
    """The output options of a command with no figure. Its parameter of this type gives it all."""

    csv: options.CsvPath = None
    json: options.JsonPath = None
    xlsx: options.XlsxPath = None
    html: options.HtmlPath = None
    table: options.TableName = None

    def __post_init__(self) -> None:
        require_writable(list(self._files().values()))
        for file_format, path in self._files().items():
            require_fitting_name(path, file_format, f"--{file_format}")
        if self.xlsx == STANDARD_OUTPUT and sys.stdout.isatty():
            raise InputError("--xlsx: a workbook is not text. Name a file, or pipe it.")

    def _files(self) -> dict[str, Path]:
        """By format. The page comes last, to hold the warnings that the others give."""
        return {name: path for name in (*DATA_FORMATS, "html") if (path := getattr(self, name))}

    def expect(self, tables: Sequence[str], *products: Path | None) -> None:
        """Before long work: refuse a wrong --table, or a product that cannot be written."""
        if self.table is not None:
            require_table(self.table, tables)
        require_writable([*self._files().values(), *filter(None, products)])

    def deliver(self, result: Result) -> None:
        """Write every file or none. Then print the report, unless data took standard output."""
        findings, table, files = result._findings, self.table, self._files()
        if not result.ok and table is not None and table not in findings.table_names:
            warn(f"this result has no {table} table, so no file is written.")
            table, files = None, {}
        for file_format in PLOT_FORMATS:
            if file_format in files and not findings.figure:
                warn(f"this result has no figure, so {files.pop(file_format)} is not written.")
        export, paths = result._export(table), [*files.values(), *findings.products]
        require_writable(paths, [*findings.sources, *findings.additions])
        export.refuse_long_tables(files)
        if STANDARD_OUTPUT in paths:
            page = Page()
        elif table and not any(name in files for name in (*DATA_FORMATS, "html")):
            page = export.table_page()
        elif sys.stdout.isatty() and sys.stderr.isatty():
            page = export.report
        else:
            page = export.report_with_cautions()
        contents = findings.own_files()
        contents |= {path: export.content(file_format) for file_format, path in files.items()}
        with printing():
            write_files(contents)
            page.show()
        if not result.ok:
            raise Failure


@dataclass(frozen=True)
class Delivery(TableDelivery):
    """All the output options."""

    plot: options.PlotPath = None

    def __post_init__(self) -> None:
        if self.plot and named_format(self.plot) not in PLOT_FORMATS:
            raise InputError(f"--plot: found '{self.plot}'; expected a .png, .svg or .pdf file.")
        super().__post_init__()

    def _files(self) -> dict[str, Path]:
        return ({named_format(self.plot): self.plot} if self.plot else {}) | super()._files()
