"""Pictures of a size spectrum: its projection, its weights and its responses to fishing."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishsim.model.arrays import Array
from fishsim.reports.drawing import (
    SHARE_LIMITS,
    axis_scale,
    guide_style,
    line_style,
    year_axis,
    zero_line,
)
from fishsim.reports.figures import panels
from fishsim.spectrum.config import SpectrumConfig
from fishsim.tables import Table, select

# Responses are drawn until they stay this close to their last value, as a share of their range.
_SETTLED = 0.005
SPECTRUM_PANELS = 4


def _fleet_lines(axes: Axes, names: Sequence[str], x: Array, lines: Sequence[Array]) -> None:
    marker = "o" if len(x) == 1 else ""
    drawn = [axes.plot(x, y, marker=marker, **line_style(i))[0] for i, y in enumerate(lines)]
    axes.legend(drawn, names)


def projection_figure(title: str, config: SpectrumConfig, annual: Table) -> Figure:
    quantities = {
        "fishable_biomass_t": ("Fishable biomass on 1 January", "t"),
        "landings_t": ("Landings", "t a year"),
        "revenue": ("Revenue", f"{config.currency} a year"),
        "rent": ("Rent", f"{config.currency} a year"),
    }
    figure, all_axes = panels(title, len(quantities))
    for axes, (name, (heading, unit)) in zip(all_axes, quantities.items(), strict=True):
        scale, unit = axis_scale([annual[name]], unit)
        lines = [annual[name][annual["fleet"] == fleet] / scale for fleet in config.fleets]
        _fleet_lines(axes, list(config.fleets), np.array(config.years.all), lines)
        zero_line(axes)
        year_axis(axes)
        axes.set(title=heading, ylabel=unit)
    return figure


def spectrum_figure(title: str, config: SpectrumConfig, spectrum: Table) -> Figure:
    figure, all_axes = panels(title, SPECTRUM_PANELS)
    draw_spectrum(all_axes, config, spectrum)
    return figure


def draw_spectrum(all_axes: Sequence[Axes], config: SpectrumConfig, spectrum: Table) -> None:
    """Tonnes are per doubling of weight, so that the picture does not depend on the grid."""
    names, per_doubling = list(config.fleets), config.grid.nodes_per_doubling
    biomass, relative, retained, landed = all_axes
    weights, tonnes = spectrum["weight_g"], {}
    for label, name, shade in (("Plankton", "plankton_t", "grey"), ("Fish", "biomass_t", "black")):
        tonnes[label] = np.where(spectrum[name] > 0, spectrum[name] * per_doubling, np.nan)
        biomass.plot(weights, tonnes[label], label=label, color=shade)
    biomass.set(title="Biomass", yscale="log", ylabel="t per doubling of weight")
    biomass.set_ylim(bottom=max(biomass.get_ylim()[0], np.nanmax(tonnes["Fish"]) * 1e-5))
    biomass.legend()

    unfished = np.where(spectrum["unfished_biomass_t"] > 0, spectrum["unfished_biomass_t"], np.nan)
    relative.plot(weights, spectrum["biomass_t"] / unfished, color="black")
    relative.axhline(1, **guide_style())
    relative.set(title="Fish relative to the unfished sea", ylabel="Fished over unfished biomass")
    relative.set_ylim(bottom=0)

    _fleet_lines(retained, names, weights, [spectrum[f"selectivity_{name}"] for name in names])
    retained.set(title="Selectivity", ylabel="Share retained", ylim=SHARE_LIMITS)
    landings = [spectrum[f"landings_t_{name}"] * per_doubling for name in names]
    scale, unit = axis_scale(landings, "t")
    _fleet_lines(landed, names, weights, [values / scale for values in landings])
    landed.set(title="Landings a year", ylabel=f"{unit} per doubling of weight")
    for axes in all_axes:
        axes.set(xscale="log", xlim=(weights[0], weights[-1]), xlabel="Weight (g)")
        axes.xaxis.set_major_formatter("{x:,g}")
        axes.minorticks_off()
    biomass.yaxis.set_major_formatter("{x:,.10g}")


def responses_figure(title: str, config: SpectrumConfig, responses: Table) -> Figure:
    names = list(config.fleets)
    quantities = {
        "landings_change_per_t": ("Landings", "t"),
        "rent_change_per_t": ("Rent", config.currency),
    }
    figure, all_axes = panels(title, 2 * len(names))
    years = np.unique(responses["years_after"])
    shown = years <= max(_settling_time(years, responses[name]) for name in quantities)
    for row, acting in enumerate(names):
        rows = select(responses, responses["acting_fleet"] == acting)
        pair = all_axes[2 * row : 2 * row + 2]
        for axes, (name, (heading, unit)) in zip(pair, quantities.items(), strict=True):
            lines = [rows[name][rows["affected_fleet"] == fleet][shown] for fleet in names]
            _fleet_lines(axes, names, years[shown], lines)
            zero_line(axes)
            axes.set(
                title=f"{heading} after fleet {acting} raises its F",
                xlabel="Years after",
                ylabel=f"Change in {unit}, per t of first gain",
            )
    return figure


def _settling_time(years: Array, values: Array) -> float:
    lines = values.reshape(-1, len(years))
    moving = np.abs(lines - lines[:, -1:]) > _SETTLED * np.ptp(lines, axis=1, keepdims=True)
    return float(years[moving.any(axis=0)].max(initial=1.0))
