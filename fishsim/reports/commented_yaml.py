"""YAML that fishsim writes for people to edit."""

import textwrap
from collections.abc import Mapping
from typing import Any

from fishsim.files.authorship import sealed
from fishsim.files.yaml_text import dump_yaml
from fishsim.scenario.loading import LoadedScenario
from fishsim.version import FORMAT_VERSION


def commented(data: Mapping[str, Any], comment: str = "") -> bytes:
    """The keys below a wrapped comment, which may quote any file name."""
    printable = "".join(character if character.isprintable() else " " for character in comment)
    wrapped = textwrap.fill(printable, 78, break_on_hyphens=False)
    return dump_yaml(dict(data), wrapped).encode(errors="replace")


def config_yaml(scenario: LoadedScenario, comment: str) -> bytes:
    """A config that needs no other file, with its long species and vessel blocks last."""
    data: dict[str, Any] = {"format_version": FORMAT_VERSION} | scenario.inputs(defaults=False)
    data |= {key: data.pop(key) for key in ("species", "vessels") if key in data}
    return sealed(commented(data, comment))
