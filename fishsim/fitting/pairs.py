"""A table of spawners and recruits, read and paired."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from fishsim import limits
from fishsim.errors import InputError, choices, shown, warn
from fishsim.files.sheets import NoHeaderError, Sheet, normalised, read_sheet
from fishsim.model.arrays import Array

# Names without their units and punctuation. The second group counts only if the first is absent.
_USUAL_NAMES = {
    "spawners": (
        "ssb|spawners?|spawn(er|ing)(stock)?biomass|spawningstock|escapement",
        "stock(size)?|parents?|sb|s",
    ),
    "recruits": ("recruits?|recruitment|recr?", "r"),
    "year": ("years?|yr", "(ssb|brood|spawning)year|yearclass|cohort"),
}
_UNIT_WORDS = re.compile(
    r"[(\[].*|(?<=[_\W])(in|of|at|k?t|kg|mt|tonnes?|tons?|fish|numbers?|age_?\d+|\d+s?"
    r"|(thousand|million|billion)s?)(?![a-z])"
)


@dataclass(frozen=True)
class ColumnNames:
    """The columns that the user picked. None finds one by its usual names."""

    spawners: str | None = None
    recruits: str | None = None
    year: str | None = None


@dataclass(frozen=True)
class Pairs:
    """Spawners and the recruits that they gave, all positive, in order of time."""

    spawners: Array
    recruits: Array
    times: Array
    """The year of spawning or, in a table without years, the row."""
    past_recruits: Array
    """Every recruitment given, whether or not its spawners are known."""

    def scaled(self, spawners: float, recruits: float) -> "Pairs":
        return replace(
            self,
            spawners=self.spawners * spawners,
            recruits=self.recruits * recruits,
            past_recruits=self.past_recruits * recruits,
        )


@dataclass(frozen=True)
class StockRecruitTable:
    path: Path
    columns: ColumnNames
    lag: int | None
    rows: int
    pairs: Pairs

    @property
    def is_by_spawning_year(self) -> bool:
        """Whether the name of the year column says that the rows are paired already."""
        return bool(re.fullmatch(_USUAL_NAMES["year"][1], _bare(self.columns.year or "")))


def paired(times: Array, spawners: Array, recruits: Array, lag: int) -> Pairs:
    """Each time's spawners with the recruits of `lag` later, wherever both are positive."""
    _, parents, young = np.intersect1d(times, times - lag, return_indices=True)
    known = (spawners[parents] > 0) & (recruits[young] > 0)
    parents, young = parents[known], young[known]
    past = recruits[np.argsort(times)]
    return Pairs(spawners[parents], recruits[young], times[parents], past[past > 0])


def read_stock_recruit(
    path: Path, lag: int | None = None, picked: ColumnNames | None = None
) -> StockRecruitTable:
    """Without a lag, each row is a pair."""
    picked = picked or ColumnNames()
    sheet = _read(path, picked)
    spawners = _required_column(sheet, "spawners", picked.spawners)
    recruits = _required_column(sheet, "recruits", picked.recruits)
    if spawners == recruits:
        raise InputError(f"{path}: column {shown(spawners)} cannot be both spawners and recruits.")
    if lag is not None or picked.year:
        year: str | None = _required_column(sheet, "year", picked.year)
    else:
        year = next(iter(_candidates(sheet.names, "year", None)), None)
    amounts = _amounts(sheet, spawners), _amounts(sheet, recruits)
    times = np.arange(1.0, len(sheet.lines) + 1)
    if year is not None:
        try:
            times = _years(sheet, year)
        except InputError as error:
            # Seasons or pooled series need no years, but one odd row may be a total or a note.
            cells = sheet.texts(year)
            has_odd_row = 0 < sum(not cell.isdigit() for cell in cells) < len(cells)
            if lag is not None or picked.year or has_odd_row:
                raise
            warn(f"{error} The rows are taken in their order instead.")
            year = None
    pairs = paired(times, *amounts, lag or 0)
    table = StockRecruitTable(path, ColumnNames(spawners, recruits, year), lag, len(times), pairs)
    if lag and table.is_by_spawning_year:
        warn(f"{path}: column {year} suggests that the rows are paired already; if so, drop --lag.")
    return table


def _read(path: Path, picked: ColumnNames) -> Sheet:
    def roles(names: list[str]) -> int:
        return sum(bool(_candidates(names, role, name)) for role, name in vars(picked).items())

    def has_both(names: list[str]) -> bool:
        spawners = _candidates(names, "spawners", picked.spawners)
        return bool(spawners and _candidates(names, "recruits", picked.recruits))

    # A header with some of the columns is still worth finding, to say which is missing.
    for is_header in (has_both, lambda names: len(names) > 1 and roles(names) > 0):
        try:
            return read_sheet(path, is_header, most_rows=limits.PAIRS)
        except NoHeaderError as error:
            failure = error
    raise InputError(
        f"{failure} Name them ssb and recruits, or pick them with --spawners and --recruits."
    )


def _bare(name: str) -> str:
    return re.sub(r"[\W_]", "", _UNIT_WORDS.sub("", name[:100]))


def _candidates(names: list[str], role: str, picked: str | None) -> list[str]:
    if picked is not None:
        return [name for name in names if name == normalised(picked)]
    for usual in _USUAL_NAMES[role]:
        if found := [name for name in names if re.fullmatch(usual, _bare(name))]:
            return found
    return []


def _required_column(sheet: Sheet, role: str, picked: str | None) -> str:
    found = _candidates(sheet.names, role, picked)
    if len(found) == 1:
        return found[0]
    if picked is not None:
        known = choices(picked, sheet.names)
        raise InputError(f"--{role}: {sheet.path} has no column {shown(picked)}. {known}")
    problem = "several columns could hold" if found else "no column has a usual name for"
    raise InputError(
        f"{sheet.path}: {problem} the {role}{', which --lag needs' * (role == 'year')}. "
        f"Pick one with --{role}: {', '.join(found or sheet.names)}."
    )


def _amounts(sheet: Sheet, name: str) -> Array:
    values = sheet.numbers(name)
    if np.isnan(values).all():
        raise InputError(f"{sheet.path}: column {name} holds no numbers.")
    tiny = (values != 0) & (values < 1 / limits.MAGNITUDE)
    for row in np.flatnonzero(tiny | (values > limits.MAGNITUDE)).tolist():
        raise InputError(
            f"{sheet.place(row, name)}: found {values[row]:g}; expected a positive number "
            f"from {1 / limits.MAGNITUDE:g} to {limits.MAGNITUDE:g}. Write NA for a missing value."
        )
    if zeros := np.flatnonzero(values == 0).tolist():
        others = f" So are {len(zeros) - 1} more." * (len(zeros) > 1)
        warn(f"{sheet.place(zeros[0], name)}: 0 has no logarithm, and is left out.{others}")
    return values


def _years(sheet: Sheet, name: str) -> Array:
    years = sheet.numbers(name)
    first_seen: dict[float, int] = {}
    for row, year in enumerate(years.tolist()):
        if not (year.is_integer() and 0 <= year <= 1e6):
            found = shown(str(sheet.texts(name)[row]))
            raise InputError(f"{sheet.place(row, name)}: found {found}; expected a year.")
        if first_seen.setdefault(year, row) != row:
            raise InputError(
                f"{sheet.place(row, name)}: {year:.0f} is on line {sheet.lines[first_seen[year]]} "
                "too. A table holds one stock, with one row a year."
            )
    return years
