"""The bundled mixed fishery, against the figures of an independent trial implementation."""

import numpy as np
import pytest

import fishsim

pytestmark = pytest.mark.filterwarnings("error::fishsim.FishsimWarning")


def stopping(rule):
    return {f"fleets.{fleet}.stops_at": rule for fleet in ("trawl", "fixed-gear")}


VESSELS = {
    "vessels": "new-england-1976",
    "fleets.trawl.vessels": {"standard": 30, "large": 5},
    "fleets.fixed-gear.vessels": {"standard": 8},
    "fleets.scallop.vessels": {"standard": 7},
    **{
        f"fleets.{fleet}.{key}": value
        for fleet in ("trawl", "fixed-gear", "scallop")
        for key, value in {"effort": None, "costs.fixed_per_year": 0, "costs.per_effort": 0}.items()
    },
    **{
        f"stocks.{stock}.species.availability": {"area_km2": 40000, "concentration": 5}
        for stock in ("cod", "haddock", "yellowtail")
    },
}
CASES = {
    "first-quota": {},
    "cod": stopping("cod"),
    "last-quota": stopping("last-quota"),
    "never": stopping("never"),
    "even": {"pace": "even"},
    "vessels": VESSELS,
}
# Of trawl and fixed gear in 2014
CHOKES = {
    "first-quota": (["yellowtail", "haddock"], [2, 3]),
    "cod": (["cod", "cod"], [3, 3]),
    "last-quota": (["haddock", "cod"], [3, 3]),
    "never": (["", ""], [np.nan] * 2),
    "even": (["yellowtail", "haddock"], [np.nan] * 2),
    "vessels": (["yellowtail", "haddock"], [12, 11]),
}
# Landings, uncaught quota and spawners in 2017, each by stock; then over-quota discards
TONNES = {
    "first-quota": [12036, 53699, 2511, 3825, 184349, 252, 106117, 254807, 16379, 127],
    "cod": [15309, 71538, 2503, 398, 166127, 260, 100593, 242363, 15454, 898],
    "last-quota": [15309, 201573, 2582, 398, 33304, 178, 79079, 159825, 11544, 37553],
    "never": [15309, 172998, 2582, 398, 62491, 178, 65215, 116407, 9632, 121944],
    "even": [12419, 56279, 2480, 3423, 181713, 285, 104867, 250894, 16178, 126],
    "vessels": [10836, 49284, 2162, 5082, 188859, 611, 109305, 257793, 17216, 141],
}
# Of fishermen and consumers
MILLIONS = {
    "first-quota": [54.04, 41.57],
    "cod": [82.11, 53.48],
    "last-quota": [243.08, 104.50],
    "never": [131.99, 103.20],
    "even": [106.47, 38.30],
    "vessels": [138.92, 42.21],
}


@pytest.mark.parametrize("case", CASES)
def test_each_way_of_stopping_gives_the_trial_figures(case):
    result = fishsim.run("georges-bank", overrides=CASES[case])
    stocks, fleets, summary = map(result.table, ("stocks", "fleets", "summary"))
    in_2014 = (fleets["year"] == 2014) & (fleets["fleet"] != "scallop")
    assert fleets["choke"][in_2014].tolist() == CHOKES[case][0]
    np.testing.assert_equal(fleets["choke_month"][in_2014], CHOKES[case][1])
    tonnes = [
        *stocks["landings_t"].reshape(-1, 3).sum(axis=0),
        *stocks["uncaught_quota_t"].reshape(-1, 3).sum(axis=0),
        *stocks["ssb_t"][-3:],
        stocks["over_quota_discards_t"].sum(),
    ]
    assert tonnes == pytest.approx(TONNES[case], abs=1)
    values = [summary[f"pv_{who}_surplus"][0] / 1e6 for who in ("fisherman", "consumer")]
    assert values == pytest.approx(MILLIONS[case], abs=0.01)


def test_a_tonne_in_2012():
    table = fishsim.run("georges-bank").table("quota-value")
    rows = (table["year"] == 2012) & (table["fleet"] != "scallop")
    assert table["stock"][rows].tolist() == ["cod", "haddock", "yellowtail", "cod", "haddock"]
    assert table["lease_value"][rows] == pytest.approx([0, 0, 15824, 5874, 0], rel=1e-3)
    assert table["social_value"][rows] == pytest.approx([0, 0, 38802, 5690, 0], rel=1e-3)


def test_two_thousand_replicates():
    result = fishsim.run("georges-bank", replicates=2000, seed=1)
    stocks, fleets = result.table("stocks"), result.table("fleets")
    spawners = stocks["ssb_t"][stocks["stock"] == "yellowtail"].reshape(2000, -1)
    assert (spawners.min(axis=1) < 3000).mean() == pytest.approx(0.03, abs=0.015)
    chokes = fleets["choke"][(fleets["year"] == 2014) & (fleets["fleet"] == "trawl")]
    assert (chokes == "yellowtail").mean() == pytest.approx(0.85, abs=0.04)
    assert (chokes == "cod").mean() == pytest.approx(0.15, abs=0.04)
