"""Excel workbooks, in their usual form or saved as Strict Open XML."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any

import openpyxl
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.cell.rich_text import CellRichText
from openpyxl.utils import range_boundaries
from openpyxl.worksheet._reader import WorkSheetParser

from calcsheets.jobs.schedule.worksheet import (
    UNCALCULATED,
    TextRun,
    Worksheet,
    check_sheet_count,
    date_cell,
    error_cell,
    number_cell,
    text_cell,
)
from calcsheets.keys.schedule.grid import Cell, Grid

_STRICT_NAMESPACE = re.compile(rb"""(?<=["'])http://purl\.oclc\.org/ooxml/(\w+)/""")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_ESCAPE = re.compile("_x00(0[9AD])_")


def xlsx_grids(content: bytes, place: str) -> list[Grid]:
    """Every worksheet, hidden or not."""
    content = _transitional(content)
    archive = zipfile.ZipFile(io.BytesIO(content))
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, keep_links=False, rich_text=True)
    check_sheet_count(len(book.worksheets), place)
    # Programs that write formulas without working them store 0 and ask to be recalculated.
    stale = "xl/workbook.xml" in archive.namelist() and bool(
        re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml"))
    )
    return [_grid(sheet, archive, stale, place) for sheet in book.worksheets]


def _transitional(content: bytes) -> bytes:
    """For what we read, Strict differs only in its namespaces, which openpyxl does not know."""
    source = zipfile.ZipFile(io.BytesIO(content))
    if "_rels/.rels" not in source.namelist() or not _STRICT_NAMESPACE.search(source.read("_rels/.rels")):
        return content
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as target:
        for name in dict.fromkeys(source.namelist()):
            part = _STRICT_NAMESPACE.sub(rb"http://schemas.openxmlformats.org/\1/2006/", source.read(name))
            target.writestr(name, part)
    return stream.getvalue()


def _parser(sheet: Any, xml: bytes, *, values: bool) -> Any:
    """openpyxl's streamed sheet drops merged ranges and the fonts of inline text. Its parser has both."""
    book = sheet.parent
    return WorkSheetParser(
        io.BytesIO(xml),
        sheet._shared_strings,
        data_only=values,
        epoch=book.epoch,
        date_formats=book._date_formats,
        timedelta_formats=book._timedelta_formats,
        rich_text=True,
    )


def _cells(sheet: Any, parser: Any) -> Iterator[Any]:
    for _, row in parser.parse():
        yield from (ReadOnlyCell(sheet, **cell) for cell in row)


def _grid(sheet: Any, archive: zipfile.ZipFile, stale: bool, place: str) -> Grid:
    worksheet = Worksheet(place, sheet.title, hidden=sheet.sheet_state != "visible")
    xml = archive.read(sheet._worksheet_path)
    formulas: set[tuple[int, int]] = set()
    if _FORMULA.search(xml):
        cells = _cells(sheet, _parser(sheet, xml, values=False))
        formulas = {(cell.row, cell.column) for cell in cells if cell.data_type == "f"}
    parser = _parser(sheet, xml, values=True)
    for source in _cells(sheet, parser):
        unworked = (source.value is None and source.data_type != "str") or (stale and source.value == 0)
        if unworked and (source.row, source.column) in formulas:
            worksheet.add(source.row, source.column - 1, UNCALCULATED)
        elif source.value is not None:
            worksheet.add(source.row, source.column - 1, _cell(source))
    for merged in parser.merged_cells.mergeCell if parser.merged_cells else ():
        left, top, right, bottom = (bound or 0 for bound in range_boundaries(merged.ref))
        worksheet.merge(top, left - 1, bottom, right - 1)
    return worksheet.grid()


def _cell(source: Any) -> Cell:
    value = source.value
    if source.data_type == "e":
        cell = error_cell(value)
    elif isinstance(value, str | CellRichText):
        parts = [value] if isinstance(value, str) else value
        return text_cell([_run(part, source) for part in parts])
    elif isinstance(value, bool):
        cell = Cell(str(value).lower())
    elif isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        cell = date_cell(str(value).removesuffix(" 00:00:00"))
    else:
        cell = number_cell(float(value), source.number_format or "")
    return cell._replace(unstruck="") if source.font.strike else cell


def _run(part: Any, source: Any) -> TextRun:
    """A run without a font of its own has the cell's."""
    text = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), str(part))
    if isinstance(part, str):
        return TextRun(text, bool(source.font.strike))
    return TextRun(text, bool(part.font.strike), part.font.vertAlign == "superscript")
