"""Searches over several keys, fees and weights, and what a search says of its answer."""

import numpy as np
import pytest
from pytest import approx

import fishsim as api
from tests.studies.plain_stock import depleted, write

pytestmark = pytest.mark.filterwarnings("ignore::fishsim.FishsimWarning")

YEARLY_BANK = {"steps_per_year": 1, "pace": "even", "years.last": 2014}
NO_QUOTAS = {f"stocks.{name}.quota": None for name in ("cod", "haddock", "yellowtail")}


def words(result):
    return " ".join(result.report().split())


def best_of_sweep(scenario, grid):
    return api.sweep(scenario, grid).table()["pv_social_surplus"].max()


@pytest.mark.parametrize(
    ("changes", "grid"),
    [
        (NO_QUOTAS, {"fleets.trawl.effort": "0:3:0.25", "fleets.fixed-gear.effort": "0:9:1"}),
        ({}, {"stocks.cod.quota": "0:9000:1000", "stocks.yellowtail.quota": "0:2000:200"}),
        ({}, {"stocks.yellowtail.target_fishing_mortality": "0:1:0.1"}),
        (
            {"fleets.trawl.catches.yellowtail.allowance_t": 100},
            {"fleets.trawl.catches.yellowtail.allowance_t": "0:1500:150"},
        ),
    ],
)
def test_keys_searched_together_beat_a_sweep(changes, grid):
    scenario = api.load("georges-bank", YEARLY_BANK | changes)
    best = api.optimize(scenario, key=list(grid))
    assert best.table()["objective"][0] >= best_of_sweep(scenario, grid) * (1 - 1e-9)


def test_two_vessel_categories_are_proven():
    bounds = {"fleet.standard": [0, 40], "fleet": [0, 20]}
    changes = {"fleet.large": 1, "years.last": 1985, "optimize.bounds": bounds}
    scenario = api.load("yellowtail-1977", changes)
    best = api.optimize(scenario, key=["fleet.standard", "fleet.large"], objective="fisherman")
    grid = api.sweep(
        scenario, {"fleet.standard": range(0, 30), "fleet.large": range(0, 10)}
    ).table()
    assert best.table()["status"][0] == "proven optimal"
    assert best.table()["objective"][0] == approx(grid["pv_fisherman_surplus"].max())


def test_the_general_form_has_the_winner_of_the_short_form(fishsim):
    short = api.load(depleted(), {"species.costs.per_fishing_mortality": 8e6})
    general = {key: short.inputs[key] for key in ("years", "discount_rate")} | {
        "stocks": {"one": {"species": short.inputs["species"]}},
        "fleets": {"all": {"effort": 0.3}},
    }
    one, other = (api.optimize(config).table() for config in (short, general))
    assert other["fleets.all.effort"] == approx(one["fishing_mortality"])


def test_a_stock_s_own_rule_is_searched():
    rule = {"shape": "ramp", "sets": "fishing_mortality", "trigger_t": 2000, "maximum": 0.05}
    changes = {"stocks.yellowtail.quota": None, "stocks.yellowtail.rule": rule}
    changes |= {"optimize.bounds.maximum": [0, 1]}
    scenario = api.load("georges-bank", YEARLY_BANK | changes)
    grid = {"stocks.yellowtail.rule.maximum": "0:1:0.1"}
    best = api.optimize(scenario, control="rule").table()["objective"][0]
    assert best >= best_of_sweep(scenario, grid) * (1 - 1e-9)


def test_under_open_access_the_fee_is_searched_and_its_parts_add_up():
    result = api.optimize("yellowtail-open-access")
    best = {name: values[0] for name, values in result.table().items()}
    assert best["objective"] >= best_of_sweep(
        "yellowtail-open-access", "landing_fee_per_t=0:900:50"
    )
    parts = ("pv_fisherman_surplus", "pv_consumer_surplus", "pv_landing_fees")
    assert sum(best[name] for name in parts) == approx(best["objective"])
    assert "Landing fees" in words(result)
    assert "Active vessels" in [axes.get_title("left") for axes in result.figure().axes]


