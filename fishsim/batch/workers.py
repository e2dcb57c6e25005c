"""Running independent tasks here, in local processes or on a Dask cluster, results in order."""

import os
import weakref
from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from typing import Any, Protocol, Self, TypeVar

from fishsim import limits
from fishsim.errors import InputError

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")


class _Pool(Protocol):
    def map(self, work: Callable[[Any], Any], tasks: Sequence[Any]) -> Generator[Any, None, None]:
        """The outcomes in order. Once the last is given, the pool is ready for more."""

    def close(self) -> None: ...


def _close(pools: list[_Pool], owner: int) -> None:
    while pools and os.getpid() == owner:  # a forked process may collect its copy as garbage
        pools.pop().close()


@dataclass(frozen=True)
class Execution:
    """Where a command's tasks run. Its workers start when first needed, and stay until `close`."""

    workers: int = 1
    scheduler: str | None = None
    progress: Callable[[int, int], None] | None = None  # called with tasks done and tasks in all
    _idle: list[_Pool] = field(default_factory=list, init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        if not 1 <= self.workers <= limits.WORKERS:
            raise InputError(f"workers: found {self.workers}; expected 1 to {limits.WORKERS}.")
        if self.scheduler and self.workers > 1:
            raise InputError("Give --workers or --scheduler, not both: a cluster has its own.")
        weakref.finalize(self, _close, self._idle, os.getpid())

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy, as in a pickled result, starts workers of its own."""
        return type(self), (self.workers, self.scheduler, self.progress)

    def close(self) -> None:
        """Stop the workers. A later `map` starts new ones."""
        _close(self._idle, os.getpid())

    def map(
        self, work: Callable[[Task], Outcome], tasks: Sequence[Task]
    ) -> Generator[Outcome, None, None]:
        """`work` must be a module-level function, or a partial of one, to reach other processes."""
        if self.scheduler or (self.workers > 1 and len(tasks) > 1):
            outcomes = self._in_pool(work, tasks)
        else:
            outcomes = (work(task) for task in tasks)
        with closing(outcomes):
            for done, outcome in enumerate(outcomes, start=1):
                if self.progress:
                    self.progress(done, len(tasks))
                yield outcome

    def _in_pool(
        self, work: Callable[[Task], Outcome], tasks: Sequence[Task]
    ) -> Generator[Outcome, None, None]:
        pool = self._idle.pop() if self._idle else self._new_pool()
        left = len(tasks)
        try:
            for outcome in pool.map(work, tasks):
                left -= 1
                yield outcome
        finally:
            if left:  # its workers are still busy with tasks that nobody wants
                pool.close()
            else:
                self._idle.append(pool)

    def _new_pool(self) -> _Pool:
        if self.scheduler:
            from fishsim.batch.cluster import Cluster

            return Cluster(self.scheduler)
        from fishsim.batch.processes import Processes

        return Processes(self.workers)
