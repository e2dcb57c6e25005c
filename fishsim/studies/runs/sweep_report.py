"""The page of a sweep."""

import re
from collections.abc import Iterable, Sequence
from contextlib import nullcontext

import numpy as np

from fishsim.batch.cases import Case
from fishsim.inputs.config import Config
from fishsim.model.parts import by_part
from fishsim.reports.assumptions import assumptions, changes
from fishsim.reports.page import Column, Page, key_column, plain, scale_for
from fishsim.studies.present_values import present_values, yearly_name
from fishsim.studies.risk.report import hazards_of, risk_table
from fishsim.studies.runs.report import has_economics
from fishsim.studies.runs.spread_report import varies
from fishsim.studies.runs.study import Runs
from fishsim.tables import Table

# What a manager can choose, of a fishery or of one of its stocks or fleets. Errors are no choice.
_POLICY_KEY = re.compile(
    r"((stocks|fleets|catches)\.[^.]+\.)*"
    r"(fleet|fishing_mortality|harvest_share|effort|quota|first_fishing_age|mesh_mm|rule"
    r"|target_fishing_mortality|quota_share|allowance_t"
    r"|(?<=\.)vessels|stops_at|exempt|pace|landing_fee_per_t|zones\.fishing)([.\[].*)?(?<!_sd)(?<!_ar)"
)
_MOST_IN_ANSWER = 12  # rows or sentences


def surplus_table(page: Page, config: Config, table: Table, keys: list[Column]) -> None:
    labels = {
        **{name: label.replace(" ", "\n") for name, label in present_values(table).items()},
        "pv_social_surplus_se": "SE",
        "pv_social_gain": "Gain on\nthe first",
        "pv_social_gain_se": "SE",
    }
    shown = [name for name in labels if name in table and np.isfinite(table[name]).any()]
    scale, unit = scale_for([table[name] for name in shown], config.currency, 1e4)
    page.heading(f"Present values in {config.years.first} ({unit})")
    columns = [Column(name, labels[name], decimals=2, scale=scale) for name in shown]
    yearly = yearly_name("pv_social_surplus")
    scale, unit = scale_for([table[yearly]], config.currency, 1e4)
    columns.append(Column(yearly, "Social, as a\nyearly income", unit, 2, scale))
    page.table(table, keys + columns, len(keys))
    fleets = by_part(table, "pv_fisherman_surplus")
    scale, unit = scale_for(fleets.values(), config.currency, 1e4)
    heading = f"Fisherman surplus of each fleet ({unit})"
    _parts_table(page, table, keys, heading, "pv_fisherman_surplus", fleets, scale)


def stock_table(page: Page, table: Table, keys: list[Column]) -> None:
    page.heading("Landings and biomass on 1 January")
    columns = [
        Column("mean_landings_t", "Mean\nlandings", "t"),
        Column("landings_variation", "Yearly\nchange", "%", 1, scale=0.01),
        Column("min_biomass_t", "Lowest\nbiomass", "t"),
        Column("last_biomass_t", "Biomass in\nlast year", "t"),
    ]
    page.table(table, keys + columns, len(keys))
    stocks, fleets = by_part(table, "last_biomass_t"), by_part(table, "pv_fisherman_surplus")
    _parts_table(page, table, keys, "Mean landings of each stock (t)", "mean_landings_t", stocks)
    _parts_table(page, table, keys, "Biomass in the last year (t)", "last_biomass_t", stocks)
    _parts_table(page, table, keys, "Mean landings of each fleet (t)", "mean_landings_t", fleets)


def _parts_table(
    page: Page,
    table: Table,
    keys: list[Column],
    heading: str,
    name: str,
    parts: Iterable[str],
    scale: float = 1.0,
) -> None:
    """A column for each stock or fleet, if there are several."""
    if columns := [Column(f"{part}.{name}", part, scale=scale) for part in parts]:
        page.heading(heading)
        page.table(table, keys + columns, len(keys))


def sweep_page(runs: Runs, means: Table) -> Page:
    first, config = runs.cases[0], runs.configs[0]
    page = Page(first.scenario.title)
    page.facts(assumptions(first.scenario, varied=tuple(first.labels)))
    keys = [key_column(key) for key in first.labels]
    if has_economics(config):
        with page.answer() if len(runs.cases) <= _MOST_IN_ANSWER else nullcontext():
            surplus_table(page, config, means, keys)
        with page.answer():
            for sentence in _best_policies(runs.cases, means):
                page.note(sentence)
    stock_table(page, means, keys)
    risk_table(page, config, hazards_of(runs.cases), means, keys)
    if (config.replicates or 1) > 1:
        page.note("Means over replicates, on the same draws. SE is the standard error of the mean.")
    return page


def _best_policies(cases: Sequence[Case], means: Table) -> list[str]:
    """The best of the policies under each setting of the other keys, which nobody can choose."""
    policies = [key for key in cases[0].labels if _POLICY_KEY.fullmatch(key)]
    others = [key for key in cases[0].labels if key not in policies]
    states: dict[str, list[int]] = {}
    for position, case in enumerate(cases):
        states.setdefault(_setting(case, others), []).append(position)
    sentences = []
    for state, positions in states.items():
        surplus = means["pv_social_surplus"][positions]
        top = surplus.max()
        tied = [
            at
            for at, own in zip(positions, surplus, strict=True)
            if not varies(np.array([own, top]))
        ]
        opening = f"With {state}, social" if state else "Social"
        if len(tied) < len(positions):
            equals = f", and as high at {len(tied) - 1:,} more of these" if len(tied) > 1 else ""
            best = _setting(cases[tied[0]], policies)
            sentences.append(f"{opening} surplus is highest at {best}{equals}.")
        elif len(tied) > 1 and policies:
            sentences.append(f"{opening} surplus is the same at every {' and '.join(policies)}.")
    return sentences if len(sentences) <= _MOST_IN_ANSWER else []


def _setting(case: Case, keys: Sequence[str]) -> str:
    return ", ".join(f"{key}={plain(case.labels[key])}" for key in keys)


def summary_page(cases: Sequence[Case], summary: Table) -> Page:
    """A sweep of a model that has no page of its own."""
    scenario = cases[0].scenario
    page = Page(scenario.title)
    page.facts([("Money", scenario.inputs()["currency"]), *changes(scenario)])
    page.raw_table(summary, len(cases[0].labels))
    return page
