"""The look that all plots share, and their bytes. Importing this loads matplotlib."""

import io
import textwrap
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.ticker import ScalarFormatter

from fishsim.reports.fonts import choose_fonts

# Okabe and Ito's palette, which readers with colour blindness can tell apart.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")

_STYLE: dict[Any, Any] = {
    "axes.prop_cycle": f"cycler(color={[colour[1:] for colour in COLOURS]})",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.titlesize": 11,
    "axes.titlelocation": "left",
    "axes.formatter.useoffset": False,
    "grid.alpha": 0.25,
    "font.size": 9.5,
    "legend.edgecolor": "none",
    "legend.fontsize": "small",
    "legend.title_fontsize": "small",
    "text.parse_math": False,  # a user's $ is a dollar sign
    "svg.hashsalt": "fishsim",
}
_PHONE_INCHES = 4.6
# Without dates, the same plot is the same file.
_METADATA: dict[str, dict[str, Any]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


@contextmanager
def _own_style() -> Iterator[None]:
    """Matplotlib's defaults and ours, whatever the user's matplotlibrc says."""
    with style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # choose_fonts has said it better
        yield


class _StyledFigure(Figure):
    """Ticks read the settings only when drawn, which may be long after a figure is handed out."""

    def draw(self, renderer: Any) -> None:
        with _own_style():
            super().draw(renderer)

    def get_tightbbox(self, *arguments: Any, **options: Any) -> Any:
        with _own_style():
            return super().get_tightbbox(*arguments, **options)

    def savefig(self, *arguments: Any, **options: Any) -> None:
        with _own_style():
            super().savefig(*arguments, **options)


def panels(title: str, count: int, columns: int = 2) -> tuple[Figure, list[Axes]]:
    """A titled figure of `count` panels, filled row by row."""
    columns = min(columns, count)
    rows = -(-count // columns)
    figure = _StyledFigure(figsize=(max(7, 5 * columns), 3.3 * rows + 0.8), layout="constrained")
    width = 65 if columns == 1 else 45 * columns
    lines = [textwrap.fill(line, width, max_lines=2) for line in title.splitlines()]
    figure.suptitle("\n".join(lines[:3]), fontweight="bold")
    return figure, [figure.add_subplot(rows, columns, place + 1) for place in range(count)]


def styled(draw: Callable[[], Figure]) -> Figure:
    """The figure that `draw` makes from `panels`, in the shared look and in fonts that suit."""
    with _own_style():
        figure = draw()
        _separate_thousands(figure)
        choose_fonts(figure)
    return figure


def _separate_thousands(figure: Figure) -> None:
    """In place of a power of ten in a corner. Four digits stay as they are, since years do."""
    for axes in figure.findobj(Axes):
        for axis in (axes.xaxis, axes.yaxis):
            is_long = max(map(abs, axis.get_view_interval())) >= 1e4
            if is_long and isinstance(axis.get_major_formatter(), ScalarFormatter):
                axis.set_major_formatter("{x:,.12g}")
                if axis is axes.xaxis:
                    axes.locator_params(axis="x", nbins=5)


def in_one_column(figure: Figure) -> None:
    """Rearrange a figure of `panels` for a phone."""
    wrap = partial(textwrap.fill, width=44)
    grid = figure.add_gridspec(len(figure.axes), 1)
    for row, axes in enumerate(figure.axes):
        axes.set_subplotspec(grid[row])
        axes.set_title(wrap(axes.get_title("left").replace("\n", "; ")), loc="left")
    figure.suptitle(wrap(figure.get_suptitle().replace("\n", ". ")), fontweight="bold")
    below = [wrap(figure.get_supxlabel(), width=65)]
    if below[0]:
        figure.supxlabel(below[0], fontsize="small")
    for legend in list(figure.legends):
        labels, title = [wrap(text.get_text()) for text in legend.texts], legend.get_title()
        legend.remove()
        marks = [mark for mark in legend.legend_handles if mark]
        # Under the first panel, since the foot of the figure is several screens away.
        first, place = figure.axes[0], (0.5, -0.3)
        moved = Legend(first, marks, labels, loc="upper center", bbox_to_anchor=place)
        moved.set_title(title.get_text())
        first.add_artist(moved).set_clip_on(False)
        below += labels
    lines = "\n".join(below).count("\n")
    figure.set_size_inches(_PHONE_INCHES, 2.8 * len(figure.axes) + 0.8 + 0.2 * lines)


def render(draw: Callable[[], Figure], file_format: str) -> bytes:
    image = io.BytesIO()
    styled(draw).savefig(image, format=file_format, dpi=130, metadata=_METADATA.get(file_format))
    return image.getvalue()
