"""The keys of a config that a search can set, and where each lies in the engine's policy."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from fishsim.errors import InputError, choices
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
        return self.kind in ("fleet", "vessels")

    def set(self, policy: Policy, values: Array) -> Policy:
        """The policy with these values, shaped (year or 1, 1). It must have the key already."""
        if self.stock is None:
            assert self.fleet is not None
            plan = policy.fleets[self.fleet]
            effort = (np.minimum(values, plan.ceiling) if self.kind == "effort" else values)[
                :, None
            ]
            if plan.effort.shape[1] > 1:
                effort = through(plan.effort, max(len(values), len(plan.effort))).copy()
                effort[:, self.category] = values
            return replace(policy, fleets=_with(policy.fleets, self.fleet, effort=effort))
        change: dict[str, Any]
        if self.fleet is None:
            change = {_OF_STOCK_PLAN[self.kind]: values}
        else:
            change = {"allowances": policy.stocks[self.stock].allowances | {self.fleet: values}}
        return replace(policy, stocks=_with(policy.stocks, self.stock, **change))


def _with(plans: tuple[Any, ...], position: int, **changes: Any) -> tuple[Any, ...]:
    return (*plans[:position], replace(plans[position], **changes), *plans[position + 1 :])


def _levers(config: Config) -> Iterator[Lever]:
    stocks = list(config.all_stocks)
    kind: str
    for at, (name, fleet) in enumerate(config.all_fleets.items()):
        kind = config.effort_key if not config.fleets else "vessels" if fleet.vessels else "effort"
        key = f"fleets.{name}.{kind}" if config.fleets else kind
        endings = [f".{category}" for category in fleet.vessels or ()] or [""]
        for row, ending in enumerate(endings):
            yield Lever(key + ending, kind, fleet=at, category=row)
        for stock, catch in fleet.caught.items():
            if catch.allowance_t is not None:
                key = f"fleets.{name}.catches.{stock}.allowance_t"
                yield Lever(key, "allowance_t", stocks.index(stock), at)
    for at, name in enumerate(stocks):
        for kind in _OF_STOCK_PLAN if config.stocks else ("quota", FEE):
            yield Lever(f"stocks.{name}.{kind}" if config.stocks else kind, kind, stock=at)


def named_keys(config: Config) -> tuple[str, ...]:
    key = config.optimize.key or ()
    return (key,) if isinstance(key, str) else tuple(dict.fromkeys(key))


def chosen_levers(config: Config) -> list[Lever]:
    """Those of optimize.key, or else the usual ones."""
    known = {lever.key: lever for lever in _levers(config)}
    for key in named_keys(config):
        if key not in known:
            raise InputError(f"cannot search over '{key}'. {choices(key, known)}")
    levers = [known[key] for key in named_keys(config)] or _usual(config, list(known.values()))
    for lever in levers:
        if problem := _obstacle(config, lever):
            raise InputError(problem)
    return levers


def _usual(config: Config, levers: list[Lever]) -> list[Lever]:
    """The fleets' efforts; under open access the fees; or else the limits that fleets chase."""
    fleets, stocks = list(config.all_fleets.values()), list(config.all_stocks.items())
    entered = {name for fleet in fleets if fleet.open_access for name in fleet.caught}
    efforts, fees, limits = [], [], []
    for lever in levers:
        if lever.stock is None:
            fleet = fleets[lever.fleet or 0]
            chases = config.chases_quota if not config.fleets else fleet.effort is None
            efforts += [lever] * (lever.category == 0 and (lever.whole or not chases))
        elif lever.kind == FEE:
            fees += [lever] * (stocks[lever.stock][0] in entered)
        elif lever.fleet is not None or getattr(stocks[lever.stock][1], lever.kind) is not None:
            limits.append(lever)
    # A fleet whose effort is free takes these stocks by the way, and has its reasons elsewhere.
    paid = [lever for lever in efforts if lever.whole or fleets[lever.fleet or 0].costs.per_effort]
    return (
        fees or paid or efforts or limits or [next(each for each in levers if each.kind == "quota")]
    )


def _obstacle(config: Config, lever: Lever) -> str | None:
    stock = list(config.all_stocks.values())[lever.stock or 0]
    ruled = {"quota": "quota", "fishing_mortality": "target_fishing_mortality"}
    if lever.key == config.ruled_key or (stock.rule and ruled.get(stock.rule.sets) == lever.kind):
        rule = "rule" if config.rule else f"{lever.key.rpartition('.')[0]}.rule"
        return (
            f"the rule sets {lever.key}, so it cannot be searched. Use --control rule, "
            f"or --set {rule}=none."
        )
    if not lever.is_effort:
        return None
    name, fleet = list(config.all_fleets.items())[lever.fleet or 0]
    if fleet.open_access:
        block = f"fleets.{name}.open_access" if config.fleets else "open_access"
        return f"open access sets {lever.key}. Search a quota or {FEE}, or use --set {block}=none."
    if config.chases_quota:
        return "F is solved from the quota here. Give fishing_mortality a value to search it."
    return None
