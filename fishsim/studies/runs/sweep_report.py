"""The terminal page of a sweep."""

from collections.abc import Sequence

import numpy as np

from fishsim.batch.cases import Case
from fishsim.inputs.config import Config
from fishsim.reports.assumptions import assumptions, changes
from fishsim.reports.page import Column, Page, key_column, plain, scale_for
from fishsim.studies.runs.report import has_economics
from fishsim.studies.runs.spread_report import SURPLUSES
from fishsim.studies.runs.study import Runs
from fishsim.tables import Table


def surplus_table(page: Page, config: Config, table: Table, keys: list[Column]) -> None:
    labels = {
        **{name: label.replace(" ", "\n") for name, label in SURPLUSES.items()},
        "pv_social_surplus_se": "SE",
        "pv_social_gain": "Gain on\nthe first",
        "pv_social_gain_se": "SE",
    }
    shown = [name for name in labels if name in table and np.isfinite(table[name]).any()]
    scale, unit = scale_for([table[name] for name in shown], config.species.currency, 1e4)
    page.heading(f"Present values in {config.years.first} ({unit})")
    columns = [Column(name, labels[name], decimals=2, scale=scale) for name in shown]
    page.table(table, keys + columns, len(keys))


def stock_table(page: Page, table: Table, keys: list[Column]) -> None:
    page.heading("Landings and biomass on 1 January")
    columns = [
        Column("mean_landings_t", "Mean\nlandings", "t"),
        Column("landings_variation", "Yearly\nchange", "%", 1, scale=0.01),
        Column("min_biomass_t", "Lowest\nbiomass", "t"),
        Column("last_biomass_t", "Biomass in\nlast year", "t"),
    ]
    page.table(table, keys + columns, len(keys))


def sweep_page(runs: Runs) -> Page:
    first, config = runs.cases[0], runs.configs[0]
    page = Page(first.scenario.title)
    page.facts(assumptions(first.scenario, varied=tuple(first.labels)))
    table = runs.means()
    keys = [key_column(key) for key in first.labels]
    if has_economics(config):
        surplus_table(page, config, table, keys)
        best = runs.cases[int(np.argmax(table["pv_social_surplus"]))]
        setting = ", ".join(f"{key}={plain(value)}" for key, value in best.labels.items())
        page.note(f"Social surplus is highest at {setting}.")
    stock_table(page, table, keys)
    if (config.replicates or 1) > 1:
        page.note("Means over replicates, on the same draws. SE is the standard error of the mean.")
    return page


def summary_page(cases: Sequence[Case], summary: Table) -> Page:
    """A sweep of a model that has no page of its own."""
    scenario = cases[0].scenario
    page = Page(scenario.title)
    page.facts([("Money", scenario.inputs()["currency"]), *changes(scenario)])
    page.raw_table(summary, len(cases[0].labels))
    return page
