"""An assessment's files on one grid of years and ages, and their recent means."""

from dataclasses import dataclass, field

import numpy as np

from fishsim.errors import InputError
from fishsim.importers.folder import KINDS, Assessment
from fishsim.model.arrays import Array, ratio

_SHARES = ("mo", "pf", "pm", "lf")
_OF_THE_CATCH = ("f", "cw", "lw", "dw", "lf", "cn")
_ROUNDED_SHARE = 1.01


@dataclass(frozen=True)
class Recent:
    """A mean by age, and where it came from."""

    values: Array
    source: str


@dataclass
class History:
    """Values shaped (year, age) in the files' units, up to the last year with numbers at age."""

    assessment: Assessment
    average_years: int
    notes: list[str] = field(default_factory=list)
    """What had to be assumed along the way."""

    def __post_init__(self) -> None:
        numbers = self.assessment["n"]
        self.ages = numbers.ages
        if len(self.ages) < 2 or not numbers.varies_by_age:
            raise InputError(f"{numbers.path}: expected numbers for each of at least two ages.")
        # The last year's recruits are often still unknown.
        older = numbers.values[:, 1:]
        complete = np.flatnonzero(np.isfinite(older).all(axis=1) & (older > 0).any(axis=1))
        if not len(complete):
            raise InputError(f"{numbers.path}: no year has numbers for every age.")
        self.years = numbers.years[: complete[-1] + 1]
        if self.years != numbers.years:
            self.note(f"{numbers.path.name} is incomplete after {self.years[-1]}.")

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def name(self, kind: str) -> str:
        return self.assessment[kind].path.name

    def grid(self, kind: str) -> Array:
        table = self.assessment[kind]
        values = table.on(self.years, self.ages)
        if table.varies_by_age:
            starts_late = table.ages[0] > self.ages[0]
            if table.ages[-1] < self.ages[-1] or (starts_late and kind not in _OF_THE_CATCH):
                raise InputError(
                    f"{table.path}: has ages {span(table.ages)}; expected all those of "
                    f"{self.name('n')}, {span(self.ages)}."
                )
            if table.ages[-1] > self.ages[-1]:
                self.note(f"Ages over {self.ages[-1]} in {table.path.name} are left out.")
            if starts_late and kind == "f":
                values[:, : table.ages[0] - self.ages[0]] = 0.0
                self.note(
                    f"Ages under {table.ages[0]}, which {table.path.name} lacks, are unfished."
                )
        if np.isnan(values).all():
            raise InputError(f"{table.path}: has no values for the years {span(self.years)}.")
        if kind == "lf" and (values > _ROUNDED_SHARE).any() and self.assessment.has("cn"):
            self.note(
                f"{self.name(kind)} holds numbers landed; it is divided by {self.name('cn')}."
            )
            caught = self.grid("cn")
            values = ratio(values, np.where(caught > 0, caught, np.nan))
        if kind not in _SHARES:
            return values
        for year, age in np.argwhere(values > _ROUNDED_SHARE)[:1]:
            raise InputError(
                f"{table.path}: the {KINDS[kind][0]} at age {self.ages[age]} in "
                f"{self.years[year]} is {values[year, age]:g}; expected a share from 0 to 1."
            )
        return np.minimum(values, 1.0)

    def recent_rows(self, values: Array) -> slice:
        """The last years for which there are any values."""
        known = np.flatnonzero(np.isfinite(values).any(axis=1))
        end = int(known[-1]) + 1 if len(known) else len(values)
        start = max(int(known[0]) if len(known) else 0, end - self.average_years)
        return slice(start, end)

    def mean(self, values: Array, name: str, otherwise: Array | None = None) -> Recent:
        """The mean of the recent years. An age that they lack takes its last earlier value."""
        rows = self.recent_rows(values)
        known = np.isfinite(values)
        counts = known[rows].sum(axis=0)
        means = ratio(np.nansum(values[rows], axis=0), counts)
        for place in np.flatnonzero(counts == 0).tolist():
            age, earlier = self.ages[place], np.flatnonzero(known[:, place])
            if len(earlier):
                means[place] = values[earlier[-1], place]
                self.note(
                    f"Age {age} in {name} takes its last value, of {self.years[earlier[-1]]}."
                )
            elif otherwise is not None:
                means[place] = otherwise[place]
                self.note(f"Age {age} has no value in {name}; {means[place]:.4g} is assumed.")
            else:
                raise InputError(f"{self.assessment.folder / name}: no value for age {age}.")
        years = self.years[rows]
        return Recent(means, f"{name}, {'mean of ' * (len(years) > 1)}{span(years)}")

    def recent(self, kind: str, otherwise: Array | None = None) -> Recent:
        return self.mean(self.grid(kind), self.name(kind), otherwise)

    def biomass(self) -> Array:
        """By year and age on 1 January. An empty age needs no weight."""
        numbers = self.grid("n")
        return np.where(numbers == 0, 0.0, numbers * self.grid("sw"))

    def spawning_biomass(self) -> Array:
        """By year, after the deaths that come before spawning. NaN where something is missing."""
        maturity = self.grid("mo")
        at_age = self.biomass() * maturity
        for before, mortality in (("pm", "nm"), ("pf", "f")):
            if self.assessment.has(before):
                share = self.grid(before)
                at_age *= np.where(share == 0, 1.0, np.exp(-share * self.grid(mortality)))
        return np.asarray(np.where(maturity == 0, 0.0, at_age).sum(axis=1))


def span(values: range) -> str:
    return f"{values[0]}-{values[-1]}" if len(values) > 1 else str(values[0])
