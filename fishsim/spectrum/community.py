"""Who eats whom, and the growth and deaths that follow (Hartvig, Andersen & Beyer 2011)."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import Array
from fishsim.model.selectivity import logistic
from fishsim.spectrum.biology import Fish, Plankton
from fishsim.spectrum.config import ROUNDING, SpectrumConfig


@dataclass(frozen=True)
class Grid:
    weights: Array
    widths: Array
    first_fish: int  # the node at which recruits enter
    asymptotic_weights: Array
    class_widths: Array


def build_grid(config: SpectrumConfig) -> Grid:
    per_doubling, classes = config.grid.nodes_per_doubling, config.classes
    weights = np.exp2(np.array(config.nodes) / per_doubling)
    return Grid(
        weights,
        weights * (2 ** (1 / per_doubling) - 1),
        config.node_nearest(config.fish.recruit_weight_g) - config.nodes.start,
        np.array(classes.asymptotic_weights),
        np.diff([classes.weight_at(edge) for edge in range(classes.count + 1)]),
    )


class CommunityState(NamedTuple):
    fish: Array
    plankton: Array


def spectrum_slope(fish: Fish) -> float:
    """λ = 2 + q - n."""
    return 2 + fish.search_exponent - fish.intake_exponent


def search_coefficient(fish: Fish, capacity: float) -> float:
    """γ, such that a fish among prey of density κ x^-λ feeds at the level f₀."""
    tilt, sd = spectrum_slope(fish) - 2, fish.prey_size_sd
    food = capacity * np.sqrt(2 * np.pi) * sd * fish.predator_prey_ratio**tilt
    food *= np.exp((tilt * sd) ** 2 / 2)
    return float(fish.feeding_level * fish.max_intake / ((1 - fish.feeding_level) * food))


def physiological_mortality(fish: Fish) -> float:
    """a, the ratio of predation mortality to specific growth in that ideal spectrum."""
    n, q = fish.intake_exponent, fish.search_exponent
    eaten = fish.feeding_level * fish.max_intake * fish.predator_prey_ratio ** (2 * n - q - 1)
    spread = np.exp((2 * n * (q - 1) - q**2 + 1) * fish.prey_size_sd**2 / 2)
    return float(eaten * spread / fish.net_intake)


def recruitment(fish: Fish, capacity: float, grid: Grid) -> Array:
    """Recruits of each class per m³ and year: c κ (α f₀ h - k) w₀^-a W^(2n - q - 3 + a) ΔW."""
    a, asymptotic = physiological_mortality(fish), grid.asymptotic_weights
    by_class = asymptotic ** (2 * fish.intake_exponent - fish.search_exponent - 3)
    by_class *= (asymptotic / grid.weights[grid.first_fish]) ** a * grid.class_widths
    return fish.recruitment_factor * capacity * fish.net_intake * by_class


def preference(fish: Fish, predators: Array, prey: Array) -> Array:
    """φ, shaped (predator, prey): lognormal about w / β, and zero unless the prey is smaller."""
    ratio = predators[:, None] / prey
    distance = np.log(ratio / fish.predator_prey_ratio) / fish.prey_size_sd
    return np.where(ratio > 1, np.exp(-(distance**2) / 2), 0.0)


def growth_share(fish: Fish, weights: Array, asymptotic: Array) -> Array:
    """1 - ψ, the share of spare energy that does not go to reproduction."""
    relative = weights / asymptotic[:, None]
    mature = logistic(np.log(relative), np.log(fish.maturation_share), fish.maturation_steepness)
    spawning = mature * relative ** (1 - fish.intake_exponent)
    return np.where(relative < 1 - ROUNDING, np.maximum(0.0, 1 - spawning), 0.0)


class Community:
    """The rates of the ecosystem. Whatever does not depend on its state is computed once."""

    def __init__(self, grid: Grid, fish: Fish, plankton: Plankton) -> None:
        self.grid, self.traits, self.abundance = grid, fish, plankton.capacity
        n = fish.intake_exponent
        # Where the fish and the plankton lie on the grid. The two overlap.
        self.fish_nodes = slice(grid.first_fish, None)
        self.plankton_nodes = slice(
            max(1, np.count_nonzero(grid.weights <= plankton.largest_g * (1 + ROUNDING)))
        )
        self.weights, self.widths = grid.weights[self.fish_nodes], grid.widths[self.fish_nodes]
        self.mass = self.weights * self.widths  # turns a density into biomass

        self.preference = preference(fish, self.weights, grid.weights)
        meals = self.preference * grid.weights * grid.widths
        self.fish_as_food = meals[:, self.fish_nodes].T.copy()
        self.plankton_as_food = meals[:, self.plankton_nodes].T.copy()
        self.search = search_coefficient(fish, self.abundance) * self.weights**fish.search_exponent
        self.max_intake = fish.max_intake * self.weights**n

        self._growth_scale = growth_share(fish, self.weights, grid.asymptotic_weights)
        self._growth_scale *= self.weights**n
        self.background = fish.background_mortality * grid.asymptotic_weights[:, None] ** (n - 1)
        self.recruits = recruitment(fish, self.abundance, grid)

        plankton_weights = grid.weights[self.plankton_nodes]
        self.renewal = plankton.renewal_rate * plankton_weights ** (n - 1)
        self.capacity = self.abundance * plankton_weights ** -spectrum_slope(fish)

    def food(self, all_fish: Array, plankton: Array) -> Array:
        """Φ, the g/m³ of prey that suit each weight. `all_fish` is summed over classes."""
        return all_fish @ self.fish_as_food + plankton @ self.plankton_as_food

    def feeding_level(self, food: Array) -> Array:
        """f = γ w^q Φ / (γ w^q Φ + h w^n)."""
        met = self.search * food
        return met / (met + self.max_intake)

    def predation(self, hungry: Array) -> Array:
        """μ_p at every node of the grid, from the density of hungry fish, (1 - f) N."""
        return (hungry * self.search * self.widths) @ self.preference

    def spare_energy(self, feeding: Array) -> Array:
        """α f h - k, or zero for a fish that cannot meet its upkeep."""
        fish = self.traits
        return np.maximum(0.0, fish.assimilation * fish.max_intake * feeding - fish.metabolism)

    def growth(self, feeding: Array) -> Array:
        """g = (1 - ψ)(α f h - k) w^n, in grams a year."""
        return self._growth_scale * self.spare_energy(feeding)[..., None, :]

    def mortality(self, predation: Array, fishing: Array) -> Array:
        """μ, from predators, other causes and the fleets."""
        return predation[..., None, self.fish_nodes] + self.background + fishing

    def grazed_plankton(self, predation: Array) -> Array:
        """r c / (r + μ_p), the density at which renewal matches grazing."""
        return self.renewal * self.capacity / self.plankton_turnover(predation)

    def plankton_turnover(self, predation: Array) -> Array:
        return self.renewal + predation[..., self.plankton_nodes]

    def feeding_and_predation(self, state: CommunityState) -> tuple[Array, Array]:
        all_fish = state.fish.sum(axis=-2)
        feeding = self.feeding_level(self.food(all_fish, state.plankton))
        return feeding, self.predation((1 - feeding) * all_fish)
