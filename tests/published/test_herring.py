"""The herring study, against reference values from an independent implementation."""

import numpy as np
import pytest

import fishsim as api
from fishsim.published import herring

# F: risk and mean failing years for biomass, spawning biomass, landings and profit.
REFERENCE_RISK = {
    0: [(0, 0), (0, 0), (1, 101), (1, 101)],
    0.05: [(0, 0), (0, 0), (1, 1), (0, 0)],
    0.4: [(0.001, 0), (0.005, 0), (0, 0), (0, 0)],
    0.5: [(0.014, 0), (0.146, 0.3), (0, 0), (0, 0)],
    0.6: [(0.116, 0.4), (0.691, 3.0), (0, 0), (0, 0)],
    0.8: [(0.783, 7.3), (1, 36.0), (0.023, 0), (0, 0)],
    1.0: [(0.997, 41.4), (1, 82.4), (0.539, 3.8), (0, 0)],
    1.2: [(1, 83.8), (1, 98.4), (0.992, 42.2), (0.302, 3.7)],
    1.5: [(1, 97.2), (1, 99.9), (1, 82.8), (0.999, 56.5)],
}
RISK = "risk herring --set years.last=2097 --replicates 2000 --seed 1 --csv -"


def table(config, changes=None, name="annual"):
    return api.simulate(api.load(config, changes)).table(name)


def test_reference_run():
    annual = table("herring")
    found = np.array([annual[name][[0, -1]] for name in ("biomass_t", "ssb_t", "landings_t")]) / 1e6
    assert found == pytest.approx(np.array([[8.475, 25.51], [4.474, 13.88], [2.469, 8.027]]), 5e-3)


@pytest.mark.parametrize(
    ("config", "recruitment", "biomass"),
    [
        ("herring", "beverton-holt-correlated", 26.66),
        ("herring", "ricker", 23.10),
        ("herring", "ricker-correlated", 24.93),
        ("herring-dd", "beverton-holt", 7.973),
    ],
)
def test_biomass_in_2117(config, recruitment, biomass):
    annual = table(config, {"recruitment": recruitment})
    assert annual["biomass_t"][-1] / 1e6 == pytest.approx(biomass, rel=5e-3)


@pytest.mark.parametrize(
    ("high_mortality", "first_age", "expected"),
    [
        (False, None, [(20.60, 0.65), None, (4.540, 0.8), (4.853, 0.8)]),
        (True, None, [(1.391, 0.25), (1.775, 0.35), (0.917, 0.2), (1.103, 0.2)]),
        (True, 3, [(1.165, 0.15), (1.489, 0.15), (0.776, 0.15), (0.928, 0.15)]),
    ],
)
def test_msy_of_the_four_models(high_mortality, first_age, expected):
    for model, reference in zip(herring.MODELS, expected, strict=True):
        peak = herring.peak(*model, high_mortality, first_age)
        assert peak.found == (reference is not None)
        if reference:
            assert (peak.msy_mt, peak.f) == (pytest.approx(reference[0], rel=5e-3), reference[1])


def test_msy_by_first_fishing_age():
    peaks = [herring.peak(False, "beverton-holt", False, age) for age in range(3, 8)]
    assert [p.msy_mt for p in peaks] == pytest.approx([18.56, 19.46, 20.59, 22.22, 23.12], 5e-3)
    assert [p.f for p in peaks] == [0.3, 0.4, 0.55, pytest.approx(1.4, abs=0.1), 2]
    assert herring.peak(True, "beverton-holt", False, 7)[:2] == pytest.approx((2, 4.820), 5e-3)
    vanished = [not herring.peak(False, "beverton-holt", True, age).found for age in (7, 9)]
    assert vanished == [False, True]


def test_risk_table(fishsim):
    result = fishsim(RISK, "--vary", "fishing_mortality=" + ",".join(map(str, REFERENCE_RISK)))
    risk, years = np.array(list(REFERENCE_RISK.values())).reshape(-1, 2).T
    assert result.column("risk") == pytest.approx(risk, abs=0.04)
    assert result.column("mean_years_below") == pytest.approx(years, abs=2)


def test_first_failures_and_certain_risks(fishsim):
    result = fishsim(RISK, "--vary", "fishing_mortality=0.65,2")
    assert result.column("risk")[1] == 1
    assert result.column("mean_first_year")[4:] == pytest.approx(
        [1998, 1998, 2004.3, 2014.7], abs=1
    )
    dependent = fishsim("risk herring-dd --replicates 20 --seed 1 --csv -").rows()[1]
    assert (dependent["risk"], dependent["mean_first_year"]) == ("1.0", "1997.0")


def test_verdicts_include_the_statements_that_do_not_hold():
    partly = [
        statement.published
        for section in herring.reproduce().sections
        for statement in section.statements
        if statement.verdict != "reproduced"
    ]
    assert partly == [
        "All four models have an MSY.",
        "With high juvenile mortality, F at MSY is 0.15 to 0.2.",
        "Fishing is wholly unsafe above F = 0.6.",
        "Yield risk rises at F = 0.8, and profit risk at 1.0.",
        "Yield and profit risk are 1 at very low F.",
    ]


def test_fluctuating_f_is_a_folded_normal():
    scenario = api.load("herring", {"fishing_mortality_sd": 0.2, "years.last": 2016})
    f = api.simulate(scenario, replicates=2000, seed=1).table()["fishing_mortality"]
    assert f.min() >= 0
    assert np.mean(f**2) == pytest.approx(0.35**2 + 0.2**2, rel=0.02)


@pytest.mark.parametrize("steps", [4, 12])
@pytest.mark.parametrize("rule", ["average", "switch", "ramp"])
def test_equal_fishing_in_all_zones_is_the_annual_model(rule, steps):
    zoned = table(
        "herring-zones", {"zones.rule": rule, "zones.fishing": {}, "steps_per_year": steps}
    )
    annual = table("herring", {"years.last": 2026})
    for name in ("biomass_t", "ssb_t", "landings_t"):
        assert zoned[name] == pytest.approx(annual[name], rel=1e-10)


@pytest.mark.parametrize(
    ("rule", "below", "above", "oceanic"),
    [
        ("average", 0, 0, 0.75),
        ("switch", 0, 4e6, 1),
        ("switch", 0, 5e6, 0),
        ("ramp", 4e6, 5e6, 0.4739977175),  # the spawning biomass of 1997 is 4,473,997.7175 t
    ],
)
def test_distribution_rules(rule, below, above, oceanic):
    zones = {
        "rule": rule,
        "coastal_below_t": below,
        "oceanic_above_t": above,
        "patterns": {"wide": {"sea": [1] * 4}, "inshore": {"coast": [1] * 4}},
        "oceanic": ["wide"] * 3,
        "coastal": ["inshore"],
    }
    sea, coast = table("herring-zones", {"zones": zones}, "zone")["biomass_t"][:2]
    assert sea / (sea + coast) == pytest.approx(oceanic)


def test_zone_results_add_up_and_a_closed_zone_lands_nothing():
    changes = {"quota": 2e6, "zones.selectivity.norway": {0: 0, 5: 1}}
    zone, annual = (table("herring-zones", changes, name) for name in ("zone", "annual"))
    assert zone["landings_t"].reshape(30, -1).sum(axis=1) == pytest.approx(annual["landings_t"])
    assert zone["biomass_t"][:9].sum() == pytest.approx(annual["biomass_t"][0])
    assert annual["landings_t"][-1] == pytest.approx(2e6)
    assert not zone["landings_t"][zone["zone"] == "russia"].any()
