"""What can be searched: a value of each key, its value in each year, or rules' parameters."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from fishsim import limits
from fishsim.errors import InputError, choices
from fishsim.inputs.config import Config
from fishsim.inputs.management import Rule, rule_parameters
from fishsim.model.arrays import Array
from fishsim.model.driver import Simulation
from fishsim.model.policy import Policy
from fishsim.scenario.assemble import build_fishery, build_policy
from fishsim.scenario.loading import LoadedScenario
from fishsim.studies.levers import FEE, Lever
from fishsim.studies.optimize.problem import Space

_USUAL_TOP_F = 2.0
_USUAL_TOP_VESSELS = 100
_USUAL_TOP_SLOPE = 10.0

Range = tuple[float, float]


class _Peak(NamedTuple):
    biomass: float
    price: float


def _peaks(config: Config) -> list[_Peak]:
    """Each stock's greatest values under the config's own policy, without noise, roughly."""
    run = Simulation(build_fishery(config), build_policy(config))
    seen = [[(s.biomass[0], s.books.price.max()) for s in year.stocks] for year in run]
    greatest = np.max(seen, axis=0, initial=1.0)
    return [_Peak(*(float(f"{value:.2g}") for value in own)) for own in greatest]


def _usual_range(config: Config, kind: str, present: float, peak: _Peak) -> Range:
    if kind in ("fleet", "vessels"):
        return 0.0, min(limits.VESSELS, max(_USUAL_TOP_VESSELS, np.ceil(4 * present)))
    if kind.endswith("fishing_mortality"):
        return 0.0, min(config.max_fishing_mortality, max(_USUAL_TOP_F, 2 * present))
    if kind == FEE:
        return -peak.price / 2, peak.price
    return 0.0, 1.0 if kind == "harvest_share" else peak.biomass


def _given_ranges(config: Config, kinds: dict[str, str]) -> dict[str, Range]:
    """By key. A bound names a key, or else all the keys of a kind."""
    found: dict[str, Range] = {}
    for name, (low, high) in config.optimize.bounds.items():
        if not (keys := [key for key, kind in kinds.items() if name in (key, kind)]):
            known = choices(name, dict.fromkeys([*kinds.values(), *kinds]))
            raise InputError(f"optimize.bounds: '{name}' is not searched. {known}")
        if high <= low:
            raise InputError(
                f"optimize.bounds.{name}: found [{low:g}, {high:g}]; expected low < high."
            )
        found |= {key: config.optimize.bounds.get(key, (low, high)) for key in keys}
    return found


def _lever_ranges(config: Config, levers: Sequence[Lever]) -> dict[str, Range]:
    policy, peaks = build_policy(config), _peaks(config)
    given, ranges = _given_ranges(config, {lever.key: lever.kind for lever in levers}), {}
    for lever in levers:
        plan = policy.fleets[lever.fleet or 0]
        present = float(plan.effort[:, lever.category].max()) if lever.is_effort else 0.0
        usual = _usual_range(config, lever.kind, present, peaks[lever.stock or 0])
        if lever.kind == "effort":  # the effort that gives the usual top F
            share = _USUAL_TOP_F / config.max_fishing_mortality
            usual = 0.0, float(min(plan.ceiling, max(share * plan.ceiling, 2 * present)))
        low, high = given.get(lever.key, usual)
        low, high = (np.ceil(low), np.floor(high)) if lever.whole else (low, high)
        if high < low:
            raise InputError(f"optimize.bounds: the range of {lever.key} holds no whole number.")
        ranges[lever.key] = float(low), float(high)
    return ranges


def lever_space(scenario: LoadedScenario, levers: Sequence[Lever], by_year: bool) -> Space:
    """A point holds the first key's values, then the next one's."""
    ranges, years = _lever_ranges(scenario.config, levers), scenario.config.years.all
    size = len(years) if by_year else 1
    low, high = np.array(list(ranges.values())).T
    for corner in (low, high):  # to refuse a bound that the key would not take
        example = scenario.changed(
            dict(zip(ranges, corner.tolist(), strict=True)), "optimize.bounds"
        )
    with_keys = build_policy(example.config)

    def policy(x: Array) -> Policy:
        tried = with_keys
        for lever, values in zip(levers, x.reshape(-1, size, 1), strict=True):
            tried = lever.set(tried, values)
        return tried

    def changes(x: Array) -> dict[str, Any]:
        found = {}
        for lever, own in zip(levers, x.reshape(-1, size), strict=True):
            values = own.astype(int if lever.whole else float).tolist()
            found[lever.key] = dict(zip(years, values, strict=True)) if by_year else values[0]
        return found

    whole = np.repeat([lever.whole for lever in levers], size)
    return Space(ranges, low.repeat(size), high.repeat(size), whole, policy, changes)


def _rules(config: Config) -> dict[str, tuple[int, Rule]]:
    """By key, each with its stock's place."""
    if config.rule:
        return {"rule": (0, config.rule)}
    stocks = enumerate(config.all_stocks.items())
    return {f"stocks.{name}.rule": (at, s.rule) for at, (name, s) in stocks if s.rule}


def _parameter_range(config: Config, rule: Rule, name: str, value: float, peak: _Peak) -> Range:
    if name.endswith("_t"):
        least = 1e-3 * peak.biomass if name == "target_t" else 0.0  # the rule divides by it
        return least, 2 * max(peak.biomass, value)
    if name == "slope":
        return 0.0, max(_USUAL_TOP_SLOPE, value)
    return 0.0, max(value, _usual_range(config, rule.gives or rule.sets, value, peak)[1])


def rule_space(scenario: LoadedScenario) -> tuple[Space, Array]:
    """The space, and the config's own rules as a point in it."""
    config = scenario.config
    if not (rules := _rules(config)):
        raise InputError("optimize.control: found 'rule', but the config has no rule block.")
    own, peaks = build_policy(config), _peaks(config)
    present, usual = {}, {}
    for key, (stock, rule) in rules.items():
        for name in rule_parameters(rule.shape):
            present[f"{key}.{name}"] = value = getattr(rule, name)
            usual[f"{key}.{name}"] = _parameter_range(config, rule, name, value, peaks[stock])
    ranges = _given_ranges(config, {key: key.rpartition(".")[2] for key in usual}) or usual

    def changes(x: Array) -> dict[str, Any]:
        values = present | dict(zip(ranges, x.tolist(), strict=True))
        for limit, trigger in ((f"{key}.limit_t", f"{key}.trigger_t") for key in rules):
            if values.get(limit, 0.0) > values.get(trigger, np.inf):  # the searched one gives way
                yielding, other = (limit, trigger) if limit in ranges else (trigger, limit)
                values[yielding] = values[other]
        return values

    def policy(x: Array) -> Policy:
        values, tried = changes(x), own
        for key, (stock, _) in rules.items():
            rule = own.stocks[stock].rule
            assert rule is not None
            parameters = {name: values[f"{key}.{name}"] for name in rule.parameters}
            tried = tried.with_stock_plan(stock, rule=replace(rule, parameters=parameters))
        return tried

    low, high = np.array(list(ranges.values())).T
    space = Space(ranges, low, high, np.zeros(len(low), dtype=np.bool_), policy, changes)
    for corner in (low, high):
        scenario.changed(changes(corner), "optimize.bounds")
    return space, space.fit(np.array([present[key] for key in ranges]))
