"""The four report levels of a run. Each adds to the one before."""

from collections.abc import Callable
from functools import partial
from typing import Literal, get_args

import numpy as np

from fishsim.batch.cautions import chosen_flats
from fishsim.inputs.config import Config
from fishsim.reports.assumptions import assumptions
from fishsim.reports.page import Column, Page, key_column, number, scale_for
from fishsim.reports.wording import spans
from fishsim.studies.present_values import present_values
from fishsim.studies.risk.report import risk_facts
from fishsim.studies.runs import mixed_report
from fishsim.studies.runs.spread_report import histogram, money_table, statistics_table, varies
from fishsim.studies.runs.study import Runs
from fishsim.studies.runs.year_report import count_decimals, each_year
from fishsim.tables import Table

Level = Literal["terse", "short", "long", "verbose"]

_MOST_DETAILED = 100


def has_economics(config: Config) -> bool:
    species = [stock.species for stock in config.all_stocks.values()]
    costs = [own.costs for own in species] + [fleet.costs for fleet in config.all_fleets.values()]
    charged = any(value for block in costs for _, value in block)
    return config.has_vessels or charged or any(own.market for own in species)


def run_page(runs: Runs, level: Level, detailed: range) -> Page:
    """`detailed` holds the replicates, counted from 0, that are shown year by year."""
    scenario, config = runs.cases[0].scenario, runs.configs[0]
    cautions = {name: shares[0] for name, shares in runs.cautions.items()}
    page = Page(scenario.title)
    page.facts(assumptions(scenario))
    if config.is_general and config.limited_catches:
        with page.answer():
            mixed_report.quota_answers(page, runs, has_economics(config))
    with page.answer(digest=True):
        _digest(page, runs)
    repeated = (config.replicates or 1) > 1
    if repeated:
        _over_replicates(page, runs)
    if len(detailed) > _MOST_DETAILED:
        page.note(f"A report details at most {_MOST_DETAILED} replicates; --csv takes more.")
    for replicate in detailed[:_MOST_DETAILED]:
        if config.seed is not None:
            page.heading(f"REPLICATE {replicate + 1}")
        _replicate(
            page, config, level, partial(runs.table, replicates=range(replicate, replicate + 1))
        )
        if has_economics(config):
            page.heading(f"Present values in {config.years.first}")
            _money(page, config, {k: v[replicate] for k, v in runs.summaries[0].items()})
    if not repeated:
        _thresholds(page, runs)
    if note := chosen_flats(config, cautions):
        page.note(note)
    return page


def _digest(page: Page, runs: Runs) -> None:
    config, summary = runs.configs[0], runs.summaries[0]
    count, years = config.replicates or 1, config.years

    def mean_and_range(name: str, unit: str, scale: float = 1.0) -> str:
        values = summary[name] / scale
        text = f"{number(values.mean())} {unit}"
        if not varies(values):
            return text
        low, high = np.percentile(values, [5, 95])
        return f"{text} ({number(low)} to {number(high)})"

    if has_economics(config):
        parts = present_values(summary)
        scale, unit = scale_for([summary[name] for name in parts], config.currency, 1e4)
        page.heading(f"Present values in {years.first}")
        page.facts((label, mean_and_range(name, unit, scale)) for name, label in parts.items())
    page.heading(f"Stock and catch, {years.first}-{years.last}")
    page.facts(
        [
            ("Mean landings", mean_and_range("mean_landings_t", "t a year")),
            ("Lowest biomass", mean_and_range("min_biomass_t", "t")),
            (f"Biomass on 1 January {years.last + 1}", mean_and_range("final_biomass_t", "t")),
        ]
    )
    if count > 1:
        page.note(f"Means of {count:,} replicates, with their middle 90% in brackets.")


def _over_replicates(page: Page, runs: Runs) -> None:
    config, summary = runs.configs[0], runs.summaries[0]
    page.heading(f"Over all {config.replicates:,} replicates")
    statistics_table(page, config, runs.table("statistics"), has_economics(config))
    if has_economics(config):
        page.heading("Mean surplus")
        _money(page, config, {name: values.mean() for name, values in summary.items()})
    _thresholds(page, runs)
    histogram(page, config, summary, has_economics(config))


def _money(page: Page, config: Config, summary: dict[str, float]) -> None:
    money_table(page, config, summary)
    mixed_report.fleet_values(page, config, summary)


def _thresholds(page: Page, runs: Runs) -> None:
    if facts := risk_facts(runs.configs[0], runs.risks[0]):
        with page.answer():
            page.heading("Thresholds")
            page.facts(facts)


