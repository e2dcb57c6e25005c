"""The look that all plots share, and their bytes. Importing this loads matplotlib."""

import io
import textwrap
import warnings
from collections.abc import Callable
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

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


def panels(title: str, count: int, columns: int = 2) -> tuple[Figure, list[Axes]]:
    """A titled figure of `count` panels, filled row by row."""
    columns = min(columns, count)
    rows = -(-count // columns)
    figure = Figure(figsize=(max(7, 5 * columns), 3.3 * rows + 0.8), layout="constrained")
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


def render(draw: Callable[[], Figure], file_format: str) -> bytes:
    image = io.BytesIO()
    with mpl.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        draw().savefig(image, format=file_format, dpi=130, metadata=_METADATA.get(file_format))
    return image.getvalue()
