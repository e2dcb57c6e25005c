"""A config as a long run at target Fs: its last year's inputs, with the noise of its history."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from fishsim.errors import InputError
from fishsim.inputs.config import Config
from fishsim.inputs.recruitment import BootstrapRecruitment
from fishsim.inputs.species import Species
from fishsim.model.arrays import Array
from fishsim.model.fishery import Fishery
from fishsim.model.policy import Feedback, Policy
from fishsim.model.recruit import Lognormal
from fishsim.model.replacement import MOST_SPAWNERS_T
from fishsim.model.steady import VANISHING, Steady, steady_state
from fishsim.model.values import Given
from fishsim.scenario.assemble import build_fishery, build_policy
from fishsim.scenario.assemble.assessed import with_past_pairs
from fishsim.scenario.assemble.start import Past
from fishsim.studies.equilibrium.holding import (
    altered,
    at_last_year,
    by_fishing_mortality,
    is_f_a_mean,
    is_mixed,
    unmanaged,
    without_end_effects,
)
from fishsim.studies.equilibrium.per_recruit import mean_f_per_f
from fishsim.studies.stochastic.recent_values import RecentValues


class LongRun:
    """`given` is the user's config, and `config` the one that is run."""

    def __init__(self, config: Config) -> None:
        self.given, self.settings = config, config.equilibrium
        config = _held_and_free(config)
        ((name, entry),) = config.all_stocks.items()
        # A steepness stands for the species' own biology, so it is spelt out first.
        hypotheses = Past(config, name, entry).hypotheses
        species = altered(
            entry.species,
            recruitment=hypotheses,
            initial_stock=None,
            initial_numbers_millions=0.0,
            incoming_recruits_millions=(),
        )
        chosen = entry.hypothesis_name
        stock = build_fishery(_with_species(config, species, chosen)).stock
        self.recent_values = None
        if species.history and (bootstrap := self._bootstrap(hypotheses[chosen])):
            try:
                bootstrap = with_past_pairs(bootstrap, stock, species.history, "species.history")
            except InputError as error:
                remedy = "To use the config's own recruitment, set equilibrium.curves to []."
                raise InputError(f"{error} {remedy}") from None
            chosen = chosen if hypotheses[chosen].curve == "bootstrap" else "bootstrap"
            species = altered(species, recruitment={chosen: bootstrap})
        if species.history:
            weights, year = stock.mean_f_weights[:, 0], config.years.calendar[0]
            self.recent_values = RecentValues(species, self.settings, weights, year)
            species = self.recent_values.species
        self.config = _with_species(config, species, chosen)
        self._fishery, self._policy = build_fishery(self.config), build_policy(self.config)
        self.bootstrap = self._fishery.stock.recruitment.bootstrap

    def _bootstrap(self, own: object) -> BootstrapRecruitment | None:
        """The config's own, if it names one, with the curves that the study allows."""
        curves = self.settings.curves
        if curves == ():
            return None
        bootstrap = own if isinstance(own, BootstrapRecruitment) else None
        bootstrap = bootstrap or BootstrapRecruitment(curve="bootstrap")
        return altered(bootstrap, curves=curves) if curves else bootstrap

    @cached_property
    def f_per_effort(self) -> float:
        """A target is the mean F or, without mean_f_ages, the config's own F if it has one."""
        scale = self._fishery.stock.gears[0].catchability.at(0, None).item()
        if is_f_a_mean(self.given):
            scale *= mean_f_per_f(self.config)
        if not scale > 0:
            raise InputError("--stochastic: the gear takes no fish of the ages of mean F.")
        return scale

    def _steady(self, targets: Array, recruits: Sequence[float] | None) -> Steady:
        effort = targets[None, None] / self.f_per_effort
        policy = self._policy.with_fleet_plan(0, effort=effort)
        return steady_state(self._fishery, policy, len(targets), recruits)

    @cached_property
    def _mean_recruits(self) -> float:
        """Of the past, or else of the unfished stock."""
        if self.bootstrap:
            return float(self.bootstrap.known[1].mean())
        unfished = self._steady(np.zeros(1), None)
        recruits = unfished.stocks[0].recruits.item()
        if recruits <= 2 * VANISHING or unfished.year.ssb.item() >= MOST_SPAWNERS_T / 2:
            fate = "dies out" if recruits <= 2 * VANISHING else "grows without limit"
            raise InputError(
                f"--stochastic: with recruitment '{self.config.hypothesis_name}' the unfished "
                f"stock {fate}, so it has no long run."
            )
        return recruits

    def fisheries(self, targets: Array) -> list[Fishery]:
        """Each starts from its target's equilibrium at the mean recruitment."""
        numbers = self._steady(targets, [self._mean_recruits]).stocks[0].numbers
        stock = self._fishery.stock
        return [
            replace(self._fishery, stocks=(replace(stock, initial_numbers=Given(own[None])),))
            for own in np.hsplit(numbers, len(targets))
        ]

    def policy(self, target: float, trigger_t: float | None, with_error: bool) -> Policy:
        """The target, less in proportion below any trigger, and missed by the advice error."""
        effort, settings = float(target / self.f_per_effort), self.settings
        variance = settings.advice_error_sd**2 if with_error else 0.0
        error = Lognormal(variance, bias_correction=False, ar=settings.advice_error_ar)
        # A line with no slope is a constant F.
        level = {"target_t": 1.0, "at_target": effort, "slope": 0.0}
        ramp = {"limit_t": 0.0, "trigger_t": trigger_t or 0.0, "maximum": effort}
        rule = Feedback(
            shape="ramp" if trigger_t else "linear",
            parameters=dict(ramp if trigger_t else level),
            sets="effort",
            reads="ssb" if trigger_t else "biomass",
            mortality_ahead=effort,
            implementation_error=error,
        )
        return self._policy.with_stock_plan(0, rule=rule)

    @property
    def discards(self) -> bool:
        return self._fishery.stock.has_unlanded_catch

    @property
    def highest_target(self) -> float:
        return float(self._policy.fleets[0].ceiling) * self.f_per_effort


def _held_and_free(config: Config) -> Config:
    """Fished by an F that nothing else limits, with the last year's inputs in every year."""
    if is_mixed(config) or (by_f := by_fishing_mortality(config)) is None:
        stocks, fleets = len(config.all_stocks), len(config.all_fleets)
        found = f"{stocks} stocks" if stocks > 1 else f"{fleets} fleets"
        raise InputError(
            f"--stochastic: found {found}. It takes one "
            "stock and one fleet: write a config with that species and a fishing_mortality, and "
            "give the species the selectivity of all its fishing."
        )
    config = at_last_year(without_end_effects(unmanaged(by_f)), config.equilibrium.years)
    idle = {name: altered(fleet, effort=0.0) for name, fleet in (config.fleets or {}).items()}
    return altered(
        config,
        fleets=idle or None,
        fishing_mortality=None if idle else 0.0,
        fishing_mortality_sd=0.0,
    )


def _with_species(config: Config, species: Species, hypothesis: str) -> Config:
    if config.stocks is None:
        return altered(config, sole_species=species, recruitment=hypothesis)
    ((name, entry),) = config.stocks.items()
    return altered(config, stocks={name: altered(entry, species=species, recruitment=hypothesis)})
