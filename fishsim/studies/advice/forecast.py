"""A config's fishery run forward under a forecast's assumptions, with or without draws."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from fishsim.batch.blocks import all_replicates, cut, pop_cautions, run_blocks, sum_by_scenario
from fishsim.batch.cautions import warn_of_cautions
from fishsim.batch.workers import Execution
from fishsim.errors import InputError, caution, warn
from fishsim.inputs.config import Config
from fishsim.inputs.spans import Years
from fishsim.model.arrays import Array, Mask, added
from fishsim.model.driver import Simulation
from fishsim.model.fishery import Fishery
from fishsim.model.policy import Policy
from fishsim.model.records import Reading, Record, readings_of
from fishsim.model.state import State
from fishsim.model.year import Year
from fishsim.scenario.assemble import build_fishery, build_policy
from fishsim.studies.advice.recruits import AssumedRecruits, recentred, with_recruits
from fishsim.studies.advice.steering import MOST_F, Aim, Steering, patterns, tonnes
from fishsim.studies.advice.timetable import Timetable
from fishsim.studies.equilibrium.holding import is_f_a_mean

# Within this share of its aim, a year has met it.
AIM_TOLERANCE = 1e-6

TONNES = ("catch_t", "landings_t", "discards_t")
_MONEY = ("revenue", "profit", "fisherman_surplus", "consumer_surplus", "social_surplus")


def _vessels(year: Year) -> Array:
    return added(fleet.effort_used.sum(axis=0) for fleet in year.fleets)


def outcomes(config: Config) -> dict[str, Reading]:
    """What a year's fishing takes and, where there is a market, what it earns."""
    readings = readings_of(TONNES)
    if config.has_vessels:
        readings["vessels"] = _vessels
    if config.species.market:
        readings |= readings_of(_MONEY)
    return readings


