"""Marks the numbers that were typed, so that every format prints all their figures wherever they appear."""

from collections.abc import Iterable, Mapping

from msgspec.structs import replace

from calcsheets.record import (
    AnyLine,
    Cell,
    Chapter,
    Check,
    Condition,
    Equation,
    Given,
    Member,
    Operand,
    Part,
    Table,
    Text,
    Value,
)
from calcsheets.record.numbers import Typed, could_be_typed


def _typed(value: Value) -> Value:
    return Value(Typed(value.number), value.unit)


def _operand(operand: Operand, inputs: Mapping[str, Value]) -> Operand:
    stated = inputs.get(operand.origin)
    # A change of unit may have left a long number that nobody typed.
    if stated and (stated == operand.value or could_be_typed(operand.value.number)):
        return replace(operand, value=_typed(operand.value))
    return operand


def _result(value: Value, expression: str, operands: tuple[Operand, ...]) -> Value:
    """The value of a formula that is nothing but an input's name is that input."""
    restates = any(o.name == expression and isinstance(o.value.number, Typed) for o in operands)
    return _typed(value) if restates and could_be_typed(value.number) else value


def _table(table: Table) -> Table:
    typed = {place for place, column in enumerate(table.columns) if column.typed}

    def cell(place: int, found: Cell) -> Cell:
        return Typed(found) if place in typed and isinstance(found, float) else found

    return replace(table, rows=tuple(tuple(cell(*each) for each in enumerate(row)) for row in table.rows))


def _line(line: AnyLine, inputs: Mapping[str, Value]) -> AnyLine:
    def marked(operands: tuple[Operand, ...]) -> tuple[Operand, ...]:
        return tuple(_operand(operand, inputs) for operand in operands)

    match line:
        case Given(typed=True):
            return replace(line, value=_typed(line.value))
        case Table() if any(column.typed for column in line.columns):
            return _table(line)
        case Equation() if inputs:
            operands = marked(line.operands)
            result, shown = (_result(each, line.expression, operands) for each in (line.result, line.shown))
            return replace(line, operands=operands, result=result, shown=shown)
        case Condition() if inputs:
            operands = marked(line.operands)
            if line.left_value == line.right_value:
                return replace(line, operands=operands)  # equal sides must be printed alike
            left = _result(line.left_value, line.left, operands)
            right = _result(line.right_value, line.right, operands)
            return replace(line, operands=operands, left_value=left, right_value=right)
        case Check(demand=Operand() as demand, capacity=Operand() as capacity) if inputs:
            demand, capacity = marked((demand, capacity))
            return replace(line, demand=demand, capacity=capacity)
        case Text() if inputs:
            return replace(line, prose=replace(line.prose, values=marked(line.prose.values)))
    return line


def with_typed_figures(owner: Member | Chapter, parts: Iterable[Part]) -> list[Part]:
    """The parts of a member or chapter as they are to be printed."""
    inputs = {place: line.value for place, line in owner.lines() if isinstance(line, Given) and line.typed}
    return [replace(part, lines=tuple(_line(line, inputs) for line in part.lines)) for part in parts]
