"""Writing files so that all of them appear whole, or none does."""

import os
import stat
import sys
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from fishsim.errors import InputError

STANDARD_OUTPUT = Path("-")


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))


def _is_stream(path: Path) -> bool:
    """Devices and pipes are written in place: they have no old content, and cannot be replaced."""
    if path == STANDARD_OUTPUT or str(path) in ("/dev/stdout", "/dev/stderr"):
        return True
    return path.exists() and not path.is_file() and not path.is_dir()


def require_writable(paths: Sequence[Path], inputs: Iterable[Path] = ()) -> None:
    """Refuse, before any work is done, outputs that cannot or must not be written."""
    sources = list(inputs)
    seen = set()
    for path in paths:
        try:
            real = path if path == STANDARD_OUTPUT else _real(path)
            if real in seen:
                raise InputError(f"{path}: named for two outputs. Give each its own.")
            seen.add(real)
            if _is_stream(path):
                continue
            if real.is_dir():
                raise InputError(f"{path}: this is a folder; expected a file name.")
            if not real.parent.is_dir():
                raise InputError(f"{path}: the folder {path.parent} does not exist.")
            if real.exists() and any(s.exists() and real.samefile(s) for s in sources):
                raise InputError(f"{path}: this is an input of the run. Choose another name.")
            if not os.access(real if real.exists() else real.parent, os.W_OK):
                raise InputError(f"{path}: no permission to write it.")
        except OSError as error:
            raise InputError(f"{path}: cannot be written: {error.strerror}.") from None


def write_files(contents: Mapping[Path, Iterable[bytes]]) -> None:
    """Stage every file beside its place, and move them in only when all are complete."""
    staged: dict[Path, Path] = {}
    streams = [path for path in contents if _is_stream(path)]
    path = STANDARD_OUTPUT
    try:
        for path, pieces in contents.items():
            if path not in streams:
                real = _real(path)
                staged[real] = real.with_name(f".fishsim-{os.urandom(8).hex()}.part")
                _stage(staged[real], pieces, like=real)
        # Devices go before the move, so that a failing one leaves the old files in place.
        for path in streams:
            if path != STANDARD_OUTPUT:
                with suppress(BrokenPipeError), path.open("ab") as stream:
                    stream.writelines(contents[path])
        for path, temporary in staged.items():
            temporary.replace(path)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror or error}.") from None
    finally:
        for temporary in staged.values():
            with suppress(OSError):
                temporary.unlink()
    if STANDARD_OUTPUT in contents:
        sys.stdout.flush()
        for piece in contents[STANDARD_OUTPUT]:
            _write_all(piece)


def _write_all(piece: bytes) -> None:
    """Unbuffered standard output may take only part of what it is given."""
    rest = memoryview(piece)
    while rest:
        rest = rest[sys.stdout.buffer.write(rest) or 0 :]


def _stage(temporary: Path, pieces: Iterable[bytes], like: Path) -> None:
    with temporary.open("xb") as file:
        if like.exists():
            temporary.chmod(stat.S_IMODE(like.stat().st_mode))
        file.writelines(pieces)
        file.flush()
        os.fsync(file.fileno())


def write_new_files(contents: Mapping[Path, bytes]) -> None:
    """Write files that must not exist yet, making their folders. A failure leaves nothing."""
    made: list[Path] = []
    try:
        for path in contents:
            if os.path.lexists(path):
                raise InputError(f"{path}: exists already, and is never overwritten.")
        for folder in sorted({parent for path in contents for parent in path.parents}):
            if not folder.is_dir():
                try:
                    folder.mkdir()
                except OSError as error:
                    raise InputError(f"{folder}: cannot be made: {error.strerror}.") from None
                made.append(folder)
        write_files({path: [content] for path, content in contents.items()})
    except BaseException:
        for folder in reversed(made):
            with suppress(OSError):
                folder.rmdir()
        raise
