"""The page of a comparison of configs, and with states of nature its decision table."""

from typing import Any

import numpy as np

from fishsim.model.parts import by_part
from fishsim.reports.assumptions import changes, sampling
from fishsim.reports.page import Column, Page, key_column, number, plain, scale_for
from fishsim.studies.compare.study import REGRETS, Comparison
from fishsim.studies.risk.report import by_name, failure, risk_table
from fishsim.studies.risk.thresholds import Hazard, hazards
from fishsim.studies.runs.report import has_economics
from fishsim.studies.runs.sweep_report import stock_table, surplus_table
from fishsim.tables import Table

_CONFIG = key_column("config", "Config")


def criterion(comparison: Comparison) -> tuple[str, str, str]:
    """The column by which policies are ranked, its name and its unit."""
    configs = [cell.scenario.config for cell in comparison.cells]
    if any(map(has_economics, configs)):
        return "pv_social_surplus", "Present value of social surplus", configs[0].currency
    return "mean_landings_t", "Mean landings", "t a year"


def all_hazards(comparison: Comparison) -> list[Hazard]:
    return [hazard for levels in comparison.levels for hazard in hazards(levels)]


def state_name(state: dict[str, Any], gap: str = ", ") -> str:
    return gap.join(map(plain, state.values()))


def comparison_page(comparison: Comparison) -> Page:
    first = comparison.cells[0].scenario
    page = Page("Configs compared")
    facts = changes(first)
    if first.config.seed is not None:
        facts = [("Draws", f"{sampling(first.config)}, the same for all"), *facts]
    page.facts(facts)
    page.facts((case.labels["config"], case.scenario.title) for case in comparison.policies)
    if len(comparison.weights) > 1:
        _decision_table(page, comparison)
    else:
        _side_by_side(page, comparison, comparison.summary)
    return page


def _side_by_side(page: Page, comparison: Comparison, table: Table) -> None:
    config = comparison.cells[0].scenario.config
    with page.answer():
        if economics := criterion(comparison)[0] == "pv_social_surplus":
            surplus_table(page, config, table, [_CONFIG])
        else:
            stock_table(page, table, [_CONFIG])
    if economics:
        stock_table(page, table, [_CONFIG])
    if stocks := _spawners_by_stock(table):
        page.heading("Spawning biomass in the last year")
        page.table(table, [_CONFIG, *(Column(name, stock, "t") for name, stock in stocks.items())])
    with page.answer():
        risk_table(page, config, all_hazards(comparison), table, [_CONFIG])


def _spawners_by_stock(table: Table) -> dict[str, str]:
    return {f"{stock}.last_ssb_t": stock for stock in by_part(table, "last_ssb_t")}


def _decision_table(page: Page, comparison: Comparison) -> None:
    config, states = comparison.cells[0].scenario.config, comparison.states
    column, label, unit = criterion(comparison)
    weights = zip(states, comparison.weights, strict=True)
    chances = "; ".join(f"{weight:.3g} for {state_name(state)}" for state, weight in weights)
    with page.answer():
        page.facts(
            [
                ("States", f"a column for each value of {', '.join(states[0])}"),
                ("Weights", chances if np.ptp(comparison.weights) else "equal"),
            ]
        )
        _grid(page, comparison, column, label, unit, worst=f"worst_{REGRETS[column]}")
        page.note(_verdict(comparison))
    if column != "mean_landings_t":
        _grid(page, comparison, "mean_landings_t", "Mean landings", "t a year")
    for name, stock in (_spawners_by_stock(comparison.summary) or {"last_ssb_t": ""}).items():
        owner = f" of {stock}" if stock else ""
        _grid(page, comparison, name, f"Spawning biomass{owner} in the last year", "t")
    with page.answer():
        for name, alike in by_name(all_hazards(comparison)).items():
            _grid(page, comparison, name, f"Risk. {failure(alike, config.currency)}", "")
    if column == "pv_social_surplus":
        surplus_table(page, config, comparison.decision, [_CONFIG])
        page.note("These are expected values, with the weights of the states.")


def _grid(
    page: Page, comparison: Comparison, name: str, label: str, unit: str, worst: str = ""
) -> None:
    """Policies down and states across. A risk has no unit."""
    values = comparison.grid(name)
    scale, unit = scale_for([values], unit, 1e4 if worst else 1e7)
    largest = np.nanmax(np.abs(values), initial=0.0) / scale
    decimals = 3 if not unit else 0 if largest >= 1000 else 2
    headers = {f"state {at}": state_name(s, "\n") for at, s in enumerate(comparison.states)}
    table = comparison.decision | dict(zip(headers, values.T, strict=True))
    headers |= {name: "Expected", worst: "Worst\nregret"}
    page.heading(f"{label} ({unit})" if unit else label)
    page.table(table, [_CONFIG, *(Column(*h, "", decimals, scale) for h in headers.items())])


def _verdict(comparison: Comparison) -> str:
    column, _, unit = criterion(comparison)
    table = comparison.decision
    expected, regret = table[column], table[f"worst_{REGRETS[column]}"]

    def leaders(values: np.ndarray) -> str:
        tied = values >= values.max() - 1e-9 * np.abs(expected).max()
        return " and ".join(table["config"][tied].tolist())

    scale, unit = scale_for([np.array(regret.min())], unit, 1e4)
    verdict = (
        f"The expected value is highest for {leaders(expected)}. The worst regret is least for "
        f"{leaders(-regret)}, at {number(regret.min() / scale)} {unit}. Regret is what a policy "
        "loses against the best one for the same state."
    )
    return f"{verdict} Neither counts risk." if any(comparison.levels) else verdict
