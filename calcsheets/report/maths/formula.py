"""The one adapter to handcalcs: a formula becomes LaTeX once, with a numbered slot for each name.

handcalcs loses brackets when it sees calls, negations and nested groups together, so it is given one
level of a formula at a time, already parsed, with everything inside that level as an opaque name.
"""

import ast
import re
from collections import deque
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from calcsheets.record import expression
from calcsheets.report.maths.mathml import from_latex
from calcsheets.report.maths.nodes import Row

# Our own copy, so that a notebook's handcalcs.set_option() cannot change a sheet.
_OPTIONS = {
    "underscore_subscripts": True,
    "greek_exclusions": [],
    "custom_symbols": {},
    "custom_brackets": {},
}
_FUNCTIONS = {"log": "ln", "asin": "arcsin", "acos": "arccos", "atan": "arctan"}
_FENCES = {"abs": ("|", "|"), "floor": (r"\lfloor", r"\rfloor"), "ceil": (r"\lceil", r"\rceil")}
SLOT = "@"


class Formula(NamedTuple):
    """`row` has the word "@2" where `leaves[2]` belongs: a name, or a literal as its author wrote it."""

    row: Row
    leaves: tuple[str, ...]


@lru_cache(maxsize=1024)
def _pattern(operators: tuple[str, ...]) -> tuple[str, ...]:
    """What handcalcs writes before, between and after operands joined by these operators."""
    from handcalcs.handcalcs import swap_symbolic_calcs

    parsed = deque(["x", *(token for operator in operators for token in (operator, "x"))])
    return tuple(re.split(r"\bx\b", " ".join(swap_symbolic_calcs(parsed, {}, **_OPTIONS))))


def _joined(operands: list[str], operators: list[str]) -> str:
    if not operators:
        return operands[0]
    first, *rest = _pattern(tuple(operators))
    return first + "".join(operand + after for operand, after in zip(operands, rest, strict=True))


def _fenced(latex: str) -> str:
    return rf"\left( {latex} \right)"


def _chain(node: ast.expr, *kinds: type) -> list[tuple[type | None, ast.expr]]:
    """The operands of a run of operations of equal rank, each with the operation before it."""
    if isinstance(node, ast.BinOp) and _is(node, *kinds):
        return [*_chain(node.left, *kinds), (type(node.op), node.right)]
    return [(None, node)]


def _is(node: ast.expr, *kinds: type) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, kinds) and not expression.stated_degrees(node)


def _is_tall(node: ast.expr) -> bool:
    parts = [] if expression.stated_degrees(node) else expression.children(node)
    return _is(node, ast.Div) or any(map(_is_tall, parts[:1] if _is(node, ast.Pow) else parts))


def _factors(node: ast.expr) -> list[tuple[list[ast.expr], list[ast.expr]]]:
    """A product as fractions side by side, each a list of factors above and below: a b/c × d/(e f) × g."""
    fractions: list[tuple[list[ast.expr], list[ast.expr]]] = []
    for operation, operand in _chain(node, ast.Mult, ast.Div):
        if operation is ast.Div:
            above, below = fractions[-1]
            # A factor with a fraction of its own stands in front, rather than make a tower.
            front = max((place + 1 for place, factor in enumerate(above[:-1]) if _is_tall(factor)), default=0)
            fractions[-1] = (above[front:], [*below, operand])
            if front:
                fractions.insert(-1, (above[:front], []))
        elif fractions and not fractions[-1][1]:
            fractions[-1][0].append(operand)
        else:
            fractions.append(([operand], []))
    return fractions


def _opens_with_minus(node: ast.expr) -> bool:
    if _is(node, ast.Mult, ast.Div):
        above, below = _factors(node)[0]
        return not below and _opens_with_minus(above[0])
    return isinstance(node, ast.UnaryOp)


class _Writer:
    def __init__(self, source: str) -> None:
        self.source = source
        self.leaves: list[str] = []

    def write(self, node: ast.expr) -> str:
        if angle := expression.stated_degrees(node):
            return self.slot(_decimal(ast.get_source_segment(self.source, angle) or "") + "°")
        match node:
            case ast.BinOp(op=ast.Add() | ast.Sub()):
                terms = _chain(node, ast.Add, ast.Sub)
                operands = [self.operand(term, first=operation is None) for operation, term in terms]
                return _joined(operands, ["+" if operation is ast.Add else "-" for operation, _ in terms[1:]])
            case ast.BinOp(op=ast.Mult() | ast.Div()):
                operands = list(self.fractions(node))
                return _joined(operands, ["*"] * (len(operands) - 1))
            case ast.BinOp(base, ast.Pow(), exponent):
                return _joined([self.write(base), self.write(exponent)], ["**"])
            case ast.UnaryOp(operand=operand):
                return "- " + self.operand(operand, first=False)
            case ast.Call(ast.Name(name), arguments):
                return self.call(name, " , ".join(map(self.write, arguments)))
        literal = ast.get_source_segment(self.source, node) or ""
        return self.slot(node.id if isinstance(node, ast.Name) else _decimal(literal))

    def slot(self, leaf: str) -> str:
        self.leaves.append(leaf)
        return rf"\text{{{SLOT}{len(self.leaves) - 1}}}"

    def operand(self, node: ast.expr, first: bool) -> str:
        loose = _is(node, ast.Add, ast.Sub) or (not first and _opens_with_minus(node))
        return _fenced(self.write(node)) if loose else self.write(node)

    def fractions(self, node: ast.expr) -> Iterator[str]:
        for place, (above, below) in enumerate(_factors(node)):
            if below:
                yield _joined([self.product(above), self.product(below)], ["/"])
            else:
                yield from (self.operand(factor, first=place == n == 0) for n, factor in enumerate(above))

    def product(self, factors: list[ast.expr]) -> str:
        if len(factors) == 1:
            return self.write(factors[0])
        operands = [self.operand(factor, first=not place) for place, factor in enumerate(factors)]
        return _joined(operands, ["*"] * (len(factors) - 1))

    @staticmethod
    def call(name: str, arguments: str) -> str:
        if name == "sqrt":
            return rf"\sqrt{{ {arguments} }}"
        if name in _FENCES:
            return rf"\left{_FENCES[name][0]} {arguments} \right{_FENCES[name][1]}"
        title = r"\log_{10}" if name == "log10" else rf"\operatorname{{{_FUNCTIONS.get(name, name)}}}"
        return f"{title} {_fenced(arguments)}"


def _decimal(literal: str) -> str:
    """A literal with its author's digits, less what only Python would write: 1_000, .5, 2., 0x10."""
    literal = literal.lower().replace("_", "")
    if literal.startswith(("0x", "0o", "0b")):
        return str(int(literal, 0))
    return re.sub(r"^\.", "0.", re.sub(r"\.(?=e|$)", "", literal))


@lru_cache(maxsize=2048)
def formula(text: str) -> Formula:
    writer = _Writer(text)
    latex = writer.write(expression.parse(text))
    return Formula(from_latex(latex), tuple(writer.leaves))
