"""Landings, spawners, risk and money against the target F, and the curves that were drawn."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishsim.batch.cases import Case
from fishsim.model.arrays import upright
from fishsim.reports.drawing import axis_scale, band, colour, guide_style, legend_below, line_style
from fishsim.reports.figures import COLOURS, panels
from fishsim.reports.key_labels import key_label
from fishsim.reports.page import plain
from fishsim.studies.present_values import MONEY_LABELS
from fishsim.studies.stochastic.reading import ACCEPTED_RISK
from fishsim.studies.stochastic.report import labels, money_shown
from fishsim.studies.stochastic.scans import RISKS
from fishsim.studies.stochastic.study import StochasticPoints

_CURVES_SHOWN = 100


def stochastic_figure(cases: Sequence[Case], studies: Sequence[StochasticPoints]) -> Figure:
    study = studies[0]
    title = f"{study.scenario.title}: stochastic reference points"
    if len(studies) > 1:
        return _by_case(title, cases, studies)
    drawers = [_landings, _spawners]
    if study.agreed.b_lim_t:
        drawers.append(_risks)
    if money_shown(study):
        drawers.append(_money)
    if study.curves:
        drawers.append(_recruitment)
    figure, axes = panels(title, len(drawers))
    for panel, draw in zip(axes, drawers, strict=True):
        panel.set_xlabel(key_label("target_fishing_mortality"))
        draw(panel, study)
        panel.set_xlim(left=0)
        panel.legend()
    return figure


def _spread(axes: Axes, study: StochasticPoints, name: str, title: str, unit: str) -> float:
    table = study.plain.table
    low, high = (table[f"{name}_{end}_t"] for end in ("p05", "p95"))
    # A few runaway replicates must not flatten the median.
    top = 1.05 * min(high.max(), 4 * table[f"{name}_t"].max()) or 1.0
    scale, unit = axis_scale([np.array(top)], unit)
    axes.plot(study.targets, table[f"{name}_t"] / scale, label="Median")
    band(axes, study.targets, (low / scale, high / scale), colour(0), "Middle 90%")
    if study.ruled:
        axes.plot(
            study.targets, study.ruled.table[f"{name}_t"] / scale, label="Median with the rule"
        )
    axes.set(title=title, ylabel=unit, ylim=(0, top / scale))
    return scale


def _mark(axes: Axes, study: StochasticPoints, **styles: str) -> None:
    shown = labels(study)
    for name, style in styles.items():
        if name in shown and not (point := study.points[name]).missing:
            label = f"{shown[name][0]}: {point.target:.3f}"
            axes.axvline(point.target, label=label, **guide_style(style))


def _landings(axes: Axes, study: StochasticPoints) -> None:
    _spread(axes, study, "landings", "Landings", "t a year")
    _mark(axes, study, f_msy="-", f_lower=":", f_upper="--")


def _spawners(axes: Axes, study: StochasticPoints) -> None:
    scale = _spread(axes, study, "ssb", "Spawning biomass", "t")
    levels = (("Blim", study.agreed.b_lim_t, "-"), ("Btrigger", study.agreed.b_trigger_t, "--"))
    for label, tonnes, style in levels:
        if tonnes:
            axes.axhline(tonnes / scale, label=label, **guide_style(style))
    _mark(axes, study, f_lim=":")


def _risks(axes: Axes, study: StochasticPoints) -> None:
    for name, style in zip(RISKS, ("-", ":", "--"), strict=True):
        label = name.capitalize().replace("_", " ")
        axes.plot(
            study.targets, 100 * study.plain.table[name], style, color=COLOURS[0], label=label
        )
    if study.ruled:
        risk = 100 * study.ruled.table["risk_1"]
        axes.plot(study.targets, risk, color=COLOURS[1], label="Risk 1 with the rule")
    axes.axhline(100 * ACCEPTED_RISK, **guide_style(":"))
    _mark(axes, study, f_p05="-", f_p05_no_rule="--")
    axes.set(title="Chance that SSB is below Blim", ylabel="%", ylim=(0, 102))


def _money(axes: Axes, study: StochasticPoints) -> None:
    table, names = study.plain.table, money_shown(study)
    scale, unit = axis_scale([table[name] for name in names], study.run.config.currency)
    for name in names:
        axes.plot(study.targets, table[name] / scale, label=MONEY_LABELS[name])
    _mark(axes, study, f_mey="-", f_social="--")
    axes.set(title="Mean revenue and surplus", ylabel=f"{unit} a year")


def _recruitment(axes: Axes, study: StochasticPoints) -> None:
    assert study.curves is not None and study.run.bootstrap is not None
    spawners, recruits = study.run.bootstrap.known
    sizes = np.linspace(0, 1.1 * spawners.max(), 120)
    curves = study.curves.first(_CURVES_SHOWN)
    drawn = curves(upright(sizes))
    for (name, chosen), shade in zip(curves.chosen.items(), COLOURS, strict=False):
        if chosen.any():
            axes.plot(sizes, drawn[:, chosen], color=shade, alpha=0.2, linewidth=0.8)
        axes.plot([], [], color=shade, label=f"{name}: {study.curves.chosen[name].mean():.0%}")
    axes.plot(spawners, recruits, "k.", markersize=5)
    axes.set(
        title=f"Recruitment: the first {len(curves.alpha)} replicates' curves",
        xlabel="Spawning biomass (thousand t)",
        ylabel="millions",
        ylim=(0, 1.25 * recruits.max()),
    )


def _by_case(title: str, cases: Sequence[Case], studies: Sequence[StochasticPoints]) -> Figure:
    """A line for each case, with a dot at its Fmsy."""
    plots = {"landings_t": ("Median landings", "t a year"), "ssb_t": ("Median SSB", "t")}
    if any(study.agreed.b_lim_t for study in studies):
        plots["risk_1"] = ("Risk 1, with any rule", "%")
    figure, axes = panels(title, len(plots))
    for panel, (name, (heading, unit)) in zip(axes, plots.items(), strict=True):
        is_risk = name == "risk_1"
        curves = [((is_risk and study.ruled) or study.plain).table[name] for study in studies]
        scale, unit = (0.01, unit) if is_risk else axis_scale(curves, unit)
        for place, (case, study, values) in enumerate(zip(cases, studies, curves, strict=True)):
            label = ", ".join(map(plain, case.labels.values()))
            (line,) = panel.plot(study.targets, values / scale, label=label, **line_style(place))
            at = study.points["f_p05" if is_risk else "f_msy"].target
            panel.plot(
                at, np.interp(at, study.targets, values) / scale, "o", color=line.get_color()
            )
        panel.set(
            title=f"{heading} (● {'Fp05' if is_risk else 'Fmsy'})",
            xlabel=key_label("target_fishing_mortality"),
            ylabel=unit,
        )
    legend_below(axes[0], ", ".join(cases[0].labels))
    return figure
