"""The config of a size-spectrum ecosystem and the fleets that fish it."""

from collections.abc import Callable
from math import ceil, log2
from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from fishsim import limits
from fishsim.errors import choices
from fishsim.inputs.faults import Refusal, check, refuse
from fishsim.inputs.fields import (
    ByYear,
    DiscountRate,
    FormatVersion,
    NonNegative,
    Positive,
    Rate,
    Section,
    Share,
    Text,
    whole,
)
from fishsim.inputs.spans import Years
from fishsim.spectrum.biology import (
    Classes,
    Fish,
    Plankton,
    PositiveShare,
    Steepness,
    WeightGrid,
)
from fishsim.version import FORMAT_VERSION

Method = Literal["linear", "simulation"]

# Relative slack in comparing weights that are meant to be equal, such as a node and a class.
ROUNDING = 1e-9


class SizeSelectivity(Section):
    midpoint_g: Positive | None = None
    """The weight at which half the fish are retained, in grams. Give this or midpoint_share."""
    midpoint_share: PositiveShare | None = None
    """The same weight as a share of each class's asymptotic weight."""
    steepness: Steepness = 3.0
    """Slope of the logistic curve, against the logarithm of weight."""

    @check
    def _one_midpoint(self) -> None:
        if (self.midpoint_g is None) == (self.midpoint_share is None):
            refuse((), "give one of midpoint_g and midpoint_share; set the other to none.")


class PriceByWeight(Section):
    zero_below_g: NonNegative
    """Fish up to this weight fetch nothing, in grams."""
    scale_g: Positive
    """Fish of weight w fetch 1 - exp(-((w - zero_below_g) / scale_g)^shape) of price_per_t."""
    shape: Annotated[float, Field(strict=True, gt=0, le=10)]
    """The exponent in the curve of scale_g. A greater one makes price rise more suddenly."""


class Baseline(Section):
    fishing_mortality: Rate | None = None
    """F in the equilibrium that is calibrated, per year. Default: found from landings_t."""
    landings_t: Positive | None = None
    """The fleet's landings in that equilibrium, in tonnes a year."""
    rent_share: Annotated[float, Field(strict=True, ge=-10, le=1)] | None = None
    """Rent as a share of revenue in that equilibrium. It sets cost_constant."""


class SpectrumFleet(Section):
    fishing_mortality: ByYear[Rate | None] = None
    """F to project or to value, per year. The baseline's holds wherever none is given."""
    baseline: Baseline
    """What is known of the fleet in the equilibrium that the model is calibrated to."""
    asymptotic_weight_g: tuple[NonNegative, Positive]
    """As [low, high]: it catches the classes from low up to, but not including, high grams."""
    selectivity: SizeSelectivity
    """The share of those fish that the gear retains, by weight."""
    price_per_t: Positive
    """The price of a tonne; with price_by_weight, that of the very largest fish."""
    price_by_weight: PriceByWeight | None = None
    """Makes smaller fish cheaper."""
    cost_constant: NonNegative | None = None
    """A: landing a tonne costs A S^-θ at a fishable stock of S g/m³. Or give a rent_share."""
    cost_exponent: Share = 0.0
    """θ, how steeply that cost falls as the stock grows."""

    def catches(self, asymptotic_weight: float) -> bool:
        low, high = self.asymptotic_weight_g
        return low <= asymptotic_weight * (1 + ROUNDING) < high

    @check
    def _determined(self) -> None:
        baseline = self.baseline
        if baseline.fishing_mortality is None and baseline.landings_t is None:
            refuse("baseline", "give fishing_mortality, landings_t or both.")
        if baseline.fishing_mortality == 0 and baseline.landings_t:
            refuse("baseline.fishing_mortality", "found 0, which cannot yield landings_t.")
        if (self.cost_constant is None) == (baseline.rent_share is None):
            refuse(
                "cost_constant", "give one of this and baseline.rent_share; set the other to none."
            )


class Externality(Section):
    method: Method = "linear"
    """One linear solve, or time steps to equilibrium and two perturbed runs for each fleet."""
    horizon_years: Annotated[int, *whole(1, limits.YEARS)] = 50
    """Length of the perturbed runs. Their last step is taken to last for ever."""
    perturbation: Annotated[float, Field(strict=True, ge=1e-8, le=0.1)] = 1e-6
    """The share by which those runs raise and lower F."""
    map: dict[Text, tuple[Rate, Rate]] | None = None
    """Two fleets, each with its range of F as [low, high]. Needed for the map alone."""
    map_points: Annotated[int, *whole(2, limits.MAP_POINTS)] = 15
    """Values of F along each side of the map."""


