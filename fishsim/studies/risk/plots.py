"""Risk against a key and through the years, and the stocks that stop each fleet."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import PowerNorm
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from fishsim.batch.cases import Case
from fishsim.inputs.config import Config
from fishsim.reports.drawing import (
    MOST_LINES,
    SHARE_LIMITS,
    Panel,
    axis_scale,
    band,
    bar_style,
    colour_bar,
    figure_of,
    from_zero,
    legend_below,
    line_style,
    year_axis,
)
from fishsim.reports.page import plain
from fishsim.studies.risk.report import by_name, failure, hazards_of, rows_of
from fishsim.studies.risk.study import Risk
from fishsim.studies.risk.thresholds import ANY, TOTAL, VARIABLES, Hazard
from fishsim.studies.runs.plots import horizontal_label, lines, thinned, threshold_line
from fishsim.tables import Table, concatenate, row_count, select

_MOST_TICKS = 9
_MOST_OF_A_KIND = 6  # panels, one for each threshold or fleet
_LEAST_RISK_SHOWN = 0.1  # at the top of an axis


def risk_figure(risk: Risk) -> Figure:
    first = risk.cases[0]
    drawn: list[Panel] = []
    if "risk" in risk.table_names:
        drawn += _against_key(risk) if first.labels else _through_years(risk)
    if "chokes" in risk.table_names:
        drawn += _chokes(risk, at_least=not drawn)
    figure = figure_of(first.scenario.title, drawn)
    if "risk" in risk.table_names:
        legend_below(figure.axes[0])
    return figure


def _risk_axis(axes: Axes) -> None:
    """From zero, and short enough for a risk of a few per cent to show."""
    top = max(_LEAST_RISK_SHOWN, axes.dataLim.intervaly[1])
    axes.set_ylim(*(top * end for end in SHARE_LIMITS))


def _through_years(risk: Risk) -> list[Panel]:
    """Each hazard's yearly risk, then each variable's mean beside its threshold."""
    config, annual = risk.cases[0].scenario.config, risk.table("annual")
    events = hazards_of(risk.cases)

    def shares(axes: Axes) -> None:
        for at, hazard in enumerate(events):
            rows, label = rows_of(annual, hazard), failure([hazard], config.currency)
            axes.plot(rows["year"], rows["share_below"], marker=".", label=label, **line_style(at))
        axes.set(title="Risk in each year", ylabel="share of replicates")
        _risk_axis(axes)
        year_axis(axes)

    single = [hazard for hazard in events if hazard.stock != ANY][:_MOST_OF_A_KIND]
    means = [partial(_mean, config, h, rows_of(annual, h), events.index(h)) for h in single]
    return [shares, *means]


def _mean(config: Config, hazard: Hazard, rows: Table, position: int, axes: Axes) -> None:
    (threshold,), (label, unit, *_) = hazard.thresholds, VARIABLES[hazard.variable]
    unit = config.currency if unit is None else unit or "a year"
    scale, unit = axis_scale([rows["mean"], np.array(threshold.level)], unit)
    axes.plot(rows["year"], rows["mean"] / scale, marker=".", label="Mean", **line_style(position))
    threshold_line(axes, threshold, rows["year"], scale, "0.35")
    axes.set(title=label if hazard.stock == TOTAL else f"{label} of {hazard.stock}", ylabel=unit)
    year_axis(axes)
    from_zero(axes)
    axes.legend()


def _against_key(risk: Risk) -> list[Panel]:
    """The risk, the first failing year and the years that fail, then each hazard's yearly risk."""
    cases, currency = risk.cases, risk.cases[0].scenario.config.currency
    overall, annual = risk.by_case("risk"), risk.by_case("annual")
    curves, maps = [], []
    for alike in by_name(hazards_of(cases)).values():
        if len(alike) < len(cases):  # some of the varied values leave this threshold out
            continue
        words = failure(alike, currency)
        rows = concatenate(rows_of(table, alike[0]) for table in overall)
        curves += [
            (f"{words}; {others}" if others else words, x, select(rows, positions))
            for others, x, positions in lines(cases)
        ]
        if rows["risk"].any():
            maps.append(partial(_risk_map, words, cases, [rows_of(t, alike[0]) for t in annual]))

    def draw(column: str, title: str, unit: str, axes: Axes) -> None:
        for at, (label, x, rows) in enumerate(thinned(curves, MOST_LINES)):
            style = line_style(at)
            axes.plot(x, rows[column], marker="o", markersize=3, label=label, **style)
            if column == "risk":
                edges = (np.clip(rows["risk"] + n * rows["risk_se"], 0, 1) for n in (-2, 2))
                band(axes, x, edges, style["color"])
        if column == "risk":
            _risk_axis(axes)
        if column == "mean_first_year":
            years = concatenate(annual)["year"]
            axes.sharex(axes.figure.axes[0])
            axes.set_ylim(years.min() - 0.5, years.max() + 0.5)
            axes.yaxis.set_major_locator(MaxNLocator(integer=True))
        axes.set(title=title, xlabel=horizontal_label(cases), ylabel=unit)

    timing = [
        partial(draw, "mean_first_year", "First failing year", "mean over replicates that fail"),
        partial(draw, "mean_years_below", "Years that fail", "mean over all replicates"),
    ]
    return [
        partial(draw, "risk", "Risk in any year", "share of replicates (± 2 SE)"),
        *(timing if maps else []),
        *maps[:_MOST_OF_A_KIND],
    ]


