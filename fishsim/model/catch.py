"""A year's fishing: one loop over the steps, with each fleet stopped by its quotas."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import Array, Mask, added, ratio, stacked, total, weighted_total
from fishsim.model.census import Census
from fishsim.model.conditions import OWN_GEAR
from fishsim.model.deaths import ByFleet, Ground, Step
from fishsim.model.fishery import Fishery
from fishsim.model.lazy import lazy
from fishsim.model.policy import Control
from fishsim.model.pressure import Pressure, exert
from fishsim.model.solver import fixed_point
from fishsim.model.stopping import Outing

_TOLERANCE = 1e-12
# A fleet that chases a target starts its search from almost no fishing, to find the least F.
_ALMOST_NONE = 1e-12
_ALL_OF_IT = np.ones(1)


class _Stretch(NamedTuple):
    """One stock through some steps."""

    steps: list[Step]
    alive: Array  # after them


Taken = list[_Stretch]  # by stock


class Catch:
    """What happened to one stock in a year."""

    def __init__(self, ground: Ground, counts_catch: bool) -> None:
        self.ground, self.counts_catch = ground, counts_catch
        self.fleets = list(ground.census.stock.gears)
        self.steps: list[Step] = []
        self.alive = ground.alive_at_first  # by group, after the steps so far
        # For fleets that may overrun: the share of each step's kept fish that was landed.
        self.within_quota: dict[int, list[Array]] = {}

    def counted(self, fleet: int, step: int, taken: Step) -> Array:
        """The tonnes that count against an allowance."""
        if not self.counts_catch or fleet not in taken.pressure:
            return taken.kept[fleet]
        return taken.kept[fleet] + self._thrown_back(fleet, step, taken)

    def _thrown_back(self, fleet: int, step: int, taken: Step) -> Array:
        return weighted_total(taken.caught[fleet], self.ground.discardable(fleet, step))

    def landed(self, fleet: int, kept: Array) -> Array:
        """The part of a quantity by step that the allowance let the fleet land."""
        shares = self.within_quota.get(fleet)
        return kept if shares is None else kept * stacked(shares)

    @lazy
    def landings(self) -> ByFleet:
        """Tonnes, (step, replicate)."""
        return {f: self.landed(f, self._kept(f)) for f in self.fleets}

    def _kept(self, fleet: int) -> Array:
        rows = [step.kept[fleet] for step in self.steps]
        return rows[0][None] if len(rows) == 1 else np.array(rows)

    def over_quota(self, fleet: int) -> Array:
        """Tonnes discarded in the year for want of an allowance."""
        return total(self._kept(fleet) - self.landings[fleet])

    def discards(self, fleet: int) -> Array:
        """Tonnes in the year, those over quota included."""
        thrown = (self._thrown_back(fleet, *step) for step in enumerate(self.steps))
        return added(thrown) + self.over_quota(fleet)

    def mortality(self) -> Array:
        """F at age, shaped to broadcast against the cohorts."""
        by_group = added(self.ground.mortality(*step) for step in enumerate(self.steps))
        return self.ground.census.stock.groups.spread(by_group)


class Harvest(NamedTuple):
    catches: list[Catch]  # by stock
    outings: list[Outing]  # by fleet
    pressure: Pressure
    unsettled: Mask | None  # replicates in which the fleets' shares did not converge


def fish(fishery: Fishery, censuses: Sequence[Census], control: Control) -> Harvest:
    """A period is one step if the fleets race, and otherwise the year or a season of its quota."""
    grounds = [Ground(fishery, census) for census in censuses]
    harvest = Harvest(
        list(map(Catch, grounds, control.counts_catch)),
        [
            Outing(*own, fishery.stocks)
            for own in zip(fishery.fleets, control.allowances, strict=True)
        ],
        exert(fishery, grounds, control.effort),
        None,
    )
    length = fishery.steps // fishery.periods
    for first in range(0, fishery.steps, length):
        period = _Period(fishery, harvest, range(first, first + length))
        taken, unsettled = period.settle(control.chasing)
        period.book(taken)
        if unsettled is not None:
            before = False if harvest.unsettled is None else harvest.unsettled
            harvest = harvest._replace(unsettled=unsettled | before)
    return harvest


def tonnes_at(fishery: Fishery, census: Census, mortality: Array, counts_catch: bool) -> Array:
    """What this F would take in the year, with the species' own gear and no other fishing."""
    catch = Catch(Ground(fishery, census), counts_catch)
    steps, _ = _run(catch, range(fishery.steps), {OWN_GEAR: mortality}, rates=True)
    return added(catch.counted(OWN_GEAR, *step) for step in enumerate(steps))


def _run(catch: Catch, steps: range, intensity: ByFleet, rates: bool) -> _Stretch:
    taken, alive = [], catch.alive
    for step in steps:
        own, alive = catch.ground.step(step, alive, intensity, rates)
        taken.append(own)
    return _Stretch(taken, alive)


