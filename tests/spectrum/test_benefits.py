"""Calibration and the benefit indicators.

Unless a test says otherwise, figures are reference values from an independent implementation.
"""

from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from fishsim import FishsimWarning
from fishsim.batch.workers import Execution
from fishsim.published.north_sea import SELECTIVITY_BY_CLASS, reproduce
from fishsim.scenario.loading import LoadedScenario
from fishsim.spectrum.externality import Externalities

VARIANTS = {"bundled": {}, "by class": SELECTIVITY_BY_CLASS}


def changed(overrides):
    return Externalities(LoadedScenario.load("north-sea", overrides), Execution())


@cache
def study(variant="bundled"):
    return changed(VARIANTS[variant])


def held():
    """The bundled fleets, with the F and costs that calibration gave them, and the volume."""
    fleets, table = study().scenario.inputs()["fleets"], study().table("calibration")
    for row, fleet in enumerate(fleets.values()):
        fleet["baseline"] = {"fishing_mortality": table["fishing_mortality"][row]}
        fleet["cost_constant"] = table["cost_constant"][row]
    return fleets, {"volume_km3": table["volume_km3"][0], "externality.map": None}


@pytest.mark.parametrize(
    ("variant", "expected"),
    [
        ("bundled", [1.6741, 81_419, 1194.0, 57.47, 275.9]),
        ("by class", [0.8114, 100_709, 1786.7, 62.85, 414.1]),
    ],
)
def test_calibration(variant, expected):
    table = study(variant).table("calibration")
    found = [table["fishing_mortality"][0], table["volume_km3"][0], table["price_per_t"][1]]
    assert [*found, *table["cost_constant"]] == approx(expected, rel=1e-3)
    assert table["landings_t"] == approx([995_152] * 2, rel=1e-8)
    assert table["rent_share"] == approx([0.1557] * 2)


@pytest.mark.parametrize(
    ("variant", "expected"),
    [("bundled", [4.45, -30.41, -5.17, -1004.9]), ("by class", [16.92, -33.37, 4.13, -1318.7])],
)
def test_indicators_by_both_methods(variant, expected):
    solved = study(variant).table("benefits")["benefit_per_t"]
    assert (np.abs(solved - expected) <= [0.05, 0.2, 0.05, 3]).all()
    simulated = changed(VARIANTS[variant] | {"externality.method": "simulation"})
    assert simulated.table("benefits")["benefit_per_t"] == approx(solved, rel=1e-3)


@settings(max_examples=3)
@given(st.floats(0.5, 3), st.floats(0, 1.5), st.floats(0, 0.3))
def test_the_methods_agree_away_from_the_baseline(forage, large, discount_rate):
    overrides = {
        "fleets.forage.fishing_mortality": forage,
        "fleets.large.fishing_mortality": large,
        "discount_rate": discount_rate,
        "externality.horizon_years": 100,
    }
    simulated = changed(overrides | {"externality.method": "simulation"})
    assert simulated.per_tonne == approx(changed(overrides).per_tonne, rel=1e-3, abs=0.01)


@pytest.mark.parametrize(
    ("variant", "landings", "mortalities", "externalities"),
    [
        ("bundled", [558.1, 497.6], [0.6186, 0.4312], [-98.0, -19.0]),
        ("by class", [705.9, 624.3], [0.5338, 0.4447], [-47.9, -3.2]),
    ],
)
def test_where_benefits_vanish(variant, landings, mortalities, externalities):
    optimum, selfish = (study(variant).table(name) for name in ("optimum", "zero-internal"))
    assert optimum["landings_t"] / 1e3 == approx(landings, abs=2)
    assert optimum["fishing_mortality"] == approx(mortalities, rel=5e-3)
    assert optimum["total_benefit_per_t"] == approx([0, 0], abs=1e-4)
    assert selfish["external_benefit_per_t"] == approx(externalities, abs=0.5)
    assert selfish["internal_benefit_per_t"] == approx([0, 0], abs=1e-4)


def test_without_discounting_the_optimum_maximises_sustained_rent():
    patient = changed({"discount_rate": 0})
    best = patient.sought("optimum")
    for move in (*np.eye(2), *-np.eye(2)):
        nearby = patient.valuation.at(best.fishing_mortality + 0.01 * move)
        assert nearby.flows.rent.sum() < best.flows.rent.sum()


def test_the_optimum_closes_a_fleet_that_cannot_pay():
    optimum = changed({"fleets.forage.baseline.rent_share": -5}).table("optimum")
    assert optimum["fishing_mortality"][0] == 0
    assert optimum["total_benefit_per_t"][0] < 0
    assert optimum["total_benefit_per_t"][1] == approx(0, abs=1e-4)


