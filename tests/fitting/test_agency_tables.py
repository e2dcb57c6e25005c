"""Tables of spawners and recruits as agencies publish them, and the units that they state."""

from pathlib import Path

import numpy as np
import pytest
import yaml
from pytest import approx

import fishsim as api
from fishsim.fitting.stated_units import amount_readings, count_readings, unit_name

TABLES = Path(__file__).with_name("tables")
ROWS = np.loadtxt(TABLES / "tonnes.csv", delimiter=",", skiprows=1, dtype=int).tolist()
RICKER = "--model ricker --csv -"
ALPHA, BETA = 0.5385186, 2.725843e-5
SPECIES = "ages: {first: 1, last: 3}\nnatural_mortality: 0.2\nweight_kg: 2\n"
SPECIES += "initial_numbers_millions: [5, 4, 3]"


def save(header, *patterns, footer=""):
    rows = [p.format(y=y, s=s, r=r, S=3 * s) for p in patterns for y, s, r in ROWS]
    Path("data.csv").write_text("\n".join([header, *rows, footer]), encoding="utf-8")


def block(done):
    assert done.status == 0, done.err
    return yaml.safe_load(done.out)["recruitment"]["ricker"]


def test_several_stocks_are_warned_of_and_can_be_picked(fishsim):
    table = TABLES / "two-rivers.csv"
    pooled = fishsim(f"fit {RICKER}", table)
    assert "river has North, South. Pick one, as in --where river=North" in pooled.err
    for river, alpha in (("North", 5.55), ("south", 2.66)):
        done = fishsim(f"fit {RICKER} --where River={river}", table)
        assert (done.column("alpha"), done.err) == (approx([alpha], abs=0.005), "")
    assert "It has: South, North" in fishsim("fit --where river=Suoth", table).err


@pytest.mark.parametrize(
    ("header", "patterns", "options", "sign"),
    [
        ("run,year,ssb,r", ["1,{y},{s},{r}", "2,{y},{S},{r}"], "--lag 1", "--where run=1"),
        ("Stock Name,ssb,r", ["Sea dab,{s},{r}", "Cod,{S},{r}"], "", '"stock_name=Sea dab"'),
        ("stock,year,ssb,r", ["dab,{y},{s},{r}", "cod,1{y},{S},{r}"], "--lag 1", "stock=dab"),
    ],
)
def test_other_signs_of_several_stocks(fishsim, header, patterns, options, sign):
    save(header, *patterns)
    assert sign in fishsim(f"fit data.csv {options}").err


def test_rows_are_picked_by_a_range_or_a_list(fishsim):
    line = "fit --model ricker --table residuals --csv - --where"
    picked = fishsim(f"{line} year=2018: --where year=2011", TABLES / "tonnes.csv")
    assert picked.column("year").tolist() == [2011, 2018, 2019, 2020, 2021]
    assert "expected COLUMN=VALUE" in fishsim(f"{line} year", TABLES / "tonnes.csv").err
    assert "Did you mean 'year'" in fishsim(f"{line} yaer=1", TABLES / "tonnes.csv").err


def test_the_limit_on_rows_counts_those_picked(fishsim):
    save("stockid,year,SSB,R", *(f"S{n},{{y}},{{s}},{{r}}" for n in range(500)))
    assert fishsim(f"fit data.csv --lag 1 --where stockid=S7 {RICKER}").column("n") == [11]
    assert "limit of 5,000 rows" in fishsim("fit data.csv").err


