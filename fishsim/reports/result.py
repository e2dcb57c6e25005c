"""What every function of the API returns."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fishsim.caller import Caller, current_caller, serving
from fishsim.errors import InputError, choices
from fishsim.files.writing import require_writable, write_files
from fishsim.reports.endings import named_format
from fishsim.reports.export import FORMATS, Export
from fishsim.reports.findings import Findings
from fishsim.tables import Table

if TYPE_CHECKING:
    import pandas
    from matplotlib.figure import Figure


class Result:
    """The outcome of a study: its tables, report, figure and warnings.

    As the last value of a notebook's cell, it shows itself as a page.
    """

    def __init__(
        self, findings: Findings | Callable[[], Findings], caller: Caller | None = None
    ) -> None:
        """A function that gives the findings lets the result be pickled, if it can be."""
        self._remake = findings if callable(findings) else None
        self._findings = findings() if callable(findings) else findings
        self._caller = caller or current_caller() or Caller(str)

    @property
    def ok(self) -> bool:
        """False where the command would exit 1: a check failed, or a search found nothing."""
        return self._findings.ok

    @property
    def seed(self) -> int | None:
        """The seed that repeats the study, or None if it had no random draws."""
        return self._findings.seed

    @property
    def warnings(self) -> list[str]:
        """The warnings given so far. Each was also issued as a FishsimWarning."""
        return list(self._caller.warnings)

    @property
    def config(self) -> dict[str, Any] | None:
        """The config that the study made, such as the winner of `optimize`. `load` takes it."""
        return self._findings.config() if self._findings.config else None

    @property
    def table_names(self) -> list[str]:
        return list(self._findings.table_names)

    def table(self, name: str | None = None) -> Table:
        """The columns that `--table NAME` writes, as arrays. Default: the table of `--csv`."""
        with serving(self._caller):
            table = self._findings.table(self._findings.chosen_tables(name)[0])
        return {column: values.copy() for column, values in table.items()}

    def dataframe(self, name: str | None = None) -> "pandas.DataFrame":
        """The same table for pandas, which must be installed."""
        try:
            import pandas
        except ImportError:
            raise ImportError("dataframe needs pandas. Install it, or use table.") from None
        return pandas.DataFrame(self.table(name))

    def report(self) -> str:
        """The text that the command prints."""
        with serving(self._caller):
            return self._export(None).report_with_cautions().text()

    def figure(self, table: str | None = None) -> "Figure":
        """What `--plot` draws, as a new matplotlib figure. Some studies draw a table if named."""
        from fishsim.reports.figures import styled

        with serving(self._caller):
            return styled(self._export(table).drawing())

    def save(self, path: str | Path, table: str | None = None) -> None:
        """Write a .csv, .json, .xlsx, .html, .png, .svg or .pdf file, whole or not at all.

        `table` picks one, as `--table` does. No input or hand-written file is ever replaced.
        """
        path = Path(path).expanduser()
        with serving(self._caller):
            if (file_format := named_format(path)) not in FORMATS:
                raise InputError(f"{path}: unknown ending. {choices(file_format, FORMATS)}")
            require_writable([path], self._findings.sources)
            write_files({path: self._export(table).content(file_format)})

    def _export(self, table: str | None) -> Export:
        return Export(self._findings, self._caller, table)

    def _repr_html_(self) -> str:
        with serving(self._caller):
            return self._export(None).html(standalone=False)

    def __str__(self) -> str:
        return self.report()

    def __repr__(self) -> str:
        return f"<Result of {self._findings.command}: tables {', '.join(self.table_names)}>"

    def __reduce__(self) -> tuple[Any, ...]:
        if self._remake is None:
            raise TypeError(f"pickle the tables of {self._findings.command}, not its Result.")
        return Result, (self._remake, self._caller)
