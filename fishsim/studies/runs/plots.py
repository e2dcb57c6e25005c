"""Plots of a run over time, and of a sweep against its key."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray

from fishsim.batch.cases import Case
from fishsim.reports.figures import COLOURS, panels, year_axis
from fishsim.reports.key_labels import key_label
from fishsim.reports.page import plain, scale_for
from fishsim.studies.present_values import present_values
from fishsim.studies.risk.thresholds import TOTAL, VARIABLES, Threshold, thresholds
from fishsim.studies.runs.report import has_economics
from fishsim.studies.runs.spread_report import outcome, varies
from fishsim.studies.runs.study import Runs
from fishsim.tables import Table, select

_DASHES = ("-", "--", ":", "-.")
_ZERO = np.zeros(1)
_EDGES = ("p05", "p95")
_PERCENTILES = ("p05", "p25", "p50", "p75", "p95")


def _over_time(
    axes: Axes,
    title: str,
    unit: str,
    series: dict[str, tuple[str, Table]],
    marked: dict[str, Threshold],
) -> None:
    """Each series has a label, a year and percentiles, which coincide for a single run."""
    scale = 1.0
    if unit not in ("millions", "vessels") and not unit.endswith("/t"):
        scale, unit = scale_for([rows[p] for _, rows in series.values() for p in _EDGES], unit, 1e3)
    for (name, (label, rows)), colour in zip(series.items(), COLOURS, strict=False):
        year, (p05, p25, p50, p75, p95) = rows["year"], (rows[p] / scale for p in _PERCENTILES)
        axes.plot(year, p50, color=colour, label=label, marker="o" if len(year) == 1 else None)
        if (p05 < p95).any():
            axes.fill_between(year, p05, p95, color=colour, alpha=0.15, linewidth=0)
            axes.fill_between(year, p25, p75, color=colour, alpha=0.25, linewidth=0)
        if name in marked:
            threshold_line(axes, marked[name], year, scale, colour)
    axes.set(title=title, ylabel=unit)
    year_axis(axes)
    from_zero(axes)
    if len(axes.lines) > 1 or "surplus" in title.lower():
        axes.legend()


def from_zero(axes: Axes) -> None:
    """Show the zero line, and leave headroom that a nearly flat line would otherwise lack."""
    low, high = axes.dataLim.intervaly
    if np.isfinite(low) and np.isfinite(high) and max(high, 0) > min(low, 0):
        margin = 0.06 * (max(high, 0) - min(low, 0))
        axes.set_ylim(low - margin if low < 0 else 0, max(high, 0) + margin)


def threshold_line(
    axes: Axes, threshold: Threshold, years: NDArray[Any], scale: float, colour: str
) -> None:
    """Over the years that count."""
    span = [threshold.from_year or years[0], years[-1]]
    label = "" if "Threshold" in axes.get_legend_handles_labels()[1] else "Threshold"
    axes.plot(span, [threshold.level / scale] * 2, "|--", color=colour, linewidth=1, label=label)


def line_style(position: int) -> dict[str, Any]:
    """Once the colours have all been used, they return with other dashes."""
    turn, colour = divmod(position, len(COLOURS))
    return {"color": COLOURS[colour], "linestyle": _DASHES[turn % len(_DASHES)]}


def legend_below(axes: Axes) -> None:
    """One panel's legend for the whole figure, if its lines can all be told apart."""
    handles, labels = axes.get_legend_handles_labels()
    if 0 < len(labels) <= len(COLOURS) * len(_DASHES):
        figure = axes.get_figure(root=True)
        assert figure is not None
        width, height = figure.get_size_inches()
        columns = max(1, min(len(labels), int(13 * width) // (8 + max(map(len, labels)))))
        figure.set_size_inches(width, height + 0.2 * -(-len(labels) // columns))
        figure.legend(handles, labels, loc="outside lower center", ncols=columns)


def run_figure(runs: Runs, replicate: range | None = None) -> Figure:
    """Percentile bands over the replicates, or the course of the one that is named."""
    config, title = runs.configs[0], runs.cases[0].scenario.title
    banded = replicate is None and (config.replicates or 1) > 1
    source = runs.course() if banded else runs.table("annual", replicate)

    def series(**labels: str) -> dict[str, tuple[str, Table]]:
        """Those of the quantities that the run has, unless they are always zero."""
        found = {
            name: select(source, source["quantity"] == name)
            if banded
            else {"year": source["year"]} | dict.fromkeys(_PERCENTILES, source.get(name, _ZERO))
            for name in labels
        }
        return {n: (labels[n], r) for n, r in found.items() if r["p05"].any() or r["p95"].any()}

    def moving(**labels: str) -> dict[str, tuple[str, Table]]:
        return {
            name: (label, rows)
            for name, (label, rows) in series(**labels).items()
            if name in marked or varies(np.array([rows["p05"], rows["p95"]]))
        }

    marked = {
        threshold.variable + "_t" * (VARIABLES[threshold.variable].unit == "t"): threshold
        for threshold in thresholds(config)
        if threshold.stock == TOTAL or len(config.all_stocks) == 1
    }
    currency, economics = config.currency, has_economics(config)
    stock = {"biomass_t": "Biomass on 1 January", "ssb_t": "Spawning biomass"}
    surpluses = {"fisherman_surplus": "Fishermen", "consumer_surplus": "Consumers"}
    candidates = [
        ("Stock", "t", series(**stock)),
        ("Landings", "t a year", series(landings_t="Landings")),
        ("Active vessels", "vessels", moving(active_vessels="Vessels")),
        ("Fishing mortality", "F a year", moving(fishing_mortality="F")),
        ("Recruits", "millions", moving(recruits_millions="Recruits")),
        ("Mean price", f"{currency}/t", moving(price_per_t="Price")),
        ("Surplus, not discounted", f"{currency} a year", series(**surpluses)),
    ]
    plots = [plot for plot in candidates if plot[2]] or candidates[:1]
    label, outcomes = outcome(config, runs.summaries[0], economics)
    with_histogram = banded and varies(outcomes)
    if banded:
        title += f"\nMedian, middle 50% and middle 90% of {config.replicates:,} replicates"
    elif replicate:
        title += f": replicate {replicate.stop}"
    figure, axes = panels(title, len(plots) + with_histogram)
    for panel, plot in zip(axes, plots, strict=False):
        _over_time(panel, *plot, marked)
    if with_histogram:
        axes[-1].hist(outcomes, bins=40)
        axes[-1].set(title="Outcomes", xlabel=label, ylabel="replicates")
    return figure


def horizontal_label(cases: Sequence[Case]) -> str:
    scenario = cases[0].scenario
    if scenario.model != "age-structured":
        return key_label(horizontal_key(cases))
    return key_label(horizontal_key(cases), scenario.config.currency)


def horizontal_key(cases: Sequence[Case]) -> str:
    """The varied key with the most numeric values, or else the first."""

    def rank(key: str) -> int:
        return len({c.labels[key] for c in cases if type(c.labels[key]) in (int, float)})

    return max(cases[0].labels, key=rank)


def lines(cases: Sequence[Case]) -> Iterator[tuple[str, NDArray[Any], list[int]]]:
    """For each setting of the other keys: its label, its x values and its cases' positions."""
    key = horizontal_key(cases)
    numeric = all(type(case.labels[key]) in (int, float) for case in cases)
    groups: dict[str, list[int]] = {}
    for position, case in enumerate(cases):
        label = ", ".join(f"{k} = {plain(v)}" for k, v in case.labels.items() if k != key)
        groups.setdefault(label, []).append(position)
    for label, positions in groups.items():
        if numeric:
            positions.sort(key=lambda position: cases[position].labels[key])
        x = [cases[position].labels[key] for position in positions]
        yield label, np.array(x if numeric else list(map(plain, x))), positions


def against_key(
    axes: Axes, cases: Sequence[Case], values: NDArray[Any], band: Sequence[NDArray[Any]] = ()
) -> None:
    """One value for each case, with an optional band, against the horizontal key."""
    drawn = list(lines(cases))
    for at, (label, x, positions) in enumerate(drawn):
        (line,) = axes.plot(
            x, values[positions], marker="o", markersize=3, label=label, **line_style(at)
        )
        if band:
            low, high = (edge[positions] for edge in band)
            axes.fill_between(x, low, high, color=line.get_color(), alpha=0.15, linewidth=0)
    axes.set_xlabel(horizontal_label(cases))
    if axes is axes.figure.axes[0] and len(drawn) > 1:
        legend_below(axes)


def sweep_figure(runs: Runs) -> Figure:
    config, statistics = runs.configs[0], runs.table("statistics")
    plots = {"mean_landings_t": ("Mean landings", "t"), "min_biomass_t": ("Lowest biomass", "t")}
    if has_economics(config):
        money = config.currency
        parts = present_values(runs.summaries[0].keys() - {"pv_landing_fees"})
        plots = {name: (f"{label}, present value", money) for name, label in parts.items()}
        plots["min_biomass_t"] = ("Lowest biomass", "t")
    random = any((config.replicates or 1) > 1 for config in runs.configs)
    title = runs.cases[0].scenario.title + "\nMean and middle 90% of replicates" * random
    figure, axes = panels(title, len(plots))
    for panel, (name, (label, unit)) in zip(axes, plots.items(), strict=True):
        rows = select(statistics, statistics["quantity"] == name)
        scale, unit = scale_for([rows["p05"], rows["p95"]], unit, 1e3)
        band = [rows["p05"] / scale, rows["p95"] / scale] * random
        against_key(panel, runs.cases, rows["mean"] / scale, band)
        panel.set(title=label, ylabel=unit)
        from_zero(panel)
    return figure


def summary_figure(cases: Sequence[Case], summary: Table) -> Figure:
    """The first few columns of any summary with one row for each case, against the key."""
    names = [name for name in summary if name not in cases[0].labels][:6]
    figure, axes = panels(cases[0].scenario.title, len(names))
    for panel, name in zip(axes, names, strict=True):
        unit = cases[0].scenario.inputs()["currency"] if name.startswith("pv_") else "t"
        scale, unit = scale_for([summary[name]], unit, 1e3)
        against_key(panel, cases, summary[name] / scale)
        panel.set(title=name, ylabel=unit)
    return figure
