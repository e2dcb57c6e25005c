"""Where the stocks end up under a constant policy, and whether they come to rest there."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fishsim.model.arrays import Array, Mask, ratio, stacked
from fishsim.model.driver import Simulation
from fishsim.model.fishery import Fishery
from fishsim.model.policy import Policy, StockPlan
from fishsim.model.records import READINGS, Record
from fishsim.model.state import State
from fishsim.model.steady import Steady, steady_state
from fishsim.model.year import Year
from fishsim.studies.equilibrium.stability import disturbance, only_replicates

# From the best to the worst. A fishery has the worst state of its stocks.
STATES = ("collapsed", "steady", "oscillating", "unsettled", "unbounded")
RESTLESS = ("oscillating", "unsettled")
# The largest swing in biomass over the last fifth of a run, as a share of it, that counts as rest.
_REST = {"long-run": 1e-3, "last-year": 1e-2}
_COLLAPSED = 1e-4  # of the unfished biomass; for the method last-year, of the first year's
_NOTHING = 1e-20  # what is left of a vanishing stock, in tonnes, millions or money, is far less
_UNBOUNDED_T = 1e14
_UNSTABLE = 1 + 1e-4  # slower growth of a disturbance is within the error of its estimate
# A swing that dies away more slowly than both of these counts as an oscillation.
_LEFT_A_CYCLE, _LEFT_A_YEAR = 0.9, 0.99
_CYCLE_YEARS, _CYCLE_LIVES = 1000, 10  # a stock that is not at rest runs for the longer of these
_PUSH = 1.05  # on the numbers, to start a cycle
_AS_IN_A_RUN = ("biomass_t", "ssb_t", "landings_t", "recruits_millions", "revenue")


def of_stock(name: str, stock: int) -> str:
    """The name of one stock's entry in a record."""
    return f"stock {stock} {name}"


def of_fleet(name: str, fleet: int) -> str:
    return f"fleet {fleet} {name}"


def _flows(year: Year) -> dict[str, Array]:
    """Vessels are charged as an annuity. Fees are a transfer, and so no part of the cost."""
    earnings = year.earnings
    cost = earnings._replace(fees=None).outlay
    flows = {name: READINGS[name](year) for name in _AS_IN_A_RUN} | {
        "fisherman_surplus": earnings.profit,
        "consumer_surplus": year.consumer_surplus,
        "social_surplus": earnings.revenue - cost + year.consumer_surplus,
        "cost": cost,
        "outlay": earnings.outlay,
        "landing_fees": np.zeros(1) if earnings.fees is None else earnings.fees,
    }
    for position, stock in enumerate(year.stocks):
        flows[of_stock("biomass_t", position)] = stock.biomass
        flows[of_stock("ssb_t", position)] = stock.ssb
        flows[of_stock("landings_t", position)] = stock.landings
    for fleet in range(len(year.fleets)):
        own = year.earnings_of(fleet)
        flows[of_fleet("revenue", fleet)] = own.revenue
        flows[of_fleet("profit", fleet)] = own.profit
    return flows


def settle(method: str, run: Simulation, test_stability: bool = True) -> Record:
    """The yearly flows at equilibrium, and the state of each stock and of the whole."""
    if method == "last-year":
        record, states = _run_out(run, method)
    else:
        record, states = _solved(run, test_stability)
    for name in ("landings", "ssb"):
        per_recruit = ratio(record[f"{name}_t"], record["recruits_millions"]) / 1e3
        record[f"{name}_per_recruit_kg"] = per_recruit
    unbounded = (states == STATES.index("unbounded")).any(axis=0)
    record = {
        name: np.select([unbounded, np.abs(values) < _NOTHING], [np.nan, 0.0], values)
        for name, values in record.items()
    }
    names = np.array(STATES)
    record |= {of_stock("state", stock): names[own] for stock, own in enumerate(states)}
    return record | {"state": names[states.max(axis=0)]}


