import math
import warnings

import numpy as np
import openpyxl
import pytest
from numpy.testing import assert_allclose

import fishsim
from fishsim.errors import InputError
from fishsim.importers.assessment import NoResultsError
from fishsim.importers.source import Source
from fishsim.importers.tables import reader as tables
from tests.importers.damage import cuts, damaged, read_noting, read_or_refuse

YEARS = range(2001, 2007)
AGES = ["1", "2", "3", "4+"]
SWING = 1 + 0.3 * np.sin(np.arange(6))[:, None]
NUMBERS = np.round(SWING * [9000, 5000, 2500, 2000], 1)
FISHING = np.round(SWING[::-1] * [0.1, 0.3, 0.5, 0.5], 4)
WEIGHT = np.tile([0.25, 0.75, 1.5, 2.5], (6, 1))
MATURITY = np.tile([0, 0.5, 1, 1], (6, 1))
NATURAL = np.full((6, 4), 0.2)
SSB = (NUMBERS * WEIGHT * MATURITY).sum(axis=1)
BY_AGE = {
    "numbers": NUMBERS,
    "fishing_mortality": FISHING,
    "natural_mortality": NATURAL,
    "weight": WEIGHT,
    "maturity": MATURITY,
}


def wide(values, ages=AGES, corner="Year"):
    return [[corner, *ages], *([y, *row] for y, row in zip(YEARS, values.tolist(), strict=False))]


def long(values, name="value"):
    rows = [[y, a, values[i, j].item()] for j, a in enumerate(AGES) for i, y in enumerate(YEARS)]
    return [["year", "age", name], *rows]


def by_year(**columns):
    return wide(np.column_stack(list(columns.values())), list(columns))


def write(folder, files):
    for name, rows in files.items():
        path = folder / f"{name}.csv"
        path.parent.mkdir(exist_ok=True)
        if rows is None:
            path.unlink()
        else:
            lines = (",".join(map(str, row)).replace("nan", "NA") + "\n" for row in rows)
            path.write_text("".join(lines))
    return folder


