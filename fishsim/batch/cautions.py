"""Telling the reader of any study when a quota went unlanded, a year had no solution, or a
market left the range of its data.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

import numpy as np

from fishsim.errors import caution
from fishsim.inputs.at_age import greatest
from fishsim.inputs.config import Config
from fishsim.inputs.fleets import StockEntry
from fishsim.model.arrays import MONTHS, Array
from fishsim.model.cautions import CAUTIONS, IN_MONTHS


def _quota_unlanded(config: Config, extent: str) -> str:
    if len(config.all_stocks) > 1:
        return ""  # effort is the most that a fleet will fish, and uncaught quota is a result
    if config.has_vessels:
        cause, remedy = "the vessels were too few", "give more vessels"
    elif config.fleets:
        cause, remedy = "a fleet's effort was too low", "set that effort to none"
    elif config.harvest_share is not None:
        cause, remedy = "harvest_share was too low", "raise harvest_share"
    else:
        cause, remedy = "F was too low", "use --set fishing_mortality=none"
        if config.steers_effort or config.open_access:
            remedy = "let the quota alone set F: no rule on F, no open access"
    return (
        f"{cause} to land the quota in {extent}, so the results there are not those of landing "
        f"it. To have it landed, {remedy}."
    )


def _lands_nothing(stock: StockEntry) -> bool:
    values = (stock.species.catch_weight_kg, stock.species.landed_fraction)
    return any(value is not None and greatest(value) == 0 for value in values)


def _target_missed(config: Config, extent: str) -> str:
    failure, remedy = "the target could not be landed", "Lower the target, or let a rule set it"
    if config.fleets:
        failure, remedy = "a fleet could not land its allowance", "Lower it, or limit the effort"
    if not config.fleets and any(map(_lands_nothing, config.all_stocks.values())):
        remedy = "The catch weight or the landed fraction is zero at every age"
    text = (
        f"{failure} in {extent}, even at max_fishing_mortality "
        f"({config.max_fishing_mortality:g}). {remedy}."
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


def _ends_with_data(side: str, config: Config) -> bool:
    markets = [stock.species.market for stock in config.all_stocks.values()]
    ends = [market.demand.ends_with_data for market in markets if market and market.demand]
    return any(above if side == "above" else below for below, above in ends)


def chosen_flats(config: Config, shares: Mapping[str, float]) -> str:
    """How often a flat price that the user chose was paid. That is news, but no caution."""
    parts = [
        f"{side} the range of the demand curve in {_percentage(share)} of the months"
        for side in ("below", "above")
        if (share := shares[f"{side}_demand"]) and not _ends_with_data(side, config)
    ]
    return f"Price was flat where {_supply(config)} was {', and '.join(parts)}." if parts else ""


def _supply(config: Config) -> str:
    return "supply" if len(config.all_stocks) == 1 else "the supply of some stock"


def _beyond_demand(side: str, config: Config, extent: str) -> str:
    if not _ends_with_data(side, config):
        return ""
    key = "low_price_per_t" if side == "above" else "high_price_per_t"
    return (
        f"{_supply(config)} was {side} the range of the demand curve in {extent}. Price is held "
        "flat there, so revenue and consumer surplus are a guess. If that price is known, give it "
        f"as {key}."
    )


_WORDING: dict[str, Callable[[Config, str], str]] = {
    "quota_unlanded": _quota_unlanded,
    "target_missed": _target_missed,
    "unsettled": _unsettled,
    "below_demand": partial(_beyond_demand, "below"),
    "above_demand": partial(_beyond_demand, "above"),
}


def caution_shares(configs: Sequence[Config], years: Array) -> dict[str, Array]:
    """For each caution, its share of each config's years or months."""
    runs = np.array([len(config.years.all) * (config.replicates or 1) for config in configs])
    return {
        name: counts / runs / (MONTHS if name in IN_MONTHS else 1)
        for name, counts in zip(CAUTIONS, years.T, strict=True)
    }


def _percentage(share: float) -> str:
    """Never 0% or 100% unless it is exactly that."""
    if 0 < share < 0.01:
        return "under 1%"
    return "over 99%" if 0.99 < share < 1 else f"{share:.0%}"


def warn_of_cautions(configs: Sequence[Config], years: Array, span: str = "") -> None:
    """`years` is shaped (config, caution), and sums over all of a config's replicates.

    `span` says which years were counted, if they are not those of the user's config.
    """
    for name, shares in caution_shares(configs, years).items():
        if not shares.any():
            continue
        worst = int(np.argmax(shares))
        extent = f"{_percentage(shares[worst])} of the {'months' if name in IN_MONTHS else 'years'}"
        extent += span
        if len(configs) > 1:
            extent = f"{np.count_nonzero(shares)} of {len(configs)} scenarios (at worst {extent})"
        if message := _WORDING[name](configs[worst], extent):
            caution(message)
