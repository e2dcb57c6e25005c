"""What the plots of runs, sweeps and the studies built on them share."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from fishsim.batch.cases import Case
from fishsim.reports.drawing import MOST_LINES, band, legend_below, line_style
from fishsim.reports.figures import COLOURS
from fishsim.reports.key_labels import key_label
from fishsim.reports.page import plain
from fishsim.studies.risk.thresholds import Threshold

T = TypeVar("T")


def threshold_line(
    axes: Axes, threshold: Threshold, years: NDArray[Any], scale: float, colour: str
) -> None:
    """Over the years that count."""
    span = [threshold.from_year or years[0], years[-1]]
    label = "" if "Threshold" in axes.get_legend_handles_labels()[1] else "Threshold"
    axes.plot(span, [threshold.level / scale] * 2, "|--", color=colour, linewidth=1, label=label)


def horizontal_label(cases: Sequence[Case]) -> str:
    scenario = cases[0].scenario
    if scenario.model != "age-structured":
        return key_label(horizontal_key(cases))
    return key_label(horizontal_key(cases), scenario.config.currency)


def horizontal_key(cases: Sequence[Case]) -> str:
    """The varied key with the most numeric values, or else the first."""

    def rank(key: str) -> int:
        return len({c.labels[key] for c in cases if type(c.labels[key]) in (int, float)})

    return max(cases[0].labels, key=rank)


def lines(cases: Sequence[Case]) -> Iterator[tuple[str, NDArray[Any], list[int]]]:
    """For each setting of the other keys: its label, its x values and its cases' positions."""
    key = horizontal_key(cases)
    numeric = all(type(case.labels[key]) in (int, float) for case in cases)
    groups: dict[str, list[int]] = {}
    for position, case in enumerate(cases):
        label = ", ".join(f"{k} = {plain(v)}" for k, v in case.labels.items() if k != key)
        groups.setdefault(label, []).append(position)
    for label, positions in groups.items():
        if numeric:
            positions.sort(key=lambda position: cases[position].labels[key])
        x = [cases[position].labels[key] for position in positions]
        yield label, np.array(x if numeric else list(map(plain, x))), positions


def thinned(items: Sequence[T], most: int) -> list[T]:
    """At most this many, evenly spaced from the first to the last."""
    places = np.linspace(0, len(items) - 1, min(most, len(items))).round().astype(int)
    return [items[place] for place in places]


class Line(NamedTuple):
    label: str
    x: NDArray[Any]
    positions: list[int]  # of its cases
    style: dict[str, Any]


def styled_lines(cases: Sequence[Case]) -> list[Line]:
    """As many of the `lines` as can be told apart. Of two other keys, each has its own trait."""
    drawn, key = thinned(list(lines(cases)), MOST_LINES), horizontal_key(cases)
    places = list(range(len(drawn)))
    if len(others := [other for other in cases[0].labels if other != key]) == 2:
        settings = [[plain(cases[at[0]].labels[other]) for *_, at in drawn] for other in others]
        dashed, coloured = sorted(
            ([list(dict.fromkeys(own)).index(value) for value in own] for own in settings), key=max
        )
        if max(coloured) < len(COLOURS) and max(dashed) < MOST_LINES // len(COLOURS):
            places = [c + d * len(COLOURS) for c, d in zip(coloured, dashed, strict=True)]
    return [Line(*line, line_style(place)) for line, place in zip(drawn, places, strict=True)]


def against_key(
    axes: Axes, cases: Sequence[Case], values: NDArray[Any], edges: Sequence[NDArray[Any]] = ()
) -> None:
    """One value for each case, with an optional band, against the horizontal key."""
    drawn = styled_lines(cases)
    for label, x, positions, style in drawn:
        axes.plot(x, values[positions], marker="o", markersize=3, label=label, **style)
        if edges:
            band(axes, x, (edge[positions] for edge in edges), style["color"])
    axes.set_xlabel(horizontal_label(cases))
    if axes is axes.figure.axes[0] and len(drawn) > 1:
        count = sum(1 for _ in lines(cases))
        legend_below(axes, f"{len(drawn)} of the {count:,} lines" if count > len(drawn) else None)
