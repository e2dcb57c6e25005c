"""Running tasks in processes on this machine.

The standard pools pass every result through one small pipe, on which two busy workers wait for a
tenth of their time, and they leave their workers running if the parent is killed.
"""

import multiprocessing
import pickle
import signal
import sys
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.connection import wait
from types import ModuleType
from typing import Any, NamedTuple

from fishsim.errors import InputError

_PIPE_BYTES = 1 << 20
# Forking spares each worker the imports, but is safe on Linux alone.
START_METHOD = "fork" if sys.platform == "linux" else "spawn"


class _Worker(NamedTuple):
    process: Any
    jobs: Any
    results: Any


def _serve(jobs: Any, results: Any, taken: Any, parents_ends: list[Any]) -> None:
    """Share each job's tasks with the other workers, until the parent has gone."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    for end in parents_ends:  # with these open, the pipes would not show that the parent has gone
        end.close()
    with suppress(EOFError, OSError):
        while True:
            work, tasks = pickle.loads(jobs.recv_bytes())
            while (position := _take(taken)) < len(tasks):
                try:
                    outcome = work(tasks[position])
                except Exception as error:
                    outcome = error
                results.send((position, outcome))
            results.send(None)


def _take(taken: Any) -> int:
    with taken.get_lock():
        taken.value += 1
        return int(taken.value) - 1


def _widen(pipe: Any) -> None:
    if sys.platform == "linux":
        import fcntl

        with suppress(OSError):
            fcntl.fcntl(pipe.fileno(), fcntl.F_SETPIPE_SZ, _PIPE_BYTES)


@contextmanager
def _script_hidden() -> Iterator[None]:
    """A spawned process would rerun the user's script, of which a worker needs nothing."""
    script = sys.modules["__main__"]
    sys.modules["__main__"] = ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = script


class Processes:
    """Up to `most` workers, each started when there is first a task for it."""

    def __init__(self, most: int) -> None:
        self._most = most
        self._context: Any = multiprocessing.get_context(START_METHOD)
        self._taken = self._context.Value("q", 0)
        self._workers: list[_Worker] = []

    def map(self, work: Callable[[Any], Any], tasks: Sequence[Any]) -> Generator[Any, None, None]:
        needed = min(self._most, len(tasks))
        try:
            while len(self._workers) < needed:
                self._start()
        except OSError as error:
            raise InputError(f"A worker cannot start: {error}. Try fewer --workers.") from None
        self._taken.value = 0
        job = pickle.dumps((work, tasks))
        busy = {worker.results: worker for worker in self._workers[:needed]}
        for worker in busy.values():
            with _noticing_death(worker):
                worker.jobs.send_bytes(job)
        yield from _in_order(busy, len(tasks))

    def close(self) -> None:
        for worker in self._workers:
            worker.process.kill()
            worker.process.join()
            worker.jobs.close()
            worker.results.close()

    def _start(self) -> None:
        their_jobs, jobs = self._context.Pipe(duplex=False)
        results, their_results = self._context.Pipe(duplex=False)
        _widen(results)
        ours = [jobs, results, *(end for w in self._workers for end in (w.jobs, w.results))]
        inherited = ours if START_METHOD == "fork" else []
        process = self._context.Process(
            target=_serve, args=(their_jobs, their_results, self._taken, inherited), daemon=True
        )
        with their_jobs, their_results, _script_hidden():
            process.start()
        self._workers.append(_Worker(process, jobs, results))


@contextmanager
def _noticing_death(worker: _Worker) -> Iterator[None]:
    try:
        yield
    except (EOFError, OSError):
        worker.process.join(timeout=5)
        status = worker.process.exitcode
        if status is not None and status >= 0:
            raise InputError(f"A worker died with status {status}. Try --workers 1.") from None
        raise InputError("A worker died, perhaps short of memory. Try fewer --workers.") from None


def _in_order(busy: dict[Any, _Worker], tasks: int) -> Generator[Any, None, None]:
    finished: dict[int, Any] = {}
    for position in range(tasks):
        # The last outcome waits until every worker has left this job, so that another can follow.
        while position not in finished or (busy and position == tasks - 1):
            results: Any = wait(list(busy))[0]
            with _noticing_death(busy[results]):
                message = results.recv()
            if message is None:
                del busy[results]
            else:
                finished[message[0]] = message[1]
        if isinstance(outcome := finished.pop(position), Exception):
            raise outcome
        yield outcome
