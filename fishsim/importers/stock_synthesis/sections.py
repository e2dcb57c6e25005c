"""The sections of a Stock Synthesis report as arrays, before anything is merged.

A morph is one group of fish of one sex. Units are thousands, kg and tonnes.
"""

import math
import re
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import islice, pairwise
from pathlib import Path

import numpy as np

from fishsim import limits
from fishsim.errors import InputError
from fishsim.files.sections import SectionedText, TextSection, Where
from fishsim.model.arrays import Array

Axes = Mapping[str, Sequence[int]]
"""Key columns, each with the values that it runs through."""

_SYNONYMS = {
    "gender": "sex",
    "year": "yr",
    "season": "seas",
    "int_age": "age",
    "mat_bio": "mat_f_wtatage",
}
# Each section's title, and a column by which its header is known.
_HEADERS = {
    "DEFINITIONS": None,
    "PARAMETERS": "label",
    "DERIVED_QUANTITIES": "label",
    "TIME_SERIES": "era",
    "SPAWN_RECRUIT": "pred_recr",
    "AGE_SELEX": "factor",
    "NUMBERS_AT_AGE": "era",
    "CATCH_AT_AGE": "era",
    "DISCARD_AT_AGE": "era",
    "Natural_Mortality": "bio_pattern",
    "Natural_Mortality_endyr": "bio_pattern",
    "Biology_at_age*": "morph",
    "MEAN_BODY_WT(*": "morph",
}
_ASSESSED = {"era": {"TIME"}}
# Version 3.30.03 has further rows, whose season is a word.
_ASSESSED_SEASONS = {**_ASSESSED, "seas": set(map(str, range(1, 100)))}
_YEARS_BEFORE = 3  # the averages for reference points are filed this long before the first year


