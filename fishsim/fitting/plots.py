"""Fitted curves with their predictive bands, over the data."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishsim.fitting.curves import Fit
from fishsim.fitting.recruitment import Comparison
from fishsim.reports.figures import COLOURS, panels

_BEYOND_DATA = 1.15


def _draw_curve(axes: Axes, fit: Fit) -> None:
    pairs = fit.pairs
    sizes = np.linspace(0, _BEYOND_DATA * pairs.spawners.max(), 400)[1:]
    colour = "grey" if fit.flaw else COLOURS[0]
    axes.plot(pairs.spawners, pairs.recruits, "o", color="black", ms=3.5, label="data", zorder=3)
    axes.plot(sizes, fit.quantile(sizes, 0.5), color=colour, label="median")
    for tail, shade in ((0.25, 0.3), (0.05, 0.15)):
        band = fit.quantile(sizes, tail), fit.quantile(sizes, 1 - tail)
        label = f"{1 - 2 * tail:.0%} of new years"
        axes.fill_between(sizes, *band, color=colour, alpha=shade, linewidth=0, label=label)
    axes.set_xlim(0, sizes[-1])
    axes.locator_params(axis="x", nbins=6)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:,.10g}")
    axes.set_title(fit.model if fit.status == "ok" else f"{fit.model} ({fit.status})")


def _draw_residuals(axes: Axes, fit: Fit, label: str) -> None:
    axes.bar(fit.pairs.times, fit.residuals, color=COLOURS[0])
    axes.axhline(0, color="black", linewidth=0.8)
    axes.locator_params(axis="x", integer=True)
    axes.set(xlabel=label, ylabel="ln (observed / fitted)", title="Residuals")


def fit_figure(comparison: Comparison) -> Figure:
    """A panel for each curve. A lone curve has its residuals beside it."""
    data, fits = comparison.data, comparison.fits
    figure, every_axes = panels(f"Recruitment fitted to {data.path.name}", max(2, len(fits)))
    highest = data.pairs.recruits.max()
    band_top = comparison.leading.quantile(data.pairs.spawners, 0.95).max()
    for axes, fit in zip(every_axes, fits, strict=False):
        _draw_curve(axes, fit)
        axes.set_ylim(0, _BEYOND_DATA * np.clip(band_top, highest, 2 * highest))
        axes.set_xlabel(f"Spawners (column {data.columns.spawners})")
        axes.set_ylabel(f"Recruits (column {data.columns.recruits})")
    if len(fits) == 1:
        _draw_residuals(every_axes[1], fits[0], "Year of spawning" if data.columns.year else "Row")
    legend = every_axes[fits.index(comparison.leading)].get_legend_handles_labels()
    figure.legend(*legend, loc="outside lower center", ncols=4)
    return figure
