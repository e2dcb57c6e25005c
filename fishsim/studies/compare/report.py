"""The terminal page of a comparison of configs."""

from collections.abc import Sequence

from fishsim.batch.cases import Case
from fishsim.reports.assumptions import changes, sampling
from fishsim.reports.page import Page, key_column
from fishsim.studies.compare.study import common_thresholds
from fishsim.studies.risk.report import risk_table
from fishsim.studies.risk.thresholds import hazards
from fishsim.studies.runs.report import has_economics
from fishsim.studies.runs.sweep_report import stock_table, surplus_table
from fishsim.tables import Table


def comparison_page(cases: Sequence[Case], table: Table) -> Page:
    config = cases[0].scenario.config
    page = Page("Configs compared")
    draws = [("Draws", f"{sampling(config)}, the same for all")] * (config.seed is not None)
    page.facts(draws + changes(cases[0].scenario))
    keys = [key_column(key, "Config" if key == "config" else key) for key in cases[0].labels]
    page.facts({case.labels["config"]: case.scenario.title for case in cases}.items())
    if any(has_economics(case.scenario.config) for case in cases):
        with page.answer():
            surplus_table(page, config, table, keys)
        stock_table(page, table, keys)
    else:
        with page.answer():
            stock_table(page, table, keys)
    with page.answer():
        risk_table(page, config, hazards(common_thresholds(cases)), table, keys)
    return page
