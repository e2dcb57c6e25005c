"""The tables of a folder or workbook, and which quantity each holds, going by its name."""

import re
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

from fishsim import limits
from fishsim.errors import InputError, choices, shown, warn
from fishsim.files.sheets import NoHeaderError, Sheet, normalised, read_sheets
from fishsim.files.text import read_bytes
from fishsim.files.workbooks import is_workbook
from fishsim.importers.assessment import REQUIRED
from fishsim.importers.options import ImportOptions
from fishsim.importers.source import Source
from fishsim.importers.tables.shapes import (
    VALUE_COLUMNS,
    WHOLE_TABLE,
    AgeYearValues,
    is_by_age,
    is_header,
    parts,
    values_of,
)

# Names as `_key` leaves them. The first of each is that of the ICES TAF folders.
_AT_AGE = {
    "numbers": "natage n nmatrix naa number numbers stockn stocknumber stocknumbers abundance",
    "fishing_mortality": "fatage f fmatrix faa fishingmortality harvest faytable",
    "natural_mortality": "natmort m mmatrix natmor nm naturalmortality",
    "weight": "wstock weight weights stockweight stockweights stockwt west sw waa",
    "maturity": "maturity mat matprop propmat propmature proportionmature mo maturityogive",
    "fishing_mortality_before": "propf fprop pf harvestspwn fishingmortalitybefore",
    "natural_mortality_before": "propm mprop pm mspwn naturalmortalitybefore",
    "landed_fraction": "landfrac lf landedfraction landedshare",
    "landed_weight": "wlandings lw landedweight landingsweight landingsweights landingswt",
    "discard_weight": "wdiscards dw discardweight discardweights discardsweight discardswt",
    "catch_weight": "wcatch cw catchweight catchweights catchwt weca",
    "spawning_weight": "wssb spawningweight ssbweight",
    "landed_numbers": "latage landingsn landednumbers landingsnumbers",
    "discard_numbers": "datage discardsn discardnumbers",
    "catch_numbers": "catage catch caa canum cn catchn catchnumbers",
    "selectivity": "selectivity sel selection",
}
_BY_YEAR = {
    "ssb": "ssb spawningbiomass spawningstockbiomass",
    "ssb_low": "ssblo ssblow ssblower lowssb",
    "ssb_high": "ssbhi ssbhigh ssbupper highssb",
    "mean_f": "fbar avef meanf favg averagef",
    "biomass": "tsb biomass totalbiomass",
    "catch": "catch catches",
    "landings": "landings",
}
_AT_AGE_NAMES, _BY_YEAR_NAMES = (
    {name: meaning for meaning, names in table.items() for name in names.split()}
    for table in (_AT_AGE, _BY_YEAR)
)
_BOUNDS = {"ssb_low": ("low", "lo", "lower"), "ssb_high": ("high", "hi", "upper")}
_FILLER = re.compile(
    r"at|by|in|ages?|matrix|table|k?g|grams?|t|tonnes|(thousand|million|billion)s?|\d+"
)
MEAN_F_AGES = re.compile(r"\bf(?:bar)?[_ .(]*(?:ages?[_ ]?)?(\d{1,2})[-_.–](\d{1,2})\b", re.I)
_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm")


def _key(name: str) -> str:
    """A name without its punctuation, units and filler: N_at_age (millions) is n."""
    if MEAN_F_AGES.match(name):
        return "fbar"
    return "".join(w for w in re.findall(r"[^\W_]+", name.lower()) if not _FILLER.fullmatch(w))


@dataclass(frozen=True)
class ListedTable:
    label: str
    """Its path in the folder, or its sheet."""
    name: str
    sheet: Callable[[], Sheet]
    is_source: bool = False
    """Whether it is all that the user asked to import."""

    @property
    def folder(self) -> str:
        return self.label.removesuffix(self.name).rpartition("/")[0]

    def values(self, part: str) -> AgeYearValues:
        sheet = self.sheet()
        found = values_of(sheet, part, self.label)
        _check_ending(sheet.path)
        return found


