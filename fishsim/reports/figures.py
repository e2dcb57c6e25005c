"""The look that all plots share, and their bytes. Importing this loads matplotlib."""

import io
import textwrap
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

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
    "legend.frameon": False,
    "text.parse_math": False,  # a user's $ is a dollar sign
    "svg.hashsalt": "fishsim",
}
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


def year_axis(axes: Axes) -> None:
    """Whole years along the bottom, however few there are. Call it after drawing."""
    first, last = axes.dataLim.intervalx
    if last - first < 2:
        axes.set_xlim(first - 1, last + 1)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10], nbins=7))


def styled(draw: Callable[[], Figure]) -> Figure:
    """The figure that `draw` makes from `panels`, in the shared look and in fonts that suit."""
    with _own_style():
        figure = draw()
        choose_fonts(figure)
    return figure


def render(draw: Callable[[], Figure], file_format: str) -> bytes:
    image = io.BytesIO()
    styled(draw).savefig(image, format=file_format, dpi=130, metadata=_METADATA.get(file_format))
    return image.getvalue()
