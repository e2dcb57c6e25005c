"""The one place where fish die: a stock through one step, under the fleets' pressure.

Numbers here are shares of an age group's numbers for the year, shaped (group, replicate or 1).
"""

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
    pressure: ByFleet
    present: Array | None = None  # at the start of the step, by zone
    caught_by_zone: Array | None = None


class Ground:
    """A stock as the gear meets it in one year."""

    def __init__(self, fishery: Fishery, census: Census) -> None:
        self.fishery, self.census = fishery, census
        self._stock, self._now = census.stock, census.now
        self._killed = 1 + fishery.unlanded_deaths
        self._wasteful = not isinstance(self._killed, float) or self._killed != 1
        self.may_empty = True  # whoever exerts a pressure that cannot, may spare the check
        self._landable: dict[int, Growing] = {}
        self._discardable: dict[int, Growing] = {}

    @property
    def alive_at_first(self) -> Array:
        return ALL if self._stock.arrivals is None else self._stock.arrivals[0]

    def tonnes(self, weight: Growing) -> Growing:
        """What each group would weigh if all of it were caught."""
        gain = None if weight.gain is None else self.census.weigh_groups(weight.gain)
        return Growing(self.census.weigh_groups(weight.start), gain)

    def landable(self, fleet: int, step: int) -> Array:
        if (tonnes := self._landable.get(fleet)) is None:
            tonnes = self._landable[fleet] = self.tonnes(self.census.landed_weight(fleet))
        return tonnes.start if tonnes.gain is None else tonnes.at(step / self.fishery.steps)

    def discardable(self, fleet: int, step: int) -> Array:
        if fleet not in self._discardable:
            self._discardable[fleet] = self.tonnes(self.census.discarded_weight(fleet))
        return self._discardable[fleet].at(step / self.fishery.steps)

    def selected(self, fleet: int, values: Array) -> Array:
        if fleet in self._now.unselective:
            return values
        return self._now.selectivity[fleet] * values

    def step(self, step: int, alive: Array, intensity: ByFleet, rates: bool) -> tuple[Step, Array]:
        """What is taken, and what is alive at the start of the next step.

        A fleet's pressure is its intensity times its selectivity: a rate, or else a share.
        """
        stock, present, by_zone = self._stock, None, None
        if not rates:
            pressure = self._shares(intensity)
            caught, alive = self._catch_then_die(alive, pressure)
        elif stock.migration is None:
            season = stock.season[step]
            pressure = {f: self._now.selectivity[f] * (i * season) for f, i in intensity.items()}
            caught, alive = self._compete(alive, pressure)
        else:
            ((fleet, annual),) = intensity.items()
            fished = stock.migration.fished(self.census.year, step, self._now.selectivity[fleet])
            pressure = {fleet: fished * (annual * stock.season[step])}
            present = alive * stock.migration.shares(step, self.census.mature_biomass)
            caught, alive = self._compete(present, pressure)
            by_zone = caught[fleet]
            caught, alive = {fleet: total(by_zone)}, total(alive)
        if stock.arrivals is not None and step + 1 < self.fishery.steps:
            alive = alive + stock.arrivals[step + 1]
        kept = {f: weighted_total(own, self.landable(f, step)) for f, own in caught.items()}
        return Step(caught, kept, pressure, present, by_zone), alive

    def _deadly(self, by_fleet: ByFleet) -> Array:
        """The fleets' sum, with the deaths that go unlanded."""
        summed = added(by_fleet.values()) if by_fleet else 0 * ALL
        return summed * self._killed if self._wasteful else summed

    def _compete(self, alive: Array, rates: ByFleet) -> tuple[ByFleet, Array]:
        """Each fleet takes f / Z of the deaths N (1 - exp(-Z)) (Baranov 1918)."""
        minus_z = self._now.log_survival - self._deadly(rates)
        survival = np.exp(minus_z)
        mean_alive = survival - 1
        if (slow := self._now.slowly_dying) is not None:
            np.copyto(mean_alive, np.expm1(minus_z), where=slow)
        mean_alive /= minus_z
        if alive is not ALL:
            mean_alive, survival = alive * mean_alive, alive * survival
        return {fleet: rate * mean_alive for fleet, rate in rates.items()}, survival

    def _shares(self, intensity: ByFleet) -> ByFleet:
        shares = {fleet: self.selected(fleet, share) for fleet, share in intensity.items()}
        if self.fishery.fished_by == "shares" and self.census.year == self.fishery.unthinned_year:
            return {fleet: share / self._now.step_survival for fleet, share in shares.items()}
        return shares

    def _catch_then_die(self, alive: Array, shares: ByFleet) -> tuple[ByFleet, Array]:
        """The fleets take their shares, and then the rest meet natural deaths.

        A harvest share counts only the fish that would have lived (Lerda 2005), except in a year
        when it reaches them all.
        """
        caught = {fleet: alive * share for fleet, share in shares.items()}
        survival = self._now.step_survival
        left = alive - self._deadly(caught)
        if left.shape[-1] >= survival.shape[-1] and len(left) == len(survival):
            left *= survival
        else:
            left = left * survival
        if self.fishery.fished_by == "shares":
            caught = {fleet: own * survival for fleet, own in caught.items()}
        return caught, np.maximum(left, 0.0) if self.may_empty else left

    def mortality(self, step: int, taken: Step) -> Array:
        """The F that acted on each group in a step."""
        fishing = self._deadly(taken.pressure)
        if self.fishery.fished_by != "effort":
            return _as_rate(fishing)
        if (migration := self._stock.migration) is None:
            return fishing
        shares = migration.shares(step, self.census.mature_biomass)
        return _as_rate(-total(shares * np.expm1(-fishing)))

    def share_to_take(self, fleet: int, most: Array, tonnes: Array, catch: bool) -> Array | None:
        """Very nearly the share of an F at which a lone fleet takes these tonnes, if that is
        quickly found. With `catch`, its discards count too.
        """
        alone = self.fishery.steps == 1 and len(self._stock.gears) == 1
        if not alone or (guess := self._now.first_guess(fleet)) is None:
            return None
        counted = self.landable(fleet, 0)
        if catch:
            counted = counted + self.discardable(fleet, 0)
        most = most * (self._killed * self._stock.season[0])
        return guess.share(counted, tonnes * self._killed, most)


def _as_rate(killed: Array) -> Array:
    """The F that kills this share. Where only rounding is left, it is one that leaves nothing."""
    return np.where(killed < NEARLY_ALL, -np.log1p(-np.minimum(killed, NEARLY_ALL)), -np.log(TINY))
