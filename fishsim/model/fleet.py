"""Catch by vessels, month by month (Devanney, Simpson and Geisler 1977)."""

from dataclasses import dataclass

import numpy as np

from fishsim.model.arrays import MONTHS, Array, Mask, ratio, total
from fishsim.model.catch import Catch, Exposure


def share_caught(lone_share: Array, vessels: Array) -> Array:
    """Share of the stock that a fleet lands in one month (Carlson 1969).

    Each vessel fishes what the others leave: 1 - prod((1 - q_j) ** n_j).
    Both arguments are shaped (category, replicate).
    """
    return -np.expm1(total(vessels * np.log1p(-lone_share)))


@dataclass(frozen=True)
class Fleet:
    """A lone vessel takes the lesser of its capacity and the share of the stock that it sweeps."""

    capacity: Array  # tonnes, (month, category, 1)
    swept_share: Array  # below 1, (month, category, 1)
    selectivity: Array | None  # (group, 1); None if every age is fully exploited
    monthly_survival: Array  # (group, 1)
    unlanded_deaths: float
    finishes_month: bool  # fish on to the end of the month in which the quota is reached

    def fish(self, stock: Exposure, effort: Array, quota: Array | None) -> Catch:
        killed = 1 + self.unlanded_deaths
        alive = np.ones_like(stock.landable)
        landings = np.empty((MONTHS, alive.shape[-1]))
        fished = np.empty_like(landings)
        caught, exploitable = [], []
        for month in range(MONTHS):
            alive = stock.with_arrivals(alive, month)
            exposed = alive if self.selectivity is None else alive * self.selectivity
            biomass = total(exposed * stock.landable_at(month / MONTHS))
            lone_share = np.minimum(ratio(self.capacity[month], biomass), self.swept_share[month])
            share = np.minimum(share_caught(lone_share, effort), 1 / killed)
            landed = np.multiply(share, biomass, out=landings[month])
            if quota is not None:
                if self.finishes_month:
                    fished[month] = quota > 0
                    landed *= fished[month]
                else:
                    fished[month] = np.minimum(1.0, ratio(quota, landed))
                    np.minimum(landed, quota, out=landed)
                share *= fished[month]
                quota = quota - landed
            caught.append(exposed * share)
            exploitable.append(biomass)
            alive = np.maximum(alive - killed * caught[-1], 0.0) * self.monthly_survival
        if quota is None:
            return Catch(landings, caught, alive, False, exploitable=exploitable)
        return Catch(landings, caught, alive, fished[-1] < 1, fished, exploitable=exploitable)

    def stock_bound(self, catch: Catch, effort: Array) -> Mask | bool:
        biomass = np.stack(catch.exploitable)
        below_capacity = (self.swept_share * biomass[:, None] < self.capacity) & (effort > 0)
        emptied = catch.landings * (1 + self.unlanded_deaths) > biomass * (1 - 1e-12)
        scarce = below_capacity.any(axis=1) | emptied
        if catch.fished is not None:
            scarce &= catch.fished > 0
        return np.asarray(scarce.any(axis=0))
