"""The one number that a study turns up and down: a category's vessels, F, a share or the quota."""

from dataclasses import dataclass, replace

import numpy as np

from fishsim.errors import InputError, choices
from fishsim.inputs.config import Config
from fishsim.model.arrays import Array, through
from fishsim.model.policy import Policy


def effort_keys(config: Config) -> list[str]:
    return [f"fleet.{name}" for name in config.fleet] if config.fleet else [config.effort_key]


@dataclass(frozen=True)
class Lever:
    key: str
    row: int | None  # of a policy's effort; None for the quota

    @classmethod
    def of(cls, config: Config, key: str | None = None) -> "Lever":
        """By default the first vessel category, or the stock's only kind of effort."""
        if config.is_general:
            raise InputError("this study does not take a config with stocks or fleets.")
        keys = effort_keys(config)
        key = key or keys[0]
        if key not in [*keys, "quota"]:
            raise InputError(f"cannot search over '{key}'. {choices(key, [*keys, 'quota'])}")
        return cls(key, keys.index(key) if key in keys else None)

    @property
    def whole(self) -> bool:
        return self.key.startswith("fleet.")

    def set(self, policy: Policy, values: Array) -> Policy:
        """The policy with these values, shaped (year or 1, replicate or 1)."""
        (stock,), (fleet,) = policy.stocks, policy.fleets
        if self.row is None:
            return replace(policy, stocks=(replace(stock, quota=values),))
        effort = values[:, None]
        if self.whole and fleet.effort.shape[1] > 1:
            years = max(len(values), len(fleet.effort))
            effort = np.repeat(through(fleet.effort, years), values.shape[-1], axis=-1)
            effort[:, self.row] = values
        return replace(policy, fleets=(replace(fleet, effort=effort, chasing=None),))