class SpectrumConfig(Section):
    format_version: FormatVersion = FORMAT_VERSION
    """The version of the file format. Leave it at 1."""
    model: Literal["size-spectrum"] = "size-spectrum"
    """Marks the config as a size spectrum."""
    title: Text = ""
    """A name for the run, shown in reports and plots."""
    currency: Text = "EUR"
    """The unit of prices and costs."""
    years: Years
    """The span of a run, which starts from the baseline equilibrium."""
    steps_per_year: Annotated[int, *whole(1, limits.STEPS_PER_YEAR)] = 4
    """Time steps in a year."""
    discount_rate: DiscountRate = 0.05
    """Per year, compounded yearly. A continuous rate ρ is exp(ρ) - 1."""
    volume_km3: Positive | None = None
    """Volume of the sea. Default: found from the one fleet whose baseline has F and landings."""
    fleets: Annotated[
        dict[Text, SpectrumFleet], Field(min_length=1, max_length=limits.SPECTRUM_FLEETS)
    ]
    """The fleets by name, each with its gear, price and costs."""
    grid: WeightGrid
    """The weights at which densities are computed."""
    classes: Classes
    """The kinds of fish, told apart by asymptotic weight alone."""
    fish: Fish
    """Feeding, growth, recruitment and death, shared by all classes."""
    plankton: Plankton
    """The food of the smallest fish."""
    externality: Externality = Field(default_factory=Externality)
    """Settings of fishsim externality."""

    @property
    def nodes(self) -> range:
        """The j of each node 2^(j / nodes_per_doubling) grams."""
        top = log2(self.classes.largest_g) * self.grid.nodes_per_doubling
        return range(self.node_nearest(self.grid.smallest_g), ceil(top - ROUNDING) + 1)

    def node_nearest(self, weight_g: float) -> int:
        return round(log2(weight_g) * self.grid.nodes_per_doubling)

    @property
    def anchors(self) -> list[str]:
        """The fleets whose baseline gives both F and landings, and so implies a volume."""
        return [
            name
            for name, fleet in self.fleets.items()
            if fleet.baseline.fishing_mortality and fleet.baseline.landings_t
        ]

    @model_validator(mode="wrap")  # to come before the check for unknown keys
    @classmethod
    def _nothing_random(cls, data: Any, read: Callable[[Any], Any]) -> Any:
        for key in ("replicates", "seed"):
            if isinstance(data, dict) and key in data:
                raise Refusal(key, "does not apply: nothing in a size-spectrum model is random.")
        return read(data)

    @model_validator(mode="before")
    @classmethod
    def _no_misspelt_fleet(cls, data: Any) -> Any:
        """Setting F under a wrong name makes a new fleet, whose missing keys would mislead."""
        fleets = data.get("fleets") if isinstance(data, dict) else None
        if isinstance(fleets, dict):
            bare = [n for n, keys in fleets.items() if isinstance(keys, dict) and len(keys) == 1]
            if bare and (known := [name for name in fleets if name not in bare]):
                raise Refusal(("fleets", bare[0]), f"unknown fleet. {choices(bare[0], known)}")
        return data

    @check
    def _check_weights(self) -> None:
        recruit = self.fish.recruit_weight_g
        if not self.nodes.start < self.node_nearest(recruit) or recruit >= self.classes.smallest_g:
            refuse(
                "fish.recruit_weight_g",
                f"found {recruit:g}; expected at least a node above grid.smallest_g, "
                f"{self.grid.smallest_g:g}, and below classes.smallest_g, "
                f"{self.classes.smallest_g:g}.",
            )
        if self.plankton.largest_g <= self.grid.smallest_g:
            refuse(
                "plankton.largest_g",
                f"found {self.plankton.largest_g:g}; expected more than grid.smallest_g, "
                f"{self.grid.smallest_g:g}.",
            )
        if len(self.nodes) > limits.WEIGHT_NODES:
            refuse(
                "grid", f"{len(self.nodes):,} weight nodes; the limit is {limits.WEIGHT_NODES:,}."
            )

    @check
    def _check_fleets(self) -> None:
        weights = self.classes.asymptotic_weights
        for name, fleet in self.fleets.items():
            if not any(map(fleet.catches, weights)):
                refuse(
                    ("fleets", name, "asymptotic_weight_g"),
                    f"no class lies in this range. The classes' asymptotic weights run from "
                    f"{weights[0]:.5g} to {weights[-1]:.5g} g.",
                )
        anchors = self.anchors
        if self.volume_km3 is None and not anchors:
            refuse(
                "volume_km3",
                "missing. Give it, or both fishing_mortality and landings_t in the baseline of "
                "one fleet.",
            )
        if len(anchors) > (self.volume_km3 is None):
            setter = f"fleet {anchors[0]}" if self.volume_km3 is None else "volume_km3"
            refuse(
                ("fleets", anchors[-1], "baseline"),
                f"{setter} already sets the volume, so fishing_mortality and landings_t cannot "
                "both be met. Set one of them to none.",
            )

    @check
    def _check_map(self) -> None:
        ranges = self.externality.map
        if ranges is not None and len(ranges) != 2:
            refuse("externality.map", f"expected two fleets; found {len(ranges)}.")
        for name, (low, high) in (ranges or {}).items():
            key = ("externality", "map", name)
            if name not in self.fleets:
                refuse(key, f"unknown fleet. {choices(name, self.fleets)}")
            if low >= high:
                refuse(key, f"found [{low:g}, {high:g}]; expected [low, high].")
