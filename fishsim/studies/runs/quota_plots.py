"""How much of its allowances each fleet used, and which of them stopped it."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes

from fishsim.inputs.config import Config
from fishsim.reports.figures import COLOURS, year_axis
from fishsim.studies.runs.plots import Panel, line_style
from fishsim.studies.runs.quota_use import allowance_use
from fishsim.tables import Table

_MOST_FLEETS = 6  # that each have a panel
_FLEETS_IN_MAP = 14
_MOST_MAPS = 3
_RING = 70  # the area of the mark on a choke, in square points

Use = dict[tuple[str, str], Table]


def quota_panels(config: Config, fleets: Table, catches: Table) -> list[Panel]:
    """A panel for each fleet through the years or, if there are many, a map of them all."""
    years, stocks = config.years.all, list(config.all_stocks)
    use = allowance_use(fleets, catches, years)
    names = list(dict.fromkeys(fleet for fleet, _ in use))
    if len(names) <= _MOST_FLEETS and len(stocks) <= len(COLOURS) and len(years) > 1:
        return [partial(_through_years, use, fleet, stocks, years) for fleet in names]
    each = max(_FLEETS_IN_MAP, -(-len(names) // _MOST_MAPS))
    return [partial(_map, use, names[at : at + each], stocks) for at in range(0, len(names), each)]


def _through_years(use: Use, fleet: str, stocks: list[str], years: range, axes: Axes) -> None:
    ring = _RING * min(1, 15 / len(years))
    for at, stock in enumerate(stocks):
        if own := use.get((fleet, stock)):
            style, used = line_style(at), 100 * own["used"]
            axes.plot(years, used, label=stock, **style)
            axes.scatter(years, used, s=ring * own["choked"], color=style["color"], zorder=3)
    if any(own["choked"].any() for (name, _), own in use.items() if name == fleet):
        axes.scatter([], [], s=_RING / 2, color="0.3", label="stopped it")
    axes.set(title=f"{fleet}: quota used", ylabel="% of its allowance", ylim=(0, 125))
    axes.set_yticks(range(0, 101, 25))
    axes.legend(fontsize="small", ncols=4, loc="upper left", columnspacing=1, handlelength=1.2)
    year_axis(axes)


def _map(use: Use, fleets: list[str], stocks: list[str], axes: Axes) -> None:
    used, choked = np.full((2, len(fleets), len(stocks)), np.nan)
    for row, column in np.ndindex(used.shape):
        if own := use.get((fleets[row], stocks[column])):
            used[row, column] = 100 * np.nanmean(own["used"])
            choked[row, column] = own["choked"].mean()
    image = axes.imshow(used, aspect="auto", cmap="Blues", vmin=0, vmax=100)
    rows, columns = np.nonzero(choked > 0)
    axes.scatter(columns, rows, s=_RING / 2 * choked[rows, columns], color=COLOURS[4])
    axes.set_xticks(range(len(stocks)), stocks, rotation=90, fontsize="x-small")
    axes.set_yticks(range(len(fleets)), fleets, fontsize="x-small")
    axes.set_title("Quota used; a dot marks a choke")
    axes.grid(visible=False)
    axes.figure.colorbar(image, label="% of the allowance")
