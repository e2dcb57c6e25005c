"""The years of a run and the ages of a species, each from a first to a last."""

from fishsim import limits
from fishsim.inputs.faults import check, refuse
from fishsim.inputs.fields import Age, Flag, Section, Year


class _Span(Section):
    first: int
    last: int

    @check
    def _ordered(self) -> None:
        if self.last < self.first:
            refuse("last", f"found {self.last}; expected at least the first, {self.first}.")

    @property
    def all(self) -> range:
        return range(self.first, self.last + 1)


class Years(_Span):
    first: Year
    """The first year fished. The stock starts on its 1 January."""
    last: Year
    """The last year fished."""

    @check
    def _few(self) -> None:
        if len(self.all) > limits.YEARS:
            refuse("last", f"{len(self.all):,} years; the limit is {limits.YEARS:,}.")

    @property
    def calendar(self) -> range:
        """The years whose inputs apply, in turn. The last of them holds to the end of the run."""
        return self.all

    @property
    def calendar_and_next(self) -> range:
        """The final biomass belongs to the year after the last."""
        return range(self.first, self.last + 2)


class HeldYears(Years):
    """Years that all have one year's inputs, as in an equilibrium."""

    held_at: int

    @property
    def calendar(self) -> range:
        return range(self.held_at, self.held_at + 1)

    @property
    def calendar_and_next(self) -> range:
        return self.calendar


class AgeSpan(_Span):
    first: Age
    """The youngest age in the mean F."""
    last: Age
    """The oldest age in the mean F."""


class Ages(AgeSpan):
    plus_group: Flag = False
    """True keeps the oldest age's survivors in it; false lets them leave."""

    @check
    def _recruits_apart(self) -> None:
        if self.plus_group and self.last == self.first:
            refuse("last", "a plus group must be older than the recruits.")
