"""The history of an imported stock."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import StrMethodFormatter

from fishsim.reports.figures import COLOURS, panels, year_axis
from fishsim.tables import Table

# Each panel's title, and the label of each column that it draws.
_PANELS = {
    "Spawning biomass (t)": {"ssb_t": "recomputed"},
    "Recruits (millions)": {"recruits_millions": "recruits"},
    "Mean F": {"mean_fishing_mortality": "recomputed"},
    "Catch (t)": {"landings_t": "landings", "catch_t": "with discards"},
}


def history_figure(title: str, annual: Table) -> Figure:
    figure, all_axes = panels(title, len(_PANELS))
    for axes, (heading, lines) in zip(all_axes, _PANELS.items(), strict=True):
        has_discards = not np.allclose(annual["catch_t"], annual["landings_t"], equal_nan=True)
        for colour, (name, label) in zip(COLOURS, lines.items(), strict=False):
            if name != "catch_t" or has_discards:
                marker = "." if len(annual["year"]) < 3 else ""
                axes.plot(annual["year"], annual[name], color=colour, marker=marker, label=label)
            stated = annual.get(f"source_{name}")
            if stated is not None and np.isfinite(stated).any():
                whose = "the source's" + f" {name.removesuffix('_t')}" * (len(lines) > 1)
                style = {"color": colour, "markersize": 3.5, "fillstyle": "none", "label": whose}
                axes.plot(annual["year"], stated, "o", **style)  # type: ignore[arg-type]
        axes.set_title(heading)
        axes.set_ylim(bottom=0)
        axes.yaxis.set_major_formatter(StrMethodFormatter("{x:,.10g}"))
        year_axis(axes)
        if len(axes.lines) > 1:
            axes.legend()
    return figure
