"""An AGEPRO input file as blocks of rows, and the dimensions that size them."""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from fishsim import limits
from fishsim.errors import InputError, choices, shown, warn
from fishsim.files.packed import read_unpacked
from fishsim.files.text import decode, number_hint, parse_number

_REPORT_LAYOUT = ("PERC", "SCALE", "OPTIONS")
_KEYWORDS = (
    *("CASEID", "GENERAL", "BOOTSTRAP", "RETROADJUST", "BIOLOGICAL", "RECRUIT", "HARVEST"),
    *("STOCK_WEIGHT", "SSB_WEIGHT", "MEAN_WEIGHT", "CATCH_WEIGHT", "DISC_WEIGHT"),
    *("NATMORT", "MATURITY", "FISHERY", "DISCARD", "BOUNDS", "REFPOINT", "REBUILD", "PSTAR"),
    *_REPORT_LAYOUT,
)
# Real files lose a bracket now and then.
_KEYWORD = re.compile(r"\[? *([A-Z_]{2,30}) *(\].*)?", re.IGNORECASE)


def keyword_of(line: str) -> str | None:
    """The keyword that a line opens a block with. In brackets, it need not be a known one."""
    if not (match := _KEYWORD.fullmatch(line)):
        return None
    word = match[1].upper()
    return word if word in _KEYWORDS or match[2] else None


def filled_lines(path: Path, most_bytes: int) -> Iterator[tuple[int, str]]:
    """Each line that is not blank, with its number."""
    text = decode(read_unpacked(path, most_bytes), path)
    if text.count("\n") > limits.PROJECTION_LINES:
        raise InputError(f"{path}: more than the limit of {limits.PROJECTION_LINES:,} lines.")
    numbered = enumerate(map(str.strip, io.StringIO(text)), start=1)
    return ((number, line) for number, line in numbered if line)


class Rows:
    """Lines that are read in turn. A refusal names the line that was read last."""

    def __init__(self, path: Path, title: str, start: int, lines: list[tuple[int, str]]) -> None:
        self._path, self._title, self._line = path, title, start
        self._lines, self._next = lines, 0
        self.numbers_read, self.most_numbers = 0, limits.BOOTSTRAP_CELLS

    def __bool__(self) -> bool:
        """Whether any line is left."""
        return self._next < len(self._lines)

    @property
    def place(self) -> str:
        return f"{self._path}, line {self._line}: {self._title}".rstrip(": ")

    def refusal(self, problem: str) -> InputError:
        return InputError(f"{self.place}: {problem}")

    def text(self, what: str) -> str:
        if not self:
            raise self.refusal(f"it ends here; expected another line, with {what}.")
        self._line, line = self._lines[self._next]
        self._next += 1
        return line

    def signed(self, count: int, what: str) -> list[float]:
        """The first numbers of the next line. Whatever follows them is ignored, as in AGEPRO."""
        numbers = []
        for word in self.text(what).split(maxsplit=count)[:count]:
            number = parse_number(word)
            if number is None or abs(number) > limits.MAGNITUDE:
                problem = f"found {shown(word)}; expected a number for {what}."
                raise self.refusal(f"{problem} {number_hint(word[:50])}".rstrip())
            numbers.append(float(number))
        if len(numbers) < count:
            raise self.refusal(f"found {len(numbers)} of the {count} numbers for {what}.")
        self.numbers_read += count
        if self.numbers_read > self.most_numbers:
            raise self.refusal("the file holds more numbers than a config can.")
        return numbers

    def row(self, count: int, what: str, most: float = limits.MAGNITUDE) -> list[float]:
        """The same, for numbers that cannot be negative."""
        return [self.within(number, what, 0, most) for number in self.signed(count, what)]

    def within(self, number: float, what: str, least: float, most: float) -> float:
        if not least <= number <= most:
            allowed = f"{least:g} or more" if most >= limits.MAGNITUDE else f"{least:g} to {most:g}"
            raise self.refusal(f"found {number:g} for {what}; expected {allowed}.")
        return number

    def positive(self, number: float, what: str) -> float:
        if number < 1 / limits.MAGNITUDE:
            raise self.refusal(f"found {number:g} for {what}; expected more than 0.")
        return number

    def whole(self, number: float, what: str, least: int, most: float) -> int:
        if not number.is_integer():
            raise self.refusal(f"found {number:g} for {what}; expected a whole number.")
        return int(self.within(number, what, least, most))

    def counts(self, how_many: int, what: str, most: int = limits.PAIRS) -> list[int]:
        return [self.whole(number, what, 1, most) for number in self.signed(how_many, what)]


