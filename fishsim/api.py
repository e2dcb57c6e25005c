"""The Python interface: what `fishsim run` does, as two functions."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from fishsim.batch.cases import Case
from fishsim.batch.workers import Execution
from fishsim.scenario import loading as inputs
from fishsim.studies.runs.models import AnyRuns, start_runs
from fishsim.tables import Table


class Scenario:
    """A checked config with its species and vessels. `load` makes one."""

    def __init__(self, loaded: inputs.Scenario) -> None:
        self._loaded = loaded

    @property
    def title(self) -> str:
        return self._loaded.title

    @property
    def inputs(self) -> dict[str, Any]:
        """Every resolved value, as the plain data of a config that needs no other file."""
        return self._loaded.inputs()

    def __repr__(self) -> str:
        return f"<Scenario {self.title!r}>"


class Result:
    """The tables of a run. `simulate` makes one."""

    def __init__(self, runs: AnyRuns) -> None:
        self._runs = runs

    @property
    def seed(self) -> int | None:
        """The seed that repeats the run, or None if it had no random draws."""
        seed: int | None = self._runs.cases[0].scenario.inputs().get("seed")
        return seed

    @property
    def table_names(self) -> list[str]:
        return self._runs.table_names

    def table(self, name: str = "annual") -> Table:
        """The columns that `--table NAME` writes, as arrays. `pandas.DataFrame` accepts them."""
        return {column: values.copy() for column, values in self._runs.table(name).items()}


def load(config: str | Path, overrides: Mapping[str, Any] | None = None) -> Scenario:
    """Read and check a config, given by path or bundled name.

    `overrides` takes the keys of `--set`, as in {"fleet.standard": 20}.
    Raises InputError, whose message names the cause.
    """
    return Scenario(inputs.Scenario.load(config, overrides))


def simulate(
    scenario: Scenario, *, replicates: int | None = None, seed: int | None = None, workers: int = 1
) -> Result:
    """Run a scenario. With `replicates` or `seed`, here or in the config, the run is random."""
    loaded = scenario._loaded.sampled(replicates, seed)
    return Result(start_runs([Case({}, loaded)], Execution(workers)))
