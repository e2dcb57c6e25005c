"""Catch options against F, the paths to recovery, and the catch at each chance of overfishing."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishsim.reports.drawing import (
    SHARE_LIMITS,
    Panel,
    axis_scale,
    colour,
    figure_of,
    from_zero,
    guide_style,
    year_axis,
)
from fishsim.studies.advice.options import CatchOptions
from fishsim.studies.advice.pstar import Overfishing
from fishsim.studies.advice.rebuilding import Rebuilding
from fishsim.studies.advice.report import MEASURE_NAMES, PLAN_NAMES, POINT_NAMES
from fishsim.studies.advice.study import AdviceStudy
from fishsim.tables import Table, select

_POINTS = 60
_MARKERS = "osD^v<>P"
_MOST_NAMED = 16
_SURPLUSES = {
    "revenue": "Revenue",
    "fisherman_surplus": "Fishermen",
    "consumer_surplus": "Consumers",
}


def advice_figure(study: AdviceStudy, table: str | None) -> Figure:
    """The panels of the table that was named, or else of all that the config asks."""
    wanted = {table} if table else set(study.asked)
    drawn: list[Panel] = []
    if wanted & {"options", "assumptions"}:
        drawn += _options(study.options)
    if wanted & {"rebuild", "recovery"}:
        drawn += _rebuilding(study.rebuilding)
    if "pstar" in wanted:
        drawn.append(partial(_pstar, study.overfishing))
    return figure_of(study.scenario.title, drawn)


def _level(axes: Axes, value: float, name: str) -> None:
    axes.axhline(value, **guide_style())
    place = axes.get_yaxis_transform()
    axes.text(0.99, value, name, transform=place, ha="right", va="bottom", color="0.35")


def _options(options: CatchOptions) -> Iterator[Panel]:
    config, years = options.forecast.config, options.forecast.years
    rows = select(options.table, np.isfinite(options.table["catch_t"]))
    rows = select(rows, rows["fishing_mortality"].argsort(kind="stable"))
    curve = options.at(np.linspace(0, 1.15 * rows["fishing_mortality"].max() or 1.0, _POINTS))

    def against_f(axes: Axes, name: str, title: str) -> float:
        scale, unit = axis_scale([curve[name]], "t")
        axes.plot(curve["fishing_mortality"], curve[name] / scale, color="black", linewidth=1)
        _mark(axes, rows, name, scale)
        axes.set(title=title, xlabel=f"F in {years.advice}", ylabel=unit)
        return scale

    def catch(axes: Axes) -> None:
        against_f(axes, "catch_t", f"Catch in {years.advice}")
        if len(rows["option"]) <= _MOST_NAMED:
            axes.legend(ncols=2, loc="lower right", columnspacing=0.5)

    def spawners(axes: Axes) -> None:
        name = "ssb_t" if years.result == years.advice else "next_ssb_t"
        scale = against_f(axes, name, f"Spawning biomass in {years.result}")
        levels: dict[float, list[str]] = {}
        for key, label in POINT_NAMES.items():
            if key.endswith("_t") and (value := getattr(config.reference_points, key)):
                levels.setdefault(value, []).append(label)
        for value, labels in levels.items():
            _level(axes, value / scale, ", ".join(labels))
        axes.set_ylim(0, 1.05 * axes.get_ylim()[1])

    def risk(axes: Axes) -> None:
        axes.plot(rows["fishing_mortality"], rows["risk_below_b_lim"], color="black", linewidth=1)
        _mark(axes, rows, "risk_below_b_lim", 1.0)
        axes.set(title=f"Risk below Blim in {years.result}", ylabel="share of replicates")
        axes.set(xlabel=f"F in {years.advice}", ylim=SHARE_LIMITS)

    def money(axes: Axes) -> None:
        scale, unit = axis_scale((curve[name] for name in _SURPLUSES), config.currency)
        for name, label in _SURPLUSES.items():
            axes.plot(curve["fishing_mortality"], curve[name] / scale, label=label)
        axes.set(title=f"Revenue and surpluses in {years.advice}", ylabel=unit)
        axes.set(xlabel=f"F in {years.advice}")
        axes.legend()

    yield from (catch, spawners)
    yield from (
        draw for name, draw in (("risk_below_b_lim", risk), ("revenue", money)) if name in rows
    )


def _mark(axes: Axes, rows: Table, name: str, scale: float) -> None:
    """An option has the same marker in every panel."""
    for at, option in enumerate(rows["option"]):
        place = rows["fishing_mortality"][at], rows[name][at] / scale
        axes.plot(*place, _MARKERS[at % len(_MARKERS)], color=colour(at), label=option)


def _rebuilding(rebuilding: Rebuilding) -> Iterator[Panel]:
    asked, config = rebuilding.asked, rebuilding.forecast.config
    mean = ", mean" if rebuilding.forecast.replicates > 1 else ""

    def by_year(name: str, title: str, unit: str, level: float | None, axes: Axes) -> None:
        scale, unit = axis_scale((plan[name] for plan in rebuilding.plans.values()), unit)
        for at, (plan, label) in enumerate(PLAN_NAMES.items()):
            if table := rebuilding.plans.get(plan):
                axes.plot(
                    table["year"], table[name] / scale, ".-", ms=3, color=colour(at), label=label
                )
        axes.axvline(asked.year, **guide_style())
        if level is not None:
            _level(axes, level / scale, "target")
        axes.set(title=title, ylabel=unit)
        from_zero(axes)
        year_axis(axes)
        axes.legend()

    measure = MEASURE_NAMES[asked.measure] + mean
    yield partial(by_year, f"{asked.measure}_t", measure, "t", asked.target_t)
    if mean:
        chance = "Chance of recovery", "share of replicates", asked.probability
        yield partial(by_year, "probability", *chance)
    yield partial(by_year, "catch_t", f"Catch{mean}", "t a year", None)
    if config.species.market:
        for name, label in (("fisherman_surplus", "Fisherman"), ("consumer_surplus", "Consumer")):
            if any(plan[name].any() for plan in rebuilding.plans.values()):
                money = f"{config.currency} a year"
                yield partial(by_year, name, f"{label} surplus{mean}", money, None)


def _pstar(overfishing: Overfishing, axes: Axes) -> None:
    asked, table = overfishing.asked, overfishing.table
    name = "catch" if overfishing.counts_catch else "landings"
    chances = np.linspace(0.005, 0.995, 199)
    quotas = np.quantile(overfishing.limits, chances)
    scale, unit = axis_scale([quotas], "t")
    axes.plot(quotas / scale, chances, color="black", linewidth=1)
    axes.plot(table[f"{name}_t"] / scale, table["probability"], "o")
    axes.set(title=f"Chance of F above {asked.fishing_mortality:g} in {asked.year}", ylim=(0, 1))
    axes.set(xlabel=f"{name.title()} ({unit})", ylabel="P*")
