"""The one number that an equilibrium curve is drawn against."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from fishsim import limits
from fishsim.errors import InputError, choices
from fishsim.inputs.config import Config
from fishsim.model.arrays import Array, added, ratio
from fishsim.model.fishery import Fishery
from fishsim.model.policy import Policy
from fishsim.studies.equilibrium.holding import is_mixed
from fishsim.studies.levers import levers_of

# "f" is the F of all fleets together, and "factor" multiplies the config's efforts.
Kind = Literal["f", "effort", "vessels", "share", "factor"]
_KINDS: dict[str, Kind] = {
    "effort": "effort",
    "fleet": "vessels",
    "vessels": "vessels",
    "harvest_share": "share",
}


@dataclass(frozen=True)
class EffortAxis:
    key: str  # of the config, or else only the name of a column
    kind: Kind
    fleet: int | None = None  # that it scales; None for all
    category: int = 0

    @classmethod
    def of(cls, config: Config, varied: Iterable[str] = ()) -> "EffortAxis":
        """The first effort that is varied. By default a factor, or the only fleet's effort."""
        axes, fleets = _keyed(config), list(config.fleets or ())
        chosen = config.equilibrium.fleet
        if chosen is not None and chosen not in fleets:
            hint = choices(chosen, fleets) if fleets else "The config names no fleets."
            raise InputError(f"equilibrium.fleet: found '{chosen}'. {hint}")
        if key := next((key for key in varied if key in axes), None):
            return axes[key]
        if fleets and is_mixed(config):
            return cls("effort_factor", "factor", None if chosen is None else fleets.index(chosen))
        return next(iter(axes.values()))

    @property
    def whole(self) -> bool:
        return self.kind == "vessels"

    def set(self, fishery: Fishery, policy: Policy, values: Array) -> Policy:
        """The policy with one of the values in each replicate."""
        for fleet, unit in self._units(fishery, policy).items():
            effort = unit * values
            if self.whole:  # the other categories keep their vessels
                effort = np.where(unit > 0, effort, policy.fleets[fleet].effort)
            policy = policy.with_fleet_plan(fleet, effort=effort, chasing=None)
        return policy

    def most(self, config: Config, fishery: Fishery, policy: Policy) -> float:
        """The end of the range in which reference points are sought."""
        if self.kind in ("f", "share"):
            return config.max_fishing_mortality if self.kind == "f" else 1.0
        rooms = [
            (limits.VESSELS / 4 if config.has_vessels else policy.fleets[fleet].ceiling)
            / unit.max()
            for fleet, unit in self._units(fishery, policy).items()
            if unit.any()
        ]
        if not rooms:
            raise InputError(
                "the first year has no effort for a factor to multiply. Give some, or vary a "
                "fleet's own, as in --vary fleets.NAME.effort=0:2:0.1."
            )
        return float(min(rooms))

    def _units(self, fishery: Fishery, policy: Policy) -> dict[int, Array]:
        """The effort that a value of 1 gives each fleet that it scales, (year, category, 1)."""
        scaled = range(len(policy.fleets)) if self.fleet is None else [self.fleet]
        units = {fleet: policy.fleets[fleet].effort for fleet in scaled}
        if self.kind == "factor":
            return units
        if self.whole:
            return {
                f: np.eye(unit.shape[1])[None, self.category, :, None] for f, unit in units.items()
            }
        if len(units) == 1:
            units = dict.fromkeys(units, np.ones((1, 1, 1)))
        if self.fleet is not None:
            return units
        # The fleets keep their mix, and together give an F of 1.
        last = len(fishery.years) - 1
        gears = fishery.stock.gears.items()
        mortality = added(units[f] * gear.catchability.at(last, None) for f, gear in gears)
        return {fleet: ratio(unit * (mortality > 0), mortality) for fleet, unit in units.items()}


# For any one stock that is fished by effort.
FISHING_MORTALITY = EffortAxis("fishing_mortality", "f")


def _keyed(config: Config) -> dict[str, EffortAxis]:
    """An axis for each of the config's keys that is an effort."""
    axes = []
    for lever in levers_of(config):
        if lever.kind == "fishing_mortality":
            axes.append(replace(FISHING_MORTALITY, fleet=0 if is_mixed(config) else None))
        elif lever.is_effort:
            axes.append(EffortAxis(lever.key, _KINDS[lever.kind], lever.fleet, lever.category))
    return {axis.key: axis for axis in axes}
