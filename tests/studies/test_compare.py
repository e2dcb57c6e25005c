"""The decision table, checked against separate runs of its cells."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import fishsim as api
from tests.studies.plain_stock import depleted

FS, MS, WEIGHTS = (0.15, 0.3, 0.6), (0.1, 0.45), np.array([0.25, 0.75])
STATES = {"species.natural_mortality": MS}
COMMON = {"thresholds.ssb_t": 15000, "replicates": 30, "seed": 4}


@pytest.fixture
def policies(fishsim):
    return [depleted(f"f{f}.yaml", f) for f in FS]


def test_each_cell_is_the_run_of_its_policy_in_its_state(policies):
    result = api.compare(policies, STATES, weights=[1, 3], overrides=COMMON)
    runs = [
        api.run(config, overrides=COMMON | {"species.natural_mortality": m})
        for config in policies
        for m in MS
    ]
    surplus = np.array([run.table("summary")["pv_social_surplus"] for run in runs]).reshape(
        3, 2, 30
    )
    ssb = np.array([run.table("annual")["ssb_t"] for run in runs]).reshape(3, 2, 30, 10)
    cells, decision, means = result.table(), result.table("decision"), surplus.mean(axis=2)
    regret, risk = means.max(axis=0) - means, (ssb < 15000).any(axis=3).mean(axis=2)
    assert cells["pv_social_regret"] == approx(regret.ravel())
    assert cells["ssb_risk"] == approx(risk.ravel())
    assert cells["last_ssb_t"] == approx(ssb[..., -1].mean(axis=2).ravel())
    assert result.table("annual")["ssb_t"] == approx(ssb.mean(axis=2).ravel())
    assert decision["pv_social_surplus"] == approx(means @ WEIGHTS)
    assert decision["ssb_risk"] == approx(risk @ WEIGHTS)
    assert decision["worst_pv_social_regret"] == approx(regret.max(axis=1))
    paired = (WEIGHTS @ surplus).std(axis=1, ddof=1) / 30**0.5
    assert decision["pv_social_surplus_se"] == approx(paired)
    words = " ".join(result.report().split())
    assert f"highest for {policies[(means @ WEIGHTS).argmax()]}" in words
    assert f"least for {policies[regret.max(axis=1).argmin()]}" in words
    legend = [text.get_text() for text in result.figure().legends[0].get_texts()]
    assert legend == [f"F of {f}" for f in FS]


def test_without_money_the_regret_is_in_landings(policies):
    result = api.compare(policies, STATES, overrides=COMMON | {"species.market": None})
    landings = result.table()["mean_landings_t"].reshape(3, 2)
    worst = (landings.max(axis=0) - landings).max(axis=1)
    assert result.table("decision")["worst_landings_regret_t"] == approx(worst)
    assert "surplus" not in result.report()


def test_a_varied_threshold_or_discount_rate_belongs_to_its_state(policies):
    states = {"thresholds.ssb_t": [1, 1e9], "discount_rate": [0, 0.1]}
    result = api.compare(policies[:2], states, replicates=3, seed=1)
    assert result.table()["ssb_risk"].tolist() == [0, 0, 1, 1] * 2
    assert result.warnings == []


def test_the_parts_add_up_where_one_policy_has_a_fee(policies):
    taxed = api.load(policies[0], {"landing_fee_per_t": 100})
    result = api.compare({"free": policies[0], "taxed": taxed}, replicates=3, seed=1)
    table = result.table()
    parts = table["pv_fisherman_surplus"] + table["pv_consumer_surplus"] + table["pv_landing_fees"]
    assert parts == approx(table["pv_social_surplus"])
    assert table["pv_landing_fees"] == approx([0, 0.1 * parts[1]])
    assert "fees" in result.report()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--weights 1,2", "needs --vary"),
        ("--vary discount_rate=0,0.1 --weights 1,2,3", "found 3; expected 2"),
        ("--vary discount_rate=0,0.1 --weights 1,-1", "at least 0"),
        ("--vary discount_rate=0,0.1 --weights 0,0", "not all 0"),
        ("--vary discount_rate=0,0.1 --weights a,b", "expected numbers"),
    ],
)
def test_bad_weights_are_refused(fishsim, policies, options, message):
    result = fishsim(f"compare {' '.join(policies)} {options}")
    assert (result.status, message in result.err) == (2, True)


def test_risks_stand_in_the_order_in_which_the_configs_name_them(fishsim):
    for name, level in (("a", "landings_t"), ("b", "ssb_t")):
        Path(f"{name}.yaml").write_text(f"extends: yellowtail-1977\nthresholds: {{{level}: 1}}")
    header = fishsim("compare a.yaml b.yaml --replicates 2 --seed 1 --csv -").rows()[0]
    assert [name for name in header if name.endswith("_risk")] == ["landings_risk", "ssb_risk"]
