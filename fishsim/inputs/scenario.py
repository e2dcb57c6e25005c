"""A config with its species, vessels and overrides, read and checked."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from fishsim.errors import InputError, choices, shown
from fishsim.inputs.bundled import Kind, locate
from fishsim.inputs.checking import S, checked
from fishsim.inputs.config import Config
from fishsim.inputs.document import Document, read_document, split_key
from fishsim.inputs.fields import Section
from fishsim.inputs.yaml_text import KeyPath

_LINKED: tuple[Kind, ...] = ("species", "vessels")


class _Override(NamedTuple):
    path: KeyPath
    value: Any
    source: str


@dataclass(frozen=True)
class _Origin:
    """The config file, and every file read on its behalf. Each is read once."""

    path: Path
    name: str
    documents: dict[Path, Document] = field(default_factory=dict)

    def read(self, path: Path, name: str) -> Document:
        if path not in self.documents:
            self.documents[path] = read_document(path, name)
        return self.documents[path]


def config_type(model: Any) -> type[Section]:
    if model == "age-structured":
        return Config
    if model == "size-spectrum":
        from fishsim.inputs.spectrum import SpectrumConfig

        return SpectrumConfig
    known = choices(model, ["age-structured", "size-spectrum"])
    raise InputError(f"model: found {shown(model)}. {known}")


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
        self._config = checked(kind, document)

    @classmethod
    def load(cls, config: str | Path, overrides: Mapping[str, Any] | None = None) -> "Scenario":
        origin = _Origin(*locate("configs", str(config), Path()))
        return cls(origin, _as_overrides(overrides or {}, "--set"))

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
        return {path: value for path, value, source in self._overrides if source == "--set"}

    def inputs(self, defaults: bool = True) -> dict[str, Any]:
        """Every value as plain data: a config that needs no other file."""
        dumped = self._config.model_dump(exclude_defaults=not defaults)
        data: dict[str, Any] = _plain(dumped)
        return data

    def _resolve(self) -> Document:
        origin = self._origin
        document = origin.read(origin.path, origin.name)
        dotted = [key for key in document.data if isinstance(key, str) and set(key) & set(".[")]
        overrides = [
            *(_Override(split_key(k), document.data[k], document.where((k,))) for k in dotted),
            *self._overrides,
        ]
        data = {key: value for key, value in document.data.items() if key not in dotted}
        document = Document(data, document.sources)
        # A new species or vessel file goes in first, so that the other overrides reach into it.
        swaps = [item for item in overrides if item.path in [(kind,) for kind in _LINKED]]
        for item in swaps:
            document = document.with_value(*item)
        for kind in _LINKED:
            typed = any(item.path == (kind,) for item in swaps)
            document = self._linked(document, kind, Path() if typed else origin.path.parent)
        for item in overrides:
            if item not in swaps:
                document = document.with_value(*item)
        return document

    def _linked(self, document: Document, kind: Kind, folder: Path) -> Document:
        name = document.data.get(kind)
        if name is None or isinstance(name, dict | list):
            return document
        try:
            path, self.sources[kind] = locate(kind, str(name).replace("\\", "/"), folder)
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
    return tuple(_Override(split_key(k), _plain(value), source) for k, value in overrides.items())