@pytest.mark.parametrize(
    ("header", "pattern", "options"),
    [
        ("Year,SSB (tonnes),Recruits (thousands)", "{y},{s},{r}", ""),
        ("year,ssb_t,rec_x1000", "{y}*,{s},{r}", ""),
        ("Year,SSB,High,Low,Recruitment,High,Low\n,t,,,Age 1\n,,,,'000", "{y},{s},9,1,{r},8,2", ""),
        (
            ",Recruitment,,,SSB,,\nYear,Low,Value,High,Low,Value,High\n,,1000,,,t",
            "{y},1,{r},9,1,{s},9",
            "",
        ),
        (
            "FishStock,AssessmentYear,Year,Recruitment,UnitOfRecruitment,StockSize,StockSizeUnits",
            "dab.27,2022,{y},{r},NE3,{s},t",
            "",
        ),
        (
            "Stock Name,,Dab,Dab,Cod,Cod\n"
            "Parameter,Year,Recruitment,Abundance,Recruitment,Abundance\n"
            'Unit,,"Number x 1,000",Metric Tons,Million Recruits,Thousand Metric Tons',
            ",{y},{r},{s},5,{S}",
            "--spawners abundance --where stock_name=dab",
        ),
    ],
)
def test_the_stated_units_are_used(fishsim, header, pattern, options):
    save(header, pattern, footer="\n* Provisional\nSource: made up, 2022")
    done = fishsim(f"fit data.csv --lag 1 --model ricker --output - {options}")
    assert (block(done)["alpha"], block(done)["beta"]) == approx((ALPHA, BETA * 1e3))
    assert done.err == ""


@pytest.mark.parametrize(
    ("header", "patterns", "options"),
    [
        (
            "stockid,tsid,tsyear,tsvalue",
            ["DAB,SSB-MT,{y},{s}", "DAB,R-E00,{y},{r}000", "DAB,F-1/yr,{y},", "COD,SSB-MT,{y},{S}"],
            "--where stockid=DAB",
        ),
        (
            "StockName,Year,Value,Metric,Units",
            [
                "Dab,{y},{r},Recruitment,Thousand Recruits",
                "Dab,{y},{s},Abundance,Metric Tons",
                "Cod,{y},{S},Abundance,mt",
            ],
            "--where stockname=Dab --spawners abundance",
        ),
    ],
)
def test_a_long_table_gives_a_column_for_each_series(fishsim, header, patterns, options):
    save(header, *patterns)
    line = "fit data.csv --lag 1 --model ricker --output -"
    assert " ".join(options.split()[:2]) in fishsim(line).err
    written = block(fishsim(f"{line} {options}"))
    assert (written["alpha"], written["beta"]) == approx((ALPHA, BETA * 1e3))


def test_stocks_side_by_side_must_be_picked(fishsim):
    save("Stock,,Dab,Dab,Cod,Cod\nSeries,Year,R,SSB,R,SSB", ",{y},{r},{s},5,{S}")
    assert "--where stock=Dab" in fishsim("fit data.csv").err


@pytest.mark.parametrize(
    "units",
    ["--spawners-unit thousand-t", "--recruits-unit millions", "--spawners-unit thousands"],
)
def test_an_option_that_the_table_contradicts_is_refused(fishsim, units):
    done = fishsim(f"fit --lag 1 --output - {units}", TABLES / "tonnes.csv")
    assert (done.status, done.out) == (2, "")
    assert f"{units}: " in done.err
    assert "gives another unit" in done.err


@pytest.mark.parametrize(
    ("statement", "units"),
    [
        ("SSB ('000 t)", ["thousand t"]),
        ("ssb_kt", ["thousand t"]),
        ("SSB|10³ tonnes", ["thousand t"]),
        ("SSB-MT", ["t"]),
        ("SSB (Mt)", ["t", "million t"]),
        ("SSB (million kg)", ["thousand t"]),
        ("SSB (1000 lbs)", ["units of 0.453592 t"]),
        ("spawners (fish)", ["fish"]),
        ("spawners (thousands)", ["thousands", "thousand t", "t"]),
        ("SSB 2000", []),
        ("S_t", []),
        ("SSB (kg per tow)", []),
    ],
)
def test_units_of_spawners(statement, units):
    assert list(map(unit_name, amount_readings(statement))) == units


