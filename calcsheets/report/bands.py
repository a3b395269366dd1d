"""Rows packed side by side, for the standard depth. Every engine is given the same bands."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import takewhile
from math import ceil
from typing import NamedTuple

from msgspec import structs

from calcsheets.record import Check, Condition, Equation, Given, Prose, Text
from calcsheets.report.abridged.captions import is_said_by_its_output
from calcsheets.report.fonts import text_width
from calcsheets.report.maths.boxes import reach
from calcsheets.report.maths.compact import compact
from calcsheets.report.maths.options import Setting
from calcsheets.report.paragraphs import paragraphs
from calcsheets.report.prose import span_text, statement
from calcsheets.report.rows import Block, Row, naming_faults

_TEXT_PT, _GIVEN_PT, _SOURCE_PT, _HEADING_PT = 9.5, 9.0, 8.0, 11.0
_SPACE_PT = 5.0
# A source has brackets round it, or a dash before it if it is shared.
_MARKS_PT = 6.0
# A row's calculation is padded on its two sides. Neighbours in a band have a wider gap.
_PADDING_PT, _GAP_PT = 8.0, 11.0
_WHOLE = 1e9
_CODE = re.compile(r"\b(EN|IS) \d")


@dataclass(frozen=True)
class Band:
    """Rows that stand side by side, after the part's heading if `headed`."""

    rows: tuple[Row, ...]
    headed: bool = False
    heading_ref: str = ""
    heading_share: float = 0.0

    @property
    def shared(self) -> bool:
        return len(self.rows) + self.headed > 1

    @property
    def changed(self) -> bool:
        return bool(self.rows) and self.rows[0].changed

    @property
    def leading(self) -> bool:
        """Whether it stays on the sheet of what follows."""
        return self.headed or "leading" in self.rows[-1].place


class Columns(NamedTuple):
    """In points: the room in the calculation column, and the widths of those on its left and right."""

    room: float
    left: float
    right: float


@dataclass(frozen=True)
class _Cell:
    """A row, or without one the heading. `width` leaves out that of its `source`."""

    row: Row | None
    width: float
    ref: str = ""
    source: float = 0.0
    has_output: bool = False

    @property
    def is_blank(self) -> bool:
        """Whether all that it says is in the output column."""
        return bool(self.row and isinstance(self.row.line, Text) and not self.row.line.prose.text)

    @property
    def given(self) -> Given | None:
        return self.row.line if self.row and isinstance(self.row.line, Given) else None


def one_below_another(part: Block) -> list[Band]:
    heading = [Band((), headed=True, heading_ref=part.ref)] if part.title else []
    return heading + [Band((row,)) for row in part.rows]


@lru_cache(maxsize=4096)
def _width(prose: Prose | str, size: float) -> float:
    found = paragraphs(prose) if prose else []
    if len(found) > 1 or any("\n" in span.text for each in found for span in each.spans):
        return _WHOLE
    return sum(
        reach(span.maths, size) + 1 if span.maths else text_width(span_text(span, False), size, span.bold)
        for each in found
        for span in each.spans
    )


def _lead(description: str, size: float) -> float:
    return _width(description, size) + _SPACE_PT if description else 0.0


def _cell(row: Row, setting: Setting) -> _Cell:
    line, has_output = row.line, bool(row.result)
    match line:
        case Given():
            value = reach(statement(line.name, line.value), _GIVEN_PT) + 2
            width, source = _lead(line.description, _GIVEN_PT) + value, _lead(line.source, _SOURCE_PT)
            source += _MARKS_PT if source else 0.0
            return _Cell(replace(row, kind="given", result=None), width, row.ref, source)
        case Equation() | Condition():
            lead = _lead(line.description, _TEXT_PT)
            with naming_faults(row):
                found = compact(line, setting, lead + 1 if lead else 0.0)
            row = replace(row, working=found.svg, beside=found.beside)
            return _Cell(row, lead + found.width_pt + 1 if found.flat else _WHOLE, row.ref, 0.0, has_output)
        case Text() if is_said_by_its_output(line):
            return _Cell(
                replace(row, line=structs.replace(line, prose=Prose(""))), 0.0, row.ref, has_output=True
            )
        case Text(tone="plain"):
            return _Cell(row, _width(line.prose, _TEXT_PT) + 1, row.ref, 0.0, bool(line.output))
        case Check() if not line.demand:
            words = (line.title if row.titled else "", line.combination and f"under {line.combination}")
            width = sum(_lead(each, _TEXT_PT) * 1.05 for each in words) + _width(line.remark, _TEXT_PT)
            return _Cell(row, width + 1, row.ref, 0.0, has_output=True)
    return _Cell(row, _WHOLE, row.ref)


def _share_a_source(first: _Cell, second: _Cell | None) -> bool:
    one, other = first.given, second.given if second else None
    if not (one and other and one.source and one.source == other.source):
        return False
    return (one.cites and one.cites.member) == (other.cites and other.cites.member)


def _widths(cells: Sequence[_Cell]) -> list[float]:
    """A source that neighbours share is printed once, after the last of them."""
    return [
        cell.width + (0 if _share_a_source(cell, following) else cell.source)
        for cell, following in zip(cells, (*cells[1:], None), strict=True)
    ]


