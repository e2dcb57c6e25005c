"""The points of note along one axis: which exist, and what a reader must be warned of."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from fishsim.model.arrays import Array
from fishsim.studies.equilibrium.effort_axis import EffortAxis
from fishsim.studies.equilibrium.search import Pick, Search, highest, last_positive
from fishsim.studies.equilibrium.settling import RESTLESS, of_fleet, of_stock
from fishsim.tables import Table

# Each goal is the peak of a column, but for free entry, which is where that column runs out.
GOALS = {
    "max_landings": "landings_t",
    "max_profit": "fisherman_surplus",
    "max_social": "social_surplus",
    "free_entry": "fisherman_surplus",
}
_NAMES_IN_F = {"f_max_landings": "f_msy", "f_max_profit": "f_mey"}
# A point is next to a collapse if this much more effort leaves a stock this share of its spawners.
NEARBY, _REMNANT = 0.1, 0.1
_LEVEL = 1e-9  # a smaller fall after a peak is rounding error
HERE = "<point>"


class ReferencePoint(NamedTuple):
    name: str  # of its column in the summary
    effort: float  # NaN if there is no such point
    flows: dict[str, Any]  # the equilibrium there; empty if nobody fishes
    lack: str = ""  # why there are no flows
    doubts: tuple[str, ...] = ()  # sentences in which HERE stands for the point

    @property
    def is_flagged(self) -> bool:
        """Not free entry by effort: it is nobody's aim, and cheap fishing always ends near ruin."""
        return not self.name.endswith("free_entry") or self.name.startswith("vessels")


def flags_of(points: Iterable[ReferencePoint]) -> list[str]:
    """Each doubt once, with all the points that it concerns."""
    names: dict[str, list[str]] = {}
    for point in points:
        for doubt in point.doubts if point.is_flagged else ():
            names.setdefault(doubt, []).append(point.name)
    return [doubt.replace(HERE, ", ".join(own)) for doubt, own in names.items()]


def point_name(axis: EffortAxis, goal: str) -> str:
    name = f"{axis.kind}_{goal}"
    return _NAMES_IN_F.get(name, name)


def _column(axis: EffortAxis, goal: str) -> str:
    """Entry into a fleet follows that fleet's own profit."""
    own = goal == "free_entry" and axis.fleet is not None
    return of_fleet("profit", axis.fleet or 0) if own else GOALS[goal]


def pick(axis: EffortAxis, goal: str) -> Pick:
    return (last_positive if goal == "free_entry" else highest)(_column(axis, goal))


def locate(search: Search, grid: Array, goals: list[str]) -> dict[str, ReferencePoint]:
    """Testing for stability is slow, so all of the search does so only if a point fails it."""
    picks = [pick(search.axis, goal) for goal in goals]
    for thorough in (False, True):
        curve = search.refined(grid, picks, thorough)
        rows = [own(curve)[0] for own in picks]
        if thorough or search.keeps_to_grid:
            break
        tested = search.at(curve["effort"][rows])
        if (tested["state"] == curve["state"][rows]).all():
            break
    return {goal: _judged(search, curve, goal, row) for goal, row in zip(goals, rows, strict=True)}


def _judged(search: Search, curve: Table, goal: str, row: int) -> ReferencePoint:
    name, effort = point_name(search.axis, goal), curve["effort"]
    values, entry = curve[_column(search.axis, goal)], goal == "free_entry"

    def missing(lack: str, at: float = np.nan, doubt: str = "") -> ReferencePoint:
        return ReferencePoint(name, at, {}, lack, (doubt or f"{lack} ({HERE})",))

    if (curve["state"][effort > 0] == "unbounded").any():
        return missing("the stock can grow without bound")
    gains, from_zero = values[row] > 0, effort[0] == 0
    if from_zero and not gains:
        if goal == "max_landings":
            return missing("nothing is landed")
        nobody = "fleet" if search.axis.whole else "effort"
        return missing(f"no {nobody} pays", 0.0 if entry else np.nan)
    if entry:
        on_edge = row == len(effort) - 1 or not gains
    else:  # a curve that only levels off has no peak
        on_edge = values[-1] >= values[row] * (1 - _LEVEL) or not (from_zero or row)
    if on_edge:
        lack = f"{'it still pays' if entry else 'there is no peak'} up to {effort[-1]:,g}"
        lack = "it is not within the grid" if search.keeps_to_grid else lack
        return missing(lack, doubt=f"{name} is on the edge of the grid, so none is given")
    flows = {column: own[row] for column, own in curve.items()}
    doubts = _doubts(search, flows)
    if entry and search.axis.whole and values[row] > np.nanmax(values) / 2:
        doubts.append("the free-entry fleet still earns well, so entry would overshoot it")
    return ReferencePoint(name, float(effort[row]), flows, doubts=tuple(doubts))


def _doubts(search: Search, flows: dict[str, Any]) -> list[str]:
    """Of each stock that is not at rest, or that a little more effort would all but wipe out."""
    effort, stocks, doubts = flows["effort"], list(search.config.all_stocks), []
    further = effort * (1 + np.linspace(0, NEARBY, 11)[1:])
    if search.axis.whole:
        further = np.unique(np.append(np.ceil(further), effort + 1))
    beyond = search.at(np.minimum(further, search.most), flows["state"] in RESTLESS)
    losses = []
    for position, stock in enumerate(stocks if len(stocks) > 1 else ["the stock"]):
        state, ssb = flows[of_stock("state", position)], of_stock("ssb_t", position)
        fallen = beyond["effort"][beyond[ssb] < _REMNANT * flows[ssb]]
        if state != "steady":
            doubts.append(f"{stock} is {state} at {HERE}")
        if state != "collapsed" and len(fallen):
            losses.append(f"{stock} is lost by {fallen[0]:,.4g}")
    if losses:
        doubts.append(f"a collapse lies next to {HERE}: {', '.join(losses)}")
    return doubts
