"""The equilibrium at any setting of an axis, and the search along it for points of note."""

from collections.abc import Callable, Sequence

import numpy as np

from fishsim.inputs.config import Config
from fishsim.model.arrays import Array
from fishsim.model.driver import Simulation
from fishsim.scenario.assemble import build_fishery, build_policy
from fishsim.studies.equilibrium.effort_axis import EffortAxis
from fishsim.studies.equilibrium.holding import unmanaged
from fishsim.studies.equilibrium.settling import settle
from fishsim.tables import Table, concatenate, select

_SCAN_POINTS, _SCAN_SPAN = 130, 250_000
_ZOOM_POINTS = 41
_ZOOMS = 3  # from the grid
_MORE_ZOOMS = 8  # at most, from the scan
_PRECISION = 1e-4  # of a point's value
# A peak at a cliff falls between the points of a scan, and so looks lower than it is.
_RIVAL_PEAKS, _RIVAL_HEIGHT = 3, 0.8

# The rows of a curve that may be the one sought, the likeliest first.
Pick = Callable[[Table], list[int]]


def highest(column: str) -> Pick:
    def peaks(curve: Table) -> list[int]:
        values = np.nan_to_num(curve[column], nan=-np.inf)
        around = np.pad(values, 1, constant_values=-np.inf)
        best = int(np.argmax(values))
        rivals = (values > around[:-2]) & (values > around[2:])
        rows = np.flatnonzero(rivals & (values >= _RIVAL_HEIGHT * values[best])).tolist()
        return sorted({best, *rows}, key=lambda row: (-values[row], row))[:_RIVAL_PEAKS]

    return peaks


def last_positive(column: str) -> Pick:
    """The end of the stretch that lies above zero, going up from its highest point."""

    def last(curve: Table) -> list[int]:
        best = highest(column)(curve)[0]
        below = np.flatnonzero(curve[column][best:] <= 0)
        return [max(best, best + int(below[0]) - 1) if len(below) else len(curve[column]) - 1]

    return last


def first_crossing(x: Array, values: Array, level: float) -> float:
    """The x at which the values first rise above the level, by interpolation.

    It is -inf if they start above it, and inf if they never get there.
    """
    over = np.flatnonzero(values > level)
    if not len(over):
        return np.inf
    if over[0] == 0:
        return -np.inf
    pair = slice(over[0] - 1, over[0] + 1)
    return float(np.interp(level, values[pair], x[pair]))


class Search:
    """A steady config with no quota or feedback. Its curves have the axis's values as `effort`."""

    def __init__(self, config: Config, axis: EffortAxis) -> None:
        self.config, self.axis = unmanaged(config), axis
        self._fishery, self._policy = build_fishery(self.config), build_policy(self.config)
        self.most = axis.most(self.config, self._fishery, self._policy)
        self.keeps_to_grid = config.equilibrium.method == "last-year"

    def at(self, values: Array, test_stability: bool = True) -> Table:
        policy = self.axis.set(self._fishery, self._policy, values)
        run = Simulation(self._fishery, policy, len(values))
        return {"effort": values} | settle(self.config.equilibrium.method, run, test_stability)

    @property
    def scanned(self) -> Array:
        """Values over the axis's whole range, each about a tenth above the last."""
        if self.axis.whole:
            return np.unique(np.round(np.geomspace(1, self.most, _SCAN_POINTS)))
        return np.geomspace(self.most / _SCAN_SPAN, self.most, _SCAN_POINTS)

    def refined(self, grid: Array, picks: Sequence[Pick], test_stability: bool) -> Table:
        """The curve on the grid and over the whole range, ever closer around each picked row."""
        curve = self.at(np.unique(grid), test_stability)
        if self.keeps_to_grid:
            return curve
        for _ in range(_ZOOMS):
            curve = self._with(curve, _between_neighbours(curve, picks, 0.0), test_stability)
        curve = self._with(curve, np.append(0.0, self.scanned), test_stability)
        for _ in range(_MORE_ZOOMS):
            curve = self._with(curve, _between_neighbours(curve, picks, _PRECISION), test_stability)
        return curve

    def _with(self, curve: Table, values: Array, test_stability: bool) -> Table:
        values = np.setdiff1d(np.round(values, 0 if self.axis.whole else 10), curve["effort"])
        if not len(values):
            return curve
        curve = concatenate([curve, self.at(values, test_stability)])
        return select(curve, np.argsort(curve["effort"]))


def _between_neighbours(curve: Table, picks: Sequence[Pick], precision: float) -> Array:
    """Values on both sides of each picked row that is not yet known to this precision."""
    effort, values = curve["effort"], [np.zeros(0)]
    for row in {row for pick in picks for row in pick(curve)}:
        low, high = effort[max(0, row - 1)], effort[min(row + 1, len(effort) - 1)]
        is_rough = 0 < row < len(effort) - 1 and high - low > 2 * precision * effort[row]
        if is_rough or not precision:
            values.append(np.linspace(low, high, _ZOOM_POINTS))
    return np.concatenate(values)
