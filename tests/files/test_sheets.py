import csv
import io
import zipfile
from contextlib import suppress

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishsim import limits
from fishsim.errors import FishsimWarning, InputError
from fishsim.files.sheets import read_sheet, read_sheets, sheet_of

pytestmark = pytest.mark.filterwarnings("ignore::fishsim.errors.FishsimWarning")
ROWS = [["year", "ssb"], [1990, 1234.5], [1991, 7]]


@pytest.fixture
def read(tmp_path):
    def call(content, **options):
        path = tmp_path / "table"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_sheet(path, lambda names: "year" in names, **options)

    return call


def workbook(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def with_sheet_xml(change):
    source = zipfile.ZipFile(io.BytesIO(workbook(ROWS)))
    with zipfile.ZipFile(saved := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            part = source.read(name)
            target.writestr(name, change(part) if "sheet1" in name else part)
    return saved.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        "year,ssb\n1990,1234.5\n1991,7",
        ' Year , "SSB" \n1990, 1234.5 \n\n,\n1991,7\n',
        "year;ssb\n1990;1234,5\n1991;7\n",
        "year;ssb\n1990;1.234,5\n1991;7\n",
        "year;ssb\n1990;1\u202f234,5\n1991;7\n",
        'year,ssb\n1990,"1,234.5"\n1991,7\n',
        'year,ssb\n1990,"1234,5"\n1991,7\n',
        "sep=:\nyear:ssb\n1990:1234.5\n1991:7\n",
        "year   ssb\n1990  1234.5\n1991     7\n",
        "# year ssb\n1.99e3 1.2345e3\n1991 7\n",
        '"year" "ssb"\n"1" 1990 1234.5\n"2" 1991 7\n',
        '"","year","ssb"\n"1",1990,1234.5\n"2",1991,7\n',
        "year,ssb,,\n1990,1234.5,,\n1991,7\n",
        'Stock by year, "final\n\nyear;ssb\n1990;1234,5\n1991;7\n',
        "Year,\nyear,ssb\n1990,1234.5\n1991,7\n",
        "year,ssb\n,(t)\n1990,1234.5\n1991,7\nTotal,1241.5\n# a note\n",
        'year,ssb,note\n1990,1234.5,"two\nlines"\n1991,7,\n',
        "```csv\nyear,ssb\n1990,1234.5\n1991,7\n```\n",
        "year,ssb\n1990,1234.5\n1991,7\n\nSource: ICES, WGNSSK, 2020\n* Preliminary,\n",
        "year ssb\n1990 1234.5\n1991 7\nAll weights are in tonnes, as of 2020\n",
        "stock,year,ssb\ncod,1990,1234.5\ncod,1991,7\nSource: ICES,,\n1) Provisional\n",
        "year,ssb\n1990,1234.5\n1991,7**\nGeometric mean 1990-91,93\n",
        'year,ssb\n1990,"$1,234.50"\n1991,7 €\n',
        "year,high,ssb,high\n1990,1,1234.5,2\n1991,3,7,4\n",
        "year,ssb,ssb\n1990,1234.5,1234.5\n1991,7,7\n",
        "Name,year,ssb\nAbout,,Mature fish\nUnit,,Metric Tons\n,1990,1234.5\n,1991,7\n",
        "year,ssb\nyr,1000\n1990,1234.5\n1991,7\n",
        "year,ssb,,\n,Low,Value,High\n,t,t,t\n1990,1,1234.5,9999\n1991,1,7,9\n",
        "year,ssb,,\n,SSB,97.5%,2.5%\n1990,1234.5,9999,1\n1991,7,9,1\n",
        "| year | ssb |\n| 1990 | 1234.5 |\n| 1991 | 7 |\n",
    ],
)
def test_saved_forms_read_like_the_clean_one(read, text):
    sheet = read(text)
    assert sheet.numbers("year").tolist() == [1990, 1991]
    assert sheet.numbers("ssb").tolist() == [1234.5, 7]


