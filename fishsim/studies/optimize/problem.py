"""A policy search as a function from vectors to values, evaluated in batches."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from fishsim.batch.blocks import Recorder, all_replicates, cut, run_blocks
from fishsim.batch.workers import Execution
from fishsim.inputs.config import Config
from fishsim.inputs.study_settings import Optimize
from fishsim.model.arrays import Array, Mask
from fishsim.model.driver import Simulation
from fishsim.model.policy import Policy
from fishsim.model.records import Record
from fishsim.scenario.assemble import build_fishery
from fishsim.studies.optimize.goal import limited_thresholds, objective
from fishsim.studies.risk.thresholds import Threshold, summary_and_worst

_RUNS_AT_ONCE = 2_000_000


@dataclass(frozen=True)
class Space:
    """The vectors that may be tried, and what each means to the engine and in a config."""

    ranges: dict[str, tuple[float, float]]  # by name, for reports
    low: Array
    high: Array
    whole: Mask
    policy: Callable[[Array], Policy]
    changes: Callable[[Array], dict[str, Any]]

    def fit(self, points: Array) -> Array:
        return np.clip(np.where(self.whole, np.round(points), points), self.low, self.high)


@dataclass(frozen=True)
class Trial:
    x: Array
    objective: float
    shortfall: float  # by how much the constraints are missed; zero if they are met

    def beats(self, other: "Trial") -> bool:
        margin = 1e-12 * abs(other.objective)
        return (-self.shortfall, self.objective) > (-other.shortfall, other.objective + margin)


def _outcomes(settings: Optimize, levels: list[Threshold], run: Simulation) -> Record:
    record = summary_and_worst(levels, run)
    margins = [np.min([t.margin(record[t.worst]) for t in levels], axis=0)] if levels else []
    return {
        "outcomes": np.stack([objective(settings, record), record["final_biomass_t"], *margins])
    }


class Problem:
    """Every candidate meets the same draws. `best` is the best point evaluated so far."""

    def __init__(self, config: Config, space: Space, execution: Execution) -> None:
        self.config, self.space = config, space
        self._execution, self._fishery = execution, build_fishery(config)
        self.replicates = all_replicates(config)
        self.best = Trial(space.low, -np.inf, np.inf)
        self.evaluations = 0
        self._recorder = partial(_outcomes, config.optimize, limited_thresholds(config))
        self._nearest: dict[int, tuple[float, Array]] = {}

    @property
    def nearest_points(self) -> list[Array]:
        """For each constraint, the point that has had the most slack in it."""
        return [x for _, x in self._nearest.values()]

    def run(self, points: Array, recorder: Recorder) -> list[Record]:
        policies = list(map(self.space.policy, points))
        blocks = cut([self._fishery] * len(points), policies, self.replicates, self.config.seed)
        return run_blocks(blocks, recorder, self._execution)

    @property
    def cost(self) -> int:
        """Steps of the engine that one candidate takes, over all its replicates."""
        gears = sum(len(fleet.stocks) for fleet in self._fishery.fleets)
        return len(self.replicates) * len(self._fishery.years) * self._fishery.steps * gears

    def measure(self, points: Array) -> tuple[Array, Array]:
        """Each point's objective, and its slack in each constraint: at least zero if it is met."""
        together = max(1, _RUNS_AT_ONCE // len(self.replicates))
        parts = []
        for start in range(0, len(points), together):
            records = self.run(points[start : start + together], self._recorder)
            parts.append(self._reduce(np.stack([record["outcomes"] for record in records], axis=1)))
        measured = np.hstack(parts)
        self.evaluations += len(points)
        for row, slack in enumerate(measured[1:]):
            if slack.max() > self._nearest.get(row, (-np.inf,))[0]:
                self._nearest[row] = slack.max(), points[slack.argmax()].copy()
        leader = self._ranked(points, measured[0], measured[1:], 1)[0]
        if leader.beats(self.best):
            self.best = leader
        return measured[0], measured[1:]

    def _reduce(self, outcomes: Array) -> Array:
        settings = self.config.optimize
        rows = [outcomes[0].mean(axis=-1)]
        if floor := settings.min_final_biomass_t:
            rows.append(outcomes[1].mean(axis=-1) / floor - 1)
        if settings.max_risk is not None:
            # Risk is a count, which has no slope. The lowest run that must not fail has one.
            may_fail = int(settings.max_risk * len(self.replicates) + 1e-9)
            if may_fail < len(self.replicates):
                rows.append(np.partition(outcomes[2], may_fail, axis=-1)[:, may_fail])
        return np.array(rows)

    def ranked(self, points: Array, most: int) -> list[Trial]:
        """The best of these points: those that meet the constraints first, then the nearest."""
        return self._ranked(points, *self.measure(points), most)

    @staticmethod
    def _ranked(points: Array, objective: Array, slack: Array, most: int) -> list[Trial]:
        shortfall = np.maximum(0.0, -slack).sum(axis=0)
        order = np.lexsort((-objective, shortfall))[:most]
        return [Trial(points[at].copy(), objective[at], shortfall[at]) for at in order]
