"""Finding configs, species and vessels by path or by bundled name."""

import os
import re
from pathlib import Path
from typing import Literal

from fishsim.errors import InputError, choices, shown
from fishsim.files.text import read_text

Kind = Literal["configs", "species", "vessels"]
KINDS: tuple[Kind, ...] = ("configs", "species", "vessels")

_PACKAGE = Path(__file__).parent.parent
# A wheel carries the examples inside the package; a checkout has them beside it.
ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent


def bundled_files(kind: Kind) -> dict[str, Path]:
    return dict(sorted((path.stem, path) for path in (ROOT / kind).glob("*.yaml")))


def is_bundled(path: Path) -> bool:
    """Whether the file is a bundled one, or an unchanged copy."""
    originals = [ROOT / kind / path.name for kind in KINDS]
    return os.path.isfile(path) and any(
        original.is_file() and original.read_bytes() == path.read_bytes() for original in originals
    )


def _is_config(path: Path) -> bool:
    return os.path.isfile(path) and bool(
        re.search(r"^(species|stocks|extends) *:", read_text(path), re.MULTILINE)
    )


def locate(kind: Kind, name: str, beside: Path | None = None) -> tuple[Path, str]:
    """The file, and what to call it in messages.

    A name in a file is sought first near that file's folder, `beside`, so that the copies that
    `fishsim init` makes are used. On the command line a bundled name means the bundled file.
    """
    bundled, folder = bundled_files(kind), beside or Path()
    typed = Path(os.path.expanduser(name.replace("\\", "/")))
    candidates = [folder / typed]
    if beside or name not in bundled:
        nearby = [folder, folder / kind]
        if beside:
            nearby.append(folder / ".." / kind)
        named = [place / f"{typed}{end}" for place in nearby for end in (".yaml", ".yml")]
        # A config often bears its species' name, and must not be taken for it.
        candidates += [path for path in named if kind == "configs" or not _is_config(path)]
    if name in bundled and folder == ROOT / "configs":
        candidates = []
    for path in candidates:
        if os.path.exists(path) and not os.path.isdir(path):
            return path, os.path.normpath(path)
    if name in bundled:
        return bundled[name], f"bundled {kind}/{name}.yaml"
    if name and os.path.isdir(candidates[0]):
        raise InputError(f"{candidates[0]} is a folder; expected a YAML file.")
    sought = shown(str(candidates[0])) if len(name) > 200 else candidates[0]
    if typed.suffix or len(typed.parts) > 1:
        raise InputError(f"no such file: {sought}")
    raise InputError(
        f"{shown(name)} is neither a file nor a bundled name. {choices(name, bundled)}"
    )
