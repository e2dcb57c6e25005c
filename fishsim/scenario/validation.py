"""Checking a file of any kind: a config, a species or vessels."""

import os
from pathlib import Path
from typing import Any

from fishsim.scenario.bundled import KINDS, bundled_files, locate
from fishsim.scenario.checking import checked
from fishsim.scenario.document import read_document, split_key
from fishsim.scenario.loading import LINKED, Scenario, linked_kind


def validate(name: str, overrides: dict[str, Any]) -> str:
    """Check a file or a bundled name, and say which kind it is. Its keys tell the kind."""
    bundled = (kind for kind in KINDS if name in bundled_files(kind) and not os.path.isfile(name))
    path, label = locate(next(bundled, "configs"), name)
    document = read_document(path, label)
    if (kind := linked_kind(document)) is None:
        Scenario.load(Path(name), overrides)
        return "config"
    for key, value in overrides.items():
        document = document.with_value(split_key(key.removeprefix(f"{kind}.")), value, "--set")
    checked(LINKED[kind], document)
    return f"{kind} file"
