"""The parts of a present value, and the yearly income that each is worth."""

from collections.abc import Container, Mapping
from typing import Any

from fishsim.inputs.config import Config
from fishsim.model.arrays import Array
from fishsim.scenario.assemble import build_discount

# Those whose surplus is counted, as in the columns NAME_surplus.
SURPLUSES = ("fisherman", "consumer", "social")
# The money of one year, by column.
MONEY_LABELS = {
    "revenue": "Revenue",
    "fisherman_surplus": "Fisherman surplus",
    "consumer_surplus": "Consumer surplus",
    "social_surplus": "Social surplus",
}
# Social surplus is the sum of the others. Only a config with a fee has the third.
_PARTS = {
    "pv_fisherman_surplus": "Fisherman surplus",
    "pv_consumer_surplus": "Consumer surplus",
    "pv_landing_fees": "Landing fees",
    "pv_social_surplus": "Social surplus",
}


def present_values(columns: Container[str]) -> dict[str, str]:
    """The labels of those that are among the columns of a summary."""
    return {name: label for name, label in _PARTS.items() if name in columns}


def yearly_name(name: str) -> str:
    return name.replace("pv_", "equivalent_yearly_", 1)


def yearly_incomes(summary: Mapping[str, Any], config: Config) -> dict[str, Any]:
    """For each present value, the sum that would be worth as much if it came in every year."""
    return spread_over_years(summary, build_discount(config))


def spread_over_years(summary: Mapping[str, Any], discount: Array) -> dict[str, Any]:
    annuity = discount.sum(axis=0).squeeze()
    return {yearly_name(name): summary[name] / annuity for name in present_values(summary)}
