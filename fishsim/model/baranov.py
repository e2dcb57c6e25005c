"""Catch by a fishing mortality, given or solved to land a quota (Baranov 1918)."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fishsim.model.arrays import TINY, Array, Mask, total
from fishsim.model.catch import ALL, Catch, Exposure
from fishsim.model.zones import Zones

_TOLERANCE = 1e-12
_MOST_ITERATIONS = 200


def solve_mortality(
    landings_at: Callable[[Array], Array], ceiling: Array, most: Array, target: Array
) -> Array:
    """The F below `ceiling` that lands `target`, given that the ceiling lands `most`.

    Regula falsi with the Illinois step. A replicate stops moving once it has converged, so its
    answer does not depend on the others.
    """
    target = np.minimum(target, most)
    other, other_miss = np.zeros_like(most), -target
    best, miss = np.broadcast_to(ceiling, most.shape), most - target
    for _ in range(_MOST_ITERATIONS):
        moving = np.abs(miss) > _TOLERANCE * target
        if not moving.any():
            break
        step = other_miss / np.where(moving, other_miss - miss, 1.0)
        trial = np.where(moving, other + (best - other) * step, best)
        trial_miss = landings_at(trial) - target
        crossed = np.sign(trial_miss) != np.sign(miss)
        other, other_miss = np.where(crossed, best, other), np.where(crossed, miss, other_miss / 2)
        best, miss = trial, trial_miss
    return best


@dataclass(frozen=True)
class Baranov:
    """In each step the share f/Z · (1 - exp(-Z)) is caught, with Z = m + (1 + d) f."""

    selectivity: Array  # (group, 1)
    step_mortality: Array  # natural, per step, (group, 1)
    step_share: Array  # F in each step, per unit of annual F
    unlanded_deaths: float
    zones: Zones | None
    chases_quota: bool  # effort is only a ceiling on the search for the quota

    def fish(self, stock: Exposure, effort: Array, quota: Array | None) -> Catch:
        catch = self._at(stock, effort[0])
        if quota is None:
            return catch
        most = total(catch.landings)
        bound = most > quota
        if not bound.any():
            return catch
        mortality = solve_mortality(
            lambda trial: total(self._at(stock, trial).landings), effort[0], most, quota
        )
        return self._at(stock, mortality)._replace(quota_bound=bound)

    def stock_bound(self, catch: Catch, effort: Array) -> Mask | bool:
        return self.chases_quota and np.logical_not(catch.quota_bound)

    def _at(self, stock: Exposure, mortality: Array) -> Catch:
        steps = len(self.step_share)
        alive = ALL
        landings = np.empty((steps, stock.landable.shape[-1]))
        caught, zone_present, zone_caught = [], [], []
        for step in range(steps):
            alive = stock.with_arrivals(alive, step)
            fishing = mortality * self.step_share[step]
            if self.zones is None:
                taken, alive = self._step(alive, self.selectivity * fishing)
            else:
                present = alive * self.zones.shares(step, stock.mature_biomass())
                fishing = fishing * self.zones.relative_fishing[stock.year, step]
                by_zone, left = self._step(present, self.zones.selectivity * fishing)
                zone_present.append(present)
                zone_caught.append(by_zone)
                taken, alive = total(by_zone), total(left)
            caught.append(taken)
            landings[step] = total(taken * stock.landable_at(step / steps))
        return Catch(
            landings,
            caught,
            alive,
            quota_bound=False,
            fishing_mortality=mortality,
            zone_present=zone_present,
            zone_caught=zone_caught,
        )

    def _step(self, alive: Array, fishing: Array) -> tuple[Array, Array]:
        minus_z = -(1 + self.unlanded_deaths) * fishing
        minus_z -= self.step_mortality + TINY
        change = alive * np.expm1(minus_z)
        return fishing / minus_z * change, alive + change
