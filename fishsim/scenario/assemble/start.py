"""What follows from a stock's equilibria: a curve given by its steepness, and starting numbers.

They are those of the run's first year, without draws, whichever year a study holds the run at.
"""

from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from fishsim.errors import InputError
from fishsim.inputs.config import Config
from fishsim.inputs.fleets import CatchEntry, StockEntry
from fishsim.inputs.initial_stock import InitialStock
from fishsim.inputs.recruitment import (
    BootstrapRecruitment,
    Hypothesis,
    SpawnerRecruitment,
    build_recruitment,
)
from fishsim.inputs.spans import Years
from fishsim.model.arrays import Array, upright
from fishsim.model.fishery import Stock
from fishsim.model.recruit import Recruitment, Series
from fishsim.model.replacement import MOST_SPAWNERS_T
from fishsim.model.steady import VANISHING, Steady, fished_alone, steady_state
from fishsim.model.values import Given
from fishsim.scenario.assemble.assessed import with_past_pairs
from fishsim.scenario.assemble.stock import build_stock

_MOST_PAST_MORTALITY = 20.0
_TRIED_AT_ONCE = 64
_DEPLETION_TOLERANCE = 1e-6


class Unfished(NamedTuple):
    ssb_t: float
    biomass_t: float
    recruits_millions: float
    steepness: float  # the share of those recruits that a fifth of those spawners gives


def started_stock(
    config: Config, name: str, entry: StockEntry, fleets: dict[int, tuple[str, CatchEntry]]
) -> Stock:
    """`fleets` are those that catch it, by position, each with its name."""
    past = Past(config, name, entry)
    stock = build_stock(config, name, entry, fleets, past.recruitment(config.years))
    start = entry.species.initial_stock
    return past.started(stock, start) if start else stock


