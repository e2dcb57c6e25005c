"""A species as a paper gives it: growth, ogives, steepness, and what reports make of them."""

import copy
import io
from pathlib import Path

import numpy as np
import pytest
import yaml

import fishsim as api
from fishsim.scenario.assemble import build_fishery
from fishsim.scenario.loading import LoadedScenario

pytestmark = pytest.mark.filterwarnings("ignore:.*has no effect")

TABLED = {
    "species": {
        "ages": {"first": 1, "last": 8, "plus_group": True},
        "natural_mortality": 0.2,
        "weight_kg": [0.1, 0.4, 0.9, 1.5, 2.1, 2.7, 3.2, 3.8],
        "maturity": [0, 0.2, 0.7, 1, 1, 1, 1, 1],
        "selectivity": [0.05, 0.3, 0.8, 1, 1, 1, 1, 1],
        "initial_numbers_millions": [10, 8, 6, 4, 3, 2, 1, 2],
        "recruitment": {"bh": {"curve": "beverton-holt", "steepness": 0.7, "r0_millions": 10}},
    },
    "years": {"first": 2025, "last": 2034},
    "fishing_mortality": 0.3,
}
CURVE, START = "species.recruitment.bh", "species.initial_stock"
DERIVED = {"species.initial_numbers_millions": None}
BY_LENGTH = {
    "species.weight_kg": None,
    "species.von_bertalanffy": {"asymptote_cm": 80, "rate": 0.25, "age_zero": -0.5},
    "species.length_weight": {"a": 0.008, "b": 3.1, "length_unit": "cm", "weight_unit": "g"},
}
LENGTHS_CM = 80 * (1 - np.exp(-0.25 * (np.arange(1, 9) + 0.5)))


def stock(changes):
    return build_fishery(LoadedScenario.load(TABLED, changes).config).stock


def first_year(value):
    return value.at(0, None)[:, 0]


def annual(changes):
    return api.run(TABLED, overrides=changes).table("annual")


def test_steepness_gives_the_curve_and_the_msy_of_a_separate_calculation():
    parameters = stock({}).recruitment.curve.parameters
    assert parameters["alpha"] == pytest.approx(0.99490, abs=5e-6)
    assert parameters["beta"] == pytest.approx(0.088830, abs=5e-7)
    points = api.equilibrium(TABLED).table("summary")
    assert points["f_msy"] == pytest.approx(0.1923, abs=5e-5)
    assert points["msy_t"] == pytest.approx(5108, abs=0.5)


def test_an_unfished_start_has_the_spawners_of_a_separate_calculation():
    curve = {"curve": "beverton-holt", "alpha": 1.2, "beta": 0.1}
    changes = DERIVED | {CURVE: curve, START: {"shape": "equilibrium"}}
    assert annual(changes)["ssb_t"][0] == pytest.approx(102_574, abs=0.5)


@pytest.mark.parametrize(
    ("curve", "steepness"), [("beverton-holt", 0.3), ("beverton-holt", 1), ("ricker", 1.8)]
)
def test_a_fifth_of_the_unfished_spawners_gives_the_steepness(curve, steepness):
    changes = DERIVED | {f"{CURVE}.curve": curve, f"{CURVE}.steepness": steepness}
    assert annual(changes | {START: {}})["recruits_millions"][0] == pytest.approx(10)
    depleted = annual(changes | {START: {"depletion": 0.2}})
    assert depleted["recruits_millions"][0] == pytest.approx(10 * steepness)


@pytest.mark.parametrize(
    "vary",
    [{"species.natural_mortality": [0.1, 0.2, 0.4]}, {"species.von_bertalanffy.rate": [0.1, 0.3]}],
)
def test_a_sweep_keeps_r0_and_so_recomputes_alpha_and_beta(vary):
    changes = BY_LENGTH | DERIVED | {START: {}, "fishing_mortality": 0}
    table = api.sweep(TABLED, vary=vary, overrides=changes).table("annual")
    assert table["recruits_millions"] == pytest.approx(10)
    assert len(set(table["ssb_t"].round())) == len(*vary.values())


def test_a_later_change_of_mortality_leaves_the_curve_as_it_was():
    later = {"species.natural_mortality.2030": 0.3}
    curve = {"curve": "beverton-holt", **stock({}).recruitment.curve.parameters}
    one, other = (api.equilibrium(TABLED, overrides=later | c) for c in ({}, {CURVE: curve}))
    assert one.table("summary")["msy_t"] == pytest.approx(other.table("summary")["msy_t"])


