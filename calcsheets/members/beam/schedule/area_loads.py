"""A row's loads by area: build-ups, and loads in kN/m², each with the width that has the same label."""

import re
from collections.abc import Mapping
from typing import get_args

from calcsheets.calc.quantity_parser import Marks
from calcsheets.codes.en1990.combinations import Category
from calcsheets.keys import measures
from calcsheets.keys.faults import nearest, quoted, squashed
from calcsheets.keys.schedule import lists
from calcsheets.keys.schedule.carries import CARRIES
from calcsheets.keys.schedule.cells import RowKeys
from calcsheets.keys.schedule.columns import Column
from calcsheets.keys.schedule.grid import Cell, column_letters
from calcsheets.keys.schedule.load_columns import CASES, empty_cases, is_zero
from calcsheets.keys.schedule.note_headers import kind_of
from calcsheets.keys.tables import UNREAD
from calcsheets.keys.values import CellText
from calcsheets.members.beam.keys import Beam
from calcsheets.members.beam.schedule.roles import BUILD_UP, CATEGORY, WIDTH

_Row = RowKeys[Beam]
# Stands for "to" while a list is parted, where "0 to" would be a number with its unit.
_RANGE = "→"
_NAME_JOIN = re.compile(r"[;|\n,&+]| and ")


def is_by_area(value: object, marks: Marks) -> bool:
    """Whether a cell under Gk or the like has a unit of its own, such as kN/m²."""
    cell = value[-1] if isinstance(value, list) and value else value
    return isinstance(cell, CellText) and measures.LINE_LOAD.is_by_area(
        lists.quantity_unit(cell, marks) or cell.unit
    )


def add_area_loads(row: _Row, by_area: Mapping[int, str]) -> None:
    """`by_area` are the columns of line loads, with their symbols, whose cells turn out to be per area."""
    columns = row.columns_for(BUILD_UP, *CASES)
    sources = {index: (symbol, "") for index, symbol in by_area.items()}
    for index in row.filled(BUILD_UP, *CASES):
        role, label = columns[index].role, _label(row, columns[index])
        if role != BUILD_UP or _names_build_ups(row, row.text(index), label):
            sources[index] = role, label
    widths: dict[str, list[object] | None] = {}
    for index, (role, label) in sorted(sources.items()):
        values = _names(row, index) if role == BUILD_UP else _numbers(row, index)
        if values and all(map(is_zero, values)):
            row.taken.update(_labelled(row, WIDTH, label))
            continue
        if label not in widths:
            widths[label] = _widths(row, index, label)
        if not _add(row, index, role, label, values, widths[label]):
            row.add_load(UNREAD, index)


def _labelled(row: _Row, role: str, label: str) -> list[int]:
    return [index for index, column in row.columns_for(role).items() if column.label == label]


def _label(row: _Row, column: Column) -> str:
    """A schedule's only build-up column, such as Floor build-up, may go with a plain Width."""
    is_alone = column.role == BUILD_UP and len(row.columns_for(BUILD_UP)) == 1
    return "" if is_alone and not _labelled(row, WIDTH, column.label) else column.label


def _names_build_ups(row: _Row, text: str, label: str) -> bool:
    """Whether the words are meant as build-ups, even if misspelt, and are not a description."""
    known = row.names.build_ups
    if not known:
        return False
    if text.startswith("#") or any(map(row.text, _labelled(row, WIDTH, label))):
        return True
    # "floor x 3" is a build-up with its width in the wrong place.
    words = re.split(r"[\W\d]+", text[:500]) if re.search(r"\d", text) else []
    return any(nearest(name, known, 0.8) for name in (text, *_NAME_JOIN.split(text[:500]), *words))


def _names(row: _Row, index: int) -> list[object] | None:
    if (cell := row.take(index)) is None:
        return None
    if squashed(cell) in map(squashed, row.names.build_ups):
        return [str(cell)]
    return [name.strip() for name in _NAME_JOIN.split(cell) if name.strip()] or [str(cell)]


def _numbers(row: _Row, index: int) -> list[object] | None:
    """A range, as "0 to 3", is one item: a list of its two ends."""
    if (cell := row.take(index)) is None:
        return None
    if cell.number is not None:
        return [cell]
    try:
        lists.refuse_brackets(cell)
        items = lists.list_items(re.sub(r"(?i) +to +", _RANGE, cell), row.marks)
        if items.joins & {"and", "space"}:
            raise ValueError(
                f"{quoted(cell)} holds more than one number; write their total, or 3; 2.4 for two loads"
            )
        ranges = [item.split(_RANGE) for item in items.texts]
        ends = lists.Items([end for each in ranges for end in each], items.joins)
        cells = lists.with_units(cell, ends, cell.unit, row.marks)
        if not cells[1:] and row.comma_may_part_loads():
            lists.refuse_doubtful_comma(cells[0])
    except ValueError as error:
        row.refuse_cell(index, str(error))
        return None
    left = iter(cells)
    return [[next(left) for _ in each] if each[1:] else next(left) for each in ranges]


