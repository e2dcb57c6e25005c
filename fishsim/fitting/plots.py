"""Fitted curves with their predictive bands and densities."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishsim.fitting.curves import Fit
from fishsim.fitting.pairs import StockRecruitTable
from fishsim.fitting.recruitment import RecruitmentComparison, densities, stock_sizes
from fishsim.reports.drawing import band, legend_below, zero_line
from fishsim.reports.figures import COLOURS, panels
from fishsim.reports.page import number
from fishsim.tables import select

_BEYOND_DATA = 1.15


def _draw_curve(axes: Axes, fit: Fit) -> None:
    pairs = fit.pairs
    sizes = np.linspace(0, _BEYOND_DATA * pairs.spawners.max(), 400)[1:]
    shade = "grey" if fit.flaw else COLOURS[0]
    axes.plot(pairs.spawners, pairs.recruits, "o", color="black", ms=3.5, label="Data", zorder=3)
    axes.plot(sizes, fit.quantile(sizes, 0.5), color=shade, label="Median")
    for tail in (0.25, 0.05):
        edges = fit.quantile(sizes, tail), fit.quantile(sizes, 1 - tail)
        band(axes, sizes, edges, shade, "Middle 50% and 90% of new years" if tail < 0.25 else None)
    axes.set_xlim(0, sizes[-1])
    axes.set_title(_name(fit))


def _draw_residuals(axes: Axes, fit: Fit, label: str) -> None:
    axes.bar(fit.pairs.times, fit.residuals, color=COLOURS[0])
    zero_line(axes)
    axes.locator_params(axis="x", integer=True)
    axes.set(xlabel=label, ylabel="ln (observed / fitted)", title=f"Residuals of {fit.model}")


def _draw_density(axes: Axes, fit: Fit, data: StockRecruitTable) -> None:
    sizes = stock_sizes(fit.pairs)[::2]
    most = min(fit.quantile(sizes, 0.99).max(), 3 * fit.pairs.recruits.max())
    table = densities(fit)
    peaks = []
    for size in sizes:
        curve = select(table, table["spawners"] == size)
        axes.plot(curve["recruits"], curve["density"], label=number(size))
        # With wide scatter the density rises without end toward zero.
        peaks.append(curve["density"][curve["recruits"] >= fit.quantile(np.array([size]), 0.05)])
    axes.set_xlim(0, most)
    axes.set_ylim(0, _BEYOND_DATA * np.nan_to_num(np.concatenate(peaks)).max(initial=0) or 1)
    axes.yaxis.set_major_formatter("{x:.3g}")
    axes.set(xlabel=_label("Recruits", data.recruits_label), ylabel="Probability density")
    axes.set_title(f"Recruits to expect from {_name(fit)}")
    axes.legend(title="Spawners")


def _label(role: str, column: str) -> str:
    return column.capitalize() if column.lower().startswith(role.lower()) else f"{role}: {column}"


def _name(fit: Fit) -> str:
    return fit.model if fit.status == "ok" else f"{fit.model} ({fit.status})"


def fit_figure(comparison: RecruitmentComparison) -> Figure:
    """A panel for each curve, then the leading one's predictive density and residuals."""
    data, fits, leading = comparison.data, comparison.fits, comparison.leading
    count = len(fits) + 2
    figure, every_axes = panels(f"Recruitment fitted to {data.source}", count, 2 + count % 2)
    highest = data.pairs.recruits.max()
    band_top = leading.quantile(data.pairs.spawners, 0.95).max()
    for axes, fit in zip(every_axes, fits, strict=False):
        _draw_curve(axes, fit)
        axes.set_ylim(0, _BEYOND_DATA * np.clip(band_top, highest, 2 * highest))
        axes.set_xlabel(_label("Spawners", data.spawners_label))
        axes.set_ylabel(_label("Recruits", data.recruits_label))
    _draw_density(every_axes[-2], leading, data)
    _draw_residuals(every_axes[-1], leading, "Year of spawning" if data.columns.year else "Row")
    legend_below(every_axes[fits.index(leading)])
    return figure


def density_figure(comparison: RecruitmentComparison) -> Figure:
    """The predictive density of every curve."""
    data, fits = comparison.data, comparison.fits
    figure, every_axes = panels(f"Recruitment fitted to {data.source}", len(fits))
    for axes, fit in zip(every_axes, fits, strict=True):
        _draw_density(axes, fit, data)
    return figure
