"""Which reader takes a source, going by its content."""

from importlib import import_module
from typing import Protocol, cast

from fishsim.errors import InputError
from fishsim.importers.assessment import Assessment
from fishsim.importers.options import ImportOptions
from fishsim.importers.source import Source

# Modules of this package. The first to recognise a source reads it.
READERS: tuple[str, ...] = ()


class SourceReader(Protocol):
    def recognises(self, source: Source) -> bool: ...

    def read(self, source: Source, options: ImportOptions) -> Assessment: ...


def read_source(source: Source, options: ImportOptions) -> Assessment:
    for name in READERS:
        reader = cast(SourceReader, import_module(f"fishsim.importers.{name}"))
        if reader.recognises(source):
            return reader.read(source, options)
    raise InputError(f"{source.path}: not an assessment that can be imported.")
