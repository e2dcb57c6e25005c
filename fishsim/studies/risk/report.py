"""The terminal page of a risk study."""

from collections.abc import Iterable

from fishsim.reports.assumptions import amount, assumptions
from fishsim.reports.page import Column, Page, key_column
from fishsim.studies.risk.study import VARIABLES, Risk
from fishsim.tables import select

_NAMES = {
    "biomass": "Biomass",
    "ssb": "Spawning biomass",
    "landings": "Landings",
    "profit": "Profit",
}


def failure(variable: str, levels: Iterable[float], currency: str) -> str:
    """What counts as a failing year, in words."""
    level, *others = set(levels)
    unit = currency if variable == "profit" else "t"
    return f"{_NAMES[variable]} below {'its threshold' if others else f'{amount(level)} {unit}'}"


def risk_page(risk: Risk) -> Page:
    first, table = risk.cases[0], risk.table("risk")
    config = first.scenario.config
    page = Page(first.scenario.title)
    page.facts(assumptions(first.scenario, varied=tuple(first.labels)))
    keys = [key_column(key) for key in first.labels]
    columns = [
        Column("risk", "Risk", decimals=3),
        Column("risk_se", "SE", decimals=3),
        Column("mean_first_year", "Mean first\nyear below", decimals=1, exact=True),
        Column("first_year_sd", "SD", decimals=1),
        Column("mean_years_below", "Mean years\nbelow", decimals=1),
        Column("years_below_sd", "SD", decimals=1),
    ]
    with page.answer():
        for variable in VARIABLES:
            rows = select(table, table["variable"] == variable)
            if len(rows["risk"]):
                page.heading(failure(variable, rows["threshold"], config.species.currency))
                page.table(rows, keys + columns, len(keys))
        page.note(
            "Risk is the share of replicates with any year below the threshold. The first year is "
            "averaged over those replicates, and the number of years over all."
        )
        if not any(case.scenario.config.has_noise for case in risk.cases):
            page.note("Nothing in this config is random, so each risk is 0 or 1.")
    return page
