import os
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import Annotated, Any, get_args

from typer import Argument

from fishsim.batch.cases import Case
from fishsim.batch.workers import Execution
from fishsim.cli.new_species import SpeciesInterview
from fishsim.cli.questions import ask, ask_one_of
from fishsim.errors import InputError
from fishsim.files.writing import require_writable, write_new_files
from fishsim.files.yaml_text import dump_yaml
from fishsim.inputs.config import Config
from fishsim.inputs.species import Species
from fishsim.inputs.vessels import Vessels
from fishsim.reports.page import plain
from fishsim.scenario.bundled import Kind, bundled_files, locate
from fishsim.scenario.checking import checked
from fishsim.scenario.layers import Origin
from fishsim.scenario.loading import LoadedScenario
from fishsim.scenario.overrides import parse_value
from fishsim.shell import command_line
from fishsim.studies.runs.report import Level, run_page
from fishsim.studies.runs.study import Runs
from fishsim.version import FORMAT_VERSION

_BUILD = "life-history"


def command(
    path: Annotated[
        Path | None, Argument(metavar="FILE", help="The config to write. Asked for if left out.")
    ] = None,
) -> None:
    """Write a config by answering questions, then run it.

    The species is a bundled one, a file, or one that you build from its life history.

    \b
    Example:
      fishsim new my-run.yaml
    """
    if path is not None:
        _unused(str(path))
    print("Press Enter to take the answer in brackets, or Ctrl-C to stop.")
    path = path or ask("File to write", "my-run.yaml", _unused)
    write_new_files({path: dump_yaml(_Interview(path).conduct()).encode()})
    print(f"Wrote {path}. Run it at any time with: {command_line('fishsim', 'run', path)}")
    if ask("Run it now (yes, no)", "yes", _yes, at_end="no"):
        level: Any = ask_one_of("Report", get_args(Level), "terse", at_end="terse")
        run_page(Runs([Case({}, LoadedScenario.load(path))], Execution()), level, range(1)).show()


def _yes(text: str) -> bool:
    if text.lower() not in ("y", "yes", "n", "no"):
        raise InputError("Answer yes or no.")
    return text.lower().startswith("y")


def _unused(text: str) -> Path:
    if os.path.lexists(text) or text == "-":
        raise InputError(f"{text}: exists already, and is never overwritten.")
    require_writable([Path(text)])
    return Path(text)


def _way_to(path: Path, folder: Path) -> str:
    """How a config in the folder names the file, with slashes that every system reads."""
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # on Windows, no relative path leads to another drive
        return path.absolute().as_posix()


class _Interview:
    """Keeps a valid config at every step, so that each answer is checked as it is given."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._data: dict[str, Any] = {"format_version": FORMAT_VERSION}

    def conduct(self) -> dict[str, Any]:
        data = self._data
        data["title"] = ask("Title", self._path.stem, str)
        print(f"To build a species from growth, maturity and steepness, answer {_BUILD}.")
        if (species := self._file("species", Species, "yellowtail")) is None:
            data["species"], species = SpeciesInterview().conduct()
        if species.availability:
            vessels = self._file("vessels", Vessels, "new-england-1976")
            data["fleet"] = dict.fromkeys(vessels.categories, 0)
        else:
            data["fishing_mortality"] = 0
        data["steps_per_year"] = 12 if species.recruitment_months else None
        usual = self._example(species)
        recruitment = usual.hypothesis_name if usual else next(iter(species.recruitment))
        data["recruitment"] = ask_one_of("Recruitment", species.recruitment, recruitment)
        self._key(
            "First year",
            usual.years.first if usual else date.today().year,
            lambda year: {"years": {"first": year, "last": year}},
        )
        first = data["years"]["first"]
        self._key("Last year", first + 24, lambda last: {"years": {"first": first, "last": last}})
        self._fishing(species, usual)
        self._key("Discount rate a year", 0.05, lambda rate: {"discount_rate": rate})
        if self._scenario(data).config.has_noise:
            self._key("Replicates", 1000, lambda count: {"replicates": count})
            self._key("Seed", 1, lambda seed: {"seed": seed})
        if "fleet" in data and ask("Use the 1977 program's conventions (yes, no)", "no", _yes):
            data["conventions"] = LoadedScenario.load("yellowtail-1977").inputs(False)[
                "conventions"
            ]
        return {key: value for key, value in data.items() if value is not None}

    def _example(self, species: Species) -> Config | None:
        """A config of this species, bundled or written by `import`, to take defaults from."""
        named = self._data["species"]
        if isinstance(named, dict):
            return None
        beside = (self._path.parent / named).with_name("config.yaml")
        for name in (*(n for n in bundled_files("configs") if n.startswith(named)), beside):
            with suppress(InputError):
                if (config := LoadedScenario.load(name).config).species == species:
                    return config
        return None

    def _fishing(self, species: Species, usual: Config | None) -> None:
        data = self._data
        print(f"Give one number, or values by year such as {{{data['years']['first']}: 30, ...}}.")
        categories = list(data.get("fleet", ()))
        fleet = usual.fleet if usual and usual.fleet else dict.fromkeys(categories[:1], 10)
        for name in categories:
            self._key(
                f"Vessels of category {name}",
                plain(fleet.get(name, 0)),
                lambda count, name=name: {"fleet": data["fleet"] | {name: count}},  # type: ignore[misc]
            )
        if "fleet" in data:
            data["fleet"] = {name: n for name, n in data["fleet"].items() if n} or data["fleet"]
        else:
            mortality = (usual and usual.fishing_mortality) or 0.2
            self._key("Fishing mortality a year", mortality, lambda f: {"fishing_mortality": f})
        self._key("Quota in tonnes a year", "none", lambda quota: {"quota": quota})
        if species.first_age_by_mesh_mm:
            self._key("Mesh size in mm", "none", lambda mesh: {"mesh_mm": mesh})
        else:
            self._key("First fishing age", "none", lambda age: {"first_fishing_age": age})

    def _scenario(self, data: dict[str, Any]) -> LoadedScenario:
        return LoadedScenario.unsaved(data, self._path)

    def _key(self, question: str, default: object, keys: Callable[[Any], dict[str, Any]]) -> None:
        def accept(text: str) -> None:
            changes = keys(parse_value(text, "answer"))
            self._scenario(self._data | changes)
            self._data |= changes

        ask(question, default, accept)

    def _file(self, kind: Kind, section: type[Any], default: str) -> Any:
        def accept(text: str) -> Any:
            if kind == "species" and text == _BUILD:
                return None
            path, label = locate(kind, text)
            contents = checked(section, Origin(path, label).document)
            bundled = path == bundled_files(kind).get(text)
            self._data[kind] = text if bundled else _way_to(path, self._path.parent)
            return contents

        print(f"Choices: {', '.join(bundled_files(kind))}, or the path of a file")
        return ask(kind.capitalize(), default, accept)
