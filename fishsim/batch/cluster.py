"""Running tasks on a Dask cluster."""

import time
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from typing import Any

from fishsim.errors import InputError
from fishsim.version import __version__

_CONNECT_SECONDS = 10
_NO_WORKER_SECONDS = 60


def _windowed(submit: Callable[[Any], Any], tasks: Sequence[Any], window: int) -> Iterator[Any]:
    """Futures in order, with only `window` tasks submitted ahead, to bound memory."""
    pending: deque[Any] = deque()
    for task in tasks:
        pending.append(submit(task))
        if len(pending) >= window:
            yield pending.popleft()
    while pending:
        yield pending.popleft()


def on_cluster(
    work: Callable[[Any], Any], tasks: Sequence[Any], address: str
) -> Generator[Any, None, None]:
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
