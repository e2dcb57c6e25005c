"""Telling the reader of any study when a quota went unlanded, or a year had no solution."""

from collections.abc import Sequence

import numpy as np

from fishsim.errors import caution
from fishsim.inputs.config import Config
from fishsim.model.arrays import Array
from fishsim.model.cautions import CAUTIONS


def _quota_unlanded(config: Config, extent: str) -> str:
    if config.has_vessels:
        cause, remedy = "the vessels were too few", "give more vessels"
    elif config.harvest_share is not None:
        cause, remedy = "harvest_share was too low", "raise harvest_share"
    elif config.fleets:
        cause, remedy = "a fleet's effort was too low", "set that effort to none"
    else:
        cause, remedy = "F was too low", "use --set fishing_mortality=none"
        if config.steers_effort or config.open_access:
            remedy = "let the quota alone set F: no rule on F, no open access"
    return (
        f"{cause} to land the quota in {extent}, so the results there are not those of landing "
        f"it. To have it landed, {remedy}."
    )


def _target_missed(config: Config, extent: str) -> str:
    text = (
        f"the target could not be landed in {extent}, even at max_fishing_mortality "
        f"({config.max_fishing_mortality:g}). Lower the target, or let a rule set it."
    )
    costs = [stock.species.costs.per_fishing_mortality for stock in config.all_stocks.values()]
    if any(costs) or any(fleet.costs.per_effort for fleet in config.all_fleets.values()):
        text += (
            " That F is charged in those years until the stock is under 1% of its first biomass, "
            "and may swamp the present values."
        )
    return text


def _unsettled(config: Config, extent: str) -> str:
    return (
        f"in {extent}, no fishing agreed exactly with the quotas and recruits that it led to, and "
        "the nearest was taken. A rule that jumps, such as a ramp with no gap, can cause this."
    )


_WORDING = {
    "quota_unlanded": _quota_unlanded,
    "target_missed": _target_missed,
    "unsettled": _unsettled,
}


def warn_of_cautions(configs: Sequence[Config], years: Array) -> None:
    """`years` is shaped (config, caution), and sums over all of a config's replicates."""
    runs = np.array([len(config.years.all) * (config.replicates or 1) for config in configs])
    for name, counts in zip(CAUTIONS, years.T, strict=True):
        if not counts.any():
            continue
        worst = int(np.argmax(counts / runs))
        share = counts[worst] / runs[worst]
        extent = f"{share:.0%} of the years" if share >= 0.01 else "under 1% of the years"
        if len(configs) > 1:
            extent = f"{np.count_nonzero(counts)} of {len(configs)} scenarios (at worst {extent})"
        caution(_WORDING[name](configs[worst], extent))
