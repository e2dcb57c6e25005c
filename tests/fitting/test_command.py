from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from fishsim.scenario.bundled import ROOT
from fishsim.scenario.loading import LoadedScenario

TABLE = ROOT / "species/yellowtail-stock-recruit.csv"
YEARS, RECRUITS, SSB = np.loadtxt(TABLE, delimiter=",", skiprows=4).T
UNITS = "--spawners-unit thousand-t --recruits-unit millions"
SPECIES = """ages: {first: 2, last: 4}
natural_mortality: 0.2
weight_kg: 0.4
initial_numbers_millions: [50, 20, 10]"""
CONFIG = "species: own.yaml\nyears: {first: 1, last: 20}\nfishing_mortality: 0.2\n"


def save(header, *columns):
    rows = (",".join(map(str, row)) for row in zip(*columns, strict=True))
    Path("data.csv").write_text("\n".join([header, *rows]))


def test_the_default_table_compares_four_curves(fishsim):
    done = fishsim("fit --lag 2 --csv -", TABLE)
    assert done.out.startswith("model,alpha,beta,variance,n,")
    assert [row["model"] for row in done.rows()] == [
        "ricker",
        "gamma",
        "beverton-holt",
        "hockey-stick",
    ]
    assert "gamma fit is invalid: gamma is -0.763" in done.err


@pytest.mark.parametrize("model", [[], ["--model", "ricker"]])
def test_the_report_and_the_plot(fishsim, model):
    done = fishsim("fit --lag 2 --plot fit.svg --json fit.json", TABLE, *model)
    assert max(map(len, done.out.splitlines())) <= 80
    assert "11 from 13 rows" in done.words
    assert "autocorrelation at lag 1 is 0.29" in done.words
    assert "90% of new years" in Path("fit.svg").read_text()
    assert "Probability density" in Path("fit.svg").read_text()
    assert '"quantiles"' in Path("fit.json").read_text()


@pytest.mark.parametrize(
    ("header", "options"),
    [
        ("Year,SSB (tonnes),Recruitment (age 2)", ""),
        ("yr,spawning stock biomass,rec", ""),
        ("year,ssb_t,recruits_millions", ""),
        ("YEAR,S,R", ""),
        ("aar,Gytebestand,ungfisk", "--year aar --spawners Gytebestand --recruits ungfisk"),
    ],
)
def test_columns_are_found(fishsim, header, options):
    save(header, YEARS, SSB, RECRUITS)
    done = fishsim(f"fit data.csv --lag 2 --model ricker --csv - {options}")
    assert done.column("alpha") == approx([13.203], abs=1e-3)


def test_the_lag_pairs_by_year_across_gaps_and_disorder(fishsim):
    years, recruits = [9, 1, 2, 3, 5, 6, 7, 8], [90, 10, 20, 30, 50, "NA", 70, 0]
    save("year,ssb,recruits", years, years, recruits)
    done = fishsim("fit data.csv --lag 1 --model ricker --table residuals --csv -")
    assert done.column("spawners").tolist() == [1, 2, 6, 8]
    assert done.column("recruits").tolist() == [20, 30, 70, 90]
    assert "line 9, column recruits: 0 has no logarithm" in done.err


