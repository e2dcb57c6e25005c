"""Recognising an AGEPRO input, and putting its parts together as a species and a config."""

from collections import Counter
from dataclasses import fields
from typing import Any

import numpy as np

from fishsim import limits
from fishsim.errors import warn
from fishsim.importers.agepro.age_tables import AgeTable, by_year_and_age, read_age_tables, shared
from fishsim.importers.agepro.blocks import ProjectionFile, keyword_of
from fishsim.importers.agepro.bootstrap import StartingDraws, read_bootstrap
from fishsim.importers.agepro.management import (
    HarvestPlan,
    read_harvest,
    read_searches,
    read_thresholds,
)
from fishsim.importers.agepro.recruitment import read_recruitment
from fishsim.importers.imported import Entry, ImportedStock
from fishsim.importers.options import ImportOptions
from fishsim.importers.source import Source
from fishsim.inputs.config import SOLE_STOCK
from fishsim.tables import Table

_DRAWS_FILE = "initial-numbers.csv"
_KEYS = {
    "NATMORT": "natural_mortality",
    "STOCK_WEIGHT": "weight_kg",
    "SSB_WEIGHT": "spawning_weight_kg",
    "MEAN_WEIGHT": "mid_year_weight_kg",
    "CATCH_WEIGHT": "catch_weight_kg",
    "DISC_WEIGHT": "discard_weight_kg",
    "MATURITY": "maturity",
    "FISHERY": "selectivity",
    "DISCARD": "landed_fraction",
}
# The table that stands in for each of these, if a species leaves it out.
_DEFAULTS = {"SSB_WEIGHT": "STOCK_WEIGHT", "DISC_WEIGHT": "CATCH_WEIGHT"}
_REMARKS = {"FISHERY": "; scaled to a peak of 1", "DISCARD": "; what is not discarded"}


def recognises(source: Source) -> bool:
    """AGEPRO's report opens with the same line as its input, but has no keywords."""
    keywords = {keyword_of(line.strip()) for line in source.opening.split("\n")}
    is_named = source.opening.upper().startswith("AGEPRO VERSION")
    return "GENERAL" in keywords and (is_named or "BOOTSTRAP" in keywords)


def read(source: Source, options: ImportOptions) -> ImportedStock:
    file = ProjectionFile(source.path)
    tables = _to_write(read_age_tables(file))
    hypotheses, chosen = read_recruitment(file)
    harvest, spawning = read_harvest(file), _spawning(file)
    studies = [*read_thresholds(file), *read_searches(file, harvest)]
    bootstrap = read_bootstrap(file, options.tables.get("numbers"))
    title = file.block("CASEID") if "CASEID" in file else None
    file.warn_of_surplus_lines()
    _warn_of_differences(file, tables)
    _warn_of_idle_options(options)

    years, ages = file.size.years, file.size.ages
    by_fleet = {keyword: table for keyword, table in tables.items() if len(table.means) > 1}
    species = [
        Entry(
            "ages",
            {"first": ages[0], "last": ages[-1], "plus_group": True},
            f"[GENERAL]: {ages[0]} to {ages[-1]}, the oldest as a plus group",
        ),
        *(_entry(keyword, table) for keyword, table in tables.items() if keyword not in by_fleet),
        spawning,
        _initial_numbers(bootstrap),
        hypotheses,
        *[Entry("recruitment_lag_years", 1, "as in AGEPRO, whatever the first age")]
        * (ages[0] > 1),
    ]
    config = [
        Entry(
            "years", {"first": years[0], "last": years[-1]}, f"[GENERAL]: {years[0]} to {years[-1]}"
        ),
        chosen,
        *_replicates(file, bootstrap),
        *studies,
        *_fishing(harvest, by_fleet),
    ]
    return ImportedStock(
        format="AGEPRO input",
        name=title.text("a title") if title else source.name,
        species=species,
        config=config,
        files={_DRAWS_FILE: _draws(ages, bootstrap)},
        notes=_notes(harvest),
        next_commands=_next_commands(studies),
    )


def _to_write(tables: dict[str, AgeTable]) -> dict[str, AgeTable]:
    """Without the copies that a species has by default. Other copies share their draws."""
    kept = {
        keyword: tables[keyword]
        for keyword in _KEYS
        if keyword in tables and tables[keyword] is not tables.get(_DEFAULTS.get(keyword, ""))
    }
    uses = Counter(table.keyword for table in kept.values())
    return {k: shared(table) if uses[table.keyword] > 1 else table for k, table in kept.items()}


def _entry(keyword: str, table: AgeTable) -> Entry:
    origin = "a copy of " * (table.keyword != keyword) + table.origin + _REMARKS.get(keyword, "")
    return Entry(_KEYS[keyword], table.value(), origin)


def _spawning(file: ProjectionFile) -> Entry:
    if "BIOLOGICAL" not in file:
        warn(f"{file.path}: there is no [BIOLOGICAL], so the stock spawns on 1 January.")
        return Entry("spawning", {"fishing_mortality_before": 0}, "assumed: on 1 January")
    rows, size = file.block("BIOLOGICAL"), file.size
    what = "whether the shares are by year"
    count = len(size.years) if rows.whole(rows.signed(1, what)[0], what, 0, 1) else 1
    shares = {}
    for kind in ("fishing", "natural"):
        by_year = np.array(rows.row(count, f"the share of {kind} mortality before spawning", 1))
        by_age = by_year[:, None].repeat(len(size.ages), axis=1)
        shares[f"{kind}_mortality_before"] = by_year_and_age(size.years[0], by_age)
    return Entry("spawning", shares, "[BIOLOGICAL]")


