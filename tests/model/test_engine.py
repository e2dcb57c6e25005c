"""The engine against a plain version of the model, and its books against each other."""

import numpy as np
import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

import fishsim
from tests.plain_model import PlainRun
from tests.plain_model.configs import random_scenario

pytestmark = pytest.mark.filterwarnings("ignore::fishsim.FishsimWarning")

SEEDS = st.integers(0, 2**32)


def assert_matches_plain_model(scenario):
    """In the last replicate, which shares its batch with the others."""
    inputs = scenario.inputs
    replicate = inputs["replicates"] or 1
    result = fishsim.run(scenario, replicate=replicate)
    computed = {
        name: result.table(name)
        for name in ("summary", "annual", "age", "stocks", "fleets")
        if name in result.table_names
    }
    # Where a rule's jump leaves a year with no solution, either side of the jump is as good.
    if any("no fishing agreed exactly" in text for text in result.warnings):
        reject()
    for name, rows in PlainRun(inputs, replicate - 1).tables().items():
        for column in set(rows[0]) & set(computed.get(name, ())):
            found = computed[name][column][-len(rows) :]
            expected = np.array([row[column] for row in rows])
            if column == "fishing_mortality":  # an F that leaves no fish is as good as another
                found, expected = np.exp(-found), np.exp(-expected)
            rounding = 1e-8 * max(1, np.abs(expected).max())
            assert found == pytest.approx(expected, rel=1e-7, abs=rounding), (name, column)


@settings(max_examples=80)
@given(SEEDS)
def test_engine_agrees_with_the_plain_model(seed):
    assert_matches_plain_model(random_scenario(seed))


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"first_fishing_age": None, "steps_per_year": 4, "species.ages.plus_group": True},
        {"fishing_mortality": None, "quota": {1997: 1e6, 2005: 3e7}},
        {"species.spawning": {"natural_mortality_before": 0.2, "fishing_mortality_before": 0.5}},
    ],
)
def test_recruits_of_age_zero_agree_with_the_plain_model(changes):
    assert_matches_plain_model(fishsim.load("herring", {"years.last": 2010} | changes))


def test_unfished_cohorts_lose_only_natural_deaths():
    age = fishsim.simulate(fishsim.load("yellowtail-1977", {"fleet.standard": 0})).table("age")
    expected = age["numbers_millions"] * -np.expm1(-0.2)
    assert age["natural_deaths_millions"] == pytest.approx(expected)


@pytest.mark.parametrize(
    "config", ["yellowtail-bayes", "yellowtail-rule", "yellowtail-open-access"]
)
@pytest.mark.parametrize(
    "changes",
    [
        {"species.initial_numbers_millions": 0, "species.incoming_recruits_millions": [0]},
        {"fleet.standard": 0, "quota": 0},
        {"fleet.standard": 1e6, "species.availability.concentration": 1e9, "years.last": 2200},
    ],
)
def test_extremes_stay_finite(config, changes):
    result = fishsim.simulate(fishsim.load(config, changes), replicates=3, seed=1)
    for name in result.table_names:
        for column, values in result.table(name).items():
            assert values.dtype.kind != "f" or np.isfinite(values).all(), (name, column)


@pytest.mark.parametrize("config", ["herring", "herring-dd", "herring-zones"])
def test_an_extinct_stock_fished_for_a_quota_stays_finite(config):
    changes = {"species.initial_numbers_millions": 0, "fishing_mortality": None, "quota": 1000}
    annual = fishsim.simulate(fishsim.load(config, changes | {"years.last": 2005})).table()
    assert not annual["landings_t"].any()
    assert set(annual["limited_by"]) == {"stock"}


def test_a_target_is_met_until_the_stock_cannot_supply_it():
    changes = {"fishing_mortality": None, "quota": {1997: 1e6, 2000: 1e9}, "years.last": 2001}
    annual = fishsim.simulate(fishsim.load("herring", changes)).table()
    assert annual["landings_t"][:3] == pytest.approx(annual["quota_t"][:3], rel=1e-10)
    assert annual["limited_by"].tolist() == ["quota"] * 3 + ["stock"] * 2
    assert annual["fishing_mortality"][-1] == 5


def test_a_mesh_size_stands_for_its_first_age():
    def landings(changes):
        return fishsim.simulate(fishsim.load("yellowtail-1977", changes)).table("age")

    meshed = landings({"mesh_mm": 140})
    assert not meshed["landings_t"][meshed["age"] == 2].any()
    assert np.array_equal(meshed["landings_t"], landings({"first_fishing_age": 3})["landings_t"])


def test_a_stock_without_economics_runs():
    changes = {"species.market": None, "species.costs": {}}
    summary = fishsim.simulate(fishsim.load("herring", changes)).table("summary")
    assert summary["pv_social_surplus"][0] == 0 < summary["mean_landings_t"][0]


def test_recruits_of_age_zero_agree_with_the_fishing_that_they_affect():
    changes = {
        "species.spawning.fishing_mortality_before": 0.5,
        "species.catch_weight_kg": {0: 0.03, 3: 0.3},
        "first_fishing_age": 0,
        "fishing_mortality": None,
        "quota": 4e6,
    }

    def run(last_year):
        return fishsim.simulate(fishsim.load("herring", changes | {"years.last": last_year}))

    annual = run(2003).table()
    spawners = annual["ssb_t"][1:] / 1e3
    assert annual["recruits_millions"][1:] == pytest.approx(
        32.459 * spawners / (1 + spawners / 3044.867)
    )
    assert run(2002).table("summary")["final_biomass_t"] == pytest.approx(annual["biomass_t"][-1:])