@pytest.mark.parametrize(
    ("variant", "benefit", "points"), [("bundled", 228.3, 73), ("by class", 64.2, 22)]
)
def test_forage_fishing_can_help_the_large_fleet(variant, benefit, points):
    light = {"fleets.forage.fishing_mortality": 0.1, "fleets.large.fishing_mortality": 1.25}
    assert changed(VARIANTS[variant] | light).per_tonne[0, 1] == approx(benefit, abs=1)
    with pytest.warns(FishsimWarning, match="map points: vanishing denominator"):
        table = study(variant).table("map")
    forage = table["fleet"] == "forage"
    assert forage.sum() == 225
    assert (table["external_benefit_per_t"][forage] > 0).sum() == approx(points, abs=1)
    flagged = table["status"] != "ok"
    assert (table["f_forage"][flagged] == 0.1).all() and (table["f_large"][flagged] > 1.85).all()
    assert np.array_equal(np.isnan(table["total_benefit_per_t"]), flagged)


def test_responses():
    table = study().table("responses")
    assert table["years_after"][[0, 199]] == approx([0, 49.75])
    tonnes = table["landings_change_per_t"].reshape(2, 2, -1)
    money = table["rent_change_per_t"].reshape(2, 2, -1)
    assert tonnes[..., 0] == approx(np.eye(2), abs=1e-6)
    assert tonnes[..., -1].ravel() == approx([0.527, 0.070, -0.057, 0.465], abs=0.01)
    turns = [tonnes[0, 1].argmin(), tonnes[1, 1].argmin(), tonnes[1, 0].argmax()]
    assert table["years_after"][turns] == approx([1, 1.75, 1.25])
    extremes = [tonnes[0, 1].min(), tonnes[1, 1].min(), tonnes[1, 0].max()]
    assert extremes == approx([-0.040, 0.248, 0.240], abs=0.01)
    assert np.diag(money[..., 0]) == approx([25.07, 185.9], rel=0.01, abs=0.1)
    assert money[..., -1].ravel() == approx([1.94, -14.9, -2.8, -487.9], rel=0.01, abs=0.1)


def test_the_scale_of_the_plankton_does_not_matter():
    assert changed({"plankton.capacity": 50}).per_tonne == approx(study().per_tonne, rel=1e-6)


def test_each_fleet_meets_its_own_target_in_a_given_volume():
    table = changed(
        {
            "volume_km3": 60_000,
            "fleets.forage.baseline": {"landings_t": 400_000, "rent_share": 0.3},
            "fleets.large.baseline": {"landings_t": 250_000, "rent_share": -0.1},
        }
    ).table("calibration")
    assert table["landings_t"] == approx([400_000, 250_000], rel=1e-8)
    assert table["rent_share"] == approx([0.3, -0.1])


@pytest.mark.parametrize("halved", ["forage", "large"])
def test_two_identical_halves_have_the_total_benefit_of_the_whole(halved):
    fleets, sea = held()
    fleets[halved]["baseline"]["fishing_mortality"] /= 2
    split = changed(sea | {"fleets": fleets | {"twin": fleets[halved]}})
    row = study().names.index(halved)
    whole, halves = study().table("totals"), split.table("totals")
    total, kept = whole["total_benefit_per_t"], whole["lasting_share"][row]
    assert whole["total_benefit_per_net_t"] == approx(total)
    assert halves["total_benefit_per_net_t"] == approx([*total, total[row]], rel=1e-8)
    # A half bears only half of the loss of landings that it causes, so its own tonnes are more.
    expected = [total[1 - row], *[total[row] * kept / ((1 + kept) / 2)] * 2]
    assert halves["total_benefit_per_t"][[1 - row, row, 2]] == approx(expected, rel=1e-8)
    best = split.table("optimum")["rent"].sum()
    assert best == approx(study().table("optimum")["rent"].sum(), rel=1e-6)


def test_one_fleet_has_no_externality():
    fleets, sea = held()
    totals = changed(sea | {"fleets": {"large": fleets["large"]}}).table("totals")
    assert totals["external_benefit_per_t"] == [0]
    assert totals["total_benefit_per_t"] == totals["internal_benefit_per_t"] != 0


def test_the_comparison_with_the_paper_says_what_is_not_reproduced():
    indicators, control, sensitivity, costs, *others = reproduce().sections
    assert ("+100" in control.note, costs.tally) == (True, {"fitted": 2})
    missed = [(f.quantity, f.published) for f in indicators.figures if f.verdict[:3] == "not"]
    assert missed == [("forage on large", -71.6)]
    varied = np.reshape([f.computed for f in sensitivity.figures], (-1, 4))
    assert varied[0] == approx([2.8, -50, -7.1, -944], rel=0.01)
    # The note says that three of the four can change sign.
    assert list(np.ptp(np.sign(varied), axis=0) > 0) == [True, True, True, False]
    assert [s.verdict for section in others for s in section.statements] == ["reproduced"] * 11
    assert max(len(f.quantity) for f in sensitivity.figures) <= 30
