"""A sheet of cells, whichever kind of file it came from."""

from dataclasses import dataclass
from typing import NamedTuple

from calcsheets.calc.quantity_parser import USUAL_MARKS, Marks


class Cell(NamedTuple):
    """`unit` is one that its number format shows; `fault` says why the cell cannot be a key's value.

    `across` counts the columns to its right that it is merged over. Where any of the text is struck out,
    `unstruck` is the rest.
    """

    text: str
    number: float | None = None
    unit: str = ""
    fault: str = ""
    across: int = 0
    unstruck: str | None = None

    @property
    def live_text(self) -> str:
        """The text without what is struck out."""
        return self.text if self.unstruck is None else self.unstruck


class Row(NamedTuple):
    """The cells that hold something, by column from 0. A text file's row also has a `line` and a `width`."""

    number: int
    cells: dict[int, Cell]
    line: int = 0
    width: int = 0


def column_letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


@dataclass(frozen=True)
class Grid:
    """`delimiter` is empty for a worksheet."""

    place: str
    rows: list[Row]
    delimiter: str = ""
    name: str = ""
    hidden: bool = False

    def place_of(self, row: Row, column: int | None = None) -> str:
        cell = "" if column is None else f", cell {column_letters(column)}{row.number}"
        return self.place + (f", line {row.line}{cell}" if row.line else cell or f", row {row.number}")

    def marks_without_evidence(self) -> Marks:
        # Semicolons part the cells where the decimal mark is a comma, and there 1.500 may be thousands.
        return Marks(None, None) if self.delimiter == ";" else USUAL_MARKS
