"""Plots of risk, of equilibrium and of a comparison."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishsim.reports.equilibrium import POINT_LABELS
from fishsim.reports.figures import COLOURS, panels, year_axis
from fishsim.reports.page import plain, scale_for
from fishsim.reports.risk import failure
from fishsim.reports.run import has_economics
from fishsim.reports.run_plots import against_key, from_zero, horizontal_key, lines
from fishsim.studies.cases import Case
from fishsim.studies.equilibrium import Equilibria
from fishsim.studies.risk import Risk, thresholds
from fishsim.tables import Table, select

_MOST_TICKS = 9
_MARKED = {
    False: ("f_msy", "f_mey", "f_01", "f_crash"),
    True: ("vessels_max_profit", "vessels_max_social", "vessels_free_entry"),
}


def risk_figure(risk: Risk) -> Figure:
    """For each variable, its risk against the key, and its yearly risk by key and year."""
    scenario, overall = risk.cases[0].scenario, risk.table("risk")
    variables = [
        name
        for name in thresholds(scenario.config)
        if (overall["variable"] == name).sum() == len(risk.cases)
    ]
    varied, by_year = bool(risk.cases[0].labels), risk.by_year()
    figure, axes = panels(scenario.title, max(1, len(variables)) * (1 + varied))
    for at, variable in enumerate(variables):
        rows = select(overall, overall["variable"] == variable)
        yearly = [select(table, table["variable"] == variable) for table in by_year]
        panel = axes[at * (1 + varied)]
        if varied:
            band = [np.clip(rows["risk"] + sign * 2 * rows["risk_se"], 0, 1) for sign in (-1, 1)]
            against_key(panel, risk.cases, rows["risk"], band)
            _risk_map(axes[2 * at + 1], risk.cases, yearly)
        else:
            panel.plot(yearly[0]["year"], yearly[0]["share_below"], marker=".")
            year_axis(panel)
        panel.set(
            title=failure(variable, rows["threshold"], scenario.config.species.currency),
            ylabel="risk in any year (± 2 SE)" if varied else "share of replicates",
            ylim=(-0.03, 1.03),
        )
    return figure


def _risk_map(axes: Axes, cases: Sequence[Case], yearly: list[Table]) -> None:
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
        vmin=0,
        vmax=1,
        extent=(first - 0.5, last + 0.5, -0.5, len(positions) - 0.5),
    )
    ticks = range(0, len(values), -(-len(values) // _MOST_TICKS))
    axes.set_yticks(ticks, [plain(values[tick].item()) for tick in ticks])
    year_axis(axes)
    axes.set(title=f"By year, {others}" if others else "By year", ylabel=horizontal_key(cases))
    axes.grid(visible=False)
    axes.figure.colorbar(image, label="share of replicates below")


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


def comparison_figure(cases: Sequence[Case], table: Table) -> Figure:
    config = cases[0].scenario.config
    scale, money = scale_for([table["pv_social_surplus"]], config.species.currency, 1e3)
    risks = {name.removesuffix("_risk"): table[name] for name in table if name.endswith("_risk")}
    tonnes, weight = scale_for([table["mean_landings_t"]], "t a year", 1e3)
    surpluses = {
        label: table[f"pv_{name}_surplus"] / scale
        for name, label in (
            ("fisherman", "Fishermen"),
            ("consumer", "Consumers"),
            ("social", "Both"),
        )
    }
    plots = [
        *[("Present value of surplus", money, surpluses)] * has_economics(config),
        *[("Risk of falling below a threshold", "share of replicates", risks)] * bool(risks),
        ("Mean landings", weight, {"": table["mean_landings_t"] / tonnes}),
        (
            "Year-to-year change in landings",
            "% of the mean",
            {"": 100 * table["landings_variation"]},
        ),
    ]
    figure, axes = panels("Configs compared on the same draws", len(plots))
    rows = np.arange(len(cases))
    for panel, (title, unit, bars) in zip(axes, plots, strict=True):
        height = 0.8 / len(bars)
        for at, (label, values) in enumerate(bars.items()):
            panel.barh(rows - 0.4 + (at + 0.5) * height, values, height, label=label)
        panel.set_yticks(rows, table["config"].tolist())
        panel.set(title=title, xlabel=unit, ylim=(len(rows) - 0.5, -0.5 - 0.2 * len(rows)))
        if bars is risks:
            panel.set_xlim(0, 1)
        if "" not in bars:
            panel.legend(fontsize="small", ncols=4, loc="upper left")
    return figure
