"""What cannot be imported is refused by name, with the next step."""

import gzip
import io
import zipfile
from pathlib import Path

import pytest


def zipped(*names):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name in names:
            archive.writestr(name, "application/vnd.oasis.opendocument.spreadsheet")
    return content.getvalue()


CASES = {
    "an old .xls": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1",
    "a zip archive": zipped("run/Report.sso"),
    "an OpenDocument": zipped("mimetype"),
    "a Word document": zipped("[Content_Types].xml", "word/document.xml"),
    "an archive": gzip.compress(bytes(257) + b"ustar"),
    "a PDF document": b"%PDF-1.7",
    "Git LFS": b"version https://git-lfs.github.com/spec/v1\n",
    "a web page": b"\n<!DOCTYPE html>",
    "other than the report": b"#V3.30.21\n#C data file\n1971 #_StartYr\n",
    "the input of ASAP": b"# ASAP VERSION 3.0\n",
    "an empty file": b"",
    "cut short or damaged": gzip.compress(b"#V3.30" * 99)[:20],
    "expected the folder": b"M\n1 5\n2000 2019\n2 5\n3\n0.2\n",
    "not recognised as an assessment. Expected an FLStock": b"hello",
}


@pytest.mark.parametrize("message", CASES)
def test_a_file_is_refused_by_its_format(fishsim, message):
    Path("source").write_bytes(CASES[message])
    done = fishsim("import source --output out")
    assert done.status == 2
    assert message in done.err


def test_a_folder_is_refused_by_what_it_holds(fishsim):
    Path("run").mkdir()
    Path("run/data.ss").write_bytes(CASES["other than the report"])
    assert "data.ss is a Stock Synthesis file" in fishsim("import run --output out").err


def test_a_missing_source_is_named(fishsim):
    assert "nowhere: no such file or folder" in fishsim("import nowhere --output out").err
