"""How hard each fleet would fish each stock in a step, if no quota stopped it."""

from collections.abc import Sequence
from functools import reduce
from typing import Protocol

import numpy as np

from fishsim.model.arrays import TINY, Array, Mask, added, ratio, weighted_total
from fishsim.model.deaths import NEARLY_ALL, ByFleet, Ground
from fishsim.model.fishery import Fishery, Hulls


class Pressure(Protocol):
    def intensity(self, step: int, alive: Sequence[Array], opened: ByFleet) -> list[ByFleet]:
        """For each stock. `opened` is 0 or 1, for the fleets that have stopped somewhere."""

    def scarce(self, fleet: int, step: int) -> Mask | bool:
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

    def scarce(self, fleet: int, step: int) -> Mask | bool:
        return False


class _Vessels:
    """A lone vessel takes the lesser of its hold and the fish that it sweeps, and each fishes what
    the others leave (Carlson 1969; Devanney, Simpson and Geisler 1977). Species share the hold.
    """

    def __init__(self, fishery: Fishery, grounds: Sequence[Ground], effort: Sequence[Array]):
        self._grounds, self._effort = grounds, effort
        self._most = 1 / (1 + fishery.unlanded_deaths)
        self._fleets = [
            _Searching(fleet.hulls, {stock: grounds[stock] for stock in fleet.stocks}, position)
            for position, fleet in enumerate(fishery.fleets)
            if fleet.hulls
        ]
        self._shares: list[list[ByFleet]] = []

    def intensity(self, step: int, alive: Sequence[Array], opened: ByFleet) -> list[ByFleet]:
        escapes: list[ByFleet] = [{} for _ in self._grounds]
        for position, fleet in enumerate(self._fleets):
            for stock, lone in fleet.log_escapes(step, alive).items():
                escapes[stock][position] = weighted_total(lone, self._effort[position])[None]
        self._shares.append([self._shared_out(by_fleet, opened) for by_fleet in escapes])
        return self._shares[-1]

    def _shared_out(self, escapes: ByFleet, opened: ByFleet) -> ByFleet:
        """From the logarithm of what each fleet alone would leave."""
        if len(escapes) > 1:
            escapes = {fleet: own * opened.get(fleet, 1.0) for fleet, own in escapes.items()}
        if not escapes:
            return {}
        together = added(escapes.values())
        share = -np.expm1(together)
        if (share.max() > self._most) if isinstance(self._most, float) else True:
            share = np.minimum(share, self._most)
        if len(escapes) == 1:
            return dict.fromkeys(escapes, share)
        return {fleet: share * ratio(-own, -together) for fleet, own in escapes.items()}

    def scarce(self, fleet: int, step: int) -> Mask | bool:
        emptied = [
            added(shares.values())[0] > self._most * NEARLY_ALL
            for shares in self._shares[step]
            if fleet in shares
        ]
        short = self._fleets[fleet].short_of_fish(step, self._effort[fleet])
        scarce: Mask = reduce(np.logical_or, emptied, short)
        return scarce


class _Searching:
    """One fleet's vessels through a year. Arrays are shaped (category, replicate or 1)."""

    def __init__(self, hulls: Hulls, grounds: dict[int, Ground], fleet: int) -> None:
        self._grounds, self._fleet = grounds, fleet
        self._density = {s: g.census.now.gears[fleet].catchability for s, g in grounds.items()}
        working = (hulls.hold > 0) & (hulls.swept > 0)
        # The tonnes in a km² that just fill the hold.
        self._full = np.where(working, ratio(hulls.hold, hulls.swept), TINY)
        # Minus a lone vessel's share of a stock in each step, times the tonnes in a km².
        self._taken = {
            stock: -(hulls.days * hulls.hold * working * self._density[stock])
            * ground.census.stock.season[:, None]
            for stock, ground in grounds.items()
        }
        self._sweeps_all = any((t < -NEARLY_ALL * self._full).any() for t in self._taken.values())
        self._found: list[Array] = []

    def log_escapes(self, step: int, alive: Sequence[Array]) -> dict[int, Array]:
        """ln(1 - q) for each stock, where q is the share that a lone vessel takes."""
        found = added(
            self._density[stock][0]
            * weighted_total(g.selected(self._fleet, alive[stock]), g.landable(self._fleet, step))
            for stock, g in self._grounds.items()
        )
        self._found.append(found)
        met = np.maximum(found, self._full)
        shares = {stock: taken[step] / met for stock, taken in self._taken.items()}
        if self._sweeps_all:
            shares = {stock: np.maximum(share, -NEARLY_ALL) for stock, share in shares.items()}
        return {stock: np.log1p(share, out=share) for stock, share in shares.items()}

    def short_of_fish(self, step: int, vessels: Array) -> Mask:
        fishing = vessels * added(taken[step] for taken in self._taken.values()) < 0
        short: Mask = np.asarray((fishing & (self._found[step] < self._full)).any(axis=0))
        return short
