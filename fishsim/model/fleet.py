"""Catch by vessels, month by month (Devanney, Simpson and Geisler 1977)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fishsim.model.arrays import MONTHS, TINY, Array, Mask, ratio, total
from fishsim.model.catch import ALL, Catch, Exposure


def share_caught(lone_share: Array, vessels: Array) -> Array:
    """Share of the stock that a fleet lands in one month (Carlson 1969).

    Each vessel fishes what the others leave: 1 - prod((1 - q_j) ** n_j).
    Both arguments are shaped (category, replicate).
    """
    return -np.expm1(total(vessels * np.log1p(-lone_share)))


def scarcity_level(capacity: Array, swept_share: Array) -> tuple[Array, Array]:
    """The capacity, and the biomass below which the swept share of the stock is the lesser."""
    idle = (capacity == 0) | (swept_share == 0)
    swept_share = np.clip(swept_share, 1e-100, 1 - 1e-12)
    return np.where(idle, 0.0, capacity), np.where(idle, TINY, capacity / swept_share)


@dataclass(frozen=True)
class Fleet:
    """A lone vessel takes the lesser of its capacity and the share of the stock that it sweeps.

    This is the program's innermost loop. It skips each limit that cannot bind in any replicate,
    which leaves every result as it would have been.
    """

    capacity: Array  # tonnes, (month, category, 1)
    scarce_below: Array  # tonnes, (month, category, 1)
    selectivity: Array | None  # (group, 1); None if every age is fully exploited
    monthly_survival: Array  # (group, 1)
    unlanded_deaths: float
    finishes_month: bool  # fish on to the end of the month in which the quota is reached

    def fish(self, stock: Exposure, effort: Array, quota: Array | None) -> Catch:
        killed, replicates = 1 + self.unlanded_deaths, stock.landable.shape[-1]
        most_swept = (self.capacity / self.scarce_below).max(axis=0)
        may_empty = killed * share_caught(most_swept, effort).max() > 1 - 1e-9
        alive = ALL
        landings, fished = np.empty((MONTHS, replicates)), None
        caught, exploitable = [], []
        for month, scarce_below in enumerate(self._scarce_below(replicates)):
            alive = stock.with_arrivals(alive, month)
            exposed = alive if self.selectivity is None else alive * self.selectivity
            biomass = total(exposed * stock.landable_at(month / MONTHS))
            share = share_caught(self.capacity[month] / np.maximum(biomass, scarce_below), effort)
            if may_empty:
                share = np.minimum(share, 1 / killed)
            landed = np.multiply(share, biomass, out=landings[month])
            if quota is not None:
                if (open_share := self._stop_at(quota, landed)) is not None:
                    fished = np.ones_like(landings) if fished is None else fished
                    fished[month] = open_share
                    share *= open_share
                quota = quota - landed
            caught.append(exposed * share)
            exploitable.append(biomass)
            alive = alive - killed * caught[-1]
            alive = (np.maximum(alive, 0.0) if may_empty else alive) * self.monthly_survival
        quota_bound = fished is not None and fished[-1] < 1
        return Catch(landings, caught, alive, quota_bound, fished, exploitable=exploitable)

    def _scarce_below(self, replicates: int) -> Sequence[Array] | Array:
        """NumPy takes a maximum three times as fast against a full row as against one number."""
        if replicates > 1 and (self.scarce_below == self.scarce_below[0]).all():
            return [self.scarce_below[0].repeat(replicates, axis=-1)] * MONTHS
        return self.scarce_below

    def _stop_at(self, left: Array, landed: Array) -> Array | None:
        """Cut `landed` to what the quota allows. The share of the month fished, or None for all."""
        if self.finishes_month:
            if left.min() > 0:
                return None
            is_open = (left > 0).astype(np.float64)
            landed *= is_open
            return is_open
        if (left > landed).all():
            return None
        open_share = np.minimum(1.0, ratio(left, landed))
        np.minimum(landed, left, out=landed)
        return open_share

    def stock_bound(self, catch: Catch, effort: Array) -> Mask | bool:
        biomass = np.stack(catch.exploitable)
        below_capacity = (biomass[:, None] < self.scarce_below) & (effort * self.capacity > 0)
        emptied = catch.landings * (1 + self.unlanded_deaths) > biomass * (1 - 1e-12)
        scarce = below_capacity.any(axis=1) | emptied
        if catch.fished is not None:
            scarce &= catch.fished > 0
        return np.asarray(scarce.any(axis=0))
