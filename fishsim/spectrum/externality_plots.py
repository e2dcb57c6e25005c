"""The pictures of fishsim externality, and the maps of benefits among them."""

import textwrap
from typing import Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import SymLogNorm
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from fishsim.model.arrays import Array
from fishsim.reports.drawing import axis_scale, colour, colour_bar, guide_style, legend_below
from fishsim.reports.figures import panels
from fishsim.reports.page import number
from fishsim.spectrum.externality import CHOICE_OF_CONTROL, Externalities
from fishsim.spectrum.plots import SPECTRUM_PANELS, draw_spectrum, responses_figure, spectrum_figure
from fishsim.spectrum.valuation import Point

_KINDS = ("internal", "external", "total")
_STYLES: dict[str, Literal["solid", "dashed"]] = {"total": "solid", "internal": "dashed"}


def externality_figure(study: Externalities, table: str | None) -> Figure:
    """The picture that goes with a table."""
    title = study.scenario.title
    if table == "responses":
        return responses_figure(title, study.config, study.table(table))
    if table in ("map", "optimum", "zero-internal"):
        return _Map(study).figure()
    if table == "spectrum":
        return spectrum_figure(title, study.config, study.table("spectrum"))
    return _benefits_figure(study)


def _benefits_figure(study: Externalities) -> Figure:
    """A panel for each fleet that lands the tonne, on a scale of its own, above the spectrum."""
    names = study.names
    figure, all_axes = panels(study.scenario.title, len(names) + SPECTRUM_PANELS)
    draw_spectrum(all_axes[len(names) :], study.config, study.table("spectrum"))
    places = np.arange(len(names) + 1)
    for axes, acting, benefits in zip(all_axes, names, study.per_tonne, strict=False):
        axes.set_title(f"One more tonne landed by {acting}")
        if not np.isfinite(benefits).all():
            axes.text(0.5, 0.5, "No benefit per tonne: the denominator vanishes", ha="center")
            axes.set_axis_off()
            continue
        values = [*benefits, benefits.sum()]
        bars = axes.barh(places, values, color=[*map(colour, range(len(names))), "black"])
        axes.bar_label(bars, [number(value, 2) for value in values], padding=3)
        axes.set_yticks(places, [*(f"To {name}" for name in names), "Total"])
        axes.invert_yaxis()
        axes.axvline(0, **guide_style("-"))
        axes.use_sticky_edges = False
        axes.margins(x=0.4)
        axes.locator_params(axis="x", nbins=5)
        axes.grid(False, axis="y")
        axes.set_xlabel(f"Present value of rent ({study.config.currency}/t)")
    if len(names) > 1:
        figure.supxlabel(textwrap.fill(CHOICE_OF_CONTROL, 140), fontsize="small")
    return figure


class _Map:
    """The first fleet of the map runs up each panel, and the second across it."""

    def __init__(self, study: Externalities) -> None:
        self._study, self._table = study, study.table("map")
        self._names = list(study.map_axes)
        self._rates = list(np.meshgrid(*study.map_axes.values(), indexing="ij"))
        marks: dict[str, tuple[str, object]] = {}
        # With further fleets, which the map holds still, these points lie outside its plane.
        if len(study.names) == 2:
            marks = {
                "baseline": ("s", study.valuation.at(study.calibration.fishing_mortality)),
                "optimum": ("*", study.sought("optimum")),
                "no internal benefit": ("^", study.sought("zero-internal")),
            }
        self._marks = {k: (mark, p) for k, (mark, p) in marks.items() if isinstance(p, Point)}

    def _values(self, fleet: str, name: str) -> Array:
        values: Array = self._table[name][self._table["fleet"] == fleet]
        return values.reshape(self._rates[0].shape)

    def figure(self) -> Figure:
        figure, all_axes = panels(self._study.scenario.title, 2 * len(_KINDS) + 2)
        cells = [(kind, fleet) for kind in _KINDS for fleet in self._names]
        for axes, (kind, fleet) in zip(all_axes, cells, strict=False):
            self._shade(axes, fleet, kind)
        by_rate, by_landings = all_axes[-2:]
        self._zero_lines(by_rate, self._rates, None)
        landings = [self._values(fleet, "landings_t") for fleet in self._names]
        scale, unit = axis_scale(landings, "t")
        self._zero_lines(by_landings, [values / scale for values in landings], scale)
        up, across = self._names
        for axes in all_axes[:-1]:
            axes.set(xlabel=f"F of {across} (a year)", ylabel=f"F of {up} (a year)")
        by_rate.set(title="Zero contours, by F")
        by_landings.set(
            title="Zero contours, by landings",
            xlabel=f"Landings of {across} ({unit})",
            ylabel=f"Landings of {up} ({unit})",
        )
        legend_below(by_rate, key=self._key())
        return figure

    def _shade(self, axes: Axes, fleet: str, kind: str) -> None:
        values = self._values(fleet, f"{kind}_benefit_per_t")
        sizes = np.abs(values[np.isfinite(values)])
        largest = float(sizes.max(initial=0.0)) or 1.0
        norm = SymLogNorm(10 ** np.floor(np.log10(largest) - 1.5), vmin=-largest, vmax=largest)
        mesh = axes.pcolormesh(*self._rates[::-1], values, cmap="RdBu", norm=norm)
        colour_bar(axes, mesh, f"{self._study.config.currency}/t", format="{x:,g}")
        self._zero(axes, self._rates, fleet, kind, "black", "solid")
        axes.set_facecolor("0.6")
        axes.set_title(f"{kind.capitalize()} benefit of a tonne landed by {fleet}")
        axes.grid(False)

    def _zero(
        self, axes: Axes, places: list[Array], fleet: str, kind: str, shade: str, style: str
    ) -> None:
        # The numerator's contour: the ratio also changes sign where its denominator does.
        gain = self._values(fleet, f"{kind}_benefit_per_t") * self._values(fleet, "lasting_share")
        if (gain > 0).any() and (gain < 0).any():
            up, across = (np.nan_to_num(values) for values in places)
            axes.contour(across, up, gain, [0], colors=shade, linestyles=style)

    def _zero_lines(self, axes: Axes, places: list[Array], tonnes: float | None) -> None:
        """`tonnes` is the unit of the axes if they show landings, and None if they show F."""
        positions = [self._study.names.index(fleet) for fleet in self._names]
        for position, fleet in zip(positions, self._names, strict=True):
            for kind, style in _STYLES.items():
                self._zero(axes, places, fleet, kind, colour(position), style)
        for mark, point in self._marks.values():
            where = point.flows.landings / tonnes if tonnes else point.fishing_mortality
            axes.plot(*where[positions[::-1]], mark, color="black", markersize=8, clip_on=False)

    def _key(self) -> dict[str, Line2D]:
        key = {
            f"{fleet}: {kind} benefit is zero": Line2D(
                [], [], color=colour(self._study.names.index(fleet)), linestyle=style
            )
            for fleet in self._names
            for kind, style in _STYLES.items()
        }
        for label, (mark, _) in self._marks.items():
            key[label] = Line2D([], [], color="black", marker=mark, linestyle="")
        key["no result"] = Line2D([], [], color="0.6", marker="s", markersize=10, linestyle="")
        return key
