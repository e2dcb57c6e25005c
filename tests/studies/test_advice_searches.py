"""Rebuilding and P*, each checked by a plain run at its answer."""

import numpy as np
import pytest
from pytest import approx

from fishsim import FishsimWarning, InputError, advice, run
from tests.studies.made_up_forecast import config, noisy, project, rows, solve

DRAWS = {"replicates": 300, "seed": 5}
MARKET = {"market": {"price_per_t": 1000}, "costs": {"per_fishing_mortality": 4e6}}


def rebuilt(keys, **asked):
    result = advice(keys | {"advice": {"rebuild": {"year": 2025, "target_t": 35_000} | asked}})
    return result, {name: values[0] for name, values in result.table("rebuild").items()}


def in_year(keys, year, column):
    annual = run(keys).table("annual")
    return annual[column][annual["year"] == year]


def two_fleets(young, old, allowances=(None, None), **keys):
    """Their selectivities peak at different ages, so their summed F is no age's F."""
    gears = zip((young, old), ([1, 0.6, 0.2, 0, 0], [0, 0.2, 0.6, 1, 1]), allowances, strict=True)
    fleets = {
        f"fleet-{at}": {
            "effort": effort,
            "catches": {"stock": {"selectivity": s, "allowance_t": t}},
        }
        for at, (effort, s, t) in enumerate(gears)
    }
    species = noisy(mean_f_ages=None)
    return config(species=species, fishing_mortality=None, fleets=fleets, **DRAWS, **keys)


@pytest.mark.parametrize("measure", ["ssb", "biomass", "mean_biomass"])
def test_without_noise_the_rebuilding_f_just_meets_the_target(measure):
    _, row = rebuilt(config(0.3), measure=measure)
    f = solve(lambda f: project([0.5] + [f] * 5, 0.3)[-1][f"{measure}_t"] - 35_000)
    assert row["fishing_mortality"] == approx(f, rel=1e-6)
    assert row["achieved_probability"] == 1
    closed = [year[f"{measure}_t"] >= 35_000 for year in project([0.5] + [0] * 5, 0.3)[1:]]
    assert row["earliest_year"] == 2021 + closed.index(True)


def test_the_chance_and_the_costs_are_those_of_a_run():
    keys = config(species=noisy(**MARKET), **DRAWS)
    result, row = rebuilt(keys, probability=0.75)

    def at(f):
        return keys | {"fishing_mortality": {2020: 0.5, 2021: f, 2026: 0.5}}

    f = row["fishing_mortality"]
    assert (in_year(at(f), 2025, "ssb_t") >= 35_000).mean() == row["achieved_probability"] == 0.75
    assert (in_year(at(f * 1.0001), 2025, "ssb_t") >= 35_000).mean() < 0.75
    plan, status_quo = (run(at(level)).table("summary") for level in (f, 0.5))
    change = (plan["pv_fisherman_surplus"] - status_quo["pv_fisherman_surplus"]).mean()
    assert row["pv_fisherman_change"] == approx(change)
    recovery = result.table("recovery")
    (chance,) = recovery["probability"][
        (recovery["plan"] == "rebuild") & (recovery["year"] == 2024)
    ]
    assert chance == (in_year(at(f), 2024, "ssb_t") >= 35_000).mean()
    assert "Gain from rebuilding" in result.report()
    assert len(result.figure("rebuild").axes) == 4


def test_fleets_keep_their_shares_and_agreed_catches_stand():
    def fleets(young, old):
        efforts = [{2020: 0.2, 2021: None, 2022: f, 2024: 2 * f} for f in (young, old)]
        return two_fleets(*efforts, allowances=[{2021: 2000, 2022: None}] * 2)

    result, row = rebuilt(fleets(0.1, 0.3))
    f = row["fishing_mortality"]
    plain = fleets(f / 4, 3 * f / 4)
    for fleet in plain["fleets"].values():
        del fleet["effort"][2024]
    assert (in_year(plain, 2025, "ssb_t") >= 35_000).mean() == 0.5
    assert "kept in 2021" in result.report()


def test_a_plan_may_start_in_the_first_year():
    _, row = rebuilt(config(), from_year=2020)
    f = solve(lambda f: project([f] * 6)[-1]["ssb_t"] - 35_000)
    assert row["fishing_mortality"] == approx(f, rel=1e-6)


def test_a_stock_that_fishing_helps_is_cautioned_of():
    """Unfished, a steep Ricker curve swings below the stock that fishing keeps steady."""
    steep = {"recruitment": {"steep": {"curve": "ricker", "alpha": 400, "beta": 0.2}}}
    keys = config(species=steep)
    with pytest.warns(FishsimWarning) as warned:
        _, row = rebuilt(keys, year=2028, target_t=40_000)
    assert row["probability_at_status_quo"] > row["probability_at_zero"]
    assert any("less fishing can leave fewer fish" in str(w.message) for w in warned)


