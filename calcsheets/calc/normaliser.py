"""Turns an expression as an engineer typed it into the language of recorded formulas."""

import ast
import math
import re
import sys
from collections.abc import Collection, Mapping
from functools import reduce
from typing import Any

from calcsheets.calc.quantities import as_value, is_unit
from calcsheets.calc.quantity_parser import parse_unit
from calcsheets.record import Value
from calcsheets.record.errors import StepError
from calcsheets.record.expression import parse

_SPELLINGS = {"arcsin": "asin", "arccos": "acos", "arctan": "atan", "fabs": "abs", "absolute": "abs"}
_SPELLINGS |= {"maximum": "max", "minimum": "min", "power": "pow", "deg2rad": "radians", "rad2deg": "degrees"}
_LIBRARIES = ("builtins", "math", "numpy")


def _scaled(node: ast.expr, times: str, over: str) -> ast.expr:
    return ast.BinOp(ast.BinOp(node, ast.Mult(), ast.Name(times)), ast.Div(), ast.Name(over))


class Normaliser(ast.NodeTransformer):
    """Writes `math.sqrt` as `sqrt`, `radians(x)` as arithmetic, and literals as the author typed them.

    `constants` gathers what was reached through a dot, such as `u.mm`, under the name it is printed by.
    """

    def __init__(self, lines: list[str], scope: Mapping[str, Any], variables: Collection[str]) -> None:
        self.lines, self.scope, self.variables = lines, scope, variables
        self.constants: dict[str, object] = {}

    def formula(self, node: ast.expr) -> str:
        """The text to record; an error if it is outside the language."""
        text = ast.unparse(self.visit(node))
        parse(text)
        return text

    def _meaning(self, node: ast.expr) -> Any:
        if isinstance(node, ast.Attribute):
            return getattr(self._meaning(node.value), node.attr, None)
        if isinstance(node, ast.Name) and node.id not in self.variables:
            return self.scope.get(node.id)
        return None

    def _unit(self, node: ast.expr) -> Any:
        """The unit that an expression spells, if it is made of units alone."""
        match node:
            case ast.Name(name) | ast.Attribute(attr=name):
                return self._meaning(node) if is_unit(self._meaning(node), name) else None
            case ast.BinOp(left, ast.Pow(), ast.Constant(int() as power)):
                return None if (base := self._unit(left)) is None else base**power
            case ast.BinOp(left, ast.Mult() | ast.Div() as op, right):
                first, second = self._unit(left), self._unit(right)
                if first is not None and second is not None:
                    return first * second if isinstance(op, ast.Mult) else first / second
        return None

    def _quantity(self, node: ast.expr) -> Any:
        match node:
            case ast.Constant(number) if type(number) in (int, float):
                return number
            case ast.UnaryOp(ast.USub(), operand):
                return None if (size := self._quantity(operand)) is None else -size
            case ast.BinOp(left, ast.Mult() | ast.Div() as op, right):
                size, unit = self._quantity(left), self._unit(right)
                if size is not None and unit is not None:
                    return size * unit if isinstance(op, ast.Mult) else size / unit
        return None

    def stated_value(self, node: ast.expr) -> Value | None:
        """The value of an expression that is a number times units: `8 * u.mm`."""
        found = self._quantity(node)
        return None if found is None or isinstance(found, int | float) else as_value(found)

    def without_conversion(self, node: ast.expr) -> tuple[ast.expr, str | None]:
        """An expression less the `.to(unit)` or `.prefix(...)` that says how to show it, and that unit."""
        match node:
            case ast.Call(ast.Attribute(inner, "to"), [ast.Constant(str() as text)]):
                return inner, parse_unit(text)
            case ast.Call(ast.Attribute(inner, "to"), [named]) if (unit := self._unit(named)) is not None:
                return inner, as_value(1 * unit).unit
            case ast.Call(ast.Attribute(inner, "prefix"), [ast.Constant(str())]):
                return inner, None
        return node, None

    def visit_Constant(self, node: ast.Constant) -> ast.expr:
        if type(node.value) not in (int, float):
            return node
        typed = self.lines[node.lineno - 1].encode()[node.col_offset : node.end_col_offset].decode()
        return ast.Name(typed if re.fullmatch(r"\d+(\.\d+)?(e-?\d+)?", typed) else repr(node.value))

    def visit_Name(self, node: ast.Name) -> ast.expr:
        if node.id == "pi" and self.scope.get("pi", math.pi) != math.pi:
            raise StepError("pi has been given another value; use another name for it")
        return node

    def visit_Attribute(self, node: ast.Attribute) -> ast.expr:
        meaning, name = self._meaning(node), node.attr
        if name == "pi" and meaning == math.pi:
            return ast.Name("pi")
        fixed = is_unit(meaning, name) or (name == "e" and meaning == math.e)
        if not fixed or name in self.variables or name in self.scope:
            raise StepError(
                f"`{ast.unparse(node)}` cannot be printed here; pass the value in as an argument, "
                "or name it on a line of its own, as `t_min = 8 * u.mm`"
            )
        self.constants[name] = meaning
        return ast.Name(name)

    def visit_UnaryOp(self, node: ast.UnaryOp) -> Any:
        operand = self.visit(node.operand)
        return operand if isinstance(node.op, ast.UAdd) else ast.UnaryOp(node.op, operand)

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        stated = self.stated_value(node) if isinstance(node.left, ast.Constant) else None
        if stated and stated.unit == "deg":
            return _scaled(self.visit(node.left), "pi", "180")
        return ast.BinOp(self.visit(node.left), node.op, self.visit(node.right))

    def _function_name(self, node: ast.Call) -> str:
        name, meaning = ast.unparse(node.func), self._meaning(node.func)
        if meaning is None:
            return name
        # What the name is bound to decides, so that `from math import log10 as log` prints truly.
        home = getattr(meaning, "__module__", None) or type(meaning).__module__
        own_name = getattr(meaning, "__name__", name)
        # A decorated sine has the name and home of the true one.
        is_genuine = getattr(sys.modules.get(home), own_name, None) is meaning
        if home.split(".")[0] not in _LIBRARIES or not is_genuine:
            raise StepError(f"{name}() would hide its working; call it first and pass in its result")
        return _SPELLINGS.get(own_name, own_name)

    def visit_Call(self, node: ast.Call) -> ast.expr:
        name, given = self._function_name(node), node.args
        if name in ("sum", "min", "max") and len(given) == 1 and isinstance(given[0], ast.List | ast.Tuple):
            given = given[0].elts
        elif name == "sum":
            raise StepError("sum() can be printed only of terms that are written out: sum([a, b, c])")
        args = [self.visit(arg) for arg in given]
        if name in ("radians", "degrees") and len(args) == 1:
            return _scaled(args[0], "pi", "180") if name == "radians" else _scaled(args[0], "180", "pi")
        if name == "pow" and len(args) == 2:
            return ast.BinOp(args[0], ast.Pow(), args[1])
        if name == "hypot" and len(args) == 2:
            first, second = (ast.BinOp(arg, ast.Pow(), ast.Name("2")) for arg in args)
            return ast.Call(ast.Name("sqrt"), [ast.BinOp(first, ast.Add(), second)], [])
        if name == "sum" and args and not node.keywords:
            total: ast.expr = reduce(lambda terms, term: ast.BinOp(terms, ast.Add(), term), args)
            return total
        return ast.Call(ast.Name(name), args, node.keywords)
