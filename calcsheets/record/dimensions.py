"""The dimension of a formula, from those of its variables. Worked once a formula, not once a call."""

import ast
from collections.abc import Mapping
from functools import lru_cache

from calcsheets.record.errors import StepError
from calcsheets.record.expression import children, evaluate, names, parse, stated_degrees
from calcsheets.record.systems import working_unit
from calcsheets.record.units import NO_DIMENSION, Dimension, combine, pretty, unit

Units = Mapping[str, str]
_INVERSE_ANGLES = ("asin", "acos", "atan")


def describe(dimension: Dimension) -> str:
    """For a message: "in N/mm²" or "a plain number"."""
    name = pretty(working_unit(dimension, "N mm"))
    return f"in {name}" if name else "a plain number"


def _is_zero(node: ast.expr) -> bool:
    return isinstance(node, ast.Constant) and node.value == 0


def _is_literal(node: ast.expr) -> bool:
    """A non-zero number with no pi in it."""
    return not _is_zero(node) and not any(isinstance(part, ast.Name) for part in ast.walk(node))


def _is_angle(node: ast.expr, units: Units) -> bool:
    if stated_degrees(node):
        return True
    match node:
        case ast.Name(name):
            return units.get(name) == "deg"
        case ast.Call(ast.Name(name), args):
            return name in _INVERSE_ANGLES or (
                name in ("min", "max", "abs") and any(_is_angle(arg, units) for arg in args)
            )
        case ast.BinOp(left, ast.Mult(), right):
            return any(_is_angle(a, units) and _is_literal(b) for a, b in ((left, right), (right, left)))
        case ast.BinOp(left, ast.Div(), right):
            return _is_angle(left, units) and _is_literal(right)
        case ast.BinOp(op=ast.Add() | ast.Sub()) | ast.UnaryOp():
            return any(_is_angle(child, units) for child in children(node))
    return False


def _common(terms: list[ast.expr], units: Units, verb: str) -> Dimension:
    found = [(term, dimension_of(term, units)) for term in terms if not _is_zero(term)]
    for term, dimension in found[1:]:
        if dimension != found[0][1]:
            first = f"{ast.unparse(found[0][0])} ({describe(found[0][1])})"
            raise StepError(f"{first} and {ast.unparse(term)} ({describe(dimension)}) cannot be {verb}")
    return found[0][1] if found else NO_DIMENSION


def _plain(node: ast.expr, units: Units, role: str) -> Dimension:
    if (dimension := dimension_of(node, units)) != NO_DIMENSION:
        raise StepError(f"{role} must be a plain number, but {ast.unparse(node)} is {describe(dimension)}")
    return NO_DIMENSION


def _raised(base: Dimension, exponent: ast.expr) -> Dimension:
    if base == NO_DIMENSION:
        return base
    if names(text := ast.unparse(exponent)):
        raise StepError(f"a value {describe(base)} cannot be raised to the variable power {text}")
    return combine(NO_DIMENSION, base, evaluate(text, {}))


def dimension_of(node: ast.expr, units: Units) -> Dimension:
    """The dimension of a formula; an error if its terms do not agree."""
    match node:
        case ast.Name(name) if name != "pi":
            return unit(units[name]).dimension
        case ast.BinOp(left, ast.Add() | ast.Sub(), right):
            return _common([left, right], units, "added or subtracted")
        case ast.BinOp(left, ast.Mult() | ast.Div() as op, right):
            power = 1 if isinstance(op, ast.Mult) else -1
            return combine(dimension_of(left, units), dimension_of(right, units), power)
        case ast.BinOp(base, ast.Pow(), exponent):
            _plain(exponent, units, "a power")
            return _raised(dimension_of(base, units), exponent)
        case ast.Call(ast.Name("sqrt"), [inner]):
            return combine(NO_DIMENSION, dimension_of(inner, units), 0.5)
        case ast.Call(ast.Name("min" | "max" | "abs")) | ast.UnaryOp():
            return _common(children(node), units, "compared")
        case ast.Call(ast.Name(name), [inner]):
            return _plain(inner, units, f"the argument of {name}()")
    return NO_DIMENSION


@lru_cache(maxsize=8192)
def result_unit(text: str, operand_units: tuple[str, ...], declared: str | None) -> str:
    """A unit for a formula's result: `declared` if that fits, and an error if it does not."""
    tree, units = parse(text), dict(zip(names(text), operand_units, strict=True))
    dimension = dimension_of(tree, units)
    if declared is None:
        return "deg" if _is_angle(tree, units) else working_unit(dimension, "N mm")
    if dimension != unit(declared).dimension and not _is_zero(tree):
        raise StepError(
            f"the result is {describe(dimension)} but is declared {describe(unit(declared).dimension)}; "
            "if the formula is empirical, say @step(..., empirical=True)"
        )
    return declared


@lru_cache(maxsize=4096)
def compared_unit(left: str, right: str, operand_units: tuple[tuple[str, str], ...]) -> str:
    """A unit in which both sides of a comparison can be stated."""
    sides, units = [parse(left), parse(right)], dict(operand_units)
    dimension = _common(sides, units, "compared")
    return "deg" if any(_is_angle(side, units) for side in sides) else working_unit(dimension, "N mm")
