"""The language of recorded formulas: arithmetic on named floats, in Python's syntax.

Nothing here executes the text. It is parsed, held to a short list of operations and a size, and walked.
"""

import ast
import copy
import math
import operator
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache

from calcsheets.record import Operand, Relation, Value, noise
from calcsheets.record.errors import StepError

LONGEST_TEXT = 4000
DEEPEST_NESTING = 100

Numbers = Mapping[str, float]


def _root(number: float) -> float:
    if number < 0:
        raise StepError(f"the square root of a negative number, {number:.4g}")
    return math.sqrt(number)


def _power(base: float, exponent: float) -> float:
    if base < 0 and exponent != int(exponent):
        raise StepError(f"a root of a negative number, {base:.4g}")
    return float(base**exponent)


FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": _root,
    "abs": abs,
    "min": min,
    "max": max,
    # To a calculator 0.3 / 0.1 is 3, where binary makes it 2.9999999999999996.
    "floor": lambda number: float(math.floor(float(f"{number:.13g}"))),
    "ceil": lambda number: float(math.ceil(float(f"{number:.13g}"))),
    **{name: getattr(math, name) for name in "sin cos tan asin acos atan exp log log10".split()},  # noqa: SIM905
}
RELATIONS: dict[Relation, Callable[[float, float], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
_OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: _power,
}
_TIDY_OPERATORS = _OPERATORS | {ast.Add: noise.add, ast.Sub: noise.subtract}
TIDY_FUNCTIONS = FUNCTIONS | noise.TIDY_FUNCTIONS


def children(node: ast.expr) -> list[ast.expr]:
    """The operands of an operation; an error for anything that is not in the language."""
    match node:
        case ast.Constant(value) if type(value) in (int, float):
            return []
        case ast.Name(name) if name not in FUNCTIONS:
            return []
        case ast.UnaryOp(ast.USub(), operand):
            return [operand]
        case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
            return [left, right]
        case ast.Call(ast.Name(name), args, []) if name in FUNCTIONS:
            if name in ("min", "max") and len(args) < 2:
                raise StepError(f"{name}() takes two or more values")
            if name not in ("min", "max") and len(args) != 1:
                raise StepError(f"{name}() takes one value")
            return list(args)
        case ast.BinOp(op=ast.BitXor()):
            raise StepError("write ** for a power, not ^")
    raise StepError(
        f"`{ast.unparse(node)[:80]}` cannot be printed faithfully; "
        f"a formula may use + - * / **, pi and {', '.join(FUNCTIONS)}"
    )


def stated_degrees(node: ast.expr) -> ast.Constant | None:
    """The 45 of `45 * pi / 180`, which is printed as 45°."""
    match node:
        case ast.BinOp(
            ast.BinOp(ast.Constant() as angle, ast.Mult(), ast.Name("pi")), ast.Div(), ast.Constant(180)
        ):
            return angle
    return None


def product_factors(node: ast.expr, power: float = 1) -> list[tuple[ast.expr, float]]:
    """The factors of a product, each with its power, whatever its brackets and sign. 45° is one factor."""
    match node:
        case ast.BinOp(left, ast.Mult(), right):
            return product_factors(left, power) + product_factors(right, power)
        case ast.BinOp(left, ast.Div(), right) if not stated_degrees(node):
            return product_factors(left, power) + product_factors(right, -power)
        case ast.UnaryOp(operand=operand):
            return product_factors(operand, power)
        case ast.BinOp(base, ast.Pow(), exponent) if not isinstance(base, ast.Constant):
            if not names(text := ast.unparse(exponent)):
                return product_factors(base, power * evaluate(text, {}))
    return [(node, power)]


@lru_cache(maxsize=4096)
def parse(text: str) -> ast.expr:
    """The checked tree of a formula. It is shared, so copy it before changing it."""
    if len(text) > LONGEST_TEXT:
        raise StepError(f"a formula may have at most {LONGEST_TEXT} characters")
    try:
        tree = ast.parse(text, mode="eval").body
        pending = [(tree, 1)]
        while pending:
            node, depth = pending.pop()
            if depth > DEEPEST_NESTING:
                raise StepError(f"a formula may nest at most {DEEPEST_NESTING} operations")
            pending += [(child, depth + 1) for child in children(node)]
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise StepError(f"`{text[:80]}` is not a formula") from None
    return tree


def names_in(node: ast.expr) -> Iterator[str]:
    """Every name as often as it stands in a formula, pi too, in reading order."""
    if isinstance(node, ast.Name):
        yield node.id
    for child in children(node):
        yield from names_in(child)


@lru_cache(maxsize=4096)
def names(text: str) -> tuple[str, ...]:
    """The variables of a formula, in reading order."""
    return tuple(dict.fromkeys(name for name in names_in(parse(text)) if name != "pi"))


@lru_cache(maxsize=4096)
def rename(text: str, symbols: tuple[tuple[str, str], ...]) -> str:
    """The same formula in other symbols, its literals still as they were written."""
    new_names = dict(symbols)

    class Renaming(ast.NodeTransformer):
        def visit_Name(self, node: ast.Name) -> ast.Name:
            return ast.Name(new_names.get(node.id, node.id))

        def visit_Constant(self, node: ast.Constant) -> ast.Name:
            return ast.Name(ast.get_source_segment(text, node) or repr(node.value))

    return ast.unparse(Renaming().visit(copy.deepcopy(parse(text))))


def _compile(node: ast.expr, tidy: bool) -> Callable[[Numbers], float]:
    parts = [_compile(child, tidy) for child in children(node)]
    functions, operators = (TIDY_FUNCTIONS, _TIDY_OPERATORS) if tidy else (FUNCTIONS, _OPERATORS)
    match node:
        case ast.Name("pi"):
            return lambda _: math.pi
        case ast.Name(name):
            return operator.itemgetter(name)
        case ast.Constant(int() | float() as value):
            number = float(value)
            return lambda _: number
        case ast.Call(ast.Name(name)):
            function = functions[name]
            return lambda numbers: function(*[part(numbers) for part in parts])
        case ast.BinOp(op=op):
            apply, (left, right) = operators[type(op)], parts

            def operate(numbers: Numbers) -> float:
                result = apply(left(numbers), right(numbers))
                # An overflow part-way could otherwise vanish in a later division or min().
                if not math.isfinite(result):
                    raise OverflowError
                return result

            return operate
    return lambda numbers: -parts[0](numbers)


@lru_cache(maxsize=4096)
def _compiled(text: str, tidy: bool) -> Callable[[Numbers], float]:
    return _compile(parse(text), tidy)


def evaluate(text: str, numbers: Numbers, tidy: bool = True) -> float:
    """A formula's value. Unless it is `tidy`, binary noise is kept, as it is in records of release 0.1.0."""
    try:
        result = float(_compiled(text, tidy)(numbers))
    except KeyError as missing:
        raise StepError(f"{missing.args[0]} has no value") from None
    except ZeroDivisionError:
        raise StepError("division by zero") from None
    except ValueError:
        raise StepError("a logarithm or inverse angle of a number outside its range") from None
    except OverflowError:
        result = math.inf
    if not math.isfinite(result):
        raise StepError("the result is not a finite number")
    return result + 0.0  # no negative zero


def gives(text: str, numbers: Numbers, recorded: float, within: float) -> bool:
    """Whether a formula gives a recorded result, with its binary noise dropped or kept."""
    for tidy in (True, False):
        with suppress(StepError):
            if math.isclose(evaluate(text, numbers, tidy), recorded, rel_tol=within):
                return True
    return False


def formula_number(value: Value) -> float:
    """The number that a value stands for inside a formula: degrees enter as radians."""
    return math.radians(value.number) if value.unit == "deg" else value.number


def operand_numbers(operands: Iterable[Operand]) -> dict[str, float]:
    return {operand.name: formula_number(operand.value) for operand in operands}
