"""Reference points against long simulations and closed forms."""

import numpy as np
import pytest
from scipy import optimize

SUMMARY = "--table summary --csv -"


@pytest.mark.parametrize(
    "config",
    ["herring", "herring-dd", "yellowtail-1977 --set fleet=none --set fishing_mortality=0.2"],
)
def test_a_long_run_at_f_msy_lands_the_msy(fishsim, config):
    points = fishsim(f"equilibrium {config} {SUMMARY}")
    f, msy = points.column("f_msy")[0], points.column("msy_t")[0]

    def landings(f):
        run = fishsim(f"run {config} --set years.last=2700 --set fishing_mortality={f} --csv -")
        return run.column("landings_t")[-1]

    assert landings(f) == pytest.approx(msy, rel=1e-6)
    assert max(landings(0.99 * f), landings(1.01 * f)) < msy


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
    assert "oscillating" in fishsim("equilibrium herring-equilibrium --set recruitment=ricker").out


def test_per_recruit_points_are_left_out_where_they_depend_on_the_stocks_size(fishsim):
    points = fishsim(f"equilibrium herring-zones {SUMMARY} --vary zones.rule=ramp,average")
    assert np.isnan(points.column("f_01")).tolist() == [True, False]


def test_a_maximum_beyond_the_given_grid_is_flagged(fishsim):
    page = fishsim("equilibrium herring --vary fishing_mortality=0:0.1:0.05")
    assert "f_msy is on the edge of the grid" in page.words
