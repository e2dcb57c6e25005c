"""Harvest rules and open access."""

import numpy as np
import pytest

import fishsim

RAMP = {
    "shape": "ramp",
    "sets": "fishing_mortality",
    "limit_t": 8e6,
    "trigger_t": 2e7,
    "maximum": 0.6,
}


def annual(config, changes, **options):
    return fishsim.simulate(fishsim.load(config, changes), **options).table()


def ramp(biomass):
    return 0.6 * np.clip((biomass - 8e6) / 12e6, 0, 1)


def test_ramp_sets_whole_vessels():
    run = annual("yellowtail-rule", {}, replicates=20, seed=1)
    assert np.array_equal(
        run["active_vessels"], np.floor(31 * np.minimum(1, run["biomass_t"] / 3e4))
    )


@pytest.mark.parametrize(
    ("indicator", "column"), [("biomass", "biomass_t"), ("mature_biomass", "ssb_t")]
)
@pytest.mark.parametrize("lag", [0, 2])
def test_ramp_reads_its_indicator_with_its_lag(indicator, column, lag):
    run = annual("herring", {"rule": RAMP | {"indicator": indicator, "lag_years": lag}})
    seen = run[column][np.maximum(0, np.arange(121) - lag)]
    assert run["fishing_mortality"] == pytest.approx(ramp(seen))


def test_linear_rule_sets_a_quota_that_is_landed():
    rule = {"shape": "linear", "sets": "quota", "target_t": 2e7, "at_target": 4e6, "slope": 2}
    run = annual("herring", {"rule": rule, "fishing_mortality": None})
    expected = np.maximum(0, 4e6 + 0.4 * (run["biomass_t"] - 2e7))
    assert expected[0] == 0 < expected[-1]
    assert run["quota_t"] == pytest.approx(expected)
    assert run["landings_t"] == pytest.approx(expected)


def test_a_rule_sets_one_category_and_leaves_the_other():
    scenario = fishsim.load("yellowtail-rule", {"fleet.large": 2, "rule.category": "standard"})
    fleet = fishsim.simulate(scenario, replicates=1, seed=1).table("fleet")
    assert set(fleet["active_vessels"][fleet["category"] == "large"]) == {2}
    assert len(set(fleet["active_vessels"][fleet["category"] == "standard"])) > 2


def test_the_cap_limits_each_change_and_a_closed_fishery_reopens():
    run = annual("herring", {"rule": RAMP | {"max_change": 0.1}}, seed=1)
    f = np.append(0.35, run["fishing_mortality"])
    assert np.abs(f[1:] / f[:-1] - 1).max() == pytest.approx(0.1)
    closed = annual(
        "herring", {"rule": RAMP | {"max_change": 0.1, "limit_t": 1e7}, "fishing_mortality": 0}
    )
    assert closed["fishing_mortality"][0] == 0 < closed["fishing_mortality"][-1]


@pytest.mark.parametrize("error", ["observation_error_sd", "implementation_error_sd"])
def test_errors_are_lognormal_with_mean_one(error):
    rule = {
        "shape": "linear",
        "sets": "fishing_mortality",
        "target_t": 1e8,
        "at_target": 1,
        error: 0.3,
    }
    run = annual("herring", {"rule": rule, "years.last": 2006}, replicates=3000, seed=1)
    factor = run["fishing_mortality"] / (run["biomass_t"] / 1e8)
    assert (factor.mean(), np.log(factor).std()) == pytest.approx((1, 0.3), rel=0.02)


@pytest.mark.parametrize("mean_of_one", [True, False])
def test_an_autocorrelated_error_is_stationary_from_the_first_year(mean_of_one):
    rule = RAMP | {"limit_t": 0, "trigger_t": 0, "maximum": 0.1, "implementation_error_sd": 0.3}
    rule |= {"implementation_error_ar": 0.6, "implementation_bias_correction": mean_of_one}
    run = annual("herring", {"rule": rule, "years.last": 1998}, replicates=8000, seed=1)
    errors = np.log(run["fishing_mortality"] / 0.1).reshape(8000, -1).T
    assert errors.std(axis=1) == pytest.approx(0.3 / 0.8, rel=0.03)
    assert errors.mean() == pytest.approx(-mean_of_one * (0.3 / 0.8) ** 2 / 2, abs=0.012)
    assert np.corrcoef(errors[-2:])[0, 1] == pytest.approx(0.6, abs=0.025)


def test_a_rule_reads_the_spawners_that_its_full_f_would_leave():
    late = {"natural_mortality_before": 0.6, "fishing_mortality_before": 0.6}
    changes = {"species.spawning": late, "years.last": 1997}
    full = annual("herring", changes | {"fishing_mortality": 0.6})["ssb_t"][0]
    rule = RAMP | {"indicator": "ssb", "limit_t": 0, "trigger_t": 4 * full.item()}
    assert annual("herring", changes | {"rule": rule})["fishing_mortality"][0] == pytest.approx(
        0.15
    )


def test_open_access_dissipates_the_rent():
    changes = {"open_access.speed": 0.1, "species.costs.per_fishing_mortality": 1.2e10}
    run = annual("herring", changes | {"years.last": 2600})
    assert run["fishing_mortality"][-1] > 0.35
    assert run["fisherman_surplus"][-1] == pytest.approx(0, abs=1e-4 * run["revenue"][-1])


def test_vessels_enter_with_profit_and_leave_with_loss():
    run = annual("yellowtail-open-access", {})
    annuity = 180_000 / sum(1.05**-year for year in range(20))
    profit = run["revenue"] - run["operating_cost"] - annuity * run["active_vessels"]
    assert np.array_equal(np.sign(np.diff(run["active_vessels"])), np.sign(profit[:-1]))
    assert profit.min() < 0 < profit.max()
