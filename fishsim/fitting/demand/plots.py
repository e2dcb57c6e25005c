"""Fitted demand curves over the prices seen."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishsim.fitting.demand.periods import PER_YEAR
from fishsim.fitting.demand.report import units_of
from fishsim.fitting.demand.study import DemandComparison
from fishsim.reports.drawing import legend_below, zero_line
from fishsim.reports.figures import COLOURS, panels

_BEYOND_DATA = 1.1


def _draw_curves(prices: Axes, surpluses: Axes, comparison: DemandComparison) -> None:
    series, growth = comparison.series, comparison.leading.growth
    seen, label = series.prices, "Data"
    if growth is not None and series.years is not None and series.base_year is not None:
        seen = seen * (1 + growth) ** (series.base_year - series.years)
        label = f"Data, at the demand of {series.base_year}"
    prices.plot(series.landings, seen, "o", color="black", ms=3, alpha=0.5, label=label)
    most = _BEYOND_DATA * series.landings.max()
    for fit, shade in zip(comparison.fits, COLOURS, strict=False):
        ends = (series.landings.min(), series.landings.max()) if fit.flaw else (most / 1e3, most)
        curve = comparison.along(fit, np.linspace(*ends, 400))
        name = fit.model if fit.status == "ok" else f"{fit.model} ({fit.status})"
        style, width = ":" if fit.flaw else "-", 2.5 if fit is comparison.best else 1.3
        prices.plot(curve["landings"], curve["price"], style, c=shade, lw=width, label=name)
        surpluses.plot(curve["landings"], curve["consumer_surplus"], c=shade, lw=width)
    weight, money = units_of(series)
    for axes in (prices, surpluses):
        axes.set(xlim=(0, most), xlabel=f"Landings ({weight})")
    prices.set(ylabel=f"Price ({money})", title="Demand")
    surpluses.set(ylabel=f"Money a {series.period or 'period'}", title="Consumer surplus")
    if comparison.best is None:
        surpluses.text(0.5, 0.5, "No valid form", ha="center", transform=surpluses.transAxes)
        surpluses.set_yticks([])


def _draw_history(prices: Axes, residuals: Axes, comparison: DemandComparison) -> None:
    series, fit = comparison.series, comparison.leading
    times, label = np.arange(1.0, fit.n + 1), "Period"
    if series.years is not None and series.period in ("month", "quarter", "year"):
        in_years = series.times / PER_YEAR[series.period]
        if (np.floor(in_years) == series.years).all():
            times, label = in_years, "Year"
    prices.plot(times, series.prices, "o", color="black", ms=3, alpha=0.5)
    shade = COLOURS[comparison.fits.index(fit)]
    prices.plot(times, fit.fitted, color=shade)
    residuals.vlines(times, 0, fit.residuals, color=shade)
    zero_line(residuals)
    prices.set(ylabel=f"Price ({units_of(series)[1]})", title=f"Seen, and fitted by {fit.model}")
    residuals.set(ylabel="Seen less fitted price", title="Residuals")
    for axes in (prices, residuals):
        axes.set_xlabel(label)
        axes.locator_params(axis="x", integer=True)


def demand_figure(comparison: DemandComparison) -> Figure:
    figure, (demand, surplus, history, residuals) = panels(
        f"Demand fitted to {comparison.series.source}", 4
    )
    _draw_curves(demand, surplus, comparison)
    _draw_history(history, residuals, comparison)
    legend_below(demand)
    return figure