def workbook(path, sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.fixture
def taf(tmp_path):
    return write(
        tmp_path,
        {
            "output/natage": wide(NUMBERS),
            "output/fatage": wide(FISHING),
            "output/summary": by_year(SSB=SSB, SSB_lo=SSB / 1.5, SSB_hi=SSB * 1.5),
            "data/natmort": wide(NATURAL),
            "data/wstock": wide(WEIGHT),
            "data/maturity": wide(MATURITY),
        },
    )


def assert_whole(assessment):
    assert (assessment.years, assessment.ages) == (YEARS, range(1, 5))
    for quantity, values in BY_AGE.items():
        assert_allclose(assessment.at_age[quantity], values)


@pytest.mark.parametrize("part", ["", "output"])
def test_a_taf_folder(taf, part):
    other = wide(2 * NUMBERS)
    write(taf, {"report/natage": other, "data/wstock_full": other, "data/survey": other})
    assert tables.recognises(Source(taf / part))
    assessment, warned = read_noting(tables, taf / part)
    assert_whole(assessment)
    assert not warned
    assert assessment.plus_group
    assert [name[-15:] for name in assessment.unused] == ["data/survey.csv"]
    assert_allclose(assessment.totals["ssb"], SSB)
    assert assessment.uncertainty.ssb_log_sd == pytest.approx(math.log(1.5) / 1.96, rel=1e-4)


@pytest.mark.parametrize(
    "rows",
    [
        long(NUMBERS),
        long(NUMBERS, "N"),
        [[*row, "low" if n == 0 else 1] for n, row in enumerate(long(NUMBERS, "estimate"))],
        wide(NUMBERS, corner='""'),
        wide(NUMBERS, ["X1", "X2", "X3", "X4."], "years/age"),
        wide(NUMBERS, ["Age 1", "Age 2", "Age 3", "Age 4+"]),
        wide(NUMBERS, ["1", "2", "3", "+gp"]),
        [["Table 3: numbers at age"], [], *wide(NUMBERS)],
        [[*row, "Total" if n == 0 else 5] for n, row in enumerate(wide(NUMBERS))],
        list(zip(*wide(NUMBERS, corner="Age"), strict=True)),
        wide(NUMBERS)[:1] + wide(NUMBERS)[:0:-1],
    ],
)
def test_every_layout_gives_the_same_numbers(taf, rows):
    assessment, _ = read_noting(tables, write(taf, {"output/natage": rows}))
    assert_whole(assessment)
    assert assessment.plus_group


@pytest.mark.parametrize(
    "rows",
    [
        [AGES, MATURITY[0]],
        wide(MATURITY[:1]),
        [["age", "mat"], *zip(AGES, MATURITY[0], strict=True)],
        wide(MATURITY[:, :3], ["1", "2", "3+"]),
    ],
)
def test_one_row_holds_for_all_years_and_a_plus_group_for_older_ages(taf, rows):
    assert_whole(read_noting(tables, write(taf, {"data/maturity": rows}))[0])


def test_ages_and_years_that_a_table_lacks_are_missing(taf):
    write(taf, {"output/fatage": wide(FISHING[:-1, 1:], AGES[1:])})
    fishing = read_noting(tables, taf)[0].at_age["fishing_mortality"]
    assert_allclose(fishing[:-1, 1:], FISHING[:-1, 1:])
    assert np.isnan(fishing[-1]).all()
    assert np.isnan(fishing[:, 0]).all()


def test_a_workbook_with_names_of_its_own(tmp_path):
    path = workbook(
        tmp_path / "cod.xlsx",
        {
            "Nmatrix": wide(NUMBERS, corner="years/age"),
            "Fmatrix": wide(FISHING),
            "M at age": wide(NATURAL),
            "weight_at_age (kg)": wide(WEIGHT),
            "mat_age": long(MATURITY, "mat"),
            "catch_at_age": long(NUMBERS * FISHING * 800, "Numbers_in_thousands"),
            "ssb": by_year(ssb=SSB, low=SSB / 2, high=SSB * 2),
            "aveF": by_year(F2_3=FISHING[:, 1:3].mean(axis=1)),
        },
    )
    assessment, _ = read_noting(tables, path)
    assert_whole(assessment)
    assert (assessment.numbers_unit, assessment.weight_unit) == ("millions", "kg")
    assert assessment.mean_f_ages == range(2, 4)
    assert assessment.uncertainty.ssb_log_sd == pytest.approx(math.log(2) / 1.96, rel=1e-4)


def test_the_user_says_which_table_is_which(tmp_path):
    both = [[*a, b[2]] for a, b in zip(long(WEIGHT, "a"), long(MATURITY, "b"), strict=True)]
    sheets = {"Table 1": wide(NUMBERS), "N": wide(NUMBERS * 2), "F": wide(FISHING), "Bio": both}
    path = workbook(tmp_path / "cod.xlsx", sheets)
    write(tmp_path, {"other": wide(NATURAL)})
    chosen = {"numbers": "table 1", "weight": "Bio:a", "maturity": "Bio:B"}
    chosen["natural_mortality"] = str(tmp_path / "other.csv")
    assessment, _ = read_noting(tables, path, tables=chosen)
    assert_whole(assessment)
    assert assessment.unused == ["N"]
    with pytest.raises(InputError, match=r"no table 'Tabel 1'.*Table 1"):
        read_noting(tables, path, tables={"numbers": "Tabel 1"})
    with pytest.raises(InputError, match=r"--use weight=Bio:COLUMN. It has: a, b"):
        read_noting(tables, path, tables={"weight": "Bio"})


def test_one_table_with_a_column_or_a_slot_for_each_quantity(tmp_path):
    names = ["stock.n", "harvest", "m", "stock.wt", "mat"]
    parts = [long(values, name) for name, values in zip(names, BY_AGE.values(), strict=True)]
    columns = [[*rows[0][:2], *(row[2] for row in rows)] for rows in zip(*parts, strict=True)]
    slots = [[part[0][2], *row] for part in parts for row in part[1:]]
    slots = [["slot", "year", "age", "data"], *slots, ["catch", 2001, "all", 5]]
    for rows in (columns, slots):
        write(tmp_path, {"stock": rows})
        assert_whole(read_noting(tables, tmp_path / "stock.csv")[0])


def test_a_forecasts_inputs_are_one_year(tmp_path):
    header = ["age", "numbers_2023_millions", "m", "maturity", "stock_weight_g", "selectivity"]
    write(tmp_path, {"inputs": [header, [1, 90, 0.1, 0, 70, 0.4], [2, 50, 0.1, 1, 95, 1]]})
    assessment, warned = read_noting(tables, tmp_path)
    assert assessment.years == range(2023, 2024)
    assert (assessment.numbers_unit, assessment.weight_unit) == ("millions", "g")
    assert assessment.at_age["fishing_mortality"].tolist() == [[0.4, 1]]
    assert "selectivity stands in for F" in warned


def test_the_landed_share_comes_from_numbers_landed_and_discarded(taf):
    landed, discarded = np.tile([1, 3, 0, 4, 4.0], (6, 1)), np.tile([3, 1, 0, 2, np.nan], (6, 1))
    discarded[0] = np.nan
    ages = ["1", "2", "3", "4", "5+"]
    write(taf, {"data/latage": wide(landed, ages), "data/datage": wide(discarded, ages)})
    share = read_noting(tables, taf)[0].at_age["landed_fraction"]
    assert_allclose(share[1:], np.tile([0.25, 0.75, 1, 0.8], (5, 1)))
    assert np.isnan(share[0]).all()


def test_grams_are_recognised_by_their_size(taf):
    write(taf, {"data/wstock": wide(1000 * WEIGHT)})
    assessment, _ = read_noting(tables, taf)
    assert assessment.weight_unit == "g"


def test_a_missing_spawning_time_is_taken_from_ssb_only_if_it_fits_every_year(taf):
    ssb = (NUMBERS * WEIGHT * MATURITY * np.exp(-(FISHING + NATURAL) * 5 / 12)).sum(axis=1)
    assessment, _ = read_noting(tables, write(taf, {"output/summary": by_year(SSB=ssb)}))
    assert_allclose(assessment.at_age["fishing_mortality_before"], 5 / 12)
    assert "0.417 of the way through the year" in assessment.notes[0]
    assessment, _ = read_noting(tables, write(taf, {"output/summary": by_year(SSB=0.8 * SSB)}))
    assert "fishing_mortality_before" not in assessment.at_age


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"data/catage": wide(NUMBERS[:3])}, "give --last-year 2003"),
        ({"output/natage": wide(NUMBERS[:4])}, "2001-2004 and the ages 1-4, fewer than F"),
        ({"output/natage": wide(NUMBERS, ["", *AGES[1:]])}, "ages 2-4, fewer than F"),
        ({"data/maturity": wide(MATURITY, ["l", *AGES[1:]])}, "as they are not ages: l."),
        ({"output/summary": [["Year", "SSB"], [2001, 5], [2001, 6]]}, "not checked against"),
    ],
)
def test_doubts_are_told(taf, files, words):
    assert words in read_noting(tables, write(taf, files))[1]


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"output/natage": wide(NUMBERS) + wide(NUMBERS)[1:]}, "2 values for year 2001, age 1"),
        ({"output/natage": wide(NUMBERS, ["1", "2", "3+", "4"])}, r"3\+ is not the oldest"),
        ({"output/natage": [row[1:] for row in wide(NUMBERS)]}, "no column of years"),
        ({"output/natage": wide(NUMBERS)[:1]}, "no rows"),
        ({"output/natage": [*long(NUMBERS), [2001, "old", 5]]}, "found 'old'; expected an age"),
        ({"output/natage": [*wide(NUMBERS), [20070, 1, 1, 1, 1]]}, "limit of 2,000 years"),
        ({"output/N": wide(NUMBERS)}, "both output/N.csv and output/natage.csv may hold numbers"),
    ],
)
def test_refusals_name_the_cause(taf, files, words):
    with pytest.raises(InputError, match=words):
        read_noting(tables, write(taf, files))


