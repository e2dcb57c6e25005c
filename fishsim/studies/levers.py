"""The keys of a config that a manager can set, and where each lies in the engine's policy."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fishsim.inputs.config import Config
from fishsim.model.arrays import Array, through
from fishsim.model.policy import Policy

FEE = "landing_fee_per_t"
_OF_STOCK_PLAN = {"quota": "quota", "target_fishing_mortality": "target", FEE: "fee"}


@dataclass(frozen=True)
class Lever:
    key: str
    kind: str  # the part of the key that says what it is, such as quota or vessels
    stock: int | None = None
    fleet: int | None = None  # an allowance has both
    category: int = 0

    @property
    def is_effort(self) -> bool:
        return self.stock is None

    @property
    def whole(self) -> bool:
        """Whether it counts vessels."""
        return self.kind in ("fleet", "vessels")

    def set(self, policy: Policy, values: Array) -> Policy:
        """The policy with these values, shaped (year or 1, 1). It must have the key already."""
        if self.stock is None:
            return self._set_effort(policy, values)
        if self.fleet is None:
            return policy.with_stock_plan(self.stock, **{_OF_STOCK_PLAN[self.kind]: values})
        allowances = policy.stocks[self.stock].allowances | {self.fleet: values}
        return policy.with_stock_plan(self.stock, allowances=allowances)

    def _set_effort(self, policy: Policy, values: Array) -> Policy:
        assert self.fleet is not None
        plan = policy.fleets[self.fleet]
        if plan.effort.shape[1] > 1:  # the other categories keep their vessels
            effort = through(plan.effort, max(len(values), len(plan.effort))).copy()
            effort[:, self.category] = values
        elif self.kind == "effort":
            effort = np.minimum(values, plan.ceiling)[:, None]
        else:
            effort = values[:, None]
        return policy.with_fleet_plan(self.fleet, effort=effort)


def levers_of(config: Config) -> Iterator[Lever]:
    """Each fleet's effort and allowances, then each stock's quota, target F and fee."""
    stocks = list(config.all_stocks)
    kind: str
    for at, (name, fleet) in enumerate(config.all_fleets.items()):
        if config.fleets:
            kind = "vessels" if fleet.vessels else "effort"
            key = f"fleets.{name}.{kind}"
        else:
            key = kind = config.effort_key
        if fleet.vessels:
            for row, category in enumerate(fleet.vessels):
                yield Lever(f"{key}.{category}", kind, fleet=at, category=row)
        else:
            yield Lever(key, kind, fleet=at)
        for stock, catch in fleet.caught.items():
            if catch.allowance_t is not None:
                key = f"fleets.{name}.catches.{stock}.allowance_t"
                yield Lever(key, "allowance_t", stocks.index(stock), at)
    for at, name in enumerate(stocks):
        if config.stocks:
            yield from (Lever(f"stocks.{name}.{kind}", kind, stock=at) for kind in _OF_STOCK_PLAN)
        else:
            yield from (Lever(kind, kind, stock=at) for kind in ("quota", FEE))
