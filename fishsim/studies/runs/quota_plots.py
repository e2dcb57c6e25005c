"""How much of its allowances each fleet used, and which of them stopped it."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis

from fishsim.inputs.config import Config
from fishsim.reports.drawing import Panel, axis_scale, colour, colour_bar, line_style, year_axis
from fishsim.reports.figures import COLOURS
from fishsim.reports.page import number
from fishsim.studies.runs.plots import thinned
from fishsim.studies.runs.quota_use import allowance_use, uptake
from fishsim.tables import Table, row_count

_MOST_FLEETS = 6  # that each have a panel
_FLEETS_IN_MAP = 14
_MOST_MAPS = 3
_MOST_RANKED = 10
_MOST_NAMES = 25  # along an axis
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
    maps = (names[at : at + each] for at in range(0, len(names), each))
    return [partial(_map, use, some, stocks, years) for some in maps]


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
    axes.legend(ncols=4, loc="upper left", columnspacing=1, handlelength=1.2)
    year_axis(axes)


def _map(use: Use, fleets: list[str], stocks: list[str], years: range, axes: Axes) -> None:
    """Fleets against stocks or, for one stock, against years."""
    used, choked = np.full((2, len(fleets), len(stocks), len(years)), np.nan)
    for place in np.ndindex(used.shape[:2]):
        if own := use.get((fleets[place[0]], stocks[place[1]])):
            used[place], choked[place] = 100 * own["used"], own["choked"]
    axis, first = (1, years[0]) if len(stocks) == 1 else (2, 0)
    used, choked = (np.ma.masked_invalid(values).mean(axis=axis) for values in (used, choked))
    extent = (first - 0.5, first + used.shape[1] - 0.5, len(fleets) - 0.5, -0.5)
    image = axes.imshow(used, aspect="auto", cmap="Blues", vmin=0, vmax=100, extent=extent)
    rows, columns = np.nonzero(choked > 0)
    ring = _RING / 2 * min(1, 20 / max(used.shape))
    axes.scatter(first + columns, rows, s=ring * choked[rows, columns], color=COLOURS[4])
    if len(stocks) == 1:
        year_axis(axes)
    else:
        _name_ticks(axes.xaxis, stocks, rotation=90)
    _name_ticks(axes.yaxis, fleets)
    axes.set_title("Quota used; a dot marks a choke")
    axes.grid(visible=False)
    colour_bar(axes, image, "% of the allowance")


def _name_ticks(axis: Axis, names: list[str], rotation: int = 0) -> None:
    places = thinned(range(len(names)), _MOST_NAMES)
    axis.set_ticks(places, [names[at] for at in places], fontsize="x-small", rotation=rotation)


def quota_worth(config: Config, ranking: Table, axes: Axes) -> None:
    """To society, for the stocks whose quota is worth most."""
    stocks, values = (ranking[name][:_MOST_RANKED] for name in ("stock", "social_value"))
    order, places = list(config.all_stocks), range(len(stocks))
    bars = axes.barh(places, values, color=[colour(order.index(stock)) for stock in stocks])
    axes.bar_label(
        bars, [number(value, 0 if abs(value) > 10 else 2) for value in values], padding=3
    )
    axes.set_yticks(places, stocks)
    axes.invert_yaxis()
    axes.margins(x=0.25)
    axes.grid(axis="y", visible=False)
    axes.set(
        title="What one more tonne of quota is worth", xlabel=f"{config.currency}/t, to society"
    )


def catch_by_stock(config: Config, stocks: Table, axes: Axes) -> None:
    """Each stock's landings and discards over the run, beside its quota."""
    table = uptake(stocks, config.years.all)
    scale, unit = axis_scale([table["quota_t"], table["landings_t"]], "t")
    places, landings = range(row_count(table)), table["landings_t"] / scale
    axes.bar(places, landings, label="Landings")
    axes.bar(places, table["discards_t"] / scale, bottom=landings, label="Discards")
    if np.isfinite(table["quota_t"]).any():
        axes.plot(places, table["quota_t"] / scale, "_", color="0.2", markersize=9, label="Quota")
    _name_ticks(axes.xaxis, table["stock"].tolist(), rotation=90)
    axes.set(title="Catch of each stock in the whole run", ylabel=unit)
    axes.legend()