class _Period:
    """Steps through which each fleet fishes one share θ of its effort."""

    def __init__(self, fishery: Fishery, harvest: Harvest, steps: range) -> None:
        self._fishery, self._steps = fishery, steps
        self._catches, self._outings = harvest.catches, harvest.outings
        self._watching = [fleet for fleet, outing in enumerate(self._outings) if outing.watched]
        self._shares: ByFleet = {}  # θ, for the fleets whose θ is not 1
        for fleet, outing in enumerate(self._outings):
            if (opened := outing.begin(steps[0] // len(steps))) is not None:
                self._shares[fleet] = opened
        # Fleets that have stopped in every replicate are left out of the arithmetic.
        self._idle = {fleet for fleet, opened in self._shares.items() if not opened.any()}
        self._rooms: dict[int, list[Array]] = {}
        alive = [catch.alive for catch in self._catches]
        self._intensity = harvest.pressure.intensity(steps[0], alive, self._shares)

    def settle(self, chasing: Sequence[Array | None]) -> tuple[Taken, Mask | None]:
        """The period's steps, at the shares that just use up the allowances."""
        if not self._watching or self._fishery.finishes_month:
            return self._take(), None
        trials = [self._shares.get(fleet, _ALL_OF_IT) for fleet in self._watching]
        if all(chasing[fleet] is None for fleet in self._watching):
            taken = self._take()
            wanted = self._wanted(taken)
            if all((new == old).all() for new, old in zip(wanted, trials, strict=True)):
                return taken, None
            trials = wanted
        if self._fishery.fished_by != "effort":  # catch is in proportion to θ
            self._shares = dict(zip(self._watching, trials, strict=True))
            return self._take(), None

        def trial(shares: Array) -> tuple[Array, Taken]:
            self._shares = dict(zip(self._watching, shares, strict=True))
            taken = self._take()
            return stacked(self._wanted(taken)), taken

        starts = (
            self._start(f, own, chasing[f]) for f, own in zip(self._watching, trials, strict=True)
        )
        return fixed_point(trial, stacked(starts), 1.0, _TOLERANCE)

    def _start(self, fleet: int, share: Array, chasing: Array | None) -> Array:
        stock, *others = self._outings[fleet].watched
        catch, left = self._catches[stock], self._outings[fleet].left[stock]
        most = self._intensity[stock][fleet][0]
        if (
            not others
            and (close := catch.ground.share_to_take(fleet, most, left, catch.counts_catch))
            is not None
        ):
            return close
        return share if chasing is None else share * np.where(chasing, _ALMOST_NONE, 1.0)

    def _take(self) -> Taken:
        return list(map(self._take_from, self._catches, self._intensity))

    def _take_from(self, catch: Catch, full: ByFleet) -> _Stretch:
        shares, idle = self._shares, self._idle & full.keys() if len(full) > 1 else set()
        intensity = {
            f: i * shares[f] if f in shares else i for f, i in full.items() if f not in idle
        }
        stretch = _run(catch, self._steps, intensity, self._fishery.fished_by == "effort")
        for step, fleet in product(stretch.steps, idle):
            step.caught[fleet] = np.zeros((len(stretch.alive), 1))
            step.kept[fleet] = np.zeros(catch.ground.census.cohorts.shape[-1])
        return stretch

    def _wanted(self, taken: Taken) -> list[Array]:
        """Each watching fleet's next θ."""
        for fleet in self._watching:
            outing = self._outings[fleet]
            counted = {
                stock: added(
                    self._catches[stock].counted(fleet, step, own)
                    for step, own in zip(self._steps, taken[stock].steps, strict=True)
                )
                for stock in outing.watched
            }
            self._rooms[fleet] = outing.room(counted)
        return [
            self._outings[fleet].share(self._shares.get(fleet, 1.0), self._rooms[fleet])
            for fleet in self._watching
        ]

    def book(self, taken: Taken) -> None:
        """Keep the steps, and count them against the allowances."""
        for fleet, outing in enumerate(self._outings):
            outing.record(self._shares.get(fleet), self._rooms.get(fleet))
            for stock in outing.left:
                for step, own in zip(self._steps, taken[stock].steps, strict=True):
                    self._count(fleet, stock, self._catches[stock].counted(fleet, step, own))
        for catch, (steps, alive) in zip(self._catches, taken, strict=True):
            catch.steps += steps
            catch.alive = alive

    def _count(self, fleet: int, stock: int, tonnes: Array) -> None:
        outing = self._outings[fleet]
        left = outing.left[stock]
        outing.left[stock] = left - tonnes
        if outing.may_overrun(stock):
            outing.left[stock] = np.maximum(outing.left[stock], 0.0)
            landed = left > 0 if self._fishery.finishes_month else ratio(left, tonnes)
            self._catches[stock].within_quota.setdefault(fleet, []).append(np.minimum(1.0, landed))
