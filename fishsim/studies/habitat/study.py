"""The value of a nursery: what its recruits add to the surplus of the fishery.

Each value comes on two bases. As published, a change in recruitment rescales the fish that are
already in the sea. For new recruits, it reaches only cohorts that enter from the first year on.
"""

from dataclasses import replace
from functools import cached_property
from typing import Any, Literal

import numpy as np

from fishsim.batch.cautions import warn_of_cautions
from fishsim.errors import InputError, choices, warn
from fishsim.inputs.config import Config
from fishsim.inputs.recruitment import NurseryRecruitment
from fishsim.model.arrays import Array
from fishsim.model.driver import Simulation
from fishsim.model.fishery import Fishery
from fishsim.model.nursery import Nursery
from fishsim.model.recruit import Recruitment, Series
from fishsim.model.values import Given
from fishsim.scenario.assemble import build_fishery, build_policy
from fishsim.scenario.loading import LoadedScenario
from fishsim.studies.optimize.cohorts.solution import Solution
from fishsim.studies.optimize.cohorts.solve import pose, require_solvable, solve
from fishsim.studies.optimize.cohorts.study import require_terminal_year
from fishsim.tables import Table, from_rows

Basis = Literal["as_published", "new_recruits"]
BASES: tuple[Basis, ...] = ("as_published", "new_recruits")
TABLES = ("summary", "area", "cover", "recruitment")

_FEWEST_RECRUITS = 1e-9  # millions


def _clean_km2_value(nursery: Nursery, shadow_price: float, recruits: Array, cover: Array) -> Array:
    """The worth of one more clean km², where `recruits` is the recruitment at that cover."""
    return shadow_price * recruits * nursery.gain_per_clean_km2(cover)


def _nursery_name(config: Config) -> str:
    hypotheses = config.species.recruitment
    names = [name for name, given in hypotheses.items() if isinstance(given, NurseryRecruitment)]
    if not names:
        raise InputError(
            "species.recruitment: habitat needs a hypothesis with curve: nursery. "
            "The species plaice has one to copy."
        )
    if (named := config.habitat.nursery) is None:
        return config.hypothesis_name if config.hypothesis_name in names else names[0]
    if named not in names:
        raise InputError(f"habitat.nursery: found '{named}'. {choices(named, names)}")
    return named


def _recruits(recruitment: Recruitment) -> float:
    """What the engine gives in a run without noise, if spawners do not matter."""
    return float(recruitment.recruits(0, np.ones(1), None)[0])


def _steady_recruits(config: Config, fishery: Fishery) -> float:
    curve, name = fishery.stock.recruitment.curve, config.hypothesis_name
    if not isinstance(curve, Series) or np.ptp(curve.recruits):
        raise InputError(f"recruitment: habitat needs the same recruits every year, not '{name}'.")
    recruits = _recruits(fishery.stock.recruitment)
    if recruits < _FEWEST_RECRUITS:
        raise InputError(f"recruitment: '{name}' gives no recruits, so there are none to value.")
    return recruits


def _require_valuable(config: Config) -> None:
    if config.species.market is None:
        raise InputError("species.market: missing; without a price, recruits have no value.")
    if (config.replicates, config.seed) != (None, None):
        raise InputError("habitat values a run without noise. Set replicates and seed to none.")
    if config.habitat.harvest == "optimal":
        require_solvable(config, " Or keep the config's fishing: set habitat.harvest to as-given.")
    require_terminal_year(config)


