"""A folder of Lowestoft files, or its index file, as an assessment."""

import re
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from fishsim.errors import InputError, choices, shown, warn
from fishsim.importers.assessment import Assessment, NoResultsError, Quantity, Total, span
from fishsim.importers.collapse import quotient
from fishsim.importers.lowestoft.kinds import KINDS, files_by_kind, headings_of, is_index, listed_in
from fishsim.importers.lowestoft.layout import YearsByAges, heading_of, read_lowestoft
from fishsim.importers.options import ImportOptions
from fishsim.importers.source import Source
from fishsim.importers.unit_labels import LIGHTEST_ADULT_G, numbers_unit, weight_unit
from fishsim.model.arrays import Array

_KIND_OF: dict[Quantity, str] = {
    "numbers": "n",
    "fishing_mortality": "f",
    "natural_mortality": "nm",
    "weight": "sw",
    "maturity": "mo",
    "fishing_mortality_before": "pf",
    "natural_mortality_before": "pm",
    "landed_fraction": "lf",
    "landed_weight": "lw",
    "discard_weight": "dw",
    "catch_weight": "cw",
    "spawning_weight": "spawning_weight",
}
_MAY_START_LATE = ("f", "mo", "cw", "lw", "dw", "lf", "cn", "ln", "dn")
_ROUNDED_SHARE = 1.01
_KIND_OF_TOTAL: dict[Total, str] = {"landings": "la", "catch": "caton"}


def recognises(source: Source) -> bool:
    if source.is_folder:
        return bool(headings_of(source.files))
    if heading_of(source.opening):
        return True
    return is_index(source) and bool(listed_in(source, Source(source.path.parent).files))


def read(source: Source, options: ImportOptions) -> Assessment:
    folder = _open(source, options)
    if "n" not in folder.candidates:
        raise NoResultsError(
            f"{folder.path}: Lowestoft files, but no file of numbers at age, such as n.dat. They "
            "are an assessment's input. Add its results as n.dat and f.dat, or import the file "
            "that the assessment saved."
        )
    numbers = folder.table("n")
    if len(numbers.ages) < 2 or not numbers.varies_by_age:
        raise InputError(f"{numbers.path}: expected numbers for each of at least two ages.")
    at_age = _at_age(folder, options)
    origins = {quantity: folder.name(_KIND_OF[quantity]) for quantity in at_age}
    if "landed_fraction" not in options.values and (share := _landed_fraction(folder)):
        at_age["landed_fraction"], origins["landed_fraction"] = share
    totals = _totals(folder)
    weights = weight_unit(folder.unit("sw"))
    if weights == "g" and not (at_age.get("weight", np.zeros(1)) > LIGHTEST_ADULT_G).any():
        weights = None
    return Assessment(
        format="Lowestoft files",
        name=Source(folder.path).name,
        years=numbers.years,
        ages=numbers.ages,
        at_age=at_age,
        origins=origins,
        totals=totals,
        numbers_unit=numbers_unit(folder.unit("n")),
        weight_unit=weights,
        notes=folder.notes,
        unused=[path.name for path in folder.others if path not in folder.tables],
    )


@dataclass
class _Folder:
    """Each file is read when first asked for, so the unused are known."""

    path: Path
    candidates: dict[str, list[Path]]
    others: list[Path]
    """Every file but the index."""
    tables: dict[Path, YearsByAges] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def table(self, kind: str) -> YearsByAges:
        path, *rivals = self.candidates[kind]
        if rivals:
            raise InputError(
                f"{self.path}: {' and '.join(found.name for found in (path, *rivals[:5]))} could "
                f"each hold the {KINDS[kind].holds}. Keep one in the folder, or name it with --use."
            )
        if path not in self.tables:
            self.tables[path] = read_lowestoft(path)
        return self.tables[path]

    def name(self, kind: str) -> str:
        return self.candidates[kind][0].name

    def unit(self, kind: str) -> str:
        """As FLR writes it in a title."""
        heading = kind in self.candidates and heading_of(Source(self.candidates[kind][0]).opening)
        label = re.search(r"units ?: *([^\s)]+)", heading.title) if heading else None
        return label[1] if label else ""

    def grid(self, kind: str) -> Array:
        table, numbers = self.table(kind), self.table("n")
        ages = numbers.ages
        if table.varies_by_age:
            starts_late = table.ages[0] > ages[0] and kind not in _MAY_START_LATE
            if starts_late or table.ages[-1] < ages[-1]:
                raise InputError(
                    f"{table.path}: has ages {span(table.ages)}; expected all those of "
                    f"{numbers.path.name}, {span(ages)}."
                )
            note = f"Ages over {ages[-1]} in {table.path.name} are left out."
            if table.ages[-1] > ages[-1] and note not in self.notes:
                self.notes.append(note)
        values = table.on(numbers.years, ages)
        if np.isnan(values).all():
            raise InputError(f"{table.path}: has no values for the years {span(numbers.years)}.")
        return values


