"""How hard each fleet would fish each stock in a step, if no quota stopped it."""

from collections.abc import Sequence
from functools import reduce
from typing import Protocol

import numpy as np

from fishsim.model.arrays import (
    NOTHING,
    NOWHERE,
    TINY,
    Array,
    Mask,
    added,
    any_of,
    ratio,
    total,
    weighted_total,
)
from fishsim.model.deaths import NEARLY_ALL, ByFleet, Ground
from fishsim.model.fishery import Fishery, Hulls
from fishsim.model.whole_vessels import WholeVessels


class Pressure(Protocol):
    def intensity(self, step: int, alive: Sequence[Array], opened: ByFleet) -> list[ByFleet]:
        """For each stock. `opened` is 0 or 1, for the fleets that have stopped somewhere."""

    def scarce(self, fleet: int, step: int) -> Mask:
        """Whether, in a step already fished, the fleet found too few fish for its holds."""


def exert(fishery: Fishery, grounds: Sequence[Ground], effort: Sequence[Array]) -> Pressure:
    kind = _Vessels if fishery.fished_by == "vessels" else _Effort
    return kind(fishery, grounds, effort)


class _Effort:
    """Effort times catchability: F for the year, or a harvest share by age."""

    def __init__(self, _: Fishery, grounds: Sequence[Ground], effort: Sequence[Array]) -> None:
        self._intensity = [
            {f: effort[f] * census.now.gears[f].catchability for f in census.stock.gears}
            for census in (ground.census for ground in grounds)
        ]

    def intensity(self, step: int, alive: Sequence[Array], opened: ByFleet) -> list[ByFleet]:
        return self._intensity

    def scarce(self, fleet: int, step: int) -> Mask:
        return NOWHERE


class _Vessels:
    """A lone vessel takes the lesser of its hold and the fish that it sweeps, and each fishes what
    the others leave (Carlson 1969; Devanney, Simpson and Geisler 1977). Species share the hold.

    This is the innermost loop. It skips each limit that cannot bind in any replicate.
    """

    def __init__(self, fishery: Fishery, grounds: Sequence[Ground], effort: Sequence[Array]):
        self._grounds, self._most = grounds, 1 / (1 + fishery.unlanded_deaths)
        self._fleets = [
            _Searching(fleet.hulls, {s: grounds[s] for s in fleet.stocks}, at, effort[at])
            for at, fleet in enumerate(fishery.fleets)
            if fleet.hulls
        ]
        for stock, ground in enumerate(grounds):
            least = sum(self._fleets[f].least_escape(stock) for f in ground.census.stock.gears)
            ground.may_empty = bool(np.any(-np.expm1(least) > self._most * (1 - 1e-9)))
        self._categories_differ = any(ground.census.now.by_category for ground in grounds)
        alone = len(grounds) == len(effort) == len(effort[0]) == 1 and not self._categories_differ
        self._whole = WholeVessels(effort[0]) if alone else None
        self._emptied: dict[tuple[int, int], Mask] = {}  # by step and stock, where that can be

    def intensity(self, step: int, alive: Sequence[Array], opened: ByFleet) -> list[ByFleet]:
        if self._whole:
            share = self._whole.share(self._fleets[0].lone_shares(step, alive)[0])
            return [{0: self._within_reach(step, 0, share)}]
        escapes: list[ByFleet] = [{} for _ in self._grounds]
        for position, fleet in enumerate(self._fleets):
            for stock, escape in fleet.log_escapes(step, alive).items():
                escapes[stock][position] = escape * opened.get(position, 1.0)
        shares = [self._shared_out(step, *own) for own in enumerate(escapes)]
        if not self._categories_differ:
            return shares
        return [
            {fleet: share * self._fleets[fleet].mix.get(stock, 1.0) for fleet, share in own.items()}
            for stock, own in enumerate(shares)
        ]

    def _shared_out(self, step: int, stock: int, escapes: ByFleet) -> ByFleet:
        """From the logarithm of what each fleet alone would leave."""
        together = sum(escapes.values(), NOTHING[None])
        share = self._within_reach(step, stock, -np.expm1(together))
        return {fleet: share * ratio(-own, -together) for fleet, own in escapes.items()}

    def _within_reach(self, step: int, stock: int, share: Array) -> Array:
        """No more can be caught than, with the deaths that go unlanded, empties the ground."""
        if not self._grounds[stock].may_empty:
            return share
        self._emptied[step, stock] = share[0] > self._most * NEARLY_ALL
        return np.minimum(share, self._most)

    def scarce(self, fleet: int, step: int) -> Mask:
        own = self._fleets[fleet]
        emptied = [self._emptied.get((step, stock), NOWHERE) for stock in own.grounds]
        return any_of([*emptied, own.short_of_fish(step)])


