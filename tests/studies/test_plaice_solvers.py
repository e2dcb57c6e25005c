"""The harvest solvers on small stocks, against enumeration and against the engine."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from fishsim.errors import InputError
from fishsim.model import records
from fishsim.model.driver import Simulation
from fishsim.scenario.assemble import build_fishery, build_policy
from fishsim.scenario.loading import LoadedScenario
from fishsim.studies.optimize.cohorts import gear, gradient
from fishsim.studies.optimize.cohorts.solve import pose, solve
from fishsim.studies.optimize.cohorts.study import optimize_harvest, suits

SMALL = {
    "species.ages.last": 5,
    "species.von_bertalanffy.rate": 0.5,
    "years.last": 2007,
    "conventions.last_harvest_before_deaths": False,
    "optimize.min_cohort_landings_t": 0,
}
CONVEX = {
    "species.costs.power": {"log_scale": 0, "landings_exponent": 1.5, "biomass_exponent": 0.3}
}
FLOOR = {"optimize.min_cohort_landings_t": 200}
IRREGULAR = {
    "species.natural_mortality": [0.5, 0.3, 0.2, 0.1, 0.1, 0.4],
    "species.catch_weight_kg": [0.3, 0.9, 1.4, 2.0, 2.2, 2.3],
    "species.landed_fraction": [0.5, 0.9, 1, 1, 1, 1],
    "species.market.age_premium": [0, 0.1, 0.5, 0.2, 0, 0],
    "species.market.price_per_t": {2000: 13000, 2004: 15000},
    "species.recruitment.constant.recruits_millions": {2000: 62, 2003: 0, 2004: 90},
    "species.costs.per_t": 500,
    "species.costs.fixed_per_year": 1e6,
}
LATE_RECRUITS = {"species.ages.first": 3, "species.incoming_recruits_millions": [10, 200]}
TRAWL = {"species.logistic_selectivity": {"age_50": 2, "age_95": 3}}
RICKER = {
    "species.initial_stock": None,
    "species.initial_numbers_millions": 62,
    "species.recruitment.constant": {"curve": "ricker", "alpha": 1, "beta": 0.01},
}
DEMAND = {
    "high_price_per_t": 2,
    "high_price_below_t": 1,
    "low_price_per_t": 1,
    "low_price_above_t": 2,
}


def small(changes):
    return LoadedScenario.load("plaice-paulsen", SMALL | changes)


def posed(scenario):
    config = scenario.config
    return pose(build_fishery(config), build_policy(config).discount, config.optimize)


def engine(scenario, changes):
    config = scenario.changed(changes).config
    summary = records.summary(Simulation(build_fishery(config), build_policy(config)))
    return {name: values[0] for name, values in summary.items()}


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({}, "proven optimal"),
        ({"first_fishing_age": 4}, "proven optimal"),
        ({"conventions.last_harvest_before_deaths": True}, "proven optimal"),
        (LATE_RECRUITS, "proven optimal"),
        (FLOOR, "best found"),
        (CONVEX | FLOOR | IRREGULAR, "proven optimal"),
        (CONVEX | TRAWL, "proven optimal"),
        (IRREGULAR | {"species.costs.power": None}, "proven optimal"),
        (IRREGULAR | FLOOR, "best found"),
        (IRREGULAR | TRAWL | {"optimize.control": "path"}, "best found"),
        (IRREGULAR | TRAWL | {"optimize.control": "constant"}, "best found"),
    ],
)
def test_the_engine_gives_each_solver_s_value(changes, status):
    scenario = small(changes)
    optimum, found = optimize_harvest(scenario), solve(posed(scenario), scenario.config.optimize)
    assert optimum.status == status
    assert engine(scenario, optimum.changes)["pv_social_surplus"] == approx(found.value, rel=1e-10)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"species.costs.power.landings_exponent": 1.1}, "exponents"),
        ({"species.costs.power.biomass_exponent": 1.1}, "exponents"),
        ({"species.natural_mortality": {0: 0.3, 2: 0.1}}, "mortality differs"),
        ({"species.von_bertalanffy": None, "species.weight_kg": [1, 1, 1, 3, 3, 3]}, "faster"),
        ({"species.von_bertalanffy": None, "species.weight_kg": [1, 0, 0, 3, 3, 3]}, "faster"),
        ({"species.market.age_premium": {0: 0, 3: 1}}, "price per tonne"),
        ({"species.landed_fraction": {0: 0.5, 3: 1}}, "landed weight"),
        (TRAWL, "knife-edged"),
    ],
)
def test_no_proof_is_claimed_outside_its_conditions(changes, reason):
    optimum = optimize_harvest(small(changes))
    assert optimum.status == "best found"
    assert reason in optimum.notes[0]
    assert "upper_bound" not in optimum.extras


@settings(max_examples=25)
@given(
    alpha=st.floats(0.3, 1),
    beta_share=st.floats(0.01, 1),
    log_scale=st.floats(1, 4),
    growth=st.floats(0.1, 2),
    floor_t=st.sampled_from([0, 20]),
    seed=st.integers(0, 1000),
)
def test_no_policy_beats_the_programme_s_bound(alpha, beta_share, log_scale, growth, floor_t, seed):
    random = np.random.default_rng(seed)
    scenario = small(
        {
            "species.ages.last": 2,
            "years.last": 2003,
            "species.von_bertalanffy.rate": growth,
            "species.initial_stock": None,
            "species.initial_numbers_millions": random.uniform(30, 100, 3),
            "species.market.price_per_t": dict(enumerate(random.uniform(2e3, 2e4, 4), 2000)),
            "species.costs.power.log_scale": log_scale,
            "species.costs.power.landings_exponent": alpha,
            "species.costs.power.biomass_exponent": alpha * beta_share,
            "optimize.min_cohort_landings_t": floor_t,
        }
    )
    problem = posed(scenario)
    found = solve(problem, scenario.config.optimize)
    corners = np.array(list(product((0.0, 1.0), repeat=12))).reshape(-1, 3, 4)
    rivals = np.concatenate([corners, corners * random.random(corners.shape) ** 0.1])
    best = problem.worth(problem.follow(rivals)).max()
    assert best <= found.bound + 1e-3
    if not floor_t:
        assert found.value == approx(best, abs=1e-3)


@pytest.mark.parametrize("rows", [1, 6])
def test_the_slope_is_the_derivative(rows):
    problem = posed(small(IRREGULAR | FLOOR))
    policy, direction = np.random.default_rng(1).uniform(0.1, 0.9, (2, rows, 8))
    _, slope = gradient.value_and_slope(problem, policy)
    rise = problem.value(policy + 1e-6 * direction) - problem.value(policy - 1e-6 * direction)
    assert (slope * direction).sum() == approx(rise / 2e-6, rel=1e-6)


def test_the_tangent_bounds_a_convex_cost_from_anywhere():
    problem = posed(small(CONVEX | IRREGULAR))
    best = gradient.solve_convex(problem).value
    for policy in np.random.default_rng(2).random((20, *problem.shape)):
        assert problem.value(policy) + gradient.best_response(problem, policy)[1] >= best


def test_a_steep_cost_converges_at_full_size():
    scenario = LoadedScenario.load("plaice-convex", {"species.costs.power.log_scale": 2.494})
    assert optimize_harvest(scenario).status == "proven optimal"


def test_more_freedom_is_worth_more():
    values = []
    for control in ("constant", "path", "cohorts"):
        scenario = small(TRAWL | {"optimize.control": control})
        values.append(engine(scenario, optimize_harvest(scenario).changes)["pv_social_surplus"])
    assert values[0] < values[1] <= values[2]


@pytest.mark.parametrize("control", ["constant", "path"])
def test_bounds_hold_the_share(control):
    changes = {"optimize.control": control, "optimize.bounds.harvest_share": [0.05, 0.2]}
    scenario = small(changes)
    config = scenario.changed(optimize_harvest(scenario).changes).config
    shares = build_policy(config).fleets[0].effort
    assert shares.min() >= 0.05
    assert shares.max() == approx(0.2)


@pytest.mark.parametrize("changes", [{}, FLOOR, CONVEX | FLOOR, IRREGULAR])
def test_a_floor_on_final_biomass_is_met_at_a_cost(changes):
    scenario = small(changes | {"optimize.min_final_biomass_t": 200_000})
    optimum = optimize_harvest(scenario)
    held, free = (engine(scenario, o.changes) for o in (optimum, optimize_harvest(small(changes))))
    assert free["final_biomass_t"] < 200_000 <= held["final_biomass_t"] < 200_001
    assert held["pv_social_surplus"] < free["pv_social_surplus"]
    assert optimum.status != "not converged"
    bound = optimum.extras.get("upper_bound", held["pv_social_surplus"])
    assert held["pv_social_surplus"] == approx(bound, rel=0.01)


def test_the_final_floor_s_optimum_matches_a_general_solver():
    from scipy.optimize import minimize

    scenario = small(CONVEX | {"years.last": 2003, "optimize.min_final_biomass_t": 200_000})
    problem, optimum = posed(scenario), optimize_harvest(scenario)

    def spare(shares):
        return problem.follow(shares.reshape(problem.shape)).final_biomass / 200_000 - 1

    general = minimize(
        lambda shares: -problem.value(shares.reshape(problem.shape)) / 1e9,
        np.full(24, 0.1),
        bounds=[(0, 1)] * 24,
        constraints={"type": "ineq", "fun": spare},
        tol=1e-10,
    )
    assert optimum.status == "proven optimal"
    assert optimum.extras["upper_bound"] / 1e9 == approx(-general.fun, rel=1e-5)


@pytest.mark.parametrize(
    ("key", "reason"),
    [("min_cohort_landings_t", "too few fish"), ("min_final_biomass_t", "No policy leaves")],
)
def test_an_impossible_floor_is_infeasible(key, reason):
    optimum = optimize_harvest(small({f"optimize.{key}": 1e7}))
    assert optimum.status == "infeasible"
    assert reason in optimum.notes[0]


@pytest.mark.parametrize(
    ("module", "limit", "value", "changes"),
    [
        (gradient, "MOST_RESTARTS", 0, CONVEX),
        (gradient, "MOST_ITERATIONS", 1, {"species.costs.power.landings_exponent": 1.1}),
        (gear, "MOST_ROUNDS", 0, {"optimize.control": "path"}),
    ],
)
def test_a_search_cut_short_says_so(monkeypatch, module, limit, value, changes):
    monkeypatch.setattr(module, limit, value)
    assert optimize_harvest(small(changes)).status == "not converged"


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        (RICKER, "does not depend on spawners"),
        ({"species.market": {"demand": DEMAND}}, "a fixed price"),
        ({"species.market": None}, "a fixed price"),
        ({"species.ages.plus_group": True}, "plus_group"),
        ({"harvest_share": None, "fishing_mortality": 0.1}, "not fishing_mortality"),
        ({"quota": 1000}, "no quota"),
        ({"replicates": 10}, "without noise"),
        ({"optimize.max_risk": 0.1}, "max_risk"),
        ({"optimize.objective": "consumer"}, "consumers gain nothing"),
        ({"optimize.key": "quota"}, "optimize.key"),
        ({"optimize.bounds.harvest_share": [0, 1]}, "does not apply"),
        ({"optimize.control": "path", "optimize.bounds.harvest_share": [0, 2]}, "high ≤ 1"),
        ({"optimize.control": "path", "optimize.bounds.share": [0, 1]}, "harvest_share"),
        ({"optimize.terminal_value_after": 55}, "a year from 2000"),
        (TRAWL | FLOOR, "fully selected"),
        ({"species.ages.last": 84, "years.last": 3999}, "the limit is"),
        (
            {"optimize.min_final_biomass_t": 1, "conventions.last_harvest_before_deaths": True},
            "last_harvest_before_deaths",
        ),
    ],
)
def test_what_cannot_be_solved_is_refused(changes, cause):
    with pytest.raises(InputError, match=cause):
        optimize_harvest(small(changes))


def test_other_searches_take_what_does_not_suit():
    path = {"optimize.control": "path"}
    assert suits(small(path))
    assert not suits(small(path | RICKER))
    assert not suits(small(path | {"optimize.min_final_biomass_t": 1}))
