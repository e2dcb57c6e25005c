"""The spread of outcomes over replicates, as a table and a histogram."""

from collections.abc import Mapping

import numpy as np

from fishsim.inputs.config import Config
from fishsim.model.arrays import Array
from fishsim.model.parts import prefixes
from fishsim.model.records import Record
from fishsim.reports.page import Column, Page, key_column, scale_for
from fishsim.studies.present_values import present_values, yearly_incomes, yearly_name
from fishsim.tables import Table, select

_BINS = 12
_BAR = 36
_TONNES = {
    "mean_landings_t": "Mean landings",
    "min_biomass_t": "Lowest biomass",
    "last_biomass_t": "Last biomass",
}
_MEASURES = {
    "mean": "Mean",
    "se": "SE",
    "sd": "SD",
    "min": "Min",
    "p05": "5%",
    "p50": "Median",
    "p95": "95%",
    "max": "Max",
}


def statistics_table(page: Page, config: Config, statistics: Table, economics: bool) -> None:
    parts = present_values(statistics["quantity"].tolist())
    money = {name: label.removesuffix(" surplus") for name, label in parts.items()}
    groups = [("Present value\nof surplus", money, config.currency)] if economics else []
    groups.append(("Weight", _TONNES, "t"))
    stocks, fleets = prefixes(config.all_stocks, config.all_fleets)
    of_parts = [(stocks, "mean_landings_t", "t"), (stocks, "min_biomass_t", "t")]
    of_parts += [(stocks, "last_biomass_t", "t"), (fleets, "mean_landings_t", "t")]
    if economics:
        of_parts.append((fleets, "pv_fisherman_surplus", config.currency))
    groups += [
        (_TONNES.get(name, "Fisherman\nsurplus"), {own + name: own[:-1] for own in leading}, unit)
        for leading, name, unit in of_parts
        if leading
    ]
    for heading, labels, unit in groups:
        rows = select(statistics, np.isin(statistics["quantity"], list(labels)))
        rows["quantity"] = np.array([labels[name] for name in rows["quantity"]])
        scale, unit = scale_for([rows["p05"], rows["p95"]], unit, 1e4)
        largest = np.abs([rows["p05"], rows["p95"]]).max() / scale
        decimals = 0 if largest >= 1000 else 1 if largest >= 10 else 3
        columns = [
            Column(name, label, decimals=decimals + (name == "se"), scale=scale)
            for name, label in _MEASURES.items()
        ]
        page.table(rows, [key_column("quantity", f"{heading}\n({unit})"), *columns])
    page.note("SE is the standard error of the mean. Biomass is on 1 January.")


def money_table(page: Page, config: Config, summary: Mapping[str, float]) -> None:
    """One outcome's present values, each beside the yearly income that it is worth."""
    parts, incomes = present_values(summary), yearly_incomes(summary, config)
    table: Table = {
        "part": np.array(list(parts.values())),
        "present": np.array([summary[name] for name in parts]),
        "yearly": np.array([incomes[yearly_name(name)] for name in parts]),
    }
    columns = [key_column("part", "")]
    for name, label in (("present", "Present value"), ("yearly", "Equivalent\nyearly income")):
        scale, unit = scale_for([table[name]], config.currency, 1e4)
        columns.append(Column(name, label, unit, 2, scale))
    page.table(table, columns)


def outcome(config: Config, summary: Record, economics: bool) -> tuple[str, Array]:
    """The label and values of the outcome that histograms show."""
    name, label, unit = (
        ("pv_social_surplus", "Present value of social surplus", config.currency)
        if economics
        else ("mean_landings_t", "Mean landings", "t")
    )
    scale, unit = scale_for([summary[name]], unit, 1e4)
    return f"{label} ({unit})", summary[name] / scale


def varies(values: Array) -> bool:
    return bool(np.ptp(values) > 1e-9 * np.abs(values).max())


def histogram(page: Page, config: Config, summary: Record, economics: bool) -> None:
    label, values = outcome(config, summary, economics)
    if not varies(values):
        return
    counts, edges = np.histogram(values, _BINS)
    bars = ["#" * int(np.ceil(_BAR * count / counts.max())) for count in counts]
    decimals = max(0, 1 - int(np.floor(np.log10(edges[1] - edges[0]))))
    page.heading(label)
    page.table(
        {"from": edges[:-1], "to": edges[1:], "count": counts, "bar": np.array(bars)},
        [
            Column("from", "From", decimals=decimals),
            Column("to", "To", decimals=decimals),
            Column("count", "Replicates"),
            Column("bar", ""),
        ],
    )