def _open(source: Source, options: ImportOptions) -> _Folder:
    if not source.is_folder and heading_of(source.opening):
        raise InputError(f"{source.path}: one Lowestoft file; expected the folder that holds it.")
    folder = source if source.is_folder else Source(source.path.parent)
    files, stock = folder.files, (options.stock or "").lower()
    if not (files := [file for file in files if stock in file.path.name.lower()]):
        raise InputError(f"--stock: no file of {folder.path} has {shown(stock)} in its name.")
    indexes = [file for file in files if is_index(file) and listed_in(file, files)]
    if not source.is_folder:
        indexes = [source]
    if len(indexes) > 1:
        warn(
            f"{folder.path}: has {len(indexes)} index files, of which {indexes[0].path.name} is "
            "used. To use another, import that file."
        )
    candidates = files_by_kind(files, listed_in(indexes[0], files) if indexes else [])
    present = {file.path.name: file.path for file in folder.files}
    for quantity, name in options.tables.items():
        if name not in present:
            raise InputError(f"--use: {folder.path} has no {shown(name)}. {choices(name, present)}")
        candidates[_KIND_OF[quantity]] = [present[name]]
    others = [file.path for file in folder.files if file not in indexes[:1]]
    return _Folder(folder.path, candidates, others)


def _at_age(folder: _Folder, options: ImportOptions) -> dict[Quantity, Array]:
    at_age = {}
    for quantity, kind in _KIND_OF.items():
        if kind in folder.candidates and quantity not in options.values:
            try:
                at_age[quantity] = folder.grid(kind)
            except InputError as error:
                if kind not in ("cw", "dw") or "lw" not in folder.candidates:
                    raise
                warn(f"{error} It is left out, since {folder.name('lw')} weighs the landings.")
    return at_age


def _landed_fraction(folder: _Folder) -> tuple[Array, str] | None:
    """From any two of the numbers landed, discarded and caught. An lf file may hold the first."""
    kinds: dict[str, str] = {kind: kind for kind in ("ln", "dn", "cn") if kind in folder.candidates}
    if "lf" in folder.candidates:
        if not (folder.grid("lf") > _ROUNDED_SHARE).any():
            return None
        kinds["ln"] = "lf"
    if len(kinds) < 2:
        return None
    (first, one), (second, other) = [
        (role, folder.grid(kinds[role])) for role in sorted(kinds)[-2:]
    ]
    numbers = {first: one, second: other}
    caught = numbers["cn"] if "cn" in numbers else one + other
    landed = numbers["ln"] if "ln" in numbers else caught - numbers["dn"]
    return quotient(landed, caught), f"{folder.name(kinds[first])} and {folder.name(kinds[second])}"


def _totals(folder: _Folder) -> dict[Total, Array]:
    """They serve only as a check, so a faulty file of them stops nothing."""
    totals = {}
    for total, kind in _KIND_OF_TOTAL.items():
        try:
            if kind in folder.candidates and not (table := folder.table(kind)).varies_by_age:
                totals[total] = table.on(folder.table("n").years, range(1))[:, 0]
        except InputError as error:
            warn(f"{error} The import is not checked against its totals.")
    return totals
