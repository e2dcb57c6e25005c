"""Published against computed results, as a page and as a table."""

from collections.abc import Mapping

import numpy as np

from fishsim.published.comparison import Exhibit, Study
from fishsim.reports.page import Column, Page, key_column
from fishsim.tables import Table, concatenate, from_rows, labelled


def _figures(section: Exhibit) -> Table:
    return from_rows(
        [
            {
                "quantity": figure.quantity,
                "unit": section.unit,
                "published": float(figure.published),
                "computed": float(figure.computed),
                "difference": float(figure.computed - figure.published),
                "verdict": figure.verdict,
                "finding": "",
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


def comparison_page(studies: Mapping[str, Study]) -> Page:
    page = Page()
    for study in studies.values():
        page.title(study.title)
        page.note(study.source)
        for section in study.sections:
            page.heading(f"{section.title} ({section.unit})" if section.unit else section.title)
            if section.figures:
                numbers = [
                    Column(name, name.capitalize(), decimals=section.decimals)
                    for name in ("published", "computed", "difference")
                ]
                columns = [key_column("quantity", ""), *numbers, Column("verdict", "Verdict")]
                page.table(_figures(section), columns)
            for s in section.statements:
                page.facts(
                    [("Published", s.published), ("Computed", s.computed), ("Verdict", s.verdict)]
                )
            if section.note:
                page.note(section.note)
    return page
