"""Files that may be compressed, unpacked only as far as a limit."""

import bz2
import gzip
import io
import lzma
import zlib
from pathlib import Path

from fishsim.errors import InputError


def read_start(path: Path, size: int) -> bytes:
    """The first bytes of a file, after undoing gzip, bzip2 or xz."""
    try:
        with path.open("rb") as file, _unpacking(file) as stream:
            return stream.read(size)
    except FileNotFoundError:
        raise InputError(f"{path}: no such file or folder.") from None
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        if reason := getattr(error, "strerror", None):
            raise InputError(f"{path}: cannot be read: {reason}.") from None
        raise InputError(f"{path}: a compressed file that is cut short or damaged.") from None


def read_unpacked(path: Path, most: int) -> bytes:
    content = read_start(path, most + 1)
    if len(content) > most:
        raise InputError(f"{path}: holds more than the limit of {most:,} bytes.")
    return content


def _unpacking(file: io.BufferedReader) -> io.BufferedIOBase:
    start = file.peek(6)
    if start.startswith(b"\x1f\x8b"):
        return gzip.GzipFile(fileobj=file)
    if start.startswith(b"BZh") and start[3:4].isdigit():
        return bz2.BZ2File(file)
    if start.startswith(b"\xfd7zXZ\x00"):
        return lzma.LZMAFile(file)
    return file
