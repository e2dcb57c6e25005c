"""What a run's report adds for a config that names its stocks or fleets."""

import calendar
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fishsim.inputs.config import Config
from fishsim.inputs.fields import held
from fishsim.model.parts import by_part
from fishsim.reports.page import Column, Page, key_column, number, scale_for
from fishsim.reports.wording import spans
from fishsim.studies.runs.quota_use import chokes, uptake
from fishsim.studies.runs.study import Runs, sample
from fishsim.tables import Table, row_count, select

_YEAR, _STOCK, _FLEET = (key_column(name, name.capitalize()) for name in ("year", "stock", "fleet"))
_LONGEST_YEARS = 22  # characters, of a list of years in a table


def quota_answers(page: Page, runs: Runs, economics: bool) -> None:
    """Which quota should rise first, which stock stopped which fleet, and what went uncaught."""
    config = runs.configs[0]
    replicates = sample(config)
    if economics:
        _ranking(page, config, runs.table("quota-ranking"))
    _chokes(page, config, _without_ceilings(config, runs.table("fleets", replicates)))
    _uptake(page, config, runs.table("stocks", replicates))
    if (count := config.replicates or 1) > 1:
        first = "the first " if len(replicates) < count else ""
        page.note(f"These tables give means over {first}{len(replicates):,} replicates.")


def _month(month: float) -> str:
    return "" if np.isnan(month) else calendar.month_abbr[round(month)]


def _stoppers(config: Config, table: Table) -> NDArray[np.str_]:
    """A sole stock needs no name."""
    sole = len(config.all_stocks) == 1
    return np.where((table["choke"] != "") & sole, "its quota", table["choke"])


def _chokes(page: Page, config: Config, fleets: Table) -> None:
    table, single = chokes(fleets, config.years.all), (config.replicates or 1) == 1
    columns = [_FLEET, Column("by", "Stopped by")]
    table["by"] = np.where(table["choke"] == "", "no quota", _stoppers(config, table))
    listed = [
        spans(fleets["year"][(fleets["fleet"] == fleet) & (fleets["choke"] == stock)].tolist())
        for fleet, stock in zip(table["fleet"], table["choke"], strict=True)
        if single
    ]
    if single and max(map(len, listed)) <= _LONGEST_YEARS:
        table["years"] = np.array(listed)
        columns.append(Column("years", "In"))
    else:
        columns.append(Column("share_of_years", "Share of\nthe years", "%", 1, scale=0.01))
    if np.isfinite(table["mean_month"]).any():
        ends = [table["first_month"], table["last_month"]] if single else [table["mean_month"]]
        months = zip(*(map(_month, end) for end in ends), strict=True)
        table["months"] = np.array([" to ".join(dict.fromkeys(pair)) for pair in months])
        columns.append(Column("months", "Month" if single else "Mean\nmonth"))
    if np.isfinite(table["effort_used"]).any():
        columns.append(Column("effort_used", "Effort\nused", "%", 0, scale=0.01))
    page.heading("Chokes: the quota that stopped each fleet")
    page.table(table, columns, 2)


def _without_ceilings(config: Config, fleets: Table) -> Table:
    """An effort of none shows as missing, and not as the ceiling that stands in for it."""
    plans = config.all_fleets.values()
    if config.effort_key != "fishing_mortality" or config.steers_effort:
        return fleets
    unset = [
        [e is None and not f.open_access for e in held(f.effort, config.years.all)] for f in plans
    ]
    rows = np.resize(np.transpose(unset), row_count(fleets))
    return fleets | {"effort": np.where(rows, np.nan, fleets["effort"])}


def _uptake(page: Page, config: Config, stocks: Table) -> None:
    table = uptake(stocks, config.years.all)
    scale, unit = scale_for([table["quota_t"], table["landings_t"]], "t", 1e8)
    labels = {
        "quota_t": "Quota",
        "landings_t": "Landings",
        "discards_t": "Discards",
        "over_quota_discards_t": "Of which\nover quota",
        "uncaught_quota_t": "Uncaught\nquota",
    }
    page.heading(f"Quota and catch, {spans(list(config.years.all))}")
    columns = [_tonnes(table, name, label, unit, scale) for name, label in labels.items()]
    page.table(table, [_STOCK, *columns, Column("uncaught_share", "Uncaught", "%", 1, scale=0.01)])
    limited = table["stock"][np.isfinite(table["quota_t"])]
    if np.isin(stocks["stock"][np.isnan(stocks["quota_t"])], limited).any():
        page.note("A stock's years without a quota are left out.")


def _tonnes(table: Table, name: str, label: str, unit: str = "t", scale: float = 1.0) -> Column:
    """Whole tonnes, unless the fishery is tiny."""
    small = np.max(table["landings_t"]) < 100 * scale
    return Column(name, label, unit, 2 if small else 0, scale)