def _replicate(page: Page, config: Config, level: Level, table: Callable[[str], Table]) -> None:
    annual = table("annual")
    if len(config.all_stocks) > 1:
        mixed_report.stocks_by_year(page, config, table("stocks"))
    else:
        _stock_by_year(page, config, annual)
    if config.is_general:
        mixed_report.fleets_by_year(page, config, table("fleets"))
    if has_economics(config):
        _money_by_year(page, config, annual)
    if not config.is_general:
        _limits(page, config, annual)
    if config.zones:
        _zones(page, table("zone"))
    if depth := get_args(Level).index(level):
        each_year(page, config, depth, table, has_economics(config))


def _stock_by_year(page: Page, config: Config, annual: Table) -> None:
    year = key_column("year", "Year")
    scale, tonnes = scale_for([annual["biomass_t"]], "t", 1e8)
    mean_f = annual["mean_fishing_mortality"]
    repeats_f = np.allclose(mean_f, annual.get("fishing_mortality", np.nan), atol=5e-4)
    unused = set()
    if repeats_f or config.species.mean_f_ages is None:
        unused.add("mean_fishing_mortality")
    if not annual["discards_t"].any():
        unused.add("discards_t")
    vessel_decimals = count_decimals(annual.get("active_vessels", np.zeros(1)))
    columns = [
        year,
        Column("biomass_t", "Biomass\n1 Jan", tonnes, scale=scale),
        Column("landings_t", "Landings", tonnes, scale=scale),
        Column("discards_t", "Discards", tonnes, scale=scale),
        Column("end_biomass_t", "Biomass\n31 Dec", tonnes, scale=scale),
        Column("ssb_t", "Spawning\nbiomass", tonnes, scale=scale),
        Column("quota_t", "Quota", tonnes, scale=scale),
        Column("fishing_mortality", "F", "a year", 3),
        Column("mean_fishing_mortality", "Mean F", "a year", 3),
        Column("active_vessels", "Active\nvessels", decimals=vessel_decimals),
        Column("limited_by", "Catch\nlimit"),
    ]
    page.heading("Stock and catch")
    page.table(annual, [column for column in columns if column.name not in unused])
    page.heading("Numbers of fish (millions)")
    page.table(
        annual,
        [
            year,
            Column("recruits_millions", "Recruits"),
            Column("numbers_millions", "On 1 Jan"),
            Column("caught_millions", "Caught"),
            Column("end_numbers_millions", "On 31 Dec"),
        ],
    )


def _money_by_year(page: Page, config: Config, annual: Table) -> None:
    currency = config.currency
    labels = {
        "revenue": "Revenue",
        "operating_cost": "Operating\ncost",
        "investment": "Investment",
        **({"landing_fees": "Landing\nfees"} if "landing_fees" in annual else {}),
        "fisherman_surplus": "Fisherman\nsurplus",
        "consumer_surplus": "Consumer\nsurplus",
    }
    scale, unit = scale_for([annual[name] for name in labels], currency)
    columns = [Column(name, label, scale=scale) for name, label in labels.items()]
    if len(config.all_stocks) == 1:
        columns.append(Column("price_per_t", "Mean price", f"{currency}/t", 2))
    page.heading(f"Money, not discounted ({unit})")
    page.table(annual, [key_column("year", "Year"), *columns])


def _limits(page: Page, config: Config, annual: Table) -> None:
    def years(cause: str) -> str:
        return spans(annual["year"][annual["limited_by"] == cause].tolist())

    sentences = []
    if years("quota"):
        sentences.append(f"The quota limited the catch in {years('quota')}.")
    if years("stock"):
        sentences.append(f"A scarce stock limited the catch in {years('stock')}.")
    if years("gear"):
        sentences.append(
            f"Nothing could be landed in {years('gear')}: at every fished age, the catch weight "
            "or the landed fraction is zero."
        )
    if not sentences:
        cause = "Neither a quota nor a scarce stock" if config.fleet else "No quota"
        sentences.append(f"{cause} limited the catch in any year.")
    if "quota_t" in annual and config.fishing_mortality is not None:
        short = np.isfinite(annual["quota_t"]) & (annual["limited_by"] == "effort")
        if short.any():
            sentences.append(
                f"F was too low to land the quota in {spans(annual['year'][short].tolist())}. "
                "To make the quota a target, set fishing_mortality to none."
            )
    page.note(" ".join(sentences))


def _zones(page: Page, zones: Table) -> None:
    years = np.unique(zones["year"])
    names = list(dict.fromkeys(zones["zone"].tolist()))
    landings = zones["landings_t"].reshape(len(years), -1, len(names)).sum(axis=1)
    scale, unit = scale_for([landings], "t")
    page.heading(f"Landings by zone ({unit})")
    page.table(
        {"year": years} | {f"zone {name}": landings[:, at] for at, name in enumerate(names)},
        [key_column("year", "Year"), *(Column(f"zone {n}", n, scale=scale) for n in names)],
    )
