"""The nursery and its value.

Figures that are not Paulsen's own are reference values from an independent implementation.
"""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fishsim.model.nursery import Nursery

NURSERY = "species.recruitment.nursery"


def nursery(settlers_per_m2, move):
    return Nursery(157, settlers_per_m2, 0.008, 0.0008, 100, move)


def test_the_clean_nursery_gives_paulsen_s_88_million():
    for move in (False, True):
        assert nursery(1.3947, move).survivors(np.array([0.0, 1.0])) == approx([88, 0], abs=0.005)


@pytest.mark.parametrize(
    ("settlers", "move", "percent_lost"),
    [(1.3947, False, [30, 50]), (1.3947, True, [4.7, 10.6]), (10, True, [29.0, 55.1])],
)
def test_recruits_lost_to_cover(settlers, move, percent_lost):
    clean, *covered = nursery(settlers, move).survivors(np.array([0, 0.3, 0.5]))
    assert 100 * (1 - covered / clean) == approx(percent_lost, abs=0.1)


@given(settlers=st.floats(0.1, 20), cover=st.floats(0.01, 0.9), move=st.booleans())
def test_the_gain_from_a_clean_km2_is_the_derivative(settlers, cover, move):
    ground, step = nursery(settlers, move), 1e-6
    more, fewer = np.log(ground.survivors(np.array([cover - step, cover + step])))
    gain = ground.gain_per_clean_km2(np.array(cover))
    assert gain == approx((more - fewer) / (2 * step * 157), rel=1e-5)


def test_the_nursery_recruits_to_any_run(fishsim):
    line = "run plaice-paulsen --set recruitment=nursery --set years.last=2003 --csv - --set"
    run = fishsim(line, f"{NURSERY}.cover={{2000: 0, 2002: 0.3, 2003: 1}}")
    assert run.column("recruits_millions") == approx([62, 62, 43.4, 0], abs=0.005)


def test_the_nursery_takes_noise(fishsim):
    noise = "{distribution: lognormal, variance: 0.1, bias_correction: true}"
    line = "run plaice-paulsen --set recruitment=nursery --replicates 20 --seed 1 --csv - --set"
    recruits = fishsim(line, f"{NURSERY}.noise={noise}").column("recruits_millions")
    assert recruits.mean() == approx(62, rel=0.04)
    assert recruits.std() > 15


def test_shadow_price_both_ways(fishsim):
    run = fishsim("habitat plaice-paulsen --csv -")
    assert run.column("value_per_million_as_published") == approx(443.06e6, abs=0.05e6)
    assert run.column("value_per_million_new_recruits") == approx(77.58e6, abs=0.1e6)


def test_paulsen_s_table_4_is_exceeded_by_the_reference_values(fishsim):
    values = fishsim("habitat plaice-paulsen --table recruitment --csv -").column("pv_as_published")
    reference = [25543.64, 25984.29, 26425.31, 26866.70, 27308.53, 27750.82, 28193.46, 28636.45]
    reference += [29079.78, 29523.43, 29967.42, 30411.72, 30856.34, 31301.27, 31746.51]
    assert values / 1e6 == approx(reference, abs=0.1)


def test_value_of_a_clean_km2(fishsim):
    run = fishsim("habitat plaice-paulsen --set habitat.cover=0.3 --table area --csv -")
    assert run.column("recruits_millions").tolist() == list(range(62, 77))
    assert run.column("value_per_km2_new_recruits")[0] == approx(43.8e6, abs=0.05e6)
    # Paulsen's 257 million comes from a shadow price of 456.
    assert run.column("value_per_km2_as_published")[0] * 456 / 443.06 == approx(257e6, abs=0.5e6)


@pytest.mark.parametrize("settings", ["", "--set recruitment=nursery"])
def test_cost_of_cover(fishsim, settings):
    run = fishsim(f"habitat plaice-paulsen {settings} --table cover --csv -")
    assert run.column("cost_as_published")[:2] == approx([0, 8118e6], abs=2e6)
    assert run.column("cost_new_recruits")[:2] == approx([0, 1423e6], abs=2e6)


def test_cover_is_costed_against_a_clean_nursery_when_the_run_has_algae(fishsim):
    settings = f"--set recruitment=nursery --set {NURSERY}.cover=0.5 --set habitat.cover=0.3"
    run = fishsim(f"habitat plaice-paulsen {settings} --table cover --csv -")
    assert run.column("recruits_millions") == approx(43.4, abs=0.005)
    assert run.column("cost_as_published") == approx(8118e6, abs=2e6)


def test_the_cost_of_a_little_cover_is_its_area_times_the_value_of_a_km2(fishsim):
    line = f"habitat plaice-paulsen --set {NURSERY}.response=move --set habitat.cover=0.001"
    tables = fishsim(f"{line} --json -").json()["tables"]
    per_km2 = tables["area"][0]["value_per_km2_new_recruits"]
    assert tables["cover"][0]["cost_new_recruits"] == approx(0.157 * per_km2, rel=0.005)


def test_fishing_as_given_values_a_fleet_with_a_demand_curve(fishsim):
    ground = (
        "{curve: nursery, area_km2: 100, settlers_per_m2: 1, daily_mortality: 0.005, "
        "crowding_mortality: 0.001, days: 100}"
    )
    config = ["yellowtail-corrected", "--set", f"{NURSERY}={ground}", "--csv", "-"]
    config += ["--set", "recruitment=nursery"]
    habitat = fishsim("habitat --set habitat.harvest=as-given", *config)
    run = fishsim("run --table summary", *config)
    assert habitat.column("pv_social_surplus") == approx(run.column("pv_social_surplus"))
    assert habitat.rows()[0]["status"] == "as given"
    assert "as-given" in fishsim("habitat", *config).err


def test_the_report_labels_both_bases_and_fits_the_terminal(fishsim):
    run = fishsim("habitat plaice-paulsen --plot habitat.svg")
    assert "As published 62 to 76 443.06 New recruits only 62 to 63 77.56" in run.words
    assert "best found, within 1.4 million DKK of an upper bound" in run.words
    assert max(map(len, run.out.splitlines())) <= 80
    assert "Cost of lasting cover" in Path("habitat.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ("habitat.cover=30", "habitat.cover"),
        ("habitat.cover=1", "habitat.cover"),
        ("habitat.cover=[]", "expected 1 to 200"),
        ("habitat.recruits_millions=[62, 62]", "two different"),
        ("habitat.nursery=nursry", "Did you mean 'nursery'"),
        ("species.market=none", "species.market"),
        ("seed=1", "without noise"),
        ("species.recruitment.constant.recruits_millions=0", "no recruits"),
        ("species.recruitment.constant.recruits_millions.2010=70", "same recruits every year"),
        (f"{NURSERY}.daily_mortality=1", "no settlers survive"),
        ("optimize.min_cohort_landings_t=100", "infeasible"),
    ],
)
def test_bad_input_is_refused_and_writes_nothing(fishsim, setting, cause):
    run = fishsim("habitat plaice-paulsen --csv out.csv --set", setting)
    assert (run.status, run.out) == (2, "")
    assert cause in run.err
    assert not Path("out.csv").exists()


def test_a_species_without_a_nursery_is_refused(fishsim):
    run = fishsim("habitat herring")
    assert run.status == 2
    assert "curve: nursery" in run.err


def test_the_report_gives_no_year_zero_for_a_cover_that_starts_late(fishsim):
    late = "species.recruitment.nursery.cover={2030: 0.5}"
    report = fishsim("run plaice-paulsen --set recruitment=nursery --set", late).words
    assert "million at first, 31.0004 million from 2030" in report