class Past:
    """A stock in the long years before the run, alone with its own gear."""

    def __init__(self, config: Config, name: str, entry: StockEntry) -> None:
        self._config, self._name, self._entry = config, name, entry
        self._key = f"stocks.{name}.species" if config.stocks else "species"
        self._years = Years.model_construct(first=config.years.first, last=config.years.first)

    @cached_property
    def hypotheses(self) -> dict[str, Hypothesis]:
        """Those of the run, with alpha and beta for any steepness, and pairs for a bootstrap."""
        return {name: self._spelt_out(name, used) for name, used in self._entry.hypotheses.items()}

    def recruitment(self, years: Years) -> Recruitment:
        species, at_mean = self._entry.species, self._config.deterministic_recruitment == "mean"
        name = self._entry.hypothesis_name
        built = build_recruitment(self.hypotheses, name, years.calendar_and_next, at_mean)
        return replace(built, lag=species.lag, incoming=species.incoming_recruits_millions)

    @cached_property
    def unfished(self) -> Unfished | None:
        """None if the stock would die out, grow without limit or never settle."""
        if self.why_no_equilibrium:
            return None
        year, recruits = self._unfished.year, self._unfished.stocks[0].recruits
        steepness = self._stock.recruitment.recruits(0, year.ssb / 5, None) / recruits
        return Unfished(*(value.item() for value in (year.ssb, year.biomass, recruits, steepness)))

    def mortality(self, start: InitialStock) -> float:
        """The past F: as given, or the least that brings about the depletion."""
        if start.depletion is None:
            return start.fishing_mortality or 0.0
        mortality, reached = self._search(start.depletion)
        if abs(reached / start.depletion - 1) <= _DEPLETION_TOLERANCE:
            return mortality
        if mortality == _MOST_PAST_MORTALITY:
            cause = f"even F = {mortality:g} leaves {reached:.3g}, as some fish spawn uncaught"
        else:
            above, below = self._depletions(mortality * np.array([0.9999, 1.0001]))
            cause = (
                f"at F = {mortality:.4g} the stock drops from {above:.3g} to {round(below, 4):g}"
            )
        raise self._error("initial_stock.depletion", f"no F gives {start.depletion:g}: {cause}.")

    def depletion(self, mortality: float) -> float | None:
        """The spawners that this F leaves, as a share of the unfished ones, if there are any."""
        has_spawners = self.unfished and self.unfished.ssb_t
        return self._depletions(np.array([mortality])).item() if has_spawners else None

    def started(self, stock: Stock, start: InitialStock) -> Stock:
        if not (self._entry.follows_spawners or start.is_by_mortality):
            numbers = self._thinned_series(start)
        elif cause := self.why_no_equilibrium:
            raise self._error("initial_stock", f"{cause}. Give initial_numbers_millions instead.")
        elif start.shape == "flat":
            numbers = np.tile(self._unfished.stocks[0].recruits, (len(stock.ages), 1))
        else:
            steady = self._fished(start)
            numbers, weights = steady.stocks[0].numbers, steady.stocks[0].weights
            stock = replace(stock, past_ssb=(steady.year.ssb,) * max(0, stock.recruitment.lag - 1))
            if stock.crowding and weights:
                stock = replace(stock, crowding=replace(stock.crowding, first_weights=weights))
        if start.oldest_age is not None:
            numbers = numbers * (upright(stock.ages) <= start.oldest_age)
        return replace(stock, initial_numbers=Given(numbers[None]))

    def _thinned_series(self, start: InitialStock) -> Array:
        """The plaice papers' start: the series' first recruits, through whole years of deaths."""
        recruits = self.recruitment(self._years).curve(0, np.ones(1))
        if start.shape == "flat":
            return np.tile(recruits, (len(self._entry.species.ages.all), 1))
        steady = self._harvested(replace(self._bare_stock, crowding=None), start.harvest_share)
        if self._is_immortal(steady):
            raise self._error("initial_stock", "the plus group has no deaths, and no equilibrium.")
        numbers: Array = recruits * steady.stocks[0].numbers_per_recruit
        return numbers

    def _fished(self, start: InitialStock) -> Steady:
        if start.harvest_share:
            key, steady = "harvest_share", self._harvested(self._stock, start.harvest_share)
        elif mortality := self.mortality(start):
            key, steady = "fishing_mortality", self._steady(np.array([mortality]))
        else:
            return self._unfished
        if _has_died_out(steady):
            crash = "" if start.harvest_share else f" from F = {self._search(1e-30)[0]:.3g} up"
            found = f"found {getattr(start, key):g}, but the stock dies out{crash}"
            raise self._error(f"initial_stock.{key}", f"{found}, so there is none to start with.")
        if steady.unsettled is not None and steady.unsettled.any():
            raise self._error("initial_stock", "the stock never settles under this past fishing.")
        return steady

    def _spelt_out(self, name: str, hypothesis: Hypothesis) -> Hypothesis:
        if isinstance(hypothesis, BootstrapRecruitment):
            history, key = self._entry.species.history, f"{self._key}.recruitment.{name}"
            return with_past_pairs(hypothesis, self._bare_stock, history, key)
        if not isinstance(hypothesis, SpawnerRecruitment) or hypothesis.r0_millions is None:
            return hypothesis
        unfished = fished_alone(self._bare_stock, np.zeros(1))
        steady = steady_state(*unfished, recruits=[hypothesis.r0_millions])
        if self._is_immortal(steady) or not steady.year.ssb.item() > 0:
            cause = "the plus group has no deaths" if steady.year.ssb.item() else "no fish spawns"
            raise self._error(
                f"recruitment.{name}.steepness", f"needs an unfished spawning biomass, but {cause}."
            )
        return hypothesis.through(steady.year.ssb.item())

    @cached_property
    def _bare_stock(self) -> Stock:
        """With the gear of the past, and a million recruits a year."""
        entry = self._entry
        changes: dict[str, Any] = {"years": self._years}
        start = entry.species.initial_stock
        if start and start.logistic_selectivity:
            gear = {"logistic_selectivity": start.logistic_selectivity}
            entry = entry.model_copy(update={"species": entry.species.model_copy(update=gear)})
            changes |= dict.fromkeys(("first_fishing_age", "mesh_mm"))
        recruitment = Recruitment(Series(np.ones((1, 1))), lag=entry.species.lag)
        return build_stock(self._config.model_copy(update=changes), "", entry, {}, recruitment)

    @cached_property
    def _stock(self) -> Stock:
        return replace(self._bare_stock, recruitment=self.recruitment(self._years))

    @cached_property
    def _unfished(self) -> Steady:
        return self._steady(np.zeros(1))

    @cached_property
    def why_no_equilibrium(self) -> str:
        steady = self._unfished
        if self._is_immortal(steady):
            return "the plus group has no deaths, and no equilibrium"
        if _has_died_out(steady):
            return "the stock dies out even unfished. Check the units of weights and recruits"
        if steady.year.ssb.item() >= MOST_SPAWNERS_T / 2:
            return "the unfished stock grows without limit"
        restless = steady.unsettled is not None and steady.unsettled.any()
        return "the unfished stock never settles" if restless else ""

    def _is_immortal(self, steady: Steady) -> bool:
        return self._bare_stock.plus_group and steady.stocks[0].survival[-1].item() >= 1

    def _steady(self, mortality: Array) -> Steady:
        fishery, policy = fished_alone(self._stock, mortality)
        fishery = replace(fishery, unlanded_deaths=self._config.conventions.unlanded_deaths)
        return steady_state(fishery, policy, len(mortality))

    def _harvested(self, stock: Stock, share: float) -> Steady:
        """A harvest share takes a year in one step."""
        stock = replace(stock, season=np.ones((1, 1)), arrivals=None, migration=None)
        fishery, policy = fished_alone(stock, np.array([share]))
        return steady_state(replace(fishery, fished_by="shares"), policy)

    def _depletions(self, mortality: Array) -> Array:
        if not self._unfished.year.ssb.item() > 0:
            raise self._error("initial_stock.depletion", "no fish spawns, even unfished.")
        return self._steady(mortality).year.ssb / self._unfished.year.ssb

    def _search(self, depletion: float) -> tuple[float, float]:
        """The least F that brings the spawners this low, and how low they then are."""
        if depletion == 1:
            return 0.0, 1.0
        tried = np.append(0.0, np.geomspace(1e-4, _MOST_PAST_MORTALITY, _TRIED_AT_ONCE - 1))
        for _ in range(3):
            reached = self._depletions(tried)
            if reached.min() > depletion:
                return float(tried[-1]), float(reached[-1])
            first = max(1, int(np.argmax(reached <= depletion)))
            ends = [first, first - 1]
            mortality = float(np.interp(depletion, reached[ends], tried[ends]))
            tried = np.linspace(tried[first - 1], tried[first], _TRIED_AT_ONCE)
        return mortality, self._depletions(np.array([mortality])).item()

    def _error(self, key: str, problem: str) -> InputError:
        return InputError(f"{self._key}.{key}: {problem}")


def _has_died_out(steady: Steady) -> bool:
    return bool(steady.stocks[0].recruits.item() <= 2 * VANISHING)
