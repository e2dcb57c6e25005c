"""The figure of a sweep: outcomes against its key, fleet against fleet, and biomass by year."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from fishsim.batch.blocks import gather_quietly
from fishsim.batch.cases import Case
from fishsim.model.arrays import Array
from fishsim.model.parts import by_part
from fishsim.reports.drawing import (
    Panel,
    axis_scale,
    colour_bar,
    figure_of,
    from_zero,
    guide_style,
    year_axis,
)
from fishsim.reports.figures import COLOURS, panels
from fishsim.reports.key_labels import key_label
from fishsim.reports.page import plain
from fishsim.studies.present_values import present_values
from fishsim.studies.risk.thresholds import TOTAL, Threshold, thresholds
from fishsim.studies.runs.courses import summed_biomass
from fishsim.studies.runs.plots import (
    against_key,
    horizontal_label,
    lines,
    styled_lines,
    thinned,
    threshold_line,
)
from fishsim.studies.runs.spread_report import varies
from fishsim.studies.runs.study import Runs, band_replicates
from fishsim.tables import Table, select

_MOST_PARTS = 6  # stocks or fleets with a panel each
_MOST_COURSES = 60
_MOST_MARKED = 3  # lines whose points are named


def sweep_figure(runs: Runs) -> Figure:
    random = any((config.replicates or 1) > 1 for config in runs.configs)
    means = runs.means()
    drawn = [*_outcomes(runs, means, random), *_trade_off(runs, means), *_biomass(runs)]
    title = runs.cases[0].scenario.title
    if random:
        title += "\nMean and middle 90% of replicates"
    return figure_of(title, drawn)


def _outcomes(runs: Runs, means: Table, random: bool) -> Iterator[Panel]:
    """A surplus that is always zero takes no panel, nor does a lone part of social surplus."""
    parts = {name: text for name, text in present_values(means).items() if means[name].any()}
    if len(parts) == 2:
        parts = dict(list(parts.items())[-1:])
    money = runs.configs[0].currency
    plots = {name: (f"{label}, present value", money) for name, label in parts.items()}
    plots["mean_landings_t"] = ("Mean landings", "t a year")
    if not by_part(means, "min_biomass_t"):
        plots["min_biomass_t"] = ("Lowest biomass", "t")
    for fleet in _most_affected(_fleet_outcomes(means)[0]):
        if f"{fleet}.pv_fisherman_surplus" in means and parts:
            plots[f"{fleet}.pv_fisherman_surplus"] = (f"{fleet}: surplus, present value", money)
    statistics = runs.table("statistics")

    def draw(name: str, rows: Table, title: str, unit: str, axes: Axes) -> None:
        scale, unit = axis_scale([rows["p05"], rows["p95"]], unit)
        edges = [rows["p05"] / scale, rows["p95"] / scale] if random else []
        against_key(axes, runs.cases, rows["mean"] / scale, edges)
        if name == "min_biomass_t" and (threshold := _shared_threshold(runs, TOTAL)):
            line = axes.axhline(threshold.level / scale, **guide_style())
            axes.legend([line], ["Threshold"])
        axes.set(title=title, ylabel=unit)
        from_zero(axes)

    for name, (title, unit) in plots.items():
        rows = select(statistics, statistics["quantity"] == name)
        if len(rows["mean"]) == len(runs.cases):  # or else some of the cases lack it
            yield partial(draw, name, rows, title, unit)


def _shared_threshold(runs: Runs, stock: str) -> Threshold | None:
    """That on a stock's biomass, if all the cases have the same."""
    sole = len(runs.configs[0].all_stocks) == 1
    found = {
        next(
            (t for t in thresholds(c) if t.variable == "biomass" and (sole or t.stock == stock)),
            None,
        )
        for c in runs.configs
    }
    return found.pop() if len(found) == 1 else None


def _fleet_outcomes(means: Table) -> tuple[dict[str, Array], bool]:
    """Each fleet's surplus or, if there is no money, its landings; and whether it is money."""
    surpluses = by_part(means, "pv_fisherman_surplus")
    if any(np.nan_to_num(values).any() for values in surpluses.values()):
        return surpluses, True
    return {fleet: means[f"{fleet}.mean_landings_t"] for fleet in surpluses}, False


def _most_affected(outcomes: dict[str, Array]) -> list[str]:
    moved = [name for name, values in outcomes.items() if varies(values)]
    return sorted(moved, key=lambda name: -np.ptp(outcomes[name]))[:_MOST_PARTS]


