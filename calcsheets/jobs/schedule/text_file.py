"""CSV and its relatives."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from calcsheets.keys import limits
from calcsheets.keys.faults import failure
from calcsheets.keys.schedule.grid import Cell, Grid, Row
from calcsheets.members.registry import known_headers
from calcsheets.record.errors import InputError

_DELIMITERS = ",;\t|"
_DECLARATION = re.compile(r'"?sep=([^\w"\n])"?[,;\t]*\n', re.IGNORECASE)
_ROWS_TO_SNIFF = 100


def text_grid(text: str, place: str) -> Grid:
    if declared := _DECLARATION.match(text):
        text, delimiter = text[declared.end() :], declared[1]
    else:
        delimiter = max(_DELIMITERS, key=lambda candidate: _most_headers(text[:200_000], candidate))
    return Grid(place, list(_rows(text, delimiter, place, first_line=2 if declared else 1)), delimiter)


def _most_headers(text: str, delimiter: str) -> int:
    most = 0
    try:
        for row in islice(_rows(text, delimiter, "", 1), _ROWS_TO_SNIFF):
            most = max(most, known_headers(row))
    except InputError:
        pass  # Either this is not the delimiter, or the fault is reported when the file is read.
    return most


def _rows(text: str, delimiter: str, place: str, first_line: int) -> Iterator[Row]:
    # Strict, because a stray quote would otherwise swallow the rows below it.
    padding = rf'(?m)(?<=") +(?={re.escape(delimiter)}|$)'
    stream = io.StringIO(re.sub(padding, "", text))
    reader = csv.reader(stream, delimiter=delimiter, skipinitialspace=True, strict=True)
    line, filled = first_line, 0
    try:
        for number, fields in enumerate(reader, 1):
            cells = {column: Cell(field.strip()) for column, field in enumerate(fields) if field.strip()}
            filled += bool(cells)
            if filled > limits.ROWS or len(cells) > limits.COLUMNS:
                most = f"{limits.ROWS} rows and {limits.COLUMNS} columns"
                raise failure(f"{place}, line {line}", f"the schedule is over the limit of {most}")
            if cells:
                yield Row(number, cells, line, len(fields))
            line = first_line + reader.line_num
    except csv.Error as error:
        raise failure(
            f"{place}, line {line}",
            f'cannot be read ({error}); look for a quote (") that is not closed, or save the file again',
        ) from None
