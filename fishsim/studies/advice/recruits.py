"""The recruits that a forecast assumes, in place of its hypothesis."""

from dataclasses import field, replace
from typing import NamedTuple

import numpy as np

from fishsim.errors import InputError
from fishsim.inputs.config import Config
from fishsim.inputs.fields import held
from fishsim.model.arrays import Array, ratio
from fishsim.model.fishery import Stock
from fishsim.model.frozen import frozen
from fishsim.model.recruit import Recruitment
from fishsim.model.recruit.recruitment import Sampled
from fishsim.studies.advice.timetable import Timetable


class AssumedRecruits(NamedTuple):
    """Millions by year. The hypothesis decides any other year."""

    stated: dict[int, float]
    typical: dict[int, float]  # the geometric mean of the history
    averaged: range = range(0)  # the years of that mean


def stated_recruits(config: Config, years: Timetable) -> AssumedRecruits:
    """One number holds for the forecast's three years, and a mapping to its own end at least."""
    if (stated := config.advice.recruits_millions) is None:
        return AssumedRecruits({}, {})
    last = max(years.after, *stated) if isinstance(stated, dict) else years.after
    span = range(years.intermediate, last + 1)
    by_year = zip(span, held(stated, span), strict=True)
    return AssumedRecruits({year: value for year, value in by_year if value is not None}, {})


def short_term_recruits(config: Config, years: Timetable) -> AssumedRecruits:
    """Those stated, or else the history's geometric mean in each year that has no numbers."""
    assumed, species = stated_recruits(config, years), config.species
    span = config.advice.recruit_years
    unknown = range(max(years.intermediate, years.first + 1), years.after + 1)
    if all(year in assumed.stated for year in unknown):
        return assumed
    if species.history is None:
        if (span.first, span.last) != (None, None):
            raise InputError("advice.recruit_years: the species has no history to average.")
        return assumed
    past = species.history.years
    first = past[0] if span.first is None else span.first
    last = (years.assessed or past[-1]) if span.last is None else span.last
    recruits = species.history.table("numbers_millions", species.ages.all)[:, 0]
    used = np.isin(past, range(first, last + 1)) & (recruits > 0)
    if first < past[0] or last > past[-1] or not used.any():
        raise InputError(
            f"advice.recruit_years: the history of {past[0]}-{past[-1]} does not give the "
            f"recruits of {first}-{last}. Choose other years, or give advice.recruits_millions."
        )
    mean = float(np.exp(np.log(recruits[used]).mean()))
    return AssumedRecruits(assumed.stated, dict.fromkeys(unknown, mean), range(first, last + 1))


@frozen
class _Recentred(Recruitment):
    """Draws scatter about a stated number as they would about the hypothesis' own."""

    stated: dict[int, float] = field(default_factory=dict)  # by position in the run

    def recruits(self, year: int, ssb_t: Array, sampled: Sampled) -> Array:
        drawn = super().recruits(year, ssb_t, sampled)
        if year not in self.stated:
            return drawn
        return recentred(drawn, super().recruits(year, ssb_t, None), self.stated[year])


def recentred(drawn: Array, centre: Array, stated: float) -> Array:
    return stated * np.where(centre > 0, ratio(drawn, centre), 1.0)


def with_recruits(stock: Stock, stated: dict[int, float]) -> Stock:
    """`stated` is by position in the run. The first year's recruits are in the state, not here."""
    own = stock.recruitment
    incoming = tuple(stated.get(year, known) for year, known in enumerate(own.incoming, start=1))
    recruitment = replace(_Recentred(**vars(own), stated=stated), incoming=incoming)
    return replace(stock, recruitment=recruitment)
