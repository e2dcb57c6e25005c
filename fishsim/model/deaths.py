"""The one place where fish die: a stock through one step, under the fleets' pressure.

Numbers here are shares of an age group's numbers for the year, shaped (group, replicate or 1).
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import TINY, Array, added, total, weighted_total
from fishsim.model.census import Census
from fishsim.model.fishery import Fishery
from fishsim.model.growth import Growing

ALL = np.ones((1, 1))
NEARLY_ALL = 1 - 1e-12

ByFleet = dict[int, Array]


class Step(NamedTuple):
    caught: ByFleet
    kept: ByFleet  # tonnes that the fleet would land, if its allowance let it
    fishing: Array  # the fleets' summed pressure, with the deaths that go unlanded
    alive: Array  # at the start of the next step
    present: Array | None = None  # at the start of this one, by zone
    caught_by_zone: Array | None = None


class Ground:
    """A stock as the gear meets it in one year."""

    def __init__(self, fishery: Fishery, census: Census) -> None:
        self.fishery, self.census = fishery, census
        self._stock, self._now = census.stock, census.now
        self._killed = 1 + fishery.unlanded_deaths
        self._landable: dict[int, Growing] = {}
        self._discardable: dict[int, Growing] = {}

    @property
    def alive_at_first(self) -> Array:
        return ALL if self._stock.arrivals is None else self._stock.arrivals[0]

    def tonnes(self, weight: Growing) -> Growing:
        """What each group would weigh if all of it were caught."""
        groups, cohorts = self._stock.groups, self.census.cohorts
        gain = None if weight.gain is None else groups.sum(cohorts, weight.gain)
        return Growing(groups.sum(cohorts, weight.start), gain)

    def landable(self, fleet: int, step: int) -> Array:
        if fleet not in self._landable:
            self._landable[fleet] = self.tonnes(self.census.landed_weight(fleet))
        return self._landable[fleet].at(step / self.fishery.steps)

    def discardable(self, fleet: int, step: int) -> Array:
        if fleet not in self._discardable:
            self._discardable[fleet] = self.tonnes(self.census.discarded_weight(fleet))
        return self._discardable[fleet].at(step / self.fishery.steps)

    def selected(self, fleet: int, values: Array) -> Array:
        if fleet in self._now.unselective:
            return values
        return self._now.selectivity[fleet] * values

    def step(self, step: int, alive: Array, intensity: ByFleet, rates: bool) -> Step:
        """A fleet's pressure is its intensity times its selectivity: a rate, or else a share."""
        present = by_zone = None
        if not rates:
            caught, fishing, alive = self._catch_then_die(alive, intensity)
        elif (migration := self._stock.migration) is None:
            season = self._stock.season[step]
            pressure = {f: self._now.selectivity[f] * (i * season) for f, i in intensity.items()}
            caught, fishing, alive = self._compete(alive, pressure)
        else:
            ((fleet, annual),) = intensity.items()
            present = alive * migration.shares(step, self.census.mature_biomass)
            fished = migration.fished(self.census.year, step, self._now.selectivity[fleet])
            caught, fishing, alive = self._compete(
                present, {fleet: fished * (annual * self._stock.season[step])}
            )
            by_zone = caught[fleet]
            caught, alive = {fleet: total(by_zone)}, total(alive)
        if self._stock.arrivals is not None and step + 1 < self.fishery.steps:
            alive = alive + self._stock.arrivals[step + 1]
        kept = {f: weighted_total(own, self.landable(f, step)) for f, own in caught.items()}
        return Step(caught, kept, fishing, alive, present, by_zone)

    def _deadly(self, pressure: ByFleet) -> Array:
        summed = added(pressure.values()) if pressure else 0 * ALL
        return summed * self._killed if self._wasteful else summed

    @cached_property
    def _wasteful(self) -> bool:
        return not isinstance(self._killed, float) or self._killed != 1

    def _compete(self, alive: Array, rates: ByFleet) -> tuple[ByFleet, Array, Array]:
        """Each fleet takes f / Z of the deaths N (1 - exp(-Z)) (Baranov 1918)."""
        fishing = self._deadly(rates)
        minus_z = -TINY - self._now.step_mortality - fishing
        change = np.expm1(minus_z)
        if alive is not ALL:
            change = alive * change
        mean_alive = change / minus_z
        return {fleet: rate * mean_alive for fleet, rate in rates.items()}, fishing, alive + change

    def _catch_then_die(self, alive: Array, shares: ByFleet) -> tuple[ByFleet, Array, Array]:
        """The fleets take their shares, and then the rest meet natural deaths.

        A harvest share counts only the fish that would have lived (Lerda 2005), except in a year
        when it reaches them all.
        """
        survival = self._now.step_survival
        shares = {fleet: self.selected(fleet, share) for fleet, share in shares.items()}
        exposed = alive
        if self.fishery.fished_by == "shares":
            exposed = alive * survival
            if self.census.year == self.fishery.unthinned_year:
                shares = {fleet: share / survival for fleet, share in shares.items()}
        fishing = self._deadly(shares)
        left = (1 - fishing) * alive * survival
        if left.min() < 0:
            left = np.maximum(left, 0.0)
        return {fleet: exposed * share for fleet, share in shares.items()}, fishing, left

    def mortality(self, step: int, taken: Step) -> Array:
        """The F that acted on each group in a step."""
        if self.fishery.fished_by != "effort":
            return _as_rate(taken.fishing)
        if (migration := self._stock.migration) is None:
            return taken.fishing
        shares = migration.shares(step, self.census.mature_biomass)
        return _as_rate(-total(shares * np.expm1(-taken.fishing)))


def _as_rate(killed: Array) -> Array:
    """The F that kills this share. Where only rounding is left, it is one that leaves nothing."""
    return np.where(killed < NEARLY_ALL, -np.log1p(-np.minimum(killed, NEARLY_ALL)), -np.log(TINY))