def test_without_a_lag_rows_are_pairs_and_need_no_years(fishsim):
    save("year,ssb,recruits", [f"{y:.0f}/x" for y in YEARS[2:]], SSB[:-2], RECRUITS[2:])
    assert fishsim("fit data.csv --csv -").column("alpha")[0] == approx(13.203, abs=1e-3)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("ssb,recruits\n1,2\n2,3", "", "found 2 usable pairs"),
        ("ssb,recruits\n1,2\n1,3\n1,4", "", "different values of spawners"),
        ("ssb,recruits\n1,-9", "", "line 2, column recruits: found -9"),
        ("ssb,recruits\n1,", "", "recruits holds no numbers"),
        ("ssb,recruits\n1,2", "--lag 1", "which --lag needs"),
        ("year,ssb,r\n1,1,2\n1,2,3", "--lag 1", "is on line 2 too"),
        ("year,ssb,r\n1,1,2\n2,2,3\n,3,5", "", "line 4, column year"),
        ("ssb,spawners,r\n1,2,3", "", "Pick one with --spawners: ssb, spawners"),
        ("ssb,young\n1,2", "--recruits yuong", "Did you mean 'young'"),
        ("a,b\n1,2", "", "--spawners and --recruits"),
    ],
)
def test_bad_tables_are_refused(fishsim, text, options, message):
    Path("data.csv").write_text(text)
    done = fishsim(f"fit data.csv {options}")
    assert done.status == 2
    assert message in done.err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--model riker", "Did you mean 'ricker'"),
        ("--output out.yaml", "needs the table's units"),
        ("--config herring", "needs --output"),
        (f"--output out.yaml {UNITS} --model gamma", "invalid, so nothing is written"),
        (f"--output out.yaml {UNITS} --model hockey-stick --noise log-student", "ricker or gamma"),
    ],
)
def test_bad_requests_write_nothing(fishsim, options, message):
    done = fishsim(f"fit --lag 2 --csv out.csv {options}", TABLE)
    assert done.status == 2
    assert message in done.err
    assert not list(Path().iterdir())


@pytest.mark.parametrize("noise", ["log-student", "lognormal", "lognormal-ar1", "resampled"])
def test_the_block_runs_when_appended_to_a_species(fishsim, noise):
    block = fishsim(f"fit --lag 2 {UNITS} --noise {noise} --output -", TABLE).out
    Path("own.yaml").write_text(SPECIES + block)
    Path("config.yaml").write_text(CONFIG)
    done = fishsim("run config.yaml --replicates 20 --seed 1 --csv -")
    recruits = done.column("recruits_millions")
    assert len(set(recruits)) > 10
    assert np.median(recruits) == approx(np.median(RECRUITS), rel=0.3)


def test_a_config_in_other_units_matches_the_published_block(fishsim):
    save("year,ssb,recruits", YEARS, SSB * 1e3, RECRUITS * 1e3)
    done = fishsim(
        "fit data.csv --lag 2 --model ricker --spawners-unit t --recruits-unit thousands "
        "--config yellowtail-1977 --set quota=9000 --output fitted.yaml"
    )
    assert (done.status, done.err) == (0, "")
    config = LoadedScenario.load("fitted.yaml").config
    fitted, published = config.hypothesis, config.species.recruitment["ricker-bayes"]
    assert (fitted.alpha, fitted.beta) == approx((published.alpha, published.beta), rel=0.002)
    moments = np.array(published.noise.inverse_moments)
    assert np.array(fitted.noise.inverse_moments) == approx(moments, rel=0.004)
    assert (config.quota, config.conventions.unlanded_deaths) == (9000, 0.512)


def test_autocorrelated_noise_keeps_the_total_variance(fishsim):
    fishsim(f"fit --lag 2 {UNITS} --noise lognormal-ar1 --config herring --output c.yaml", TABLE)
    noise = LoadedScenario.load("c.yaml").config.hypothesis.noise.build()
    assert (noise.total_variance, noise.ar) == approx((0.033347, 0.29), rel=0.02)


def test_a_wrong_unit_or_lag_is_noticed(fishsim):
    Path("own.yaml").write_text(SPECIES)
    Path("config.yaml").write_text(CONFIG)
    line = "fit --lag 1 --spawners-unit t --recruits-unit millions --config config.yaml"
    done = fishsim(f"{line} --output fitted.yaml", TABLE)
    assert done.status == 0
    assert "Check --spawners-unit" in done.err
    assert "use --lag 2" in done.err


def test_a_species_file_is_never_replaced_by_a_block(fishsim):
    Path("own.yaml").write_text(SPECIES)
    assert "would be replaced" in fishsim(f"fit --lag 2 {UNITS} --output own.yaml", TABLE).err
    assert Path("own.yaml").read_text() == SPECIES
