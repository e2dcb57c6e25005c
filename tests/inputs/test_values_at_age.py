"""Values at age that change by year or are uncertain, from YAML, --set and Python."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import fishsim as api

pytestmark = pytest.mark.filterwarnings("ignore::fishsim.FishsimWarning")

PLAIN = Path(__file__).parent.parent / "cases" / "plain.yaml"
WEIGHTS = [0.1, 0.4, 0.9, 1.5, 2.1, 2.7, 3.2, 3.8]


def by_age(changes, column, replicates=None):
    """Shaped (replicate, year, age)."""
    result = api.run(PLAIN, overrides=changes, replicates=replicates, seed=replicates and 1)
    return result.table("age")[column].reshape(replicates or 1, 10, 8)


def test_a_list_or_a_default_holds_until_the_year_that_is_set():
    fishing = by_age({"species.selectivity.2030": 1, "fishing_mortality": 1}, "fishing_mortality")
    assert fishing[0, :, 0].tolist() == [0.05] * 5 + [1] * 5
    discards = by_age({"species.landed_fraction.2030": 0.5}, "discards_t")[0].sum(axis=1)
    assert (discards > 0).tolist() == [False] * 5 + [True] * 5
    fishing = by_age({"first_fishing_age.2030": 3}, "fishing_mortality")
    assert fishing[0, :, 1] == pytest.approx([0.09] * 5 + [0] * 5)


@pytest.mark.parametrize(("drawn", "varies"), [("once", False), ("yearly", True)])
def test_scatter_has_its_mean_and_cv(drawn, varies):
    changes = {"species.selectivity.cv": 0.3, "species.selectivity.drawn": drawn}
    fishing = by_age(changes, "fishing_mortality", 2000)[..., -1]
    assert fishing[:, 0].mean() == pytest.approx(0.3, rel=0.02)
    assert fishing[:, 0].std() == pytest.approx(0.09, rel=0.06)
    assert np.ptp(fishing, axis=1).any() == varies


def test_a_draw_above_its_bound_is_drawn_again():
    changes = {"species.selectivity": {"mean": 1, "cv": 0.1, "max": 1}, "fishing_mortality": 1}
    drawn = by_age(changes, "fishing_mortality", 1000)[:, 0]
    assert drawn.max() < 1
    assert drawn.mean() == pytest.approx(0.923, abs=0.003)  # the truncated lognormal's
    peaked = by_age(changes | {"species.selectivity.peak": 1}, "fishing_mortality", 20)
    assert peaked.max(axis=-1) == pytest.approx(1)


@pytest.mark.parametrize("correlation", [0.6, 1, np.where(np.eye(8), 1, 0.6)])
def test_starting_numbers_with_correlated_errors(correlation):
    key = "species.initial_numbers_millions"
    start = by_age({f"{key}.cv": 0.2, f"{key}.correlation": correlation}, "numbers_millions", 2000)
    assert np.corrcoef(np.log(start[:, 0, :2].T))[0, 1] == pytest.approx(
        np.min(correlation), abs=0.04
    )


def test_replicates_take_the_rows_of_a_table_in_turn(fishsim):
    Path("start.csv").write_text(
        "1,2,3,4,5,6,7,8+\n" + "".join(f"{f'{n},' * 7}{n}\n" for n in (1, 2, 6))
    )
    draws = "species.initial_numbers_millions={draws: start.csv}"
    first = "--set years.last=2025 --csv - --set"
    assert fishsim(f"run --replicates 4 --seed 1 {first}", draws, PLAIN).column(
        "numbers_millions"
    ).tolist() == [8, 16, 48, 8]
    assert fishsim(f"run {first}", draws, PLAIN).column("numbers_millions") == 24
    assert fishsim("run --csv start.csv --set", draws, PLAIN).status == 2


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        ("natural_mortality", {2030: 0.3}, "starts at year 2030"),
        ("natural_mortality", {2025: [0.1, 0.2]}, "found 2 values; expected 8"),
        ("maturity", {"mean": 1.2, "cv": 0.1}, "at most 1"),
        ("maturity", {"mean": 0.5}, "give either cv or draws"),
        ("maturity", {"mean": 0.5, "cv": 0.1, "correlation": -0.9}, "these correlations"),
        ("maturity", {"mean": 0.5, "cvv": 0.1}, "Did you mean 'cv'"),
        ("initial_numbers_millions", {"draws": [[1, 2]]}, "found 2 values"),
        ("initial_numbers_millions", {2025: 1, 2030: 2}, "first year alone"),
        ("weight_kg", pd.Series([1, 2], index=[1, 1]), "twice"),
    ],
)
def test_bad_values_are_refused(key, value, message):
    with pytest.raises(api.InputError, match=message):
        api.load(PLAIN, {f"species.{key}": value})


@pytest.mark.parametrize(
    "weights",
    [
        pd.Series(WEIGHTS),
        pd.Series(WEIGHTS[::-1], index=range(8, 0, -1)),
        pd.DataFrame([WEIGHTS[::-1]], index=[2025], columns=range(8, 0, -1)),
    ],
)
def test_pandas_values_are_read_by_their_index(weights):
    assert np.array_equal(
        by_age({"species.weight_kg": weights}, "biomass_t"), by_age({}, "biomass_t")
    )


def test_a_series_gives_a_list_where_only_a_list_will_do():
    seasons = pd.Series(np.arange(12, 0, -1) / 100, index=range(12, 0, -1))
    inputs = api.load(PLAIN, {"species.seasonal_catchability": seasons}).inputs
    assert inputs["species"]["seasonal_catchability"] == [month / 100 for month in range(1, 13)]


def test_load_takes_a_scenarios_own_inputs_even_through_json():
    scenario = api.load(PLAIN, {"species.natural_mortality.2030": 0.4, "species.maturity.cv": 0.1})
    assert api.load(json.loads(json.dumps(scenario.inputs))).inputs == scenario.inputs


def test_an_age_that_is_set_in_a_value_by_year_is_set_in_every_year():
    by_year = {
        "species.weight_kg": {2025: WEIGHTS, 2030: [2 * w for w in WEIGHTS]},
        "species.natural_mortality": {2025: 0.2, 2030: 0.3},
    }
    ages = {"species.weight_kg[1]": 0.5, "species.natural_mortality.4": 0.6}
    species = api.load(PLAIN, by_year | ages).inputs["species"]
    assert [weights[:2] for weights in species["weight_kg"].values()] == [[0.1, 0.5], [0.2, 0.5]]
    assert species["natural_mortality"] == {2025: {0: 0.2, 4: 0.6}, 2030: {0: 0.3, 4: 0.6}}
