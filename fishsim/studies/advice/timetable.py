"""Which year is which in a forecast."""

from dataclasses import dataclass

import numpy as np

from fishsim import limits
from fishsim.errors import InputError
from fishsim.inputs.at_age import typical
from fishsim.inputs.config import Config
from fishsim.inputs.species import Species

# With at least this share of F before spawning, a year's spawners show that year's fishing.
_LATE = 0.5


@dataclass(frozen=True)
class Timetable:
    first: int  # of the run
    advice: int
    trigger: int  # whose spawning biomass the rule reads
    result: int  # whose spawning biomass an option is judged by
    assessed: int | None  # the last year of the history that has an F

    @property
    def intermediate(self) -> int:
        return self.advice - 1

    @property
    def after(self) -> int:
        return self.advice + 1


def timetable(config: Config) -> Timetable:
    asked, first = config.advice, config.years.first
    assessed = config.species.history.last_assessed if config.species.history else None
    advice = asked.year
    if advice is None:
        advice = 1 + (first if assessed is None else max(first, assessed + 1))
    if advice <= first:
        raise InputError(
            f"advice.year: found {advice}; expected at least {first + 1}, since the intermediate "
            f"year comes before it and the run starts in {first}."
        )
    require_in_run("advice.year", advice, config)
    usual = advice - 1 if _spawns_late(config.species, advice) else advice
    return Timetable(
        first=first,
        advice=advice,
        trigger=_one_of("trigger_year", asked.trigger_year, usual, advice - 1),
        result=_one_of("result_year", asked.result_year, usual + 1, advice),
        assessed=assessed,
    )


def require_in_run(key: str, year: int, config: Config) -> None:
    """A year after the config's last will do, since its last inputs hold on."""
    if not (first := config.years.first) <= year < first + limits.YEARS:
        raise InputError(
            f"{key}: found {year}; expected the run's first year, {first}, or one of the next "
            f"{limits.YEARS - 1:,}."
        )


def _spawns_late(species: Species, year: int) -> bool:
    if species.spawning.timing == "year-mean":
        return True
    ages = species.ages.all
    before = np.nan_to_num(
        typical(species.by_age(species.spawning.fishing_mortality_before), ages, year)
    )
    mature = np.nan_to_num(typical(species.by_age(species.maturity), ages, year), nan=1.0)
    return bool(mature.any() and np.average(before, weights=mature).round(9) >= _LATE)


def _one_of(key: str, given: int | None, usual: int, earlier: int) -> int:
    if given not in (None, earlier, earlier + 1):
        raise InputError(f"advice.{key}: found {given}; expected {earlier} or {earlier + 1}.")
    return usual if given is None else given
