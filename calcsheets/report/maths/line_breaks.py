"""Line breaking by measurement: aligned at "=", broken at operators, restructured where nothing else fits."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from calcsheets.report.maths.boxes import Box, lay_out, reach
from calcsheets.report.maths.nodes import (
    BESIDE,
    SLASH,
    SPACE,
    TIMES,
    Atom,
    Bracket,
    Fence,
    Fraction,
    Node,
    Root,
    Row,
    Script,
    bracketed,
)
from calcsheets.report.maths.stages import Stage, Working, chain
from calcsheets.report.maths.substitution import nested, slashed

_HALF: Row = (Atom("1", "number"), SLASH, Atom("2", "number"))
_CARET = Atom("^", "operator")
# What a line costs, and a break before each sign. A break inside brackets costs more for each level.
_LINE, _LEVEL, _LAST_RESORT = 10.0, 5.0, 60.0
_BREAKS = {"+": 0.0, "−": 0.0, "×": 2.0, "": 3.0, "/": 1.0, "^": 4.0}


class TooWide(ValueError):
    """One symbol or number is wider than the column."""


class Line(NamedTuple):
    indent: float
    row: Row


def _restructured(row: Row, room: float, size: float) -> Row:
    """Fractions, roots and exponents wider than `room` written on the line, where they can be broken."""

    def wide(node: Node) -> bool:
        return lay_out((node,), size).width > room

    def rewritten(node: Node) -> Row:
        if not wide(node):
            return (node,)
        match node:
            case Root(body, index):
                exponent = (*_HALF[:2], bracketed(index)) if index else _HALF
                return (Script(rewritten(bracketed(body)), sup=exponent),)
            case Fence():
                return (replace(node, body=_restructured(node.body, room, size)),)
            case Script(base, (), sup) if lay_out(sup, size, True).width > room / 2:
                return (*_restructured(base, room, size), _CARET, *rewritten(bracketed(sup)))
            case Script(base):
                return (replace(node, base=_restructured(base, room, size)),)
        return (node,)

    while any(isinstance(node, Fraction) and wide(node) for node in row):
        row = slashed(row, wide)
    return tuple(part for node in row for part in rewritten(node))


def _opened(row: Row, room: float, size: float) -> Iterator[Node]:
    """The row with each fence that is wider than `room` taken apart."""
    for node in row:
        fence = node.base[0] if isinstance(node, Script) and len(node.base) == 1 else node
        if not isinstance(fence, Fence) or lay_out((node,), size).width <= room:
            yield node
            continue
        closing = Bracket(fence.closing, fence.body, opens=False)
        yield Bracket(fence.opening, fence.body, opens=True)
        yield from _opened(fence.body, room, size)
        yield replace(node, base=(closing,)) if isinstance(node, Script) else closing


def _costs(row: Row) -> Iterator[float]:
    """The cost of a break before each node."""
    level = 0
    for before, node in zip((None, *row), row, strict=False):
        edge = node.base[0] if isinstance(node, Script) and node.base else node
        if isinstance(before, Atom) and before.kind in ("comma", "space"):
            cost = 0.0
        elif isinstance(node, Atom) and (node.kind in ("operator", "relation") or node == SLASH):
            cost = _BREAKS.get(node.text, 0.0)
        else:
            cost = _LAST_RESORT if isinstance(before, Bracket) or isinstance(edge, Bracket) else math.inf
        yield cost + _LEVEL * level
        if isinstance(edge, Bracket):
            level += 1 if edge.opens else -1


def _continuing(row: Row) -> Row:
    """A line never starts with a product that has no sign."""
    if row[0] == SLASH:
        return (Atom("/", "operator"), *row[1:])
    return (TIMES, *row[1:]) if row[0] == BESIDE else row


def broken(row: Row, first: float, rest: float, size: float) -> list[Row]:
    """A row as the cheapest lines that fit: the first in the width `first`, the others in `rest`."""
    # What fits alone may not fit with the name or bracket that it clings to; then more is taken apart.
    for share in (1.0, 0.75, 0.5, 0.1):
        if lines := _cheapest(row, first, rest, share * (min(first, rest) - 1.8 * size), size):
            return lines
    raise TooWide


def _cheapest(row: Row, first: float, rest: float, room: float, size: float) -> list[Row]:
    row = tuple(_opened(nested(_restructured(row, room, size)), room, size))
    # A little over, for the space that a function's name or a sign written out at a break may add.
    widths = [reach((node,), size) + (0.15 * size if node == BESIDE else 0) for node in row]
    costs = [0.0, *list(_costs(row))[1:], 0.0]
    best: list[tuple[float, int]] = [(0.0, 0)]
    for end in range(1, len(row) + 1):
        options, used = [(math.inf, 0)], 0.0
        for start in reversed(range(end)):
            used += widths[start]
            spare = (rest if start else first) - used
            if row[start] in (BESIDE, SLASH):
                spare -= 1.1 * size
            if spare >= 0:
                options.append((best[start][0] + _LINE + costs[end] + 2 * (spare / first) ** 2, start))
        best.append(min(options))
    if math.isinf(best[-1][0]):
        return []
    lines: list[Row] = []
    end = len(row)
    while end:
        start = best[end][1]
        lines.insert(0, _continuing(row[start:end]))
        end = start
    return lines


def _clauses(stages: tuple[Stage, ...]) -> list[list[Stage]]:
    """Stages in the groups that like to share a line."""
    groups: list[list[Stage]] = []
    for stage in stages:
        if stage.joined and groups:
            groups[-1].append(stage)
        else:
            groups.append([stage])
    return groups


def is_aligned(working: Working, width: float, size: float) -> bool:
    """Whether the first stage is short enough for the others to line up after it."""
    return reach(working.stages[0].row, size) <= 0.3 * width


def lines_of(working: Working, width: float, size: float) -> list[Line]:
    """The chain on as few lines as fit, each relation that starts one under the first."""

    def measure(row: Row) -> float:
        return reach(row, size)

    first = working.stages[0].row
    aligned = is_aligned(working, width, size)
    indent = measure(first) if aligned else size
    hanging = indent + 1.5 * size
    rows = [first] if measure(first) <= width else broken(first, width, width - hanging, size)
    lines = [Line(hanging if place else 0.0, row) for place, row in enumerate(rows)]
    # Room left on the last line; none after a stage that was broken, so that the next starts afresh.
    room = width - measure(first) if len(rows) == 1 else 0.0
    pending = _clauses(working.stages[1:])[::-1]
    while pending:
        clause = pending.pop()
        row = chain(clause)
        needed = measure(row)
        wanted = needed
        if working.compared and clause[0] is working.stages[working.compared[0] + 1]:
            # The far side of a comparison moves down whole, rather than leave its symbols behind.
            wanted = max(needed, measure(chain(working.stages[working.compared[0] + 1 :])))
        if wanted <= room:
            lines[-1] = Line(lines[-1].indent, lines[-1].row + row)
            room -= needed
        elif len(clause) > 1 and needed > width - indent:
            pending += [[stage] for stage in reversed(clause)]
        else:
            fits = needed <= width - indent
            rows = [row] if fits else broken(row, width - indent, width - hanging, size)
            if aligned and lines == [Line(0.0, first)]:
                lines = [Line(0.0, first + rows[0])]
            else:
                lines.append(Line(indent, rows[0]))
            lines += [Line(hanging, row) for row in rows[1:]]
            room = width - indent - needed if fits else 0.0
    return lines


def note_lines(note: Row, indent: float, width: float, size: float) -> list[Line]:
    rows = broken((SPACE, *note), width - indent, width - indent, size) if note else []
    return [Line(indent, row) for row in rows]


def boxed(line: Line, size: float) -> Box:
    """The line laid out at its indent."""
    box, inner = Box(), lay_out(line.row, size)
    box.put(inner, line.indent)
    box.overhang = inner.overhang
    return box
