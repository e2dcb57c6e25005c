"""Seeded damage to files, for the readers' fuzz tests."""

import os
import random
import re
import warnings

import numpy as np

from fishsim.errors import FishsimWarning, InputError
from fishsim.importers.options import ImportOptions
from fishsim.importers.source import Source

# A longer search: FISHSIM_FUZZ=50 pytest tests/importers -k damage
EFFORT = int(os.environ.get("FISHSIM_FUZZ", "1"))
_WORDS = (
    b"0",
    b"-1",
    b"2",
    b"1e308",
    b"1e-320",
    b"nan",
    b"inf",
    b"_",
    b"NA",
    b"99999999",
    b"0.5",
    b"",
)
_MARKS = (b"(", b")", b",", b'"', b"#", b"\n", b"\n\n", b"\xff", b"\0", b"+")


def damaged(content, count, seed=1):
    """Copies with a word replaced, a mark put in, or lines lost or repeated."""
    rng = random.Random(seed)
    words = [match.span() for match in re.finditer(rb"[\w.+-]+", content)]
    lines = content.splitlines(keepends=True)
    for _ in range(count * EFFORT):
        (start, end), line, many = rng.choice(words), rng.randrange(len(lines)), rng.choice((1, 9))
        yield rng.choice(
            (
                content[:start] + rng.choice(_WORDS) + content[end:],
                content[:start] + rng.choice(_WORDS) + content[end:],
                content[:start] + rng.choice(_MARKS) + content[start:],
                b"".join(lines[:line] + lines[line + many :]),
                b"".join(lines[: line + many] + lines[line:]),
            )
        )


def cuts(content, count):
    places = random.Random(1).sample(range(len(content)), min(count * EFFORT, len(content)))
    return (content[:place] for place in places)


def read_noting(reader, path, **options):
    """The assessment and its warnings. NumPy is as quiet as in an import."""
    with warnings.catch_warnings(record=True) as caught, np.errstate(all="ignore"):
        warnings.simplefilter("error")
        warnings.simplefilter("always", FishsimWarning)
        assessment = reader.read(Source(path), ImportOptions(**options))
    return assessment, " ".join(str(warning.message) for warning in caught)


def read_or_refuse(reader, path):
    """The same, or None and the refusal. Any other exception fails the test."""
    try:
        return read_noting(reader, path)
    except InputError as error:
        assert path.name in str(error)
        return None, str(error)