def _risk_map(title: str, cases: Sequence[Case], yearly: list[Table], axes: Axes) -> None:
    others, values, positions = next(lines(cases))
    first = min(int(table["year"][0]) for table in yearly)
    last = max(int(table["year"][-1]) for table in yearly)
    shares = np.full((len(positions), last - first + 1), np.nan)
    for row, position in enumerate(positions):
        shares[row, yearly[position]["year"] - first] = yearly[position]["share_below"]
    image = axes.imshow(
        shares,
        origin="lower",
        aspect="auto",
        interpolation="nearest",
        cmap="YlOrRd",
        norm=PowerNorm(0.5, vmin=0, vmax=1),  # so that small risks show
        extent=(first - 0.5, last + 0.5, -0.5, len(positions) - 0.5),
    )
    ticks = range(0, len(values), -(-len(values) // _MOST_TICKS))
    axes.set_yticks(ticks, [plain(values[tick].item()) for tick in ticks])
    year_axis(axes)
    axes.set(title=f"{title}\n{others}".strip(), ylabel=horizontal_label(cases))
    axes.grid(visible=False)
    colour_bar(axes, image, "share of replicates", ticks=[0, 0.05, 0.25, 0.5, 1])


def _chokes(risk: Risk, at_least: bool) -> list[Panel]:
    """For each fleet that is ever stopped, or else `at_least` one: bars by year, or by the key."""
    cases, tables = risk.cases, risk.by_case("chokes")
    every = concatenate(tables)
    stocks = list(dict.fromkeys(every["stock"].tolist()))

    def draw(fleet: str, axes: Axes) -> None:
        others, x, positions = next(lines(cases)) if cases[0].labels else ("", None, [0])
        below = np.zeros(1)
        for at, stock in enumerate(stocks):
            own = [select(t, (t["fleet"] == fleet) & (t["stock"] == stock)) for t in tables]
            if not any(rows["share_choked"].any() for rows in own):
                continue
            if x is None:
                places, shares = own[0]["year"], own[0]["share_choked"]
            else:
                places = np.array([plain(value.item()) for value in x])
                means = [rows["share_choked"].sum() / max(1, row_count(rows)) for rows in own]
                shares = np.array(means)[positions]
            axes.bar(places, shares, bottom=below, label=stock, **bar_style(at))
            below = below + shares
        axes.set(title=f"What stops {fleet}\n{others}".strip(), ylim=(0, 1.2))
        axes.set_yticks(np.linspace(0, 1, 6))
        if x is None:
            axes.set_ylabel("share of replicates")
        else:
            axes.set(xlabel=horizontal_label(cases), ylabel="share of all years")
        if axes.patches:
            axes.legend(ncols=4, loc="upper left")
            if x is None:
                year_axis(axes)

    fleets = every["fleet"][every["share_choked"] > 0].tolist() or every["fleet"][: int(at_least)]
    return [partial(draw, fleet) for fleet in list(dict.fromkeys(fleets))[:_MOST_OF_A_KIND]]
