"""The plaice's optimal harvest. Money is in millions.

Figures that are not the papers' own are reference values from an independent implementation.
"""

import numpy as np
import pytest
from pytest import approx

from fishsim.batch.cases import Case
from fishsim.batch.workers import Execution
from fishsim.published.plaice import reproduce
from fishsim.reports.figures import render
from fishsim.scenario.loading import LoadedScenario
from fishsim.studies.habitat.study import NurseryValuation
from fishsim.studies.optimize.cohorts.study import optimize_harvest
from fishsim.studies.optimize.plots import harvest_figure
from fishsim.studies.runs.study import Runs

RECRUITS = "species.recruitment.constant.recruits_millions"
NO_FLOOR = {"optimize.min_cohort_landings_t": 0}
LIFE_SPAN = {"species.ages.last": 29}
TRAWL = {"age_50": 4, "age_95": 5}
DECAYED = {"species.initial_stock.shape": "equilibrium"}
FISHED = DECAYED | {
    "species.initial_stock.harvest_share": 0.45096,
    "species.initial_stock.logistic_selectivity": TRAWL,
}
TERMINAL = {"years.last": 2999, "optimize.terminal_value_after": 2054}
GEAR = {"species.logistic_selectivity": TRAWL, "optimize.control": "path"}


def winner(config, changes=None):
    """The optimum, and the engine's run of it."""
    scenario = LoadedScenario.load(config, changes)
    optimum = optimize_harvest(scenario)
    return optimum, Runs([Case({}, scenario.changed(optimum.changes))], Execution())


def millions(runs):
    return runs.table("summary")["pv_social_surplus"][0] / 1e6


@pytest.mark.parametrize(
    ("recruits", "published"), [(54, 28261.23), (55, 28785.74), (62, 32457.34), (70, 36653.52)]
)
def test_lerda_is_reproduced(recruits, published):
    assert millions(winner("plaice-lerda", {RECRUITS: recruits})[1]) == approx(published, abs=0.02)


@pytest.mark.parametrize(
    ("changes", "published", "reference"),
    [
        ({}, 25336, 25543.64),
        ({RECRUITS: 70}, 28838, 29079.78),
        ({RECRUITS: 76}, 31726, 31746.51),
        ({"discount_rate": 0}, 27489, 27847.58),
        ({"discount_rate": 0.02}, 23963, 23975.91),
        ({"discount_rate": 0.03}, 22847, 22858.39),
        ({"species.market.price_per_t": 5000}, 3049, 3391.85),
        ({"species.market.price_per_t": 10000}, 17093, 17115.30),
        ({"species.market.price_per_t": 20000}, 45260, 45308.01),
    ],
)
def test_paulsen_is_exceeded_and_close_to_the_bound(changes, published, reference):
    optimum, runs = winner("plaice-paulsen", changes)
    assert published < millions(runs) == approx(reference, abs=0.1)
    assert 0 <= optimum.extras["upper_bound"] / 1e6 - millions(runs) < 2


def test_a_floor_leaves_a_gap_that_is_reported():
    optimum, _ = winner("plaice-paulsen")
    assert optimum.status == "best found"
    assert optimum.extras["upper_bound"] / 1e6 == approx(25544.79, abs=0.01)
    assert "1.16 million DKK" in optimum.notes[0]


@pytest.mark.parametrize(
    ("config", "status", "value"),
    [("plaice-paulsen", "best found", 25543.64), ("plaice-convex", "proven optimal", 32595.54)],
)
def test_both_solvers_take_the_floor_from_every_recruited_cohort(config, status, value):
    optimum, runs = winner(config)
    age = runs.table("age")
    recruited = age["age"] <= 30 + age["year"] - 2000
    assert age["landings_t"][recruited].min() == approx(0.1, rel=1e-6)
    assert (optimum.status, millions(runs)) == (status, approx(value, abs=0.1))


@pytest.mark.parametrize(
    ("changes", "lerda", "paulsen"),
    [
        (NO_FLOOR, 28319.20, 25586.50),
        ({"conventions.discount_first_year": False}, 29109.07, 25799.07),
        ({"conventions.last_harvest_before_deaths": False}, 28228.49, 25442.19),
        (NO_FLOOR | {"species.von_bertalanffy.age_zero": 0}, 26502.48, 23770.11),
        (LIFE_SPAN, 26820.32, 24231.75),
    ],
)
def test_each_convention_has_its_effect(changes, lerda, paulsen):
    values = [millions(winner(config, changes)[1]) for config in ("plaice-lerda", "plaice-paulsen")]
    assert values == approx([lerda, paulsen], abs=0.02)


