"""When a fleet stops: at the first of its allowances to run out, or at the last."""

from collections.abc import Sequence
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from fishsim.model.arrays import NOTHING, NOWHERE, Array, Mask, both, ratio, stacked
from fishsim.model.fishery import Fleet, Stock
from fishsim.model.lazy import lazy

ByStock = dict[int, Array]
# This little of an allowance is no reason to put to sea again.
_ROUNDING = 1e-9


class Outing:
    """One fleet's year: the share θ of each period that it fished, and what stopped it."""

    def __init__(self, fleet: Fleet, allowances: ByStock, stocks: Sequence[Stock]) -> None:
        self.allowances = allowances  # tonnes; infinite where there is no limit this year
        self._releases = {s: r for s in allowances if (r := stocks[s].release) is not None}
        self.left = allowances | {stock: np.zeros(1) for stock in self._releases}
        self.watched = [stock for stock in fleet.watches if stock in allowances]
        self._at_last = fleet.stops_at_last and len(self.watched) > 1
        self.shares: list[Array | None] = []  # θ by period; None if it is 1 in every replicate
        self._rooms: list[Sequence[Array]] = []

    def may_overrun(self, stock: int) -> bool:
        """Whether the fleet can fish on when this stock's allowance has run out."""
        return stock in self.left and (self._at_last or stock not in self.watched)

    def limited(self, stock: int) -> Mask:
        """Whether the stock has a limit this year."""
        limited: Mask = np.isfinite(self.allowances[stock])
        return limited

    def used_up(self, stock: int) -> Mask:
        """Whether the stock has a limit, and no more than rounding is left of it."""
        return both(self.limited(stock), self.left[stock] <= _ROUNDING * self.allowances[stock])

    def begin(self, period: int) -> Array | None:
        """1 where the fleet may fish in this period, and otherwise 0. None if it may in all.

        A fleet that has stopped waits for the next release of a quota that it watches.
        """
        if not self.left:
            return None
        last = self.shares[-1] if self.shares else None
        going = None if last is None else last == 1
        if self._releases:
            self.left = {stock: self._left_beyond_rounding(stock) for stock in self.left}
        for stock, release in self._releases.items():
            whole, left = self.allowances[stock], self.left[stock]
            self.left[stock] = left + whole * np.where(np.isinf(whole), 1, release[period])
            if going is not None and stock in self.watched:
                going = going | (release[period] > 0)
        if not self.watched:
            return None
        opened = self._pick([self.left[stock] for stock in self.watched]) > 0
        if going is not None:
            opened = both(opened, going)
        return None if opened.all() else opened.astype(np.float64)

    def _left_beyond_rounding(self, stock: int) -> Array:
        left = self.left[stock]
        spent = np.isfinite(left) & (np.abs(left) <= _ROUNDING * self.allowances[stock])
        return np.where(spent, 0.0, left)

    def room(self, counted: ByStock) -> list[Array]:
        """For each watched stock, the allowance left as a multiple of the tonnes counted."""
        return [ratio(self.left[stock], counted[stock]) for stock in self.watched]

    def share(self, tried: Array | float, room: Sequence[Array]) -> Array:
        """The θ that would just use that room, if catch rose in step with θ."""
        return np.minimum(1.0, tried * np.minimum(self._pick(room), 1e100))

    def record(self, share: Array | None, room: Sequence[Array] | None) -> None:
        self.shares.append(share)
        if share is None or len(self.watched) == 1:  # no doubt which stock stopped the fleet
            room = [NOTHING]
        self._rooms.append(room or [self.left[stock] for stock in self.watched])

    def _pick(self, values: Sequence[Array]) -> Array:
        if not self._at_last:
            return reduce(np.minimum, values)
        greatest = reduce(np.maximum, self._limited(values))
        return np.where(greatest == -np.inf, np.inf, greatest)

    def _limited(self, values: Sequence[Array]) -> list[Array]:
        """A stock without a quota this year cannot be the last to run out."""
        return [np.where(value == np.inf, -np.inf, value) for value in values]

    @property
    def fished(self) -> list[Array] | None:
        """θ by period, or None if the fleet never stopped."""
        if all(share is None for share in self.shares):
            return None
        return [np.ones(1) if share is None else share for share in self.shares]

    @lazy
    def stopped(self) -> Mask:
        """Whether a quota held the fleet back as the year ended."""
        last = self.shares[-1]
        return NOWHERE if last is None else last < 1

    @lazy
    def choke(self) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """The stock that stopped the fleet and the period in which it did, or -1 for both."""
        stock = period = np.full(1, -1)
        for at, (share, room) in enumerate(zip(self.shares, self._rooms, strict=True)):
            if share is not None:
                # Rounded, so that a tie goes to the first stock and not to the last bit.
                rooms: Array = np.maximum(stacked(room), 0.0).round(9)
                rooms = -stacked(self._limited(list(rooms))) if self._at_last else rooms
                now = (share < 1) & (period < 0)
                stock = np.where(now, np.array(self.watched)[rooms.argmin(axis=0)], stock)
                period = np.where(now, at, period)
        return stock, period