def table_files(source: Source) -> list[Path]:
    """The results of a TAF folder come first, then its data. Its report repeats them, rounded."""
    if not source.is_folder:
        return [source.path]
    folders = [source.path / "output", source.path, source.path / "data"]
    if source.path.resolve().name == "output":
        folders.append(source.path / ".." / "data")
    return [
        file.path
        for folder in folders
        for file in Source(folder).files
        if file.path.suffix.lower() in _SUFFIXES
        and not file.path.stem.endswith("_full")
        and not file.path.name.startswith("~$")  # Excel's lock on an open workbook
    ]


def list_tables(source: Source) -> list[ListedTable]:
    tables = []
    for path in table_files(source):
        label = path.relative_to(source.path).as_posix() if source.is_folder else path.name
        if not is_workbook(Source(path).start):
            read = cache(partial(_text_table, path))
            tables.append(ListedTable(label, path.stem, read, is_source=not source.is_folder))
            continue
        try:
            sheets = read_sheets(path, is_header, most_rows=limits.AT_AGE_ROWS)
        except NoHeaderError:
            continue
        except InputError as error:
            if not source.is_folder:
                raise
            warn(f"{error} It is passed over.")
            continue
        for name, sheet in sheets.items():
            # A workbook of one table is more likely than its sheet to be named for it.
            called = path.stem if len(sheets) == 1 and _key(name) not in _AT_AGE_NAMES else name
            tables.append(
                ListedTable(f"{label}/{name}" if source.is_folder else name, called, cache(sheet))
            )
    return tables


def _text_table(path: Path) -> Sheet:
    try:
        return read_sheets(path, is_header, most_rows=limits.AT_AGE_ROWS)[""]()
    except NoHeaderError as error:
        raise InputError(f"{error} Expected year and the ages, or year, age and a value.") from None


def _check_ending(path: Path) -> None:
    content = read_bytes(path)
    if not is_workbook(content) and content.rstrip(b"\0")[-1:] in b"0123456789.,;":
        warn(f"{path}: its last line has no end. If it was cut short, its last number is wrong.")


def has_numbers(tables: list[ListedTable], options: ImportOptions) -> bool:
    """Asked first, so that stray tables beside another program's results do no harm."""
    meanings = [_AT_AGE_NAMES.get(_key(table.name)) for table in tables]
    if "numbers" in (*options.tables, *meanings):
        return True
    unknown = (table for table, meaning in zip(tables, meanings, strict=True) if not meaning)
    return any("numbers" in dict(_named_columns(table)) for table in unknown)


def identify(tables: list[ListedTable], options: ImportOptions) -> dict[str, AgeYearValues]:
    """What the tables hold, by its meaning. The user's word counts first, then tables' names."""
    found: dict[str, AgeYearValues] = {
        quantity: _chosen(tables, quantity, name) for quantity, name in options.tables.items()
    }
    settled = {*found, *options.values}
    folders: dict[str, str] = {}
    unknown = []
    for table in tables:
        meaning = _AT_AGE_NAMES.get(key := _key(table.name))
        if key == "summary" or key in _BY_YEAR_NAMES or meaning == "catch_numbers":
            found = _checks(table) | found
        elif meaning is None:
            unknown.append(table)
        elif meaning in settled or any(_is_from(values, table) for values in found.values()):
            continue
        elif meaning not in found:
            found[meaning], folders[meaning] = table.values(_part(table, meaning)), table.folder
        elif folders[meaning] == table.folder:
            raise InputError(
                f"{table.sheet().path}: both {found[meaning].origin} and {table.label} may hold "
                f"{meaning}. Choose one, as in --use {meaning}={table.name}."
            )
    for table in unknown:
        if not {*REQUIRED} <= {*found, *options.values}:
            columns = _named_columns(table)
            found |= {m: table.values(part) for m, part in columns if m not in {*found, *settled}}
    return found


def _is_from(values: AgeYearValues, table: ListedTable) -> bool:
    return values.origin == table.label or values.origin.startswith(f"{table.label}:")


