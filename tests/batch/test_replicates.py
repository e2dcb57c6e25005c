"""A replicate depends on the seed and its number alone, and the statistics describe them."""

import re

import numpy as np
import pytest

import fishsim as api

pytestmark = pytest.mark.usefixtures("narrow_blocks")

RULE = {
    "shape": "linear",
    "sets": "quota",
    "target_t": 1e7,
    "at_target": 2e6,
    "observation_error_sd": 0.2,
    "implementation_error_sd": 0.1,
}
CASES = [
    ("yellowtail-bayes", {"quota": 8800, "conventions.quota_stop": "at-quota", "fleet.large": 1}),
    ("yellowtail-rule", {"species.market.age_premium": {2: 0, 5: 0.3}, "first_fishing_age": 3}),
    ("herring-dd", {"recruitment": "ricker-correlated", "fishing_mortality_sd": 0.2}),
    ("herring-zones", {"rule": RULE}),
    ("herring", {"rule": RULE, "first_fishing_age": None}),
    ("herring", {"fishing_mortality": None, "quota": 4e6, "first_fishing_age": None}),
]


@pytest.mark.parametrize(("config", "changes"), CASES)
def test_a_replicate_has_the_same_bits_in_any_batch(config, changes):
    scenario = api.load(config, changes | {"years.last": 2004})
    tables = [api.simulate(scenario, replicates=n, seed=7).table("summary") for n in (259, 1, 2, 5)]
    for table in tables[1:]:
        for name, values in table.items():
            assert np.array_equal(values, tables[0][name][: len(values)]), name


def test_a_run_leaves_numpys_settings_as_they_were():
    before = np.getbufsize()
    api.simulate("herring", replicates=2, seed=1).table("summary")
    assert np.getbufsize() == before


def test_a_chosen_replicate_is_the_one_in_the_summary(fishsim):
    run = "run yellowtail-bayes --replicates 9000 --seed 3 --csv -"
    chosen = fishsim(run, "--replicate", 8500)
    assert set(chosen.column("replicate")) == {8500}
    summary = fishsim(run, "--table", "summary")
    assert chosen.column("biomass_t")[-1] == summary.column("last_biomass_t")[8499]
    assert set(fishsim(run, "--detail", 3).column("replicate")) == {1, 2, 3}


def test_draws_do_not_depend_on_the_horizon(fishsim):
    run = "run yellowtail-bayes --replicates 1 --seed 3 --csv -"
    short = fishsim(run, "--set", "years.last=1985").column("biomass_t")
    assert np.array_equal(short, fishsim(run).column("biomass_t")[:10])


def test_a_sweep_shares_its_draws_and_equals_single_runs(fishsim):
    common = "yellowtail-bayes --replicates 7 --seed 2 --table summary --csv -"
    sweep = fishsim(
        f"sweep {common} --vary fleet.standard=26,29 --vary quota=8000,none "
        "--vary species.natural_mortality=0.2,0.25"
    ).rows()
    assert len(sweep) == 8 * 7
    for start in range(0, len(sweep), 7):
        keys = dict(list(sweep[start].items())[:3])
        alone = fishsim(f"run {common}", *(f"--set={key}={value}" for key, value in keys.items()))
        assert [keys | row for row in alone.rows()] == sweep[start : start + 7]


def test_an_unseeded_run_reports_a_seed_that_repeats_it(fishsim):
    run = "run yellowtail-bayes --replicates 4 --table summary --csv -"
    first = fishsim(run)
    seed = re.search(r"--seed (\d+)", first.err)[1]
    assert fishsim(run, "--seed", seed).out == first.out != fishsim(run).out


def test_statistics_describe_the_summary():
    result = api.simulate(api.load("yellowtail-bayes"), replicates=300, seed=1)
    values, statistics = result.table("summary")["pv_social_surplus"], result.table("statistics")
    row = {name: column[2] for name, column in statistics.items()}
    assert (row["quantity"], row["mean"], row["p50"]) == (
        "pv_social_surplus",
        values.mean(),
        np.median(values),
    )
    assert row["se"] == pytest.approx(values.std(ddof=1) / np.sqrt(300))
    bands, annual = result.table("bands"), result.table("annual")
    assert bands["p95"][24] == np.percentile(annual["biomass_t"][annual["year"] == 2000], 95)


def test_risk_measures_follow_their_definitions(fishsim):
    common = "yellowtail-bayes --replicates 8300 --seed 1 --set years.last=1990 --csv -"
    biomass = api.simulate(
        api.load("yellowtail-bayes", {"years.last": 1990}), replicates=8300, seed=1
    )
    biomass = biomass.table()["biomass_t"].reshape(8300, -1)
    below = biomass < 10_000
    failed, first, years = below.any(axis=1), 1976 + below.argmax(axis=1), below.sum(axis=1)
    risk = fishsim(f"risk {common}")
    for name, expected in {
        "risk": failed.mean(),
        "risk_sd": failed.std(ddof=1),
        "mean_first_year": first[failed].mean(),
        "first_year_sd": first[failed].std(ddof=1),
        "mean_years_below": years.mean(),
        "years_below_sd": years.std(ddof=1),
    }.items():
        assert risk.column(name) == pytest.approx([expected]), name
    annual = fishsim(f"risk {common} --table annual")
    assert annual.column("share_below") == pytest.approx(below.mean(axis=0))
    assert annual.column("mean") == pytest.approx(biomass.mean(axis=0))


def test_a_value_at_the_threshold_is_no_failure(fishsim):
    run = "risk yellowtail-1977 --set fleet.standard=0 --vary thresholds.landings_t=0,1 --csv -"
    rows = [row for row in fishsim(run).rows() if row["variable"] == "landings"]
    assert [(row["risk"], row["mean_first_year"]) for row in rows] == [
        ("0.0", ""),
        ("1.0", "1976.0"),
    ]
    yearly = fishsim(run, "--table", "annual").column("mean_is_below")
    assert yearly.tolist() == [0] * 75 + [1] * 25


def test_compare_pairs_its_configs_on_the_same_draws(fishsim):
    common = "--replicates 200 --seed 5 --csv -"
    table = fishsim(f"compare yellowtail-bayes yellowtail-rule {common}")
    fixed, ruled = (
        fishsim(f"run {config} --table summary {common}")
        for config in ("yellowtail-bayes", "yellowtail-rule")
    )
    gain = ruled.column("pv_social_surplus") - fixed.column("pv_social_surplus")
    assert table.column("pv_social_gain") == pytest.approx([0, gain.mean()])
    assert table.column("pv_social_gain_se")[1] == pytest.approx(gain.std(ddof=1) / np.sqrt(200))
    assert table.column("biomass_risk")[0] == (fixed.column("min_biomass_t") < 10_000).mean()
