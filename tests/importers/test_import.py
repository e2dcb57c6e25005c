"""An invented assessment with known parameters must come back from its files."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import fishsim as api
from fishsim.scenario.loading import LoadedScenario
from tests.importers.invented import (
    CATCH,
    FILES,
    LANDED,
    LANDINGS,
    MATURITY,
    NUMBERS,
    SELECTIVITY,
    SSB,
    WEIGHT,
    YEARS,
    F,
    M,
    write,
)


@pytest.fixture
def imported(fishsim):
    def call(files=FILES, options=""):
        write(files)
        done = fishsim(f"import in --output out {options}")
        assert done.status == 0, done.err
        return LoadedScenario.load("out/config.yaml").config, done

    return call


def test_the_first_year_of_the_run_is_the_last_of_the_assessment(fishsim, imported):
    imported(options="--fbar 3-5")
    run = fishsim("run out/config.yaml --csv -")
    assert run.column("year")[0] == 2019
    assert run.column("ssb_t")[0] == approx(SSB[-1], rel=1e-6)
    assert run.column("landings_t")[0] == approx(LANDINGS[-1], rel=1e-6)
    assert run.column("biomass_t")[1] == approx(NUMBERS[-1] @ WEIGHT, rel=1e-6)
    assert fishsim("run out/config.yaml --replicates 5 --seed 1").status == 0


def test_recruitment_selectivity_and_status_quo_are_recovered(imported):
    config, _ = imported(options="--fbar 3-5")
    assert config.recruitment == "beverton-holt"
    assert (config.hypothesis.alpha, config.hypothesis.beta) == approx((8, 0.5))
    assert config.species.selectivity == approx(SELECTIVITY)
    assert config.fishing_mortality == approx({2019: 0.25, 2020: 0.3})
    assert config.thresholds.ssb_t == approx(SSB.min(), rel=1e-3)


@pytest.mark.parametrize("numbers", [NUMBERS[:-1], NUMBERS], ids=["assessed", "survivors"])
def test_risk_counts_from_the_year_after_the_last_assessed_one(imported, numbers):
    config, _ = imported(FILES | {"n": numbers})
    assert config.thresholds.from_year == 2020


def test_the_bootstrap_of_the_history_finds_the_curve(imported):
    imported(options="--fbar 3-5")
    fitted, drawn = (
        api.run("out/config.yaml", overrides={"recruitment": name}, seed=1).table("annual")
        for name in ("beverton-holt", "bootstrap")
    )
    assert drawn["recruits_millions"] == approx(fitted["recruits_millions"], rel=1e-4)


def test_assumptions_and_unused_files_are_printed(imported):
    _, done = imported(FILES | {"lf": None, "pf": None, "survey": M})
    for text in (
        "thousands",
        "in kg",
        "plus group",
        "3-5, assumed: the fewest ages",
        "mean of 2017-2019",
    ):
        assert text in done.words
    assert "all the catch is landed" in done.words
    assert "no F before spawning" in done.words
    assert "Files not used survey.dat" in done.words
    assert max(map(len, done.out.splitlines())) <= 80


def test_units_and_plus_group_are_options(imported):
    files = FILES | {"n": NUMBERS[:-1] / 1e3, "sw": WEIGHT * 1e3, "lw": WEIGHT * 1e3}
    config, _ = imported(files, "--numbers-unit millions --weight-unit g --no-plus-group")
    assert config.species.catch_weight_kg == config.species.weight_kg == approx(WEIGHT)
    assert config.hypothesis.beta == approx(0.5)
    assert not config.species.ages.plus_group


@pytest.mark.parametrize(
    "changes",
    [
        {"lw": None, "dw": WEIGHT / 2, "cw": WEIGHT * (1.2 * LANDED + (1 - LANDED) / 2)},
        {"lf": CATCH * LANDED, "cn": CATCH},
        {"lw": np.vstack([np.tile(1.2 * WEIGHT, (YEARS - 1, 1)), [0, -1, 0, -1]])},
        {"f": F[:-1], "lf": np.tile(LANDED, (YEARS - 1, 1))},
    ],
    ids=["from discards", "numbers landed", "gaps", "catch ends a year early"],
)
def test_landings_from_other_files(imported, changes):
    species = imported(FILES | changes)[0].species
    assert species.landed_fraction == approx(LANDED)
    assert species.catch_weight_kg == approx(1.2 * WEIGHT)


def test_the_last_year_may_lack_recruits_or_everything(imported):
    numbers = np.vstack([NUMBERS, [-1] * 4])
    numbers[-2, 0] = -1
    config, done = imported(FILES | {"n": numbers})
    assert config.years.first == 2020
    typical = np.exp(np.log(NUMBERS[:-1, 0]).mean())
    assert config.species.initial_numbers_millions[0] == approx(typical / 1e3)
    assert "geometric mean" in done.words


def test_a_short_history_resamples_its_recruits(imported):
    config, done = imported(FILES | {"n": NUMBERS[:3]})
    assert config.hypothesis.recruits_millions == approx(NUMBERS[:3, 0] / 1e3)
    assert "too few years" in done.err


def test_recruits_of_age_0_pair_with_their_own_year(fishsim):
    numbers = NUMBERS[:-1].copy()
    numbers[:, 0] = 3 * SSB * np.exp(-1e-4 * SSB)
    write(FILES | {"n": numbers}, first_age=0)
    fishsim("import in --output out")
    assert LoadedScenario.load("out/config.yaml").config.hypothesis.alpha == approx(3)


@pytest.mark.parametrize("name", ["{}.TXT", "hadiv{}.dat", "cod_{}.dat"])
def test_files_are_found_by_name(fishsim, name):
    write(FILES, name)
    done = fishsim("import in --output out")
    assert done.status == 0
    assert "Files not used" not in done.words


def test_an_index_file_outranks_names(imported):
    names = ["la", "cn", "cw", "heavy", "natmor", "matprop"]
    write({"heavy": 2 * WEIGHT, "natmor": M, "matprop": MATURITY})
    Path("in/index.txt").write_text(
        "Cod\n1\n" + "".join(f"C:\\vpa\\{n.upper()}.DAT\n" for n in names)
    )
    config, _ = imported(FILES | {"nm": None, "mo": None})
    assert config.species.weight_kg == approx(2 * WEIGHT)


def test_the_commented_prices_work(fishsim, imported):
    imported()
    config = Path("out/config.yaml")
    config.write_text(config.read_text().replace("# species.", "species.").replace("# thr", "thr"))
    run = fishsim("run out/config.yaml --csv -")
    assert run.column("revenue") == approx(2000 * run.column("landings_t"))


def test_the_last_assessed_year_keeps_its_own_biology_and_later_years_take_means(fishsim, imported):
    heavier = np.outer(np.arange(1, YEARS + 1), WEIGHT)
    imported(FILES | {"sw": heavier, "lw": heavier}, "--fbar 3-5")
    run = fishsim("run out/config.yaml --csv -")
    assert run.column("ssb_t")[0] == approx(20 * SSB[-1], rel=1e-6)
    assert run.column("mean_fishing_mortality")[:3] == approx([0.25, 0.3, 0.3])
    spawners = NUMBERS[-1] * MATURITY * np.exp(-0.5 * M - 0.25 * 0.3 * SELECTIVITY)
    assert run.column("ssb_t")[1] == approx(19 * spawners @ WEIGHT, rel=1e-6)


def test_a_year_of_survivors_is_fished_at_the_recent_mean(imported):
    config, _ = imported(FILES | {"n": NUMBERS}, "--fbar 3-5")
    assert (config.years.first, config.fishing_mortality) == (2020, approx(0.3))


def test_a_forecast_is_cut_off(imported):
    config, _ = imported(options="--last-year 2017 --fbar 3-5")
    assert config.fishing_mortality == approx({2017: 0.35, 2018: 0.4})
    assert config.species.initial_numbers_millions == approx(NUMBERS[17] / 1e3)


def test_a_last_year_with_no_fishing_is_doubted(imported):
    config, done = imported(FILES | {"f": np.vstack([F[:-1], 0 * M])}, "--fbar 3-5")
    assert config.species.selectivity == approx(SELECTIVITY)
    assert "give --last-year 2018" in done.err


def test_values_and_tables_can_be_given(imported):
    files = FILES | {"nm": None, "mo": None, "ripe": MATURITY}
    species = imported(files, "--use natural_mortality=0.2 --use maturity=ripe.dat")[0].species
    assert species.natural_mortality == 0.2
    assert species.maturity == approx(MATURITY)


def test_ages_of_mean_f_are_those_that_hold_most_of_the_catch(imported):
    ages = imported(FILES | {"f": [0.01, 0.01, 2, 0.01]})[0].species.mean_f_ages
    assert (ages.first, ages.last) == (4, 4)


def test_a_stock_weight_of_zero_is_left_out_of_the_mean(imported):
    weights = np.tile(WEIGHT, (YEARS, 1))
    weights[-2, 1] = 0
    assert imported(FILES | {"sw": weights})[0].species.weight_kg == approx(WEIGHT)


def test_catch_weights_in_grams_beside_stock_weights_in_kg_are_converted(imported):
    config, done = imported(FILES | {"lw": 1200 * WEIGHT})
    assert config.species.catch_weight_kg == approx(1.2 * WEIGHT)
    assert "one is taken to be in g" in done.err


@pytest.mark.parametrize(
    ("changes", "message"),
    [({"sw": 1e3 * WEIGHT}, "Check --weight-unit"), ({"n": NUMBERS / 1e3}, "Check --numbers-unit")],
)
def test_sizes_that_suggest_another_unit_are_doubted(imported, changes, message):
    assert message in imported(FILES | changes)[1].err


def test_the_history_is_kept_year_by_year(imported):
    history = imported()[0].species.history
    assert history.table("numbers_millions", range(2, 6)) == approx(NUMBERS[:-1] / 1e3)
    assert history.table("fishing_mortality", range(2, 6)) == approx(F)


def test_the_quota_config_lands_more_than_the_imported_f_would(fishsim, imported):
    _, done = imported()
    tonnes = round(1.5 * LANDINGS[-1])
    run = fishsim(f"run out/quota.yaml --set quota.2020={tonnes} --csv -")
    assert run.column("landings_t")[:2] == approx([LANDINGS[-1], tonnes], rel=1e-6)
    suggested = next(line for line in done.out.splitlines() if "fishsim risk" in line)
    assert fishsim(suggested.replace("fishsim", "") + " --replicates 5 --seed 1").status == 0


def test_the_api_gives_a_config_and_tables_without_writing(fishsim):
    write(FILES)
    result = api.import_stock("in", use={"natural_mortality": M})
    assert result.table()["ssb_t"] == approx(SSB)
    assert result.table("checks")["quantity"][0] == "ssb_t"
    assert api.run(result.config).table()["ssb_t"][0] == approx(SSB[-1], rel=1e-6)
    assert [path.name for path in Path().iterdir()] == ["in"]


def test_fishing_may_be_averaged_over_its_own_years(imported):
    config, _ = imported(options="--selectivity-years 1")
    own = config.fishing_mortality * np.array(config.species.selectivity)
    assert own == approx(F[-1], rel=1e-6)


def test_the_history_is_drawn(fishsim, imported):
    imported(options="--plot history.svg")
    assert "Spawning biomass" in Path("history.svg").read_text()


@pytest.mark.parametrize(
    ("changes", "options", "message"),
    [
        ({"n": None}, "", "no file of numbers at age"),
        ({"west": WEIGHT}, "", "sw.dat and west.dat could each hold"),
        ({"mo": 100 * MATURITY}, "", "maturity at age 3 in 2000 is 50"),
        ({"nm": M[:3]}, "", "has ages 2-4; expected all"),
        ({"sw": [-1, 1, 1, 1]}, "", "no value for age 2"),
        ({"f": 0 * F}, "", "no year has an F above 0"),
        ({}, "--fbar 1-9", "within the ages 2-5"),
        ({}, "--last-year 2030", "expected one of 2000-2019"),
        ({}, "--average-years 0", "expected 1 to"),
        ({"mo": None}, "", "has no maturity. Add --use maturity=VALUE"),
        ({"nm": None}, "", "imply --use natural_mortality=0.4,0.3,0.2,0.2"),
        ({}, "--use maturity=0,1", "one for each of the ages 2-5"),
        ({}, "--use maturity=-1", "numbers of 0 or more"),
        ({}, "--use maturity", "expected QUANTITY=VALUE"),
        ({}, "--use maturty=1", "Did you mean 'maturity'"),
        ({}, "--use maturity=m.dat", "Did you mean"),
        ({}, "--table anual", "Did you mean 'annual'"),
    ],
)
def test_bad_input_writes_nothing(fishsim, changes, options, message):
    write(FILES | changes)
    done = fishsim(f"import in --output out {options}")
    assert done.status == 2
    assert message in done.err
    assert not Path("out").exists()


def test_nothing_is_overwritten(fishsim):
    write(FILES)
    Path("config.yaml").write_text("mine")
    assert "never overwritten" in fishsim("import in --output .").err
    assert Path("config.yaml").read_text() == "mine"
    assert not Path("species.yaml").exists()


def test_years_counted_from_one_are_not_taken_for_ages(fishsim):
    write(FILES | {"nm": np.outer(np.linspace(0.2, 0.39, YEARS), np.ones(4))})
    for path in Path("in").iterdir():
        path.write_text(path.read_text().replace("2000 2019", "1 20"))
    assert fishsim("import in --output out").status == 0
    mortality = LoadedScenario.load("out/config.yaml").config.species.natural_mortality
    assert mortality == {20: (0.39,) * 4, 21: (0.38,) * 4}


@pytest.mark.parametrize(("start", "first_f"), [({}, 0.25), ({"from_year": 2019}, 0.1)])
@pytest.mark.filterwarnings("ignore:.*because the rule sets it")
def test_a_rule_leaves_the_assessed_year_alone_unless_told(fishsim, start, first_f):
    write(FILES)
    rule = {"shape": "ramp", "sets": "fishing_mortality", "trigger_t": 1, "maximum": 0.1} | start
    run = api.run(api.import_stock("in", fbar="3-5").config | {"rule": rule}).table()
    assert run["mean_fishing_mortality"][:2] == approx([first_f, 0.1])


@pytest.mark.parametrize(("years_weighed", "advice_year"), [(YEARS, None), (YEARS - 1, 2020)])
def test_a_last_year_without_a_catch_is_the_intermediate_year(imported, years_weighed, advice_year):
    config, _ = imported(FILES | {"lw": np.tile(1.2 * WEIGHT, (years_weighed, 1))})
    assert config.advice.year == advice_year


def test_an_oldest_age_that_keeps_no_survivors_is_no_plus_group(imported):
    numbers = NUMBERS[:-1].copy()
    numbers[1:, -1] = (numbers * np.exp(-F - M))[:-1, -2]
    config, _ = imported(FILES | {"n": numbers})
    assert not config.species.ages.plus_group


def test_an_age_without_numbers_in_any_year_is_left_out(fishsim):
    by_age = {kind: values for kind, values in FILES.items() if np.ndim(values)}
    write(FILES | {k: np.insert(v, 0, 0, axis=-1) for k, v in by_age.items()}, first_age=1)
    assert "Only the ages 2-5 have numbers" in fishsim("import in --output out").out
    assert api.run("out/config.yaml").table()["ssb_t"][0] == approx(SSB[-1])


@pytest.mark.parametrize("kind", ["sw", "mo", "nm"])
def test_a_last_year_of_zeros_takes_the_recent_mean(imported, kind):
    imported(FILES | {kind: np.vstack([np.tile(FILES[kind], (YEARS - 1, 1)), np.zeros(4)])})
    assert api.run("out/config.yaml").table()["ssb_t"][0] == approx(SSB[-1])