@pytest.mark.parametrize(
    ("statement", "units"),
    [
        ("R-E03", ["thousands"]),
        ("R (x10^6)", ["millions"]),
        ("Recruitment|Age 1 fish|Number x 1,000,000", ["millions"]),
        ("Recruits (age 3)", []),
        ("Recruitment|Age 1 fish", []),
        ("rec_t", []),
        ("Recruitment (tonnes)", ["t"]),
    ],
)
def test_units_of_recruits(statement, units):
    assert list(map(unit_name, count_readings(statement))) == units


@pytest.mark.parametrize("header", ["year,ssb,r (age 2),x", "year,ssb,r,RecruitmentAge"])
def test_a_lag_that_the_table_contradicts_is_warned_of(fishsim, header):
    save(header, "{y},{s},{r},2")
    said = [
        "suggests --lag 2" in fishsim(f"fit data.csv {lag}").err
        for lag in ("", "--lag 1", "--lag 2")
    ]
    assert said == [True, True, False]


def test_small_parameters_keep_their_digits(fishsim):
    assert "2.726e-05" in fishsim("fit --lag 1 --table fits", TABLES / "tonnes.csv").out


def test_rows_of_descriptions_and_units(fishsim):
    done = fishsim(f"fit --lag 1 --spawners Abundance {RICKER}", TABLES / "unit-rows.csv")
    assert [done.column(name)[0] for name in ("n", "alpha", "beta")] == approx([11, ALPHA, BETA])


def test_counted_spawners_are_fitted_and_used_with_their_weight(fishsim):
    table = TABLES / "salmon.csv"
    done = fishsim(f"fit {RICKER}", table)
    alpha, beta = done.column("alpha")[0], done.column("beta")[0]
    assert (alpha, beta) == approx((5.55, 2.21e-5), rel=0.002)
    line = "fit --model ricker --spawners-unit fish --recruits-unit fish --output -"
    assert "--spawner-weight-kg" in fishsim(line, table).err
    written = block(fishsim(f"{line} --spawner-weight-kg 2.5", table))
    thousand_t = 40_000 * 2.5 / 1e6
    millions = written["alpha"] * thousand_t * np.exp(-written["beta"] * thousand_t)
    assert millions * 1e6 == approx(alpha * 40_000 * np.exp(-beta * 40_000))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_the_block_is_added_to_a_species_in_its_encoding(fishsim, encoding):
    Path("own.yaml").write_text(SPECIES, encoding)
    line = "fit --lag 1 --model ricker --append own.yaml"
    assert fishsim(line, TABLES / "tonnes.csv").status == 0
    whole = Path("own.yaml").read_text(encoding)
    assert whole.startswith(SPECIES)
    Path("c.yaml").write_text("species: own.yaml\nyears: {first: 1, last: 5}\nfishing_mortality: 0")
    assert api.load("c.yaml").inputs["species"]["recruitment"]["ricker"]["alpha"] == approx(ALPHA)
    assert "has a recruitment block already" in fishsim(line, TABLES / "tonnes.csv").err
    assert Path("own.yaml").read_text(encoding) == whole


@pytest.mark.filterwarnings("ignore::fishsim.errors.FishsimWarning")
def test_python_fits_a_dict_or_a_data_frame_as_it_does_the_file():
    pandas = pytest.importorskip("pandas")
    frame = pandas.read_csv(TABLES / "tonnes.csv")
    expected = api.fit(TABLES / "tonnes.csv", lag=1).table()
    for data in (frame, frame.set_index("Year"), frame.to_dict("list")):
        np.testing.assert_array_equal(api.fit(data, lag=1).table()["beta"], expected["beta"])
    made = api.fit(frame, lag=1, model="ricker", where={"year": range(2030)}, config="herring")
    assert made.config["species"]["recruitment"]["ricker"]["alpha"] == approx(ALPHA)
    with pytest.raises(api.InputError, match="row 2, column r: found -1"):
        api.fit({"ssb": [1, 2], "r": [1, -1]})
