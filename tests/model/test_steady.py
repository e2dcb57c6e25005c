"""Equilibria against closed forms and against the engine's own long runs."""

from collections import deque

import numpy as np
import pytest
from scipy.special import lambertw

from fishsim.model.driver import Simulation
from fishsim.model.recruit import Curve, Recruitment, Series
from fishsim.model.replacement import Replacement
from fishsim.model.steady import fished_alone, steady_state
from fishsim.scenario.assemble import build_fishery, build_policy
from fishsim.scenario.loading import LoadedScenario

PER_RECRUIT = np.array([0.0, 400.0, 1500.0, 9000.0])  # tonnes a million
KG = PER_RECRUIT[1:] / 1e3


def replacement(curve, **parameters):
    return Replacement(Recruitment(Curve(curve, parameters)))


def test_recruits_match_the_closed_forms():
    recruits = replacement("beverton-holt", alpha=2.0, beta=0.1).recruits(PER_RECRUIT)
    assert recruits == pytest.approx([0, *np.maximum(2 * KG - 1, 0) / 0.1 / KG], rel=1e-12)
    recruits = replacement("ricker", alpha=2.0, beta=0.1).recruits(PER_RECRUIT)
    assert recruits == pytest.approx([0, *np.maximum(np.log(2 * KG), 0) / 0.1 / KG], rel=1e-12)
    constant = Replacement(Recruitment(Series(np.full((1, 1), 7.0))))
    assert constant.recruits(PER_RECRUIT) == pytest.approx(7.0, rel=1e-12)
    assert constant.least_spawners_per_recruit == 0


def test_depensation_gives_the_upper_root_right_up_to_the_crash():
    curve = replacement("gamma", alpha=0.06, beta=0.04, gamma=2.0)
    least = np.e * 0.04 / 0.06
    assert curve.least_spawners_per_recruit == pytest.approx(1e3 * least, rel=1e-12)
    kg = least * np.array([1.00001, 1.5, 4.0])
    spawners = -lambertw(-0.04 / (0.06 * kg), -1).real / 0.04
    assert curve.recruits(1e3 * kg) == pytest.approx(spawners / kg, rel=1e-9)
    assert curve.recruits(np.array([999.99 * least])) == 0


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("herring", {"fishing_mortality": 0.3, "species.ages.plus_group": True}),
        ("herring-dd", {"species.density_dependence.maturity.biomass_unit_t": 0.001}),
        ("yellowtail-corrected", {"fleet.standard": 30}),
    ],
)
def test_a_long_run_ends_at_the_steady_state(name, changes):
    config = LoadedScenario.load(name, changes | {"years.last": 2350}).config
    fishery, policy = build_fishery(config), build_policy(config)
    (last,) = deque(Simulation(fishery, policy), maxlen=1)
    steady = steady_state(fishery, policy)
    assert steady.unsettled is None
    assert steady.stocks[0].numbers == pytest.approx(last.stocks[0].census.cohorts, rel=1e-5)
    assert steady.year.landings == pytest.approx(last.landings, rel=1e-5)


def test_given_recruits_replace_the_curve():
    stock = build_fishery(LoadedScenario.load("herring", {"first_fishing_age": 0}).config).stock
    mortality = np.array([0.0, 0.5])
    (own,) = steady_state(*fished_alone(stock, mortality), 2, recruits=[3.0]).stocks
    assert own.recruits == pytest.approx(3.0)
    assert own.numbers_per_recruit[4] == pytest.approx(np.exp(-4 * (0.15 + mortality)))
