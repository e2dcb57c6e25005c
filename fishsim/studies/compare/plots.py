"""Policies side by side: what each gains and risks, and where it takes the stock."""

import textwrap
from collections.abc import Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishsim.model.arrays import Array
from fishsim.reports.drawing import (
    Panel,
    axis_scale,
    bar_style,
    figure_of,
    from_zero,
    legend_below,
    line_style,
    year_axis,
)
from fishsim.reports.figures import COLOURS
from fishsim.reports.key_labels import key_label
from fishsim.reports.page import plain
from fishsim.studies.compare.report import all_hazards, criterion, state_name
from fishsim.studies.compare.study import Comparison
from fishsim.studies.present_values import present_values
from fishsim.studies.risk.report import by_name, failure
from fishsim.studies.risk.thresholds import ANY, TOTAL, VARIABLES, risk_name
from fishsim.studies.runs.plots import threshold_line

_MOST_COURSES = 4  # panels of a stock's size
_MOST_GROUPS = 6  # of bars
_MOST_NUMBERED = 12
_MARKERS = "osD^"


def comparison_figure(comparison: Comparison) -> Figure:
    title = "Policies compared on the same draws"
    if len(comparison.weights) > 1:
        title += f"\nExpected over {len(comparison.weights)} states of nature, unless one is named"
    drawn: list[Panel] = [
        partial(_trade_off, comparison),
        *_outcomes(comparison),
        *_courses(comparison),
    ]
    figure = figure_of(title, drawn)
    legend_below(figure.axes[0])
    return figure


def _titles(comparison: Comparison) -> list[str]:
    """Configs that extend one another may share a title, and then need their names too."""
    named = {case.labels["config"]: case.scenario.title for case in comparison.policies}
    titles = list(named.values())
    return [
        f"{name}: {title}" if titles.count(title) > 1 else title for name, title in named.items()
    ]


def _risks(comparison: Comparison) -> dict[str, str]:
    """The columns and the words of the risks that are not zero throughout."""
    currency = comparison.cells[0].scenario.config.currency
    alike = by_name(sorted(all_hazards(comparison), key=lambda hazard: hazard.stock != ANY))
    return {n: failure(h, currency) for n, h in alike.items() if (comparison.grid(n) > 0).any()}


