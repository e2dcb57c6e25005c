"""The vessel file: what each category of vessel can catch, and what it costs."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import Field

from fishsim import limits
from fishsim.inputs.faults import check, refuse
from fishsim.inputs.fields import (
    ByYear,
    FormatVersion,
    NonNegative,
    Positive,
    Section,
    Text,
    spread,
    whole,
)
from fishsim.model.arrays import Array
from fishsim.version import FORMAT_VERSION

Days = Annotated[float, Field(strict=True, ge=0, le=366)]


class Supply(Section):
    base_price_per_t: Positive
    """The price at which the categories' yearly bills were worked out."""
    price_per_t: ByYear[NonNegative]
    """The price paid in the run. The bills scale with it."""


def price_index(supply: Supply | None, years: Sequence[int]) -> Array:
    if supply is None:
        return spread(1.0, years)
    return spread(supply.price_per_t, years) / supply.base_price_per_t


class Category(Section):
    name: Text = ""
    """A description, for reports."""
    days_fished: Days
    """Days spent fishing in a year."""
    max_catch_per_day_t: NonNegative
    """The most that a day's fishing can land."""
    catch_variation: NonNegative = 1.0
    """Share of that maximum that an average day lands when fish are plentiful."""
    area_swept_per_day_km2: NonNegative
    """Area that the gear covers in a day's fishing."""
    price: NonNegative
    """Cost of a new vessel."""
    life_years: Annotated[int, *whole(1, 200)]
    """Years until it is scrapped, with no resale value."""
    crew: NonNegative = 0.0
    """People aboard."""
    crew_cost_per_year: NonNegative = 0.0
    """What each of the crew could earn elsewhere in a year."""
    insurance_per_year: NonNegative = 0.0
    """Insurance of an active vessel, paid even while the fishery is closed."""
    maintenance_per_year: NonNegative = 0.0
    """Repairs to an active vessel and its gear, paid even while the fishery is closed."""
    stores_per_year: NonNegative = 0.0
    """Food and supplies of an active vessel, paid even while the fishery is closed."""
    overhead_per_year: NonNegative = 0.0
    """Any other cost of an active vessel, paid even while the fishery is closed."""
    fuel_per_year: NonNegative = 0.0
    """Fuel bill for a full year at the base price. Not paid while the fishery is closed."""
    ice_per_year: NonNegative = 0.0
    """Ice bill for a full year at the base price. Not paid while the fishery is closed."""

    @property
    def standing_cost(self) -> float:
        return (
            self.crew * self.crew_cost_per_year
            + self.insurance_per_year
            + self.maintenance_per_year
            + self.stores_per_year
            + self.overhead_per_year
        )


class Vessels(Section):
    format_version: FormatVersion = FORMAT_VERSION
    """The version of the file format. Leave it at 1."""
    name: Text = "Unnamed vessels"
    """A name for the file's vessels, shown in reports."""
    fuel: Supply | None = None
    """Fuel prices, which scale fuel_per_year. Without them the bills stand as given."""
    ice: Supply | None = None
    """Ice prices, which scale ice_per_year. Without them the bills stand as given."""
    categories: Annotated[dict[Text, Category], Field(min_length=1, max_length=limits.CATEGORIES)]
    """Kinds of vessel, by the names that a config's fleet uses."""

    @check
    def _reachable_names(self) -> None:
        for name in self.categories:
            if not name or set(name) & set(".[]=") or name.isdigit():
                refuse(("categories", name), "a name needs a letter, and none of . [ ] =")
