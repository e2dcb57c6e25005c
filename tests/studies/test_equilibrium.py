"""Reference points against long simulations and closed forms."""

from pathlib import Path

import numpy as np
import pytest
from scipy import optimize

SUMMARY = "--table summary --csv -"
DEPENSATION = Path(__file__).parents[1] / "cases" / "depensation.yaml"
START = "species.initial_numbers_millions"


@pytest.mark.parametrize(
    "config",
    ["herring", "herring-dd", "yellowtail-1977 --set fleet=none --set fishing_mortality=0.2"],
)
def test_a_long_run_at_f_msy_lands_the_msy(fishsim, config):
    points = fishsim(f"equilibrium {config} {SUMMARY}")
    f, msy = points.column("f_msy")[0], points.column("msy_t")[0]

    run = fishsim(f"run {config} --set years.last=2250 --set fishing_mortality={f} --csv -")
    assert run.column("landings_t")[-1] == pytest.approx(msy, rel=1e-6)
    around = fishsim(f"equilibrium {config} --vary fishing_mortality={0.99 * f},{1.01 * f} --csv -")
    assert around.column("landings_t").max() < msy


def test_per_recruit_points_match_their_closed_form(fishsim):
    """Equal weights, one mortality and a plus group: Y/R = F/Z and S/R = 1/(1 - exp(-Z))."""
    points = fishsim(
        f"equilibrium herring {SUMMARY} --set first_fishing_age=0 "
        "--set species.ages.plus_group=true "
        "--set species.weight_kg=1 --set species.catch_weight_kg=1 "
        "--set species.recruitment.beverton-holt.alpha=0.5",
        "--set=species.maturity={0: 0, 1: 1}",
    )

    def spawners(f):
        return 1 / np.expm1(0.15 + f)

    assert points.column("f_01") == pytest.approx([0.15 * (np.sqrt(10) - 1)], rel=1e-4)
    assert np.isnan(points.column("f_max"))
    assert spawners(points.column("f_spr30")) / spawners(0) == pytest.approx(0.3, rel=1e-4)
    assert spawners(points.column("f_crash")) == pytest.approx(2, rel=1e-4)
    best = optimize.minimize_scalar(
        lambda f: -f / (0.15 + f) * (0.5 - 1 / spawners(f)), bounds=(0, 0.25), method="bounded"
    )
    assert points.column("f_msy") == pytest.approx([best.x], abs=1e-4)


def test_with_constant_recruitment_f_msy_is_f_max(fishsim):
    points = fishsim(
        f"equilibrium yellowtail-corrected {SUMMARY} --set fleet=none --set fishing_mortality=0 "
        "--set recruitment=constant"
    )
    assert points.column("f_msy") == pytest.approx(points.column("f_max"), rel=1e-4)
    assert np.isnan(points.column("f_crash"))


def test_costly_effort_puts_mey_below_msy(fishsim):
    points = fishsim(
        f"equilibrium herring {SUMMARY} --set species.costs.per_fishing_mortality=1e10"
    )
    assert points.column("f_mey") < 0.9 * points.column("f_msy")
    profit = 1450 * points.column("mey_t") - 1e10 * points.column("f_mey") - 1e7
    assert points.column("mey_profit") == pytest.approx(profit)


def test_fleet_points_lie_on_the_curve(fishsim):
    tables = fishsim("equilibrium yellowtail-1977 --json -").json()["tables"]
    (points,), curve = tables["summary"], tables["curve"]
    for name, column in (("profit", "fisherman_surplus"), ("social", "social_surplus")):
        assert (
            points[f"vessels_max_{name}"]
            == max(curve, key=lambda row: row[column])["fleet.standard"]
        )
    assert points["vessels_free_entry"] == points["vessels_max_social"] == 27
    assert curve[27]["fisherman_surplus"] > 0 > curve[28]["fisherman_surplus"]
    assert (curve[0]["state"], curve[20]["state"]) == ("oscillating", "steady")


