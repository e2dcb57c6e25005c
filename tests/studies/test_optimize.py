"""Policy searches. The yellowtail's figures are the best that an independent search found."""

from pathlib import Path

import pytest

SHORT_HERRING = "herring --set years.last=2006"


def optimum(fishsim, line):
    """The summary row, after checking that the written config runs to the same value."""
    (row,) = fishsim(f"optimize {line} --output best.yaml --csv -").rows()
    rerun = fishsim("run best.yaml --table summary --csv -").column("pv_social_surplus")
    assert rerun.mean() == pytest.approx(float(row["pv_social_surplus"]), rel=1e-12)
    return {k: v if k == "status" else float(v or "nan") for k, v in row.items()}


def test_best_constant_fleet_is_proven(fishsim):
    best = optimum(fishsim, "yellowtail-1977")
    assert (best["fleet.standard"], best["status"]) == (27, "proven optimal")
    assert best["objective"] == pytest.approx(205.0e6, abs=0.05e6)


def test_fleet_by_year(fishsim):
    best = optimum(fishsim, "yellowtail-path")
    assert (best["objective"] >= 207.9e6, best["status"]) == (True, "best found")


def test_fleet_by_year_with_a_floor(fishsim):
    best = optimum(fishsim, "yellowtail-path-floor")
    assert best["objective"] >= 207.0e6
    assert best["final_biomass_t"] >= 30895.7


def test_best_constant_fleet_under_uncertainty_is_valued_on_fresh_draws(fishsim):
    best = optimum(fishsim, "yellowtail-bayes --seed 1")
    assert (best["fleet.standard"], best["status"]) == (26, "best found")
    assert best["objective"] == pytest.approx(197.6e6, abs=3 * best["objective_se"])
    assert "seed: 1\n" not in Path("best.yaml").read_text()
    last = fishsim("run best.yaml --table summary --csv -").column("last_biomass_t")
    assert (last < 10_000).mean() == pytest.approx(0.07, abs=0.015)


def test_best_rule(fishsim):
    best = optimum(fishsim, "yellowtail-rule --seed 1 --replicates 400")
    # The reference, from 4,000 replicates as here, is as uncertain as this value.
    assert best["objective"] >= 206.2e6 - 3 * 2**0.5 * best["objective_se"]
    assert best["biomass_risk"] < 0.002


def test_a_limit_on_risk_takes_the_largest_fleet_that_meets_it(fishsim):
    common = "yellowtail-bayes --seed 1 --replicates 500"
    best = optimum(fishsim, f"{common} --max-risk 0.05")
    risk = fishsim(f"risk {common} --vary fleet.standard=25,26 --csv -").column("risk")
    assert best["fleet.standard"] == 25
    assert risk[0] <= 0.05 < risk[1]


@pytest.mark.parametrize(("objective", "vessels"), [("fisherman", 16), ("consumer", 27)])
def test_other_objectives(fishsim, objective, vessels):
    best = optimum(fishsim, f"yellowtail-1977 --objective {objective}")
    assert (best["fleet.standard"], best["objective"]) == (vessels, best[f"pv_{objective}_surplus"])


@pytest.mark.parametrize(
    ("key", "grid"), [("fishing_mortality", "0:2:0.05"), ("quota", "0:9e6:5e5")]
)
def test_a_continuous_constant_beats_a_sweep(fishsim, key, grid):
    best = optimum(fishsim, f"{SHORT_HERRING} --key {key}")
    sweep = fishsim(f"sweep {SHORT_HERRING} --vary {key}={grid} --csv -")
    assert best["objective"] >= sweep.column("pv_social_surplus").max()


def test_a_path_of_f_beats_the_constant_and_spends_down_to_its_floor(fishsim):
    floor = f"{SHORT_HERRING} --min-final-biomass-t 2e7"
    constant, path = (optimum(fishsim, f"{floor} --control {c}") for c in ("constant", "path"))
    assert path["objective"] > 1.01 * constant["objective"]
    assert 2e7 <= path["final_biomass_t"] < 2.0001e7


def test_an_infeasible_floor_is_reported_and_writes_no_config(fishsim):
    result = fishsim("optimize yellowtail-1977 --min-final-biomass-t 1e7 --output best.yaml")
    assert result.status == 1
    assert "Result: infeasible" in result.out
    assert not Path("best.yaml").exists()


@pytest.mark.parametrize("config", ["yellowtail-1977", SHORT_HERRING])
def test_a_search_cut_short_says_so(fishsim, config):
    result = fishsim(f"optimize {config} --control path --set optimize.max_iterations=1")
    assert result.status == 1
    assert "Result: not converged" in result.out


def test_a_winner_on_the_edge_of_its_range_is_not_called_proven(fishsim):
    result = fishsim("optimize yellowtail-1977", "--set=optimize.bounds.fleet=[0, 20]")
    assert "Result: best found fleet.standard 20" in result.words
    assert "edge of the range" in result.words