class NurseryValuation:
    """Each table is computed when it is asked for, and each recruitment is solved once."""

    def __init__(self, scenario: LoadedScenario) -> None:
        self.scenario = scenario
        self.config = config = scenario.config
        self.nursery_name = _nursery_name(config)
        _require_valuable(config)
        self._fishery, self._policy = build_fishery(config), build_policy(config)
        self.recruits = _steady_recruits(config, self._fishery)
        hypothesis = config.species.recruitment[self.nursery_name]
        assert isinstance(hypothesis, NurseryRecruitment)
        self.nursery = hypothesis.nursery
        self._clean_survivors = float(self.nursery.survivors(np.zeros(())))
        if self._clean_survivors < _FEWEST_RECRUITS:
            raise InputError(
                f"species.recruitment.{self.nursery_name}: no settlers survive, even without algae."
            )
        # Recruits from a nursery already bear its cover. Any others count as free of algae.
        self.clean_recruits = self.recruits
        if isinstance(own := config.hypothesis, NurseryRecruitment):
            clean = own.model_copy(update={"cover": 0.0}).build(config.years.calendar).curve
            self.clean_recruits = _recruits(replace(self._fishery.stock.recruitment, curve=clean))
        self.raised = self.recruits + config.habitat.extra_recruits_millions
        self.levels = sorted(set(config.habitat.recruits_millions or (self.recruits, self.raised)))
        self.solutions: list[Solution] = []
        self._surpluses: dict[tuple[float, Basis], Array] = {}

    def _rescaled(self, recruits: float, basis: Basis) -> Fishery:
        fishery, factor = self._fishery, recruits / self.recruits
        numbers = fishery.stock.initial_numbers.at(0, None).copy()
        rescaled_ages = len(numbers) if basis == "as_published" else 1
        numbers[:rescaled_ages] *= factor
        recruitment = replace(
            fishery.stock.recruitment,
            steady_factor=fishery.stock.recruitment.steady_factor * factor,
            incoming=tuple(factor * known for known in fishery.stock.recruitment.incoming),
        )
        stock = replace(
            fishery.stock, initial_numbers=Given(numbers[None]), recruitment=recruitment
        )
        return replace(fishery, stocks=(stock,))

    def _harvested(self, recruits: float, basis: Basis) -> Array:
        """The discounted social surplus of each year."""
        fishery, discount = self._rescaled(recruits, basis), self._policy.discount
        if self.config.habitat.harvest == "as-given":
            years = Simulation(fishery, self._policy)
            surplus = np.array([year.social_surplus for year in years])
            if not self._surpluses:  # the config's own recruitment comes first
                warn_of_cautions([self.config], years.cautions.totals(1).T)
            return (discount * surplus)[:, 0]
        problem = pose(fishery, discount, self.config.optimize)
        # From a common start, a difference in value is not just one between two local peaks.
        start = self.solutions[0].policy if self.solutions else None
        found = solve(problem, self.config.optimize, start)
        if not found.feasible:
            raise InputError(f"infeasible with {recruits:g} million recruits. {found.notes[0]}")
        if found.status == "not converged":
            warn(f"the search did not converge with {recruits:g} million recruits.")
        self.solutions.append(found)
        return problem.follow(found.policy).surplus

    def _surplus(self, recruits: float, basis: Basis) -> Array:
        own: tuple[float, Basis] = (self.recruits, "as_published")
        wanted = own if recruits == self.recruits else (recruits, basis)
        for case in (own, wanted):
            if case not in self._surpluses:
                self._surpluses[case] = self._harvested(*case)
        return self._surpluses[wanted]

    def value(self, recruits: float, basis: Basis) -> float:
        """The present value of the fishery with this many million recruits a year."""
        return float(self._surplus(recruits, basis).sum())

    def span(self, basis: Basis) -> tuple[float, float]:
        """The recruitments between which the shadow price is measured."""
        if basis == "as_published":
            return self.levels[0], self.levels[-1]
        return self.recruits, self.raised

    def shadow_price(self, basis: Basis, years: int | None = None) -> float:
        """The present value of a million more recruits every year, from the first `years`."""
        low, high = self.span(basis)
        if low == high:
            raise InputError("habitat.extra_recruits_millions: too small to change the recruits.")
        gain = self._surplus(high, basis) - self._surplus(low, basis)
        return float(gain[:years].sum()) / (high - low)

    @property
    def status(self) -> str:
        """The least sure of the searches so far."""
        statuses = {found.status for found in self.solutions}
        ranked = ("not converged", "best found", "proven optimal")
        return next((status for status in ranked if status in statuses), "as given")

    def table(self, name: str) -> Table:
        table: Table = getattr(self, name)
        return table

    @cached_property
    def summary(self) -> Table:
        row: dict[str, Any] = {
            "recruits_millions": self.recruits,
            "pv_social_surplus": self.value(self.recruits, "as_published"),
        }
        row |= {f"value_per_million_{basis}": self.shadow_price(basis) for basis in BASES}
        # A pulse that moves across the terminal year would swamp the part before it.
        pulsed = self.solutions and self.config.optimize.control != "constant"
        if (last := self.config.optimize.terminal_value_after) is not None and not pulsed:
            years = last - self.config.years.first + 1
            for basis in BASES:
                row[f"value_per_million_{basis}_before_terminal"] = self.shadow_price(basis, years)
        return from_rows([row | {"status": self.status}])

    @cached_property
    def area(self) -> Table:
        grid = np.meshgrid(self.levels, self.config.habitat.covers, indexing="ij")
        recruits, cover = (axis.ravel() for axis in grid)
        prices: dict[str, float] = {basis: self.shadow_price(basis) for basis in BASES}
        if (given := self.config.habitat.shadow_price) is not None:
            prices["given"] = given
        return {"recruits_millions": recruits, "cover": cover} | {
            f"value_per_km2_{name}": _clean_km2_value(self.nursery, price, recruits, cover)
            for name, price in prices.items()
        }

    @cached_property
    def cover(self) -> Table:
        cover = np.array(self.config.habitat.covers)
        kept = self.nursery.survivors(cover) / self._clean_survivors
        recruits = self.clean_recruits * kept
        return {"cover": cover, "recruits_millions": recruits, "share_lost": 1 - kept} | {
            f"cost_{basis}": self.value(self.clean_recruits, basis) - self._values(recruits, basis)
            for basis in BASES
        }

    @cached_property
    def recruitment(self) -> Table:
        recruits = np.array(self.levels)
        return {"recruits_millions": recruits} | {
            f"pv_{basis}": self._values(recruits, basis) for basis in BASES
        }

    def _values(self, recruits: Array, basis: Basis) -> Array:
        return np.array([self.value(level, basis) for level in recruits.tolist()])
