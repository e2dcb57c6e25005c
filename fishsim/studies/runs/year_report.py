"""What the longer reports of a run tell of each year: by fleet, by age and by month."""

from collections.abc import Callable, Iterator

import numpy as np

from fishsim.inputs.config import Config
from fishsim.model.arrays import Array
from fishsim.reports.page import Column, Page, key_column
from fishsim.studies.runs.mixed_report import catches_in_year
from fishsim.tables import Table, select

_AGE_COLUMNS = (
    key_column("age", "Age"),
    Column("end_numbers_millions", "Fish\n31 Dec", "millions"),
    Column("end_biomass_t", "Biomass\n31 Dec", "t"),
    Column("natural_deaths_millions", "Natural\ndeaths", "millions"),
    Column("unlanded_deaths_millions", "Unlanded\ndeaths", "millions"),
    Column("caught_millions", "Caught", "millions"),
    Column("landings_t", "Landings", "t"),
    Column("discards_t", "Discards", "t"),
    Column("fishing_mortality", "F", "a year", 3),
)


def each_year(
    page: Page, config: Config, depth: int, table: Callable[[str], Table], economics: bool
) -> None:
    """`depth` counts the report's level from 1, which is short."""
    names = ["age", "monthly", "monthly-age"][:depth]
    if config.has_vessels:
        names.append("fleet")
    tables = {name: table(name) for name in names}
    if config.is_general:
        valued = economics and config.limited_catches
        tables["catches"] = table("catches") | (table("quota-value") if valued else {})
    unused = [n for n in ("discards_t", "unlanded_deaths_millions") if not tables["age"][n].any()]
    step = {1: "step", 4: "quarter", 12: "month"}[config.steps]
    for year in config.years.all:
        rows = {name: select(t, t["year"] == year) for name, t in tables.items()}
        if "catches" in rows:
            page.heading(f"{year}: by fleet and stock")
            catches_in_year(page, config, rows["catches"])
        for stock, ages in _by_stock(rows["age"]):
            page.heading(f"{year}: {stock}by age")
            page.table(ages, [column for column in _AGE_COLUMNS if column.name not in unused])
        if "fleet" in rows:
            _vessels(page, rows["fleet"])
        if "monthly" in rows:
            page.heading(f"{year}: by {step}")
            page.table(rows["monthly"], _month_columns(config))
        for stock, caught in _by_stock(rows["monthly-age"]) if "monthly-age" in rows else ():
            page.heading(f"{year}: {stock or 'fish '}caught at each age, by {step} (thousands)")
            _catch_at_age(page, config, caught)


def _by_stock(table: Table) -> Iterator[tuple[str, Table]]:
    """Each stock's rows, with its name and a space if there are several."""
    if "stock" not in table:
        yield "", table
    for stock in dict.fromkeys(table.get("stock", ())):
        yield f"{stock} ", select(table, table["stock"] == stock)


def count_decimals(values: Array) -> int:
    return 0 if np.array_equal(values, np.round(values)) else 1


def _vessels(page: Page, rows: Table) -> None:
    keys = [key_column("fleet", "Fleet")] if "fleet" in rows else []
    keys.append(key_column("category", "Vessels"))
    counts = [
        Column(name, label, decimals=count_decimals(rows[name]))
        for name, label in (("active_vessels", "Active"), ("new_vessels", "New"))
    ]
    page.table(rows, [*keys, *counts, Column("days_fished", "Days fished", decimals=0)], len(keys))


def _month_columns(config: Config) -> list[Column]:
    currency = config.currency
    return [
        key_column("month", "Month" if config.steps == 12 else "From\nmonth"),
        Column("caught_millions", "Caught", "millions"),
        Column("landings_t", "Landings", "t", 2),
        Column("price_per_t", "Price", f"{currency}/t", 2),
        Column("revenue", "Revenue", currency, 0),
        Column("operating_cost", "Operating\ncost", currency, 0),
        Column("consumer_surplus", "Consumer\nsurplus", currency, 0),
    ]


def _catch_at_age(page: Page, config: Config, rows: Table) -> None:
    ages = np.unique(rows["age"]).tolist()
    caught = rows["caught_millions"].reshape(-1, len(ages))
    page.table(
        {"month": rows["month"][:: len(ages)]} | {f"{a}": caught[:, i] for i, a in enumerate(ages)},
        [
            _month_columns(config)[0],
            *(Column(f"{age}", f"Age {age}", decimals=1, scale=1e-3) for age in ages),
        ],
    )
