"""Thresholds, their window of years, and the rules that follow agreed catches."""

import numpy as np
import pytest
from pytest import approx

import fishsim as api
from tests.studies.plain_stock import depleted, write

pytestmark = pytest.mark.filterwarnings("ignore::fishsim.FishsimWarning")


def test_a_depleted_stock_is_judged_from_a_later_year(fishsim):
    line = f"risk {depleted()} --vary fishing_mortality=0,0.1 --seed 1"
    assert fishsim(f"{line} --csv -").column("risk").tolist() == [1, 1]
    assert "thresholds.from_year=YEAR" in fishsim(line).words
    later = fishsim(f"{line} --set thresholds.from_year=2026 --csv -")
    assert later.column("risk").tolist() == [0, 0]


def test_a_window_after_the_run_is_no_proof_of_safety(fishsim):
    result = fishsim(f"risk {depleted()} --set thresholds.from_year=2050 --seed 1")
    assert (result.status, "after the run's last year" in result.err) == (2, True)


@pytest.mark.parametrize(
    ("key", "level", "column", "changes"),
    [
        ("ssb_t", 24000, "ssb_t", {}),
        ("mean_biomass_t", 29000, "mean_biomass_t", {"species.mid_year_weight_kg": 1.1}),
        ("fishing_mortality", 0.3, "fishing_mortality", {"fishing_mortality": None, "quota": 6000}),
    ],
)
def test_every_command_counts_the_failing_years_of_the_annual_table(
    fishsim, key, level, column, changes
):
    limits = {"thresholds": {key: level, "from_year": 2028}, "replicates": 60, "seed": 2}
    scenario = api.load(depleted(), changes | limits)
    values = api.run(scenario).table("annual")[column].reshape(60, 10)
    failed = (values > level if key == "fishing_mortality" else values < level)[:, 3:]
    share, name = failed.any(axis=1).mean(), key.removesuffix("_t")
    assert 0 < share < 1
    risk = api.risk(scenario).table()
    assert (risk["risk"], risk["mean_years_below"]) == approx((share, failed.sum(axis=1).mean()))
    assert risk["mean_first_year"] == approx(2028 + failed[failed.any(1)].argmax(1).mean())
    assert api.compare({"a": scenario, "b": scenario}).table()[f"{name}_risk"][1] == approx(share)
    assert f"risk {share:.3f}" in api.run(scenario).report()
    assert f"{share:.3f}" in api.sweep(scenario, {"discount_rate": [0, 0.1]}).report()


def test_vessels_are_judged_by_their_mean_f():
    peak = api.run("yellowtail-1977").table()["mean_fishing_mortality"].max()
    levels = {"thresholds.fishing_mortality": [0.999 * peak, 1.001 * peak]}
    table = api.risk("yellowtail-1977", levels).table()
    assert table["risk"][table["variable"] == "fishing_mortality"].tolist() == [1, 0]


def test_a_quota_that_equals_its_threshold_does_not_fail(fishsim):
    config = write("a.yaml", "quota: 3000", "thresholds: {landings_t: 3000}")
    assert fishsim(f"risk {config} --seed 1 --csv -").column("risk").tolist() == [0]


def test_a_run_with_replicates_opens_with_its_statistics(fishsim):
    report = fishsim(f"run {depleted()} --replicates 20 --seed 1").out
    assert report.index("Over all 20") < report.index("risk 1.000") < report.index("REPLICATE 1")


RULE = (
    "rule: {shape: ramp, sets: quota, indicator: mature_biomass, limit_t: 10000, trigger_t: 40000,"
)


def test_an_agreed_catch_comes_before_the_rule(fishsim):
    config = write("a.yaml", "quota: {2025: 12000, 2026: none}", f"{RULE} maximum: 8000}}")
    run = fishsim(f"run {config} --set rule.from_year=2026 --csv -")
    assert run.column("landings_t")[:2] == approx([12000, 4401], abs=0.5)


