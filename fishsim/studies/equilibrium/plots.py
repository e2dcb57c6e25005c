"""The equilibrium curves, with their reference points."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from fishsim.reports.drawing import axis_scale, from_zero, guide_style, legend_below, line_style
from fishsim.reports.figures import COLOURS, panels
from fishsim.studies.equilibrium.report import GOAL_LABELS, POINT_LABELS, has_money
from fishsim.studies.equilibrium.settling import RESTLESS, of_fleet, of_stock
from fishsim.studies.equilibrium.study import Equilibria
from fishsim.studies.runs.plots import against_key, horizontal_label, lines

_MARKERS = dict(zip(GOAL_LABELS, "^sDo", strict=True))
_MOST_NAMED = len(COLOURS) - 1  # stocks or fleets in a legend


class _Panel(NamedTuple):
    title: str
    unit: str
    series: dict[str, str]  # columns and their labels. The points are marked on the first
    rates: tuple[str, ...] = ()  # the points in F that it shows as upright lines


def equilibrium_figure(study: Equilibria) -> Figure:
    plots = _panels(study)
    restless = np.isin(study.curve["state"], RESTLESS)
    title = f"{study.scenario.title}: equilibrium"
    if restless.any():
        title += " (× not at rest)"
    trades = study.has_one_curve and len(study.scenario.config.all_fleets) > 1 and has_money(study)
    figure, axes = panels(title, len(plots) + trades)
    for panel, plot in zip(axes, plots, strict=False):
        scale, unit = axis_scale([study.flows[name] for name in plot.series], plot.unit)
        first = study.flows[next(iter(plot.series))] / scale
        if study.has_one_curve:
            _one_curve(panel, study, plot, scale)
        else:
            against_key(panel, study.cases, first)
        for _, x, positions in lines(study.cases):
            marked = restless[positions]
            panel.plot(x[marked], first[positions][marked], "kx", markersize=5)
        panel.set(title=plot.title, ylabel=unit)
        from_zero(panel)
    if trades:
        _trade_off(axes[-1], study)
    if study.has_one_curve:
        _point_legend(axes[0], study)
    return figure


def _panels(study: Equilibria) -> list[_Panel]:
    """Where other keys are varied too, their values take the colours, so a panel has one column."""
    config, single = study.scenario.config, study.has_one_curve
    stocks, fleets = list(config.all_stocks), list(config.all_fleets)

    def by_stock(name: str) -> dict[str, str]:
        if not single or len(stocks) == 1:
            return {name: ""}
        return {name: "All"} | {of_stock(name, at): stock for at, stock in enumerate(stocks)}

    plots = [
        _Panel("Landings", "t a year", by_stock("landings_t")),
        _Panel("Spawning biomass", "t", by_stock("ssb_t"), ("f_crash",)),
    ]
    if has_money(study):
        plots += _money_panels(study)
    if len(stocks) == 1:
        plots += [
            _Panel(
                "Landings per recruit", "kg", {"landings_per_recruit_kg": ""}, ("f_01", "f_max")
            ),
            _Panel(
                "Spawners per recruit", "kg", {"ssb_per_recruit_kg": ""}, ("f_spr40", "f_spr20")
            ),
        ]
    if single and len(fleets) > 1 and has_money(study):
        profits = {of_fleet("profit", at): fleet for at, fleet in enumerate(fleets)}
        money = f"{config.currency} a year"
        plots.append(_Panel("Profit by fleet", money, {"fisherman_surplus": "All"} | profits))
    return plots


def _money_panels(study: Equilibria) -> list[_Panel]:
    money, flows = f"{study.scenario.config.currency} a year", study.flows
    if not study.has_one_curve:
        titles = {"fisherman_surplus": "Fisherman surplus", "social_surplus": "Social surplus"}
        return [_Panel(title, money, {name: ""}) for name, title in titles.items()]
    accounts = {"revenue": "Revenue", "cost": "Cost"}
    if np.nan_to_num(flows["landing_fees"]).any():
        accounts["outlay"] = "Cost and fees"
    surpluses = {"fisherman_surplus": "Fishermen"}
    if not np.allclose(flows["social_surplus"], flows["fisherman_surplus"], equal_nan=True):
        surpluses = {"social_surplus": "Social"} | surpluses
    title = "Surplus" if len(surpluses) > 1 else "Fisherman surplus"
    return [_Panel("Revenue and cost", money, accounts), _Panel(title, money, surpluses)]


def _one_curve(axes: Axes, study: Equilibria, plot: _Panel, scale: float) -> None:
    ((_, x, order),) = lines(study.cases)
    named = 1 < len(plot.series) <= _MOST_NAMED + 1
    for at, (name, label) in enumerate(plot.series.items()):
        y = study.flows[name][order] / scale
        axes.plot(x, y, marker="o", markersize=2, label=label if named else None, **line_style(at))
    axes.set_xlabel(horizontal_label(study.cases))
    if not plot.title.endswith("per recruit"):
        _mark_points(axes, study, "effort", next(iter(plot.series)), 1.0, scale)
    rates = study.points[0].per_recruit if study.axis.kind == "f" else {}
    for name, style in zip(plot.rates, ("--", ":"), strict=False):
        if x[0] <= rates.get(name, np.nan) <= x[-1]:
            label = f"{POINT_LABELS[name]}: {rates[name]:.3g}"
            axes.axvline(rates[name], label=label, **guide_style(style))
    if axes.get_legend_handles_labels()[1]:
        axes.legend()


def _trade_off(axes: Axes, study: Equilibria) -> None:
    """All the profit against that of the one fleet that is scaled, or else against landings."""
    config, fleet = study.scenario.config, study.axis.fleet
    ((_, _, order),) = lines(study.cases)
    money = f"{config.currency} a year"
    x, x_title, x_unit, y_title = "landings_t", "Landings", "t a year", "Profit"
    if fleet is not None:
        x, x_title = of_fleet("profit", fleet), f"Profit of {list(config.all_fleets)[fleet]}"
        x_unit, y_title = money, "Profit of all fleets"
    x_scale, x_unit = axis_scale([study.flows[x]], x_unit)
    y_scale, y_unit = axis_scale([study.flows["fisherman_surplus"]], money)
    profit = study.flows["fisherman_surplus"][order] / y_scale
    axes.plot(study.flows[x][order] / x_scale, profit, marker="o", markersize=2)
    _mark_points(axes, study, x, "fisherman_surplus", x_scale, y_scale)
    axes.set(title=f"Trade-off: {y_title.lower()}", xlabel=f"{x_title} ({x_unit})", ylabel=y_unit)


def _shown(study: Equilibria) -> dict[str, dict[str, float]]:
    """The equilibrium at each point that lies within the curve, by goal."""
    grid, points = study.variations[study.axis.key], study.points[0].on_axis
    return {g: p.flows for g, p in points.items() if p.flows and min(grid) <= p.effort <= max(grid)}


def _mark_points(
    axes: Axes, study: Equilibria, x: str, y: str, x_scale: float, y_scale: float
) -> None:
    for goal, flows in _shown(study).items():
        axes.plot(flows[x] / x_scale, flows[y] / y_scale, **_look(goal))


def _look(goal: str) -> dict[str, Any]:
    """Hollow and of different shapes, so that points which coincide can all be seen."""
    return {"marker": _MARKERS[goal], "markersize": 8, "mfc": "none", "color": "k", "ls": "none"}


def _point_legend(axes: Axes, study: Equilibria) -> None:
    key = {
        f"{GOAL_LABELS[goal]}: {flows['effort']:,.4g}": Line2D([], [], **_look(goal))
        for goal, flows in _shown(study).items()
    }
    if key:
        legend_below(axes, "With no quota or feedback", key)
