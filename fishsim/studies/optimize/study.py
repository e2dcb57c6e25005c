"""Finding the policy with the greatest surplus, and valuing it apart from the search."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from fishsim import limits
from fishsim.batch.blocks import gather
from fishsim.batch.cases import with_replicates, with_seed
from fishsim.batch.statistics import standard_error
from fishsim.batch.workers import Execution
from fishsim.errors import InputError, warn
from fishsim.inputs.config import Config
from fishsim.inputs.study_settings import SurplusWeights
from fishsim.model.records import Record
from fishsim.scenario.loading import LoadedScenario
from fishsim.studies.optimize.engine_search import search
from fishsim.studies.optimize.goal import is_weighted, limited_thresholds, objective
from fishsim.studies.optimize.optimum import Optimum
from fishsim.studies.present_values import yearly_incomes
from fishsim.studies.risk.thresholds import means_and_risks, risk_of, summary_and_worst, thresholds


@dataclass(frozen=True)
class Answer:
    searched: LoadedScenario
    optimum: Optimum
    winner: LoadedScenario | None  # runs to the reported value; None if nothing is feasible
    summary: dict[str, Any]  # one row
    doubts: tuple[str, ...] = ()  # constraints that held in the search but not on fresh draws


def _require_solvable(config: Config) -> None:
    settings = config.optimize
    markets = [market for s in config.all_stocks.values() if (market := s.species.market)]
    if not markets:
        raise InputError(
            "species.market: missing; without a price there is no surplus to maximise."
        )
    has_consumers = any(market.demand for market in markets)
    if settings.objective == "consumer" and not has_consumers:
        raise InputError("optimize.objective: consumer surplus is always zero at a fixed price.")
    if settings.weights != SurplusWeights() and not is_weighted(settings):
        warn(f"optimize.weights has no effect, because the objective is {settings.objective}.")
    weights = settings.weights
    if is_weighted(settings) and not (weights.fisherman or weights.consumer or weights.fees):
        raise InputError("optimize.weights: all are 0, so there is nothing to maximise.")
    if settings.max_risk is not None and not limited_thresholds(config):
        variable = f" for {settings.risk_variable}" if settings.risk_variable else ""
        remedy = "Add one to the config's thresholds"
        if others := thresholds(config):
            remedy += f", or --set optimize.risk_variable={others[0].variable}"
        raise InputError(f"optimize.max_risk: needs a threshold{variable}. {remedy}.")
    if settings.max_risk is not None and not config.has_noise:
        warn("nothing in this config is random, so each policy's risk is 0 or 1.")
    if settings.key and settings.control == "rule":
        raise InputError(
            "optimize.key: does not apply to a rule. Name its parameters in optimize.bounds."
        )
    if settings.control == "cohorts" and config.harvest_share is None:
        raise InputError("optimize.control: 'cohorts' needs a stock fished by harvest_share.")


def _find(scenario: LoadedScenario, execution: Execution) -> Optimum:
    config = scenario.config
    if config.harvest_share is not None:
        from fishsim.studies.optimize.cohorts import study as cohorts

        if config.optimize.control == "cohorts" or cohorts.suits(scenario):
            return cohorts.optimize_harvest(scenario)
    for key in ("terminal_value_after", "min_cohort_landings_t"):
        if getattr(config.optimize, key):
            warn(f"optimize.{key} does not apply to this search.")
    return search(scenario, execution)


def optimize(scenario: LoadedScenario, execution: Execution) -> Answer:
    _require_solvable(scenario.config)
    if scenario.config.optimize.max_risk is not None:
        scenario = with_replicates(scenario)
    scenario = with_seed(scenario)
    config, optimum = scenario.config, _find(scenario, execution)
    if optimum.status == "infeasible":
        row = {"objective": np.nan, "status": optimum.status, **optimum.extras}
        return Answer(scenario, optimum, None, row)
    winner = scenario.changed(optimum.changes, "the winning policy")
    if config.seed is not None:
        fresh = config.optimize.fresh_replicates or 10 * (config.replicates or 1)
        winner = winner.sampled(min(fresh, limits.REPLICATES), (config.seed + 1) % 2**63)
    levels = thresholds(config)
    recorder = partial(summary_and_worst, levels)
    (record,) = gather([winner.config], recorder, execution)
    values, means = objective(config.optimize, record), means_and_risks(record, levels)
    summary = {
        "objective": values.mean(),
        "status": optimum.status,
        "objective_se": standard_error(values),
        **{key: value for key, value in optimum.changes.items() if isinstance(value, int | float)},
        **means,
        **optimum.extras,
        **yearly_incomes(means, config),
    }
    return Answer(scenario, optimum, winner, summary, _doubts(config, record))


def _doubts(config: Config, record: Record) -> tuple[str, ...]:
    settings, doubts = config.optimize, []
    if config.seed is None:
        return ()
    if (
        settings.max_risk is not None
        and risk_of(limited_thresholds(config), record) > settings.max_risk
    ):
        doubts.append("the risk is above its limit")
    if record["final_biomass_t"].mean() < (settings.min_final_biomass_t or 0):
        doubts.append("mean final biomass is below its floor")
    return tuple(
        f"on the fresh draws {doubt}, though it was not in the search. Search with more "
        "replicates or a stricter limit."
        for doubt in doubts
    )
