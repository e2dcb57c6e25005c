"""Starting runs of whichever kind of model the scenarios describe."""

from collections.abc import Iterable, Sequence
from pkgutil import resolve_name
from typing import Protocol

from fishsim.batch.cases import Case
from fishsim.batch.workers import Execution
from fishsim.tables import Table

_RUNS = {
    "age-structured": "fishsim.studies.runs.study:Runs",
    "size-spectrum": "fishsim.spectrum.runs:SpectrumRuns",
}


class AnyRuns(Protocol):
    """What the runs of every model offer. All have the tables `annual` and `summary`."""

    @property
    def cases(self) -> Sequence[Case]: ...

    @property
    def table_names(self) -> list[str]: ...

    def chosen(self, detail: int | None, replicate: int | None) -> range | None: ...

    def table(self, name: str, replicates: range | None = None) -> Table: ...

    def pieces(self, name: str, replicates: range | None = None) -> Iterable[Table]: ...


def start_runs(cases: Sequence[Case], execution: Execution) -> AnyRuns:
    """Nothing is computed until a table is asked for."""
    runs: AnyRuns = resolve_name(_RUNS[cases[0].scenario.model])(cases, execution)
    return runs
