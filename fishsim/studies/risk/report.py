"""The page of a risk study, and the risks that other reports show."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from fishsim.batch.cases import Case, by_case
from fishsim.inputs.config import Config
from fishsim.reports.assumptions import assumptions
from fishsim.reports.page import Column, Page, key_column
from fishsim.reports.wording import amount
from fishsim.studies.risk.study import Risk
from fishsim.studies.risk.thresholds import ANY, TOTAL, VARIABLES, Hazard, hazards, thresholds
from fishsim.tables import Table, row_count, select


def failure(alike: Iterable[Hazard], currency: str, gap: str = " ") -> str:
    """What counts as a failing year, in words. The hazards differ at most in level and years."""
    first, *others = alike
    members = [threshold for hazard in (first, *others) for threshold in hazard.thresholds]
    variable = VARIABLES[first.variable]
    level, *other_levels = {threshold.level for threshold in members}
    start, *other_starts = {threshold.from_year for threshold in members}
    unit = currency if variable.unit is None else variable.unit
    limit = "its threshold" if other_levels else f"{amount(level)} {unit}".strip()
    owner = {TOTAL: [], ANY: ["Any stock:"]}.get(first.stock, [f"{first.stock}:"])
    label = variable.label.lower() if owner and variable.label != "F" else variable.label
    window = [f"from {start}"] if start and not other_starts else []
    return gap.join([*owner, label, f"{variable.fails} {limit}", *window])


def by_name(events: Iterable[Hazard]) -> dict[str, list[Hazard]]:
    alike: dict[str, list[Hazard]] = {}
    for hazard in events:
        alike.setdefault(hazard.name, []).append(hazard)
    return alike


def hazards_of(cases: Sequence[Case]) -> list[Hazard]:
    return [hazard for case in cases for hazard in hazards(thresholds(case.scenario.config))]


def risk_facts(config: Config, risks: Mapping[str, float]) -> list[tuple[str, str]]:
    """For one config."""

    def verdict(risk: float) -> str:
        if (config.replicates or 1) > 1:
            return f"risk {risk:.3f}"
        return "in some year" if risk else "never"

    return [
        (failure([hazard], config.currency), verdict(risks[hazard.name]))
        for hazard in hazards(thresholds(config))
    ]


def risk_table(
    page: Page, config: Config, events: Iterable[Hazard], table: Table, keys: list[Column]
) -> None:
    """For a table with a row for each scenario, if they have thresholds."""
    columns = [
        Column(name, failure(alike, config.currency, "\n"), decimals=3)
        for name, alike in by_name(events).items()
    ]
    if columns:
        page.heading("Risk: share of replicates with any such year")
        page.table(table, keys + columns, len(keys))
        if config.seed is None:
            page.note("Without replicates each risk is 0 or 1.")


def rows_of(table: Table, hazard: Hazard) -> Table:
    """From the risk or the annual table."""
    own = table["stock"] == hazard.stock if "stock" in table else True
    return select(table, (table["variable"] == hazard.variable) & own)


def risk_page(risk: Risk) -> Page:
    first = risk.cases[0]
    page = Page(first.scenario.title)
    page.facts(assumptions(first.scenario, varied=tuple(first.labels)))
    keys = [key_column(key) for key in first.labels]
    with page.answer():
        if "risk" in risk.table_names:
            _risks(page, risk, keys)
        if "chokes" in risk.table_names:
            _chokes(page, risk, keys)
        if not any(case.scenario.config.has_noise for case in risk.cases):
            page.note("Nothing in this config is random, so each risk is 0 or 1.")
    return page


def _risks(page: Page, risk: Risk, keys: list[Column]) -> None:
    table, config = risk.table("risk"), risk.cases[0].scenario.config
    events = hazards_of(risk.cases)
    for name in dict.fromkeys(hazard.variable for hazard in events):
        variable, rows = VARIABLES[name], select(table, table["variable"] == name)
        columns = [
            Column("risk", "Risk", decimals=3),
            Column("risk_se", "SE", decimals=3),
            Column("mean_first_year", f"Mean first\nyear {variable.fails}", decimals=1, exact=True),
            Column("first_year_sd", "SD", decimals=1),
            Column("mean_years_below", f"Mean years\n{variable.fails}", decimals=1),
            Column("years_below_sd", "SD", decimals=1),
        ]
        if "stock" in table:
            unit = config.currency if variable.unit is None else variable.unit
            stock = [key_column("stock", "Stock"), Column("threshold", "Threshold", unit)]
            if (rows["from_year"] > config.years.first).any():
                stock.append(key_column("from_year", "From"))
            page.heading(f"{variable.label} {variable.fails} its threshold")
            columns = stock + columns
        else:
            page.heading(failure((h for h in events if h.variable == name), config.currency))
        page.table(rows, keys + columns, len(keys) + ("stock" in table))
        at_once = (rows["risk"] == 1) & (rows["mean_first_year"] == config.years.first)
        stocks = rows.get("stock", rows["variable"])
        if name in ("biomass", "ssb") and any(at_once[stocks == s].all() for s in set(stocks)):
            page.note(
                f"The first year, {config.years.first}, already fails. To judge what follows, "
                "count from a later year with --set thresholds.from_year=YEAR."
            )
    page.note(
        "Risk is the share of replicates with any such year. The first year is averaged over "
        "those replicates, and the number of years over all."
    )


def _chokes(page: Page, risk: Risk, keys: list[Column]) -> None:
    stocks = dict.fromkeys(s for case in risk.cases for s in case.scenario.config.all_stocks)
    tables = []
    for yearly in risk.by_case("chokes"):
        fleets = np.array(list(dict.fromkeys(yearly["fleet"].tolist())))
        shares = np.full((len(stocks), len(fleets)), np.nan)
        for row, stock in enumerate(stocks):
            for at, fleet in enumerate(fleets):
                own = select(yearly, (yearly["stock"] == stock) & (yearly["fleet"] == fleet))
                shares[row, at] = own["share_choked"].mean() if row_count(own) else np.nan
        free = np.maximum(0.0, 1 - np.nansum(shares, axis=0))
        by_stock = {f"by {stock}": row for stock, row in zip(stocks, shares, strict=True)}
        tables.append({"fleet": fleets, **by_stock, "free": free})
    columns = [Column(f"by {stock}", stock, decimals=3) for stock in stocks]
    columns.append(Column("free", "Not\nstopped", decimals=3))
    page.heading("Chokes: share of all years in which a stock's quota stops the fleet")
    keys = [*keys, key_column("fleet", "Fleet")]
    page.table(by_case(risk.cases, tables), keys + columns, len(keys))
