"""What a search maximises, and the limit on risk that it keeps to."""

from fishsim.inputs.config import Config
from fishsim.inputs.study_settings import Optimize, SurplusWeights
from fishsim.model.arrays import Array
from fishsim.model.records import Record
from fishsim.studies.risk.thresholds import VARIABLES, Threshold, thresholds


def is_weighted(settings: Optimize) -> bool:
    return settings.objective == "social" and settings.weights != SurplusWeights()


def objective(settings: Optimize, summary: Record) -> Array:
    if not is_weighted(settings):
        return summary[f"pv_{settings.objective}_surplus"]
    weights = settings.weights
    weighted: Array = (
        weights.fisherman * summary["pv_fisherman_surplus"]
        + weights.consumer * summary["pv_consumer_surplus"]
        + weights.fees * summary.get("pv_landing_fees", 0.0)
    )
    return weighted


def limited_thresholds(config: Config) -> list[Threshold]:
    """Those of which max_risk limits the risk that any fails. There are none without it."""
    if config.optimize.max_risk is None:
        return []
    levels = thresholds(config)
    given = (name for name in VARIABLES if any(t.variable == name for t in levels))
    variable: str = config.optimize.risk_variable or next(given, "")
    return [threshold for threshold in levels if threshold.variable == variable]
