"""A schedule's rows as beams. Every row under the header is a beam, an error, or named in a warning."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from calcsheets.calc.quantity_parser import USUAL_MARKS, Marks, marks_in
from calcsheets.jobs.entries import AnnexFinder, Entry
from calcsheets.jobs.schedule.cells import LIST_KEYS, TEXT_KEYS, USUALLY_LISTS, RowKeys
from calcsheets.jobs.schedule.columns import (
    CASES,
    POINT_CASES,
    Column,
    is_header,
    keeping_as_note,
    known_headers,
    read_header,
    unit_in,
)
from calcsheets.jobs.schedule.file import HEADER_ADVICE
from calcsheets.jobs.schedule.grid import Cell, Grid, Row, column_letters
from calcsheets.jobs.schedule.note_settings import states_a_cantilever, states_a_limit
from calcsheets.jobs.schedule.notes import is_doubtful
from calcsheets.keys import limits
from calcsheets.keys.faults import Warn, either, failure, printable, quoted
from calcsheets.keys.values import CONTROL
from calcsheets.members.beam.keys import Beam
from calcsheets.record.errors import Problem

_MOST_ROWS_NAMED = 10
_LIMIT_CURE = "put it in a Deflection limit or Total deflection limit column"
_CANTILEVER_CURE = (
    "state it in a Supports column (simple, if it is none), or give a Left overhang or Right overhang"
)


@dataclass
class _Block:
    """A header and the rows below it, as far as the next header."""

    header: Row
    columns: dict[int, Column]
    rows: list[Row] = field(default_factory=list)

    def texts(self, row: Row) -> dict[str, str]:
        keyed = ((self.columns[i].key, cell.text) for i, cell in row.cells.items() if i in self.columns)
        return {key: text for key, text in keyed if key}

    def column(self, index: int) -> Column:
        return self.columns.get(index) or Column(f"Column {column_letters(index)}")

    def notes(self, row: Row) -> Iterator[tuple[int, Column, Cell]]:
        for index, cell in row.cells.items():
            column = self.column(index)
            if column.is_note(cell.text) and not column.fault and cell.live_text:
                yield index, column, cell

    def is_row_number(self, index: int, cell: Cell) -> bool:
        return index < min(self.columns) and cell.text.isdigit()


class Schedule:
    """Reads one grid, adding to `problems`, and to `doubts` each note that could change a verdict."""

    def __init__(self, grid: Grid, problems: list[Problem], warn: Warn, doubts: list[Problem]) -> None:
        self._grid, self._problems, self._warn = grid, problems, warn
        self._doubts = doubts
        self._blocks = self._split()

    def __len__(self) -> int:
        return sum(len(block.rows) for block in self._blocks)

    @property
    def has_faulty_header(self) -> bool:
        return any(column.fault for block in self._blocks for column in block.columns.values())

    def _split(self) -> list[_Block]:
        blocks: list[_Block] = []
        above: list[Row] = []
        for row in self._grid.rows:
            block = blocks[-1] if blocks else None
            if not _has_numbers(row) and is_header(row):
                blocks.append(_Block(row, read_header(row)))
            elif block and not block.rows and _only_units(row, block.header):
                block.columns = read_header(block.header, row)
            else:
                (block.rows if block else above).append(row)
        if not blocks:
            raise failure(self._grid.place, f"has no header; {HEADER_ADVICE}")
        for row in above:
            if _looks_like_a_beam(blocks[0].texts(row)):
                self._refuse(row, None, "looks like a beam, but is above the header; move it below")
        return [block for block in blocks if block.rows]

    def _refuse(self, row: Row, column: int | None, message: str, key: str = "") -> None:
        self._problems.append(self._problem(row, column, message, key))

    def _problem(self, row: Row, column: int | None, message: str, key: str) -> Problem:
        return Problem(self._grid.place_of(row, column), printable(key), message)

    def _marks(self) -> Marks:
        """What the cells that hold one number show of the decimal mark."""
        doubtful = {*TEXT_KEYS, "", "section", "code", "combination", "fy_table", "annex"}
        texts = [
            item
            for block in self._blocks
            for row in block.rows
            for index, cell in row.cells.items()
            if cell.number is None and index in block.columns and block.columns[index].key not in doubtful
            for item in _evidence(cell.text, block.columns[index].key, self._grid.delimiter)
        ]
        marks = marks_in(texts, one_locale=bool(self._grid.delimiter))
        return self._grid.marks_without_evidence() if marks == USUAL_MARKS else marks

    def entries(self, find_annex: AnnexFinder) -> Iterator[Entry]:
        """The beams, in order."""
        marks = self._marks()
        notes: dict[str, None] = {}
        unloaded: dict[str, list[str]] = {}
        for block in self._blocks:
            rows = self._beam_rows(block)
            refused: set[int] = set()
            for index, column in block.columns.items():
                if column.fault:
                    self._refuse(block.header, index, column.fault, column.header)
            for row in rows:
                keys = RowKeys(self._grid, row, block.columns, marks)
                beam, faults = Beam.read(keys.data, marks)
                self._problems += keys.problems + [keys.locate(*fault) for fault in faults]
                for symbol in keys.left_empty:
                    unloaded.setdefault(symbol, []).append(str(row.line or row.number))
                self._doubt_notes(block, row, keys, beam, marks, refused)
                self._doubt_words(row, beam)
                remarks = []
                for index, column, cell in block.notes(row):
                    remarks.append((_note(column.header), _note(cell.live_text)))
                    if not column.on_purpose and index not in refused:
                        notes[column.header] = None
                yield Entry(beam, keys.locate, find_annex, tuple(remarks), in_schedule=True)
        for symbol, numbers in unloaded.items():
            self._warn_of_empty_load(symbol, numbers)
        if notes:
            self._warn(
                f"{self._grid.place}: not beam keys, so carried as notes: {', '.join(map(quoted, notes))}"
            )

    def _warn_of_empty_load(self, symbol: str, numbers: list[str]) -> None:
        where = "line" if self._grid.delimiter else "row"
        if len(numbers) > 1:
            where += "s"
        named = ", ".join(numbers[:_MOST_ROWS_NAMED])
        if len(numbers) > _MOST_ROWS_NAMED:
            named += " and more"
        self._warn(
            f"{self._grid.place}, {where} {named}: {symbol} is empty, so no {CASES[symbol]} load "
            "is taken from the schedule; write 0 if that is meant"
        )

    def _beam_rows(self, block: _Block) -> list[Row]:
        widths = {row.width for row in block.rows}
        rows = []
        for row in block.rows:
            if self._is_skipped(block, row) or self._is_shifted(block, row, widths):
                continue
            # A line through a beam may mean that it has gone, or that it has been checked.
            if all(row.cells[i].unstruck == "" for i in row.cells if block.column(i).key):
                self._refuse(row, None, "is struck out; delete the row, or remove the line through it")
            else:
                rows.append(row)
        return rows

    def _doubt_notes(
        self, block: _Block, row: Row, keys: RowKeys, beam: Beam, marks: Marks, refused: set[int]
    ) -> None:
        """Refuses notes that could change the verdict. A column of numbers is `refused` at its first only."""
        for index, column, cell in block.notes(row):
            if index in refused or column.on_purpose or block.is_row_number(index, cell):
                continue
            if states_a_limit(column.header, cell.live_text, beam):
                refused.add(index)
                self._doubts.append(self._problem(row, index, _doubt_of_limit(column, cell), column.header))
            elif is_doubtful(column, cell, beam, marks):
                refused.add(index)
                self._doubts.append(self._problem(row, index, _doubt(column, cell), column.header))
            elif states_a_cantilever(column.header, cell.live_text, beam):
                # Taken as simply supported, it would get a quarter of its moment.
                message = f"says that this is a cantilever, but is only a note; {_CANTILEVER_CURE}"
                self._doubts.append(
                    keys.problem(index, column.header, f"{message}; {keeping_as_note(column.header)}")
                )

    def _doubt_words(self, row: Row, beam: Beam) -> None:
        """A title and notes are meant to be only printed, so what they say gets no more than a warning."""
        place = self._grid.place_of(row)
        for text in filter(None, (beam.title, beam.notes)):
            if states_a_limit("", text, beam):
                self._warn(f"{place}: {quoted(text)} is only printed; to check a limit, {_LIMIT_CURE}")
            if states_a_cantilever("", text, beam):
                self._warn(f"{place}: {quoted(text)} is only printed; for a cantilever, {_CANTILEVER_CURE}")

    def _is_skipped(self, block: _Block, row: Row) -> bool:
        """Whether the row is plainly no beam: a comment, a total, or only notes."""
        texts, first = block.texts(row), next(iter(row.cells.values())).text
        if first.startswith("#") and len(texts) <= 1 and not re.match(r"#\d+$|#[A-Z/0]+[!?]?$", first):
            return True
        total = re.match(r"(?i)(grand |sub-? ?)?totals?\b|sum\b", first)
        if (total and not texts.keys() & {"section", "grade"}) or not texts:
            self._warn(f"{self._grid.place_of(row)}: left out, because it is not a beam: {quoted(first)}")
            return True
        if len(row.cells) == 1:
            cure = "fill in the beam, or start the cell with # if it is a heading or a note"
            self._refuse(row, next(iter(row.cells)), f"the row holds only {quoted(first)}; {cure}")
        return len(row.cells) == 1

    def _is_shifted(self, block: _Block, row: Row, widths: set[int]) -> bool:
        """Whether a stray delimiter, most often a decimal comma, has pushed cells out of their columns."""
        if row.width < max(block.columns) + 1 and row.width:
            absent = [
                block.columns[i].header for i in block.columns if i >= row.width and block.columns[i].key
            ]
            if absent:
                lacking = either(map(quoted, absent))
                self._warn(f"{self._grid.place_of(row)}: is shorter than the header, so it has no {lacking}")
        if row.width <= block.header.width:
            return False
        texts = [row.cells[i].text if i in row.cells else "" for i in range(max(row.cells) + 1)]
        split_number = self._grid.delimiter == "," and re.search(
            r"\0-?\d+\0\d+( ?[A-Za-z/]+)?(\0|$)", "\0".join(texts)
        )
        if max(row.cells) < block.header.width and not (
            split_number and (len(widths) > 1 or len(block.rows) == 1)
        ):
            return False
        self._refuse(
            row,
            None,
            f"has {row.width} cells but the header has {block.header.width}; put quotes round a list, "
            f"a decimal comma or any text that holds {self._grid.delimiter!r}",
        )
        return True


def _doubt(column: Column, cell: Cell) -> str:
    if re.search(r"(?i)cantilever|overhang", column.header):
        cure = "put it in Left overhang or Right overhang, or write cantilever in Supports"
    else:
        cure = "take it into a column that is, such as Gk, Qk, Point Gk or Span"
    return (
        f"{quoted(cell.live_text)} could be a load or a length, but this column is not read; "
        f"{cure}; {keeping_as_note(column.header)}"
    )


def _doubt_of_limit(column: Column, cell: Cell) -> str:
    return (
        f"{quoted(cell.live_text)} could be a deflection limit, but this column is not read; "
        f"{_LIMIT_CURE}; {keeping_as_note(column.header)}"
    )


def _note(text: str) -> str:
    """A note is no reason to refuse a beam, so what cannot be printed becomes a space."""
    return CONTROL.sub(" ", text[: limits.NOTE_CHARACTERS])


def _looks_like_a_beam(texts: dict[str, str]) -> bool:
    """A span with a section or, since the section may be a default, with an id and a load."""
    if not (texts.get("span") or texts.get("spans", ""))[:1].isdigit():
        return False
    loaded = any(re.fullmatch(r"-?[\d.,]+ ?(kN(/m)?)?", texts.get(key, "")) for key in (*CASES, *POINT_CASES))
    section = re.search(r"(?i)lightest|[A-Z]{2} ?\d\d|\dx\d", texts.get("section", "")[:100])
    return bool(section) or (loaded and "id" in texts)


def _has_numbers(row: Row) -> bool:
    """Whether a row has the look of a beam, or of a title such as "Span, 6, Grade, S275"."""
    numbers = sum(bool(re.match(r"[-+]?\d", cell.text)) for cell in row.cells.values())
    return numbers > 0 and 2 * numbers >= len(known_headers(row))


def _only_units(row: Row, header: Row) -> bool:
    # A header cell that is merged downwards appears in both rows.
    texts = [cell.text for index, cell in row.cells.items() if cell != header.cells.get(index)]
    units = [unit_in(text) for text in texts if not re.fullmatch(r"(?i)units?:?", text)]
    return any(units) and None not in units


def _evidence(text: str, key: str, delimiter: str) -> list[str]:
    """The numbers in a cell, unless its commas may be those of a list."""
    items = [item.strip() for item in text.split(";")]
    if key in LIST_KEYS and len(items) == 1 and "," in text:
        may_be_list = text.count(",") > 1 or "." in text or key in USUALLY_LISTS
        if may_be_list and (delimiter != ";" or text.count(",") > 1):
            return []
    return items
