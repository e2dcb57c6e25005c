"""A user's table opened, and its columns found by what they hold."""

import os
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np

from fishsim import limits
from fishsim.errors import InputError, choices, require_one_of, shown, warn
from fishsim.files.numerals import is_numeral
from fishsim.files.sheets import NoHeaderError, Sheet, normalised, read_sheet, sheet_of
from fishsim.fitting.long_tables import long_columns, widened
from fishsim.fitting.selection import Where, require_one_column, selected
from fishsim.fitting.stated_units import Unit
from fishsim.model.arrays import Array

Data = Any
"""A path, a mapping of names to columns, or a DataFrame."""

_UNIT_WORDS = re.compile(
    r"[(\[].*|(?<=[_\W])(in|of|at|per|[km]?t|kg|lbs?|pounds?|metric|tonnes?|tons?|fish|numbers?"
    r"|age_?\d+|[xe]?\d+s?|(thousand|million|billion)s?"
    r"|dollars|euros?|cents|[km]?(usd|eur|gbp|nok|dkk|sek|isk|cad|aud))(?![a-z])"
)


def bare(name: str) -> str:
    """A column's name without its units and punctuation."""
    return re.sub(r"[\W_]", "", _UNIT_WORDS.sub("", name[:100]))


@dataclass(frozen=True)
class Role:
    """What a column is needed for. An option of the same name picks it."""

    name: str
    usual: Sequence[str]
    """Patterns of bare names. Each counts only if those before it match nothing."""
    picked: str | None = None
    is_numeric: bool = True

    def among(self, names: list[str]) -> list[str]:
        if self.picked is not None:
            return [name for name in names if name == normalised(str(self.picked))]
        for pattern in self.usual:
            if matches := [name for name in names if re.fullmatch(pattern, bare(name))]:
                return matches
        return []

    def candidates(self, sheet: Sheet) -> list[str]:
        """A column without numbers is passed over, unless its name leaves no doubt."""
        if not self.is_numeric or self.picked is not None:
            return self.among(sheet.names)
        numeric = {column.name for column in sheet.columns if any(map(is_numeral, column.cells))}
        found = self.among([name for name in sheet.names if name in numeric])
        return found or replace(self, usual=self.usual[:1]).among(sheet.names)

    def optional(self, sheet: Sheet) -> str | None:
        return self.required(sheet) if self.picked or self.candidates(sheet) else None

    def required(self, sheet: Sheet, reason: str = "") -> str:
        found = self.candidates(sheet)
        if len(found) == 1:
            require_one_column(sheet, found[0])
            return found[0]
        if self.picked is not None:
            known = choices(self.picked, sheet.names)
            raise InputError(
                f"--{self.name}: {sheet.path} has no column {shown(self.picked)}. {known}"
            )
        problem = "several columns could hold" if found else "no column has a usual name for"
        raise InputError(
            f"{sheet.path}: {problem} the {self.name}{reason}. "
            f"Pick one with --{self.name}: {', '.join(found or sheet.names)}."
        )

    def unit(
        self,
        sheet: Sheet,
        option: str,
        given: str | None,
        allowed: Mapping[str, Unit],
        readings: Callable[[str], list[Unit]],
    ) -> Unit | None:
        """The unit that `option` gave, unless the table contradicts it, or else the table's."""
        name = self.required(sheet)
        said = self._said_of(sheet, name)
        stated = readings("|".join(said)[:1000])
        if given is None:
            return stated[0] if len(stated) == 1 else None
        require_one_of(option, given, allowed)
        if stated and not any(map(allowed[given].is_same, stated)):
            raise InputError(
                f"{option} {given}: {sheet.path} gives another unit, in "
                f"{', '.join(map(shown, said))}. Drop the option, or correct the table."
            )
        return allowed[given]

    def _said_of(self, sheet: Sheet, name: str) -> list[str]:
        """The words over a column, and those in a column of its units."""
        said = list(sheet.column(name).captions)
        for column in sheet.columns:
            subject, mentions = re.subn("units?(of)?", "", bare(column.name))
            is_ours = subject == bare(name) or (not self.picked and self.among([subject]))
            if mentions and is_ours:
                units = sorted(set(filter(None, column.cells)))
                if len(units) > 1:
                    warn(f"{sheet.path}: column {column.name} mixes {', '.join(units[:4])}.")
                else:
                    said += units
        return said


def read_data(data: Data, needed: Sequence[Sequence[Role]], where: Where, advice: str) -> Sheet:
    """The chosen part of a table whose header has a role of each of the `needed` groups."""

    def groups(names: list[str]) -> int:
        return sum(any(role.among(names) for role in group) for group in needed)

    def is_whole(names: list[str]) -> bool:
        return groups(names) == len(needed)

    def chosen(sheet: Sheet) -> Sheet:
        sheet = selected(sheet, where)
        if not sheet.lines:
            raise InputError(f"{sheet.path}: has a header but no rows.")
        return widened(sheet) if long_columns(sheet.names) and not is_whole(sheet.names) else sheet

    if not isinstance(data, str | os.PathLike):
        return chosen(sheet_of(data))
    path = Path(data).expanduser()
    # A header with some of the columns is still worth finding, to say which is missing.
    for is_header in (
        lambda names: is_whole(names) or bool(long_columns(names)),
        lambda names: len(names) > 1 and (groups(names) > 0 or "year" in names),
    ):
        try:
            return chosen(read_sheet(path, is_header, limits.STORED_TABLE_BYTES))
        except NoHeaderError as error:
            failure = error
    raise InputError(f"{failure} {advice}")


def require_positive(option: str, value: object) -> None:
    if not (isinstance(value, Real) and 0 < float(value) <= limits.MAGNITUDE):
        raise InputError(f"{option}: found {shown(value)}; expected a positive number.")


def amounts(sheet: Sheet, name: str) -> Array:
    """A column of numbers that cannot be negative."""
    values = sheet.numbers(name)
    if np.isnan(values).all():
        raise InputError(f"{sheet.path}: column {name} holds no numbers.")
    tiny = (values != 0) & (values < 1 / limits.MAGNITUDE)
    for row in np.flatnonzero(tiny | (values > limits.MAGNITUDE)).tolist():
        raise InputError(
            f"{sheet.place(row, name)}: found {values[row]:g}; expected a positive number "
            f"from {1 / limits.MAGNITUDE:g} to {limits.MAGNITUDE:g}. Write NA for a missing value."
        )
    return values
