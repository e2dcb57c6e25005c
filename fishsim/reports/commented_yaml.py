"""YAML that fishsim writes for people to edit."""

import textwrap
from collections.abc import Mapping
from typing import Any

from fishsim.inputs.yaml_text import dump_yaml


def commented(data: Mapping[str, Any], comment: str = "") -> bytes:
    """The keys below a wrapped comment, which may quote any file name."""
    printable = "".join(character if character.isprintable() else " " for character in comment)
    wrapped = textwrap.fill(printable, 78, break_on_hyphens=False)
    return dump_yaml(dict(data), wrapped).encode(errors="replace")