def _can_join(band: Sequence[_Cell], cell: _Cell, later: Sequence[_Cell], room: float) -> bool:
    first, last = band[0], band[-1]
    assert cell.row is not None
    if last.has_output or cell.ref not in ("", first.ref):
        return False
    if cell.row.changed != bool(last.row and last.row.changed):
        return False
    if cell.is_blank:
        return True
    if last.row and isinstance(last.row.line, Equation) and isinstance(cell.row.line, Given | Text):
        return False  # it begins the next piece of working
    if last.row is None and isinstance(cell.row.line, Text | Check) and cell.width < 3 * room:
        # Words may wrap beside a heading, if that takes no more lines. Some width is lost at each break.
        narrower = room - last.width - _GAP_PT
        if narrower > room / 2 and ceil(1.04 * cell.width / narrower) <= ceil(cell.width / room):
            return True
    group = [cell, *takewhile(lambda other: _share_a_source(cell, other), later)]
    if len(group) > 1 and not _share_a_source(last, cell):
        if last.given and not last.given.source:
            return False  # the source would seem to be that value's too
        if _fits(group, room):
            return _fits([*band, *group], room)
    return _fits([*band, cell], room)


def _fits(cells: Sequence[_Cell], room: float) -> bool:
    return sum(_widths(cells)) + _GAP_PT * (len(cells) - 1) <= room


def _band(cells: Sequence[_Cell], columns: Columns) -> Band:
    worded = cells[:-1] if cells[-1].is_blank and len(cells) > 1 else cells
    widths = [min(width, columns.room) + _GAP_PT for width in _widths(worded)]
    widths[-1] -= _GAP_PT - _PADDING_PT
    whole = columns.room + _PADDING_PT
    # Values line up in columns where they can.
    pitches = (whole / count for count in (3, 2, 4, 5) if count >= len(worded) and cells[0].row)
    pitch = next((each for each in pitches if _fits_at(each, widths, whole)), None)
    air = min(max(whole - sum(widths), 0) / len(worded), 10.0)
    widths = [pitch or width + air for width in widths[:-1]]
    widths += [whole - sum(widths), *[0.0] * (len(cells) - len(worded))]
    widths[-1] += columns.right
    widths[0] += columns.left
    shares = [round(100 * width / (columns.left + whole + columns.right) - 0.005, 2) for width in widths]
    rows = tuple(
        replace(
            cell.row,
            share=share if len(cells) > 1 else 0.0,
            ref="" if place and cell.ref else cell.row.ref,
            same_source=_share_a_source(cell, following),
            source_is_shared=place > 0 and _share_a_source(cells[place - 1], cell),
        )
        for place, (cell, following, share) in enumerate(zip(cells, (*cells[1:], None), shares, strict=True))
        if cell.row
    )
    headed = cells[0].row is None
    return Band(rows, headed, heading_share=shares[0] if headed and rows else 0.0)


def _fits_at(pitch: float, widths: Sequence[float], whole: float) -> bool:
    return max(widths[:-1], default=0) <= pitch and pitch * (len(widths) - 1) + widths[-1] <= whole + 0.01


def _gathered(cells: Sequence[_Cell], room: float) -> Iterator[list[_Cell]]:
    band: list[_Cell] = []
    for place, cell in enumerate(cells):
        if band and not _can_join(band, cell, cells[place + 1 :], room):
            yield band
            band = []
        band.append(cell)
    if band:
        yield band


def _packed(part: Block, ref: str, columns: Columns, setting: Setting, sharing: bool) -> list[Band]:
    cells = [
        _cell(row, setting) if sharing or row.kind != "listed" else _Cell(row, _WHOLE) for row in part.rows
    ]
    if part.title:
        cells.insert(0, _Cell(None, text_width(f"{part.number}  {part.title} ", _HEADING_PT, bold=True), ref))
    if not columns.left or not sharing:
        # A clause that stands on the right ends its band.
        cells = [replace(x, ref="", has_output=x.has_output or bool(x.ref) or not sharing) for x in cells]
    bands = [_band(each, columns) for each in _gathered(cells, columns.room)]
    if part.title:
        bands[0] = replace(bands[0], heading_ref=ref)
    return _with_clause_below(bands) if columns.left else bands


def _with_clause_below(bands: list[Band]) -> list[Band]:
    """A code's name and its clause take a line each, so the clause moves down if the next line has none."""
    first, second, *rest = bands if len(bands) > 1 else (*bands, Band(()))
    code, _, clause = (first.heading_ref if first.headed else first.rows[0].ref).partition("; ")
    if not (_CODE.search(code) and clause and second.rows):
        return bands
    if not second.rows[0].ref:
        second = replace(second, rows=(replace(second.rows[0], ref=clause), *second.rows[1:]))
    elif not second.rows[0].ref.startswith(clause):
        return bands
    if first.headed:
        return [replace(first, heading_ref=code), second, *rest]
    return [replace(first, rows=(replace(first.rows[0], ref=code), *first.rows[1:])), second, *rest]


def side_by_side(
    parts: Sequence[Block], columns: Columns, setting: Setting, sharing: bool
) -> Iterator[tuple[Block, list[Band]]]:
    """A band has one clause and one output. Without `sharing` each has one row, set as low as it can be."""
    named, setting = "", replace(setting, width_pt=columns.room)
    for part in parts:
        # A code is named where it differs from the last.
        code, _, clause = part.ref.partition("; ")
        ref, named = clause if clause and code == named else part.ref, code or named
        yield part, _packed(part, ref, columns, setting, sharing) if part.rows or part.title else []
