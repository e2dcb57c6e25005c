"""Finding the policy with the greatest surplus, and valuing it apart from the search."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from fishsim import limits
from fishsim.batch.blocks import gather
from fishsim.batch.cases import Case, seeded
from fishsim.batch.statistics import standard_error
from fishsim.batch.workers import Execution
from fishsim.errors import InputError, warn
from fishsim.inputs.config import Config
from fishsim.scenario.loading import Scenario
from fishsim.studies.optimize.general import search
from fishsim.studies.optimize.optimum import Optimum
from fishsim.studies.risk.study import with_replicates
from fishsim.studies.risk.thresholds import means_and_risks, summary_and_worst, thresholds


@dataclass(frozen=True)
class Answer:
    searched: Scenario
    optimum: Optimum
    winner: Scenario | None  # runs to the reported value; None if nothing is feasible
    summary: dict[str, Any]  # one row
    doubts: tuple[str, ...] = ()  # constraints that held in the search but not on fresh draws


def _require_solvable(config: Config) -> None:
    settings, market = config.optimize, config.species.market
    if market is None:
        raise InputError(
            "species.market: missing; without a price there is no surplus to maximise."
        )
    if settings.objective == "consumer" and market.demand is None:
        raise InputError("optimize.objective: consumer surplus is always zero at a fixed price.")
    variables = [threshold.variable for threshold in thresholds(config)]
    if settings.max_risk is not None and settings.risk_variable not in variables:
        others = [f", or --set optimize.risk_variable={name}" for name in variables]
        raise InputError(
            f"optimize.max_risk: needs a threshold for {settings.risk_variable}. Add one to the "
            f"config's thresholds{''.join(others[:1])}."
        )
    if settings.max_risk is not None and not config.has_noise:
        warn("nothing in this config is random, so each policy's risk is 0 or 1.")
    if settings.key and settings.control == "rule":
        raise InputError(
            "optimize.key: does not apply to a rule. Name its parameters in optimize.bounds."
        )
    if settings.control == "cohorts" and config.harvest_share is None:
        raise InputError("optimize.control: 'cohorts' needs a stock fished by harvest_share.")


def _find(scenario: Scenario, execution: Execution) -> Optimum:
    config = scenario.config
    if config.harvest_share is not None:
        from fishsim.studies.optimize.cohorts import study as cohorts

        if config.optimize.control == "cohorts" or cohorts.suits(scenario):
            return cohorts.optimize_harvest(scenario)
    for key in ("terminal_value_after", "min_cohort_landings_t"):
        if getattr(config.optimize, key):
            warn(f"optimize.{key} does not apply to this search.")
    return search(scenario, execution)


def optimize(scenario: Scenario, execution: Execution) -> Answer:
    if levels := thresholds(scenario.config):
        variable = scenario.config.optimize.risk_variable or levels[0].variable
        scenario = scenario.changed({"optimize.risk_variable": variable}, "optimize")
    _require_solvable(scenario.config)
    if scenario.config.optimize.max_risk is not None:
        scenario = with_replicates(scenario)
    scenario = seeded([Case({}, scenario)])[0].scenario
    config, optimum = scenario.config, _find(scenario, execution)
    if optimum.status == "infeasible":
        return Answer(scenario, optimum, None, {"objective": np.nan, "status": optimum.status})
    winner = scenario.changed(optimum.changes, "the winning policy")
    if config.seed is not None:
        fresh = config.optimize.fresh_replicates or 10 * (config.replicates or 1)
        winner = winner.sampled(min(fresh, limits.REPLICATES), (config.seed + 1) % 2**63)
    levels = thresholds(config)
    recorder = partial(summary_and_worst, levels)
    (record,) = gather([winner.config], recorder, execution)
    objective = record[f"pv_{config.optimize.objective}_surplus"]
    summary = {
        "objective": objective.mean(),
        "status": optimum.status,
        "objective_se": standard_error(objective),
        **{key: value for key, value in optimum.changes.items() if isinstance(value, int | float)},
        **means_and_risks(record, levels),
        **optimum.extras,
    }
    return Answer(scenario, optimum, winner, summary, _doubts(config, summary))


def _doubts(config: Config, summary: dict[str, Any]) -> tuple[str, ...]:
    settings, doubts = config.optimize, []
    if config.seed is None:
        return ()
    if (
        settings.max_risk is not None
        and summary[f"{settings.risk_variable}_risk"] > settings.max_risk
    ):
        doubts.append("the risk is above its limit")
    if summary["final_biomass_t"] < (settings.min_final_biomass_t or 0):
        doubts.append("mean final biomass is below its floor")
    return tuple(
        f"on the fresh draws {doubt}, though it was not in the search. Search with more "
        "replicates or a stricter limit."
        for doubt in doubts
    )
