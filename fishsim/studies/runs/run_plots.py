"""The figure of a run: its stocks, catches, fleets and money through time."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishsim.inputs.config import Config
from fishsim.model.arrays import Array
from fishsim.model.parts import prefixes
from fishsim.reports.drawing import (
    Panel,
    axis_scale,
    band,
    figure_of,
    from_zero,
    line_style,
    year_axis,
)
from fishsim.studies.risk.thresholds import TOTAL, VARIABLES, thresholds
from fishsim.studies.runs.plots import threshold_line
from fishsim.studies.runs.quota_plots import catch_by_stock, quota_panels, quota_worth
from fishsim.studies.runs.report import has_economics
from fishsim.studies.runs.spread_report import outcome, varies
from fishsim.studies.runs.study import Runs, band_replicates, sample
from fishsim.tables import Table, select

_MOST_PARTS = 9  # stocks, or fleets
_MOST_BANDS = 4  # in one panel
_FLAT = 0.01  # of its height: a line that moves less looks level
_UNSCALED = ("millions", "vessels", "F a year", "effort")


class _Course:
    """A run's quantities by year, as percentiles that coincide for a single replicate."""

    def __init__(self, config: Config, bands: Table) -> None:
        names = dict.fromkeys(bands["quantity"].tolist())
        years = len(config.years.all)
        self.rows = {
            name: select(bands, slice(at * years, (at + 1) * years))
            for at, name in enumerate(names)
        }
        several = len(config.all_stocks) > 1
        self._thresholds = {}
        for threshold in thresholds(config):
            owner = f"{threshold.stock}." if several and threshold.stock != TOTAL else ""
            unit = "_t" if VARIABLES[threshold.variable].unit == "t" else ""
            self._thresholds[owner + threshold.variable + unit] = threshold

    def _edges(self, name: str) -> Array:
        return np.nan_to_num([self.rows[name]["p05"], self.rows[name]["p95"]])

    def is_there(self, name: str) -> bool:
        return name in self.rows and bool(self._edges(name).any())

    def moves(self, name: str) -> bool:
        """By enough to be seen."""
        if not self.is_there(name):
            return False
        edges = self._edges(name)
        return name in self._thresholds or bool(np.ptp(edges) > _FLAT * np.abs(edges).max())

    def repeats(self, name: str, other: str) -> bool:
        """Whether its line would only hide the other's."""
        return name not in self._thresholds and np.allclose(self._edges(name), self._edges(other))

    def largest(self, parts: list[str]) -> list[str]:
        """Of these prefixes of stocks or fleets, those with the most landings, in their order."""
        ranked = sorted(parts, key=lambda part: -self.rows[f"{part}landings_t"]["mean"].sum())
        return [part for part in parts if part in ranked[:_MOST_PARTS]]

    def panel(
        self, title: str, unit: str, labels: dict[str, str], shown: Callable[[str], bool]
    ) -> list[Panel]:
        """One, unless none of the quantities is to be shown."""
        # A quantity keeps its style, whichever others are left out.
        styles = {name: {"label": labels[name]} | line_style(at) for at, name in enumerate(labels)}
        kept = {name: style for name, style in styles.items() if shown(name)}
        return [partial(self._draw, title, unit, kept)] if kept else []

    def _draw(self, title: str, unit: str, styles: dict[str, dict[str, Any]], axes: Axes) -> None:
        scale = 1.0
        if unit not in _UNSCALED and not unit.endswith("/t"):
            scale, unit = axis_scale(map(self._edges, styles), unit)
        for name, style in styles.items():
            rows, label = self.rows[name], style["label"]
            year, shade = rows["year"], style["color"]
            if name.endswith("quota_t"):
                axes.plot(year, rows["p50"] / scale, "_", color="0.2", markersize=9, label=label)
                continue
            marker = "o" if len(year) == 1 else None
            axes.plot(year, rows["p50"] / scale, marker=marker, **style)
            if (rows["p05"] < rows["p95"]).any() and len(styles) <= _MOST_BANDS:
                for edges in (("p05", "p95"), ("p25", "p75")):
                    band(axes, year, (rows[edge] / scale for edge in edges), shade)
        for name in (name for name in styles if name in self._thresholds):
            threshold_line(axes, self._thresholds[name], year, scale, styles[name]["color"])
        axes.set(title=title, ylabel=unit)
        year_axis(axes)
        from_zero(axes)
        if len(axes.lines) > 1 or label not in title:
            axes.legend(ncols=1 + (len(styles) - 1) // 7)


def _of_stocks(course: _Course, stocks: list[str]) -> Iterator[Panel]:
    """`stocks` are their prefixes. Panels of one kind come together."""
    kinds = [
        ("Stock", "t", {"biomass_t": "Biomass on 1 January", "ssb_t": "Spawning biomass"}),
        (
            "Catch",
            "t a year",
            {"landings_t": "Landings", "discards_t": "Discards", "quota_t": "Quota"},
        ),
    ]
    for (title, unit, labels), stock in product(kinds, stocks):
        own = {stock + name: label for name, label in labels.items()}
        if title == "Stock" and course.repeats(f"{stock}ssb_t", f"{stock}biomass_t"):
            del own[f"{stock}ssb_t"]
        named = f"{stock[:-1]}: {title.lower()}" if stock else title
        yield from course.panel(named, unit, own, course.is_there)


def _of_fishing(
    course: _Course, config: Config, stocks: list[str], fleets: list[str]
) -> Iterator[Panel]:
    def of(parts: list[str], name: str, sole: str = "") -> dict[str, str]:
        return {part + name: part[:-1] or sole for part in parts}

    def moving(title: str, unit: str, labels: dict[str, str]) -> list[Panel]:
        shown = any(map(course.moves, labels))
        return course.panel(title, unit, labels, course.is_there) if shown else []

    currency, there = config.currency, course.is_there
    yield from moving("Active vessels", "vessels", {"active_vessels": "vessels"})
    yield from moving("Fishing mortality", "F a year", of(stocks, "fishing_mortality", "F"))
    yield from moving("Recruits", "millions", of(stocks, "recruits_millions"))
    if len(stocks) == 1:
        yield from moving("Mean price", f"{currency}/t", {"price_per_t": "price"})
    unit = "vessels" if config.has_vessels else "effort"
    yield from moving("Effort used", unit, of(fleets, "effort_used"))
    yield from course.panel("Landings by fleet", "t a year", of(fleets, "landings_t"), there)
    surpluses = {"fisherman_surplus": "Fishermen", "consumer_surplus": "Consumers"}
    yield from course.panel("Surplus, not discounted", f"{currency} a year", surpluses, there)
    by_fleet = of(fleets, "fisherman_surplus")
    yield from course.panel("Fisherman surplus by fleet", f"{currency} a year", by_fleet, there)


def _histogram(label: str, outcomes: Array, axes: Axes) -> None:
    axes.hist(outcomes, bins=min(40, round(len(outcomes) ** 0.5) + 1))
    axes.set(title="Outcomes", xlabel=label, ylabel="replicates")


def run_figure(runs: Runs, replicate: range | None = None, subtitle: str = "") -> Figure:
    """Percentile bands over the replicates, or the course of the one that is named."""
    config, title = runs.configs[0], runs.cases[0].scenario.title
    banded = replicate is None and (config.replicates or 1) > 1
    course = _Course(config, runs.course(replicate))
    stocks, fleets = prefixes(config.all_stocks, config.all_fleets)
    if subtitle:
        title += f"\n{subtitle}"
    if banded:
        count = len(band_replicates(config))
        title += f"\nMedian, middle 50% and middle 90% of {count:,} replicates"
    elif replicate:
        title += f": replicate {replicate.stop}"
    chosen = replicate or sample(config)
    # A single year of several stocks has no course to draw.
    timeless, crowded = len(config.years.all) == 1 and bool(stocks), len(stocks) > _MOST_PARTS
    if not timeless and (crowded or len(fleets) > _MOST_PARTS):
        title += f"\nThrough time, the {_MOST_PARTS} stocks or fleets with the most landings"
    stocks, fleets = course.largest(stocks) or [""], course.largest(fleets)
    drawn = [] if timeless else list(_of_stocks(course, stocks))
    if config.is_general and config.limited_catches:
        drawn += quota_panels(config, runs.table("fleets", chosen), runs.table("catches", chosen))
        if has_economics(config) and len(config.all_stocks) > 1:
            drawn.append(partial(quota_worth, config, runs.table("quota-ranking")))
    if timeless or crowded:
        drawn.append(partial(catch_by_stock, config, runs.table("stocks", chosen)))
    drawn += [] if timeless else _of_fishing(course, config, stocks, fleets)
    drawn = drawn or course.panel("Stock", "t", {f"{stocks[0]}biomass_t": ""}, lambda _: True)
    label, outcomes = outcome(config, runs.summaries[0], has_economics(config))
    if banded and varies(outcomes):
        drawn.append(partial(_histogram, label, outcomes))
    return figure_of(title, drawn)
