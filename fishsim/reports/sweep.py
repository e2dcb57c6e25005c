"""The terminal pages that set scenarios side by side: a sweep, and a comparison of configs."""

from collections.abc import Sequence

import numpy as np

from fishsim.inputs.config import Config
from fishsim.reports.assumptions import assumptions, changes, sampling
from fishsim.reports.page import Column, Page, key_column, plain, scale_for
from fishsim.reports.risk import failure
from fishsim.reports.run import has_economics
from fishsim.studies.cases import Case
from fishsim.studies.compare import common_thresholds
from fishsim.studies.runs import Runs
from fishsim.tables import Table


def _surpluses(page: Page, config: Config, table: Table, keys: list[Column]) -> None:
    labels = {
        "pv_fisherman_surplus": "Fisherman\nsurplus",
        "pv_consumer_surplus": "Consumer\nsurplus",
        "pv_social_surplus": "Social\nsurplus",
        "pv_social_surplus_se": "SE",
        "pv_social_gain": "Gain on\nthe first",
        "pv_social_gain_se": "SE",
    }
    shown = [name for name in labels if name in table and np.isfinite(table[name]).any()]
    scale, unit = scale_for([table[name] for name in shown], config.species.currency, 1e4)
    page.heading(f"Present values in {config.years.first} ({unit})")
    columns = [Column(name, labels[name], decimals=2, scale=scale) for name in shown]
    page.table(table, keys + columns, len(keys))


def _stock(page: Page, table: Table, keys: list[Column]) -> None:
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
        _surpluses(page, config, table, keys)
        best = runs.cases[int(np.argmax(table["pv_social_surplus"]))]
        setting = ", ".join(f"{key}={plain(value)}" for key, value in best.labels.items())
        page.note(f"Social surplus is highest at {setting}.")
    _stock(page, table, keys)
    if (config.replicates or 1) > 1:
        page.note("Means over replicates, on the same draws. SE is the standard error of the mean.")
    return page


def comparison_page(cases: Sequence[Case], table: Table) -> Page:
    config = cases[0].scenario.config
    page = Page("Configs compared")
    draws = [("Draws", f"{sampling(config)}, the same for all")] * (config.seed is not None)
    page.facts(draws + changes(cases[0].scenario))
    keys = [key_column("config", "Config")]
    page.facts((case.labels["config"], case.scenario.title) for case in cases)
    if any(has_economics(case.scenario.config) for case in cases):
        _surpluses(page, config, table, keys)
    _stock(page, table, keys)
    if levels := common_thresholds(cases):
        page.heading("Risk: share of replicates with any such year")
        currency = config.species.currency
        columns = [
            Column(
                f"{name}_risk",
                failure(name, [level], currency).replace(" below ", "\nbelow "),
                decimals=3,
            )
            for name, level in levels.items()
        ]
        page.table(table, keys + columns)
    return page