def _widths(row: _Row, source: int, label: str) -> list[object] | None:
    columns = _labelled(row, WIDTH, label)
    filled = [index for index in columns if row.text(index)]
    row.taken.update(columns)
    if columns[1:]:
        cure = 'number them, as Build-up 2 and Width 2, or start a header with "Note:"'
        letters = " and ".join(map(column_letters, columns[:2]))
        row.refuse_cell(source, f"could go with the widths in columns {letters}; {cure}")
    elif not columns:
        name = f"Width {label}" if label.isdigit() else f"{label} width".strip().capitalize()
        row.refuse_cell(source, f'is a load by area, and has no width; add a column headed "{name} (m)"')
    elif not filled:
        cure = "fill in the width that the beam carries, or a wall's height"
        row.refuse_cell(columns[0], f"is empty, so {quoted(row.text(source))} has no width; {cure}")
    else:
        return _numbers(row, filled[0])
    return None


def _add(
    row: _Row, index: int, role: str, label: str, values: list[object] | None, widths: list[object] | None
) -> bool:
    """Whether the loads of this cell could be added."""
    if values is None or widths is None:
        return False
    [width_column] = _labelled(row, WIDTH, label)
    if len(values) != len(widths):
        cure = 'give each load its own width, in the same order; one that varies is written "0 to 3"'
        counts = f"has {len(values)} here but {len(widths)} in column {column_letters(width_column)}"
        row.refuse_cell(index, f"{counts}; {cure}")
        return False
    parts, extra = {"width": width_column}, dict[str, object]()
    if role == "SDL":
        extra["superimposed"] = True
    if role in (BUILD_UP, "Qk"):
        for column in filter(row.text, _labelled(row, CATEGORY, label)):
            if "category" in parts:
                row.refuse_cell(
                    column, f"repeats column {column_letters(parts['category'])}; keep one of them"
                )
            parts["category"], extra["category"] = column, row.take(column) or UNREAD
    for value, width in zip(values, widths, strict=True):
        load = {"area": value} if role == BUILD_UP else {"case": CASES[role], "udl": value}
        if not is_zero(value):
            row.add_load(load | {"width": width} | extra, index, parts)
    return True


def sets_left_empty(row: _Row) -> list[str]:
    """A warning for each Gk or Qk by area that is empty beside another, whatever else the beam carries."""
    columns, warnings = row.columns_for(*CASES), []
    for label in dict.fromkeys(column.label for column in columns.values()):
        own = {index: column.role for index, column in columns.items() if column.label == label}
        filled = {role for index, role in own.items() if row.text(index)}
        if filled and not any(map(row.text, _labelled(row, BUILD_UP, label))):
            headers = {role: columns[index].header for index, role in own.items()}
            warnings += empty_cases(headers, filled, headers)
    return warnings


def nothing_to_multiply(row: _Row, column: Column, cell: Cell) -> str:
    """The refusal of a width that no load has taken."""
    cause, cure = "has no load to multiply", "fill in its Build-up, or a load such as Gk (kN/m2)"
    described = [i for i in row.filled(BUILD_UP) if i not in row.taken]
    if described and not row.names.build_ups:
        cause += f", since the job has no build-up called {quoted(row.text(described[0]))}"
        cure = "define it in the job file, under [area_loads.NAME]"
    return f"{quoted(cell.live_text)} {cause}; {cure}"


def doubt_of_name(row: _Row, column: Column, cell: Cell) -> str:
    """The refusal of a build-up that the row names only in a note, or of a category with no load."""
    is_category = column.role == CATEGORY and cell.live_text.upper() in get_args(Category)
    if is_category and not _labelled(row, WIDTH, column.label):
        return "has no area load to apply to; for the beam's own, head the column Category"
    known = {squashed(name) for name in row.names.build_ups}
    cited = {squashed(load.area) for load in row.keys.loads or () if load and load.area}
    cure = "put it in a Build-up column, with a Width"
    if column.role == CARRIES and {*map(squashed, cell.live_text[:500].split())} & known - cited:
        return f"{quoted(cell.live_text)} names a build-up, but this column is for members; {cure}"
    if squashed(cell.live_text) in known - cited and kind_of(column.header) in ("structural", "other"):
        return f"{quoted(cell.live_text)} is a build-up, but this column is not read; {cure}"
    return ""
