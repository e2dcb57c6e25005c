"""The command line: arguments in, one call, output out."""

import gc
import os
import signal
import sys
import textwrap
import warnings
from functools import partial
from typing import Any, NoReturn

from fishsim.caller import Caller, serving
from fishsim.cli.pipes import discard_output
from fishsim.cli.progress import progress_bar
from fishsim.errors import Failure, FishsimWarning, InputError
from fishsim.files.writing import is_closed_pipe
from fishsim.shell import command_line, expanded

FAILED = 1
BAD_INPUT = 2
INTERRUPTED = 130


def _say(kind: str, message: object) -> None:
    for line in str(message).splitlines():
        printable = "".join(c if c.isprintable() else "?" for c in f"{kind}: {line}")
        if sys.stderr.isatty():
            printable = textwrap.fill(
                printable,
                80,
                subsequent_indent="  ",
                break_long_words=False,
                break_on_hyphens=False,
            )
        print(printable, file=sys.stderr)


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    _say("warning", message)


def _repeat(arguments: list[str], seed: int | None) -> str:
    seeded = seed is None or any(word.partition("=")[0] == "--seed" for word in arguments)
    return command_line("fishsim", *arguments, *([] if seeded else ["--seed", seed]))


def run(arguments: list[str]) -> int:
    """Carry out a command line and return its exit status."""
    status = 0
    with warnings.catch_warnings():
        warnings.simplefilter("default", FishsimWarning)
        warnings.showwarning = _show_warning
        try:
            from fishsim.cli.app import dispatch

            try:
                with (
                    progress_bar() as progress,
                    serving(Caller(partial(_repeat, arguments), progress=progress)),
                ):
                    status = dispatch(expanded(arguments))
            except Failure:
                status = FAILED
            sys.stdout.flush()
        except InputError as error:
            _say("error", error)
            return BAD_INPUT
        except KeyboardInterrupt:
            return INTERRUPTED
        except OSError as error:
            if is_closed_pipe(error):
                discard_output()
                return status
            _say("error", f"{error.filename or 'standard output'}: {error.strerror or error}.")
            if error.filename is None:
                discard_output()
            return BAD_INPUT
    return status


def main() -> NoReturn:
    # The matrices here are small, so BLAS threads only slow the start and crowd the workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # or it searches every installed package
    # Unwinding, where the default would stop dead, removes staged files and stops the workers.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    for name in ("stdin", "stdout", "stderr"):
        if getattr(sys, name) is None:  # closed by the shell
            setattr(sys, name, open(os.devnull, "r+"))  # noqa: PTH123, SIM115
    for stream, errors in ((sys.stdout, "replace"), (sys.stderr, "backslashreplace")):
        if hasattr(stream, "reconfigure"):
            # Windows gives a pipe or a file a code page that lacks most of the world's letters.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors=errors)
    # Imports make many lasting objects, and searching them for garbage takes a tenth of a run.
    gc.set_threshold(100_000)
    status = run(sys.argv[1:])
    gc.freeze()
    sys.exit(status)
