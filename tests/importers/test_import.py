"""An invented assessment with known parameters must come back from its files."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from fishsim.scenario.loading import Scenario

YEARS = 20
M, WEIGHT = np.array([0.4, 0.3, 0.2, 0.2]), np.array([0.1, 0.4, 0.9, 1.5])
MATURITY, LANDED = np.array([0, 0.5, 1, 1]), np.array([0.2, 0.8, 1, 1])
SELECTIVITY = np.array([0.2, 0.8, 1.2, 1.0])
F = np.linspace(1.2, 0.25, YEARS)[:, None] * SELECTIVITY


def history():
    """Thousands at ages 2-5+, and tonnes of spawners, under a Beverton-Holt curve."""
    numbers, ssb = [np.array([9e3, 5e3, 2e3, 1e3])], []
    for year, mortality in enumerate(F):
        ssb.append((numbers[-1] * WEIGHT * MATURITY * np.exp(-0.5 * M - 0.25 * mortality)).sum())
        left, parents = numbers[-1] * np.exp(-M - mortality), ssb[max(0, year - 1)]
        numbers.append(np.array([8 * parents / (1 + 5e-4 * parents), *left[:2], left[2:].sum()]))
    return np.array(numbers), np.array(ssb)


NUMBERS, SSB = history()
CATCH = NUMBERS[:-1] * F / (F + M) * -np.expm1(-F - M)
FILES = {"n": NUMBERS[:-1], "f": F, "sw": WEIGHT, "nm": M, "mo": MATURITY, "pm": 0.5, "pf": 0.25}
FILES |= {"lf": LANDED, "lw": 1.2 * WEIGHT}


def write(files, name="{}.dat", first_age=2):
    Path("in").mkdir(exist_ok=True)
    for kind, values in files.items():
        if values is not None:
            rows, layout = np.atleast_2d(values), 3 - np.ndim(values)
            last = 1999 + (len(rows) if layout == 1 else YEARS)
            head = f"Title\n1 2\n2000 {last}\n{first_age} {first_age + rows.shape[1] - 1}\n{layout}"
            np.savetxt(Path("in", name.format(kind)), rows, header=head, comments="")


@pytest.fixture
def imported(fishsim):
    def call(files=FILES, options=""):
        write(files)
        done = fishsim(f"import in --output out {options}")
        assert done.status == 0, done.err
        return Scenario.load("out/config.yaml").config, done

    return call


def test_the_first_year_of_the_run_is_the_last_of_the_assessment(fishsim, imported):
    imported(options="--average-years 1 --fbar 3-5")
    run = fishsim("run out/config.yaml --csv -")
    assert run.column("year")[0] == 2019
    assert run.column("ssb_t")[0] == approx(SSB[-1], rel=1e-6)
    assert run.column("landings_t")[0] == approx(CATCH[-1] @ (LANDED * 1.2 * WEIGHT), rel=1e-6)
    assert run.column("biomass_t")[1] == approx(NUMBERS[-1] @ WEIGHT, rel=1e-6)
    assert fishsim("run out/config.yaml --replicates 5 --seed 1").status == 0


def test_recruitment_selectivity_and_status_quo_are_recovered(imported):
    config, _ = imported(options="--fbar 3-5")
    assert config.recruitment == "beverton-holt"
    assert (config.hypothesis.alpha, config.hypothesis.beta) == approx((8, 0.5))
    assert config.species.selectivity == approx(SELECTIVITY)
    assert config.fishing_mortality == approx(0.3)
    assert config.thresholds.ssb_t == approx(SSB.min(), rel=1e-3)


def test_assumptions_and_unused_files_are_printed(imported):
    _, done = imported(FILES | {"lf": None, "pf": None, "survey": M})
    for text in ("thousands", "in kg", "plus group", "ages 2-5 (assumed", "mean of 2017-2019"):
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
    assert Scenario.load("out/config.yaml").config.hypothesis.alpha == approx(3)


@pytest.mark.parametrize("name", ["{}.TXT", "hadiv{}.dat", "cod_{}.dat"])
def test_files_are_found_by_name(fishsim, name):
    write(FILES, name)
    assert "Files not used none" in fishsim("import in --output out").words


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
