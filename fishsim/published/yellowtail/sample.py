"""The report's sample of printed output. Its fleets are illegible, and had to be inferred."""

import calendar
from collections.abc import Mapping
from typing import Any

import numpy as np

from fishsim.published.comparison import Exhibit, Figure, figure, not_compared
from fishsim.published.sources import published_rows, rounding
from fishsim.published.yellowtail.runs import runs
from fishsim.scenario.assemble import build_fishery
from fishsim.scenario.loading import LoadedScenario
from fishsim.tables import Table

# Fitted to the January of Table 4.1.6 alone.
_VESSEL: dict[str, Any] = {
    "vessels.categories.medium.max_catch_per_day_t": 6.1685,
    "years.last": 1978,
}
_POLICIES: dict[str, dict[str, Any]] = {
    "4.1.6": {"fleet": {"medium": 22}},
    # The investment buys 27 such vessels, and fishing stops after ten months.
    "4.1.4": {"fleet": {"medium": 27}, "quota": 10_000},
}
_COLUMNS = {
    "caught_millions": ("caught", "millions"),
    "landings_t": ("landings", "t"),
    "price_per_t": ("price", "USD/t"),
    "revenue": ("revenue", "USD"),
    "operating_cost": ("cost", "USD"),
    "consumer_surplus": ("surplus", "USD"),
    "investment": ("investment", "USD"),
    "end_biomass_t": ("end biomass", "t"),
    "end_numbers_millions": ("left", "millions"),
    "other_deaths_millions": ("died", "millions"),
    "recruits_millions": ("recruits", "millions"),
}
_RULE = "Reproduced means within the rounding of the print, plus 0.1%."


def _table(sample: str, name: str) -> Table:
    table = runs([_VESSEL | _POLICIES[sample]]).table(name)
    if name == "age":  # the report books unlanded deaths as natural ones
        other = table["natural_deaths_millions"] + table["unlanded_deaths_millions"]
        return table | {"other_deaths_millions": other}
    return table


def _cell(table: Table, row: Mapping[str, str], column: str) -> float:
    keys = [table[key] == int(row[key]) for key in ("year", "month", "age") if row.get(key)]
    return float(table[column][np.all(keys, axis=0)].item())


def _figure(label: str, printed: str, ours: float, unit: str, fitted: bool, doubt: str) -> Figure:
    within = rounding(printed) + 0.001 * float(printed)
    return figure(label, float(printed), ours, within, unit, fitted=fitted, doubt=doubt)


def _month(row: Mapping[str, str]) -> str:
    return calendar.month_abbr[int(row["month"])]


def _demand() -> Exhibit:
    landings = 830.57
    demand = build_fishery(LoadedScenario.load("yellowtail-1977").config).stock.buyers.demand
    price, surplus = (values[0, 0] for values in demand.sell(0, np.full((12, 1), landings))[:2])
    return Exhibit(
        f"Sample month: {landings} t landed",
        "USD",
        2,
        (
            figure("Price per tonne", 836.14, price, within=0.005, fitted=True),
            figure("Revenue", 694_474, price * landings, within=3, fitted=True),
            figure("Consumer surplus", 935_723, surplus, within=3, fitted=True),
        ),
        note="They agree within the rounding of the landings and price. The demand curve and the "
        "formula for consumer surplus were worked out from this output.",
    )


def _months() -> Exhibit:
    table, figures = _table("4.1.6", "monthly"), []
    for row in published_rows("yellowtail-verbose-monthly"):
        for column in filter(row.get, _COLUMNS):
            name, unit = _COLUMNS[column]
            ours, doubt = _cell(table, row, column), row["doubt"]
            label = f"{_month(row)} {name}"
            figures.append(_figure(label, row[column], ours, unit, row["month"] == "1", doubt))
    return Exhibit(
        "Verbose sample: months",
        decimals=2,
        figures=tuple(figures),
        note=f"{_RULE} The fleet is taken as 22 medium vessels, whose daily catch was fitted to "
        "January. Their costs are illegible, and the bundled ones are illustrative.",
    )


def _months_by_age() -> Exhibit:
    table = _table("4.1.6", "monthly-age")
    figures = (
        _figure(
            f"{_month(row)}, age {row['age']}",
            row["caught_millions"],
            _cell(table, row, "caught_millions"),
            "",
            row["month"] == "1",
            row["doubt"],
        )
        for row in published_rows("yellowtail-verbose-monthly-age")
    )
    note = f"{_RULE} The stock at age is known to only 0.1 million, which shows in old fish."
    return Exhibit("Verbose sample: catch at age", "millions", 4, tuple(figures), note=note)


def _yearly(row: Mapping[str, str], tables: Mapping[str, Table]) -> Figure:
    column, doubt = row["quantity"], row["doubt"]
    name, unit = _COLUMNS[column]
    label = f"{row['year']} {name}" + (f" {row['age']}" if row["age"] else "")
    if not tables:
        return not_compared(label, float(row["value"]), unit, doubt)
    ours = _cell(tables["age" if row["age"] else "annual"], row, column)
    return _figure(label, row["value"], ours, unit, column == "investment", doubt)


def _years(sample: str, note: str) -> Exhibit:
    rows = [row for row in published_rows("yellowtail-sample-annual") if row["table"] == sample]
    tables = {name: _table(sample, name) for name in ("annual", "age") if sample in _POLICIES}
    figures = tuple(_yearly(row, tables) for row in rows)
    return Exhibit(f"Table {sample}: sample year", figures=figures, note=note)


def exhibits() -> list[Exhibit]:
    return [
        _demand(),
        _months(),
        _months_by_age(),
        _years("4.1.6", f"{_RULE} A last number is an age. The run is that of the verbose sample."),
        _years("4.1.4", f"{_RULE} The run is a guess: 27 of those vessels and a 10,000 t quota."),
        _years("4.1.5", "Nothing says which fleet to run."),
    ]
