"""A config with its species, vessels and overrides, read and checked."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from fishsim.errors import InputError, choices, shown, warn
from fishsim.files.yaml_text import KeyPath
from fishsim.inputs.checks.doubts import Doubt, doubts
from fishsim.inputs.config import Config
from fishsim.inputs.fields import Section
from fishsim.scenario.bundled import is_bundled, locate
from fishsim.scenario.checking import S, checked
from fishsim.scenario.document import join_key
from fishsim.scenario.layers import Layers, Origin, Override
from fishsim.scenario.python_values import plain_data

# Stands for the file of a config that came as a dict.
_UNWRITTEN = Path("config")
# Kinds of model load by name, so that a run imports only its own.
_CONFIG_TYPES = {
    "age-structured": "fishsim.inputs.config:Config",
    "size-spectrum": "fishsim.spectrum.config:SpectrumConfig",
}


def config_type(model: Any) -> type[Section]:
    if not isinstance(model, str) or model not in _CONFIG_TYPES:
        raise InputError(f"model: found {shown(model)}. {choices(model, _CONFIG_TYPES)}")
    kind: type[Section] = resolve_name(_CONFIG_TYPES[model])
    return kind


class LoadedScenario:
    """Checked inputs that can be run, or changed into another scenario."""

    def __init__(self, origin: Origin, overrides: tuple[Override, ...]) -> None:
        self._origin, self._overrides = origin, overrides
        layers = Layers(origin, overrides)
        self._document = document = layers.document
        self._all_overrides, self.sources = layers.overrides, layers.sources
        try:
            kind = config_type(document.data.get("model", "age-structured"))
        except InputError as error:
            raise InputError(f"{document.where(('model',))}: {error}") from None
        self._config = checked(kind, document, origin.checked)

    @classmethod
    def load(
        cls,
        config: str | Path | Mapping[str, Any],
        overrides: Mapping[str, Any] | None = None,
        variations: Mapping[str, Sequence[Any]] | None = None,
    ) -> "LoadedScenario":
        """Varied keys take their first values, since the config may be incomplete without them."""
        if isinstance(config, Mapping):
            origin = Origin.of(config, _UNWRITTEN, "config")
        else:
            origin = Origin(*locate("configs", str(config)))
        firsts = {key: values[0] for key, values in (variations or {}).items()}
        given = origin.overrides(overrides or {}, "--set") + origin.overrides(firsts, "--vary")
        return cls(origin, given).reviewed()

    @classmethod
    def unsaved(cls, data: dict[str, Any], path: Path) -> "LoadedScenario":
        """The scenario that `data` would be, if it were saved at `path`."""
        return cls(Origin.of(data, path, str(path)), ())

    def changed(self, overrides: Mapping[str, Any], source: str = "--set") -> "LoadedScenario":
        """The same scenario with these keys set. `source` names them in error messages."""
        return LoadedScenario(
            self._origin, self._overrides + self._origin.overrides(overrides, source)
        )

    def reviewed(self) -> "LoadedScenario":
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
                for item in self._all_overrides
                if not item.source.startswith("bundled ")
            )
            if typed or not (only_if_set or self._is_as_bundled(key)):
                warn(f"{join_key(key)} {problem}")

    def _is_as_bundled(self, key: KeyPath) -> bool:
        """Whether the key is in a bundled file, or in an unchanged copy of one."""
        name = self._document.where(key).rpartition(", line ")[0]
        paths = [p for p, read in self._origin.documents.items() if read.name == name]
        return any(is_bundled(path) for path in paths)

    def sampled(self, replicates: int | None, seed: int | None) -> "LoadedScenario":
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
        tables = self._origin.tables.files
        return [path for path in self._origin.documents if path != _UNWRITTEN] + tables

    @property
    def settings(self) -> dict[KeyPath, Any]:
        """The values that the user set on the command line."""
        return {item.path: item.value for item in self._overrides if item.source == "--set"}

    def inputs(self, defaults: bool = True) -> dict[str, Any]:
        """Every value as plain data: a config that needs no other file."""
        dumped = self._config.model_dump(exclude_defaults=not defaults, by_alias=True)
        data: dict[str, Any] = plain_data(dumped)
        return data
