"""Which file of an assessment's folder holds what, going by names and any index file."""

import os
import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path

from fishsim import limits
from fishsim.errors import InputError
from fishsim.files.text import read_text
from fishsim.importers.lowestoft import YearsByAges, read_lowestoft

# For each kind of file: what it holds, and its other names.
KINDS = {
    "n": ("numbers at age", ()),
    "f": ("fishing mortality", ()),
    "sw": ("stock weight", ("west",)),
    "nm": ("natural mortality", ("natmor",)),
    "mo": ("maturity", ("matprop",)),
    "pf": ("share of F before spawning", ("fprop",)),
    "pm": ("share of M before spawning", ("mprop",)),
    "cw": ("catch weight", ("weca",)),
    "lw": ("landed weight", ()),
    "dw": ("discard weight", ()),
    "lf": ("landed fraction", ()),
    "cn": ("catch in numbers", ("canum",)),
    "la": ("total landings", ("caton",)),
}
_REQUIRED = ("n", "f", "sw", "nm", "mo")
_KIND_OF_NAME = {name: kind for kind, (_, others) in KINDS.items() for name in (kind, *others)}
_INDEX_ORDER = ("la", "cn", "cw", "sw", "nm", "mo", "pf", "pm")
_INDEX_NAME = re.compile(r"index|idx|ind(\.|$)", re.IGNORECASE)
_SUFFIXES = ("", ".dat", ".txt", ".csv", ".tsv", ".prn")


class Assessment:
    """A folder of Lowestoft files. Each is read when first asked for, so the unused are known."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._files = _list_files(folder)
        self._index = next(filter(None, map(self._read_index, self._files)), None)
        self._read: dict[str, YearsByAges] = {}
        if missing := [kind for kind in _REQUIRED if not self.has(kind)]:
            wanted = "; ".join(
                f"{KINDS[kind][0]} ({' or '.join((kind, *KINDS[kind][1]))})" for kind in missing
            )
            results = " The n and f files hold an assessment's results." * (missing[0] in "nf")
            raise InputError(f"{folder}: no file of {wanted}, such as {missing[0]}.dat.{results}")

    def has(self, kind: str) -> bool:
        return kind in self._candidates

    def __getitem__(self, kind: str) -> YearsByAges:
        if kind not in self._read:
            found = self._candidates[kind]
            if len(found) > 1:
                raise InputError(
                    f"{self.folder}: {' and '.join(path.name for path in found)} could each hold "
                    f"the {KINDS[kind][0]}. Keep one in the folder."
                )
            self._read[kind] = read_lowestoft(found[0])
        return self._read[kind]

    @property
    def unused(self) -> list[str]:
        used = {table.path for table in self._read.values()} | {self._index and self._index.path}
        return [path.name for path in self._files if path not in used]

    @cached_property
    def _candidates(self) -> dict[str, list[Path]]:
        """The index outranks an exact name, which outranks a name with more to it."""
        data = [path for path in self._files if path.suffix.lower() in _SUFFIXES]
        prefixes = _shared_prefixes(data)
        exact: dict[str, list[Path]] = {}
        partial: dict[str, list[Path]] = {}
        for path in data:
            stem = path.stem.lower()
            if kind := _KIND_OF_NAME.get(stem) or _kind_within(stem, prefixes):
                (exact if stem in _KIND_OF_NAME else partial).setdefault(kind, []).append(path)
        found = partial | exact
        for kind, path in self._index.files.items() if self._index else ():
            # A listed file that is absent, with none in its place, is reported if it is needed.
            if path in self._files or kind not in found:
                found[kind] = [path]
        return found

    def _read_index(self, path: Path) -> "_Index | None":
        if not _INDEX_NAME.search(path.name) or path.suffix.lower() not in (
            *_SUFFIXES,
            ".idx",
            ".ind",
            ".low",
        ):
            return None
        present = {file.name.lower(): file for file in self._files}
        lines = (line.partition("#")[0].strip(" \t\"',;") for line in read_text(path).split("\n"))
        names = [re.split(r"[/\\]", line)[-1] for line in islice(filter(None, lines), 100)]
        if not any(name.lower() in present for name in names):
            return None  # a survey index, perhaps
        code = next((place for place, name in enumerate(names) if name.isdigit()), 0)
        files = {}
        for kind, name in zip(_INDEX_ORDER, names[code + 1 :], strict=False):
            listed = present.get(name.lower(), self.folder / name)
            if listed in self._files or listed.suffix.lower() in _SUFFIXES[1:]:
                files[_KIND_OF_NAME.get(listed.stem.lower(), kind)] = listed
        return _Index(path, files)


@dataclass(frozen=True)
class _Index:
    path: Path
    files: dict[str, Path]


def _list_files(folder: Path) -> list[Path]:
    try:
        with os.scandir(folder) as entries:
            listed = list(islice(entries, limits.FOLDER_FILES + 1))
    except FileNotFoundError:
        raise InputError(f"{folder}: no such folder.") from None
    except NotADirectoryError:
        raise InputError(f"{folder}: this is a file; expected the folder that holds it.") from None
    if len(listed) > limits.FOLDER_FILES:
        raise InputError(f"{folder}: more than the limit of {limits.FOLDER_FILES:,} files.")
    return sorted(folder / e.name for e in listed if e.is_file() and not e.name.startswith("."))


def _shared_prefixes(paths: list[Path]) -> list[str]:
    """Such as hadiv, in hadivnm.dat and hadivmo.dat. One name alone could be chance."""
    prefixes = Counter(
        stem.removesuffix(name)
        for stem in {path.stem.lower() for path in paths}
        for name in _KIND_OF_NAME
        if len(name) > 1 and stem.endswith(name) and stem != name
    )
    return [prefix for prefix, count in prefixes.items() if count > 1]


def _kind_within(stem: str, prefixes: list[str]) -> str | None:
    """The kind named after a shared prefix, or by one word, as in cn_all or whiting-nm."""
    for prefix in prefixes:
        if stem.startswith(prefix) and (kind := _KIND_OF_NAME.get(stem.removeprefix(prefix))):
            return kind
    # A lone n or f is too little to go by: catch_n is no stock number.
    kinds = {_KIND_OF_NAME.get(word) for word in re.split(r"[\W\d_]+", stem) if len(word) > 1}
    kinds.discard(None)
    return kinds.pop() if len(kinds) == 1 else None
