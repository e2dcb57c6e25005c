"""Running tasks in processes on this machine.

The standard pools pass every result through one small pipe, on which two busy workers wait for a
tenth of their time, and they leave their workers running if the parent is killed.
"""

import multiprocessing
import signal
import sys
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from multiprocessing.connection import wait
from typing import Any

from fishsim.errors import InputError

_PIPE_BYTES = 1 << 20


def _serve(
    work: Callable[[Any], Any], tasks: Sequence[Any], taken: Any, results: Any, readers: list[Any]
) -> None:
    """Take the next free task until none is left, or the parent has gone."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    for reader in readers:  # with these open, a send would not notice that the parent has gone
        reader.close()
    with suppress(BrokenPipeError):
        while True:
            with taken.get_lock():
                position, taken.value = taken.value, taken.value + 1
            if position >= len(tasks):
                results.send(None)
                return
            try:
                outcome = work(tasks[position])
            except Exception as error:
                outcome = error
            results.send((position, outcome))


def _widen(pipe: Any) -> None:
    if sys.platform == "linux":
        import fcntl

        with suppress(OSError):
            fcntl.fcntl(pipe.fileno(), fcntl.F_SETPIPE_SZ, _PIPE_BYTES)


def in_processes(
    work: Callable[[Any], Any], tasks: Sequence[Any], workers: int
) -> Generator[Any, None, None]:
    # Forking spares each worker the imports, but is safe on Linux alone.
    context: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    taken = context.Value("q", 0)
    readers: list[Any] = []
    processes = []
    try:
        for _ in range(workers):
            reader, writer = context.Pipe(duplex=False)
            _widen(reader)
            readers.append(reader)
            process = context.Process(target=_serve, args=(work, tasks, taken, writer, readers))
            process.daemon = True
            process.start()
            processes.append(process)
            writer.close()
        yield from _in_order(list(readers), len(tasks))
    finally:
        for process in processes:
            process.kill()
            process.join()
        for reader in readers:
            reader.close()


def _in_order(busy: list[Any], tasks: int) -> Generator[Any, None, None]:
    finished: dict[int, Any] = {}
    for position in range(tasks):
        while position not in finished:
            reader: Any = wait(busy)[0]
            try:
                message = reader.recv()
            except (EOFError, OSError):
                raise InputError(
                    "A worker died, perhaps short of memory. Try fewer --workers."
                ) from None
            if message is None:
                busy.remove(reader)
            else:
                finished[message[0]] = message[1]
        if isinstance(outcome := finished.pop(position), Exception):
            raise outcome
        yield outcome
