"""A table of spawners and recruits, read and paired."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from fishsim import limits
from fishsim.errors import InputError, counted, shown, so_are_more, warn
from fishsim.files.numerals import read_year
from fishsim.files.sheets import Sheet
from fishsim.fitting.columns import Data, Role, amounts, bare, read_data
from fishsim.fitting.selection import Where, described, several_stocks
from fishsim.fitting.stated_units import (
    COUNTS,
    WEIGHTS,
    Unit,
    amount_readings,
    count_readings,
    unit_name,
)
from fishsim.model.arrays import Array

_SPAWNERS = (
    "ssb|spawn(ers?)?|spawn(er|ing)?(stock)?bio(mass)?|spawningstock|escapement",
    "stock(size)?|parents?|sb|s",
)
_RECRUITS = ("recruits?|recruitment|recr?", "r")
_SPAWNING_YEAR = "(ssb|brood|spawn(ing)?)y(ea)?r|brood|yearclass|cohort"
_YEAR = ("years?|yr", _SPAWNING_YEAR, "season")
_AGE_COLUMN = re.compile("rec(ruit(ment)?)?age|age(at)?rec(ruitment)?")
_AGE_WORDS = re.compile(r"(?<![a-z])age[ _-]?(\d{1,2})(?!\d)", re.IGNORECASE)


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
    source: str
    """Its name, and which rows were picked."""
    columns: ColumnNames
    lag: int | None
    rows: int
    pairs: Pairs
    spawners_unit: Unit | None
    recruits_unit: Unit | None

    @property
    def spawners_label(self) -> str:
        return _with_unit(self.columns.spawners, self.spawners_unit)

    @property
    def recruits_label(self) -> str:
        return _with_unit(self.columns.recruits, self.recruits_unit)

    @property
    def pairing(self) -> str:
        count = f"{len(self.pairs.spawners):,} from {self.rows:,} rows"
        if self.lag is None:
            return f"{count}, each row taken as a pair"
        return f"{count}, with recruits {counted(self.lag, 'year')} after spawning"

    @property
    def is_by_spawning_year(self) -> bool:
        """Whether the name of the year column says that the rows are paired already."""
        return bool(re.fullmatch(_SPAWNING_YEAR, bare(self.columns.year or "")))


def _with_unit(name: str | None, unit: Unit | None) -> str:
    return f"{bare(name or '') or name} ({unit_name(unit)})" if unit else str(name)


def paired(times: Array, spawners: Array, recruits: Array, lag: int) -> Pairs:
    """Each time's spawners with the recruits of `lag` later, wherever both are positive."""
    _, parents, young = np.intersect1d(times, times - lag, return_indices=True)
    known = (spawners[parents] > 0) & (recruits[young] > 0)
    parents, young = parents[known], young[known]
    past = recruits[np.argsort(times)]
    return Pairs(spawners[parents], recruits[young], times[parents], past[past > 0])


def read_stock_recruit(
    data: Data,
    lag: int | None = None,
    picked: ColumnNames | None = None,
    where: Where = None,
    spawners_unit: str | None = None,
    recruits_unit: str | None = None,
) -> StockRecruitTable:
    """Without a lag, each row is a pair. Units that are not given are those the table states."""
    if lag is not None and lag not in range(limits.AGES + 1):
        raise InputError(f"--lag: found {shown(lag)}; expected whole years, up to {limits.AGES}.")
    picked = picked or ColumnNames()
    parents = Role("spawners", _SPAWNERS, picked.spawners)
    young = Role("recruits", _RECRUITS, picked.recruits)
    advice = "Name them ssb and recruits, or pick them with --spawners and --recruits."
    sheet = read_data(data, [[parents], [young]], where, advice)
    spawners, recruits = parents.required(sheet), young.required(sheet)
    if spawners == recruits:
        raise InputError(
            f"{sheet.path}: column {shown(spawners)} cannot be both spawners and recruits."
        )
    year, times = _times(sheet, Role("year", _YEAR, picked.year, is_numeric=False), lag)
    if len(times) > limits.PAIRS:
        raise InputError(
            f"{sheet.path}: more than the limit of {limits.PAIRS:,} rows. Pick some with --where."
        )
    table = StockRecruitTable(
        sheet.path,
        described(sheet, where),
        ColumnNames(spawners, recruits, year),
        lag,
        len(times),
        paired(times, _positive(sheet, spawners), _positive(sheet, recruits), lag or 0),
        parents.unit(sheet, "--spawners-unit", spawners_unit, WEIGHTS | COUNTS, amount_readings),
        young.unit(sheet, "--recruits-unit", recruits_unit, COUNTS, count_readings),
    )
    _doubt_lag(table, _stated_age(sheet, recruits))
    return table


