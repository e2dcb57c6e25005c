"""A stock on 1 January, what its fish weigh through the year, and its spawners."""

from collections.abc import Callable, Hashable
from functools import lru_cache
from typing import TypeVar

import numpy as np

from fishsim.model.arrays import Array, weighted_total
from fishsim.model.conditions import Calendar, Conditions
from fishsim.model.fishery import Stock
from fishsim.model.growth import Growing, Weights, a_year_older
from fishsim.model.lazy import lazy
from fishsim.model.state import StockState

T = TypeVar("T")


class Census:
    """In millions and tonnes. Each sum is made when it is first needed."""

    def __init__(self, stock: Stock, calendar: Calendar, year: int, state: StockState) -> None:
        self.stock, self.year, self._calendar, self._state = stock, year, calendar, state
        self.now = calendar[year]
        self.cohorts = state.cohorts
        self.numbers = self._on_1_january()  # without the recruits that come later
        self._totals: dict[bytes, Array] = {}
        biology = self.now.biology
        self._weights = state.weights or Weights(biology.weight, biology.catch_weight)
        if stock.crowding is None:
            self.maturity = self.now.maturity
        else:
            self.maturity = stock.crowding.maturity(year, self.numbers, self._weights.stock)

    def weigh(self, weights: Array) -> Array:
        """Σ N w on 1 January. Biomass, spawners and landable fish are often one and the same."""
        if weights.shape[-1] > 1:
            return weighted_total(self.numbers, weights)
        if (key := weights.tobytes()) not in self._totals:
            ages = _weighty(key)
            self._totals[key] = weighted_total(self.numbers[ages], weights[ages])
        return self._totals[key]

    def weigh_groups(self, weights: Array) -> Array:
        """Σ N w within each age group, with any recruits that come later in the year."""
        if len(self.stock.groups.edges) == 2 and self.stock.arrivals is None:
            return self.weigh(weights)[None]
        return self.stock.groups.sum(self.cohorts, weights)

    def admit(self, recruits: Array) -> None:
        """Add recruits of age 0. Only the sums in which they weigh nothing still hold."""
        self.cohorts[0] = recruits
        self._totals = {raw: kept for raw, kept in self._totals.items() if _weighty(raw).start}
        self.numbers = self._on_1_january()

    def _on_1_january(self) -> Array:
        if self.stock.arrivals is None:
            return self.cohorts
        return self.cohorts * self.stock.groups.spread(self.stock.arrivals[0])

    def _kept(self, key: Hashable, weigh: Callable[[], T]) -> T:
        """A weight that follows from the conditions alone is kept for as long as they last."""
        if self.stock.crowding or self.stock.grows_through_year:
            return weigh()
        if key not in self.now.weights:
            self.now.weights[key] = weigh()
        kept: T = self.now.weights[key]
        return kept

    @lazy
    def biomass(self) -> Array:
        biology, weight = self.now.biology, self._weights.stock
        if biology.spawning_weight is biology.natural_before is biology.fishing_before is None:
            # The mature are weighed anyway, as the spawners, and the rest are few ages.
            immature = self._kept("immature", lambda: weight * (1 - self.maturity))
            if np.count_nonzero(immature):
                return self.mature_biomass + self.weigh(immature)
            return self.mature_biomass
        return self.weigh(weight)

    @lazy
    def mature_biomass(self) -> Array:
        return self.weigh(self._kept("mature", lambda: self._weights.stock * self.maturity))

    @property
    def first_biomass(self) -> Array:
        """That of the run's first year."""
        return self.biomass if self._state.first_biomass is None else self._state.first_biomass

    @property
    def weight(self) -> Growing:
        """Tonnes per million fish in the sea."""
        if not self.stock.grows_through_year:
            return Growing(self._weights.stock)
        return Growing(self._weights.stock, self._grown.stock - self._weights.stock)

    def landed_weight(self, fleet: int) -> Growing:
        """Tonnes that a fleet keeps per million fish that it catches."""
        landed = self.now.gears[fleet].landed_fraction
        return self._kept(fleet, lambda: self._catch_weight(fleet).times(landed))

    def discarded_weight(self, fleet: int) -> Growing:
        """Tonnes that it throws back."""
        own = self._tabulated(lambda conditions: conditions.gears[fleet].discard_weight)
        return (own or self._catch_weight(fleet)).times(1 - self.now.gears[fleet].landed_fraction)

    def spawners(self, mortality: Callable[[], Array], survival: Array) -> Array:
        """Σ N w m exp(-pM M - pF F), or the mean of Σ N w m on 1 January and 31 December.

        `mortality` gives F at age, and `survival` is the share that outlives the year, by age or by
        group. Fish that grow through the year spawn at the moment pM.
        """
        if self.stock.spawns_all_year:
            weight = self.weight.at(1.0) * self.maturity
            by_age = len(survival) == len(self.cohorts)
            unharmed = self.cohorts * weight if by_age else self.weigh_groups(weight)
            return (self.mature_biomass + weighted_total(unharmed, survival)) / 2
        if (share := self.now.biology.fishing_before) is None:
            return self.spawners_before_fishing
        weight = self._kept("spawning", self._spawning_weight)
        return weighted_total(self.numbers, weight * np.exp(-share * mortality()))

    @lazy
    def spawners_before_fishing(self) -> Array:
        return self.weigh(self._kept("spawning", self._spawning_weight))

    def _spawning_weight(self) -> Array:
        """Tonnes of spawners per million fish on 1 January, if none is caught."""
        biology, weight = self.now.biology, self.weight
        moment, per_fish = biology.natural_before, biology.spawning_weight
        if per_fish is None:
            per_fish = weight.start if moment is None else weight.at(moment)
        per_fish = per_fish * self.maturity
        if moment is not None:
            per_fish = per_fish * np.exp(-moment * biology.natural_mortality)
        return per_fish

    def survive(self, survival: Array) -> Array:
        """The numbers on 31 December below a spare row, in which next year's recruits will go."""
        rows = np.empty((len(self.cohorts) + 1, self.cohorts.shape[-1]))
        self.stock.groups.scale(self.cohorts, survival, out=rows[1:])
        return rows

    def aged(self, survival: Array, ssb: Array) -> StockState:
        """Next year's state."""
        stock, rows, weights = self.stock, self.survive(survival), None
        if stock.crowding:
            weights = stock.crowding.next_year(self._grown, rows[1:], stock.plus_group)
        if stock.plus_group:
            rows[-2] += rows[-1]
        parents = (*self._state.past_ssb, ssb)[-max(1, stock.recruitment.lag) :]
        return StockState(rows[:-1], weights, parents, self.first_biomass)

    @lazy
    def _grown(self) -> Weights:
        """Each age's weights as it is about to become the next age."""
        if self.stock.crowding:
            return self.stock.crowding.year_end(self._weights, self.biomass)
        coming = self._calendar[self.year + 1].biology
        return Weights(a_year_older(coming.weight), a_year_older(coming.catch_weight))

    def _catch_weight(self, fleet: int) -> Growing:
        if own := self._tabulated(lambda conditions: conditions.gears[fleet].catch_weight):
            return own
        if not self.stock.grows_through_year:
            return Growing(self._weights.catch)
        return Growing(self._weights.catch, self._grown.catch - self._weights.catch)

    def _tabulated(self, table: Callable[[Conditions], Array | None]) -> Growing | None:
        if (start := table(self.now)) is None:
            return None
        coming = table(self._calendar[self.year + 1]) if self.stock.grows_through_year else None
        return Growing(start, None if coming is None else a_year_older(coming) - start)


@lru_cache(maxsize=256)
def _weighty(weights: bytes) -> slice:
    """The ages, without the youngest and oldest that weigh nothing."""
    (ages,) = np.frombuffer(weights).nonzero()
    return slice(ages[0].item(), ages[-1].item() + 1) if len(ages) else slice(0, 1)
