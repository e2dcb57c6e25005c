"""What holds of the reference points of any stock."""

from collections import deque

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fishsim
from fishsim.api.scenarios import loaded
from fishsim.model.driver import Simulation
from fishsim.scenario.assemble import build_fishery, build_policy
from fishsim.studies.equilibrium.effort_axis import FISHING_MORTALITY

pytestmark = pytest.mark.filterwarnings("ignore::fishsim.FishsimWarning")

CURVES = [
    {"curve": "beverton-holt", "alpha": 1.0, "beta": 0.1},
    {"curve": "ricker", "alpha": 0.6, "beta": 0.02},
    {"curve": "gamma", "alpha": 0.2, "beta": 0.04, "gamma": 1.6},
]


@st.composite
def configs(draw):
    steps = draw(st.sampled_from([1, 4]))
    mortality = draw(st.floats(0.15, 0.3))
    species = {
        "ages": {"first": 1, "last": 6, "plus_group": True},
        "natural_mortality": {2000: 0.5, 2003: mortality},
        "weight_kg": {1: 0.1, 2: 0.5, 3: 1.2, 4: 2.0, 5: 2.8},
        "maturity": {1: 0, 2: 0.3, 3: 1},
        "selectivity": {1: draw(st.floats(0, 0.5)), 2: 0.6, 3: 1},
        "landed_fraction": draw(st.sampled_from([1, 0.8])),
        "spawning": {"fishing_mortality_before": draw(st.sampled_from([0, 0.4]))},
        "seasonal_catchability": draw(st.sampled_from([0, [1] * 6 + [-0.5] * 6])),
        "initial_numbers_millions": 8,
        "recruitment": {"only": draw(st.sampled_from(CURVES))},
        "market": {"price_per_t": 1000},
        "costs": {"per_fishing_mortality": 5e6},
    }
    return {
        "species": species,
        "years": {"first": 2000, "last": 2005},
        "fishing_mortality": 0.1,
        "steps_per_year": steps,
        "growth_through_year": steps > 1 and draw(st.booleans()),
        "conventions": {"unlanded_deaths": draw(st.sampled_from([0, 0.3]))},
    }


def points(config, overrides=None):
    table = fishsim.equilibrium(config, overrides=overrides).table("summary")
    return {name: values[0] for name, values in table.items() if name != "flags"}


@settings(max_examples=8)
@given(configs())
def test_fishing_at_a_point_for_long_yields_its_value(config):
    found = points(config)

    config = loaded(config, {"years.last": 2300}).config
    fishery, rates = build_fishery(config), np.array([found["f_msy"], found["f_mey"]])
    policy = FISHING_MORTALITY.set(fishery, build_policy(config), rates)
    (year,) = deque(Simulation(fishery, policy, len(rates)), maxlen=1)
    assert year.landings == pytest.approx([found["msy_t"], found["mey_t"]], rel=1e-6)
    assert year.ssb[0] == pytest.approx(found["ssb_msy_t"], rel=1e-6)
    assert year.profit[1] == pytest.approx(found["mey_profit"], rel=1e-6)
    assert (year.landings.argmax(), year.profit.argmax()) == (0, 1)


@settings(max_examples=6)
@given(configs(), st.floats(0, 100), st.integers(7, 40))
def test_points_depend_neither_on_the_start_nor_on_where_the_plus_group_begins(config, start, last):
    other = points(config, {"species.initial_numbers_millions": start, "species.ages.last": last})
    assert other == pytest.approx(points(config), rel=1e-5, nan_ok=True)


@pytest.mark.parametrize("mortality", [0.3, 0.02, 0.0005])
def test_a_stock_of_any_lifespan_matches_its_closed_form(mortality):
    """With one weight and one mortality, S/R = 1/(1 - exp(-Z)) and Y/R = F/Z."""
    alpha = -3 * np.expm1(-mortality)
    species = {
        "ages": {"first": 1, "last": 3, "plus_group": True},
        "natural_mortality": mortality,
        "weight_kg": 1,
        "initial_numbers_millions": 1,
        "recruitment": {"only": {"curve": "beverton-holt", "alpha": alpha, "beta": 0.1}},
    }
    config = {"species": species, "years": {"first": 1, "last": 2}, "fishing_mortality": 0.1}
    found = points(config)
    f = np.linspace(0, 3 * mortality, 100_001)
    landings = 1e3 * f / (mortality + f) * (alpha + np.expm1(-mortality - f)) / 0.1
    assert found["f_msy"] == pytest.approx(f[landings.argmax()], rel=2e-4)
    assert found["msy_t"] == pytest.approx(landings.max(), rel=1e-7)
    assert found["f_crash"] == pytest.approx(-np.log1p(-alpha) - mortality, rel=1e-4)