def test_without_numbers_another_reader_may_try(taf):
    with pytest.raises(NoResultsError, match=r"--use numbers=TABLE.*output/fatage.csv"):
        read_noting(tables, write(taf, {"output/natage": None, "data/wstock": [["junk"]]}))


@pytest.mark.parametrize("rows", [wide(NUMBERS), long(NUMBERS)])
def test_damage_by_cutting_never_gives_a_wrong_number_silently(taf, rows):
    path = write(taf, {"output/natage": rows}) / "output/natage.csv"
    for content in cuts(path.read_bytes(), 30):
        path.write_bytes(content)
        assessment, warned = read_or_refuse(tables, taf)
        if assessment and not warned:
            numbers = assessment.at_age["numbers"]
            assert ((numbers == NUMBERS) | np.isnan(numbers)).all()


@pytest.mark.parametrize("name", ["output/natage", "output/summary", "data/wstock"])
def test_other_damage_never_crashes(taf, name):
    path, doubted = taf / f"{name}.csv", 0
    for content in damaged(path.read_bytes(), 30):
        path.write_bytes(content)
        doubted += bool(read_or_refuse(tables, taf)[1])
    assert doubted > 5


def imported_with_warnings(folder, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = fishsim.import_stock(folder, **options)
    return result.table(), " ".join(str(warning.message) for warning in caught)


@pytest.mark.parametrize("size", [1, 0.1])
def test_grams_beside_an_ssb_in_tonnes_need_no_option(taf, size):
    write(
        taf, {"data/wstock": wide(1e3 * size * WEIGHT), "output/summary": by_year(SSB=size * SSB)}
    )
    annual, warned = imported_with_warnings(taf)
    assert_allclose([annual["ssb_t"], annual["source_ssb_t"]], [size * SSB] * 2)
    assert "unit" not in warned


def test_an_ssb_a_thousandfold_off_is_doubted(taf):
    write(taf, {"output/natage": wide(1e3 * NUMBERS)})
    assert "only in units of 1000 t" in imported_with_warnings(taf)[1]


def test_the_users_own_maturity_may_miss_the_sources_ssb(taf):
    write(taf, {"data/maturity": None})
    annual, warned = imported_with_warnings(taf, use={"maturity": [0, 0, 1, 1]})
    assert_allclose(annual["ssb_t"], (NUMBERS * WEIGHT)[:, 2:].sum(axis=1))
    assert "below the source's" in warned


def test_a_last_year_without_weights_is_told_to_miss_its_ssb(taf):
    write(taf, {"data/wstock": wide(WEIGHT[:-1])})
    assert "2006 lacks some values at age" in imported_with_warnings(taf)[1]
