"""What a worksheet's cells show, and whether that can be trusted, in any kind of workbook."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from calcsheets.calc.quantity_parser import parse_unit
from calcsheets.keys import limits
from calcsheets.keys.faults import failure, printable
from calcsheets.keys.schedule.grid import Cell, Grid, Row
from calcsheets.record.errors import UnitError

UNCALCULATED = Cell(
    "=", fault="is a formula with no saved result; open the workbook in Excel or LibreOffice and save it"
)
_RAISED = str.maketrans("-+0123456789", "⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹")
_FORMAT_PADDING = re.compile(r'("[^"]*"|\\.)|[_*].')
_FORMAT_TEXT = re.compile(r'"[^"]*"|\\.|\[[^\]]*\]')


class TextRun(NamedTuple):
    """A stretch of a cell's text in one font."""

    text: str
    struck: bool = False
    raised: bool = False


def _joined(runs: Iterable[TextRun]) -> str:
    # A footnote's mark or a power must not become one more digit of the number before it.
    text = "".join(run.text.translate(_RAISED) if run.raised else run.text for run in runs)
    return text.replace("\r\n", "\n").replace("\r", "\n").strip()


def text_cell(runs: list[TextRun]) -> Cell:
    """A cell of text, any of which may be struck out."""
    if any(run.struck and run.text.strip() for run in runs):
        return Cell(_joined(runs), unstruck=_joined(TextRun(" ") if run.struck else run for run in runs))
    return Cell(_joined(runs))


def error_cell(text: str) -> Cell:
    """A cell that shows an error such as #REF!."""
    return Cell(text, fault=f"shows the error {printable(text)}; mend its formula")


def date_cell(text: str) -> Cell:
    """A date or a time, which is often what a spreadsheet has made of 1-2 or 5.7."""
    return Cell(text, fault=f"has become a date ({text}); format the cell as text or a number and retype it")


def number_cell(number: float, number_format: str) -> Cell:
    """A number, with the unit that its format shows. The format is in Excel's notation."""
    text = f"{number:.15g}"
    positive = _FORMAT_PADDING.sub(lambda match: match[1] or "", number_format).split(";")[0]
    if "%" in number_format:
        text = f"{100 * number:.15g}%"
        return Cell(text, fault=f"is a percentage ({text}); format the cell as a number")
    if re.search(r"[0#],+(?![0#?,])", _FORMAT_TEXT.sub(" ", positive)):
        return Cell(text, fault=f"holds {text} but shows it in thousands; format the cell as a plain number")
    # An id such as 007 or 1.10 is a number in a format that keeps its zeros.
    if digits := re.fullmatch(r"(0{1,20})(?:\.(0{1,10}))?", number_format):
        places = len(digits[2] or "")
        padded = f"{number:0{len(digits[0])}.{places}f}"
        text = padded if float(padded) == number else text
    shown = re.search(r'(?:[0#?]|General)((?:"[^"]*"|\\.|[ /])+)$', positive)
    try:
        return Cell(text, number, parse_unit(re.sub(r'["\\]', "", shown[1])) if shown else "")
    except UnitError:
        return Cell(text, number)


def check_sheet_count(count: int, place: str) -> None:
    """Refuses a workbook with too many worksheets."""
    if count > limits.WORKSHEETS:
        raise failure(place, f"has more than the limit of {limits.WORKSHEETS} worksheets")


class Worksheet:
    """Gathers a worksheet's cells within the limits. Rows count from 1 and columns from 0."""

    def __init__(self, workbook_place: str, name: str, hidden: bool) -> None:
        self.place = f'{workbook_place}, sheet "{printable(name)}"'
        self._name, self._hidden = name, hidden
        self._rows: dict[int, dict[int, Cell]] = {}
        self._merged: list[tuple[int, int, int, int]] = []

    def add(self, number: int, column: int, cell: Cell) -> None:
        """Keeps the cell, unless it is empty."""
        if not cell.text:
            return
        row = self._rows.setdefault(number, {})
        row[column] = cell
        if len(self._rows) > limits.ROWS or len(row) > limits.COLUMNS:
            raise failure(self.place, f"is over the limit of {limits.ROWS} rows and {limits.COLUMNS} columns")

    def merge(self, top: int, left: int, bottom: int, right: int) -> None:
        """Notes a merged range, with its last row and column."""
        self._merged.append((top, left, bottom, right))

    def grid(self) -> Grid:
        """The cells. One that is merged downwards holds for every row that it covers."""
        budget = limits.ROWS * 20
        for top, left, bottom, right in self._merged:
            if cell := self._rows.get(top, {}).get(left):
                budget -= bottom - top
                if budget < 0:
                    raise ValueError("too many cells are merged")
                for number in range(top, bottom + 1):
                    if number in self._rows:
                        self._rows[number][left] = cell._replace(across=right - left)
        rows = [Row(number, dict(sorted(cells.items()))) for number, cells in sorted(self._rows.items())]
        return Grid(self.place, rows, name=self._name, hidden=self._hidden)
