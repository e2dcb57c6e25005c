"""A stock's inputs as they stand in one year."""

import sys
from collections.abc import Hashable
from typing import Any

import numpy as np

from fishsim.model.arrays import TINY, Array, Mask, upright
from fishsim.model.draws import Draws
from fishsim.model.first_guess import FirstGuess
from fishsim.model.fishery import Biology, Gear, Stock
from fishsim.model.lazy import lazy
from fishsim.model.values import Value

# Stands for a fleet's position where the species' own gear is meant.
OWN_GEAR = -1


class Conditions:
    """Values by age and replicate, and what follows from them alone."""

    def __init__(
        self, stock: Stock, biology: Biology[Array], gears: dict[int, Gear[Array]], lasting: bool
    ) -> None:
        self._stock, self._lasting = stock, lasting
        self._guesses: dict[int, FirstGuess] = {}
        self.weights: dict[Hashable, Any] = {}  # that a census has worked out from these alone
        self.biology, self.gears = biology, gears
        self.step_mortality = stock.groups.pick(biology.natural_mortality) / len(stock.season)

    @lazy
    def maturity(self) -> Array:
        """Fish of age 0 are this year's young, so they cannot be among their own parents."""
        return self.biology.maturity * (upright(self._stock.ages) > 0)

    @lazy
    def log_survival(self) -> Array:
        """Through a step without fishing. It is never quite zero, so it can divide."""
        return -TINY - self.step_mortality

    @lazy
    def step_survival(self) -> Array:
        return np.exp(-self.step_mortality)

    def first_guess(self, fleet: int) -> FirstGuess | None:
        """None where new conditions are drawn each year, which would not repay its making."""
        if self._lasting and fleet not in self._guesses:
            self._guesses[fleet] = FirstGuess(self.selectivity[fleet], self.step_mortality)
        return self._guesses.get(fleet)

    @lazy
    def slowly_dying(self) -> Mask | None:
        """The groups for which 1 - exp(-Z) could lose digits, if there are any."""
        slow = self.step_mortality < 0.005
        return slow if slow.any() else None

    @lazy
    def selectivity(self) -> dict[int, Array]:
        """By fleet and age group."""
        pick = self._stock.groups.pick
        return {fleet: pick(gear.selectivity) for fleet, gear in self.gears.items()}

    @lazy
    def unselective(self) -> set[int]:
        """The fleets that exploit every age fully, or leave the choice to their vessels."""
        alike = {fleet for fleet, values in self.selectivity.items() if (values == 1).all()}
        return alike | set(self.by_category)

    @lazy
    def by_category(self) -> dict[int, list[Array]]:
        """For the fleets whose vessel categories differ, each one's selectivity by age group."""
        return {
            fleet: list(map(self._stock.groups.pick, gear.by_category))
            for fleet, gear in self.gears.items()
            if gear.by_category is not None
        }


class Calendar:
    """Makes a stock's conditions a year at a time, and only in the years when they change."""

    def __init__(self, stock: Stock, draws: Draws | None) -> None:
        self._stock, self._draws = stock, draws
        self._gears = stock.gears | {OWN_GEAR: stock.own_gear}
        values = [v for part in (stock.biology, *self._gears.values()) for v in part if v]
        self._last_change = max(value.last_change for value in values)
        self._latest: dict[int, tuple[int, Array]] = {}  # each value's last year and array
        self._made: dict[int, Conditions] = {}

    def __getitem__(self, year: int) -> Conditions:
        year = min(year, self._last_change)
        if year not in self._made:
            self._made = {made: kept for made, kept in self._made.items() if made == year - 1}
            self._made[year] = Conditions(
                self._stock,
                Biology(*self._arrays(self._stock.biology, year)),
                {fleet: Gear(*self._arrays(gear, year)) for fleet, gear in self._gears.items()},
                lasting=self._last_change < sys.maxsize,
            )
        return self._made[year]

    def _arrays(self, values: tuple[Value | None, ...], year: int) -> list[Any]:
        return [None if value is None else self._array(value, year) for value in values]

    def _array(self, value: Value, year: int) -> Array:
        year = min(year, value.last_change)
        if self._latest.get(id(value), (None,))[0] != year:
            self._latest[id(value)] = year, value.at(year, self._draws)
        return self._latest[id(value)][1]
