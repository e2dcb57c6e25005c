"""A config put together from its layers: what it extends, the files it names, and overrides."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from fishsim import limits
from fishsim.errors import InputError
from fishsim.files.yaml_text import KeyPath, unquoted
from fishsim.inputs.deferred import Checked
from fishsim.inputs.fields import Section
from fishsim.inputs.species import Species
from fishsim.inputs.vessels import Vessels
from fishsim.scenario.bundled import Kind, locate
from fishsim.scenario.document import Document, join_key, read_document, split_key
from fishsim.scenario.linked_tables import LinkedTables
from fishsim.scenario.overrides import review_names
from fishsim.scenario.python_values import plain_data

# The files that a config names.
LINKED: dict[Kind, type[Section]] = {"species": Species, "vessels": Vessels}


class Override(NamedTuple):
    path: KeyPath
    value: Any
    source: str
    folder: Path = Path()  # where a file name in the value is sought

    def applied_to(self, document: Document) -> Document:
        return document.with_value(self.path, self.value, self.source)


@dataclass(frozen=True)
class Origin:
    """An input file, and every file read on its behalf. Each is read once."""

    path: Path
    name: str
    documents: dict[Path, Document] = field(default_factory=dict)
    tables: LinkedTables = field(default_factory=LinkedTables)
    checked: Checked = field(default_factory=Checked)
    located: dict[tuple[Kind, str, Path], tuple[Path, str]] = field(default_factory=dict)

    @classmethod
    def of(cls, data: Mapping[str, Any], path: Path, name: str) -> "Origin":
        """As if the file at `path` held this data."""
        origin = cls(path, name)
        document = Document.of(plain_data(data), name)
        origin.documents[path] = origin.tables.read_into(document, path.parent)
        return origin

    @property
    def document(self) -> Document:
        return self.read(self.path, self.name)

    def read(self, path: Path, name: str) -> Document:
        if path not in self.documents:
            self.documents[path] = self.tables.read_into(read_document(path, name), path.parent)
        return self.documents[path]

    def locate(self, kind: Kind, name: str, folder: Path) -> tuple[Path, str]:
        if (kind, name, folder) not in self.located:
            self.located[kind, name, folder] = locate(kind, name, folder)
        return self.located[kind, name, folder]

    def overrides(self, values: Mapping[str, Any], source: str) -> tuple[Override, ...]:
        return tuple(
            Override(
                split_key(key, source), self.tables.filled(key, plain_data(value), Path()), source
            )
            for key, value in values.items()
        )


def linked_kind(document: Document) -> Kind | None:
    """'species' or 'vessels' if the keys show such a file, and None for a config."""
    if not {"species", "stocks", "extends", "model", "years"} & set(document.data):
        for kind, section in LINKED.items():
            telling = set(section.model_fields) - {"format_version", "name", "recruitment"}
            if telling & set(document.data):
                return kind
    return None


def links_in(document: Document) -> list[KeyPath]:
    """The keys that may name a species or vessel file."""
    links: list[KeyPath] = [("species",), ("vessels",)]
    if isinstance(stocks := document.data.get("stocks"), dict):
        names = (name for name, entry in stocks.items() if isinstance(entry, dict))
        links += [("stocks", name, "species") for name in names]
    return links


def _is_link(path: KeyPath) -> bool:
    match path:
        case ("species",) | ("vessels",) | ("stocks", _, "species"):
            return True
    return False


class Layers:
    """Lays a config's own overrides, and then the given ones, over the config that it extends."""

    def __init__(self, origin: Origin, given: Sequence[Override]) -> None:
        self._origin = origin
        self.document, folder, own = self._root(origin.path, origin.name, ())
        self.overrides = [*own, *given]
        self.sources: dict[str, str] = {}  # the file that each link names
        # A new species or vessel file goes in first, so that the other overrides reach into it.
        self._swaps = {item.path: item for item in self.overrides if _is_link(item.path)}
        self._read_links((), folder)
        for item in self.overrides:
            review_names(self.document, item.path, item.source)
            if item.path not in self._swaps or item.path not in links_in(self.document):
                self.document = item.applied_to(self.document)
                if item.path[0] == "stocks":
                    self._read_links(item.path, item.folder)
        origin.tables.require_few_cells(self.document)

    def _root(
        self, path: Path, name: str, extending: tuple[Path, ...]
    ) -> tuple[Document, Path, list[Override]]:
        """The config at the root of `extends`, its folder, and all that is laid over it."""
        document = self._origin.read(path, name)
        if (kind := linked_kind(document)) is not None:
            raise InputError(
                f"{name}: this is a {kind} file, not a config. `fishsim new` writes one."
            )
        data = dict(document.data)
        base = data.pop("extends", None)
        is_root = unquoted(base) is None
        overrides = []
        for key in list(data):
            if not is_root or "." in str(key) or "[" in str(key):
                place = document.where((key,))
                overrides.append(
                    Override(split_key(str(key), place), data.pop(key), place, path.parent)
                )
        if is_root:
            return Document(data, document.sources), path.parent, overrides
        where = f"{document.where(('extends',))}: extends"
        if path.resolve() in extending or len(extending) >= limits.NESTING:
            raise InputError(f"{where}: these configs extend each other without end.")
        try:
            located = locate("configs", str(base), path.parent)
        except InputError as error:
            raise InputError(f"{where}: {error}") from None
        root, folder, below = self._root(*located, (*extending, path.resolve()))
        return root, folder, below + overrides

    def _read_links(self, under: KeyPath, folder: Path) -> None:
        """Read in the files that are named at or below the key `under`."""
        for link in links_in(self.document):
            if link[: len(under)] != under:
                continue
            if swap := self._swaps.get(link):
                self.document = swap.applied_to(self.document)
            name = self.document.at(link)
            if isinstance(name, dict | list) or unquoted(name) is None:
                continue
            kind: Kind = "vessels" if link == ("vessels",) else "species"
            try:
                path, label = self._origin.locate(kind, str(name), swap.folder if swap else folder)
            except InputError as error:
                where = self.document.where(link)
                raise InputError(f"{where}: {join_key(link)}: {error}") from None
            self.sources[join_key(link)] = label
            self.document = self.document.with_file(link, self._origin.read(path, label))
