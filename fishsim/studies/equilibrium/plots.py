"""The equilibrium curve, with its reference points."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishsim.reports.figures import COLOURS, panels
from fishsim.reports.page import scale_for
from fishsim.studies.equilibrium.report import POINT_LABELS
from fishsim.studies.equilibrium.study import Equilibria
from fishsim.studies.runs.plots import against_key, from_zero, lines
from fishsim.studies.runs.report import has_economics

_MARKED = {
    False: ("f_msy", "f_mey", "f_01", "f_crash"),
    True: ("vessels_max_profit", "vessels_max_social", "vessels_free_entry"),
}


def equilibrium_figure(study: Equilibria) -> Figure:
    config, curve = study.scenario.config, study.curve
    plots = {"landings_t": ("Landings", "t a year"), "ssb_t": ("Spawning biomass", "t")}
    if has_economics(config):
        money = f"{config.species.currency} a year"
        plots |= {"fisherman_surplus": ("Fisherman surplus", money)}
        if curve["consumer_surplus"].any():
            plots |= {"social_surplus": ("Social surplus", money)}
        else:
            plots |= {"biomass_t": ("Biomass on 1 January", "t")}
    restless = np.isin(curve["state"], ["oscillating", "unsettled"])
    title = f"{study.scenario.title}: equilibrium" + " (× not at rest)" * bool(restless.any())
    figure, axes = panels(title, len(plots))
    for panel, (name, (label, unit)) in zip(axes, plots.items(), strict=True):
        scale, unit = scale_for([curve[name]], unit, 1e3)
        against_key(panel, study.cases, curve[name] / scale)
        for _, x, positions in lines(study.cases):
            marked = restless[positions]
            panel.plot(x[marked], curve[name][positions][marked] / scale, "kx", markersize=5)
        panel.set(title=label, ylabel=unit)
        from_zero(panel)
        if study.has_one_curve and study.lever.key != "harvest_share":
            _mark_points(panel, study)
    if axes[1].get_legend_handles_labels()[1] and study.has_one_curve:
        axes[1].legend(fontsize="small", frameon=True, edgecolor="none")
    return figure


def _mark_points(axes: Axes, study: Equilibria) -> None:
    values, (left, right) = study.points[0].values, axes.get_xlim()
    styles = ("--", ":", "-.", (0, (1, 3)))
    for name, colour, style in zip(_MARKED[study.lever.whole], COLOURS[1:], styles, strict=False):
        if left <= values.get(name, np.nan) <= right:
            label = f"{POINT_LABELS[name]}: {values[name]:.3g}"
            axes.axvline(values[name], color=colour, linestyle=style, label=label)