class SynthesisReport:
    def __init__(self, content: bytes, path: Path) -> None:
        self.path = path
        self._text = SectionedText(content, path, _SYNONYMS)
        self._sections: dict[str, TextSection | None] = {}
        self.definitions = "\n".join(islice(self.needed("DEFINITIONS").lines(), limits.TITLE_LINES))
        self.series = self.needed("TIME_SERIES")
        self._numbers = self.needed("NUMBERS_AT_AGE")
        for title in ("CATCH_AT_AGE", "AGE_SELEX", "MEAN_BODY_WT(*"):
            self.needed(title)
        keys = self.series.table(("yr", "seas", "area"), (), _ASSESSED_SEASONS)
        self.years, self.seasons, self.areas = (_run(self.series, column) for column in keys.T)
        self.ages = range(self._numbers.numbered)
        if len(self.years) > limits.YEARS or len(self.ages) > limits.AGES:
            raise InputError(
                f"{path}: more than the limit of {limits.YEARS:,} years or {limits.AGES} ages."
            )
        # Predators have a catch at age too, but no column here: what they eat stays part of M.
        header = " ".join(self.series.columns)
        self.fleets = sorted(set(map(int, re.findall(r"dead\(b\):_(\d{1,4})\b", header))))
        self._kinds = self._morph_kinds()
        self.morphs = sorted(self._kinds)
        self.is_female = np.array([self._kinds[morph]["sex"] == 1 for morph in self.morphs])
        if not self.fleets or not self.is_female.any():
            raise self.series.fault("it names no fleet, or the report holds no females")

    def optional(self, title: str) -> TextSection | None:
        if title not in self._sections:
            self._sections[title] = self._text.section(title, _HEADERS[title])
        return self._sections[title]

    def needed(self, title: str) -> TextSection:
        if section := self.optional(title):
            return section
        name = title.replace("(*", "(Begin)").replace("*", "_in_endyr")
        raise InputError(
            f"{self.path}: this Stock Synthesis report has no section {name}. It was cut short, "
            "or written in brief: set the detailed output in starter.ss to 1 and run it again."
        )

    def defined(self, pattern: str) -> list[float]:
        """The numbers after a label in DEFINITIONS; none if it is absent."""
        match = re.search(
            rf"^(?:{pattern}):?[ \t](.*)", self.definitions, re.MULTILINE | re.IGNORECASE
        )
        return list(map(self.needed("DEFINITIONS").number, match[1].split())) if match else []

    @cached_property
    def durations(self) -> Array:
        """Of the seasons, in years."""
        durations = np.array(self.defined("Season_Durations"))
        if len(durations) != len(self.seasons) or not ((durations > 0) & (durations < 2)).all():
            raise self.needed("DEFINITIONS").fault("Season_Durations does not fit the seasons")
        return durations

    def labelled(self, title: str, column: str) -> dict[str, float]:
        """A column of a section whose rows have labels. Rows that stop short are left out."""
        if not (section := self.optional(title)) or column not in section.columns:
            return {}
        label = section.position("yr" if title == "SPAWN_RECRUIT" else "label")
        at = section.position(column)
        rows = (line.split(None, at + 1) for line in section.lines())
        cells = {row[label]: row[at] for row in rows if len(row) > max(at, label)}
        return {name: float(cell) for name, cell in cells.items() if _is_number(cell)}

    def by_year(self, values: dict[str, float], prefix: str = "") -> Array:
        return np.array([values.get(f"{prefix}{year}", math.nan) for year in self.years])

    def totals(self, columns: Sequence[str]) -> Array:
        """Of TIME_SERIES over the areas, shaped (year, season, column)."""
        axes = {"yr": self.years, "seas": self.seasons, "area": self.areas}
        rows = self.series.table(list(axes), columns, _ASSESSED_SEASONS)
        if len(rows) != math.prod(map(len, axes.values())):
            raise self.series.fault("rows are missing")
        return np.asarray(self._placed(self.series, rows, axes).sum(axis=2))

    def fleet_totals(self, column: str) -> Array:
        """Shaped (year, fleet)."""
        totals = self.totals([f"{column}:_{fleet}" for fleet in self.fleets]).sum(axis=1)
        return _complete(self.series, totals)

    def numbers(self, moment: str) -> Array:
        """At the start (B) or middle (M) of each season: (year, season, area, morph, age)."""
        axes = {"yr": self.years, "seas": self.seasons, "area": self.areas, "morph": self.morphs}
        where = {**_ASSESSED, "beg/mid": {moment}}
        return _complete(self._numbers, self._at_age(self._numbers, axes, where))

    def unfished_numbers(self) -> Array:
        """By age, on 1 January."""
        where = {"era": {"VIRG"}, "beg/mid": {"B"}, "seas": {"1"}}
        return np.asarray(self._numbers.numbered_table(("area", "morph"), where)[:, 2:].sum(axis=0))

    def catch(self, title: str, kind: str) -> Array:
        """Numbers shaped (year, season, fleet, morph, age), and 0 where there is no row."""
        axes = {"yr": self.years, "seas": self.seasons, "fleet": self.fleets, "morph": self.morphs}
        section = self.needed(title)
        where = {**_ASSESSED, **({"type": {kind}} if "type" in section.columns else {})}
        return _complete(section, self._at_age(section, axes, where, absent=0.0))

    @cached_property
    def fleet_areas(self) -> Array:
        """1 where a fleet fishes in an area, shaped (fleet, area)."""
        section = self.needed("CATCH_AT_AGE")
        where = {**_ASSESSED, "yr": {str(self.years[-1])}, "seas": {"1"}}
        rows = section.table(("fleet", "area", "morph"), (), where)
        pairs = {(fleet, area) for fleet, area, _ in rows}
        return np.array([[(f, a) in pairs for a in self.areas] for f in self.fleets], dtype=float)

    def stock_weights(self) -> Array:
        """At the start of each season: (year, season, morph, age)."""
        section = self.needed("MEAN_BODY_WT(*")
        weights = self._carried(section, {"morph": self.morphs}, {})
        _complete(section, weights[:, 0])
        return weights

    def selex_rows(self, factor: str, axes: Axes) -> Array:
        """Of AGE_SELEX, shaped (year, season, *axes, age), and NaN where there are none."""
        return self._carried(self.needed("AGE_SELEX"), axes, {"factor": {factor}})

    def years_with(self, factor: str) -> Array:
        """1 where AGE_SELEX has values of its own for the year, and otherwise 0."""
        where = {"factor": {factor}}
        rows = self.needed("AGE_SELEX").numbered_table(("yr", "seas", "morph"), where)
        return np.isin(self.years, rows[(rows[:, 3:] > 0).any(axis=1), 0]).astype(float)

    def last_biology(self, column: str, season: int) -> Array | None:
        """A column of the last year's biology, shaped (morph, age)."""
        section = self.optional("Biology_at_age*")
        if not section or column not in section.columns:
            return None
        axes = {"morph": self.morphs, "age": self.ages}
        rows = section.table(list(axes), [column], {"seas": {str(self.seasons[season])}})
        return self._placed(section, rows, axes)[..., 0]

    def natural_mortality(self) -> Array:
        """In the last season, shaped (year, area, morph, age); the first two may be of length 1."""
        section = self.optional("Natural_Mortality_endyr") or self.needed("Natural_Mortality")
        by_year = {"yr": self.years, "area": self.areas} if "yr" in section.columns else {}
        rates = []
        for kind in map(self._kinds.__getitem__, self.morphs):
            where = {key: {f"{value:g}"} for key, value in kind.items() if key in section.columns}
            where |= {"seas": {str(self.seasons[-1])}}
            where |= {key: set(map(str, values)) for key, values in by_year.items()}
            rates.append(self._at_age(section, by_year or {"seas": self.seasons[-1:]}, where))
        return _complete(section, np.stack(rates, axis=-2))

    def _morph_kinds(self) -> dict[int, dict[str, float]]:
        names = [
            key
            for key in ("bio_pattern", "settlement", "birthseas")
            if key in self._numbers.columns
        ]
        where = {"yr": {str(self.years[0])}, "seas": {"1"}, "area": {"1"}, "beg/mid": {"B"}}
        rows = _complete(self._numbers, self._numbers.table(["morph"], ["sex", *names], where))
        return {int(row[0]): dict(zip(["sex", *names], row[1:], strict=True)) for row in rows}

    def _carried(self, section: TextSection, axes: Axes, where: Where) -> Array:
        """Values by year, of which a row that is absent or all zero repeats the one before."""
        years = range(self.years[0] - _YEARS_BEFORE, self.years.stop)
        values = self._at_age(section, {"yr": years, "seas": self.seasons, **axes}, where)
        values[~(values > 0).any(axis=-1)] = np.nan
        for previous, this in pairwise(values):
            empty = np.isnan(this).all(axis=-1)
            this[empty] = previous[empty]
        return values[_YEARS_BEFORE:]

    def _at_age(
        self, section: TextSection, axes: Axes, where: Where, absent: float = math.nan
    ) -> Array:
        if section.numbered != len(self.ages):
            raise section.fault("its ages are not those of NUMBERS_AT_AGE")
        return self._placed(section, section.numbered_table(list(axes), where), axes, absent)

    def _placed(
        self, section: TextSection, rows: Array, axes: Axes, absent: float = math.nan
    ) -> Array:
        """The rows' values, each at the place of its keys. Rows with other keys are left out."""
        shape = (*map(len, axes.values()), rows.shape[1] - len(axes))
        if math.prod(shape) > min(limits.CELLS, len(self._text.content)):
            raise section.fault("it is far too short for the years, fleets and ages of the report")
        keys = list(zip(rows.T, axes.values(), strict=False))
        wanted = np.logical_and.reduce([np.isin(column, values) for column, values in keys])
        places = tuple(np.searchsorted(values, column[wanted]) for column, values in keys)
        grid = np.full(shape, absent)
        grid[places] = rows[wanted, len(axes) :]
        return grid


def _run(section: TextSection, column: Array) -> range:
    values = np.unique(column)
    if not len(values) or (np.diff(values) != 1).any() or not 0 <= values[0] < 1e5:
        raise section.fault("its years, seasons or areas have gaps")
    return range(int(values[0]), int(values[-1]) + 1)


def _complete(section: TextSection, values: Array) -> Array:
    if not (values >= 0).all():
        raise section.fault("rows are missing, or values are negative or not numbers")
    return values


def _is_number(cell: str) -> bool:
    try:
        return abs(float(cell)) < 1e100
    except ValueError:
        return False
