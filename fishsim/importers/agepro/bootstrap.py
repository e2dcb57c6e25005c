"""AGEPRO's bootstrap file, whose lines are draws of the starting numbers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import numpy as np

from fishsim import limits
from fishsim.errors import InputError, shown
from fishsim.importers.agepro.blocks import ProjectionFile, Rows, filled_lines
from fishsim.importers.source import Source
from fishsim.model.arrays import Array

_FOLDERS_ABOVE = 5


@dataclass(frozen=True)
class StartingDraws:
    path: Path
    millions: Array  # (line, age)
    is_adjusted: bool


def read_bootstrap(file: ProjectionFile, named: str | None) -> StartingDraws:
    """`named` is the user's file, in place of the one that the input names."""
    ages, block = len(file.size.ages), file.block("BOOTSTRAP")
    count, factor = block.signed(2, "the lines of the bootstrap file and their unit")
    count = block.whole(count, "the lines", 1, limits.BOOTSTRAP_CELLS // ages)
    factor = block.positive(factor, "the unit")
    written = block.text("the name of the bootstrap file") if block or not named else ""
    path = _found(named or written, file.path.parent, Path() if named else file.path.parent)
    if path is None and named:
        raise InputError(f"--use numbers: found {shown(named)}; there is no such file.")
    if path is None:
        raise block.refusal(
            f"the bootstrap file {shown(_components(written)[-1])} was not found. Put it beside "
            "this file, or name it with --use numbers=FILE."
        )
    adjustment = [1.0] * ages
    if "RETROADJUST" in file:
        adjustment = file.block("RETROADJUST").row(ages, "the multipliers at age")
    lines = list(islice(filled_lines(path, limits.BOOTSTRAP_BYTES), count))
    if len(lines) < count:
        raise InputError(f"{path}: found {len(lines):,} lines; [BOOTSTRAP] asks for {count:,}.")
    rows = Rows(path, "", 0, lines)
    numbers = np.array([rows.row(ages, "the numbers at age") for _ in lines])
    return StartingDraws(path, numbers * adjustment * (factor / 1e6), set(adjustment) != {1})


def _components(written: str) -> list[str]:
    return re.split(r"[\\/]+", written.strip("\"'"))


def _found(written: str, beside: Path, start: Path) -> Path | None:
    """Most paths are those of the author's own computer, so the name alone may have to do."""
    for path in _candidates(_components(written), beside, start):
        try:
            if path.is_file():
                return path
        except OSError:
            continue
    return None


def _candidates(components: list[str], beside: Path, start: Path) -> Iterator[Path]:
    *folders, name = components
    yield start / "/".join(components)
    yield from (f.path for f in Source(beside).files if f.path.name.lower() == name.lower())
    if folders:  # a project that was copied whole
        above = beside.resolve(), *beside.resolve().parents
        yield from (folder / folders[-1] / name for folder in above[:_FOLDERS_ABOVE])
