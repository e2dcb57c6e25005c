"""The history of an imported stock."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishsim.reports.drawing import axis_scale, colour, figure_of, from_zero, year_axis
from fishsim.tables import Table

# Each panel's title and unit, and the label of each column that it draws.
_PANELS = {
    ("Spawning biomass", "t"): {"ssb_t": "Recomputed"},
    ("Recruits", "millions"): {"recruits_millions": "Recruits"},
    ("Mean F", "a year"): {"mean_fishing_mortality": "Recomputed"},
    ("Catch", "t a year"): {"landings_t": "Landings", "catch_t": "With discards"},
}


def history_figure(title: str, annual: Table) -> Figure:
    return figure_of(title, [partial(_draw, annual, *key, lines) for key, lines in _PANELS.items()])


def _draw(annual: Table, title: str, unit: str, lines: dict[str, str], axes: Axes) -> None:
    years, scale = annual["year"], 1.0
    if unit.startswith("t"):
        scale, unit = axis_scale((annual[name] for name in lines), unit)
    has_discards = not np.allclose(annual["catch_t"], annual["landings_t"], equal_nan=True)
    for at, (name, label) in enumerate(lines.items()):
        if name != "catch_t" or has_discards:
            marker = "." if len(years) < 3 else ""
            axes.plot(years, annual[name] / scale, color=colour(at), marker=marker, label=label)
        stated = annual.get(f"source_{name}")
        if stated is not None and np.isfinite(stated).any():
            whose = "The source's" + f" {name.removesuffix('_t')}" * (len(lines) > 1)
            axes.plot(years, stated / scale, "o", color=colour(at), ms=3.5, mfc="none", label=whose)
    axes.set(title=title, ylabel=unit)
    from_zero(axes)
    year_axis(axes)
    if len(axes.lines) > 1:
        axes.legend()