def test_a_target_that_only_moderate_fishing_meets_is_found():
    keys = config(species={"recruitment": {"r": {"curve": "ricker", "alpha": 40, "beta": 0.1}}})
    with pytest.warns(FishsimWarning, match="less fishing can leave fewer fish"):
        _, row = rebuilt(keys, year=2030, target_t=33_500)
    assert (row["probability_at_zero"], row["probability_at_status_quo"]) == (0, 0)
    plans = ({2020: 0.5, 2021: row["fishing_mortality"] * step} for step in (1, 1.001))
    at, above = (in_year(keys | {"fishing_mortality": plan}, 2030, "ssb_t") for plan in plans)
    assert above < 33_500 <= at


def test_a_quota_in_every_year_gives_way_to_the_plan():
    _, row = rebuilt(config(fishing_mortality={2020: 0.5, 2021: None}, quota={2021: 9000}))
    assert row["fishing_mortality"] == approx(rebuilt(config())[1]["fishing_mortality"])


def test_a_target_out_of_reach_has_no_f_but_may_have_an_earliest_year():
    closed = [year["ssb_t"] for year in project([0.5] + [0] * 30)]
    with pytest.warns(FishsimWarning, match="out of reach"):
        result, row = rebuilt(config(), target_t=closed[20] - 1)
    assert np.isnan([row["fishing_mortality"], row["catch_change_t"]]).all()
    assert (row["status"], row["earliest_year"]) == ("out-of-reach", 2040)
    assert "none: the target is out of reach" in result.report()
    with pytest.warns(FishsimWarning, match="out of reach"):
        assert np.isnan(rebuilt(config(), target_t=1e9)[1]["earliest_year"])


def test_a_target_that_any_f_meets_has_no_f():
    with pytest.warns(FishsimWarning, match="sets no F"):
        _, row = rebuilt(config(), target_t=1)
    assert row["status"] == "met-at-any-f" and np.isnan(row["fishing_mortality"])


def test_with_one_fleet_pstar_is_a_quantile_of_the_catch_at_the_limit():
    keys = config(species=noisy(), **DRAWS)
    asked = {"year": 2023, "fishing_mortality": 0.35, "probabilities": [0.1, 0.4]}
    result = advice(keys | {"advice": {"pstar": asked}})
    catches = in_year(keys | {"fishing_mortality": {2020: 0.5, 2023: 0.35}}, 2023, "catch_t")
    table = result.table("pstar")
    assert table["catch_t"] == approx(np.quantile(catches, [0.1, 0.4]))
    assert table["landings_t"] + table["discards_t"] == approx(table["catch_t"])
    assert "chance of overfishing" in result.report()
    assert len(result.figure("pstar").axes) == 1


def test_with_several_fleets_pstar_shares_the_tonnes_as_the_config_does():
    def sharing(total, **keys):
        effort, shares = {2020: 0.2, 2022: None}, (0.2, 0.8)
        return two_fleets(effort, effort, [{2022: total * s} for s in shares], **keys)

    asked = {"pstar": {"year": 2022, "fishing_mortality": 0.6, "probabilities": 0.3}}
    row = rows(advice(sharing(500, advice=asked)).table("pstar"))[0.3]
    keys = sharing(row["landings_t"], years={"first": 2020, "last": 2022})
    assert (in_year(keys, 2022, "fishing_mortality") > 0.6).mean() == 0.3


def test_workers_give_the_same_answers():
    asked = {"rebuild": {"year": 2022, "target_t": 25_000}}
    keys = config(species=noisy(), replicates=8200, seed=1, advice=asked)
    one, two = (advice(keys, workers=count).table("rebuild") for count in (1, 2))
    assert one["fishing_mortality"] == two["fishing_mortality"]


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        ({"rebuild": {"year": 2020, "target_t": 1}}, "expected at least 2021"),
        ({"rebuild": {"year": 2025, "target_t": 1, "probability": 75}}, "probability"),
        ({"pstar": {"year": 2019, "fishing_mortality": 0.3}}, "advice.pstar.year: found 2019"),
        ({"pstar": {"year": 2022, "fishing_mortality": 0.3, "probabilities": []}}, "at least one"),
    ],
)
def test_bad_input_is_refused(asked, message):
    with pytest.raises(InputError, match=message):
        advice(config(advice=asked))


def test_an_agreed_catch_that_cannot_be_taken_earns_one_caution():
    keys = config(
        fishing_mortality={2020: 0.5, 2022: None, 2023: 0.5}, quota={2022: 1e6, 2023: None}
    )
    with pytest.warns(FishsimWarning):
        result, _ = rebuilt(keys, target_t=20_000)
    (missed,) = (text for text in result.warnings if "could not be landed" in text)
    assert "9% of the years up to 2030" in missed
