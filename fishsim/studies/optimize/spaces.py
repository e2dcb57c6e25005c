"""The three things that can be searched: one value, a value for each year, a rule's parameters."""

from dataclasses import replace
from typing import Any

import numpy as np

from fishsim import limits
from fishsim.errors import InputError, choices
from fishsim.inputs.config import Config
from fishsim.model.arrays import Array
from fishsim.model.driver import Simulation
from fishsim.model.policy import Policy
from fishsim.scenario.assemble import build_fishery, build_policy
from fishsim.studies.effort import Lever
from fishsim.studies.optimize.problem import Space

_USUAL_TOP_F = 2.0
_USUAL_TOP_VESSELS = 100
_USUAL_TOP_SLOPE = 10.0


def _greatest_biomass(config: Config) -> float:
    """The most that the stock weighs under the config's own policy, without noise, roughly."""
    run = Simulation(build_fishery(config), build_policy(config))
    return float(f"{max(1.0, *(year.biomass[0] for year in run)):.2g}")


def _usual_top(config: Config, key: str, present: float) -> float:
    if key.startswith("fleet"):
        return min(limits.VESSELS, max(_USUAL_TOP_VESSELS, np.ceil(4 * present)))
    if key == "fishing_mortality":
        return min(config.max_fishing_mortality, max(_USUAL_TOP_F, 2 * present))
    return 1.0 if key == "harvest_share" else _greatest_biomass(config)


def _bounds(
    config: Config, defaults: dict[str, tuple[float, float]]
) -> dict[str, tuple[float, float]]:
    """The config's bounds if it gives any, and then only the keys that it names."""
    for key, (low, high) in config.optimize.bounds.items():
        if key not in defaults:
            raise InputError(f"optimize.bounds: '{key}' is not searched. {choices(key, defaults)}")
        if high <= low:
            raise InputError(
                f"optimize.bounds.{key}: found [{low:g}, {high:g}]; expected low < high."
            )
    return config.optimize.bounds or defaults


def lever_space(config: Config, lever: Lever, by_year: bool) -> Space:
    policy, years = build_policy(config), config.years.all
    present = 0.0 if lever.row is None else float(policy.fleets[0].effort[:, lever.row].max())
    name = lever.key.partition(".")[0]
    low, high = _bounds(config, {name: (0.0, _usual_top(config, lever.key, present))})[name]
    if lever.whole:
        low, high = np.ceil(low), np.floor(high)
    if high < low or high > {"harvest_share": 1, "fishing_mortality": 100}.get(name, np.inf):
        raise InputError(
            f"optimize.bounds.{name}: this range holds values that {name} cannot take."
        )

    def changes(x: Array) -> dict[str, Any]:
        values = x.astype(int if lever.whole else float).tolist()
        return {lever.key: dict(zip(years, values, strict=True)) if by_year else values[0]}

    size = len(years) if by_year else 1
    return Space(
        {lever.key: (low, high)},
        np.full(size, float(low)),
        np.full(size, float(high)),
        lever.whole,
        lambda x: lever.set(policy, x[:, None]),
        changes,
    )


def rule_space(config: Config) -> tuple[Space, Array]:
    """The space, and the config's own rule as a point in it."""
    policy = build_policy(config)
    if (rule := policy.stocks[0].rule) is None or config.rule is None:
        raise InputError("optimize.control: found 'rule', but the config has no rule block.")
    present = {name: float(value) for name, value in rule.parameters.items()}
    biomass, defaults = _greatest_biomass(config), {}
    unit = config.rule.gives or config.rule.sets
    for name, value in present.items():
        if name.endswith("_t"):
            defaults[name] = (1e-3 * biomass * (name == "target_t"), 2 * max(biomass, value))
        elif name == "slope":
            defaults[name] = (0.0, max(_USUAL_TOP_SLOPE, value))
        else:
            defaults[name] = (0.0, max(value, _usual_top(config, unit, value)))
    bounds = _bounds(config, defaults)
    if bounds.get("target_t", (1.0,))[0] <= 0:
        raise InputError("optimize.bounds.target_t: expected a low end above 0.")

    def parameters(x: Array) -> dict[str, float]:
        values = present | dict(zip(bounds, x.tolist(), strict=True))
        if "limit_t" in values:
            lower = "limit_t" if "limit_t" in bounds else "trigger_t"
            if values["limit_t"] > values["trigger_t"]:  # the searched one gives way
                values[lower] = values["trigger_t" if lower == "limit_t" else "limit_t"]
        return values

    def ruled(x: Array) -> Policy:
        tried = replace(rule, parameters=dict(parameters(x)))
        return replace(policy, stocks=(replace(policy.stocks[0], rule=tried),))

    low, high = np.array(list(bounds.values())).T
    space = Space(
        bounds,
        low,
        high,
        False,
        ruled,
        lambda x: {f"rule.{k}": v for k, v in parameters(x).items()},
    )
    return space, space.fit(np.array([present[name] for name in bounds]))
