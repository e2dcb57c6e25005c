"""AGEPRO's tables of means and CVs at age, as values at age."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from fishsim import limits
from fishsim.errors import InputError
from fishsim.importers.agepro.blocks import ProjectionFile, Rows
from fishsim.importers.agepro.values import listed, schedule
from fishsim.importers.imported import rounded
from fishsim.model.arrays import Array, ratio
from fishsim.model.values import within_reach

# A weight table may copy one before it here, by giving its place from 1 with a minus sign.
WEIGHTS = ("STOCK_WEIGHT", "SSB_WEIGHT", "MEAN_WEIGHT", "CATCH_WEIGHT", "DISC_WEIGHT")
_BY_FLEET = ("CATCH_WEIGHT", "DISC_WEIGHT", "FISHERY", "DISCARD")
_DEFAULT_BOUNDS = (10.0, 1.0)
_MOST_CV = 5


@dataclass(frozen=True)
class AgeTable:
    keyword: str  # of the block that holds the numbers, which a copy keeps
    means: Array  # (fleet or 1, year or 1, age)
    cvs: Array  # (fleet or 1, age)
    yearly: bool
    bound: float
    first_year: int
    is_shared: bool = False  # another key takes the same draws

    def value(self, fleet: int = 0) -> Any:
        means, cvs = self.means[fleet], self.cvs[fleet]
        scatter: dict[str, Any] = {}
        if self.keyword == "DISCARD":
            means, scatter = 1 - means, {"complement": True}
        elif self.keyword == "FISHERY":
            scatter = {"max": 1, "peak": 1}
            means = means if cvs.any() else ratio(means, means.max(axis=1, keepdims=True))
        elif self.keyword != "MATURITY":
            scatter = {"max": rounded(self.bound)}
        if self.is_shared:
            scatter["stream"] = self.keyword.lower()
        mean = by_year_and_age(self.first_year, means)
        if not cvs.any():
            return mean
        drawn = "yearly" if self.yearly else "once"
        return {"mean": mean, "cv": rounded(cvs), "drawn": drawn} | scatter

    @property
    def origin(self) -> str:
        text = f"[{self.keyword}]" + ", by year" * bool(np.ptp(self.means, axis=1).any())
        if not self.cvs.any():
            return text
        drawn = "each year" if self.yearly else "once for each replicate"
        return f"{text}, with CVs of up to {self.cvs.max():g}, drawn {drawn}"


def by_year_and_age(first_year: int, rows: Array) -> Any:
    """Years that are numbered from 1 could pass for ages, unless each holds a list."""
    return schedule(first_year, map(rounded if first_year >= limits.AGES else listed, rows))


def read_age_tables(file: ProjectionFile) -> dict[str, AgeTable]:
    """By keyword. A copy is the same table as its original."""
    most_weight, most_mortality = _bounds(file)
    bounds = dict.fromkeys(WEIGHTS, most_weight) | {"NATMORT": most_mortality}
    bounds |= dict.fromkeys(("MATURITY", "FISHERY", "DISCARD"), 1.0)
    tables: dict[str, AgeTable] = {}
    for keyword, bound in bounds.items():
        if keyword.startswith("DISC") and not file.size.has_discards:
            continue
        rows = file.block(keyword)
        source, by_year = rows.signed(2, "the source of the values, and whether they are by year")
        earlier = WEIGHTS.index(keyword) if keyword in WEIGHTS else 0
        source = rows.whole(source, "the source", -earlier, 1)
        if source == 1:
            raise rows.refusal(
                "a file of ready-made draws cannot be imported. Give means and CVs here; "
                "the config can then take a table of draws in their place."
            )
        if source < 0:
            tables[keyword] = tables[WEIGHTS[-source - 1]]
        else:
            yearly = bool(rows.whole(by_year, "whether they are by year", 0, 1))
            tables[keyword] = _table(file, rows, keyword, yearly, bound)
    return tables


def shared(table: AgeTable) -> AgeTable:
    return replace(table, is_shared=True)


def _bounds(file: ProjectionFile) -> tuple[float, float]:
    if "BOUNDS" not in file:
        return _DEFAULT_BOUNDS
    rows = file.block("BOUNDS")
    weight, mortality = rows.row(2, "the largest weight and M")
    return weight, mortality


def _table(file: ProjectionFile, rows: Rows, keyword: str, yearly: bool, bound: float) -> AgeTable:
    size = file.size
    fleets = range(size.fleets if keyword in _BY_FLEET else 1)
    years, ages = size.years if yearly else size.years[:1], len(size.ages)
    means = np.array([[rows.row(ages, "the means at age") for _ in years] for _ in fleets])
    cvs = np.array([rows.row(ages, "the CVs at age", _MOST_CV) for _ in fleets])
    is_share = keyword in ("MATURITY", "DISCARD")
    possible = means <= bound if is_share else within_reach(means, cvs[:, None], bound)
    for fleet, year, age in np.argwhere(~possible)[:1]:
        cell = f"age {size.ages[age]}" + f" in {years[year]}" * yearly
        cell += f" for fleet {fleet + 1}" * (len(fleets) > 1)
        has_bounds = keyword in (*WEIGHTS, "NATMORT")
        raise InputError(
            f"{file.path}: [{keyword}]: found {means[fleet, year, age]:g} at {cell}, above the "
            f"bound of {bound:g} that AGEPRO holds its draws to."
            + " Raise the bound in [BOUNDS]."
            * has_bounds
        )
    return AgeTable(keyword, means, cvs, yearly, bound, size.years[0])
