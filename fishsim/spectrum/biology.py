"""The fish, the plankton and the weight grid of a size-spectrum config."""

from typing import Annotated

from pydantic import Field

from fishsim import limits
from fishsim.inputs.faults import check, refuse
from fishsim.inputs.fields import NonNegative, Positive, Section, whole

Exponent = Annotated[float, Field(strict=True, ge=0, le=2)]
Steepness = Annotated[float, Field(strict=True, gt=0, le=1000)]
PositiveShare = Annotated[float, Field(strict=True, ge=1 / limits.MAGNITUDE, le=1)]


class WeightGrid(Section):
    nodes_per_doubling: Annotated[int, *whole(1, 64)]
    """Nodes lie at 2^(j / this) grams, up to the top of the largest class."""
    smallest_g: Positive
    """The smallest plankton, in grams. The nearest node is used."""


class Classes(Section):
    count: Annotated[int, *whole(1, limits.SIZE_CLASSES)]
    """Classes of asymptotic weight, evenly spaced in its logarithm."""
    smallest_g: Positive
    """Lower edge of the first class, in grams."""
    largest_g: Positive
    """Upper edge of the last class, in grams."""

    @check
    def _ordered(self) -> None:
        if self.largest_g <= self.smallest_g:
            refuse(
                "largest_g", f"found {self.largest_g:g}; expected more than {self.smallest_g:g}."
            )

    def weight_at(self, position: float) -> float:
        """The weight this many class widths above the first class's lower edge."""
        return float(
            self.smallest_g * (self.largest_g / self.smallest_g) ** (position / self.count)
        )

    @property
    def asymptotic_weights(self) -> list[float]:
        return [self.weight_at(k + 0.5) for k in range(self.count)]


class Fish(Section):
    recruit_weight_g: Positive
    """w₀, the weight at which fish enter, in grams. The nearest node is used."""
    recruitment_factor: Positive
    """Multiplies the constant recruitment of every class."""
    max_intake: Positive
    """h: a fish of weight w eats at most h w^n grams a year."""
    intake_exponent: Exponent
    """n, the exponent of intake and metabolism."""
    search_exponent: Exponent
    """q, the exponent of the volume searched for food."""
    feeding_level: Annotated[float, Field(strict=True, gt=0, lt=1)]
    """f₀, intake as a share of its maximum among prey at capacity. It sets the search rate."""
    assimilation: PositiveShare
    """α, the share of food that is assimilated."""
    metabolism: NonNegative
    """k: upkeep takes k w^n grams a year."""
    predator_prey_ratio: Annotated[float, Field(strict=True, ge=1, le=1e9)]
    """β, a predator's weight over that of its preferred prey."""
    prey_size_sd: Annotated[float, Field(strict=True, ge=0.01, le=5)]
    """σ, the width of that preference, in the natural logarithm of weight."""
    maturation_share: PositiveShare
    """η, weight at maturation as a share of asymptotic weight."""
    maturation_steepness: Steepness
    """Slope of the logistic switch to reproduction, against the logarithm of weight."""
    background_mortality: Positive
    """μ₀: a class of asymptotic weight W dies of other causes at μ₀ W^(n - 1) a year."""

    @property
    def net_intake(self) -> float:
        """α f₀ h - k: what is left for growth and reproduction at the feeding level f₀."""
        return self.assimilation * self.feeding_level * self.max_intake - self.metabolism

    @check
    def _can_grow(self) -> None:
        if self.net_intake <= 0:
            refuse(
                "metabolism",
                f"found {self.metabolism:g}; no fish can grow unless it is below assimilation × "
                f"feeding_level × max_intake, {self.net_intake + self.metabolism:g}.",
            )


class Plankton(Section):
    capacity: Positive
    """κ: ungrazed plankton of weight x number κ x^-(2 + q - n) per gram and m³."""
    renewal_rate: Positive
    """r₀: plankton of weight x renew at r₀ x^(n - 1) a year."""
    largest_g: Positive
    """The largest plankton, in grams."""
