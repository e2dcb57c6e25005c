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
from fishsim.files.sheets import read_sheet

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
