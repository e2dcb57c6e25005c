"""A progress bar on a terminal's standard error, for work that proves long."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

_PATIENCE_SECONDS = 0.5


class _Bar:
    def __init__(self) -> None:
        self._since = time.monotonic()
        self._bar: Any = None

    def update(self, done: int, total: int) -> None:
        if done >= total:
            self.close()
        elif self._bar is not None:
            self._bar.update(self._bar.task_ids[0], completed=done, total=total, refresh=True)
        elif time.monotonic() - self._since > _PATIENCE_SECONDS:
            from rich.console import Console
            from rich.progress import Progress

            # No refresh thread: it would not mix with forked workers.
            self._bar = Progress(
                console=Console(stderr=True),
                transient=True,
                auto_refresh=False,
                redirect_stdout=False,
            )
            self._bar.add_task("Working", total=total, completed=done)
            self._bar.start()

    def close(self) -> None:
        if self._bar is not None:
            self._bar.stop()
        self._bar, self._since = None, time.monotonic()


@contextmanager
def progress_bar() -> Iterator[Callable[[int, int], None] | None]:
    """A function to call with the steps done and the steps in all; None off a terminal."""
    bar = _Bar()
    try:
        yield bar.update if sys.stderr.isatty() else None
    finally:
        bar.close()
