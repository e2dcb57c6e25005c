"""Standard output whose reader may stop early, as `head` does."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from fishsim.files.writing import is_closed_pipe


def discard_output() -> None:
    """Python flushes standard output as it exits, which would fail a second time."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@contextmanager
def printing() -> Iterator[None]:
    """A closed pipe ends the block, but the command goes on to its own exit status."""
    try:
        yield
        sys.stdout.flush()
    except OSError as error:
        if not is_closed_pipe(error):
            raise
        discard_output()
