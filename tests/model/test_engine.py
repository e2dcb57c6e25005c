"""The engine against a plain version of the model, and its books against each other."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fishsim
from tests.plain_model import PlainRun

pytestmark = pytest.mark.filterwarnings("ignore::fishsim.FishsimWarning")

FIRST, LAST = 1976, 1983


def between(low, high):
    return st.integers(0, 1000).map(lambda step: low + (high - low) * step / 1000)


def several(values, count):
    return values | st.lists(values, min_size=count, max_size=count)


def by_year(values):
    return values | st.fixed_dictionaries({FIRST: values, 1979: values, 1981: values})


CURVES = st.sampled_from(
    [
        {"curve": "constant", "recruits_millions": {FIRST: 40, 1980: 75}},
        {"curve": "ricker", "alpha": 13.2, "beta": 0.07},
        {"curve": "gamma", "alpha": 6.0, "beta": 0.08, "gamma": 1.3},
        {"curve": "beverton-holt", "alpha": 9.0, "beta": 0.12},
        {"curve": "hockey-stick", "alpha": 3.0, "beta": 18.0},
    ]
)
MARKETS = st.one_of(
    st.just({}),
    st.just({"species.market.demand.a": None, "species.market.demand.b": None}),
    st.fixed_dictionaries(
        {"species.market.demand.high_price_below_t": several(between(99, 700), 12)}
    ),
    st.fixed_dictionaries(
        {"species.market.demand": st.none(), "species.market.price_per_t": by_year(between(0, 900))}
    ),
)
ANY_FISHERY = st.fixed_dictionaries(
    {"years.last": st.just(LAST), "species.recruitment.ricker": CURVES},
    optional={
        "species.natural_mortality": several(between(0, 0.6), 10) | st.just({2: 0.5, 4: 0.1}),
        "species.ages.plus_group": st.booleans(),
        "species.maturity": several(between(0.1, 1), 10),
        "species.catch_weight_kg": several(between(0.1, 1.5), 10),
        "species.landed_fraction": several(between(0.3, 1), 10),
        "species.selectivity": several(between(0.1, 1), 10),
        "species.seasonal_catchability": several(between(-0.9, 1), 12),
        "species.incoming_recruits_millions": st.just([]),
        "species.market.age_premium": several(between(-0.5, 1), 10),
        "species.costs": st.just(
            {"fixed_per_year": 1e4, "per_t": 30, "per_fishing_mortality": 1e6}
        ),
        "first_fishing_age": st.integers(2, 6),
        "quota": by_year(st.none() | between(0, 15_000)),
        "discount_rate": between(0, 0.2),
        "conventions.unlanded_deaths": between(0, 1),
        "conventions.consumer_surplus": st.just("formula-1977"),
    },
)
MONTHLY = st.fixed_dictionaries(
    {},
    optional={
        "growth_through_year": st.just(True),
        "species.recruitment_months": st.just({1: 0.25, 4: 0.25, 9: 0.5}),
    },
)
FLEETS = st.fixed_dictionaries(
    {"fleet.standard": by_year(st.integers(0, 90))},
    optional={
        "fleet.large": by_year(st.integers(0, 20)),
        "vessels.categories.standard.life_years": st.integers(1, 6),
        "vessels.fuel.price_per_t": by_year(between(0, 400)),
        "vessels.ice.price_per_t": between(0, 50),
        "species.availability.concentration": between(1, 40),
        "conventions.quota_stop": st.just("end-of-month"),
    },
)
BY_F = st.fixed_dictionaries(
    {
        "fleet": st.none(),
        "fishing_mortality": by_year(between(0, 2)),
        "steps_per_year": st.sampled_from([1, 4, 12]),
    },
    optional={
        "species.spawning": st.just(
            {"natural_mortality_before": 0.3, "fishing_mortality_before": 0.6}
        )
    },
)


@st.composite
def scenarios(draw):
    changes = draw(ANY_FISHERY) | draw(MARKETS) | draw(FLEETS | BY_F)
    if changes.get("steps_per_year", 12) == 12 and "species.spawning" not in changes:
        changes |= draw(MONTHLY)
    return fishsim.load("yellowtail-corrected", changes)


def assert_matches_plain_model(scenario):
    result, rows = fishsim.simulate(scenario), PlainRun(scenario.inputs).years()
    annual = result.table("annual")
    for name in rows[0]:
        expected = np.array([row[name] for row in rows])
        assert annual[name] == pytest.approx(expected, rel=1e-8, abs=1e-4), name
    growth = 1 + scenario.inputs["discount_rate"]
    value = sum(
        (row["fisherman_surplus"] + row["consumer_surplus"]) / growth**t
        for t, row in enumerate(rows)
    )
    assert result.table("summary")["pv_social_surplus"][0] == pytest.approx(value, 1e-8, 1e-3)


@given(scenarios())
def test_engine_agrees_with_the_plain_model(scenario):
    assert_matches_plain_model(scenario)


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


@given(scenarios())
def test_fish_and_money_balance(scenario):
    result = fishsim.simulate(scenario)
    annual, age, monthly = (result.table(name) for name in ("annual", "age", "monthly"))

    def yearly(table, name):
        return table[name].reshape(LAST - FIRST + 1, -1)

    entering = yearly(age, "numbers_millions")
    entering[:, 0] = annual["recruits_millions"]
    fates = ("caught", "natural_deaths", "unlanded_deaths", "end_numbers")
    assert sum(yearly(age, f"{fate}_millions") for fate in fates) == pytest.approx(entering)
    assert entering[1:, 1:-1] == pytest.approx(yearly(age, "end_numbers_millions")[:-1, :-2])
    assert yearly(age, "landings_t").sum(axis=1) == pytest.approx(annual["landings_t"], abs=1e-6)
    for name in ("landings_t", "revenue", "operating_cost", "consumer_surplus", "caught_millions"):
        assert yearly(monthly, name).sum(axis=1) == pytest.approx(annual[name], abs=1e-6)
    assert monthly["revenue"] == pytest.approx(monthly["price_per_t"] * monthly["landings_t"])
    assert min(values.min() for name, values in age.items()) >= 0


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
