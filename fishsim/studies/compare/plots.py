"""Configs side by side."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from fishsim.batch.cases import Case
from fishsim.reports.figures import panels
from fishsim.reports.page import plain, scale_for
from fishsim.studies.runs.report import has_economics
from fishsim.tables import Table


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
        panel.set_yticks(rows, [", ".join(map(plain, case.labels.values())) for case in cases])
        panel.set(title=title, xlabel=unit, ylim=(len(rows) - 0.5, -0.5 - 0.2 * len(rows)))
        if bars is risks:
            panel.set_xlim(0, 1)
        if "" not in bars:
            panel.legend(fontsize="small", ncols=4, loc="upper left")
    return figure
