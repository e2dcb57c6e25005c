"""A policy search as a function from vectors to values, evaluated in batches."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from fishsim.batch.blocks import all_replicates, cut, run_blocks
from fishsim.batch.workers import Execution
from fishsim.inputs.config import Config
from fishsim.model.arrays import Array
from fishsim.model.driver import Simulation
from fishsim.model.policy import Policy
from fishsim.model.records import Record
from fishsim.scenario.assemble import build_fishery
from fishsim.studies.risk.thresholds import Threshold, summary_and_worst, thresholds

_RUNS_AT_ONCE = 2_000_000


@dataclass(frozen=True)
class Space:
    """The vectors that may be tried, and what each means to the engine and in a config."""

    ranges: dict[str, tuple[float, float]]  # by name, for reports
    low: Array
    high: Array
    whole: bool
    policy: Callable[[Array], Policy]
    changes: Callable[[Array], dict[str, Any]]

    def fit(self, points: Array) -> Array:
        return np.clip(np.round(points) if self.whole else points, self.low, self.high)


@dataclass(frozen=True)
class Trial:
    x: Array
    objective: float
    shortfall: float  # by how much the constraints are missed; zero if they are met

    def beats(self, other: "Trial") -> bool:
        margin = 1e-12 * abs(other.objective)
        return (-self.shortfall, self.objective) > (-other.shortfall, other.objective + margin)


def _outcomes(objective: str, levels: list[Threshold], run: Simulation) -> Record:
    record = summary_and_worst(levels, run)
    margins = [np.min([t.margin(record[t.worst]) for t in levels], axis=0)] if levels else []
    return {"outcomes": np.stack([record[objective], record["final_biomass_t"], *margins])}


class Problem:
    """Every candidate meets the same draws. `best` is the best point evaluated so far."""

    def __init__(self, config: Config, space: Space, execution: Execution) -> None:
        self.config, self.space = config, space
        self._execution, self._fishery = execution, build_fishery(config)
        self.replicates = all_replicates(config)
        self.best = Trial(space.low, -np.inf, np.inf)
        self.evaluations = 0

    @property
    def cost(self) -> int:
        """Steps of the engine that one candidate takes, over all its replicates."""
        return len(self.replicates) * len(self._fishery.years) * self._fishery.steps

    def measure(self, points: Array) -> tuple[Array, Array]:
        """Each point's objective, and its slack in each constraint: at least zero if it is met."""
        settings = self.config.optimize
        levels = [t for t in thresholds(self.config) if t.variable == settings.risk_variable]
        levels = levels if settings.max_risk is not None else []
        recorder = partial(_outcomes, f"pv_{settings.objective}_surplus", levels)
        together = max(1, _RUNS_AT_ONCE // len(self.replicates))
        parts = []
        for start in range(0, len(points), together):
            policies = [self.space.policy(x) for x in points[start : start + together]]
            blocks = cut(
                [self._fishery] * len(policies), policies, self.replicates, self.config.seed
            )
            records = run_blocks(blocks, recorder, self._execution)
            parts.append(self._reduce(np.stack([record["outcomes"] for record in records], axis=1)))
        measured = np.hstack(parts)
        self.evaluations += len(points)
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
