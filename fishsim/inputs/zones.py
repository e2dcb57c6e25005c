"""The zones block of a config: where the fish are in each quarter, and where they are fished."""

from collections.abc import Sequence
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from fishsim import limits
from fishsim.errors import choices
from fishsim.inputs.faults import check, refuse
from fishsim.inputs.fields import (
    ByYear,
    NonNegative,
    OneOrList,
    PerAge,
    Rate,
    Section,
    Share,
    Text,
    held,
    require_cover,
    spread,
    until_last_change,
)
from fishsim.model import zones
from fishsim.model.arrays import Array, upright

QUARTERS = range(1, 5)

# For each zone, a share for each quarter, which may differ by age.
Pattern = Annotated[
    dict[Text, Annotated[tuple[PerAge[Share], ...], Field(min_length=4, max_length=4)]],
    Field(min_length=1, max_length=limits.ZONES),
]
Names = Annotated[tuple[Text, ...], Field(min_length=1)]


class Zones(Section):
    rule: Literal["average", "switch", "ramp"]
    """How the oceanic and coastal patterns are mixed."""
    patterns: Annotated[dict[Text, Pattern], Field(min_length=1)]
    """Named patterns: for each zone, its share of the fish in each of the four quarters."""
    oceanic: Names
    """The patterns whose mean is the oceanic one."""
    coastal: Names
    """The patterns whose mean is the coastal one."""
    oceanic_above_t: NonNegative = 0.0
    """For switch and ramp: mature biomass on 1 January above which the oceanic pattern holds."""
    coastal_below_t: NonNegative = 0.0
    """For ramp: mature biomass on 1 January below which the coastal pattern holds."""
    fishing: dict[Text, ByYear[OneOrList[Rate]]] = Field(default_factory=dict)
    """F in a zone as a multiple of fishing_mortality: one value or four. Default 1."""
    selectivity: dict[Text, PerAge[Rate]] = Field(default_factory=dict)
    """Selectivity in a zone, if it differs from the stock's."""

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(zone for pattern in self.patterns.values() for zone in pattern))

    @check
    def _known_names(self) -> None:
        for key, known in (
            ("oceanic", self.patterns),
            ("coastal", self.patterns),
            ("fishing", self.names),
            ("selectivity", self.names),
        ):
            for name in getattr(self, key):
                if name not in known:
                    refuse(key, f"unknown name '{name}'. {choices(name, known)}")
        if len(self.names) > limits.ZONES:
            refuse("patterns", f"more than the limit of {limits.ZONES} zones.")
        if self.rule != "average" and not self.oceanic_above_t:
            refuse("oceanic_above_t", f"missing; the {self.rule} rule needs it.")
        if self.coastal_below_t > self.oceanic_above_t:
            refuse("coastal_below_t", "expected at most oceanic_above_t.")

    def require_fit(self, ages: range, years: range) -> None:
        for name, pattern in self.patterns.items():
            for zone, quarters in pattern.items():
                for quarter, shares in enumerate(quarters):
                    require_cover(("zones", "patterns", name, zone, quarter), shares, ages, "age")
            sums = self._shares(name, ages, scaled=False).sum(axis=1)
            quarter, age = divmod(int(np.abs(sums - 1).argmax()), len(ages))
            if abs(sums[quarter, age] - 1) > 1e-3:
                refuse(
                    ("zones", "patterns", name),
                    f"the shares of age {ages[age]} in quarter {quarter + 1} sum to "
                    f"{sums[quarter, age]:g}, not 1.",
                )
        for zone, value in self.selectivity.items():
            require_cover(("zones", "selectivity", zone), value, ages, "age")
        for zone, plan in self.fishing.items():
            for value in plan.values() if isinstance(plan, dict) else [plan]:
                require_cover(("zones", "fishing", zone), value, QUARTERS, "quarter")

    def _shares(self, name: str, ages: range, scaled: bool = True) -> Array:
        """Shaped (quarter, zone, age). Scaling removes the rounding of typed shares."""
        pattern = self.patterns[name]
        shares = np.array(
            [
                [
                    spread(pattern[zone][quarter] if zone in pattern else 0.0, ages)
                    for zone in self.names
                ]
                for quarter in range(len(QUARTERS))
            ]
        )
        return shares / shares.sum(axis=1, keepdims=True) if scaled else shares

    def build(self, ages: range, years: Sequence[int], steps: int) -> zones.Migration:
        def by_step(by_quarter: Any, axis: int = 0) -> Array:
            return upright(np.repeat(by_quarter, steps // len(QUARTERS), axis=axis))

        def mean_of(names: tuple[str, ...]) -> Array:
            return by_step(np.mean([self._shares(name, ages) for name in names], axis=0))

        plans = zip(*(held(self.fishing.get(zone), years) for zone in self.names), strict=True)
        fishing = [
            [spread(1.0 if f is None else f, QUARTERS) for f in by_zone]
            for by_zone in until_last_change(list(plans))
        ]
        by_zone = [spread(self.selectivity.get(zone, -1.0), ages) for zone in self.names]
        oceanic_share = len(self.oceanic) / (len(self.oceanic) + len(self.coastal))
        return zones.Migration(
            zones=self.names,
            oceanic=mean_of(self.oceanic),
            coastal=mean_of(self.coastal),
            oceanic_weight=oceanic_share if self.rule == "average" else None,
            coastal_below_t=self.coastal_below_t if self.rule == "ramp" else self.oceanic_above_t,
            oceanic_above_t=self.oceanic_above_t,
            relative_fishing=upright(by_step(np.swapaxes(fishing, 1, 2), axis=1)),
            selectivity=upright(by_zone),
        )
