"""Writing files so that all of them appear whole or none does, and nobody's work is lost."""

import codecs
import errno
import os
import shutil
import stat
import sys
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path

from fishsim.errors import InputError, warn
from fishsim.files import authorship
from fishsim.files.text import read_bytes

STANDARD_OUTPUT = Path("-")

_WIDE_ENCODINGS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


def is_closed_pipe(error: BaseException | None) -> bool:
    """Whether a write failed because its reader has gone. Windows calls that EINVAL."""
    is_invalid = isinstance(error, OSError) and error.errno == errno.EINVAL and not error.filename
    return is_invalid or isinstance(error, BrokenPipeError)


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))


def _is_stream(path: Path) -> bool:
    """Devices and pipes are written in place: they have no old content, and cannot be replaced."""
    if path == STANDARD_OUTPUT or str(path) in ("/dev/stdout", "/dev/stderr"):
        return True
    return path.exists() and not path.is_file() and not path.is_dir()


def _unwritable(path: Path, error: OSError) -> InputError:
    advice = " If another program has it open, close it there."
    cause = f"{error.strerror or error}.{advice if isinstance(error, PermissionError) else ''}"
    return InputError(f"{path}: cannot be written: {cause}")


def _needs_copy(path: Path, new: bytes | None = None) -> bool:
    """The rule for every output: refuse to replace a person's file, and copy one that may be.

    `new` is how the replacement begins, once that is known.
    """
    old, real = authorship.beginning(path), _real(path)
    if not old.strip() or authorship.is_sealed(old) or (new and new.startswith(old)):
        return False
    if authorship.is_result(real, old) and not (new and authorship.is_sealed(new)):
        return False
    is_table = real.suffix.lower() == ".csv"
    if is_table and (new is None or authorship.is_saved_again(old, new)):
        return True
    if authorship.is_from_first_release(old):
        return True
    raise InputError(
        f"{path}: an input, or a file that someone wrote or edited, would be replaced. "
        "Choose another name, or move it away."
    )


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
            if real.exists():
                real.open("r+b").close()  # on Windows, fails while Excel has the file open
                _needs_copy(path)
        except OSError as error:
            raise _unwritable(path, error) from None


def write_files(contents: Mapping[Path, Iterable[bytes]]) -> None:
    """Stage every file beside its place, and move them in only when all are complete."""
    staged: dict[Path, Path] = {}
    doubtful = []
    streams = [path for path in contents if _is_stream(path)]
    path = STANDARD_OUTPUT
    try:
        for path, pieces in contents.items():
            if path not in streams:
                staged[path] = _scratch_beside(path)
                _stage(staged[path], pieces, like=path)
                if path.exists() and _needs_copy(path, authorship.beginning(staged[path])):
                    doubtful.append(path)
        # Devices go before the move, so that a failing one leaves the old files in place.
        for path in streams:
            if path != STANDARD_OUTPUT:
                with suppress(BrokenPipeError), path.open("ab") as stream:
                    stream.writelines(contents[path])
        for path in doubtful:
            _keep_copy(path)
        _move_in(staged)
    except OSError as error:
        raise _unwritable(path, error) from None
    finally:
        _remove(staged.values())
    if STANDARD_OUTPUT in contents:
        sys.stdout.flush()
        for piece in contents[STANDARD_OUTPUT]:
            _write_all(piece)


def _scratch_beside(path: Path) -> Path:
    return _real(path).with_name(f".fishsim-{os.urandom(8).hex()}.part")


def _remove(paths: Iterable[Path]) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()


def _keep_copy(path: Path) -> None:
    names = (path.with_name(f"{path.name}.bak{number or ''}") for number in count())
    copy = next(name for name in names if not os.path.lexists(name))
    shutil.copy2(path, copy)
    warn(f"{path}: the earlier output of this name may have been edited, so it is kept as {copy}.")


def _move_in(staged: Mapping[Path, Path]) -> None:
    """If a move fails, as it does on Windows when the target is open, undo those before it."""
    copies = {path: _scratch_beside(path) for path in list(staged)[:-1] if path.exists()}
    moved: list[Path] = []
    try:
        for path, copy in copies.items():
            shutil.copy2(path, copy)
        for path, temporary in staged.items():
            temporary.replace(_real(path))
            moved.append(path)
    except OSError as error:
        for done in moved:
            if done in copies:
                copies.pop(done).replace(_real(done))
            else:
                _real(done).unlink()
        raise _unwritable(path, error) from None
    finally:
        _remove(copies.values())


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


def appended(path: Path, addition: bytes) -> bytes:
    """The file's content and then UTF-8 text, in the file's own encoding and line ends."""
    old = read_bytes(path)
    encoding = next((name for mark, name in _WIDE_ENCODINGS.items() if old.startswith(mark)), "")
    if not encoding:
        encoding = "utf-8" if old.decode(errors="ignore").encode() == old else "cp1252"
    text = old.decode(encoding, errors="replace")
    line_end = "\r\n" if "\r\n" in text else "\n"
    added = ("\n" if text and not text.endswith("\n") else "") + addition.decode()
    return old + added.replace("\n", line_end).encode(encoding, errors="replace")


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
