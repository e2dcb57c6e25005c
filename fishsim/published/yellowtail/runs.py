"""Runs under the report's conventions."""

from collections.abc import Iterable, Mapping
from typing import Any

from fishsim.batch.cases import Case
from fishsim.batch.workers import Execution
from fishsim.files.yaml_text import scalar
from fishsim.model.arrays import Array
from fishsim.scenario.loading import LoadedScenario
from fishsim.studies.runs.study import Runs

MILLION = 1e6
DAYS_PER_VESSEL = 150  # the report gives effort in days fished
FLEETS = range(61)


def runs(changes: Iterable[Mapping[str, Any]]) -> Runs:
    scenario = LoadedScenario.load("yellowtail-1977")
    return Runs([Case({}, scenario.changed(change)) for change in changes], Execution())


def policy(row: Mapping[str, str]) -> dict[str, Any]:
    """The quota and the fleet of a row of a published table."""
    return {"quota": scalar(row["quota_t"]), "fleet.standard": int(row["vessels"])}


def policy_label(row: Mapping[str, str]) -> str:
    quota = "no quota" if row["quota_t"] == "none" else f"{row['quota_t']} t"
    return f"{quota}, {row['vessels']} vessels"


class FleetSweep:
    """A run for each of some constant fleets, by default every one of FLEETS."""

    def __init__(self, changes: Mapping[str, Any], fleets: Iterable[int] = FLEETS) -> None:
        self._fleets = list(fleets)
        swept = runs({**changes, "fleet.standard": vessels} for vessels in self._fleets)
        self.summary, self._annual = swept.table("summary"), swept.table("annual")

    def yearly(self, column: str) -> Array:
        """Shaped (fleet, year)."""
        values: Array = self._annual[column].reshape(len(self._fleets), -1)
        return values

    def best_days(self, party: str) -> float:
        return DAYS_PER_VESSEL * self._fleets[self.summary[f"pv_{party}_surplus"].argmax()]