def _initial_numbers(bootstrap: StartingDraws) -> Entry:
    origin = f"{len(bootstrap.millions):,} lines of {bootstrap.path}"
    origin += ", times [RETROADJUST]" * bootstrap.is_adjusted
    return Entry("initial_numbers_millions", {"draws": _DRAWS_FILE}, f"{origin}, taken in turn")


def _draws(ages: range, bootstrap: StartingDraws) -> Table:
    """To the digits that a bootstrap file has, without the noise of converting its unit."""
    millions = np.char.mod("%.7g", bootstrap.millions).astype(np.float64)
    return {str(age): column for age, column in zip(ages, millions.T, strict=True)}


def _replicates(file: ProjectionFile, bootstrap: StartingDraws) -> list[Entry]:
    lines = len(bootstrap.millions)
    each = min(file.size.simulations, limits.REPLICATES // lines)
    return [
        Entry("replicates", lines * each, f"{lines * each:,}: {each:,} for each bootstrap line"),
        Entry("seed", file.size.seed, "[GENERAL]. The draws differ from AGEPRO's own"),
    ]


def _fishing(harvest: HarvestPlan, by_fleet: dict[str, AgeTable]) -> list[Entry]:
    counts = Entry("quota_counts", harvest.quota_counts, "[HARVEST]: catch includes discards")
    if len(harvest.values) == 1:
        entries = [
            Entry("fishing_mortality", harvest.mortality(0), harvest.origin),
            Entry("quota", harvest.tonnes(0), "[HARVEST], in tonnes. F is solved to take it"),
        ]
    else:
        fleets = {
            f"fleet-{at + 1}": _fleet(at, harvest, by_fleet) for at in range(len(harvest.values))
        }
        tables = "; ".join(f"{_KEYS[k]} from {table.origin}" for k, table in by_fleet.items())
        origin = f"{len(fleets)}, each with its F as effort or its tonnes as allowance_t. "
        entries = [Entry("fleets", fleets, f"{origin}{harvest.origin}; {tables}")]
    return [entry for entry in (counts, *entries) if entry.value is not None]


def _fleet(at: int, harvest: HarvestPlan, by_fleet: dict[str, AgeTable]) -> dict[str, Any]:
    tonnes = harvest.tonnes(at)
    catch = {} if tonnes is None else {"allowance_t": tonnes}
    catch |= {_KEYS[keyword]: table.value(at) for keyword, table in by_fleet.items()}
    return {"effort": harvest.mortality(at), "catches": {SOLE_STOCK: catch}}


def _notes(harvest: HarvestPlan) -> list[str]:
    summed = ", summed over fleets" * (len(harvest.values) > 1)
    notes = [
        f"F is that of the most selected age{summed}.",
        "Recruits are listed by the year in which they enter, not by year class as in AGEPRO.",
        "[SCALE], [PERC] and [OPTIONS] only lay out AGEPRO's report, and are not used.",
    ]
    if harvest.tonnes(0) is not None:
        notes.append(
            "A fleet that cannot take its quota fishes at an F of 5, and the replicate carries on. "
            "In AGEPRO it has no further catch, so the mean catch there can be a little lower."
        )
    return notes


def _next_commands(studies: list[Entry]) -> list[tuple[str, ...]]:
    given = {entry.key: entry.value for entry in studies}
    return [
        ("run", "--table", "bands"),
        *[("risk",)] * ("thresholds" in given),
        *(("advice", "--table", search) for search in given.get("advice", ())),
    ]


def _warn_of_differences(file: ProjectionFile, tables: dict[str, AgeTable]) -> None:
    youngest = file.size.ages[0]
    if youngest == 0:
        warn(
            "the first age is 0, so recruits enter in the year in which they are spawned. Results "
            "will differ from AGEPRO's, in which no recruits of age 0 join after the first year."
        )
    if youngest > 1:
        warn(
            f"the first age is {youngest}, yet recruits enter one year after spawning, as in "
            f"AGEPRO. For a lag of {youngest} years, remove recruitment_lag_years."
        )
    discards = tables.get("DISCARD")
    if discards and (np.ptp(discards.means, axis=0).any() or discards.cvs[1:].any()):
        warn(
            "each fleet discards its own share. AGEPRO pools the fleets' shares at each age, so "
            "its landings and discards by fleet, and F under quotas, will differ."
        )


def _warn_of_idle_options(options: ImportOptions) -> None:
    usual = ImportOptions(tables={q: name for q, name in options.tables.items() if q == "numbers"})
    flags = {"tables": "--use", "values": "--use", "plus_group": "--no-plus-group"}
    for name in (field.name for field in fields(options)):
        if getattr(options, name) != getattr(usual, name):
            flag = flags.get(name, "--" + name.replace("_", "-"))
            warn(f"{flag}: has no effect here, since an AGEPRO input is imported as it stands.")
