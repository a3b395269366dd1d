"""What any layout of a line must print, and what else it may."""

import ast
from itertools import combinations, pairwise
from typing import NamedTuple

from msgspec.structs import replace

from calcsheets.archive.verify.pages.numerals import Pool
from calcsheets.record import (
    AnyLine,
    BeamSketch,
    Check,
    ColumnSketch,
    Condition,
    Diagram,
    Drawing,
    Equation,
    Figure,
    Given,
    Operand,
    PathSketch,
    Picture,
    Plot,
    SectionSketch,
    Table,
    Text,
    UprightDiagrams,
    Value,
)
from calcsheets.record.errors import StepError
from calcsheets.record.expression import names_in, parse
from calcsheets.report.figures.pictures import lettering_of

_MOST_POSITIONS = 200
_MOST_LETTERS_KEPT = 20


class Wanted(NamedTuple):
    """An operand that is not `signed` may follow a minus that belongs to the formula."""

    name: str
    value: Value
    ratio: bool = False
    signed: bool = True


def wanted(line: AnyLine, brief: bool) -> list[list[Wanted]]:
    """Runs of values that must be printed, each run in its order. A `brief` package gives results only."""
    match line:
        case Given():
            return [[Wanted(line.name, line.value)]]
        case Equation():
            result = Wanted(line.name, line.result)
            shown = [Wanted(line.name, line.shown)]
            return [shown] if brief else [_worked(line.expression, line.operands, result), shown]
        case Condition():
            sides = ((line.left, line.left_value), (line.right, line.right_value))
            return [
                [each for text, value in sides for each in _worked(text, line.operands, Wanted(text, value))]
            ]
        case Check(demand=Operand() as demand, capacity=Operand() as capacity, utilisation=float() as ratio):
            pair = [Wanted(each.name, each.value) for each in (demand, capacity)]
            return [pair if brief else [*pair, Wanted("the utilisation", Value(ratio), ratio=True)]]
        case Text():
            return [
                [Wanted(o.name, o.value)] for o in line.prose.values if f"{{{o.name}}}" in line.prose.text
            ]
        case Table():
            # By column, as a table too wide for its sheet is cut between columns.
            return [
                [Wanted(column.title, Value(cell), column.ratio) for cell in cells if isinstance(cell, float)]
                for column, *cells in zip(line.columns, *line.rows, strict=False)
            ]
    return []


def _worked(expression: str, operands: tuple[Operand, ...], result: Wanted) -> list[Wanted]:
    values = {operand.name: operand.value for operand in operands}
    try:
        tree = parse(expression)
    except StepError:
        return [result]
    # A lone name is not printed twice.
    used = [] if isinstance(tree, ast.Name) else [name for name in names_in(tree) if name in values]
    return [*(Wanted(name, Value(values[name].number), signed=False) for name in used), result]


def allowed(line: AnyLine) -> Pool | None:
    """None for a graph, whose axes may be numbered in any way."""
    if isinstance(line, Figure):
        if any(isinstance(drawing, Plot) for drawing in line.drawings):
            return None
        return Pool().add(line.key, line.ref, line.caption, *map(_labels, line.drawings))
    if isinstance(line, Check):
        return Pool().add(replace(line, values=()), "1.0")
    if isinstance(line, Table):
        pool = Pool().add(replace(line, chosen=()))
        pairs = (pair for row in line.rows for pair in zip(line.columns, row, strict=False))
        pool.ratios |= {cell for column, cell in pairs if column.ratio and isinstance(cell, float)}
        return pool
    formulas = (line.left, line.right) if isinstance(line, Condition) else (getattr(line, "expression", ""),)
    if any("sqrt(" in formula for formula in formulas):
        # A root too long for one line is printed as a power of a half.
        return Pool().add(line, "1/2")
    # The base of log10 is printed as a subscript, and is in the expression's text like any other literal.
    return Pool().add(line)


def _labels(drawing: Drawing) -> object:
    if isinstance(drawing, Diagram):
        return replace(drawing, curves=tuple(replace(curve, x=(), y=()) for curve in drawing.curves)), 0
    if isinstance(drawing, BeamSketch):
        loads = (end for load in drawing.loads for end in (load.start, load.end))
        held = (each.at for group in (drawing.supports, drawing.restraints) for each in group)
        positions = sorted({0, drawing.length, *(at for at, _ in drawing.points), *held, *loads})
        return drawing, [right - left for left, right in combinations(positions[:_MOST_POSITIONS], 2)]
    if isinstance(drawing, ColumnSketch):
        # A run of equal bays is dimensioned once, with their count.
        bays = [top - foot for foot, top in pairwise(sorted({0, drawing.length, *dict(drawing.points)}))]
        return drawing, bays, list(range(len(bays) + 1))
    if isinstance(drawing, UprightDiagrams):
        # A mark with no room is listed, with its height as a percentage.
        shares = (mark.x / (each.length or 1) for each in drawing.diagrams for mark in each.marks)
        return [_labels(each) for each in drawing.diagrams], [f"{share:.0%}" for share in shares]
    if isinstance(drawing, SectionSketch):
        return drawing, drawing.h - drawing.centroid, drawing.h - drawing.shear_centre
    if isinstance(drawing, PathSketch):
        # A long id loses its middle, and members that have no room are counted.
        lengths = range(1, _MOST_LETTERS_KEPT + 1)
        ends = {end for box in drawing.boxes for n in lengths for end in (box.id[:n], box.id[-n:])}
        return [(box.id, box.note) for box in drawing.boxes], list(ends), list(range(len(drawing.boxes) + 1))
    if isinstance(drawing, Picture) and drawing.media_type == "image/svg+xml":
        return lettering_of(drawing)
    return ()
