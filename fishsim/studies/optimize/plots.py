"""Harvest and cohorts over time."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from fishsim.model.arrays import Array
from fishsim.reports.drawing import colour_bar, year_axis
from fishsim.reports.figures import panels
from fishsim.reports.page import scale_for
from fishsim.studies.risk.thresholds import Threshold
from fishsim.studies.runs.plots import threshold_line
from fishsim.tables import Table, select

# Beyond this, single years and cohorts can no longer be told apart.
_MOST_YEARS = 100
_DECADES_SHOWN = 3
_OUTLIER = 5  # times the next largest


def harvest_figure(
    title: str, annual: Table, age: Table, levels: Sequence[Threshold] = ()
) -> Figure:
    """From the annual and age tables of one run."""
    if len(annual["year"]) > _MOST_YEARS:
        title += f" (first {_MOST_YEARS} of {len(annual['year']):,} years)"
    annual = select(annual, slice(_MOST_YEARS))
    years = annual["year"]
    age = select(age, age["year"] <= years[-1])
    figure, (landings, biomass, caught, cohorts) = panels(title, 4)
    for axes, name, variable in (
        (landings, "Landings", "landings"),
        (biomass, "Biomass on 1 January", "biomass"),
    ):
        scale = _bars(axes, name, years, annual[f"{variable}_t"])
        for threshold in (own for own in levels if own.variable == variable):
            threshold_line(axes, threshold, years, scale, "0.35")
            axes.legend()

    ages = np.unique(age["age"])
    landed, present = (age[name].reshape(len(years), -1).T for name in ("landings_t", "biomass_t"))
    largest = max(float(landed.max()), float(present.max()), 1.0)
    colours = LogNorm(largest / 10**_DECADES_SHOWN, largest)
    visible = np.maximum(landed, present).max(axis=1) >= colours.vmin
    shown = slice(np.flatnonzero(visible).max(initial=1) + 2)
    for axes, name, tonnes in ((caught, "Landings", landed), (cohorts, "Biomass", present)):
        mesh = axes.pcolormesh(
            np.append(years, years[-1] + 1) - 0.5,
            np.append(ages[shown], ages[shown][-1] + 1) - 0.5,
            np.ma.masked_less(tonnes[shown], largest / 10**_DECADES_SHOWN),
            norm=colours,
            cmap="viridis_r",
        )
        axes.set(title=f"{name} by age; cohorts run diagonally", ylabel="Age")
        axes.yaxis.set_major_locator(MaxNLocator(integer=True))
        axes.grid(False)
    colour_bar(cohorts, mesh, "t", format="{x:,.12g}").minorticks_off()
    for axes in (landings, biomass, caught, cohorts):
        axes.set_xlim(years[0] - 1, years[-1] + 1)
        year_axis(axes)
    return figure


def _bars(axes: Axes, title: str, years: Array, tonnes: Array) -> float:
    """Gives their scale. A first year that would dwarf the rest is cut off, and labelled."""
    scale, unit = scale_for([tonnes], "t", most=10_000)  # the first year may dwarf the rest
    values = tonnes / scale
    axes.bar(years, values)
    axes.set(title=title, ylabel=unit)
    if 0 < (rest := values[1:].max(initial=0.0)) < values[0] / _OUTLIER:
        axes.set_ylim(0, 1.25 * rest)
        axes.text(years[0] + 1, 1.22 * rest, f"← {values[0]:,.0f} in {years[0]}", va="top")
    return scale
