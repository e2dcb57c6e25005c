"""A stock's inputs as they stand in one year."""

from functools import cached_property
from typing import Any

import numpy as np

from fishsim.model.arrays import Array, upright
from fishsim.model.draws import Draws
from fishsim.model.fishery import Biology, Gear, Stock
from fishsim.model.values import Value

# Stands for a fleet's position where the species' own gear is meant.
OWN_GEAR = -1


class Conditions:
    """Values by age and replicate, and what follows from them alone."""

    def __init__(self, stock: Stock, biology: Biology[Array], gears: dict[int, Gear[Array]]):
        self._stock = stock
        self.biology, self.gears = biology, gears
        self.step_mortality = stock.groups.pick(biology.natural_mortality) / len(stock.season)

    @cached_property
    def maturity(self) -> Array:
        """Fish of age 0 are this year's young, so they cannot be among their own parents."""
        return self.biology.maturity * (upright(self._stock.ages) > 0)

    @cached_property
    def step_survival(self) -> Array:
        return np.exp(-self.step_mortality)

    @cached_property
    def selectivity(self) -> dict[int, Array]:
        """By fleet and age group."""
        pick = self._stock.groups.pick
        return {fleet: pick(gear.selectivity) for fleet, gear in self.gears.items()}

    @cached_property
    def unselective(self) -> set[int]:
        """The fleets that exploit every age fully."""
        return {fleet for fleet, values in self.selectivity.items() if (values == 1).all()}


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
            )
        return self._made[year]

    def _arrays(self, values: tuple[Value | None, ...], year: int) -> list[Any]:
        return [None if value is None else self._array(value, year) for value in values]

    def _array(self, value: Value, year: int) -> Array:
        year = min(year, value.last_change)
        if self._latest.get(id(value), (None,))[0] != year:
            self._latest[id(value)] = year, value.at(year, self._draws)
        return self._latest[id(value)][1]
