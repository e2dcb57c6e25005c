"""A stock's past, year by year, as its assessment gave it."""

from typing import Annotated

import numpy as np
from pydantic import Field

from fishsim.inputs.faults import check, refuse
from fishsim.inputs.fields import Age, Listed, NonNegative, Rate, Section, Share, Year
from fishsim.model.arrays import Array


class History(Section):
    year: Annotated[Listed[Year], Field(min_length=1)]
    """The row's year. Each key is a column, with a row for each year and age; none is a gap."""
    age: Listed[Age]
    """The row's age."""
    numbers_millions: Listed[NonNegative | None]
    """Numbers on 1 January."""
    fishing_mortality: Listed[Rate | None]
    """F at age, per year."""
    natural_mortality: Listed[Rate | None] = ()
    """M, per year. Columns that are left out take the species' values of its first year."""
    weight_kg: Listed[NonNegative | None] = ()
    """Weight in the stock."""
    spawning_weight_kg: Listed[NonNegative | None] = ()
    """Weight at spawning, if it differs."""
    maturity: Listed[Share | None] = ()
    """Share that spawns."""
    catch_weight_kg: Listed[NonNegative | None] = ()
    """Weight of a landed fish."""
    discard_weight_kg: Listed[NonNegative | None] = ()
    """Weight of a discarded fish."""
    landed_fraction: Listed[Share | None] = ()
    """Share of the fish caught that was landed."""
    natural_mortality_before: Listed[Share | None] = ()
    """Share of M that came before spawning."""
    fishing_mortality_before: Listed[Share | None] = ()
    """Share of F that came before spawning."""

    @check
    def _one_table(self) -> None:
        for name, column in self:
            if len(column) != len(self.year) and (column or name == "age"):
                refuse(name, f"found {len(column)} rows; year has {len(self.year)}.")
        if len(set(zip(self.year, self.age, strict=True))) < len(self.year):
            refuse("year", "some year and age has two rows.")

    @property
    def years(self) -> range:
        return range(min(self.year), max(self.year) + 1)

    @property
    def last_assessed(self) -> int | None:
        """The last year that has an F."""
        fished = zip(self.year, self.fishing_mortality, strict=False)
        return max((year for year, mortality in fished if mortality is not None), default=None)

    def table(self, name: str, ages: range) -> Array:
        """A column shaped (year, age), with NaN for whatever is missing."""
        table = np.full((len(self.years), len(ages)), np.nan)
        if column := getattr(self, name):
            places = np.subtract(self.year, self.years[0]), np.subtract(self.age, ages[0])
            table[places] = np.array(column, dtype=np.float64)
        return table
