"""Which reader takes a source, going by its content, and the way from there to a config."""

import re
from collections.abc import Iterator
from dataclasses import replace
from importlib import import_module
from typing import Protocol, cast

import numpy as np

from fishsim.errors import InputError, shown
from fishsim.importers.assessment import Assessment, NoResultsError
from fishsim.importers.config import imported_stock
from fishsim.importers.imported import ImportedStock
from fishsim.importers.options import ImportOptions
from fishsim.importers.refusals import READABLE, binary_format, known_as
from fishsim.importers.source import Source

# Modules of this package. The first to recognise a source reads it.
# These have one file that holds everything, so that --use has no table to name.
_RESULT_READERS = ("stock_synthesis.reader", "asap", "r_files.reader")
# These read one file, which is also looked for inside a folder.
_FILE_READERS = (*_RESULT_READERS, "agepro.reader")
_READERS = (*_FILE_READERS, "lowestoft.reader", "tables.reader")
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")
_GENERIC_NAME = re.compile(
    r"|na|(sam|model|base)?[-_. ]?(fit|model|run)(\W.*)?|report|(in|out)puts?|results?|data",
    re.IGNORECASE,
)


class SourceReader(Protocol):
    def recognises(self, source: Source) -> bool: ...

    def read(self, source: Source, options: ImportOptions) -> Assessment | ImportedStock: ...


def import_source(source: Source, options: ImportOptions) -> ImportedStock:
    # A damaged file may hold any number. What matters is refused by name, not by NumPy.
    with np.errstate(all="ignore"):
        found = read_source(source, options)
        found = replace(found, name=_stock_name(found.name, source))
        if isinstance(found, ImportedStock):
            return found
        try:
            return imported_stock(found, options)
        except InputError as error:
            if str(error).startswith("--"):
                raise
            raise InputError(f"{source.path}: {error}") from None


def read_source(source: Source, options: ImportOptions) -> Assessment | ImportedStock:
    if binary_format(source):
        raise _unreadable(source)
    lacks = []
    for reader, recognised in _readings(source):
        if options.tables and reader in map(_reader, _RESULT_READERS):
            quantity, name = next(iter(options.tables.items()))
            raise InputError(
                f"--use {quantity}: found {shown(name)}; expected numbers, since {recognised.path} "
                "has no tables to choose from."
            )
        try:
            return reader.read(recognised, options)
        except NoResultsError as error:
            lacks.append(error)
    raise lacks[0] if lacks else _unreadable(source)


def _stock_name(given: str, source: Source) -> str:
    """A name such as fit or Report says nothing, but that of a folder above may."""
    names = [given, source.name, *(folder.name for folder in source.path.resolve().parents)][:5]
    telling = (name for name in names if not _GENERIC_NAME.fullmatch(name))
    name = _COLOUR_CODE.sub("", next(telling, given))
    return "".join(filter(str.isprintable, name))[:100].strip() or "Imported stock"


def _reader(name: str) -> SourceReader:
    return cast(SourceReader, import_module(f"fishsim.importers.{name}"))


def _readings(source: Source) -> Iterator[tuple[SourceReader, Source]]:
    for reader in map(_reader, _READERS):
        if reader.recognises(source):
            yield reader, source
    for reader in map(_reader, _FILE_READERS):
        inside = [file for file in source.files if file.is_readable and reader.recognises(file)]
        if len(inside) > 1:
            names = ", ".join(file.path.name for file in inside[:10])
            raise InputError(
                f"{source.path}: {len(inside)} files may hold results: {names}. Import one."
            )
        yield from ((reader, file) for file in inside)


def _unreadable(source: Source) -> InputError:
    if not source.is_folder and (known := known_as(source)):
        return InputError(f"{source.path}: this is {known}")
    for file in source.files:
        if file.is_readable and file.start and (known := known_as(file)):
            return InputError(
                f"{source.path}: holds no results that can be read. {file.path.name} is {known}"
            )
    return InputError(f"{source.path}: not recognised as an assessment. Expected {READABLE}.")
