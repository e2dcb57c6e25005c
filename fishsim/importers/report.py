"""An imported assessment, as files and as a page of what was assumed."""

import shlex
from pathlib import Path

from fishsim.fitting.recruitment import fits_table
from fishsim.fitting.report import show_fits
from fishsim.importers.config import Entry, ImportedStock
from fishsim.reports.commented_yaml import commented
from fishsim.reports.page import Page
from fishsim.version import FORMAT_VERSION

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


def imported_files(stock: ImportedStock, target: Path) -> dict[Path, bytes]:
    made = f"Made by fishsim import from the Lowestoft files of {stock.name}."
    version = {"format_version": FORMAT_VERSION}
    species = commented(version | {"name": stock.name}, " ".join([made, *stock.notes]))
    config = commented(version | {"title": stock.name, "species": "species.yaml"}, made)
    return {
        target / "species.yaml": _file(species, stock.species),
        target / "config.yaml": _file(config, stock.config) + _ECONOMICS,
    }


def import_page(stock: ImportedStock, target: Path) -> Page:
    page = Page(f"Imported {stock.name}")
    for name, entries in (("species.yaml", stock.species), ("config.yaml", stock.config)):
        page.heading(f"Wrote {target / name}")
        page.facts((entry.key, entry.origin) for entry in entries)
    if stock.fits:
        page.heading("Recruitment curves, in thousand tonnes and millions")
        show_fits(page, fits_table(stock.fits))
    if stock.notes:
        page.heading("Also assumed")
        page.note(" ".join(stock.notes))
    page.heading("Files not used")
    page.note(", ".join(stock.unused) or "none")
    page.heading("Next")
    config = shlex.quote(str(target / "config.yaml"))
    page.line(f"  fishsim run {config}")
    page.line(f"  fishsim equilibrium {config}")
    page.note("There are no prices or costs yet; the end of config.yaml shows where they go.")
    return page
