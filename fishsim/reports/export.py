"""A study's findings in each format of file."""

from collections.abc import Callable, Collection, Iterable
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from fishsim.caller import Caller
from fishsim.errors import InputError
from fishsim.reports.endings import PLOT_FORMATS
from fishsim.reports.findings import Findings
from fishsim.reports.formats import csv_bytes, json_bytes
from fishsim.reports.page import Page
from fishsim.tables import Table, concatenate, row_count, select
from fishsim.version import FORMAT_VERSION, __version__

if TYPE_CHECKING:
    from matplotlib.figure import Figure

DATA_FORMATS = ("csv", "json", "xlsx")
FORMATS = (*DATA_FORMATS, "html", *PLOT_FORMATS)
_MOST_HTML_ROWS = 2_000


class Export:
    """`table` is the one that the user named, if any."""

    def __init__(self, findings: Findings, caller: Caller, table: str | None) -> None:
        self._findings, self._caller, self._table = findings, caller, table
        self._names = findings.chosen_tables(table)

    def refuse_long_tables(self, file_formats: Collection[str]) -> None:
        """Before the report is made, which may take long."""
        names = self._names[:1] if "csv" in file_formats else []
        if "json" in file_formats or "xlsx" in file_formats:
            names = self._names
        if self._findings.require_short:
            for name in names:
                self._findings.require_short(name)

    def content(self, file_format: str) -> Iterable[bytes]:
        """A table that is too long is refused here. Its rows are made as the bytes are taken."""
        if file_format == "csv":
            return csv_bytes(self._findings.pieces_of(self._names[0]))
        if file_format == "json":
            return json_bytes(self._provenance(), self._tables())
        if file_format == "xlsx":
            from fishsim.reports.xlsx import xlsx_bytes

            return [xlsx_bytes(self._tables(), self._notes)]
        if file_format == "html":
            return [self.html().encode(errors="replace")]
        from fishsim.reports.figures import render

        return [render(self.drawing(), file_format)]

    @cached_property
    def report(self) -> Page:
        return self._findings.page()

    def report_with_cautions(self) -> Page:
        """For text that may be read apart from the warnings."""
        page = Page()
        page.blocks += self.report.blocks
        for text in self._caller.cautions:
            page.note(f"Caution: {text}")
        return page

    def table_page(self) -> Page:
        page = Page()
        page.raw_table(self._findings.table(self._names[0]), self._findings.key_columns)
        return page

    def drawing(self) -> "Callable[[], Figure]":
        if self._findings.figure is None:
            raise InputError(f"this result of {self._findings.command} has no figure.")
        return partial(self._findings.figure, self._table)

    def html(self, standalone: bool = True) -> str:
        from fishsim.reports.html import html_page

        page = Page()
        page.blocks += self.report.blocks
        if self._findings.figure:
            page.figure(self.drawing())
        if self._table:
            self._add_table(page, self._table)
        return html_page(
            page,
            name=f"fishsim {self._findings.command}",
            warnings=self._caller.warnings,
            cautions=self._caller.cautions,
            command=self._caller.repeat(self._findings.seed),
            standalone=standalone,
        )

    def _add_table(self, page: Page, name: str) -> None:
        pieces: list[Table] = []
        for piece in self._findings.pieces_of(name):
            pieces.append(piece)
            if is_cut := sum(map(row_count, pieces)) > _MOST_HTML_ROWS:
                break
        part = f", first {_MOST_HTML_ROWS:,} rows" if is_cut else ""
        page.heading(f"The {name} table{part}")
        rows = select(concatenate(pieces), slice(_MOST_HTML_ROWS))
        page.raw_table(rows, self._findings.key_columns)

    def _tables(self) -> dict[str, Iterable[Table]]:
        return {name: self._findings.pieces_of(name) for name in self._names}

    def _provenance(self) -> dict[str, Any]:
        return {
            "format_version": FORMAT_VERSION,
            "fishsim_version": __version__,
            "command": self._findings.command,
            **self._findings.provenance(),
        }

    def _notes(self) -> dict[str, Any]:
        """For a workbook's sheet of inputs, once its tables have given their warnings."""
        provenance = self._provenance()
        inputs = provenance.pop("inputs", {})
        warnings = {f"warning {n}": text for n, text in enumerate(self._caller.warnings, start=1)}
        repeat = {"repeat": self._caller.repeat(self._findings.seed)}
        return provenance | repeat | warnings | {"inputs": inputs}
