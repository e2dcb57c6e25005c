"""What the fleets catch, and what they earn by it."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import Array
from fishsim.model.selectivity import logistic
from fishsim.spectrum.community import Community
from fishsim.spectrum.config import SpectrumFleet

# What a biomass of 1 g/m³ comes to in a cubic kilometre.
TONNES_PER_KM3 = 1e3


def selectivity(fleet: SpectrumFleet, weights: Array, asymptotic: Array) -> Array:
    """ω = 1 / (1 + (w / w50)^-steepness) in the fleet's classes, and zero in the others."""
    curve = fleet.selectivity
    midpoint = curve.midpoint_g or np.multiply(curve.midpoint_share or 0.0, asymptotic[:, None])
    caught = np.array([[fleet.catches(weight)] for weight in asymptotic], dtype=np.float64)
    return caught * logistic(np.log(weights), np.log(midpoint), curve.steepness)


def price(fleet: SpectrumFleet, weights: Array) -> Array:
    """Money per tonne of fish of each weight."""
    curve = fleet.price_by_weight
    if curve is None:
        return np.full_like(weights, fleet.price_per_t)
    excess = np.maximum(0.0, weights - curve.zero_below_g) / curve.scale_g
    return -fleet.price_per_t * np.expm1(-(excess**curve.shape))


class FleetGear:
    """Each fleet's view of the fish. The fleet is the last axis of F and of every result."""

    def __init__(self, fleets: Collection[SpectrumFleet], community: Community) -> None:
        weights, asymptotic = community.weights, community.grid.asymptotic_weights
        self.selectivity = np.array([selectivity(fleet, weights, asymptotic) for fleet in fleets])
        prices = np.array([price(fleet, weights) for fleet in fleets])
        classes = self.selectivity.max(axis=2) > 0
        self.share_a_class = classes @ classes.T  # (fleet, fleet)
        self._biomass = self.selectivity * community.mass
        self._value = self._biomass * prices[:, None]

    def mortality(self, fishing_mortality: Array) -> Array:
        """Σ F ω, by class and weight."""
        return np.tensordot(fishing_mortality, self.selectivity, axes=1)

    def stock(self, fish: Array) -> Array:
        """S, the fishable biomass in g/m³."""
        return _weighted_sums(fish, self._biomass)

    def value(self, fish: Array) -> Array:
        """S with each fish weighted by its price per tonne."""
        return _weighted_sums(fish, self._value)


def _weighted_sums(fish: Array, weights: Array) -> Array:
    return fish.reshape(*fish.shape[:-2], -1) @ weights.reshape(len(weights), -1).T


class Flows(NamedTuple):
    """Tonnes and money in the whole sea. All but the stock are rates per year."""

    stock: Array
    landings: Array
    revenue: Array
    cost: Array

    @property
    def rent(self) -> Array:
        return self.revenue - self.cost


@dataclass(frozen=True)
class Sea:
    """An ecosystem with its fleets, once its volume and their costs are known."""

    community: Community
    gear: FleetGear
    steps_per_year: int
    volume_km3: float
    cost_constant: Array
    cost_exponent: Array

    @property
    def tonnes(self) -> float:
        """Tonnes in the sea for each g/m³."""
        return self.volume_km3 * TONNES_PER_KM3

    def flows(self, fish: Array, fishing_mortality: Array) -> Flows:
        """Landings are F S, and each tonne costs A S^-θ."""
        stock, effort = self.gear.stock(fish), fishing_mortality * self.tonnes
        cost = effort * self.cost_constant * stock ** (1 - self.cost_exponent)
        return Flows(stock * self.tonnes, effort * stock, effort * self.gear.value(fish), cost)
