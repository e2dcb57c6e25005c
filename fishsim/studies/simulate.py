"""Starting runs of whichever kind of model the scenarios describe."""

from collections.abc import Sequence
from typing import Protocol

from fishsim.studies.cases import Case
from fishsim.studies.runs import Runs
from fishsim.studies.workers import Execution
from fishsim.tables import Table


class AnyRuns(Protocol):
    """What the runs of every model offer. All have the tables `annual` and `summary`."""

    @property
    def cases(self) -> Sequence[Case]: ...

    @property
    def table_names(self) -> list[str]: ...

    def chosen(self, detail: int | None, replicate: int | None) -> range | None: ...

    def table(self, name: str, replicates: range | None = None) -> Table: ...


def start_runs(cases: Sequence[Case], execution: Execution) -> AnyRuns:
    """Nothing is computed until a table is asked for."""
    if cases[0].scenario.model == "size-spectrum":
        from fishsim.studies.spectrum_runs import SpectrumRuns

        return SpectrumRuns(cases, execution)
    return Runs(cases, execution)