def _solved(run: Simulation, test_stability: bool) -> tuple[Record, NDArray[Any]]:
    """The steady state, or where the stocks would not stay in it, the mean of a long run."""
    fishery, policy = _lasting(run.fishery), _in_force(run.policy)
    at_rest = _in_force(policy, max_change=None)  # the limit never binds there
    steady = steady_state(fishery, at_rest, run.replicates)
    shape = (run.replicates,)
    record = {name: np.broadcast_to(v, shape).copy() for name, v in _flows(steady.year).items()}
    states = _states(steady.year, _biomass(steady.year)[None], 0.0)
    # Open access has its own pace of entry, and may never come to rest.
    unsolved = np.full(shape, any(plan.open_access_speed is not None for plan in policy.fleets))
    if steady.unsettled is not None:
        unsolved |= steady.unsettled
    moving = unsolved
    if test_stability and not unsolved.all():
        growth, cycles = disturbance(fishery, at_rest, steady.state)
        moving = moving | (growth > _UNSTABLE)
        lingers = (cycles > 0) & (growth > np.maximum(_LEFT_A_CYCLE**cycles, _LEFT_A_YEAR))
        states[lingers & (states == STATES.index("steady"))] = STATES.index("oscillating")
    run.cautions.add(steady.year)
    chosen = np.flatnonzero(moving & (states.max(axis=0) < STATES.index("unbounded")))
    if len(chosen):
        fishery, policy = only_replicates((fishery, policy), chosen)
        start = only_replicates(_pushed(steady, unsolved), chosen)
        long_run = Simulation(fishery, policy, len(chosen), state=start)
        means, states[:, chosen] = _run_out(long_run, "long-run")
        for name, values in means.items():
            record[name][chosen] = values
    return record, states


def _lasting(fishery: Fishery) -> Fishery:
    """Long enough to average over a cycle, and without the recruits that were already spawned."""
    years = max(_CYCLE_YEARS, _CYCLE_LIVES * max(len(stock.ages) for stock in fishery.stocks))
    stocks = (replace(s, recruitment=replace(s.recruitment, incoming=())) for s in fishery.stocks)
    return replace(fishery, years=range(years), stocks=tuple(stocks))


def _in_force(policy: Policy, **changes: Any) -> Policy:
    """With only the rules that have begun, and with these changes to them."""

    def own(plan: StockPlan) -> StockPlan:
        if plan.rule and plan.rule.first_year <= 0:
            return replace(plan, rule=replace(plan.rule, **changes))
        return replace(plan, rule=None)

    return replace(policy, stocks=tuple(map(own, policy.stocks)))


def _pushed(steady: Steady, unsolved: Mask) -> State:
    """A little off the steady state, or off the unfished one where none was found."""
    stocks = (
        own._replace(cohorts=_PUSH * np.where(unsolved, unfished.cohorts, own.cohorts))
        for own, unfished in zip(steady.state.stocks, steady.unfished.stocks, strict=True)
    )
    return steady.state._replace(stocks=tuple(stocks))


def _run_out(run: Simulation, method: str) -> tuple[Record, NDArray[Any]]:
    """The flows of the run's last year or, for a long run, the mean of its last fifth.

    That mean is tapered, so that it does not depend on the phase of a cycle.
    """
    years = len(run.fishery.years)
    window = min(years, max(3, years // 5))
    is_last = np.arange(window) == window - 1
    weights = np.hanning(window + 2)[1:-1] if method == "long-run" else is_last
    record: Record = {}
    biomass = []
    for year in run:
        if year.position >= years - window:
            weight = weights[year.position - years + window] / weights.sum()
            for name, values in _flows(year).items():
                record[name] = record.get(name, np.zeros(run.replicates)) + weight * values
            biomass.append(_biomass(year))
    return record, _states(year, np.array(biomass), _REST[method])


def _biomass(year: Year) -> Array:
    return stacked(stock.biomass for stock in year.stocks)


def _states(last: Year, biomass: Array, rest: float) -> NDArray[Any]:
    """Positions in STATES by stock and replicate, from biomass by year, stock and replicate."""
    first = stacked(stock.census.first_biomass for stock in last.stocks)
    most = biomass.max(axis=0)
    travelled = np.abs(np.diff(biomass, axis=0)).sum(axis=0)
    tests = {
        "unbounded": most > _UNBOUNDED_T,
        "collapsed": most <= np.where(first < _UNBOUNDED_T, _COLLAPSED * first, 0.0) + _NOTHING,
        "steady": ratio(np.ptp(biomass, axis=0), most) <= rest,
        "oscillating": travelled > 1.1 * np.abs(biomass[-1] - biomass[0]),
    }
    return np.select(
        list(tests.values()), list(map(STATES.index, tests)), STATES.index("unsettled")
    )
