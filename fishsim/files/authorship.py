"""Telling a file that fishsim wrote, and may replace, from one that a person wrote or edited.

YAML is made to be edited, so it carries a checksum. A table or a picture has no place for one, and
is known by how it begins and what it is called.
"""

import hashlib
import re
from pathlib import Path

from fishsim import limits
from fishsim.errors import InputError

_SEAL = b"# fishsim may replace this file until it is edited. Checksum: "
# Release 1.0 opened its YAML with one of these comments, and gave no checksum.
_UNSEALED = re.compile(rb"\n?# (Found by fishsim optimize|Fitted by fishsim fit) .*\n(#.*\n)*")
# A spreadsheet program drops this comment of the archive when it saves the workbook again.
WORKBOOK_MARK = b"Written by fishsim, which may replace it."
_PAGE = re.compile(rb'<!doctype html>\n(.*\n){3}<meta name="generator" content="fishsim')
_CSV_OR_JSON = re.compile(rb'[a-z]\w*(\.[^,:\n]+)?,\S|\{\s+"format_version": \d+,\s+"fishsim_v')
_RESULT_SUFFIXES = (".csv", ".json", ".png", ".svg", ".pdf")
# A byte order mark, a comment, YAML, other JSON, or a table parted by tabs or semicolons.
_NO_RESULT = re.compile(rb"\xef\xbb|\xff\xfe|\xfe\xff|\s*([#{]|---|[\w.]+ *:\s)|[\w \"]*[;\t]")


def sealed(yaml: bytes) -> bytes:
    """The YAML above a last line by which `is_sealed` knows that nobody has changed it."""
    return yaml + _SEAL + hashlib.sha256(yaml).hexdigest()[:12].encode() + b"\n"


def beginning(path: Path) -> bytes:
    """All of any YAML file. Git changes line ends, which is no edit."""
    with path.open("rb") as file:
        return file.read(limits.FILE_BYTES).replace(b"\r\n", b"\n")


def without_seal(content: bytes) -> bytes:
    return content.rpartition(_SEAL)[0]


def is_sealed(content: bytes) -> bool:
    return content == sealed(without_seal(content))


def is_from_first_release(content: bytes) -> bool:
    """Whether it is laid out just as that release wrote it. A changed number would not show."""
    comment = _UNSEALED.match(content)
    if comment is None:
        return False
    from fishsim.files.yaml_text import dump_yaml, parse_yaml

    try:
        body = content[comment.end() :].decode()
        return dump_yaml(parse_yaml(body, "")[0]) == body
    except (InputError, UnicodeError):
        return False


def is_result(path: Path, content: bytes) -> bool:
    """Whether it may be a table or a picture from an earlier run."""
    if _CSV_OR_JSON.match(content) or _PAGE.match(content):
        return True
    if content.startswith(b"PK"):
        with path.open("rb") as file:
            file.seek(max(0, path.stat().st_size - len(WORKBOOK_MARK)))
            return file.read() == WORKBOOK_MARK
    return path.suffix.lower() in _RESULT_SUFFIXES and not _NO_RESULT.match(content)


def is_saved_again(content: bytes, table: bytes) -> bool:
    """Whether a header near its top names only columns of this new CSV, in any form."""
    names = set(re.findall(rb"\w+", table.partition(b"\n")[0].lower()))
    lines = content[:10_000].replace(b"\0", b"").lower().splitlines()[:10]
    headers = (set(re.findall(rb"\w+", line)) for line in lines)
    has_header = any(len(header) > 1 and header <= names for header in headers)
    return has_header and bool(_CSV_OR_JSON.match(table))
