"""Why a year's catch was what it was, and a count of the years that a reader must be told of."""

from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fishsim.model.arrays import Array, Mask, added, total
from fishsim.model.year import Year

CAUTIONS = ("quota_unlanded", "target_missed", "unsettled", "below_demand", "above_demand")
IN_MONTHS = CAUTIONS[-2:]
_NO = np.zeros(1, dtype=np.bool_)


def _any(masks: list[Any]) -> Mask:
    found: Mask = reduce(np.logical_or, masks, _NO)
    return found


def _fell_short(year: Year, fleet: int) -> tuple[Mask, Mask]:
    """Where no quota stopped a fleet that had one: at a given effort, and chasing a target."""
    outing, chasing = year.harvest.outings[fleet], year.control.chasing[fleet]
    if not outing.watched or outing.stopped.all():
        return _NO, _NO
    used_up = {stock: outing.used_up(stock) for stock in outing.watched}
    unused = [np.isfinite(outing.allowances[stock]) & ~gone for stock, gone in used_up.items()]
    short = ~outing.stopped & _any(unused)
    if not outing.may_overrun(outing.watched[0]):  # any one allowance is enough to stop it
        short = short & ~_any(list(used_up.values()))
    short = short & (total(year.control.effort[fleet]) > 0)  # a closure is meant
    return (short, _NO) if chasing is None else (short & (chasing == 0), short & (chasing > 0))


def _lands_nothing(year: Year, fleet: int) -> Mask:
    """Whether every fish that the fleet selects weighs nothing in its landings."""
    censuses = [stock.census for stock in year.stocks if fleet in stock.catch.fleets]
    weights = (
        (c.landed_weight(fleet).at(0.5) * c.now.gears[fleet].selectivity).max(axis=0)
        for c in censuses
    )
    nothing: Mask = added(weights) == 0
    return nothing


def limited_by(year: Year) -> NDArray[np.str_]:
    """Gear or stock if any fleet missed its target; else a quota, empty holds or effort."""
    harvest, futile, missed = year.harvest, [], []
    scarce: list[Mask | bool] = []
    for fleet, outing in enumerate(harvest.outings):
        missed.append(_fell_short(year, fleet)[1])
        futile.append(missed[-1] & _lands_nothing(year, fleet))
        for period, share in enumerate(outing.shares):
            scarce.append(harvest.pressure.scarce(fleet, period) & (share is None or share > 0))
    held_back = [outing.choke[1] >= 0 for outing in harvest.outings]
    causes = [_any(futile), _any(missed), _any(held_back), _any(scarce)]
    return np.select(np.broadcast_arrays(*causes), ["gear", "stock", "quota", "stock"], "effort")


class Cautions:
    """Years, or months for those IN_MONTHS, by replicate, for each of the CAUTIONS."""

    def __init__(self, replicates: int) -> None:
        self._years = np.zeros((len(CAUTIONS), replicates), dtype=np.int16)

    def add(self, year: Year) -> None:
        if any(year.control.allowances):
            short = [_fell_short(year, fleet) for fleet in range(len(year.fleets))]
            for row, masks in enumerate(zip(*short, strict=True)):
                if any(mask is not _NO for mask in masks):
                    self._years[row] += _any(list(masks))
        if year.unsettled is not None:
            self._years[CAUTIONS.index("unsettled")] += year.unsettled
        markets = [stock.books.beyond_demand for stock in year.stocks if stock.books.beyond_demand]
        for row, sides in enumerate(zip(*markets, strict=True), -len(IN_MONTHS)):
            # Summing the bytes saves a slow cast.
            self._years[row] += np.add.reduce(
                reduce(np.logical_or, sides).view(np.int8), dtype="i1"
            )

    def totals(self, scenarios: int) -> Array:
        """Shaped (caution, scenario)."""
        summed: Array = self._years.reshape(len(CAUTIONS), scenarios, -1).sum(-1, np.float64)
        return summed
