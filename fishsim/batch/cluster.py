"""Running tasks on a Dask cluster."""

import pickle
import time
from collections import deque
from collections.abc import Callable, Generator, Sequence
from itertools import islice
from typing import Any

from fishsim.errors import InputError
from fishsim.version import __version__

_CONNECT_SECONDS = 10
_NO_WORKER_SECONDS = 60
_LOOK_SECONDS = 0.5  # between counts of the workers, which may come and go
_TASKS_PER_THREAD = 8  # submitted ahead; more would only fill memory with results


def _runner(expected: str) -> Callable[[bytes], tuple[str, str, bytes]]:
    """What a worker calls for each task, to give its address, its release and the outcome.

    A local function travels by value, and the task and its outcome travel as bytes. So the
    scheduler needs no fishsim, and no worker opens a task of another release, whenever it joined.
    """

    def run_task(job: bytes) -> tuple[str, str, bytes]:
        from distributed import get_worker

        try:
            from fishsim.version import __version__ as found
        except ImportError:
            found = "none"
        if found != expected:
            return get_worker().address, found, b""
        work, task = pickle.loads(job)
        try:
            outcome = work(task)
        except Exception as error:
            outcome = error
        return get_worker().address, found, pickle.dumps(outcome)

    return run_task


class Cluster:
    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError(
                '--scheduler needs Dask. In the fishsim folder, run: pip install ".[dask]"'
            ) from None
        try:
            self._client: Any = distributed.Client(
                address, timeout=_CONNECT_SECONDS, set_as_default=False
            )
        except (OSError, ValueError) as error:
            raise InputError(
                f"--scheduler: no Dask scheduler answers at {address}: {error}"
            ) from None
        self._address = address
        self._failures = (OSError, distributed.KilledWorker, distributed.CancelledError)
        self._threads = 0
        self._looked = self._staffed = -float("inf")

    def close(self) -> None:
        self._client.close()

    def map(self, work: Callable[[Any], Any], tasks: Sequence[Any]) -> Generator[Any, None, None]:
        """Dask reruns the tasks of a lost worker, as long as one worker is left."""
        run_task, waiting = _runner(__version__), iter(tasks)
        pending: deque[Any] = deque()
        self._staffed = time.monotonic()
        try:
            while True:
                room = _TASKS_PER_THREAD * max(1, self._count_threads()) - len(pending)
                for task in islice(waiting, max(0, room)):
                    job = pickle.dumps((work, task))
                    pending.append(self._client.submit(run_task, job, pure=False))
                if not pending:
                    return
                try:
                    answer = pending[0].result(timeout=_LOOK_SECONDS)
                except TimeoutError:
                    continue
                pending.popleft()
                yield self._opened(*answer)
        except self._failures as error:
            raise InputError(
                f"--scheduler: the cluster at {self._address} failed: {error}"
            ) from None

    def _count_threads(self) -> int:
        now = time.monotonic()
        if now - self._looked >= _LOOK_SECONDS:
            self._threads, self._looked = sum(self._client.nthreads().values()), now
        if self._threads:
            self._staffed = now
        elif now - self._staffed > _NO_WORKER_SECONDS:
            raise InputError(
                f"--scheduler: {self._address} has had no workers for {_NO_WORKER_SECONDS} seconds."
            )
        return self._threads

    def _opened(self, worker: str, release: str, pickled: bytes) -> Any:
        if release != __version__:
            raise InputError(
                f"--scheduler: worker {worker} of {self._address} has fishsim {release}; "
                f"expected {__version__}."
            )
        if isinstance(outcome := pickle.loads(pickled), Exception):
            raise outcome
        return outcome