def test_the_published_study_keeps_to_its_grid_and_flags_doubts(fishsim):
    points = fishsim(
        f"equilibrium herring-equilibrium {SUMMARY} --vary recruitment=beverton-holt,ricker"
    )
    assert points.column("f_msy")[0] == 0.65
    assert points.column("msy_t")[0] == pytest.approx(20.60e6, rel=5e-3)
    steady, ricker = (row["flags"] for row in points.rows())
    assert not steady
    assert "f_msy is on the edge of the grid" in ricker
    assert np.isnan(points.column("f_msy")[1])
    assert "oscillating" in fishsim("equilibrium herring-equilibrium --set recruitment=ricker").out


def test_per_recruit_points_are_left_out_where_they_depend_on_the_stocks_size(fishsim):
    points = fishsim(f"equilibrium herring-zones {SUMMARY} --vary zones.rule=ramp,average")
    assert np.isnan(points.column("f_01")).tolist() == [True, False]


def test_a_maximum_beyond_the_given_grid_is_flagged(fishsim):
    points = fishsim(f"equilibrium herring --vary fishing_mortality=0:0.1:0.05 {SUMMARY}")
    assert "f_msy is on the edge of the grid or beyond it" in points.rows()[0]["flags"]
    assert points.column("f_msy") == pytest.approx([0.278075], rel=1e-4)


def test_depensation_takes_the_upper_equilibrium_from_any_start(fishsim):
    points = fishsim(f"equilibrium {SUMMARY}", DEPENSATION, "--vary", f"{START}=0,0.01,100")
    assert points.column("f_msy") == pytest.approx(0.334, abs=5e-4)
    assert points.column("msy_t") == pytest.approx(13_504, abs=0.5)
    assert len({str(list(row.values())[1:]) for row in points.rows()}) == 1


def test_the_inputs_are_those_of_the_last_year(fishsim):
    line = "equilibrium herring-zones --set zones.rule=average"
    closed = "--set=zones.fishing.norway={1997: 1, 2020: 0}"
    points = fishsim(f"{line} {SUMMARY}", closed)
    assert points.column("f_01") == pytest.approx([0.421], abs=5e-4)
    assert points.column("f_crash") == pytest.approx([2.061], abs=5e-4)
    assert "held at the inputs of 2026" in fishsim(line, closed).words


def test_points_in_f_keep_the_calendar_of_the_vessels(fishsim):
    season = "--set=species.seasonal_catchability=[2, 2, 2, 0, 0, 0, 0, 0, 0, -1, -1, -1]"
    line = f"equilibrium yellowtail-corrected {SUMMARY}"
    by_f = f"{line} --set fleet=none --set fishing_mortality=0 --vary steps_per_year=12,1"
    monthly, yearly = fishsim(by_f, season).column("msy_t")
    assert fishsim(line, season).column("msy_t") == pytest.approx([monthly], rel=1e-12)
    assert monthly > 1.01 * yearly


@pytest.mark.parametrize(
    ("config", "kind"), [("yellowtail-corrected", "vessels"), ("herring", "f")]
)
def test_where_nothing_pays_there_is_no_optimum_and_no_entry(fishsim, config, kind):
    (row,) = fishsim(
        f"equilibrium {config} --set species.costs.fixed_per_year=1e11 {SUMMARY}"
    ).rows()
    assert float(row[f"{kind}_free_entry"]) == 0
    missing = ("f_mey", "mey_t", "mey_profit", f"{kind}_max_social")
    assert {row[name] for name in missing} == {row.get("vessels_max_profit", "")} == {""}
    assert "pays" in row["flags"]


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ("species.recruitment={r: {curve: ricker, alpha: 0.01, beta: 0.1}}", "nothing is landed"),
        ("species.recruitment={r: {curve: proportional, recruits_per_kg: 1}}", "without bound"),
        ("max_fishing_mortality=0.2", "edge of the grid"),
    ],
)
def test_an_msy_that_does_not_exist_is_left_empty(fishsim, change, reason):
    (row,) = fishsim(f"equilibrium {SUMMARY}", DEPENSATION, "--set", change).rows()
    assert row["f_msy"] == row["msy_t"] == ""
    assert reason in row["flags"]