def test_steepness_serves_inside_a_mixture():
    poor = {"curve": "beverton-holt", "steepness": 0.7, "r0_millions": 4}
    mixture = {"curve": "mixture", "probabilities": {"bh": 0.5, "poor": 0.5}}
    changes = {"species.recruitment.poor": poor, "species.recruitment.mix": mixture}
    parts = [annual(changes | {"recruitment": name}) for name in ("bh", "poor", "mix")]
    good, bad, mixed = (part["recruits_millions"][1] for part in parts)
    assert mixed == pytest.approx((good + bad) / 2)


@pytest.mark.parametrize("correlation", [{}, {"ar": 0.6}, {"ma": 0.5}])
def test_sigma_is_the_whole_spread_of_log_recruits(correlation):
    noise = {"distribution": "lognormal", "sigma": 0.6, "bias_correction": False} | correlation
    assert stock({f"{CURVE}.noise": noise}).recruitment.noise.total_variance == pytest.approx(0.36)


@pytest.mark.parametrize("growth", [{"asymptote_cm": 80}, {"asymptote_mm": 800}])
@pytest.mark.parametrize(
    ("a", "length", "weight"),
    [(8e-3, "cm", "g"), (8e-6, "cm", "kg"), (8e-9, "cm", "t"), (8e-3 / 10**3.1, "mm", "g")],
)
def test_every_choice_of_units_gives_the_same_fish(growth, a, length, weight):
    changes = BY_LENGTH | {
        "species.von_bertalanffy": growth | {"rate": 0.25, "age_zero": -0.5},
        "species.length_weight": {"a": a, "b": 3.1, "length_unit": length, "weight_unit": weight},
    }
    assert first_year(stock(changes).biology.weight) == pytest.approx(0.008 * LENGTHS_CM**3.1)


@pytest.mark.parametrize(
    "ogive",
    [
        {"age_50": 3, "age_95": 5},
        {"age_50": 3, "slope": np.log(19) / 2},
        {"length_50_cm": LENGTHS_CM[2], "length_95_cm": LENGTHS_CM[4]},
        {"length_50_mm": 10 * LENGTHS_CM[2], "length_95_mm": 10 * LENGTHS_CM[4]},
        {"length_50_mm": 10 * LENGTHS_CM[2], "slope": np.log(19) / np.ptp(LENGTHS_CM[2:5]) / 10},
    ],
)
def test_an_ogive_passes_through_its_two_points_wherever_it_is_given(ogive):
    fleet = {"effort": 0.3, "catches": {"cod": {"selectivity": ogive}}}
    changes = {"species.maturity": ogive, "species.landed_fraction": {"mean": ogive, "cv": 0.1}}
    built = stock(BY_LENGTH | changes | {"fishing_mortality": None, "fleets": {"trawl": fleet}})
    gear = built.gears[0]
    for value in (built.biology.maturity, gear.selectivity, gear.landed_fraction):
        assert first_year(value)[[2, 4]] == pytest.approx([0.5, 0.95])


def test_a_gear_can_change_in_a_later_year():
    gears = {"species.selectivity": {"age_50": 3, "age_95": 5}}
    gears["species.selectivity.2027"] = {"age_50": 5, "age_95": 6}
    selectivity = stock(gears).own_gear.selectivity
    assert [selectivity.at(year, None)[4, 0] for year in (1, 2)] == pytest.approx([0.95, 0.5])


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({f"{CURVE}.alpha": 1}, "give alpha and beta, or steepness and r0_millions"),
        ({f"{CURVE}.steepness": 1.2}, "at most 1 for this curve"),
        ({f"{CURVE}.steepness": 0.2}, "more than 0.2"),
        ({f"{CURVE}.curve": "hockey-stick"}, "takes alpha and beta"),
        ({"species.maturity": 0}, "no fish spawns"),
        ({"species.natural_mortality": 0}, "the plus group has no deaths"),
        ({"species.maturity": {"length_50_cm": 30, "slope": 1}}, "needs asymptote_cm"),
        ({"species.maturity": {"age_50": 3}}, "give age_95 or slope"),
        ({"species.maturity": {"age_50": 3, "length_95_cm": 4}}, "does not go with age_50"),
        ({"species.weight_kg": {"mean": {"age_50": 3, "slope": 1}, "cv": 1}}, "an ogive can give"),
        (BY_LENGTH | {"species.length_weight": None}, "length_weight: missing"),
        (BY_LENGTH | {"species.weight_kg": 1}, "give weight_kg or length_weight"),
        (DERIVED | {START: {"fishing_mortality": 1}}, "dies out from F = 0.809 up"),
        (DERIVED | {START: {"harvest_share": 0.9}}, "found 0.9, but the stock dies out"),
        (DERIVED | {START: {"depletion": 0.4, "fishing_mortality": 0.1}}, "take the other out"),
        (DERIVED | {START: {"depletion": 0.4, "shape": "flat"}}, "needs shape: equilibrium"),
        (
            DERIVED | {START: {"depletion": 0.1}, "first_fishing_age": 7},
            "no F gives 0.1: even F = 20 leaves",
        ),
        (
            DERIVED
            | {START: {"depletion": 0.05}}
            | {CURVE: {"curve": "gamma", "alpha": 0.05, "beta": 0.03, "gamma": 2}},
            "no F gives 0.05: at F = .* the stock drops from 0.* to 0.$",
        ),
        (
            DERIVED | {START: {}, CURVE: {"curve": "ricker", "alpha": 0.01, "beta": 0.1}},
            "dies out even unfished",
        ),
        (
            DERIVED | {START: {}, CURVE: {"curve": "proportional", "recruits_per_kg": 1}},
            "grows without limit",
        ),
    ],
)
def test_validate_names_what_cannot_be(changes, cause):
    with pytest.raises(api.InputError, match=cause):
        api.validate(TABLED, overrides=changes)