def _trade_off(runs: Runs, means: Table) -> Iterator[Panel]:
    """The fleet that the sweep moves most, against each of the next."""
    outcomes, in_money = _fleet_outcomes(means)
    what, unit = ("surplus", runs.configs[0].currency) if in_money else ("landings", "t a year")

    def draw(pair: list[str], axes: Axes) -> None:
        scaled = [axis_scale([outcomes[fleet]], unit) for fleet in pair]
        x, y = (outcomes[fleet] / scale for fleet, (scale, _) in zip(pair, scaled, strict=True))
        drawn = styled_lines(runs.cases)
        for line in drawn:
            style: dict[str, Any] = line.style | {"marker": "o", "markersize": 4}
            if line.x.dtype.kind not in "fi":  # nothing lies between two named values
                style["linestyle"] = ""
            axes.plot(x[line.positions], y[line.positions], **style)
        marked: list[Array] = []
        points = [list(zip(line.x, line.positions, strict=True)) for line in drawn[:_MOST_MARKED]]
        for value, at in (point for own in points for point in thinned(own, 7)):
            place = np.array([x[at] / np.ptp(x), y[at] / np.ptp(y)])
            if all(np.abs(place - other).max() > 0.06 for other in marked):
                text = plain(value.item())
                axes.annotate(
                    text, (x[at], y[at]), (4, 4), textcoords="offset points", fontsize="small"
                )
                marked.append(place)
        across, up = (f"{f}: {what} ({u})" for f, (_, u) in zip(pair, scaled, strict=True))
        title = f"Trade-off between fleets\nMarked: {horizontal_label(runs.cases)}"
        axes.set(title=title, xlabel=across, ylabel=up)
        axes.margins(0.1)

    fleets = _most_affected(outcomes)
    for other in fleets[1:3]:
        yield partial(draw, [fleets[0], other])


def _biomass(runs: Runs) -> Iterator[Panel]:
    """For each value of the horizontal key, at the first setting of the other keys."""
    others, values, positions = next(lines(runs.cases))
    chosen = thinned(list(zip(values.tolist(), positions, strict=True)), _MOST_COURSES)
    configs = [runs.configs[position] for _, position in chosen]
    sums, _ = gather_quietly(configs, summed_biomass, runs.execution, band_replicates)
    stocks = [stock for stock in sums[0] if all(stock in record for record in sums)]
    graded = values.dtype.kind in "fi" and len(chosen) > len(COLOURS)

    def draw(stock: str, axes: Axes) -> None:
        courses = [
            record[stock].sum(axis=-1) / len(band_replicates(config))
            for record, config in zip(sums, configs, strict=True)
        ]
        scale, unit = axis_scale(courses, "t")
        span = Normalize(values[0], values[-1]) if graded else Normalize(0, len(chosen) - 0.8)
        shades = ScalarMappable(span, colormaps["viridis"])
        for at, ((value, _), config) in enumerate(zip(chosen, configs, strict=True)):
            years, shade = config.years.all, shades.cmap(span(value if graded else at))
            marker = "o" if len(years) == 1 else None
            axes.plot(years, courses[at] / scale, color=shade, marker=marker, label=plain(value))
        if threshold := _shared_threshold(runs, stock):
            threshold_line(axes, threshold, np.array(years), scale, "0.35")
        name = f"{stock}: biomass" if len(stocks) > 1 else "Biomass"
        axes.set(title=f"{name} on 1 January\n{others}".strip(), ylabel=unit)
        year_axis(axes)
        from_zero(axes)
        if graded:
            colour_bar(axes, shades, horizontal_label(runs.cases))
        else:
            axes.legend(title=horizontal_label(runs.cases), ncols=2)

    for stock in stocks[:_MOST_PARTS]:
        yield partial(draw, stock)


def summary_figure(cases: Sequence[Case], summary: Table) -> Figure:
    """The first few columns of any summary with one row for each case, against the key."""
    names = [name for name in summary if name not in cases[0].labels][:6]
    figure, axes = panels(cases[0].scenario.title, len(names))
    for panel, name in zip(axes, names, strict=True):
        unit = cases[0].scenario.inputs()["currency"] if name.startswith("pv_") else "t"
        scale, unit = axis_scale([summary[name]], unit)
        against_key(panel, cases, summary[name] / scale)
        words = key_label(name.removeprefix("pv_").removesuffix("_t"))
        panel.set(title=f"{words}, present value" if name.startswith("pv_") else words, ylabel=unit)
    return figure