def _positive(sheet: Sheet, name: str) -> Array:
    values = amounts(sheet, name)
    if zeros := np.flatnonzero(values == 0).tolist():
        others = so_are_more(len(zeros))
        warn(f"{sheet.place(zeros[0], name)}: 0 has no logarithm, and is left out.{others}")
    return values


def _times(sheet: Sheet, role: Role, lag: int | None) -> tuple[str | None, Array]:
    """The column of years and its values or, where rows are pairs without them, their order."""
    is_needed = lag is not None or role.picked is not None
    if is_needed:
        name: str | None = role.required(sheet, ", which --lag needs")
    else:
        name = next(iter(role.candidates(sheet)), None)
    # Pairs need no years, but one odd row among years may be a total or a note.
    if name and (is_needed or any(read_year(cell) is not None for cell in sheet.texts(name))):
        years = sheet.years(name)
        stocks = several_stocks(sheet, years.tolist())
        problem = _repeat(sheet, name, years)
    else:
        years, stocks = np.empty(0), several_stocks(sheet)
        problem = f"{sheet.path}: column {name} holds no years." if name else ""
    if problem and is_needed:
        if stocks:
            raise InputError(f"{problem} The table holds several stocks: {stocks}")
        raise InputError(f"{problem} A table holds one stock, with one row a year.")
    if stocks:
        warn(f"{sheet.path}: several stocks are fitted as one: {stocks}")
    elif problem:
        warn(f"{problem} The rows are taken in their order instead.")
    if problem or not name:
        return None, np.arange(1.0, len(sheet.lines) + 1)
    return name, years


def _repeat(sheet: Sheet, name: str, years: Array) -> str:
    first_seen: dict[float, int] = {}
    for row, year in enumerate(years.tolist()):
        if first_seen.setdefault(year, row) != row:
            first = f"{sheet.line_word} {sheet.lines[first_seen[year]]}"
            return f"{sheet.place(row, name)}: {year:.0f} is on {first} too."
    return ""


def _stated_age(sheet: Sheet, recruits: str) -> int | None:
    """The age of recruits, from the words over them or from a column of its own."""
    ages = set(_AGE_WORDS.findall(" ".join(sheet.column(recruits).captions)))
    for column in sheet.columns:
        if _AGE_COLUMN.fullmatch(bare(column.name)):
            ages.update(cell for cell in column.cells if re.fullmatch(r"[0-9]{1,2}", cell))
    return int(ages.pop()) if len(ages) == 1 else None


def _doubt_lag(table: StockRecruitTable, age: int | None) -> None:
    path, year = table.path, table.columns.year
    if table.lag and table.is_by_spawning_year:
        warn(f"{path}: column {year} suggests that the rows are paired already; if so, drop --lag.")
    if year and not table.is_by_spawning_year and age not in (None, table.lag or 0):
        taken = "each row is taken as a pair" if table.lag is None else f"--lag is {table.lag}"
        warn(f"{path}: the recruits are of age {age}, which suggests --lag {age}, but {taken}.")
