"""A config with its species, vessels and overrides, read and checked."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from pkgutil import resolve_name
from typing import Any, NamedTuple

from fishsim import limits
from fishsim.errors import InputError, choices, shown, warn
from fishsim.files.yaml_text import KeyPath, unquoted
from fishsim.inputs.checks.doubts import Doubt, doubts
from fishsim.inputs.config import Config
from fishsim.inputs.fields import Section
from fishsim.inputs.species import Species
from fishsim.inputs.vessels import Vessels
from fishsim.scenario.bundled import Kind, is_bundled, locate
from fishsim.scenario.checking import S, checked
from fishsim.scenario.document import Document, join_key, read_document, split_key
from fishsim.scenario.overrides import review_names
from fishsim.scenario.python_values import plain_data
from fishsim.scenario.tables import with_tables

# The files that a config names.
LINKED: dict[Kind, type[Section]] = {"species": Species, "vessels": Vessels}
_KIND_OF_KEY: dict[str | int, Kind] = {kind: kind for kind in LINKED}
# Stands for the file of a config that came as a dict.
_UNWRITTEN = Path("config")
# Kinds of model load by name, so that a run imports only its own.
_CONFIG_TYPES = {
    "age-structured": "fishsim.inputs.config:Config",
    "size-spectrum": "fishsim.spectrum.config:SpectrumConfig",
}


class _Override(NamedTuple):
    path: KeyPath
    value: Any
    source: str
    folder: Path = Path()  # where a file name in the value is sought


@dataclass(frozen=True)
class _Origin:
    """The config file, and every file read on its behalf. Each is read once."""

    path: Path
    name: str
    documents: dict[Path, Document] = field(default_factory=dict)
    tables: list[Path] = field(default_factory=list)
    # The last species and vessels checked, each beside its data. A sweep mostly reuses them.
    checked: dict[KeyPath, tuple[Any, Any]] = field(default_factory=dict)
    located: dict[tuple[Kind, str, Path], tuple[Path, str]] = field(default_factory=dict)

    @classmethod
    def of(cls, data: Mapping[str, Any], path: Path, name: str) -> "_Origin":
        origin = cls(path, name)
        origin._keep(path, Document(plain_data(data), (((), name, {}),)))
        return origin

    def read(self, path: Path, name: str) -> Document:
        if path not in self.documents:
            self._keep(path, read_document(path, name))
        return self.documents[path]

    def _keep(self, path: Path, document: Document) -> None:
        data = with_tables(document.data, "", path.parent, self.tables)
        self.documents[path] = Document(data, document.sources)

    def locate(self, kind: Kind, name: str, folder: Path) -> tuple[Path, str]:
        if (kind, name, folder) not in self.located:
            self.located[kind, name, folder] = locate(kind, name, folder)
        return self.located[kind, name, folder]

    def overrides(self, values: Mapping[str, Any], source: str) -> tuple[_Override, ...]:
        return tuple(
            _Override(
                split_key(key, source),
                with_tables(plain_data(value), key, Path(), self.tables),
                source,
            )
            for key, value in values.items()
        )


def _is_link(path: KeyPath) -> bool:
    """Whether the key names a species or vessel file."""
    return path in (("species",), ("vessels",)) or (
        len(path) == 3 and path[::2] == ("stocks", "species")
    )


def _links(document: Document) -> list[KeyPath]:
    stocks = document.data.get("stocks")
    names = (
        [n for n, entry in stocks.items() if isinstance(entry, dict)]
        if isinstance(stocks, dict)
        else []
    )
    return [("species",), ("vessels",), *(("stocks", name, "species") for name in names)]


def linked_kind(document: Document) -> Kind | None:
    """'species' or 'vessels' if the keys show such a file, and None for a config."""
    if not {"species", "stocks", "extends", "model", "years"} & set(document.data):
        for kind, section in LINKED.items():
            telling = set(section.model_fields) - {"format_version", "name", "recruitment"}
            if telling & set(document.data):
                return kind
    return None


def config_type(model: Any) -> type[Section]:
    if not isinstance(model, str) or model not in _CONFIG_TYPES:
        raise InputError(f"model: found {shown(model)}. {choices(model, _CONFIG_TYPES)}")
    kind: type[Section] = resolve_name(_CONFIG_TYPES[model])
    return kind


class Scenario:
    """Checked inputs that can be run, or changed into another scenario."""

    def __init__(self, origin: _Origin, overrides: tuple[_Override, ...]) -> None:
        self._origin, self._overrides = origin, overrides
        self.sources: dict[str, str] = {}
        document = self._resolve()
        try:
            kind = config_type(document.data.get("model", "age-structured"))
        except InputError as error:
            raise InputError(f"{document.where(('model',))}: {error}") from None
        self._document = ready = document
        links = {link: raw for link in _links(document) if (raw := document.at(link))}
        for link, (raw, section) in origin.checked.items():
            if links.get(link) is raw:
                ready = ready.holding(link, section)
        self._config = checked(kind, ready)
        for link, raw in links.items():
            owner = self._config if len(link) == 1 else self.config.all_stocks[str(link[1])]
            origin.checked[link] = raw, getattr(owner, str(link[-1]))

    @classmethod
    def load(
        cls,
        config: str | Path | Mapping[str, Any],
        overrides: Mapping[str, Any] | None = None,
        variations: Mapping[str, Sequence[Any]] | None = None,
    ) -> "Scenario":
        """Varied keys take their first values, since the config may be incomplete without them."""
        if isinstance(config, Mapping):
            origin = _Origin.of(config, _UNWRITTEN, "config")
        else:
            origin = _Origin(*locate("configs", str(config)))
        firsts = {key: values[0] for key, values in (variations or {}).items()}
        given = origin.overrides(overrides or {}, "--set") + origin.overrides(firsts, "--vary")
        return cls(origin, given).reviewed()

    @classmethod
    def unsaved(cls, data: dict[str, Any], path: Path) -> "Scenario":
        """The scenario that `data` would be, if it were saved at `path`."""
        return cls(_Origin.of(data, path, str(path)), ())

    def changed(self, overrides: Mapping[str, Any], source: str = "--set") -> "Scenario":
        """The same scenario with these keys set. `source` names them in error messages."""
        return Scenario(self._origin, self._overrides + self._origin.overrides(overrides, source))

    def reviewed(self) -> "Scenario":
        """The scenario, once the user has been warned of whatever is doubtful in it."""
        years = self._config.model_dump(include={"years"})["years"]
        for path in self.settings:
            if reason := self._document.why_unreached(path, years.get("first", 0), years["last"]):
                warn(f"--set {join_key(path)} has no effect, because {reason}.")
        if isinstance(self._config, Config):
            self.warn_of(doubts(self._config))
        return self

    def warn_of(self, found: Iterable[Doubt]) -> None:
        """The bundled files are known to be sound, so only a user's own keys are doubted."""
        for key, problem, only_if_set in found:
            typed = any(
                item.path[: len(key)] == key and item.value is not None
                for item in self._laid
                if not item.source.startswith("bundled ")
            )
            if typed or not (only_if_set or self._is_as_bundled(key)):
                warn(f"{join_key(key)} {problem}")

    def _is_as_bundled(self, key: KeyPath) -> bool:
        """Whether the key is in a bundled file, or in an unchanged copy of one."""
        name = self._document.where(key).rpartition(", line ")[0]
        paths = [p for p, read in self._origin.documents.items() if read.sources[0][1] == name]
        return any(is_bundled(path) for path in paths)

    def sampled(self, replicates: int | None, seed: int | None) -> "Scenario":
        """The scenario with whichever of these two are given."""
        scenario = self
        for key, value in (("replicates", replicates), ("seed", seed)):
            if value is not None:
                scenario = scenario.changed({key: value}, f"--{key}")
        return scenario

    def expect(self, kind: type[S]) -> S:
        """The checked config, if it is of the kind of model that the caller handles."""
        if not isinstance(self._config, kind):
            needed = kind.model_fields["model"].default
            raise InputError(f"{self._origin.name}: found model {self.model}; expected {needed}.")
        return self._config

    @property
    def config(self) -> Config:
        return self.expect(Config)

    @property
    def model(self) -> str:
        return str(type(self._config).model_fields["model"].default)

    @property
    def name(self) -> str:
        return self._origin.path.stem

    @property
    def title(self) -> str:
        return getattr(self._config, "title", "") or self.name

    @property
    def files(self) -> list[Path]:
        """Every file read for this scenario or one changed from it."""
        return [path for path in self._origin.documents if path != _UNWRITTEN] + self._origin.tables

    @property
    def settings(self) -> dict[KeyPath, Any]:
        """The values that the user set on the command line."""
        return {item.path: item.value for item in self._overrides if item.source == "--set"}

    def inputs(self, defaults: bool = True) -> dict[str, Any]:
        """Every value as plain data: a config that needs no other file."""
        dumped = self._config.model_dump(exclude_defaults=not defaults, by_alias=True)
        data: dict[str, Any] = plain_data(dumped)
        return data

    def _resolve(self) -> Document:
        document, folder, overrides = self._layers(self._origin.path, self._origin.name, ())
        self._laid = overrides = [*overrides, *self._overrides]
        # A new species or vessel file goes in first, so that the other overrides reach into it.
        swaps = {item.path: item for item in overrides if _is_link(item.path)}
        document = self._linked(document, (), folder, swaps)
        for item in overrides:
            review_names(document, item.path, item.source)
            if item.path not in swaps or item.path not in _links(document):
                document = document.with_value(*item[:3])
                if item.path[0] == "stocks":
                    document = self._linked(document, item.path, item.folder, swaps)
        return document

    def _layers(
        self, path: Path, name: str, extending: tuple[Path, ...]
    ) -> tuple[Document, Path, list[_Override]]:
        """The config at the root of `extends`, its folder, and all that is laid over it."""
        document = self._origin.read(path, name)
        if (kind := linked_kind(document)) is not None:
            raise InputError(
                f"{name}: this is a {kind} file, not a config. `fishsim new` writes one."
            )
        data = dict(document.data)
        base = data.pop("extends", None)
        base = None if unquoted(base) is None else base
        laid = [key for key in data if base is not None or set(str(key)) & set(".[")]
        places = {key: document.where((key,)) for key in laid}
        overrides = [
            _Override(split_key(str(key), place), data.pop(key), place, path.parent)
            for key, place in places.items()
        ]
        if base is None:
            return Document(data, document.sources), path.parent, overrides
        where = f"{document.where(('extends',))}: extends"
        if path.resolve() in extending or len(extending) >= limits.NESTING:
            raise InputError(f"{where}: these configs extend each other without end.")
        try:
            located = locate("configs", str(base), path.parent)
        except InputError as error:
            raise InputError(f"{where}: {error}") from None
        root, folder, below = self._layers(*located, (*extending, path.resolve()))
        return root, folder, below + overrides

    def _linked(
        self, document: Document, under: KeyPath, folder: Path, swaps: dict[KeyPath, _Override]
    ) -> Document:
        """With the files read in that are named at or below the key `under`."""
        for link in _links(document):
            if link[: len(under)] != under:
                continue
            if swap := swaps.get(link):
                document = document.with_value(*swap[:3])
            name, kind = document.at(link), _KIND_OF_KEY[link[-1]]
            if isinstance(name, dict | list) or unquoted(name) is None:
                continue
            try:
                path, label = self._origin.locate(kind, str(name), swap.folder if swap else folder)
            except InputError as error:
                raise InputError(f"{document.where(link)}: {join_key(link)}: {error}") from None
            self.sources[join_key(link)] = label
            document = document.with_file(link, self._origin.read(path, label))
        return document
