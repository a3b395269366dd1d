"""Arithmetic as a tree, and two ways to try it: on a calculator, and for identity with another tree."""

import ast
import hashlib
import math
from collections.abc import Callable, Mapping
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal, localcontext
from functools import lru_cache, reduce
from operator import mul, truediv

from msgspec import Struct

from calcsheets.record import expression
from calcsheets.record.noise import OPERAND_NOISE


class Term(Struct, frozen=True, cache_hash=True):
    """An operation on `parts`; or the leaf "number" or "name", with its `text`."""

    operation: str
    parts: tuple["Term", ...] = ()
    text: str = ""


PI = Term("pi")
_OPERATIONS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^"}


def numeral(text: str) -> Term:
    return Term("number", text=text)


def named(text: str) -> Term:
    return Term("name", text=text)


def in_radians(degrees: Term) -> Term:
    return Term("/", (Term("*", (degrees, PI)), numeral("180")))


@lru_cache(maxsize=2048)
def from_expression(text: str) -> Term:
    def convert(node: ast.expr) -> Term:
        parts = tuple(map(convert, expression.children(node)))
        match node:
            case ast.Name(name):
                return PI if name == "pi" else named(name)
            case ast.Constant(int() as whole):
                return numeral(str(whole))
            case ast.Constant():
                return numeral((ast.get_source_segment(text, node) or "").replace("_", ""))
            case ast.Call(ast.Name(name)):
                return Term(name, parts)
            case ast.BinOp(op=operation):
                return Term(_OPERATIONS[type(operation)], parts)
        return Term("negative", parts)

    return convert(expression.parse(text))


def substituted(term: Term, values: Mapping[str, Term]) -> Term:
    """The term with each name replaced by its value."""
    if term.operation == "name":
        return values[term.text]
    if not term.parts:
        return term
    return Term(term.operation, tuple([substituted(part, values) for part in term.parts]), term.text)


def _by_float(function: Callable[..., float]) -> Callable[..., Decimal]:
    return lambda *numbers: Decimal(function(*map(float, numbers)))


def _raise(base: Decimal, exponent: Decimal) -> Decimal:
    if exponent == 0:
        return Decimal(1)
    whole = exponent == exponent.to_integral_value()
    return base**exponent if whole else Decimal(math.pow(base, exponent))


def _add(first: Decimal, second: Decimal) -> Decimal:
    """Terms that cancel in every figure that a calculator holds leave nothing: sin 30° − 0.5."""
    total = first + second
    return Decimal(0) if abs(total) <= Decimal(OPERAND_NOISE) * abs(first) else total


# A calculator rounds what it shows, so the floor of 1 / 3 × 3 is 1.
_DISPLAY = Context(prec=13)
_KEYS: dict[str, Callable[..., Decimal]] = {
    "+": _add,
    "-": lambda a, b: _add(a, -b),
    "*": mul,
    "/": truediv,
    "^": _raise,
    "negative": lambda a: -a,
    "pi": lambda: Decimal("3.14159265358979323846264338327950288"),
    "sqrt": lambda a: a.sqrt(),
    "abs": abs,
    "min": min,
    "max": max,
    "floor": lambda a: _DISPLAY.plus(a).to_integral_value(ROUND_FLOOR),
    "ceil": lambda a: _DISPLAY.plus(a).to_integral_value(ROUND_CEILING),
    # A unit. Both sides of a comparison, or of a ratio, are in the same one.
    "name": lambda: Decimal(1),
    **{
        name: _by_float(expression.TIDY_FUNCTIONS[name])
        for name in ("sin", "cos", "tan", "asin", "acos", "atan", "exp", "log", "log10")
    },
}
_DECIMALS = Context(prec=34)


@lru_cache(maxsize=1024)
def worked_out(term: Term) -> Decimal | None:
    """What a decimal calculator shows, or None where it would show an error."""

    def press(term: Term) -> Decimal:
        if term.operation == "number":
            return Decimal(term.text)
        return _KEYS[term.operation](*map(press, term.parts))

    try:
        with localcontext(_DECIMALS):
            return press(term)
    except (ArithmeticError, ValueError):
        return None


_PRIME = 2**61 - 1


@lru_cache(maxsize=1 << 14)
def _arbitrary(*what: object) -> int:
    return int.from_bytes(hashlib.blake2b(repr(what).encode(), digest_size=8).digest()) % _PRIME


def _quotient(above: int, below: int) -> int:
    return above * pow(below, -1, _PRIME) % _PRIME if below else _arbitrary("/", above)


@lru_cache(maxsize=1 << 14)
def _exact(text: str) -> int:
    _, figures, exponent = Decimal(text).as_tuple()
    return reduce(lambda a, b: 10 * a + b, figures) * pow(10, int(exponent), _PRIME) % _PRIME


@lru_cache(maxsize=4096)
def signature(term: Term) -> int:
    """Equal for two trees that are the same formula, however their products and sums are grouped.

    The tree is evaluated exactly, modulo a prime, with an arbitrary value for each name and each result of
    a function. Unlike real values, these hide nothing behind a zero, a one or the losing side of a min().
    """
    parts = [signature(part) for part in term.parts]
    match term.operation, parts:
        case "number", _:
            return _exact(term.text)
        case "+", [a, b]:
            return (a + b) % _PRIME
        case "-", [a, b]:
            return (a - b) % _PRIME
        case "*", [a, b]:
            return a * b % _PRIME
        case "/", [a, b]:
            return _quotient(a, b)
        case "negative", [a]:
            return -a % _PRIME
        case "sqrt", [a]:
            return _arbitrary("^", a, _quotient(1, 2))
        case "^", [10, b] if min(b, _PRIME - b) < 1000:
            return pow(10, b if b < 1000 else b - _PRIME, _PRIME)
    return _arbitrary(term.operation, *parts) if parts else _arbitrary(term.operation, term.text)
