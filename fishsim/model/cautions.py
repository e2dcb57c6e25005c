"""Why a year's catch was what it was, and a count of the years that a reader must be told of."""

import numpy as np
from numpy.typing import NDArray

from fishsim.model.arrays import NOWHERE, Array, Mask, added, any_of, both, total
from fishsim.model.year import Year

CAUTIONS = ("quota_unlanded", "target_missed", "unsettled", "below_demand", "above_demand")
IN_MONTHS = CAUTIONS[-2:]


def _fell_short(year: Year, fleet: int) -> tuple[Mask, Mask]:
    """Where no quota stopped a fleet that had one: at a given effort, and chasing a target."""
    outing, chasing = year.harvest.outings[fleet], year.control.chasing[fleet]
    if not outing.watched or outing.stopped.all():
        return NOWHERE, NOWHERE
    used_up = {stock: outing.used_up(stock) for stock in outing.watched}
    unused = any_of(both(outing.limited(stock), ~gone) for stock, gone in used_up.items())
    short = both(~outing.stopped, unused)
    if not outing.may_overrun(outing.watched[0]):  # any one allowance is enough to stop it
        short = both(short, ~any_of(used_up.values()))
    short = both(short, total(year.control.effort[fleet]) > 0)  # a closure is meant
    if chasing is None:
        return short, NOWHERE
    return both(short, chasing == 0), both(short, chasing > 0)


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
    scarce: list[Mask] = []
    for fleet, outing in enumerate(harvest.outings):
        missed.append(_fell_short(year, fleet)[1])
        futile.append(missed[-1] & _lands_nothing(year, fleet))
        for period, share in enumerate(outing.shares):
            lacking = harvest.pressure.scarce(fleet, period)
            scarce.append(lacking if share is None else lacking & (share > 0))
    held_back = [outing.choke[1] >= 0 for outing in harvest.outings]
    causes = map(any_of, (futile, missed, held_back, scarce))
    return np.select(np.broadcast_arrays(*causes), ["gear", "stock", "quota", "stock"], "effort")


class Cautions:
    """Years, or months for those IN_MONTHS, by replicate, for each of the CAUTIONS."""

    def __init__(self, replicates: int) -> None:
        self._years = np.zeros((len(CAUTIONS), replicates), dtype=np.int16)

    def add(self, year: Year) -> None:
        if any(year.control.allowances):
            short = [_fell_short(year, fleet) for fleet in range(len(year.fleets))]
            for row, masks in enumerate(zip(*short, strict=True)):
                if (found := any_of(masks)) is not NOWHERE:
                    self._years[row] += found
        if year.unsettled is not None:
            self._years[CAUTIONS.index("unsettled")] += year.unsettled
        markets = [stock.books.beyond_demand for stock in year.stocks if stock.books.beyond_demand]
        for row, sides in enumerate(zip(*markets, strict=True), -len(IN_MONTHS)):
            # Summing the bytes saves a slow cast.
            self._years[row] += np.add.reduce(any_of(sides).view(np.int8), dtype="i1")

    def totals(self, scenarios: int) -> Array:
        """Shaped (caution, scenario)."""
        summed: Array = self._years.reshape(len(CAUTIONS), scenarios, -1).sum(-1, np.float64)
        return summed
