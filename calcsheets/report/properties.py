"""Section properties in one style: 720 × 10³ beside 645.7 × 10³, or both in the tables' units."""

from msgspec.structs import replace

from calcsheets.record import AnyLine, Condition, Equation, Given, Operand, Part, Value
from calcsheets.record.numbers import InPowers, Typed
from calcsheets.record.units import convert

TABLE_UNITS = {"mm2": "cm2", "mm3": "cm3", "mm4": "cm4", "mm6": "dm6"}
_MODULI_AND_CONSTANTS = ("mm3", "mm4", "mm6")


def in_table_units(value: Value) -> Value:
    """With the same figures."""
    if not (unit := TABLE_UNITS.get(value.unit)):
        return value
    number = float(f"{convert(value.number, value.unit, unit):.15g}")
    return Value(Typed(number) if isinstance(value.number, Typed) else number, unit)


def _value(value: Value) -> Value:
    is_property = value.unit in _MODULI_AND_CONSTANTS and not isinstance(value.number, Typed)
    return Value(InPowers(value.number), value.unit) if is_property else value


def _operands(operands: tuple[Operand, ...]) -> tuple[Operand, ...]:
    return tuple(replace(operand, value=_value(operand.value)) for operand in operands)


def _line(line: AnyLine, tabulated: bool) -> AnyLine:
    match line:
        case Given():
            return replace(line, value=in_table_units(line.value) if tabulated else _value(line.value))
        case Equation():
            result, shown = _value(line.result), _value(line.shown)
            return replace(line, operands=_operands(line.operands), result=result, shown=shown)
        case Condition():
            return replace(line, operands=_operands(line.operands))
    return line


def with_one_style(part: Part, *, tabulated: bool) -> Part:
    """If `tabulated`, a section's own properties are listed as its tables give them."""
    return replace(part, lines=tuple(_line(line, tabulated and part.key == "section") for line in part.lines))