@dataclass(frozen=True)
class Dimensions:
    years: range
    ages: range
    simulations: int  # for each line of the bootstrap file
    fleets: int
    models: int  # of recruitment
    has_discards: bool
    seed: int


class ProjectionFile:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._blocks = _blocks(path)
        self._opened: list[Rows] = []
        self.size = _dimensions(self.block("GENERAL"))

    def __contains__(self, keyword: str) -> bool:
        return keyword in self._blocks

    def block(self, keyword: str) -> Rows:
        if keyword not in self:
            raise InputError(f"{self.path}: the block [{keyword}] is missing.")
        rows = self._blocks[keyword]
        rows.most_numbers = limits.YAML_VALUES - sum(read.numbers_read for read in self._opened)
        self._opened.append(rows)
        return rows

    def warn_of_surplus_lines(self) -> None:
        """A row too many shifts those below it, in AGEPRO as here."""
        for rows in self._opened:
            if (
                rows
                and rows.numbers_read
                and parse_number(rows.text("").split(None, 1)[0]) is not None
            ):
                warn(
                    f"{rows.place}: the block is complete before this line, which is ignored, as "
                    "in AGEPRO. Check that the rows above it are those that [GENERAL] calls for."
                )


def _blocks(path: Path) -> dict[str, Rows]:
    """Of a block that is given twice, the later."""
    blocks: dict[str, Rows] = {}
    lines: list[tuple[int, str]] = []
    last = None
    for number, line in filled_lines(path, limits.FILE_BYTES):
        keyword = keyword_of(line)
        is_title = last == "CASEID" and not lines and not (keyword in _KEYWORDS and "]" in line)
        if keyword is None or is_title:
            lines.append((number, line))
            continue
        lines, last = [], keyword
        blocks[keyword] = Rows(path, f"[{keyword}]", number, lines)
    for unknown in [keyword for keyword in blocks if keyword not in _KEYWORDS][:3]:
        known = choices(unknown, map(str.lower, _KEYWORDS))
        warn(f"{blocks[unknown].place}: an unknown block, which is ignored. {known}")
    return blocks


def _dimensions(rows: Rows) -> Dimensions:
    what = "the years, ages, simulations, fleets, recruitment models, discards and seed"
    first, last, youngest, oldest, simulations, fleets, models, discards, seed = rows.signed(
        9, what
    )
    first = rows.whole(first, "the first year", 0, 9998)
    last = rows.whole(last, "the last year", first, min(9998, first + limits.YEARS - 1))
    youngest = rows.whole(youngest, "the first age", 0, limits.AGES - 2)
    oldest = rows.whole(oldest, "the last age", youngest + 1, limits.AGES - 1)
    return Dimensions(
        years=range(first, last + 1),
        ages=range(youngest, oldest + 1),
        simulations=rows.whole(simulations, "the simulations", 1, limits.REPLICATES),
        fleets=rows.whole(fleets, "the fleets", 1, limits.FLEETS),
        models=rows.whole(models, "the recruitment models", 1, limits.RECRUITMENT_PARTS),
        has_discards=bool(rows.whole(discards, "the discards", 0, 1)),
        seed=int(abs(seed)),
    )
