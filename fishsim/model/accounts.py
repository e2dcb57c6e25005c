"""A year's books: what each stock's landings fetch and cost, and what each fleet spends."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fishsim.model.arrays import (
    NOTHING,
    Array,
    Mask,
    added,
    any_of,
    both,
    in_year,
    ratio,
    total,
    weighted_total,
)
from fishsim.model.catch import Catch, Harvest
from fishsim.model.costs import Holdings
from fishsim.model.deaths import ByFleet
from fishsim.model.fishery import Fleet
from fishsim.model.market import Sales
from fishsim.model.policy import Control, StockPlan
from fishsim.model.stopping import Outing

# A stock below this share of its first biomass is dead: nobody pays to chase a target on it.
DEAD_BELOW = 0.01


class StockBooks(NamedTuple):
    step_landings: Array  # tonnes, (step, replicate)
    landings: Array
    price: Array  # by step, with the age premiums of what was landed
    consumer_surplus: Array
    revenues: ByFleet
    fishing_mortality: Array | None  # catchability times the effort used, if fleets have effort
    cost: Array
    fee_per_t: Array | None
    beyond_demand: tuple[Mask, Mask] | None  # the months below and above a curve's bounds


class FleetBooks(NamedTuple):
    effort_used: Array  # by category
    cost: Array  # its own, without its part of the stocks'
    running: Array  # the part of that which stops when the fleet does
    investment: Array
    holdings: Holdings


class Effort(NamedTuple):
    used: Array
    charged: Array


def efforts(control: Control, harvest: Harvest) -> list[Effort]:
    """By fleet."""
    found = []
    for effort, chasing, outing in zip(
        control.effort, control.chasing, harvest.outings, strict=True
    ):
        fished = outing.fished
        charged = used = effort if fished is None else effort * (added(fished) / len(fished))
        if chasing is not None and outing.watched and not outing.stopped.all():
            missed = both(~outing.stopped, chasing > 0)
            charged = np.where(both(missed, _targets_are_dead(outing, harvest)), 0.0, used)
        found.append(Effort(used, charged))
    return found


def _targets_are_dead(outing: Outing, harvest: Harvest) -> Mask:
    """A stock without a limit this year is no target."""
    targeted, alive = [], []
    for stock in outing.watched:
        census = harvest.catches[stock].ground.census
        targeted.append(outing.limited(stock))
        alive.append(both(targeted[-1], census.biomass > DEAD_BELOW * census.first_biomass))
    return both(any_of(targeted), ~any_of(alive))


def trade(catch: Catch, summed: bool = False) -> tuple[Array, Sales, ByFleet]:
    """The tonnes landed in each step, what one market makes of them, and the fleets' revenues.

    With `summed`, only the total of the consumer surplus is of use.
    """
    census, valued = catch.ground.census, catch.landings
    demand, premium = census.stock.buyers.demand, census.stock.buyers.premium
    by_step = (
        added(valued.values()) if valued else np.zeros((len(catch.steps), len(census.biomass)))
    )
    if premium is None or not valued:
        sales = demand.sell(census.year, by_step, summed)
        return by_step, sales, {fleet: _worth(t, sales.price) for fleet, t in valued.items()}
    price, surplus, beyond = demand.sell(census.year, by_step)
    valued = {fleet: _at_premium(catch, fleet, premium) for fleet in valued}
    mix = np.where(by_step > 0, ratio(added(valued.values()), by_step), 1.0)
    revenues = {fleet: _worth(tonnes, price) for fleet, tonnes in valued.items()}
    return by_step, Sales(price * mix, surplus * mix, beyond), revenues


def sell(catch: Catch, plan: StockPlan, effort: Sequence[Effort]) -> StockBooks:
    fishery, census = catch.ground.fishery, catch.ground.census
    by_step, (price, surplus, beyond), revenues = trade(catch, summed=True)
    applied = charged = None
    if fishery.fished_by == "effort":
        applied = _mortality(catch, {fleet: effort[fleet].used for fleet in revenues})
        same = all(effort[fleet].charged is effort[fleet].used for fleet in revenues)
        charged = applied if same else _mortality(catch, {f: effort[f].charged for f in revenues})
    landings = total(by_step)
    cost = census.stock.costs(landings, census.biomass, charged)
    fee = None if plan.fee is None else in_year(plan.fee, census.year)
    return StockBooks(
        by_step, landings, price, total(surplus), revenues, applied, cost, fee, beyond
    )


def _worth(tonnes: Array, price: Array) -> Array:
    return total(tonnes) * price[0] if len(price) == 1 else weighted_total(tonnes, price)


def _at_premium(catch: Catch, fleet: int, premium: Array) -> Array:
    """A fleet's landings by step, with each age's tonnes multiplied by its premium."""
    ground, steps = catch.ground, len(catch.steps)
    tonnes = ground.tonnes(ground.census.landed_weight(fleet).times(premium))
    kept = [
        weighted_total(s.caught[fleet], tonnes.at(at / steps)) for at, s in enumerate(catch.steps)
    ]
    return catch.landed(fleet, np.array(kept))


def _mortality(catch: Catch, effort: ByFleet) -> Array:
    gears = catch.ground.census.now.gears
    parts = [gears[fleet].catchability[0] * own[0] for fleet, own in effort.items()]
    return added(parts) if parts else NOTHING


def spend(year: int, fleet: Fleet, active: Array, effort: Effort, holdings: Holdings) -> FleetBooks:
    if fleet.hulls is None:
        running = fleet.cost_per_effort * effort.charged[0]
        return FleetBooks(effort.used, running + fleet.fixed_cost, running, NOTHING, holdings)
    vessels = fleet.hulls.costs
    running = total(effort.charged * (in_year(vessels.running, year) + fleet.cost_per_effort))
    cost = running + (total(active * vessels.standing) + fleet.fixed_cost)
    holdings = vessels.renew(holdings, active)
    investment = total(holdings.bought[-1] * vessels.price)
    return FleetBooks(effort.used, cost, running, investment, holdings)
