"""All of a scenario but its policy: the stocks, the fleets, and the gear in which they meet.

Stocks and fleets are known to each other by their positions in the fishery.
"""

from typing import Generic, Literal, NamedTuple, TypeVar

from fishsim.model.arrays import Array, Scalar
from fishsim.model.costs import StockCosts, VesselCosts
from fishsim.model.frozen import frozen
from fishsim.model.groups import AgeGroups
from fishsim.model.growth import Crowding
from fishsim.model.market import Buyers
from fishsim.model.recruit import Recruitment
from fishsim.model.values import Given, Value
from fishsim.model.zones import Migration

# A Value over the run, or in one year an Array shaped (age, replicate or 1).
V = TypeVar("V")


class Biology(NamedTuple, Generic[V]):
    natural_mortality: V  # per year
    maturity: V
    weight: V  # grams, as are the next three
    catch_weight: V
    spawning_weight: V | None  # None: the stock's weight at that moment
    mid_year_weight: V | None
    natural_before: V | None  # share of the year's M that comes before spawning
    fishing_before: V | None


class Gear(NamedTuple, Generic[V]):
    """How one fleet catches one stock."""

    catchability: V  # one row. F per unit of effort; for vessels, the stock's share in a km²
    selectivity: V
    landed_fraction: V
    catch_weight: V | None  # None: the stock's
    discard_weight: V | None  # None: as the landed fish
    by_category: V | None = None  # replaces selectivity, with a first axis of vessel categories


@frozen
class Stock:
    name: str
    ages: range
    plus_group: bool
    initial_numbers: Value  # millions
    biology: Biology[Value]
    recruitment: Recruitment
    gears: dict[int, Gear[Value]]  # by fleet
    own_gear: Gear[Value]  # the species' own, with which a target F becomes tonnes
    season: Array  # (step, 1): each step's share of a year's fishing
    groups: AgeGroups
    mean_f_weights: Array  # (age, 1)
    buyers: Buyers
    costs: StockCosts
    grows_through_year: bool = False
    spawns_all_year: bool = False  # spawners are the mean of 1 January and 31 December
    crowding: Crowding | None = None
    migration: Migration | None = None
    release: Array | None = None  # (period, 1): share of the quota, if not all comes in January
    arrivals: Array | None = None  # (step, group, 1): share entering, if not all in January
    past_ssb: tuple[Array, ...] = ()  # before the run, the latest last. Default: its first year's

    @property
    def has_unlanded_catch(self) -> bool:
        """Whether some gear may land less than it catches."""
        shares = (gear.landed_fraction for gear in self.gears.values())
        return any(type(share) is not Given or (share.by_year < 1).any() for share in shares)

    @property
    def recruits_feed_back(self) -> bool:
        """Whether recruits enter in the year of their spawning, and may change that spawning."""
        crowded = self.crowding is not None and (
            self.crowding.crowding_from == 0 or self.grows_through_year
        )
        follows_fishing = self.spawns_all_year or self.biology.fishing_before is not None
        return self.recruitment.lag == 0 and (follows_fishing or crowded)


@frozen
class Hulls:
    """A fleet's vessel categories. Each array is shaped (category, 1)."""

    categories: tuple[str, ...]
    days: Array  # fished in a year
    hold: Array  # tonnes that a day lands when fish are plentiful
    swept: Array  # km² in a day
    costs: VesselCosts


@frozen
class Fleet:
    name: str
    stocks: tuple[int, ...]  # that it catches
    watches: tuple[int, ...]  # the stocks whose quotas may stop it
    stops_at_last: bool = False  # of those quotas, and not at the first
    fixed_cost: Scalar = 0.0
    cost_per_effort: Scalar = 0.0
    hulls: Hulls | None = None


@frozen
class Fishery:
    years: range
    steps: int
    stocks: tuple[Stock, ...]
    fleets: tuple[Fleet, ...]
    fished_by: Literal["effort", "vessels", "shares"]
    named: bool = False  # its config names its stocks or fleets, so tables do too
    periods: int = 1  # of a year, through each of which a fleet fishes at one pace
    recruitment_mixing: Array | None = None  # (stock, stock, 1)
    # The quirks of published programs
    unlanded_deaths: Scalar = 0.0  # fish killed but never caught, per fish caught
    finishes_month: bool = False  # fish on to the end of the step in which a quota is reached
    unthinned_year: int | None = None  # in which a harvest share reaches fish that would die

    @property
    def stock(self) -> Stock:
        """For studies that take one stock."""
        (stock,) = self.stocks
        return stock
