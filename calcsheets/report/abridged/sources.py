"""Which of a member's properties its printed working needs."""

from collections.abc import Set

from calcsheets.record import AnyLine, Check, Condition, Equation, Given, Part, Text

_PROPERTIES = ("section", "material")
_FOR_INFORMATION = {("deflection", "theta")}
# Analysis takes these without substituting them.
_ALWAYS = ("E", "I_y", "I_z")
_FOR_AN_EIGENVALUE = ("G", "I_t", "I_w", "z_j")
_EIGENVALUE = "an eigenvalue"


def origins_in(line: AnyLine) -> list[str]:
    """The "part/line"s from which it takes values."""
    match line:
        case Equation() | Condition():
            return [operand.origin for operand in line.operands]
        case Text():
            return [operand.origin for operand in line.prose.values]
        case Check():
            return [operand.origin for operand in (line.demand, line.capacity) if operand]
        case Given() if "eigenvalue" in line.source:
            return [_EIGENVALUE]
    return []


def is_used(part: Part, line: Given | Equation, wanted: Set[str]) -> bool:
    """`wanted` are the origins in the lines below it."""
    if line.name == "u_lim":
        return False  # each check prints this limit of 1.0
    if f"{part.key}/{line.key}" in wanted:
        return True
    if part.key not in _PROPERTIES:
        return (part.key, line.name) not in _FOR_INFORMATION
    if isinstance(line, Given) and (line.value.unit == "mm" or "stated" in line.source.lower()):
        return True
    return line.name in _ALWAYS or (line.name in _FOR_AN_EIGENVALUE and _EIGENVALUE in wanted)