def _ranking(page: Page, config: Config, ranking: Table) -> None:
    per_tonne, last = f"{config.currency}/t", config.years.last
    page.heading("What one more tonne of quota is worth")
    columns = [
        Column("fisherman_value", "To\nfishermen", per_tonne, 0),
        Column("consumer_value", "To\nconsumers", per_tonne, 0),
        Column("social_value", "To\nsociety", per_tonne, 0),
        Column("social_value_se", "SE", decimals=0),
        Column("pv_social_gain", "Present value of\na tonne each year", config.currency, 0),
    ]
    page.table(ranking, [_STOCK, *columns])
    stock, value = ranking["stock"][0], ranking["social_value"][0]
    verdict = "No quota would raise social surplus by rising."
    if value > 0:
        worth = f"{number(value, 0 if value > 100 else None)} {config.currency}"
        verdict = f"One more tonne is worth {worth} to society."
        if row_count(ranking) > 1:
            verdict = f"The quota of {stock} should rise first: one more tonne is worth {worth}."
    page.note(
        f"{verdict} That counts the other fish that the tonne lets the fleets take, and all later "
        f"years up to {last}, but not the fish left after that. It holds for a small rise only. "
        "The table quota-value gives each fleet and year."
    )


def _by(table: Table, key: str) -> Table:
    """The rows of each stock or fleet together, in the config's order."""
    _, first, own = np.unique(table[key], return_index=True, return_inverse=True)
    return select(table, np.argsort(first[own], kind="stable"))


def stocks_by_year(page: Page, config: Config, stocks: Table) -> None:
    stocks = _by(stocks, "stock")
    scale, unit = scale_for([stocks["biomass_t"]], "t", 1e8)
    by_effort = np.isfinite(stocks["fishing_mortality"]).all()
    page.heading("Stocks")
    columns = [
        _tonnes(stocks, "biomass_t", "Biomass\n1 Jan", unit, scale),
        _tonnes(stocks, "ssb_t", "Spawning\nbiomass", unit, scale),
        Column("recruits_millions", "Recruits", "millions"),
        Column("fishing_mortality", "F", "a year", 3)
        if by_effort
        else Column("mean_fishing_mortality", "Mean F", "a year", 3),
    ]
    page.table(stocks, [_STOCK, _YEAR, *columns], 2)
    labels = {"quota_t": "Quota", "landings_t": "Landings", "discards_t": "Discards"}
    labels["uncaught_quota_t"] = "Uncaught\nquota"
    columns = [_tonnes(stocks, name, label) for name, label in labels.items()]
    columns.append(Column("price_per_t", "Mean price", f"{config.currency}/t", 0))
    page.heading("Catch")
    page.table(stocks, [_STOCK, _YEAR, *_filled(stocks, columns, "landings_t")], 2)


def _filled(table: Table, columns: list[Column], *kept: str) -> list[Column]:
    """Without the columns that hold nothing but zeros and blanks."""

    def holds(values: Any) -> bool:
        return bool((np.nan_to_num(values) if values.dtype.kind == "f" else values != "").any())

    return [c for c in columns if c.name in kept or (c.name in table and holds(table[c.name]))]


def fleets_by_year(page: Page, config: Config, fleets: Table) -> None:
    fleets = _by(_without_ceilings(config, fleets), "fleet")
    fleets["month"] = np.array(list(map(_month, fleets["choke_month"])))
    fleets["choke"] = _stoppers(config, fleets)
    scale, unit = scale_for([fleets["revenue"], fleets["profit"]], config.currency)
    effort = "Vessels" if config.has_vessels else "Effort"
    columns = [
        Column("effort", effort),
        Column("effort_used", f"{effort}\nused"),
        Column("choke", "Stopped by"),
        Column("month", "In"),
        Column("revenue", "Revenue", scale=scale),
        Column("profit", "Profit", scale=scale),
    ]
    columns = _filled(fleets, columns, "effort_used")
    has_money = any(column.name == "profit" for column in columns)
    page.heading(f"Fleets (money in {unit})" if has_money else "Fleets")
    page.table(fleets, [_FLEET, _YEAR, *columns], 2)


def catches_in_year(page: Page, config: Config, catches: Table) -> None:
    labels = {
        "allowance_t": "Allowance",
        "landings_t": "Landings",
        "discards_t": "Discards",
        "over_quota_discards_t": "Of which\nover quota",
        "allowance_left_t": "Allowance\nleft",
    }
    columns = [_tonnes(catches, name, label) for name, label in labels.items()]
    page.table(catches, [_FLEET, _STOCK, *_filled(catches, columns, "landings_t")], 2)
    if "lease_value" in catches and catches["social_value"].any():
        columns = [
            Column("lease_value", "One more tonne,\nto the fleet", config.currency, 0),
            Column("social_value", "One more tonne,\nto society", config.currency, 0),
        ]
        page.table(select(catches, catches["social_value"] != 0), [_FLEET, _STOCK, *columns], 2)


def fleet_values(page: Page, config: Config, summary: Mapping[str, float]) -> None:
    """One outcome's fisherman surplus, fleet by fleet."""
    if values := by_part(summary, "pv_fisherman_surplus"):
        table = {"fleet": np.array(list(values)), "value": np.array(list(values.values()))}
        scale, unit = scale_for([table["value"]], config.currency, 1e4)
        page.table(table, [_FLEET, Column("value", "Fisherman surplus", unit, 2, scale)])
