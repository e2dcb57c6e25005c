"""The value of a nursery, drawn on both bases."""

import numpy as np
from matplotlib.figure import Figure

from fishsim.reports.drawing import axis_scale
from fishsim.reports.figures import panels
from fishsim.studies.habitat.report import LABELS, area_grid, percent
from fishsim.studies.habitat.study import BASES, NurseryValuation

_MOST_LINES = 6


def habitat_figure(valuation: NurseryValuation) -> Figure:
    figure, (*by_basis, worth, cost) = panels(valuation.scenario.title, 4)
    covers = np.array(valuation.config.habitat.covers)
    order, currency = covers.argsort(), valuation.config.species.currency
    drawn = order[np.unique(np.linspace(0, len(order) - 1, _MOST_LINES).round().astype(int))]
    scale, unit = axis_scale((area_grid(valuation, basis) for basis in BASES), currency)
    for axes, basis in zip(by_basis, BASES, strict=True):
        for at in drawn:
            values = area_grid(valuation, basis)[:, at] / scale
            axes.plot(valuation.levels, values, label=percent(covers[at]))
        axes.set_title(f"One more clean km², {LABELS[basis].lower()}")
        axes.set(xlabel="Recruits at that cover (millions)", ylabel=unit)
    by_basis[1].sharey(by_basis[0])
    by_basis[1].legend(title="Cover", ncols=3)
    by_basis[0].update_datalim([(valuation.levels[0], 0)])
    by_basis[0].autoscale()

    for axes, across, table, prefix, rows in (
        (worth, np.array(valuation.levels), valuation.recruitment, "pv", slice(None)),
        (cost, 100 * covers, valuation.cover, "cost", order),
    ):
        scale, unit = axis_scale((table[f"{prefix}_{basis}"] for basis in BASES), currency)
        for basis, style in zip(BASES, ("o--", "o-"), strict=True):
            values = table[f"{prefix}_{basis}"][rows] / scale
            axes.plot(across[rows], values, style, color="black", ms=3, label=LABELS[basis])
        axes.set_ylabel(unit)
        axes.legend(handlelength=3)
    worth.set(title="Present value of the fishery", xlabel="Recruits (millions)")
    cost.set(title="Cost of lasting cover", xlabel="Cover (%)")
    return figure
