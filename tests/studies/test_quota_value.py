"""The worth of one more tonne, against plain second runs and a case with a closed form."""

import numpy as np
import pytest

import fishsim
from fishsim.batch import blocks
from tests.studies.test_georges_bank import VESSELS, stopping

SHORT = {"years.last": 2014}
RULE = {
    "shape": "ramp",
    "sets": "fishing_mortality",
    "limit_t": 0,
    "trigger_t": 9000,
    "maximum": 0.2,
}
WAYS = {
    "quotas": {},
    "last quota": stopping("last-quota"),
    "vessels": VESSELS,
    "first year discounted": {"conventions.discount_first_year": True, "pace": "even"},
    "seasons": {
        "stocks.yellowtail.quota_seasons": [0.05, 0.05, 0, 0.9],
        "fleets.trawl.effort": 0.3,
    },
    "fee": {"stocks.haddock.landing_fee_per_t": 300},
    "target": {"stocks.yellowtail.quota": None, "stocks.yellowtail.target_fishing_mortality": 0.05},
    "rule": {
        "stocks.yellowtail.quota": None,
        "stocks.yellowtail.rule": RULE | {"implementation_error_sd": 0.2, "max_change": 0.1},
        "seed": 3,
    },
}


def pick(table, column, **keys):
    return table[column][np.all([table[key] == value for key, value in keys.items()], axis=0)]


@pytest.mark.filterwarnings("ignore::fishsim.FishsimWarning")
@pytest.mark.parametrize("way", WAYS)
def test_a_value_is_what_a_second_run_with_that_tonne_gains(way):
    settings, cell = SHORT | WAYS[way], {"fleet": "trawl", "stock": "yellowtail", "year": 2013}
    first = fishsim.run("georges-bank", overrides=settings)
    allowance = pick(first.table("catches"), "allowance_t", **cell)[0]
    # With no share in 2013 the fleet would have nothing, so give it the whole and cap that.
    key = "fleets.trawl.catches.yellowtail"
    raised = {
        f"{key}.quota_share": {2011: 0.86, 2013: 1, 2014: 0.86},
        f"{key}.allowance_t": {2011: None, 2013: allowance + 1, 2014: None},
        "fleets.scallop.catches.yellowtail.quota_share": {2011: 0.14, 2013: 0, 2014: 0.14},
    }
    scallop = {key: value for key, value in raised.items() if "scallop" in key}
    first = fishsim.run("georges-bank", overrides=settings | scallop)
    second = fishsim.run("georges-bank", overrides=settings | raised)
    before, after = (pick(r.table("fleets"), "profit", fleet="trawl")[2] for r in (first, second))
    gains = second.table()["social_surplus"] - first.table()["social_surplus"]
    values = first.table("quota-value")
    assert pick(values, "lease_value", **cell) == pytest.approx(after - before, rel=1e-6)
    assert pick(values, "social_value", **cell) == pytest.approx(gains[2] + gains[3] / 1.05, 1e-6)
    assert abs(after - before) > 100


def test_the_ranking_is_what_a_tonne_more_of_each_quota_in_every_year_gains():
    result = fishsim.run("georges-bank", overrides=SHORT, replicates=3, seed=1)
    ranking, inputs = result.table("quota-ranking"), fishsim.load("georges-bank").inputs
    assert ranking["stock"].tolist() == ["yellowtail", "cod", "haddock"]
    for stock, gain, value in zip(
        *map(ranking.get, ("stock", "pv_social_gain", "social_value")), strict=True
    ):
        quota = {year: tonnes + 1 for year, tonnes in inputs["stocks"][stock]["quota"].items()}
        raised = SHORT | {f"stocks.{stock}.quota": quota}
        second = fishsim.run("georges-bank", overrides=raised, replicates=3, seed=1)
        after, before = (r.table("summary")["pv_social_surplus"].mean() for r in (second, result))
        assert gain == pytest.approx(after - before, rel=1e-6)
        assert value == pytest.approx(gain / sum(1.05**-year for year in range(4)))


def boundless(price):
    """A stock so large that catch is in proportion to effort: 1,000 t for an F of 1e-9."""
    species = {
        "name": "Boundless",
        "currency": "EUR",
        "ages": {"first": 1, "last": 1},
        "natural_mortality": 0,
        "initial_numbers_millions": 1e9,
        "weight_kg": 1,
        "recruitment": {"steady": {"curve": "constant", "recruits_millions": 1e9}},
        "market": {"price_per_t": price},
    }
    return {"species": species}


def test_a_tonne_of_the_choke_is_worth_all_that_comes_up_with_it():
    def fleet(allowance, other):
        return {
            "effort": 10,
            "costs": {"per_effort": 1e6},
            "catches": {
                "scarce": {"catchability": 1e-9, "allowance_t": allowance},
                "plenty": {"catchability": other},
            },
        }

    result = fishsim.run(
        {
            "years": {"first": 2020, "last": 2021},
            "stocks": {"scarce": boundless(3000), "plenty": boundless(500)},
            "fleets": {"a": fleet(300, 4e-9), "b": fleet(100, 0)},
        }
    )
    a, b = 3000 + 4 * 500 - 1000, 3000 - 1000
    assert result.table("quota-value")["lease_value"] == pytest.approx([a, 0, b, 0] * 2, rel=1e-6)
    ranking = result.table("quota-ranking")
    assert ranking["stock"].tolist() == ["scarce"]
    assert ranking["social_value"] == pytest.approx([0.75 * a + 0.25 * b], rel=1e-6)
    np.testing.assert_equal(result.table("stocks")["quota_t"], [400, np.nan] * 2)


def test_a_value_is_the_same_in_any_batch(monkeypatch):
    key, shared = "stocks.cod.species.natural_mortality", {"replicates": 3, "seed": 2}
    swept = fishsim.sweep("georges-bank", {key: [0.2, 0.3]}, overrides=SHORT, **shared)
    together = pick(swept.table("quota-value"), "social_value", replicate=2, **{key: 0.3})
    monkeypatch.setattr(blocks, "_MOST_LANES", 3)
    alone = fishsim.run("georges-bank", overrides=SHORT | {key: 0.3}, replicate=2, **shared)
    np.testing.assert_array_equal(alone.table("quota-value")["social_value"], together)
