"""Risk against a key and through the years."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishsim.batch.cases import Case
from fishsim.reports.figures import panels, year_axis
from fishsim.reports.page import plain
from fishsim.studies.risk.report import failure
from fishsim.studies.risk.study import Risk, thresholds
from fishsim.studies.runs.plots import against_key, horizontal_key, lines
from fishsim.tables import Table, select

_MOST_TICKS = 9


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