def unused(tables: list[ListedTable], used: list[AgeYearValues]) -> list[str]:
    return [table.label for table in tables if not any(_is_from(one, table) for one in used)]


def _chosen(tables: list[ListedTable], quantity: str, name: str) -> AgeYearValues:
    """The user's TABLE or TABLE:COLUMN; or a column of the only table, or any other file."""
    wanted = normalised(name.replace("\\", "/"))
    for table in tables:
        for called in map(normalised, (table.label, table.name, table.label.split("/")[-1])):
            if wanted == called:
                return table.values(_part(table, quantity))
            if wanted.startswith(f"{called}:"):
                part, allowed = wanted.removeprefix(f"{called}:"), parts(table.sheet())
                if part not in allowed:
                    raise InputError(
                        f"{table.label}: no column {shown(part)}. {choices(part, allowed)}"
                    )
                return table.values(part)
    if len(tables) == 1 and wanted in parts(tables[0].sheet()):
        return tables[0].values(wanted)
    if Source(Path(name)).path.suffix and len(others := list_tables(Source(Path(name)))) == 1:
        return others[0].values(_part(others[0], quantity))
    raise InputError(
        f"--use {quantity}: no table {shown(name)}. {choices(name, (t.label for t in tables))}"
    )


def _part(table: ListedTable, meaning: str) -> str:
    """Which column holds the values of a table that is known to hold one quantity."""
    names = parts(table.sheet())
    named = [name for name in names if _AT_AGE_NAMES.get(_key(name)) == meaning]
    for fitting in (names, named, [name for name in names if name in VALUE_COLUMNS]):
        if len(fitting) == 1:
            return fitting[0]
    raise InputError(
        f"{table.sheet().path}: which column of {table.label} holds {meaning}? Say so, as in "
        f"--use {meaning}={table.name}:COLUMN. It has: {', '.join(names[:20]) or 'none'}."
    )


def _named_columns(table: ListedTable) -> list[tuple[str, str]]:
    """The meanings of the columns of a table that may hold several quantities, or none."""
    try:
        with warnings.catch_warnings():
            if not table.is_source:
                warnings.simplefilter("ignore")
            sheet = table.sheet()
    except InputError:
        if table.is_source:
            raise
        return []
    if not is_by_age(sheet):
        return []
    # Beside other quantities, "catch" is a total weight.
    named = [(_AT_AGE_NAMES.get(_key(part), ""), part) for part in parts(sheet) if part != "catch"]
    named = [(meaning, part) for meaning, part in named if meaning]
    meanings = [meaning for meaning, _ in named]
    if twice := [part for meaning, part in named if meanings.count(meaning) > 1]:
        warn(
            f"{table.label}: several columns may hold the same: {', '.join(twice[:9])}. See --use."
        )
    # A lone column called n or weight is as likely to be a survey's.
    return [pair for pair in named if pair[1] not in twice] if len(named) > 1 else []


def _checks(table: ListedTable) -> dict[str, AgeYearValues]:
    """The results by year, or the catch at age. The import can do without them."""
    try:
        return {meaning: table.values(part) for meaning, part in _checked_parts(table)}
    except InputError as error:
        warn(f"{error} The import is not checked against {table.label}.")
        return {}


def _checked_parts(table: ListedTable) -> Iterator[tuple[str, str]]:
    key, names = _key(table.name), parts(table.sheet())
    if is_by_age(table.sheet()):
        if meaning := _AT_AGE_NAMES.get(key):
            yield meaning, _part(table, meaning)
        return
    meanings = {name: _BY_YEAR_NAMES.get(_key(name)) for name in names if name != WHOLE_TABLE}
    if key in _BY_YEAR_NAMES and names and _BY_YEAR_NAMES[key] not in meanings.values():
        meanings[names[0]] = _BY_YEAR_NAMES[key]
    if key == "ssb":
        meanings |= {n: bound for bound, words in _BOUNDS.items() for n in words if n in names}
    # Of columns with one meaning, the first is kept.
    yield from ((meaning, name) for name, meaning in reversed(meanings.items()) if meaning)
