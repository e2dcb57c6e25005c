"""What every function of the API returns."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fishsim.caller import Caller, current_caller, serving
from fishsim.errors import InputError, choices
from fishsim.reports.page import Page
from fishsim.tables import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, kw_only=True)
class Findings:
    """What a study hands over. Each part is a function, so only what is asked for is made."""

    command: str
    page: Callable[[], Page]
    table: Callable[[str], Table]
    table_names: Sequence[str]
    # What JSON and xlsx hold unless a table is named; the first is the default. Empty: all.
    main_tables: Sequence[str] = ()
    provenance: Callable[[], Mapping[str, Any]] = dict  # `inputs`, and any other options
    figure: "Callable[[str | None], Figure] | None" = None  # given the table that was named
    key_columns: int = 0  # that lead each part of a table split for the terminal
    sources: Iterable[Path] = ()  # files that were read, and must not be written over
    products: Mapping[Path, bytes] = field(default_factory=dict)  # files that `output` asked for
    config: Callable[[], dict[str, Any]] | None = None  # one that the study made
    seed: int | None = None
    ok: bool = True  # False gives the exit status 1

    def chosen_tables(self, name: str | None) -> Sequence[str]:
        if name is None:
            return self.main_tables or self.table_names
        if name not in self.table_names:
            raise InputError(f"--table: found '{name}'. {choices(name, self.table_names)}")
        return [name]


class Result:
    """The outcome of a study: its tables, report, figure and warnings."""

    def __init__(self, findings: Findings) -> None:
        self._findings = findings
        self._caller = current_caller() or Caller(lambda _: "")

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

    def report(self) -> str:
        """The text that the command prints."""
        with serving(self._caller):
            return self._findings.page().text()
