"""The rows of an xlsx workbook as text, read only once its unpacked size is known to be safe."""

import io
import math
import re
import warnings
import zipfile
from pathlib import Path
from typing import Any

from fishsim import limits
from fishsim.errors import InputError
from fishsim.files.numerals import Exact
from fishsim.files.text import without_lookalikes

Row = tuple[int, list[str]]
"""A row's line in the file, and its cells."""

_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_LAST_ROW = 1_048_576  # of the format
_TAGS_PER_CELL = 8
_CELL_TAGS = (b"<c ", b"<c>", b"<c/", b"<x:c ")
_FORMULA = re.compile(rb"<(\w+:)?f[ >/]")
_ADVICE = "Save the table alone as xlsx or CSV."


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_OFFICE))


def read_workbook(content: bytes, path: Path) -> dict[str, list[Row]]:
    """The rows that hold anything, for each visible sheet by its name."""
    if content.startswith(_OLD_OFFICE):
        raise InputError(f"{path}: an old .xls workbook, or one with a password. {_ADVICE}")
    try:
        has_formulas = _inspect(content, path)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of styles that it cannot keep
            sheets = _visible_sheets(content, saved_results=True)
            formulas = _visible_sheets(content, saved_results=False) if has_formulas else {}
            return {name: _rows(sheet, formulas.get(name), path) for name, sheet in sheets.items()}
    except InputError:
        raise
    except Exception:  # a damaged archive fails in zipfile, zlib, the XML parser or openpyxl
        raise InputError(f"{path}: damaged, or not an xlsx workbook. {_ADVICE}") from None


def _inspect(content: bytes, path: Path) -> bool:
    """Refuses a workbook too large to parse, and says whether it holds formulas."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = archive.infolist()
        if sum(member.file_size for member in members) > limits.WORKBOOK_BYTES:
            raise InputError(
                f"{path}: unpacks to more than the limit of {limits.WORKBOOK_BYTES:,} bytes. "
                + _ADVICE
            )
        parts = [_unpacked(archive, member) for member in members]
    if any(b"<!ENTITY" in part.replace(b"\0", b"") for part in parts):
        raise InputError(f"{path}: defines XML entities, as no spreadsheet does. {_ADVICE}")
    cells = sum(part.count(tag) for part in parts for tag in _CELL_TAGS)
    tags = sum(part.count(b"<") for part in parts)
    styles = sum(part.count(b"<") for part in parts if b"styleSheet" in part[:1000])
    if max(cells, styles, tags // _TAGS_PER_CELL) > limits.WORKBOOK_CELLS:
        raise _too_many_cells(path)
    return any(_FORMULA.search(part) for part in parts)


def _unpacked(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise zipfile.BadZipFile
    with archive.open(member) as file:
        # A bounded read, because the stated size may be false.
        return file.read(member.file_size + 1)


def _too_many_cells(path: Path) -> InputError:
    return InputError(f"{path}: more than the limit of {limits.WORKBOOK_CELLS:,} cells. {_ADVICE}")


def _visible_sheets(content: bytes, saved_results: bool) -> dict[str, Any]:
    import openpyxl

    book = openpyxl.load_workbook(
        io.BytesIO(content), read_only=True, data_only=saved_results, keep_links=False
    )
    return {sheet.title: sheet for sheet in book.worksheets if sheet.sheet_state == "visible"}


def _rows(sheet: Any, formulas: Any, path: Path) -> list[Row]:
    sheet.reset_dimensions()  # programs often state them wrongly
    if formulas is not None:
        formulas.reset_dimensions()
    written = iter(formulas.rows) if formulas is not None else None
    rows, spanned = [], 0
    for line, cells in enumerate(sheet.rows, start=1):
        spanned += len(cells)
        if line > _LAST_ROW or spanned > limits.WORKBOOK_CELLS:
            raise _too_many_cells(path)
        as_written = next(written) if written else cells
        if cells and any(texts := list(map(_text, cells, as_written))):
            rows.append((line, texts))
    return rows


def _text(cell: Any, as_written: Any) -> str:
    value = cell.value
    if value is None:
        # A formula that was never calculated must not pass for an empty cell.
        is_uncalculated = as_written.data_type == "f" and cell.data_type == "n"
        return str(as_written.value) if is_uncalculated else ""
    if type(value) in (int, float) and math.isfinite(value):
        return Exact(value)
    return without_lookalikes(str(value)).strip()
