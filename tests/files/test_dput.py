from pathlib import Path

import numpy as np
import pytest

from fishsim.errors import InputError
from fishsim.files.dput import read_dput


def test_lists_matrices_and_the_spellings_of_numbers():
    content = read_dput(
        """### a comment, with "quotes" and (brackets
        structure(list(info = structure(list(program = "A # B"), .Names = c("program"))
        , grid = structure(c(1.5e+003, 2L, -.5, NA, -1.#IND00e+000, -nan(ind)),
          .Dim = c(2, 3), .Dimnames = list(c("a", "b"), NULL))
        , one = structure(c(7), .Names = NULL), last = TRUE))  # the end""",
        Path("x"),
    )
    assert (content["info"], content["last"]) == ({"program": "A # B"}, 1)
    np.testing.assert_equal(content["grid"], [[1500, -0.5, np.nan], [2, np.nan, np.nan]])
    assert content["one"].tolist() == [7]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('list(a = 1,\n b = system("ls"))', r"line 2: expected a number.*found 'system\('"),
        ("c(1, 2) + 1", "expected the end of the file"),
        ("c(1 2)", "expected a comma"),
        ("list(a = c(1, 2", "cut short"),
        ("", "cut short"),
        ("c(" * 100_000, "no more than 20 levels"),
        ("c(" + "1," * 250_001, "more than the limit of 250,000"),
        ("structure(c(1, 2, 3), .Dim = c(2, 2))", "do not fill"),
        ("structure(c(1, 2), .Dim = c(1e300, 1e300))", "do not fill"),
    ],
    ids=lambda value: value[:20],
)
def test_anything_else_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read_dput(text, Path("x"))
