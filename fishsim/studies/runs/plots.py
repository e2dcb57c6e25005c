"""Plots of a run over time, and of a sweep against its key."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray

from fishsim.batch.cases import Case
from fishsim.reports.figures import COLOURS, panels, year_axis
from fishsim.reports.page import plain, scale_for
from fishsim.studies.runs.report import has_economics
from fishsim.studies.runs.spread_report import SURPLUSES, outcome, varies
from fishsim.studies.runs.study import Runs
from fishsim.tables import Table, select

_MOST_IN_LEGEND = 10
_PERCENTILES = ("p05", "p25", "p50", "p75", "p95")


def _over_time(axes: Axes, title: str, unit: str, series: dict[str, Table], scaled: bool) -> None:
    """Each series has a year and percentiles, which coincide for a single run."""
    scale = 1.0
    if scaled:
        scale, unit = scale_for(
            [rows[p] for rows in series.values() for p in _PERCENTILES], unit, 1e3
        )
    for (label, rows), colour in zip(series.items(), COLOURS, strict=False):
        year, (p05, p25, p50, p75, p95) = rows["year"], (rows[p] / scale for p in _PERCENTILES)
        axes.plot(year, p50, color=colour, label=label, marker="o" if len(year) == 1 else None)
        if (p05 < p95).any():
            axes.fill_between(year, p05, p95, color=colour, alpha=0.15, linewidth=0)
            axes.fill_between(year, p25, p75, color=colour, alpha=0.25, linewidth=0)
    axes.set(title=title, ylabel=unit)
    year_axis(axes)
    from_zero(axes)
    if len(series) > 1:
        axes.legend()


def from_zero(axes: Axes) -> None:
    """Show the zero line, and leave headroom that a nearly flat line would otherwise lack."""
    low, high = axes.dataLim.intervaly
    if np.isfinite(low) and np.isfinite(high) and max(high, 0) > min(low, 0):
        margin = 0.06 * (max(high, 0) - min(low, 0))
        axes.set_ylim(low - margin if low < 0 else 0, max(high, 0) + margin)


def run_figure(runs: Runs, replicate: range | None = None) -> Figure:
    """Percentile bands over the replicates, or the course of the one that is named."""
    config, title = runs.configs[0], runs.cases[0].scenario.title
    banded = replicate is None and (config.replicates or 1) > 1
    source = runs.table("bands") if banded else runs.table("annual", replicate)

    def series(**labels: str) -> dict[str, Table]:
        return {
            label: select(source, source["quantity"] == name)
            if banded
            else {"year": source["year"]} | dict.fromkeys(_PERCENTILES, source[name])
            for name, label in labels.items()
        }

    currency, economics = config.species.currency, has_economics(config)
    plots = [
        ("Stock", "t", series(biomass_t="Biomass on 1 January", ssb_t="Spawning biomass"), True),
        ("Landings", "t a year", series(landings_t=""), True),
        ("Recruits", "millions", series(recruits_millions=""), False),
    ]
    if economics:
        surpluses = series(fisherman_surplus="Fishermen", consumer_surplus="Consumers")
        plots += [
            ("Mean price", f"{currency}/t", series(price_per_t=""), False),
            ("Surplus, not discounted", f"{currency} a year", surpluses, True),
        ]
    label, outcomes = outcome(config, runs.summaries[0], economics)
    with_histogram = banded and varies(outcomes)
    if not with_histogram:
        del plots[2]
    if banded:
        title += f"\nMedian, middle 50% and middle 90% of {config.replicates:,} replicates"
    elif replicate:
        title += f": replicate {replicate.stop}"
    figure, axes = panels(title, len(plots) + with_histogram)
    for panel, plot in zip(axes, plots, strict=False):
        _over_time(panel, *plot)
    if with_histogram:
        axes[-1].hist(outcomes, bins=40)
        axes[-1].set(title="Outcomes", xlabel=label, ylabel="replicates")
    return figure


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
    for label, x, positions in drawn:
        (line,) = axes.plot(x, values[positions], marker="o", markersize=3, label=label)
        if band:
            low, high = (edge[positions] for edge in band)
            axes.fill_between(x, low, high, color=line.get_color(), alpha=0.15, linewidth=0)
    axes.set_xlabel(horizontal_key(cases))
    is_first = axes is axes.figure.axes[0]
    if is_first and 1 < len(drawn) <= _MOST_IN_LEGEND:
        axes.legend(fontsize="small")


def sweep_figure(runs: Runs) -> Figure:
    config, statistics = runs.configs[0], runs.table("statistics")
    plots = {"mean_landings_t": ("Mean landings", "t"), "min_biomass_t": ("Lowest biomass", "t")}
    if has_economics(config):
        money = config.species.currency
        plots = {name: (f"{label}, present value", money) for name, label in SURPLUSES.items()}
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