def new_recruit_price(changes):
    valuation = NurseryValuation(LoadedScenario.load("plaice-paulsen", NO_FLOOR | changes))
    return valuation.shadow_price("new_recruits") / 1e6


@pytest.mark.parametrize(
    ("changes", "value", "first_years", "price", "within"),
    [
        ({}, 25586.50, None, 77.58, 0.1),
        (LIFE_SPAN, 24237.28, None, 77.66, 0.1),
        (DECAYED, 7387.03, None, 77.60, 0.1),
        (FISHED, 4946.36, None, 77.49, 0.1),
        (LIFE_SPAN | TERMINAL, 30744.44, 23756.46, 193.99, 0.5),
        (LIFE_SPAN | TERMINAL | DECAYED, 13842.69, 6714.24, 193.97, 0.5),
        (LIFE_SPAN | TERMINAL | FISHED, 11453.12, 4181.37, 193.93, 0.5),
    ],
)
def test_realistic_options(changes, value, first_years, price, within):
    optimum, runs = winner("plaice-paulsen", NO_FLOOR | changes)
    assert optimum.status == "proven optimal"
    assert millions(runs) == approx(value, abs=within)
    assert new_recruit_price(changes) == approx(price, abs=within)
    if first_years:
        early, late = (optimum.extras[f"pv_{part}terminal"] / 1e6 for part in ("before_", ""))
        assert early == approx(first_years, abs=within)
        assert early + late == approx(millions(runs), rel=1e-10)


@pytest.mark.parametrize(
    ("changes", "value", "price"), [(GEAR, 24932, 69.0), (GEAR | LIFE_SPAN | FISHED, 4477, 68.8)]
)
def test_gear_with_a_share_for_each_year(changes, value, price):
    optimum, runs = winner("plaice-paulsen", changes)
    assert optimum.status == "best found"
    assert millions(runs) == approx(value, rel=0.01)
    assert new_recruit_price(changes) == approx(price, rel=0.02)


def test_gear_with_a_constant_share():
    changes = GEAR | {"optimize.control": "constant"}
    optimum, runs = winner("plaice-realistic", changes)
    summary = NurseryValuation(LoadedScenario.load("plaice-realistic", changes)).summary
    assert optimum.changes["harvest_share"] == approx(0.1231, abs=5e-5)
    computed = [
        millions(runs),
        optimum.extras["pv_before_terminal"] / 1e6,
        summary["value_per_million_new_recruits"][0] / 1e6,
        summary["value_per_million_new_recruits_before_terminal"][0] / 1e6,
    ]
    assert computed == approx([8000.21, 3102.44, 137.51, 48.78], rel=0.001)


def test_the_status_quo_lands_what_was_landed_in_2000():
    changes = GEAR | {"years.last": 2054, "harvest_share": 0.45096, "habitat.harvest": "as-given"}
    scenario = LoadedScenario.load("plaice-realistic", changes)
    runs = Runs([Case({}, scenario)], Execution())
    assert runs.table("annual")["landings_t"] == approx(8820, abs=0.5)
    assert millions(runs) == approx(2246.98, rel=0.001)
    assert NurseryValuation(scenario).shadow_price("new_recruits") / 1e6 == approx(36.85, rel=0.001)


def test_reproduce_gives_each_table_its_verdict():
    lerda, table_4, others, price, table_5, losses = reproduce().sections
    assert (lerda.tally, table_5.tally) == ({"reproduced": 18}, {"reproduced": 75})
    assert {figure.verdict for figure in table_4.figures + others.figures[:-1]} == {"exceeded"}
    assert others.figures[-1].verdict == "reproduced"
    assert price.figures[0].verdict == "not reproduced"
    assert "local peaks" in table_4.note
    assert [statement.computed[:6] for statement in losses.statements] == ["8,118 ", "13,369"]


@pytest.mark.parametrize(
    "changes", [{}, {"years.last": 2000}, {"years.last": 2150}, {RECRUITS: 0}], ids=str
)
def test_the_plot_shows_each_year_s_landings(changes):
    _, runs = winner("plaice-paulsen", NO_FLOOR | changes)
    annual = runs.table("annual")
    figure = harvest_figure("Plaice", annual, runs.table("age"))
    heights = np.array([bar.get_height() for bar in figure.axes[0].patches])
    assert heights * 1e3 == approx(annual["landings_t"][:100])
    assert render(lambda: figure, "svg").startswith(b"<?xml")