class Forecast:
    """Up to the year `last`. A year without an aim is fished as the config plans."""

    def __init__(
        self, config: Config, years: Timetable, recruits: AssumedRecruits, last: int
    ) -> None:
        self.config, self.years, self.recruits = config, years, recruits
        by_year = recruits.typical | recruits.stated
        self._stated = {year - years.first: millions for year, millions in by_year.items()}
        self.is_mean_f = is_f_a_mean(config)
        self.fishery, self._policy = self._built(last)
        plan = list(Simulation(self.fishery, self._policy))
        self.steering = Steering(patterns(plan, self.is_mean_f), self.is_mean_f)
        self.intermediate = self._intermediate()
        own = plan[0].stocks[0].recruits.item()
        if own and not np.isclose(self._stated.get(0, own), own, rtol=1e-3, atol=0):
            warn(
                f"advice.recruits_millions replaces the species' own {own:,.6g} million recruits "
                f"of {years.first}. To keep those, give it by year from {years.first + 1}."
            )

    def _built(self, last: int) -> tuple[Fishery, Policy]:
        config = self.config
        if last > config.years.last:
            config = _ending_in(config, last)
        fishery = build_fishery(config)
        stocks = (with_recruits(fishery.stock, self._stated),)
        years = range(self.years.first, last + 1)
        return replace(fishery, years=years, stocks=stocks), build_policy(config)

    def _intermediate(self) -> Aim | None:
        asked, species = self.config.advice, self.config.species
        if asked.intermediate_catch_t is not None:
            return Aim(tonnes=asked.intermediate_catch_t, counts_catch=asked.counts == "catch")
        if (given := asked.intermediate_fishing_mortality) != "last":
            return None if given is None else Aim(given)
        if species.history is None or self.years.assessed is None or not species.mean_f_ages:
            raise InputError(
                "advice.intermediate_fishing_mortality: last needs a species with a history of F "
                "and mean_f_ages. Give a number."
            )
        by_year = species.history.table("fishing_mortality", species.ages.all)
        at_age = by_year[species.history.years.index(self.years.assessed)]
        return Aim(float(np.nanmean(at_age[np.isin(species.ages.all, species.mean_f_ages.all)])))

    def calendar_year(self, year: Year) -> int:
        return self.years.first + year.position

    def follow(
        self, run: Simulation, state: State, aims: Mapping[int, Aim], last: int
    ) -> Iterator[tuple[Year, State]]:
        """Each year from the state's to `last`, with the state that it leaves."""
        for number in range(self.years.first + state.year, last + 1):
            assumed = self.intermediate if number == self.years.intermediate else None
            aim = aims.get(number, assumed)
            year, state = run.live(state) if aim is None else self.steering.live(run, state, aim)
            yield year, state

    def lead_in(self, run: Simulation, until: int) -> tuple[list[Year], State]:
        """The years before `until`, and the state on its 1 January."""
        years, state = [], run.state
        if 0 in self._stated:
            cohorts = state.stocks[0].cohorts
            centre = self.fishery.stock.initial_numbers.at(0, None)
            cohorts[0] = recentred(cohorts[0], centre[0], self._stated[0])
        for year, left in self.follow(run, run.state, {}, until - 1):
            run.cautions.add(year)
            years.append(year)
            state = left
        return years, state

    def falls_short(self, years: list[Year]) -> Mask:
        """Where those years hold an intermediate catch that could not be taken."""
        aim, position = self.intermediate, self.years.intermediate - self.years.first
        if aim is None or aim.tonnes == np.inf or position >= len(years):
            return np.zeros(1, dtype=np.bool_)
        return tonnes(years[position], aim.counts_catch) < aim.tonnes * (1 - AIM_TOLERANCE)

    def without_draws(self) -> Simulation:
        return Simulation(self.fishery, self._policy)

    @cached_property
    def start(self) -> tuple[Year, State]:
        """Without draws: the intermediate year, and the state on which advice is given."""
        run = self.without_draws()
        years, state = self.lead_in(run, self.years.advice)
        if self.falls_short(years).any():
            most = tonnes(years[-1], self.config.advice.counts == "catch").item()
            raise InputError(
                f"advice.intermediate_catch_t: the stock cannot give that much in "
                f"{self.years.intermediate}. Even F = {MOST_F:g} takes only {most:,.6g} t."
            )
        self._warn(run.cautions.totals(1).T, self.years.intermediate, replicates=None)
        return years[-1], state

    def _warn(self, counts: Array, last: int, **changes: None) -> None:
        """Of the years up to `last` that were fished as the config plans."""
        if counts.any():
            warn_of_cautions([_ending_in(self.config, last, **changes)], counts, f" up to {last}")

    @property
    def status_quo(self) -> float:
        return float(self.steering.mortality(self.start[0]).item())

    def discount(self, last: int) -> Array:
        """By year of the run."""
        return build_policy(_ending_in(self.config, last)).discount[:, 0]

    @property
    def replicates(self) -> int:
        return len(all_replicates(self.config))

    def over_replicates(
        self,
        recorder: Callable[[Simulation, State], Record],
        first: int,
        execution: Execution,
        last: int | None = None,
        warns: bool = True,
    ) -> Record:
        """What the recorder makes of each replicate's state on 1 January of `first`.

        A recorder that goes on to `last` adds the years that it keeps to the run's cautions.
        """
        fishery, policy = (self.fishery, self._policy) if last is None else self._built(last)
        blocks = cut([fishery], [policy], all_replicates(self.config), self.config.seed)
        (record,) = run_blocks(blocks, partial(self._record, recorder, first), execution)
        if short := record.pop("short").sum():
            caution(
                f"advice.intermediate_catch_t could not be taken in {short:,.0f} of "
                f"{self.replicates:,} replicates, which fish at F = {MOST_F:g} instead."
            )
        counts = pop_cautions(record)[None]
        if warns:
            self._warn(counts, first - 1 if last is None else last)
        return record

    def _record(
        self, recorder: Callable[[Simulation, State], Record], first: int, run: Simulation
    ) -> Record:
        years, state = self.lead_in(run, first)
        return recorder(run, state) | {"short": sum_by_scenario(self.falls_short(years), run)}


def _ending_in(config: Config, last: int, **changes: None) -> Config:
    years = Years.model_construct(first=config.years.first, last=last)
    return config.model_copy(update={"years": years, **changes})
