from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishsim.errors import FishsimWarning, InputError
from fishsim.importers.lowestoft.layout import read_lowestoft

HEAD = "Title\n1 2\n2000 2001\n1 3\n"
VALUES = [[0.1, 0.2, 0.3], [0.4, 0.5, 0.6]]


@pytest.fixture
def read(tmp_path):
    def call(text, encoding="utf-8"):
        (path := tmp_path / "nm.dat").write_bytes(text.encode(encoding))
        return read_lowestoft(path)

    return call


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("body", "values"),
    [
        ("1\n.1 .2 .3\n.4 .5 .6", VALUES),
        ("2\n.1 .2 .3", [VALUES[0]] * 2),
        ("2\n.1 .2 .3\n.1 .2 .3", [VALUES[0]] * 2),
        ("3\n.7", [[0.7] * 3] * 2),
        ("5\n 7\n\t8", [[7] * 3, [8] * 3]),
        ("5\n7 8", [[7] * 3, [8] * 3]),
        ("1\n\n.1\t.2\t.3\t\t #2000\n# note\n\t.4\t\t.5 .6\n\n", VALUES),
        ("1\n.1 .2\n.3\n.4 .5\n.6", VALUES),
        ("1\nyear 1 2 3+\n2000 .1 .2 .3\n2001 .4 .5 .6", VALUES),
        ("1\n0.1, 0.2, 0.3\n0.4, 0.5, 0.6", VALUES),
        ("1\n-1 NA .3\n.4\t\t.6", [[np.nan, np.nan, 0.3], [0.4, np.nan, 0.6]]),
    ],
)
def test_layouts_and_quirks(read, body, values):
    table = read(HEAD + body)
    assert (table.years, table.ages) == (range(2000, 2002), range(1, 4))
    np.testing.assert_array_equal(table.values, values)


@pytest.mark.parametrize("title", ["", "# Cod\n", "Cod, 22-24\n   as in 2017\n", "2017 1 run\n"])
def test_a_title_of_any_length(read, title):
    text = title + "1 2\n2000 2001 years\n1 3\n1\n.1 .2 .3\n.4 .5 .6"
    assert read(text).values.tolist() == VALUES


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("1\n.1 .2 .3\n.4 .5 .6\n.7 .8 .9", "from line 8 on are ignored"),
        ("1\n.1 .2 .3 9\n.4 .5 .6 9", "on the right are ignored"),
    ],
)
def test_surplus_values_are_ignored_aloud(read, body, message):
    with pytest.warns(FishsimWarning, match=message):
        assert read(HEAD + body).values.tolist() == VALUES


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD + "1\n.1 .2 .3\n.4 .5", "line 7: found 2 values; expected 3"),
        (HEAD + "1\n.1 .2 .3", "found 1 row"),
        (HEAD + "4\n.1", "line 5: found layout 4"),
        (HEAD + "3\n-0.2", "line 6: found '-0.2'"),
        (HEAD + "3\n10,000", "ambiguous"),
        (HEAD + "3\n#DIV/0!", "found '#DIV/0!'"),
        (HEAD + "3\nO.2", "expected a number"),
        ("Title\n1 2\n2001 2000\n1 3\n3\n1", "found years 2001 to 2000"),
        ("Title\n1 2\n2000 2001\n0 999999\n3\n1", "found ages"),
        ("year,ssb\n2000,1", "no Lowestoft header"),
        pytest.param(HEAD + "1\n" + "1 " * 900_000, "limit", id="values"),
    ],
)
def test_faults_are_named(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_values_outside_the_file_are_missing_unless_they_hold_for_all(read):
    wider = range(2001, 2003), range(0, 2)
    by_year = read(HEAD + "1\n.1 .2 .3\n.4 .5 .6").on(*wider)
    np.testing.assert_array_equal(by_year, [[np.nan, 0.4], [np.nan, np.nan]])
    assert (read(HEAD + "3\n.2").on(*wider) == 0.2).all()


@given(
    rows=st.lists(st.lists(st.floats(0, 1e9), min_size=3, max_size=3), max_size=4),
    form=st.sampled_from([" .", " ,", "\t.", "\t,", ",.", ";,", ";."]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    ending=st.sampled_from(["\n", "\r\n", "\r", "\n\n"]),
    padding=st.integers(0, 2),
)
def test_any_saved_form_gives_the_same_values(read, rows, form, encoding, ending, padding):
    rows = [VALUES[0], *rows]
    lines = [["Cod"], [1, 2], [2000, 1999 + len(rows)], [1, 3], [1], *rows]
    cells = [[str(cell).replace(".", form[1]) for cell in line] + [""] * padding for line in lines]
    assert read(ending.join(map(form[0].join, cells)), encoding).values.tolist() == rows


@pytest.mark.filterwarnings("ignore::fishsim.errors.FishsimWarning")
@given(st.sampled_from("1235"), st.text("0123.,;- \t\n#", max_size=40))
def test_anything_is_read_whole_or_refused(read, layout, body):
    with suppress(InputError):
        values = read(f"{HEAD}{layout}\n{body}").values
        assert values.shape == (2, 3)
        assert not (values < 0).any()