def test_points_next_to_a_collapse_are_flagged(fishsim):
    (row,) = fishsim(f"equilibrium yellowtail-corrected {SUMMARY}").rows()
    assert "vessels_max_social, vessels_free_entry: the stock is lost by 43" in row["flags"]
    corner = "species.recruitment={r: {curve: hockey-stick, alpha: 0.35, beta: 20}}"
    (row,) = fishsim(f"equilibrium {SUMMARY}", DEPENSATION, "--set", corner).rows()
    assert float(row["f_msy"]) == pytest.approx(float(row["f_crash"]), rel=1e-4)
    assert "a collapse lies next to f_msy" in row["flags"]
    assert fishsim(f"equilibrium herring {SUMMARY}").rows()[0]["flags"] == ""


def test_free_entry_is_after_fees_and_the_social_optimum_is_not(fishsim):
    line = "equilibrium herring --set species.costs.per_fishing_mortality=2e10"
    points = fishsim(f"{line} --vary landing_fee_per_t=0,400 {SUMMARY}")
    assert points.column("f_max_social")[1] == pytest.approx(points.column("f_mey")[0], rel=1e-4)
    free, taxed = points.column("f_free_entry")
    curve = fishsim(f"{line} --set landing_fee_per_t=400 --vary fishing_mortality={taxed} --csv -")
    assert taxed < 0.9 * free
    assert curve.column("landing_fees") == pytest.approx(400 * curve.column("landings_t"))
    outlay = curve.column("cost") + curve.column("landing_fees")
    assert curve.column("revenue") == pytest.approx(outlay, rel=1e-4)


def test_an_unstable_stock_gives_the_mean_of_its_cycle(fishsim):
    settings = "herring --set recruitment=ricker --set fishing_mortality=0"
    curve = fishsim(f"equilibrium {settings} --vary fishing_mortality=0 --csv -")
    ssb = fishsim(f"run {settings} --set years.last=2600 --csv -").column("ssb_t")[-300:]
    assert curve.rows()[0]["state"] == "oscillating"
    assert curve.column("ssb_t") == pytest.approx([np.average(ssb, weights=np.hanning(300))], 1e-4)


@pytest.mark.parametrize(
    "policy",
    [
        "--set quota=9000",
        "--set rule={shape:ramp,sets:fishing_mortality,limit_t:0,trigger_t:90000,maximum:0.4,"
        "lag_years:1,max_change:0.1}",
        "--set open_access.speed=0.1 --set species.market.price_per_t=1000 "
        "--set species.costs.per_fishing_mortality=6e7",
    ],
)
def test_the_curve_keeps_quotas_and_feedback(fishsim, policy):
    arguments = [DEPENSATION, *(a.replace(":", ": ") for a in policy.split()), f"--set={START}=9"]
    curve = fishsim("equilibrium --vary discount_rate=0.05 --csv -", *arguments)
    run = fishsim("run --set years.last=2350 --csv -", *arguments)
    assert curve.rows()[0]["state"] == "steady"
    assert curve.column("ssb_t")[0] == pytest.approx(run.column("ssb_t")[-1], rel=1e-6)


def test_the_report_says_how_f_differs_from_the_mean_f_of_advice(fishsim):
    def words(first):
        ages = f"species.mean_f_ages={{first: {first}, last: 4}}"
        return fishsim("equilibrium --set", ages, DEPENSATION.with_name("plain.yaml")).words

    assert "Multiply it by 0.7 for the mean" in words(2)  # selectivity: 0.3, 0.8 and 1
    assert "Multiply it" not in words(4)


def test_no_fleet_enters_where_none_covers_the_fixed_cost(fishsim):
    costs = "--set species.costs.fixed_per_year=1e7"
    points = fishsim(f"equilibrium yellowtail-corrected {costs} {SUMMARY}")
    assert points.column("vessels_free_entry") == 0