class _Searching:
    """One fleet's vessels through a year. Arrays are shaped (category, replicate or 1)."""

    def __init__(self, hulls: Hulls, grounds: dict[int, Ground], fleet: int, vessels: Array):
        self.grounds, self._fleet, self._vessels = grounds, fleet, vessels
        density = {s: g.census.now.gears[fleet].catchability for s, g in grounds.items()}
        # Tonnes count by how easily they are found, against those of the easiest stock.
        easiest = np.maximum(reduce(np.maximum, density.values()), 1e-100)
        self._ease = {stock: own / easiest for stock, own in density.items()}
        working = (hulls.hold > 0) & (hulls.swept > 0)
        full = np.where(working, hulls.hold / np.maximum(hulls.swept * easiest, 1e-100), TINY)
        # Minus the tonnes that a lone vessel with a full hold takes of a stock in each step.
        self._taken = {
            stock: -(hulls.days * hulls.hold * working * self._ease[stock])
            * ground.census.stock.season[:, None]
            for stock, ground in grounds.items()
        }
        self._most_swept = {stock: (t / full).min(axis=0) for stock, t in self._taken.items()}
        self._sweeps_all = any(swept.min() < -NEARLY_ALL for swept in self._most_swept.values())
        # The tonnes that just fill the hold. NumPy takes a maximum faster against a full row.
        replicates = next(iter(grounds.values())).census.cohorts.shape[-1]
        self._full = full.repeat(replicates // full.shape[-1], axis=-1)
        self._short: list[Mask] = []  # by step
        self._own = {s: g.census.now.by_category.get(fleet) for s, g in grounds.items()}
        # Where categories differ, their selectivities weighted by their parts in the last step.
        self.mix: dict[int, Array] = {}

    def least_escape(self, stock: int) -> Array:
        """The least that `log_escapes` can give."""
        swept = np.maximum(self._most_swept[stock], -NEARLY_ALL)
        return weighted_total(np.log1p(swept), self._vessels)

    def _found(self, step: int, alive: Array, stock: int) -> Array:
        """The tonnes of a stock that count towards filling the hold."""
        ground = self.grounds[stock]
        landable = ground.landable(self._fleet, step)
        if own := self._own[stock]:
            tonnes = np.array([weighted_total(s * alive, landable) for s in own])
        else:
            tonnes = weighted_total(ground.selected(self._fleet, alive), landable)
        return tonnes if len(self.grounds) == 1 else tonnes * self._ease[stock][0]

    def lone_shares(self, step: int, alive: Sequence[Array]) -> dict[int, Array]:
        """For each stock, minus the share q that a lone vessel takes."""
        found = added([self._found(step, alive[stock], stock) for stock in self.grounds])
        self._short.append(found < self._full)
        found = np.maximum(found, self._full)
        shares = {stock: taken[step] / found for stock, taken in self._taken.items()}
        if self._sweeps_all:
            return {stock: np.maximum(share, -NEARLY_ALL) for stock, share in shares.items()}
        return shares

    def log_escapes(self, step: int, alive: Sequence[Array]) -> dict[int, Array]:
        """For each stock, Σ n ln(1 - q)."""
        escapes = {}
        for stock, lone in self.lone_shares(step, alive).items():
            np.log1p(lone, out=lone)
            lone *= self._vessels
            escapes[stock] = lone if len(lone) == 1 else total(lone)[None]
            if own := self._own[stock]:
                weighted = added(s * -part for s, part in zip(own, lone, strict=True))
                self.mix[stock] = ratio(weighted, -escapes[stock])
        return escapes

    def short_of_fish(self, step: int) -> Mask:
        fishing = self._vessels * added(taken[step] for taken in self._taken.values()) < 0
        short: Mask = np.asarray((fishing & self._short[step]).any(axis=0))
        return short
