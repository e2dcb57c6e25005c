"""The cohort solvers and habitat agree with the engine on any input, or say what they need."""

import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import fishsim as api
from fishsim.scenario.loading import LoadedScenario
from fishsim.studies.habitat.study import NurseryValuation
from fishsim.studies.optimize.cohorts.study import optimize_harvest

NURSERY = "species.recruitment.nursery"
NOISE = {"distribution": "lognormal", "variance": 0.6, "bias_correction": False}
AT_MEAN = {"deterministic_recruitment": "mean", f"{NURSERY}.noise": NOISE}
SMALL = {
    "species.ages.last": 3,
    "species.von_bertalanffy.rate": 0.5,
    "years.last": 2005,
    "recruitment": "nursery",
    "conventions.last_harvest_before_deaths": False,
    "optimize.min_cohort_landings_t": 0,
    "optimize.terminal_value_after": 2002,
}
SOLVED = [
    AT_MEAN,
    {f"{NURSERY}.cover": 0.2},
    {f"{NURSERY}.cover": {2003: 0.5}},
    {"species.recruitment_lag_years": 3, "species.incoming_recruits_millions": [10, 200]},
    {"species.natural_mortality": {"mean": [0.5, 0.3, 0.2, 0.1], "cv": 0.3}},
    {"species.catch_weight_kg": {"draws": [[0.3, 1, 1.4, 2], [0.5, 1, 2, 3]], "drawn": "yearly"}},
    {"species.selectivity": {"mean": [0.1, 0.4, 0.5, 0.5], "cv": 0.2, "peak": 1}},
    {"species.landed_fraction": [0.5, 0.9, 1, 1], "species.discard_weight_kg": 0.1},
    {"species.spawning_weight_kg": 5, "species.mid_year_weight_kg": 7},
    {"species.initial_stock": None, "species.initial_numbers_millions": {"mean": 40, "cv": 0.5}},
    {"species.market.price_per_t": {2000: 13000, 2004: 15000}, "species.costs.per_t": 500},
    {"species.market.age_premium": [0, 0.1, 0.5, 0.2], "species.costs.fixed_per_year": 1e6},
    {"species.seasonal_catchability": 0.5, "species.costs.per_fishing_mortality": 1e6},
    {"conventions.last_harvest_before_deaths": True},
    {"first_fishing_age": 2},
    {"first_fishing_age": {"mean": 2, "cv": 0.2}},
    {"optimize.control": "constant"},
]
REFUSED = [
    {"species.natural_mortality": {2000: 0.1, 2003: 0.6}},
    {"species.catch_weight_kg": {"mean": {2000: 1, 2003: 2}, "cv": 0.1}},
    {"species.von_bertalanffy": None, "species.weight_kg": {2000: 1, 2002: [1, 2, 3, 4]}},
    {"species.selectivity": {2000: 1, 2003: 0.5}},
    {"species.landed_fraction": {2003: 0.5}},
    {"first_fishing_age": {2003: 2}},
    {"first_fishing_age": {"mean": {2000: 0, 2003: 2}, "cv": 0.2}},
    {"species.selectivity": 2},
    {"species.ages.plus_group": True},
    {"landing_fee_per_t": 100},
    {"quota": {2003: 1000}},
    {"open_access": {"speed": 0.1}},
]
pytestmark = pytest.mark.filterwarnings("ignore::fishsim.FishsimWarning")


def engine_value(changes):
    result = api.simulate(api.load("plaice-paulsen", changes))
    return result.table("summary")["pv_social_surplus"][0]


def merged(parts):
    return SMALL | {key: value for part in parts for key, value in part.items()}


@settings(max_examples=40)
@given(st.lists(st.sampled_from(SOLVED), min_size=1, max_size=4))
def test_a_solver_s_value_is_the_engine_s(parts):
    changes = merged(parts)
    if "first_fishing_age" in changes:
        changes.pop("species.selectivity", None)
    optimum = optimize_harvest(LoadedScenario.load("plaice-paulsen", changes))
    value = optimum.extras["pv_before_terminal"] + optimum.extras["pv_terminal"]
    assert value == approx(engine_value(changes | optimum.changes), rel=1e-9)


@pytest.mark.parametrize("changes", REFUSED, ids=str)
def test_what_the_solvers_cannot_follow_is_refused(changes):
    with pytest.raises(api.InputError, match=r"needs|harvest_share"):
        optimize_harvest(LoadedScenario.load("plaice-paulsen", SMALL | changes))


@pytest.mark.parametrize(
    "changes",
    [
        {},
        AT_MEAN,
        AT_MEAN | {f"{NURSERY}.cover": 0.2, f"{NURSERY}.response": "move"},
        {"species.natural_mortality": {2000: 0.1, 2003: 0.6}, "landing_fee_per_t": 100},
        {"species.ages.plus_group": True, "species.initial_stock": {"shape": "equilibrium"}},
        {"harvest_share": None, "fleets": {"a": {"effort": 0.1}, "b": {"effort": 0.2}}},
        {"harvest_share": None, "fishing_mortality": 0.5, "quota": 30_000},
    ],
    ids=str,
)
def test_the_cost_of_cover_is_the_difference_of_two_runs(changes):
    changes = SMALL | changes | {"habitat.harvest": "as-given", "habitat.cover": 0.3}
    clean, covered = (engine_value(changes | {f"{NURSERY}.cover": v}) for v in (0, 0.3))
    table = NurseryValuation(LoadedScenario.load("plaice-paulsen", changes)).cover
    assert table["cost_as_published"][0] == approx(clean - covered, rel=1e-9)


def test_cover_costs_the_mean_recruits_if_the_run_has_them():
    changes = AT_MEAN | {"recruitment": "nursery", "habitat.harvest": "as-given"}
    cover = api.habitat("plaice-paulsen", overrides=changes).table("cover")
    assert cover["cost_new_recruits"][cover["cover"] == 0.3] / 1e6 == approx(835, abs=0.5)


def test_habitat_says_once_that_a_quota_went_unlanded():
    changes = {"harvest_share": None, "fishing_mortality": 0.01, "quota": 1e6}
    changes |= SMALL | {"habitat.harvest": "as-given"}
    with warnings.catch_warnings(record=True, action="always") as caught:
        NurseryValuation(LoadedScenario.load("plaice-paulsen", changes)).table("cover")
    assert sum("quota" in str(warning.message) for warning in caught) == 1


def test_a_given_shadow_price_values_the_area(fishsim):
    line = "habitat plaice-paulsen --set habitat.shadow_price=456e6"
    area = fishsim(f"{line} --table area --csv -")
    assert (area.column("value_per_km2_given")[:5] / 1e6).round().tolist() == [
        *(180, 257, 300, 360, 450)
    ]
    assert "at the given shadow price" in fishsim(line).words
