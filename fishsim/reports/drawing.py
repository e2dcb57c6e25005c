"""The marks that plots are made of, so that each means the same in all of them."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colorbar import Colorbar
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike, NDArray

from fishsim.reports.figures import COLOURS, panels
from fishsim.reports.page import scale_for

Panel = Callable[[Axes], None]

_DASHES = ("-", "--", ":", "-.")
MOST_LINES = len(COLOURS) * len(_DASHES)  # that can be told apart
SHARE_LIMITS = (-0.03, 1.03)
_MOST_IN_TWO_COLUMNS = 10


def figure_of(title: str, drawn: Sequence[Panel]) -> Figure:
    figure, all_axes = panels(title, len(drawn), 2 if len(drawn) <= _MOST_IN_TWO_COLUMNS else 3)
    for draw, axes in zip(drawn, all_axes, strict=True):
        draw(axes)
    return figure


def axis_scale(values: Iterable[NDArray[Any]], unit: str) -> tuple[float, str]:
    """What to divide by for short ticks, and the unit that then applies."""
    return scale_for(values, unit, 1e3)


def colour(position: int) -> str:
    return COLOURS[position % len(COLOURS)]


def line_style(position: int) -> dict[str, Any]:
    """Once the colours have all been used, they return with other dashes."""
    turn = position // len(COLOURS)
    return {"color": colour(position), "linestyle": _DASHES[turn % len(_DASHES)]}


def bar_style(position: int) -> dict[str, Any]:
    """Once the colours have all been used, they return hatched."""
    hatch = "//" * (position // len(COLOURS))
    return {"color": colour(position), "hatch": hatch, "edgecolor": "white", "linewidth": 0}


def guide_style(dashes: str = "--") -> dict[str, Any]:
    """For a line that is no result: a target, a reference point or zero."""
    return {"color": "0.35", "linestyle": dashes, "linewidth": 1}


def zero_line(axes: Axes) -> None:
    axes.axhline(0, **guide_style("-"))


def band(
    axes: Axes, x: ArrayLike, edges: Iterable[ArrayLike], shade: str, label: str | None = None
) -> None:
    """From the lower edge to the upper. A band within another shows darker."""
    low, high = edges
    axes.fill_between(x, low, high, color=shade, alpha=0.18, linewidth=0, label=label)


def from_zero(axes: Axes) -> None:
    """Show the zero line, and leave headroom that a nearly flat line would otherwise lack."""
    low, high = axes.dataLim.intervaly
    if np.isfinite(low) and np.isfinite(high) and max(high, 0) > min(low, 0):
        margin = 0.06 * (max(high, 0) - min(low, 0))
        axes.set_ylim(low - margin if low < 0 else 0, max(high, 0) + margin)


def year_axis(axes: Axes) -> None:
    """Whole years along the bottom, however few there are. Call it after drawing."""
    first, last = axes.dataLim.intervalx
    if last - first < 2:
        axes.set_xlim(first - 1, last + 1)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10], nbins=7))


def colour_bar(axes: Axes, shades: ScalarMappable, label: str, **options: Any) -> Colorbar:
    """As a part of its panel, which it follows if the panels are rearranged."""
    beside = axes.inset_axes((1.03, 0, 0.04, 1))
    return axes.figure.colorbar(shades, cax=beside, label=label, **options)


def legend_below(axes: Axes, title: str | None = None, key: dict[str, Any] | None = None) -> None:
    """One legend for the whole figure, if its lines can all be told apart.

    It is that of the panel, unless `key` gives each label its mark.
    """
    marks, labels = (list(key.values()), list(key)) if key else axes.get_legend_handles_labels()
    if 0 < len(labels) <= MOST_LINES:
        figure = axes.figure
        assert isinstance(figure, Figure)
        width, height = figure.get_size_inches()
        columns = max(1, min(len(labels), int(13 * width) // (8 + max(map(len, labels)))))
        figure.set_size_inches(width, height + 0.2 * -(-len(labels) // columns))
        figure.legend(
            marks, labels, loc="outside lower center", ncols=columns, title=title, fontsize="medium"
        )