@pytest.mark.parametrize(
    ("changes", "doubt"),
    [
        ({"species.weight_kg": [100, 400, 900, 1500, 2100, 2700, 3200, 3800]}, "fish 3,800 kg"),
        (BY_LENGTH | {"species.length_weight.weight_unit": "kg"}, "which no fish weighs"),
        (BY_LENGTH | {"species.length_weight.length_unit": "mm"}, "which no fish weighs"),
        (BY_LENGTH | {"species.length_weight.a": 8e-6}, "which no fish weighs"),
        (BY_LENGTH | {"species.von_bertalanffy.asymptote_cm": 800}, "the heaviest fish"),
        (BY_LENGTH | {"species.maturity": {"length_50_cm": 400, "slope": 1}}, "a half at 400 cm"),
        (BY_LENGTH | {"species.maturity": {"length_50_mm": 40, "slope": 1}}, "a half at 4 cm"),
        ({"species.natural_mortality.cv": 0.2, "seed": 1}, "alpha and beta follow its mean"),
    ],
)
def test_a_likely_slip_is_warned_of(changes, doubt):
    with pytest.warns(api.FishsimWarning, match=doubt):
        api.load(TABLED, changes)


def test_validate_doubts_the_weights_of_a_species_file_alone(fishsim):
    species = copy.deepcopy(TABLED["species"]) | {"weight_kg": 3800}
    Path("cod.yaml").write_text(yaml.safe_dump(species))
    outcome = fishsim("validate cod.yaml")
    assert outcome.status == 0
    assert "weight_kg makes the heaviest fish 3,800 kg" in outcome.err


def test_the_report_shows_b0_r0_and_steepness_in_either_spelling():
    curve = {"curve": "beverton-holt", "alpha": 0.9949, "beta": 0.08883}
    for changes in ({}, {CURVE: curve}):
        words = " ".join(api.run(TABLED, overrides=changes).report().split())
        assert "B0 93,812 t of spawners, 99,242 t in all; R0 10 million; steepness 0.7" in words


def test_the_example_runs_without_doubts_from_its_depletion(fishsim):
    outcome = fishsim("run toothfish")
    assert (outcome.status, outcome.err) == (0, "")
    assert "at 65.0% of B0" in outcome.words


def test_new_builds_a_species_and_asks_again_after_an_impossible_answer(fishsim, monkeypatch):
    answers = [
        *("", "life-history", "Hake", "1", "8", "0.2"),
        *("mm", "800", "0.25", "-0.5", "cm", "g", "0.008", "3.1"),
        *("length", "400", "300", "500", "age", "2", "3"),
        *("", "1.5", "0.7", "10", "0", "past-f", "9", "0.1", "EUR", "2000", ""),
        *[""] * 9,
        "no",
    ]
    monkeypatch.setattr("sys.stdin", io.StringIO("\n".join(answers) + "\n"))
    outcome = fishsim("new hake.yaml")
    assert outcome.status == 0, outcome.err
    for refusal in ("more than length_50_mm", "at most 1 for this curve", "the stock dies out"):
        assert refusal in outcome.words
    expected = BY_LENGTH | DERIVED | {START: {"fishing_mortality": 0.1}, "fishing_mortality": 0.2}
    expected["species.maturity"] = {"length_50_cm": 40, "length_95_cm": 50}
    expected["species.selectivity"] = {"age_50": 2, "age_95": 3}
    landings = fishsim("run hake.yaml --table annual --csv -").column("landings_t")
    assert landings[:10] == pytest.approx(annual(expected)["landings_t"])
