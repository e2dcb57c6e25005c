"""Running independent tasks here, in local processes or on a Dask cluster, results in order."""

import signal
import sys
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from typing import Any, TypeVar

from fishsim import limits
from fishsim.errors import InputError
from fishsim.version import __version__

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")

_CONNECT_SECONDS = 10
_NO_WORKER_SECONDS = 60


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

    def map(self, work: Callable[[Task], Outcome], tasks: Sequence[Task]) -> Iterator[Outcome]:
        """`work` must be a module-level function, or a partial of one, to reach other processes."""
        if self.scheduler:
            outcomes = _on_cluster(work, tasks, self.scheduler)
        elif self.workers > 1 and len(tasks) > 1:
            outcomes = _in_processes(work, tasks, min(self.workers, len(tasks)))
        else:
            outcomes = (work(task) for task in tasks)
        with closing(outcomes):
            for done, outcome in enumerate(outcomes, start=1):
                if self.progress:
                    self.progress(done, len(tasks))
                yield outcome


def _windowed(submit: Callable[[Any], Any], tasks: Sequence[Any], window: int) -> Iterator[Any]:
    """Futures in order, with only `window` tasks submitted ahead, to bound memory."""
    pending: deque[Any] = deque()
    for task in tasks:
        pending.append(submit(task))
        if len(pending) >= window:
            yield pending.popleft()
    while pending:
        yield pending.popleft()


def _serve_parent() -> None:
    """Leave Ctrl-C to the parent, and never outlive it."""
    import multiprocessing
    import os
    import threading

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    parent = multiprocessing.parent_process()

    def follow() -> None:
        if parent is not None:
            parent.join()
            os._exit(1)

    threading.Thread(target=follow, daemon=True).start()


def _in_processes(work: Callable[[Any], Any], tasks: Sequence[Any], workers: int) -> Any:
    import multiprocessing
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    # Forking spares each worker the imports, but is safe on Linux alone.
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(workers, context, initializer=_serve_parent)
    try:
        for future in _windowed(lambda task: pool.submit(work, task), tasks, 4 * workers):
            yield future.result()
    except BrokenProcessPool:
        raise InputError("A worker died, perhaps short of memory. Try fewer --workers.") from None
    except BaseException:
        for process in set(multiprocessing.active_children()) - others:
            process.kill()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def _on_cluster(work: Callable[[Any], Any], tasks: Sequence[Any], address: str) -> Any:
    try:
        import distributed
    except ImportError:
        raise InputError(
            '--scheduler needs Dask. In the fishsim folder, run: pip install ".[dask]"'
        ) from None
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"--scheduler: no Dask scheduler answers at {address}: {error}") from None
    with client:
        try:
            _require_same_release(client, address)
            window = 8 * max(1, sum(client.nthreads().values()))
            for future in _windowed(lambda t: client.submit(work, t, pure=False), tasks, window):
                yield _await(client, future, address)
        except (OSError, distributed.KilledWorker, distributed.CancelledError) as error:
            raise InputError(f"--scheduler: the cluster at {address} failed: {error}") from None


def _require_same_release(client: Any, address: str) -> None:
    # Defined here so that it travels by value to a worker that may lack fishsim.
    def release() -> str:
        import importlib.util

        if importlib.util.find_spec("fishsim") is None:
            return "none"
        return str(importlib.import_module("fishsim.version").__version__)

    for worker, found in client.run(release, on_error="ignore").items():
        if found != __version__:
            raise InputError(
                f"--scheduler: worker {worker} of {address} has fishsim {found}; "
                f"expected {__version__}."
            )


def _await(client: Any, future: Any, address: str) -> Any:
    """The result. Dask reruns the tasks of a lost worker, as long as one worker is left."""
    staffed = time.monotonic()
    while True:
        try:
            return future.result(timeout=1)
        except TimeoutError:
            if client.nthreads():
                staffed = time.monotonic()
            elif time.monotonic() - staffed > _NO_WORKER_SECONDS:
                raise InputError(
                    f"--scheduler: {address} has had no workers for {_NO_WORKER_SECONDS} seconds."
                ) from None