def _trade_off(comparison: Comparison, axes: Axes) -> None:
    """Against the first risk that tells the policies apart, or else the spawners left."""
    column, label, unit = criterion(comparison)
    y_scale, unit = axis_scale([comparison.grid(column)], unit)
    risks = _risks(comparison)
    if across := next((name for name in risks if np.ptp(comparison.decision[name]) > 0), ""):
        x_scale, x_label = 1.0, f"Risk. {risks[across]}"
    else:
        x_scale, tonnes = axis_scale([comparison.grid(across := "last_ssb_t")], "t")
        x_label = f"Spawning biomass in the last year ({tonnes})"
    x, y = comparison.grid(across) / x_scale, comparison.grid(column) / y_scale
    for at, title in enumerate(_titles(comparison)):
        style, marker = line_style(at), _MARKERS[at // len(COLOURS) % len(_MARKERS)]
        centre = (x[at] @ comparison.weights, y[at] @ comparison.weights)
        axes.plot(*centre, marker=marker, markersize=9, label=title, zorder=3, **style)
        axes.plot(x[at], y[at], marker, color=style["color"], markersize=3.5, alpha=0.6)
    each = "; small points are the states" if len(comparison.weights) > 1 else ""
    axes.set(title=f"The trade-off{each}", xlabel=x_label, ylabel=f"{label}\n({unit})")
    axes.margins(0.1)


def _outcomes(comparison: Comparison) -> list[Panel]:
    column, label, unit = criterion(comparison)
    table, states = comparison.decision, comparison.states
    drawn: list[Panel] = []
    if len(states) > 1:
        currency = comparison.cells[0].scenario.config.currency
        across = "; ".join(key_label(key, currency) for key in states[0])
        groups = dict(zip(map(state_name, states), comparison.grid(column).T, strict=True))
        drawn.append(partial(_bars, f"{label}, by state", across, unit, groups))
    elif column == "pv_social_surplus":
        parts = {words: table[n] for n, words in present_values(table).items() if table[n].any()}
        if parts:
            drawn.append(partial(_bars, "Present values", "", unit, parts))
    risks = {words: table[name] for name, words in _risks(comparison).items()}
    if risks:
        drawn.append(partial(_bars, "Risk", "", "share of replicates", risks))
    return drawn


def _bars(title: str, across: str, unit: str, groups: dict[str, Array], axes: Axes) -> None:
    """Each group has a value for each policy."""
    values = np.array(list(groups.values()))
    scale, unit = axis_scale([values], unit)
    places, width = np.arange(len(groups)), 0.8 / values.shape[1]
    for at, own in enumerate(values.T):
        bars = axes.bar(places - 0.4 + (at + 0.5) * width, own / scale, width, **bar_style(at))
        if values.size <= _MOST_NUMBERED:  # a bar of no height would otherwise seem to be missing
            axes.bar_label(bars, fmt="{:.3g}", fontsize="small")
    axes.margins(y=0.1)
    ticks = places[:: -(-len(places) // _MOST_GROUPS)]
    names = [textwrap.fill(list(groups)[tick], 54 // len(ticks)) for tick in ticks]
    axes.set_xticks(ticks, names, fontsize="small")
    axes.set(title=title, xlabel=across, ylabel=unit)
    axes.grid(axis="x", visible=False)


def _courses(comparison: Comparison) -> list[Panel]:
    """Each stock's size, or the only one's in each state; then the landings."""
    limited = {threshold.variable for levels in comparison.levels for threshold in levels}
    size = "biomass" if "biomass" in limited and "ssb" not in limited else "ssb"
    title = f"Mean {VARIABLES[size].label.lower()}"
    stocks = list(comparison.cells[0].scenario.config.stocks or ())
    shared = [s for s in stocks if all(s in c.scenario.config.all_stocks for c in comparison.cells)]
    weights, states = comparison.weights, comparison.states
    if len(shared) > 1:
        views = [(f" of {stock}", stock, weights) for stock in shared[:_MOST_COURSES]]
    elif 1 < len(states) <= _MOST_COURSES:
        alone = np.eye(len(states))
        named = (", ".join(f"{key} = {plain(value)}" for key, value in s.items()) for s in states)
        views = [(f"\n{state}", TOTAL, own) for state, own in zip(named, alone, strict=True)]
    else:
        views = [("", TOTAL, weights)]
    drawn: list[Panel] = [
        partial(_course, comparison, title + words, size, stock, own) for words, stock, own in views
    ]
    if comparison.summary["mean_landings_t"].any():
        drawn.append(partial(_course, comparison, "Mean landings", "landings", TOTAL, weights))
    return drawn


def _course(
    comparison: Comparison, title: str, variable: str, stock: str, weights: Array, axes: Axes
) -> None:
    curves = [
        _weighted(comparison, range(at, at + len(weights)), variable, stock, weights)
        for at in range(0, len(comparison.cells), len(weights))
    ]
    unit = "t a year" if variable == "landings" else "t"
    scale, unit = axis_scale([values for _, values in curves], unit)
    for at, (years, values) in enumerate(curves):
        axes.plot(years, values / scale, marker="." if len(years) == 1 else None, **line_style(at))
    in_view = (own for own, weight in zip(comparison.levels, weights, strict=True) if weight)
    for threshold in {t for own in in_view for t in own if t.name == risk_name(variable, stock)}:
        threshold_line(axes, threshold, curves[0][0], scale, "0.35")
        axes.legend()
    axes.set(title=title, ylabel=unit)
    year_axis(axes)
    from_zero(axes)


def _weighted(
    comparison: Comparison, cells: Sequence[int], variable: str, stock: str, weights: Array
) -> tuple[Array, Array]:
    """The years that one policy has in all the states that count, and their weighted means."""
    counted = {cell: weight for cell, weight in zip(cells, weights, strict=True) if weight}
    configs = {cell: comparison.cells[cell].scenario.config for cell in counted}
    spans = [config.years for config in configs.values()]
    years = np.arange(max(span.first for span in spans), min(span.last for span in spans) + 1)
    means = np.zeros(len(years))
    for cell, config in configs.items():
        own = [stock in (TOTAL, name) for name in config.all_stocks]
        course = comparison.courses[cell][f"{variable}_t"]
        means += counted[cell] * course[years - config.years.first][:, own].sum(axis=1)
    return years.astype(np.float64), means
