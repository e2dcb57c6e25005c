"""An imported stock, as files and as a page of what was checked and assumed."""

import math
from pathlib import Path
from typing import Any

from fishsim.fitting.recruitment import fits_table
from fishsim.fitting.report import show_fits
from fishsim.importers.checks import LABELS, Check
from fishsim.importers.imported import Entry, ImportedStock
from fishsim.reports.commented_yaml import commented
from fishsim.reports.formats import csv_bytes
from fishsim.reports.page import Column, Page, key_column, number
from fishsim.shell import command_line
from fishsim.tables import Table, from_rows
from fishsim.version import FORMAT_VERSION

CONFIG_FILE, _SPECIES_FILE, _QUOTA_FILE = "config.yaml", "species.yaml", "quota.yaml"
_MOST_UNUSED = 30
_CAPPED = (
    f"The F of {CONFIG_FILE} caps the catch, so a quota that is merely added to it may not be "
    f"landed. {_QUOTA_FILE} sets F free to land one."
)
_ECONOMICS = b"""
# An assessment holds no prices or costs. To add them, remove the # from these
# lines and replace the illustrative values.
# species.currency: EUR
# species.market.price_per_t: 2000
# species.costs.fixed_per_year: 1000000
# species.costs.per_fishing_mortality: 50000000
# thresholds.profit: 0
"""


def _file(head: bytes, entries: list[Entry]) -> bytes:
    return b"\n".join([head, *(commented({e.key: e.value}, e.origin) for e in entries)])


def imported_files(stock: ImportedStock) -> dict[str, bytes]:
    made = f"Made by fishsim import from {stock.name} ({stock.format})."
    version = {"format_version": FORMAT_VERSION}
    species = commented(version | {"name": stock.name}, " ".join([made, *stock.notes]))
    head = version | {"title": stock.name, "species": _SPECIES_FILE}
    config = commented(head, f"{made} {_CAPPED}" if stock.quota_keys else made)
    files = {
        _SPECIES_FILE: _file(species, stock.species),
        CONFIG_FILE: _file(config, stock.config) + _ECONOMICS,
    }
    if stock.quota_keys:
        files[_QUOTA_FILE] = commented(
            version
            | {"extends": CONFIG_FILE, "title": f"{stock.name}, by quota"}
            | stock.quota_keys,
            "Where fishing_mortality is none, F is whatever lands the quota. The tonnes here are "
            "only an example: the last landings of the source, rounded.",
        )
    return files | {name: b"".join(csv_bytes([table])) for name, table in stock.files.items()}


def checks_table(checks: list[Check]) -> Table:
    return from_rows(
        [
            {
                "quantity": check.column,
                "year": check.year,
                "recomputed": check.recomputed,
                "source": check.stated,
                "relative_difference": check.gap,
            }
            for check in checks
        ]
    )


def import_page(stock: ImportedStock, folder: Path | None) -> Page:
    page = Page(f"Imported {stock.name} ({stock.format})")
    if stock.checks:
        with page.answer():
            page.heading("Recomputed from the values at age, beside the source's own")
            _show_checks(page, stock.checks)
    for name, entries in ((_SPECIES_FILE, stock.species), (CONFIG_FILE, stock.config)):
        page.heading(f"Wrote {folder / name}" if folder else f"For {name}")
        page.facts((entry.key, entry.origin) for entry in entries)
    if stock.fits:
        page.heading("Recruitment curves, in thousand tonnes and millions")
        show_fits(page, fits_table(stock.fits))
    if stock.notes:
        page.heading("Also assumed")
        page.note(" ".join(stock.notes))
    if stock.unused:
        page.heading("Files not used")
        more = len(stock.unused) - _MOST_UNUSED
        page.note(", ".join(stock.unused[:_MOST_UNUSED]) + f" and {more} more" * (more > 0))
    if folder:
        _show_next(page, stock, folder)
    return page


def _show_checks(page: Page, checks: list[Check]) -> None:
    def figure(check: Check, value: float) -> str:
        if math.isnan(value):
            return "not given"
        return number(value, 6 if check.total == "mean_f" else 1)

    rows = [
        {
            "total": LABELS[check.total] + " (t)" * (check.total != "mean_f"),
            "year": check.year,
            "recomputed": figure(check, check.recomputed).rjust(12),
            "source": figure(check, check.stated).rjust(12),
            "gap": 100 * check.gap,
        }
        for check in checks
    ]
    columns = [
        key_column("total", ""),
        key_column("year", "Year"),
        Column("recomputed", "Recomputed".rjust(12)),
        Column("source", "Source".rjust(12)),
        Column("gap", "Difference", "%", decimals=2),
    ]
    page.table(from_rows(rows), columns)


def _show_next(page: Page, stock: ImportedStock, folder: Path) -> None:
    page.heading("Next")
    for command, *flags in stock.next_commands:
        page.line("  " + command_line("fishsim", command, folder / CONFIG_FILE, *flags))
    if ("equilibrium",) in stock.next_commands:
        page.note("equilibrium --stochastic finds Fmsy as ICES does, given ten years of history.")
    if stock.quota_keys:
        page.note(f"{_CAPPED} For the risk of each of several quotas:")
        vary = _quota_range(stock.quota_keys["quota"])
        page.line("  " + command_line("fishsim", "risk", folder / _QUOTA_FILE, "--vary", vary))
        page.note("To compare the two policies, and with --vary to make a decision table:")
        page.line(
            "  " + command_line("fishsim", "compare", folder / CONFIG_FILE, folder / _QUOTA_FILE)
        )
    page.note(f"There are no prices or costs yet; the end of {CONFIG_FILE} shows where they go.")


def _quota_range(quota: Any) -> str:
    year, tonnes = next(iter(quota.items())) if isinstance(quota, dict) else (None, quota)
    values = ",".join(f"{share * tonnes:.12g}" for share in (0.5, 1, 1.5))
    return f"quota{f'.{year}' if year else ''}={values}"