def test_a_fee_that_moves_no_effort_is_not_advised(fishsim):
    result = api.optimize(depleted(), key="landing_fee_per_t")
    assert result.table()["landing_fee_per_t"].tolist() == [0]
    assert "makes no difference" in words(result)


def test_weights_move_the_winner_between_fishermen_and_consumers():
    grid = api.sweep("yellowtail-1977", {"fleet.standard": range(10, 35)}).table()
    values = 2 * grid["pv_fisherman_surplus"] + 0.5 * grid["pv_consumer_surplus"]
    weights = {"optimize.weights": {"fisherman": 2, "consumer": 0.5}}
    best = api.optimize("yellowtail-1977", overrides=weights).table()
    assert 16 < best["fleet.standard"][0] == 10 + values.argmax() < 27
    assert best["objective"][0] == approx(values.max())


def test_the_first_year_is_named_when_it_already_fails(fishsim):
    search = {"max_risk": 0.05, "replicates": 40, "seed": 1}
    result = api.optimize(depleted(), **search)
    assert (result.ok, result.table()["least_risk"].tolist()) == (False, [1])
    assert "2025, already fails" in words(result)
    assert "thresholds.from_year" in words(result) and "from 2026 on" in words(result)
    later = api.load(depleted(), {"thresholds.from_year": 2026})
    f = api.optimize(later, **search).table()["fishing_mortality"][0]
    risk = api.risk(later, {"fishing_mortality": [f, 1.001 * f]}, replicates=40, seed=1).table()
    assert risk["risk"][0] <= 0.05 < risk["risk"][1]


def test_a_floor_out_of_reach_gives_the_most_that_can_be_left(fishsim):
    unfished = api.run(depleted("a.yaml", 0)).table("summary")["final_biomass_t"][0]
    result = api.optimize(depleted(), min_final_biomass_t=1e6)
    assert result.table()["greatest_final_biomass_t"] == approx([unfished])
    assert f"the most is {unfished:,.0f} t, with fishing_mortality=0" in words(result)


def test_constraints_that_exclude_each_other_are_told_apart(fishsim):
    config = write("a.yaml", "fishing_mortality: 0.3", "thresholds: {landings_t: 5000}")
    result = api.optimize(config, min_final_biomass_t=80000, max_risk=0.5, replicates=9, seed=1)
    assert "Each constraint can be met alone" in words(result)


def test_a_ceiling_on_f_limits_the_winner(fishsim):
    config = write("a.yaml", "fishing_mortality: 0.1", "thresholds: {fishing_mortality: 0.12}")
    best = api.optimize(config, max_risk=0, replicates=3, seed=1).table()
    assert (best["fishing_mortality"][0], best["fishing_mortality_risk"][0]) == (approx(0.12), 0)


def test_a_winner_next_to_a_collapse_or_in_one_is_flagged(fishsim):
    assert "next to a collapse" in words(api.optimize("yellowtail-1977"))
    assert "collapse" not in words(api.optimize("yellowtail-1977", objective="fisherman"))
    assert "of its first biomass" in words(api.optimize(depleted(), overrides={"discount_rate": 1}))


def test_a_quota_that_never_binds_is_not_called_a_bound(fishsim):
    report = words(api.optimize(depleted(f=0.05), key="quota"))
    assert "does not limit the catch" in report and "edge of the range" not in report


def test_paths_of_two_keys_beat_their_constants(fishsim):
    scenario = api.load("georges-bank", YEARLY_BANK | NO_QUOTAS | {"years.last": 2012})
    constant, path = (api.optimize(scenario, control=c) for c in ("constant", "path"))
    assert path.table()["objective"][0] > constant.table()["objective"][0]
    assert np.ptp(list(path.config["fleets"]["trawl"]["effort"].values())) > 0
