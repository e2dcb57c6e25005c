"""Published against computed results, as a page and as a table."""

from collections.abc import Mapping
from itertools import groupby

import numpy as np

from fishsim.published.comparison import VERDICTS, Exhibit, Study
from fishsim.reports.page import Column, Page, key_column
from fishsim.tables import Table, concatenate, from_rows, labelled


def _figures(section: Exhibit) -> Table:
    return from_rows(
        [
            {
                "quantity": figure.quantity,
                "unit": figure.unit or section.unit,
                "published": float(figure.published),
                "computed": float(figure.computed),
                "difference": float(figure.computed - figure.published),
                "verdict": figure.verdict,
                "finding": "",
                "doubt": figure.doubt,
            }
            for figure in section.figures
        ]
    )


def _statements(section: Exhibit) -> Table:
    blank = dict.fromkeys(("published", "computed", "difference"), np.nan)
    return from_rows(
        [
            {
                "quantity": s.published,
                "unit": "",
                **blank,
                "verdict": s.verdict,
                "finding": s.computed,
                "doubt": "",
            }
            for s in section.statements
        ]
    )


def comparison_table(studies: Mapping[str, Study]) -> Table:
    return concatenate(
        labelled({"study": name, "section": section.title}, rows)
        for name, study in studies.items()
        for section in study.sections
        for rows in (_figures(section), _statements(section))
        if rows
    )


def summary_table(studies: Mapping[str, Study]) -> Table:
    """A row for each published table, with the number of its rows that got each verdict."""
    return from_rows(
        [
            {"study": name, "section": section.title}
            | {verdict.replace(" ", "_"): section.tally[verdict] for verdict in VERDICTS}
            for name, study in studies.items()
            for section in study.sections
        ]
    )


def comparison_page(studies: Mapping[str, Study], rows: bool = False) -> Page:
    """A line for each published table and then, with `rows`, every figure and the test of it."""
    page = Page()
    with page.answer():
        for study in studies.values():
            page.title(study.title)
            page.note(study.source)
            page.facts((section.title, _tally(section)) for section in study.sections)
    page.note(
        "Fitted rows agree, but inputs were chosen to match them, so they are no independent test."
        + ("" if rows else " For every row, its test and the doubts about it, add --rows.")
    )
    for study in studies.values() if rows else ():
        page.title(f"{study.title}: every row")
        for section in study.sections:
            _show_rows(page, section)
    return page


def _tally(section: Exhibit) -> str:
    return ", ".join(f"{count} {name}" for name in VERDICTS if (count := section.tally[name]))


def _show_rows(page: Page, section: Exhibit) -> None:
    page.heading(f"{section.title} ({section.unit})" if section.unit else section.title)
    if section.figures:
        units = [key_column("unit", "Unit")] if any(f.unit for f in section.figures) else []
        # A difference beside a unit would not fit, and means little in a column of mixed units.
        names = ("published", "computed") if units else ("published", "computed", "difference")
        numbers = [Column(name, name.capitalize(), decimals=section.decimals) for name in names]
        columns = [key_column("quantity", ""), *units, *numbers, Column("verdict", "Verdict")]
        page.table(_figures(section), columns)
    for s in section.statements:
        page.facts([("Published", s.published), ("Computed", s.computed), ("Verdict", s.verdict)])
    if section.note:
        page.note(section.note)
    doubts = []
    for doubt, alike in groupby(section.figures, lambda figure: figure.doubt):
        first, *others = alike
        if doubt:
            doubts.append((first.quantity + (f" and {len(others)} more" if others else ""), doubt))
    if doubts:
        page.note("Doubts about the published values:")
        page.facts(doubts)
