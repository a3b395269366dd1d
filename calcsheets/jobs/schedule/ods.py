"""OpenDocument workbooks. They are read here because the libraries for them give values without styles."""

import re
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring

from calcsheets.jobs.schedule.ods_styles import TABLE, Styles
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
from calcsheets.keys import limits
from calcsheets.keys.faults import failure
from calcsheets.keys.schedule.grid import Cell, Grid

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_GROUPS = {
    f"{TABLE}table-{name}"
    for name in ("rows", "row-group", "header-rows", "columns", "column-group", "header-columns")
}
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}
_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A|Err:\d+")
_SPREADSHEET_PROGRAM = re.compile(rb"generator>[^<]*(?:Office|Gnumeric|Calligra)", re.IGNORECASE)
_WIDEST_SHEET = 16_384
_MOST_SPACES = 20


def ods_grids(archive: zipfile.ZipFile, place: str) -> list[Grid]:
    """Every worksheet, hidden or not."""

    def part(name: str) -> bytes:
        return archive.read(name) if name in archive.namelist() else b"<absent/>"

    if b"encryption-data" in part("META-INF/manifest.xml"):
        raise failure(place, "has a password; save it without one")
    content = fromstring(part("content.xml"))
    tables = content.findall(f"{_OFFICE}body/{_OFFICE}spreadsheet/{TABLE}table")
    if not tables:
        raise ValueError("it holds no worksheet")
    check_sheet_count(len(tables), place)
    # Programs that write formulas without working them store 0.
    stale = not _SPREADSHEET_PROGRAM.search(part("meta.xml"))
    workbook = _Workbook(Styles([fromstring(part("styles.xml")), content]), stale, place)
    return [workbook.grid(table) for table in tables]


def _ungrouped(parent: Element, tag: str) -> Iterator[Element]:
    for child in parent:
        if child.tag == TABLE + tag:
            yield child
        elif child.tag in _GROUPS:
            yield from _ungrouped(child, tag)


def _count(element: Element, attribute: str) -> int:
    count = int(element.get(f"{TABLE}number-{attribute}", 1))
    if count < 1:
        raise ValueError(f"it has {count} {attribute.replace('-', ' ')}")
    return count


def _column_styles(table: Element) -> list[str]:
    styles: list[str] = []
    for column in _ungrouped(table, "table-column"):
        count = min(_count(column, "columns-repeated"), _WIDEST_SHEET - len(styles))
        styles += [column.get(f"{TABLE}default-cell-style-name", "")] * count
    return styles


class _Workbook:
    def __init__(self, styles: Styles, stale: bool, place: str) -> None:
        self._styles, self._stale, self._place = styles, stale, place
        self._filled = 0

    def grid(self, table: Element) -> Grid:
        hidden = self._styles.is_hidden(table.get(f"{TABLE}style-name", ""))
        sheet = Worksheet(self._place, table.get(f"{TABLE}name", ""), hidden)
        column_styles, first = _column_styles(table), 1
        for row in _ungrouped(table, "table-row"):
            numbers = range(first, first + _count(row, "rows-repeated"))
            for column, source in self._filled_cells(row):
                style = source.get(f"{TABLE}style-name") or row.get(f"{TABLE}default-cell-style-name")
                if not style and column < len(column_styles):
                    style = column_styles[column]
                self._add(sheet, numbers, column, source, style or "Default")
            first = numbers.stop
        return sheet.grid()

    def _filled_cells(self, row: Element) -> Iterator[tuple[int, Element]]:
        """Each with its column. Empty cells are repeated to the edge of the sheet, so are only counted."""
        first = 0
        for source in row:
            if source.tag not in (f"{TABLE}table-cell", f"{TABLE}covered-table-cell"):
                continue
            columns = range(first, first + _count(source, "columns-repeated"))
            if source.tag == f"{TABLE}table-cell" and self._cell(source, "").text:
                yield from ((column, source) for column in columns)
            first = columns.stop

    def _add(self, sheet: Worksheet, numbers: range, column: int, source: Element, style: str) -> None:
        cell = self._cell(source, style)
        down, across = _count(source, "rows-spanned") - 1, _count(source, "columns-spanned") - 1
        for number in numbers:
            # Repeats let a small file hold any number of cells.
            self._filled += 1
            if self._filled > limits.CELLS:
                raise failure(sheet.place, "has too many cells; copy the beams to a new workbook")
            sheet.add(number, column, cell)
            if down or across:
                sheet.merge(number, column, number + down, column + across)

    def _cell(self, source: Element, style: str) -> Cell:
        struck = self._styles.is_struck("table-cell", style)
        runs: list[TextRun] = []
        for paragraph in source.findall(f"{_TEXT}p"):
            runs += [*self._runs(paragraph, TextRun("", struck)), TextRun("\n")]
        shown, kind = text_cell(runs), source.get(f"{_OFFICE}value-type")
        is_formula = f"{TABLE}formula" in source.attrib
        if source.get(f"{_CALC}value-type") == "error" or (is_formula and _ERROR.fullmatch(shown.text)):
            return error_cell(shown.text or "#N/A")
        if is_formula and self._is_unworked(source, shown):
            return UNCALCULATED
        match kind:
            case "float" | "currency":
                cell = number_cell(float(source.attrib[f"{_OFFICE}value"]), self._styles.number_format(style))
            case "percentage":
                cell = number_cell(float(source.attrib[f"{_OFFICE}value"]), "%")
            case "date":
                cell = date_cell(source.attrib[f"{_OFFICE}date-value"].removesuffix("T00:00:00"))
            case "time":
                cell = date_cell(shown.text or source.attrib[f"{_OFFICE}time-value"])
            case "boolean":
                cell = Cell(source.attrib[f"{_OFFICE}boolean-value"].lower())
            case _ if shown.text:
                return shown
            case _:
                cell = Cell(source.get(f"{_OFFICE}string-value", "").strip())
        if struck or shown.unstruck is not None:
            return cell._replace(unstruck="")
        return cell

    def _is_unworked(self, formula: Element, shown: Cell) -> bool:
        kind = formula.get(f"{_OFFICE}value-type")
        if kind in ("float", "currency", "percentage"):
            value = formula.get(f"{_OFFICE}value")
            return not value or (self._stale and float(value) == 0)
        if kind not in (None, "string"):
            return False
        # LibreOffice saves a result of "" as an empty paragraph.
        result = formula.get(f"{_OFFICE}string-value")
        saved = result is not None or formula.find(f"{_TEXT}p") is not None
        return not (shown.text or result) and (self._stale or not saved)

    def _runs(self, element: Element, around: TextRun) -> Iterator[TextRun]:
        name = element.get(f"{_TEXT}style-name", "")
        family = "paragraph" if element.tag == f"{_TEXT}p" else "text"
        struck = self._styles.is_struck(family, name, around.struck)
        font = TextRun("", struck, around.raised or self._styles.is_raised(name))
        yield font._replace(text=element.text or "")
        for child in element:
            if child.tag in _SPACES:
                count = min(int(child.get(f"{_TEXT}c", 1)), _MOST_SPACES)
                yield font._replace(text=_SPACES[child.tag] * count)
            elif child.tag.startswith(_TEXT):
                yield from self._runs(child, font)
            yield font._replace(text=child.tail or "")
