"""A config with its species, vessels and overrides, read and checked."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from pkgutil import resolve_name
from typing import Any, NamedTuple

from fishsim import limits
from fishsim.errors import InputError, choices, shown, warn
from fishsim.files.yaml_text import KeyPath
from fishsim.inputs.config import Config
from fishsim.inputs.fields import Section
from fishsim.inputs.species import Species
from fishsim.inputs.vessels import Vessels
from fishsim.scenario.bundled import Kind, locate
from fishsim.scenario.checking import S, checked
from fishsim.scenario.document import Document, join_key, read_document, split_key

# The files that a config names.
LINKED: dict[Kind, type[Section]] = {"species": Species, "vessels": Vessels}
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
    # The last species and vessels checked, each beside its data. A sweep mostly reuses them.
    checked: dict[str, tuple[Any, Any]] = field(default_factory=dict)

    def read(self, path: Path, name: str) -> Document:
        if path not in self.documents:
            self.documents[path] = read_document(path, name)
        return self.documents[path]


def linked_kind(document: Document) -> Kind | None:
    """'species' or 'vessels' if the keys show such a file, and None for a config."""
    if not {"species", "extends", "model", "years"} & set(document.data):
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
        data = document.data
        known = {key: value for key, (raw, value) in origin.checked.items() if data.get(key) is raw}
        self._config = checked(kind, Document(data | known, document.sources))
        origin.checked.update(
            {key: (data[key], getattr(self._config, key)) for key in LINKED if data.get(key)}
        )

    @classmethod
    def load(
        cls,
        config: str | Path,
        overrides: Mapping[str, Any] | None = None,
        variations: Mapping[str, Sequence[Any]] | None = None,
    ) -> "Scenario":
        """Varied keys take their first values, since the config may be incomplete without them."""
        origin = _Origin(*locate("configs", str(config)))
        firsts = {key: values[0] for key, values in (variations or {}).items()}
        scenario = cls(
            origin, _as_overrides(overrides or {}, "--set") + _as_overrides(firsts, "--vary")
        )
        last = scenario._config.model_dump(include={"years"})["years"]["last"]
        for path in scenario.settings:
            if type(path[-1]) is int and path[-1] > max(last, 1000):
                warn(f"--set {join_key(path)} has no effect, because the run ends in {last}.")
        return scenario

    @classmethod
    def unsaved(cls, data: dict[str, Any], path: Path) -> "Scenario":
        """The scenario that `data` would be, if it were saved at `path`."""
        document = Document(data, (((), str(path), {}),))
        return cls(_Origin(path, str(path), {path: document}), ())

    def changed(self, overrides: Mapping[str, Any], source: str = "--set") -> "Scenario":
        """The same scenario with these keys set. `source` names them in error messages."""
        return Scenario(self._origin, self._overrides + _as_overrides(overrides, source))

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
        return list(self._origin.documents)

    @property
    def settings(self) -> dict[KeyPath, Any]:
        """The values that the user set on the command line."""
        return {item.path: item.value for item in self._overrides if item.source == "--set"}

    def inputs(self, defaults: bool = True) -> dict[str, Any]:
        """Every value as plain data: a config that needs no other file."""
        dumped = self._config.model_dump(exclude_defaults=not defaults)
        data: dict[str, Any] = _plain(dumped)
        return data

    def _resolve(self) -> Document:
        document, folder, overrides = self._layers(self._origin.path, self._origin.name, ())
        overrides += self._overrides
        # A new species or vessel file goes in first, so that the other overrides reach into it.
        for kind in LINKED:
            swaps = [item for item in overrides if item.path == (kind,)]
            if swaps:
                document = document.with_value(*swaps[-1][:3])
            document = self._linked(document, kind, swaps[-1].folder if swaps else folder)
        for item in overrides:
            if len(item.path) > 1 or item.path[0] not in LINKED:
                document = document.with_value(*item[:3])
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

    def _linked(self, document: Document, kind: Kind, folder: Path) -> Document:
        name = document.data.get(kind)
        if name is None or isinstance(name, dict | list):
            return document
        try:
            path, self.sources[kind] = locate(kind, str(name), folder)
        except InputError as error:
            raise InputError(f"{document.where((kind,))}: {kind}: {error}") from None
        return document.with_file(kind, self._origin.read(path, self.sources[kind]))


def _plain(value: Any) -> Any:
    """Lists and Python numbers in place of tuples, paths and NumPy's types."""
    if isinstance(value, Mapping):
        return {_plain(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, Path):
        return str(value)
    return value.tolist() if hasattr(value, "tolist") else value


def _as_overrides(overrides: Mapping[str, Any], source: str) -> tuple[_Override, ...]:
    return tuple(
        _Override(split_key(k, source), _plain(value), source) for k, value in overrides.items()
    )