def test_names_lines_texts_and_missing_values(read):
    sheet = read("Title\n\nYear,Mean  SSB,Note\n1990,NA, a b \n\n1991,,\n1992,2,#N/A\n")
    assert sheet.names == ["year", "mean_ssb", "note"]
    assert sheet.lines == [4, 6, 7]
    assert sheet.texts("note") == ["a b", "", "#N/A"]
    np.testing.assert_array_equal(sheet.numbers("mean_ssb"), [np.nan, np.nan, 2])


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("year;ssb\n1;10,000\n2;0,5\n", 10),
        ("year;ssb\n1;10.000\n2;1.000.000\n", 10_000),
        ('year,ssb\n1,"10,000"\n2,"1,000,000"\n', 10_000),
        ("year,ssb\n1,10.000\n", 10),
    ],
)
def test_other_cells_settle_a_doubtful_mark(read, text, value):
    assert read(text).numbers("ssb")[0] == value


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('year,ssb\n1,"10,000"\n2,0.5\n', "line 2, column ssb: 10,000 is ambiguous"),
        ("year;ssb\n1;10.000\n", "10.000 is ambiguous"),
        ("year\tssb\n1\t10.000\n2\t0,5\n", "10.000 is ambiguous"),
        ("year,ssb\n1,10,000\n", "line 2: found 3 cells under a header of 2"),
        ("year,ssb,\n1,10,5\n", "line 2: found 3 cells"),
        ("year,ssb\n1,2\n3\n", "line 3: found 1 cell"),
        ("year,ssb\n1,2\nSouth\n1,3\n", "line 3: found 1 cell"),
        ("year,ssb\n1,2\n2,many\n", "found 'many'"),
        ("year,ssb,SSB\n1,2,3\n", "2 columns are named 'ssb'"),
        ('year,ssb,note\n1,2,"open\n3,4,x\n', "line 2: a quote is never closed"),
        ("year,ssb\n1,1e999\n", "expected a number, found '1e999'"),
        ("year,ssb\n1,1_000\n", "expected a number"),
        ("year,ssb\n1,#REF!\n", "found '#REF!'"),
        ("year,sbb\n1,2\n", "no column 'ssb'. Did you mean 'sbb'"),
        ("a,b\n1,2\n", "no row names the expected columns"),
        ("\n\n", "empty"),
        (b"\xd0\xcf\x11\xe0old", "old .xls"),
        (b"PK\x03\x04cut short", "damaged"),
    ],
)
def test_faults_are_named(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content).numbers("ssb")


@pytest.mark.parametrize(
    "year",
    ["2019*", "2019 (prel.)", "2019/20", "2019\u20132020", "2019a", "2019¹", "(2019)", "2 019"],
)
def test_a_marked_year_is_read(read, year):
    assert read(f"year,ssb\n{year},1\n{year},2\n").years("year").tolist() == [2019, 2019]


@pytest.mark.parametrize("year", ["2010-2019", "2019-03", "2019.5", "2O19", ""])
def test_what_is_not_one_year_is_refused(read, year):
    with pytest.raises(InputError, match=r"line 3, column year: .* expected a year"):
        read(f"year,ssb,r\n2018,1,1\n{year},2,2\n").years("year")


def test_a_marked_value_is_mentioned(read):
    with pytest.warns(FishsimWarning, match=r"line 3, column ssb: 7\* is read without its mark"):
        read("year,ssb\n1,2\n2,7*\n").numbers("ssb")


def test_a_named_row_without_values_is_no_note(read):
    assert read("name,year,ssb\na,1,2\nb,,\n").texts("name") == ["a", "b"]


@pytest.mark.parametrize(
    "encodings", [("utf-8", "utf-16-le"), ("utf-8-sig", "utf-16"), ("utf-16", "utf-8")]
)
def test_text_that_a_shell_appended_in_another_encoding_is_read(read, encodings):
    sheet = read(b"".join(map(str.encode, ["year,ssb\n1,2\n", "3,4\r\n"], encodings)))
    assert sheet.numbers("ssb").tolist() == [2, 4]


