"""Running independent tasks here, in local processes or on a Dask cluster, results in order."""

from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from dataclasses import dataclass
from typing import TypeVar

from fishsim import limits
from fishsim.errors import InputError

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")


@dataclass(frozen=True)
class Execution:
    workers: int = 1
    scheduler: str | None = None
    progress: Callable[[int, int], None] | None = None  # called with tasks done and tasks in all

    def __post_init__(self) -> None:
        if not 1 <= self.workers <= limits.WORKERS:
            raise InputError(f"workers: found {self.workers}; expected 1 to {limits.WORKERS}.")
        if self.scheduler and self.workers > 1:
            raise InputError("Give --workers or --scheduler, not both: a cluster has its own.")

    def map(
        self, work: Callable[[Task], Outcome], tasks: Sequence[Task]
    ) -> Generator[Outcome, None, None]:
        """`work` must be a module-level function, or a partial of one, to reach other processes."""
        if self.scheduler:
            from fishsim.batch.cluster import on_cluster

            outcomes = on_cluster(work, tasks, self.scheduler)
        elif self.workers > 1 and len(tasks) > 1:
            from fishsim.batch.processes import in_processes

            outcomes = in_processes(work, tasks, min(self.workers, len(tasks)))
        else:
            outcomes = (work(task) for task in tasks)
        with closing(outcomes):
            for done, outcome in enumerate(outcomes, start=1):
                if self.progress:
                    self.progress(done, len(tasks))
                yield outcome