def test_a_quota_from_a_target_f_is_landed_at_that_f(fishsim):
    config = write("a.yaml", f"{RULE} maximum: 0.25, gives: fishing_mortality}}")
    run = fishsim(f"run {config} --set rule.trigger_t=10000 --csv -")
    assert run.column("fishing_mortality") == approx(np.full(10, 0.25))
    assert run.column("landings_t") == approx(run.column("quota_t"))


@pytest.mark.parametrize("command", ["risk", "compare b.yaml", "optimize --key landing_fee_per_t"])
def test_a_quota_that_goes_unlanded_is_told(fishsim, command):
    depleted("b.yaml")
    result = fishsim(f"{command} {depleted()} --set quota=30000 --replicates 5 --seed 1")
    assert "too low to land the quota" in result.words


def test_georges_bank_gives_the_risk_of_each_stock_and_the_chokes():
    result = api.risk("georges-bank", replicates=2000, seed=1)
    risk, chokes = result.table("risk"), result.table("chokes")
    assert risk["stock"].tolist() == ["cod", "haddock", "yellowtail", "any"]
    assert risk["risk"][2] == approx(0.03, abs=0.015)
    trawl = chokes["share_choked"][(chokes["fleet"] == "trawl") & (chokes["year"] == 2014)]
    assert trawl == approx([0.15, 0, 0.85], abs=0.04)
    assert "What stops trawl" in [axes.get_title("left") for axes in result.figure().axes]


def test_one_of_several_stocks_has_no_profit_of_its_own(fishsim):
    result = fishsim("risk georges-bank --set stocks.cod.thresholds.profit=0")
    assert (result.status, "write thresholds.profit" in result.err) == (2, True)


def test_chokes_need_no_threshold():
    changes = {f"stocks.{name}.thresholds": {} for name in ("cod", "haddock", "yellowtail")}
    result = api.risk("georges-bank", overrides=changes, replicates=2, seed=1)
    assert (result.table_names, "Chokes" in result.report()) == (["chokes"], True)


def test_any_stock_fails_where_one_of_them_does():
    levels = {"cod": 70000, "haddock": 150000, "yellowtail": 8500}
    changes = {f"stocks.{name}.thresholds.ssb_t": level for name, level in levels.items()}
    changes |= {"thresholds.from_year": 2016, "replicates": 80, "seed": 3, "steps_per_year": 1}
    scenario = api.load("georges-bank", changes)
    ssb = api.run(scenario).table("stocks")["ssb_t"].reshape(80, 7, 3)
    failed = (ssb[:, 5:] < list(levels.values())).any(axis=1)
    expected = [*failed.mean(axis=0), failed.any(axis=1).mean()]
    assert max(expected[:3]) < expected[3] < 1
    assert api.risk(scenario).table()["risk"] == approx(expected)
    table = api.compare({"a": scenario, "b": scenario}).table()
    assert [table[f"{name}.ssb_risk"][0] for name in (*levels, "any")] == approx(expected)


def test_the_plot_has_the_first_failing_year_and_names_its_axis(fishsim):
    figure = api.risk(depleted(), {"fishing_mortality": [0, 0.5]}, replicates=5, seed=1).figure()
    titles = [axes.get_title("left") for axes in figure.axes]
    assert titles[:3] == ["Risk in any year", "First failing year", "Years that fail"]
    assert figure.axes[0].get_xlabel() == "F (a year)"


def test_a_yearly_income_has_the_same_present_value(fishsim):
    result = api.run(depleted(), overrides={"landing_fee_per_t": 100})
    summary, annuity = result.table("summary"), (1.05 ** -np.arange(10)).sum()
    parts = ["fisherman_surplus", "consumer_surplus", "landing_fees", "social_surplus"]
    assert list(summary)[-4:] == [f"equivalent_yearly_{part}" for part in parts]
    for part in parts:
        assert summary[f"equivalent_yearly_{part}"] * annuity == approx(summary[f"pv_{part}"])
    assert not any("yearly" in name for name in result.table("statistics")["quantity"])
    assert "Landing fees" in result.report()
