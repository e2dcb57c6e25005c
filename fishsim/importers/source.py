"""The file or folder that is to be imported."""

import os
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path

from fishsim import limits
from fishsim.errors import InputError
from fishsim.files.packed import read_start

_START_BYTES = 16_384


@dataclass(frozen=True)
class Source:
    path: Path

    @property
    def is_folder(self) -> bool:
        return self.path.is_dir()

    @property
    def name(self) -> str:
        """A name for the stock, where the source gives none."""
        path = self.path.resolve()
        return path.name if self.is_folder else Path(path.name.removesuffix(".gz")).stem

    @cached_property
    def start(self) -> bytes:
        """Enough of a file, unpacked, to recognise it by. Nothing for a folder."""
        return b"" if self.is_folder else read_start(self.path, _START_BYTES)

    @cached_property
    def is_readable(self) -> bool:
        """One damaged file in a folder need not matter."""
        try:
            return self.start is not None
        except InputError:
            return False

    @cached_property
    def opening(self) -> str:
        """That start as rough text, whatever its encoding."""
        text = self.start.replace(b"\0", b"").decode("ascii", errors="ignore")
        return text.replace("\r\n", "\n").replace("\r", "\n").lstrip()

    @cached_property
    def files(self) -> list["Source"]:
        """The visible files directly in a folder, by name. None in a file."""
        if not self.is_folder:
            return []
        try:
            with os.scandir(self.path) as entries:
                listed = list(islice(entries, limits.FOLDER_FILES + 1))
        except OSError as error:
            raise InputError(f"{self.path}: cannot be read: {error.strerror}.") from None
        if len(listed) > limits.FOLDER_FILES:
            raise InputError(f"{self.path}: more than the limit of {limits.FOLDER_FILES:,} files.")
        names = sorted(e.name for e in listed if e.is_file() and not e.name.startswith("."))
        return [Source(self.path / name) for name in names]