def test_each_sheet_of_a_workbook_is_read_when_asked_for(tmp_path):
    path = tmp_path / "book.xlsx"
    path.write_bytes(workbook([[None, "ssb"], [1990, 5]], [["x"]], ROWS))
    first, second = read_sheets(path, lambda names: "ssb" in names).values()
    assert (first().names, first().years("").tolist()) == (["ssb"], [1990])
    assert second().names == ["year", "ssb"]


def test_columns_in_memory_keep_every_digit():
    sheet = sheet_of({"Year": range(3), "SSB (t)": [np.float64(1.234), None, 0.1 + 0.2]})
    np.testing.assert_array_equal(sheet.numbers("ssb_(t)"), [1.234, np.nan, 0.1 + 0.2])
    with pytest.raises(InputError, match="2 in year, 1 in ssb"):
        sheet_of({"year": [1, 2], "ssb": [1]})


def test_a_workbook_with_a_cover_a_title_and_notes(read):
    rows = [["Title"], [], [None, "Year", "SSB"], [None, 1990, 1.234, "note"], [None, 1991, "2,5"]]
    sheet = read(workbook([["Read me"]], rows))
    assert sheet.numbers("ssb").tolist() == [1.234, 2.5]
    assert sheet.lines == [4, 5]


def test_a_second_table_in_a_workbook_is_mentioned(read):
    with pytest.warns(FishsimWarning, match="2 sheets"):
        read(workbook(ROWS, ROWS))


def test_an_uncalculated_formula_is_not_a_missing_value(read):
    with pytest.raises(InputError, match="no saved result"):
        read(workbook([*ROWS, [1992, "=B2*2"]])).numbers("ssb")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda xml: xml + b" " * limits.WORKBOOK_BYTES, "unpacks to more"),
        (lambda xml: xml.replace(b"</row>", b"<c/>" * 200_000 + b"</row>"), "limit of 500,000"),
        (lambda xml: xml.replace(b'<row r="3"', b'<row r="999999999"'), "limit of 500,000"),
        (lambda xml: b'<!DOCTYPE w [<!ENTITY a "b">]>' + xml, "entities"),
    ],
)
def test_oversized_workbooks_are_refused(read, change, message):
    with pytest.raises(InputError, match=message):
        read(with_sheet_xml(change))


def test_oversized_text_is_refused(read):
    for text, options in (
        ("year\n" + "1\n" * 100, {"most_bytes": 50}),
        ("year\n" + "1\n" * 100, {"most_rows": 99}),
        ("year" + "\n" * (2 * limits.TITLE_LINES + limits.TABLE_ROWS), {}),
        ("year" + "".join(f",c{place}" for place in range(limits.COLUMNS)), {}),
    ):
        with pytest.raises(InputError, match="limit"):
            read(text, **options)


@given(
    values=st.lists(st.floats(-1e12, 1e12), max_size=6),
    form=st.sampled_from([",.", ",,", ";.", ";,", "\t.", "\t,", " .", " ,"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]),
    ending=st.sampled_from(["\n", "\r\n", "\r"]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    title=st.sampled_from([[], [["Økland cod, by year; 2020"], []]]),
)
def test_any_saved_form_gives_the_same_numbers(
    read, values, form, encoding, ending, quoting, title
):
    values = [0.5, *values]
    rows = [[1990 + row, repr(value).replace(".", form[1])] for row, value in enumerate(values)]
    writer = csv.writer(
        text := io.StringIO(), delimiter=form[0], lineterminator=ending, quoting=quoting
    )
    writer.writerows([*title, ["YEAR", "Ssb"], *rows])
    assert read(text.getvalue().encode(encoding)).numbers("ssb").tolist() == values


@given(st.text('year,;\t "#\n\r019.e-', max_size=60) | st.binary(max_size=40))
def test_anything_is_read_whole_or_refused(read, tail):
    with suppress(InputError):
        sheet = read(b"year," + (tail if isinstance(tail, bytes) else tail.encode()))
        for name in sheet.names:
            assert len(sheet.numbers(name)) == len(sheet.lines)
            assert not np.isinf(sheet.numbers(name)).any()
