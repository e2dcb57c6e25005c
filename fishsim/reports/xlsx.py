"""Tables as a workbook: a sheet for each, and one for the inputs. Importing this loads openpyxl."""

import io
import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from fishsim.errors import InputError
from fishsim.files.authorship import WORKBOOK_MARK
from fishsim.reports.formats import python_values, short_pieces
from fishsim.tables import Table, row_count

# What a spreadsheet can hold.
_MOST_ROWS = 1_048_575  # below the header
_EXACT_INTEGERS = 10**15
_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def xlsx_bytes(
    tables: Mapping[str, Iterable[Table]], inputs: Callable[[], Mapping[str, Any]]
) -> bytes:
    workbook = Workbook(write_only=True)
    workbook.properties.creator = "fishsim"
    try:
        for name, pieces in tables.items():
            _write_table(workbook.create_sheet(name), pieces)
        sheet = workbook.create_sheet("inputs")
        _write_header(sheet, {"key": 52, "value": 24})
        for key, values in _flattened(inputs()):
            sheet.append([_cell(sheet, value) for value in (key, *values)])
    except BaseException:
        for sheet in workbook.worksheets:  # each has a scratch file open
            sheet.close()
        raise
    content = io.BytesIO()
    with ZipFile(content, "w", ZIP_DEFLATED) as archive:
        archive.comment = WORKBOOK_MARK
        ExcelWriter(workbook, archive).write_data()
    return content.getvalue()


def _write_table(sheet: Any, pieces: Iterable[Table]) -> None:
    rows = 0
    for count, piece in enumerate(short_pieces(pieces)):
        if not count:
            _write_header(sheet, {name: _width(name, values) for name, values in piece.items()})
        if (rows := rows + row_count(piece)) > _MOST_ROWS:
            raise InputError(
                f"the {sheet.title} table has more than the {_MOST_ROWS:,} rows that a sheet "
                "holds. Write it as CSV, or choose another with --table."
            )
        for row in zip(*map(python_values, piece.values()), strict=True):
            sheet.append([_cell(sheet, value) for value in row])


def _width(name: str, values: Any) -> int:
    texts = [value for value in values.tolist() if isinstance(value, str)]
    return min(60, max(12, *(len(text) + 2 for text in [name, *texts])))


def _write_header(sheet: Any, widths: Mapping[str, int]) -> None:
    sheet.freeze_panes = "A2"
    for place, width in enumerate(widths.values(), start=1):
        sheet.column_dimensions[get_column_letter(place)].width = width
    cells = [_cell(sheet, name) for name in widths]
    for cell in cells:
        cell.font = Font(bold=True)
    sheet.append(cells)


def _cell(sheet: Any, value: Any) -> Any:
    """Text is never a formula. A number that a spreadsheet would change, as a seed, is text."""
    if isinstance(value, float) and math.isfinite(value):
        return value
    if value is None or (isinstance(value, int) and abs(value) < _EXACT_INTEGERS):
        return value
    cell = WriteOnlyCell(sheet, _NOT_XML.sub(" ", str(value)))
    cell.data_type = "s"
    return cell


def _flattened(data: Mapping[Any, Any], prefix: str = "") -> Iterator[tuple[str, list[Any]]]:
    """Each dotted key, with its value or its list of values."""
    for key, value in data.items():
        if isinstance(value, list) and any(isinstance(item, dict | list) for item in value):
            value = dict(enumerate(value))
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value if isinstance(value, list) else [value]
