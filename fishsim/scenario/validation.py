"""Checking a file of any kind: a config, a species or vessels."""

import os
from pathlib import Path
from typing import Any

from fishsim.errors import warn
from fishsim.inputs.checks.doubts.life_history import odd_sizes
from fishsim.inputs.species import Species
from fishsim.scenario.assemble import build_fishery
from fishsim.scenario.bundled import KINDS, bundled_files, locate
from fishsim.scenario.checking import checked
from fishsim.scenario.document import join_key
from fishsim.scenario.layers import LINKED, Origin, linked_kind
from fishsim.scenario.loading import LoadedScenario


def validate(name: str, overrides: dict[str, Any]) -> str:
    """Check a file or a bundled name, and say which kind it is. Its keys tell the kind."""
    bundled = (kind for kind in KINDS if name in bundled_files(kind) and not os.path.isfile(name))
    origin = Origin(*locate(next(bundled, "configs"), name))
    document = origin.document
    if (kind := linked_kind(document)) is None:
        require_runnable(LoadedScenario.load(Path(name), overrides))
        return "config"
    within = {key.removeprefix(f"{kind}."): value for key, value in overrides.items()}
    for override in origin.overrides(within, "--set"):
        document = override.applied_to(document)
    if isinstance(species := checked(LINKED[kind], document), Species):
        for doubt in odd_sizes(species):
            warn(f"{join_key(doubt.key)} {doubt.problem}")
    return f"{kind} file"


def require_runnable(scenario: LoadedScenario) -> None:
    """Some faults, such as an impossible start, show only when the stocks are set up."""
    if scenario.model == "age-structured":
        build_fishery(scenario.config)
