"""The table of catch options."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from fishsim import FishsimWarning, InputError, advice, run
from tests.studies import made_up_forecast as stock
from tests.studies.made_up_forecast import config, noisy, project, rows, solve

POINTS = {"f_msy": 0.3, "b_trigger_t": 40_000, "b_lim_t": 15_000}


def options(*arguments, **keys):
    return rows(advice(config(*arguments, **keys)).table())


def history(last_is_fished):
    """2018-2020. The recruits of the first two years have a geometric mean of 60."""
    last_f = (0.5 * stock.SELECTIVITY).tolist() if last_is_fished else [None] * 5
    return {
        "year": np.repeat([2018, 2019, 2020], 5).tolist(),
        "age": [1, 2, 3, 4, 5] * 3,
        "numbers_millions": [40, 1, 1, 1, 1, 90, 1, 1, 1, 1, *stock.NUMBERS.tolist()],
        "fishing_mortality": [0.1] * 5 + (0.7 * stock.SELECTIVITY).tolist() + last_f,
    }


@settings(max_examples=12)
@given(st.sampled_from([0.0, 0.25, 0.5, 0.8]), st.floats(1000, 15_000), st.floats(0.05, 0.8))
def test_every_option_follows_the_textbook(before, catch, f_msy):
    asked = {"intermediate_catch_t": catch, "last_quota_t": 9000, "last_advice_t": 4000}
    further = {"quota_change": -0.15, "status_quo_multiple": 2, "ssb_t": 14_000}
    points = POINTS | {"f_msy": f_msy, "f_upper": 0.9, "b_lim_t": 100}
    found = options(before, reference_points=points, advice=asked | {"options": further})

    status_quo = solve(lambda f: project([f], before)[0]["catch_t"] - catch)
    late = before >= 0.5

    def years(f):
        return project([status_quo, f, f], before)

    trigger = years(status_quo)[1 - late]["ssb_t"]
    expected = {
        "rule": f_msy * min(1, trigger / 40_000),
        "rule-upper": 0.9 * min(1, trigger / 40_000),
        "f_msy": f_msy,
        "zero": 0,
        "status-quo": status_quo,
        "status-quo*2": 2 * status_quo,
        "last-quota": solve(lambda f: years(f)[1]["catch_t"] - 9000),
        "last-quota-15%": solve(lambda f: years(f)[1]["catch_t"] - 7650),
        "ssb=14000": solve(lambda f: years(f)[2 - late]["ssb_t"] - 14_000),
    }
    for name, f in expected.items():
        row, (_, year, after) = found[name], years(f)
        assert row["fishing_mortality"] == approx(f, rel=1e-8)
        for column in ("catch_t", "landings_t", "discards_t", "ssb_t"):
            assert row[column] == approx(year[column], rel=1e-8)
        assert row["next_ssb_t"] == approx(after["ssb_t"], rel=1e-8)
        landed = f * (stock.SELECTIVITY * stock.LANDED)[1:4].mean()
        assert row["landed_fishing_mortality"] == approx(landed, rel=1e-8)
        change = 100 * ((year if late else after)["ssb_t"] / trigger - 1)
        assert row["ssb_change_percent"] == approx(change, abs=1e-6)
        assert row["advice_change_percent"] == approx(year["catch_t"] / 40 - 100, abs=1e-6)


def test_the_rule_lowers_f_to_reach_blim_and_closes_if_it_cannot():
    unfished = project([0.5, 0, 0])[2]["ssb_t"]
    points = POINTS | {"b_trigger_t": 60_000}
    lowered = options(reference_points=points | {"b_lim_t": 0.95 * unfished})["rule"]
    assert lowered["next_ssb_t"] == approx(0.95 * unfished)
    assert 0 < lowered["fishing_mortality"] < 0.1
    closed = options(reference_points=points | {"b_lim_t": 1.05 * unfished})["rule"]
    assert (closed["catch_t"], closed["note"]) == (0, "even no catch misses Blim")


def test_what_is_out_of_reach_is_blank_and_says_why():
    found = options(advice={"options": {"catch_t": 1e6, "ssb_t": [1e6, 1]}})
    assert list(found) == ["zero", "status-quo", "ssb=1000000", "ssb=1", "catch=1000000"]
    for name, why in (
        ("ssb=1000000", "F = 0 "),
        ("ssb=1", "F = 10 "),
        ("catch=1000000", "F = 10 "),
    ):
        _, *figures, note = found[name].values()
        assert np.isnan(figures).all()
        assert note.startswith("out of reach") and why in note


def test_a_catch_may_mean_landings():
    asked = {"counts": "landings", "intermediate_catch_t": 7000, "last_quota_t": 6000}
    result = advice(config(advice=asked))
    assert result.table("assumptions")["landings_t"][0] == approx(7000)
    assert rows(result.table())["last-quota"]["landings_t"] == approx(6000)


def test_without_mean_f_ages_f_is_the_one_that_multiplies_selectivity():
    found = options(species={"mean_f_ages": None}, reference_points=POINTS)
    assert found["f_msy"]["catch_t"] == approx(project([0.5, 0.3])[1]["catch_t"])


def test_with_mean_f_ages_the_scale_of_selectivity_does_not_matter():
    halved = {"selectivity": (stock.SELECTIVITY / 2).tolist()}
    found = options(species=halved, fishing_mortality=1.0, reference_points=POINTS)
    assert found["status-quo"]["fishing_mortality"] == approx(0.5)
    assert found["f_msy"]["catch_t"] == approx(project([0.5, 0.3])[1]["catch_t"])


@pytest.mark.parametrize(
    ("last_is_fished", "asked", "years", "recruits", "f"),
    [
        (True, {}, 2021, [(40 * 90 * 120) ** (1 / 3)] * 3, 0.5),
        (True, {"recruit_years": {"last": 2019}}, 2021, [60] * 3, 0.5),
        (True, {"year": 2021, "recruits_millions": {2022: 7}}, 2020, [120, 75.5952630, 7], 0.5),
        (False, {"intermediate_fishing_mortality": "last"}, 2020, [120, 60, 60], 0.7),
        (False, {"intermediate_fishing_mortality": 0.1}, 2020, [120, 60, 60], 0.1),
    ],
)
def test_the_history_sets_the_years_and_the_recruits(last_is_fished, asked, years, recruits, f):
    result = advice(config(species={"history": history(last_is_fished)}, advice=asked))
    table = result.table("assumptions")
    assert table["year"].tolist() == [years, years + 1, years + 2]
    assert table["recruits_millions"] == approx(recruits)
    assert table["fishing_mortality"][0] == approx(f)
    assert f"Catch options for {years + 1}" in result.report()


def test_stated_recruits_replace_the_starting_ones_with_a_warning():
    with pytest.warns(FishsimWarning, match="replaces the species' own 120 million"):
        found = options(advice={"recruits_millions": 80})
    expected = project([0.5] * 3, recruits=80, numbers=np.array([80, *stock.NUMBERS[1:]]))
    assert found["status-quo"]["next_ssb_t"] == approx(expected[2]["ssb_t"])


def test_the_years_of_the_rule_can_be_chosen():
    found = options(
        0.6, reference_points=POINTS, advice={"trigger_year": 2021, "result_year": 2022}
    )
    trigger = project([0.5, 0.5], 0.6)[1]["ssb_t"]
    assert found["rule"]["fishing_mortality"] == approx(0.3 * trigger / 40_000)
    assert found["b_lim"]["next_ssb_t"] == approx(15_000)


def test_risk_is_that_of_a_run_which_takes_the_catch():
    keys = {"species": noisy(), "replicates": 400, "seed": 3}
    found = options(reference_points={"f_msy": 0.3, "b_lim_t": 36_000}, **keys)
    plan = {
        "fishing_mortality": {2020: 0.5, 2021: None, 2022: 0},
        "quota": {2021: found["f_msy"]["catch_t"], 2022: None},
        "quota_counts": "catch",
    }
    annual = run(config(**keys, **plan)).table("annual")
    share = (annual["ssb_t"][annual["year"] == 2022] < 36_000).mean()
    assert 0.05 < share < 0.95
    assert found["f_msy"]["risk_below_b_lim"] == share
    assert found["zero"]["risk_below_b_lim"] < share < found["status-quo"]["risk_below_b_lim"]


@pytest.mark.parametrize("name", ["yellowtail-corrected", "plaice-lerda", "herring-zones"])
def test_vessels_shares_and_zones_are_steered_to_what_a_run_confirms(name):
    result = advice(name, overrides={"reference_points.f_msy": 0.2, "quota": None})
    row, first = rows(result.table())["f_msy"], int(result.table("assumptions")["year"][0])
    assert row["fishing_mortality"] == approx(0.2, rel=1e-9)
    plan = {
        "yellowtail-corrected": {
            "quota": None,
            "fleet.standard": {first: 27, first + 1: row.get("vessels")},
        },
        "plaice-lerda": {"harvest_share": {first: 0.1, first + 1: -np.expm1(-0.2)}},
        "herring-zones": {"fishing_mortality": {first: 0.35, first + 1: 0.2}},
    }[name]
    annual = run(name, overrides=plan).table("annual")
    for column in {"landings_t", "revenue", "consumer_surplus", "fisherman_surplus"} & set(row):
        assert row[column] == approx(annual[column][1], rel=1e-8)


def test_two_fleets_that_halve_the_effort_give_the_options_of_one():
    fleets = {"north": {"effort": 0.25}, "south": {"effort": 0.25}}
    keys = {"reference_points": POINTS, "advice": {"intermediate_catch_t": 8000}}
    one, two = options(**keys), options(fishing_mortality=None, fleets=fleets, **keys)
    for name in ("rule", "status-quo", "b_lim"):
        assert two[name] == approx(one[name])


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"advice": {"intermediate_catch_t": 1e6}}, "cannot give that much in 2020"),
        ({"advice": {"year": 2020}}, "expected at least 2021"),
        ({"advice": {"year": 9000}}, "advice.year: found 9000"),
        ({"advice": {"result_year": 2030}}, "expected 2021 or 2022"),
        ({"advice": {"recruit_years": {"first": 1990}}}, "no history"),
        ({"advice": {"intermediate_fishing_mortality": "last"}}, "needs a species with a history"),
        ({"advice": {"intermediate_fishing_mortality": 1, "intermediate_catch_t": 1}}, "the other"),
        ({"advice": {"options": {"quota_change": 0.1}}}, "give advice.last_quota_t"),
    ],
)
def test_bad_input_is_refused(keys, message):
    with pytest.raises(InputError, match=message):
        advice(config(**keys))


def test_points_out_of_order_are_doubted():
    with pytest.warns(FishsimWarning, match="b_lim_t is above b_trigger_t"):
        options(reference_points={"b_lim_t": 2, "b_trigger_t": 1})


def test_the_command(fishsim, tmp_path):
    line = "advice yellowtail-1977 --set reference_points.f_msy=0.25"
    assert fishsim(line, "--csv", "-").rows()[0]["option"] == "f_msy"
    report = fishsim(line, "--plot", "options.svg")
    assert "Advice for 1977, since the run starts in 1976" in report.words
    assert max(map(len, report.out.splitlines())) <= 80
    assert (tmp_path / "options.svg").stat().st_size
    for line, message in (
        ("advice georges-bank", "one stock at a time"),
        ("advice herring --table rebuild", "advice.rebuild: missing"),
        ("advice herring --table pstar", "advice.pstar: missing"),
    ):
        refused = fishsim(line)
        assert refused.status == 2 and message in refused.err
