"""Reads a function into a Program, refusing whatever could not be printed faithfully."""

import ast
import builtins
import inspect
import linecache
import math
from collections import ChainMap
from collections.abc import Callable, Mapping
from functools import lru_cache
from itertools import pairwise, takewhile
from typing import Any, get_args, get_origin

from msgspec.structs import replace

from calcsheets.calc.annotations import of_line, resolved
from calcsheets.calc.comments import described
from calcsheets.calc.measures import measure_of
from calcsheets.calc.normaliser import Normaliser
from calcsheets.calc.program import (
    Assignment,
    Body,
    Branch,
    Choice,
    Comparison,
    Constant,
    Guard,
    Junction,
    Negation,
    Program,
    Return,
    Statement,
    Test,
)
from calcsheets.calc.quantities import in_like_unit
from calcsheets.record import Relation, expression
from calcsheets.record.errors import StepError, StepErrorAt, UnitError
from calcsheets.record.expression import FUNCTIONS

_RELATIONS: dict[type, Relation] = {
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Eq: "==",
    ast.NotEq: "!=",
}


def namespace(function: Callable[..., Any]) -> Mapping[str, Any]:
    """The names that a function can see, as they are now."""
    cells = zip(function.__code__.co_freevars, function.__closure__ or (), strict=True)
    return ChainMap({name: cell.cell_contents for name, cell in cells}, function.__globals__, vars(builtins))


@lru_cache(maxsize=64)
def _definitions(source: str) -> dict[int, ast.FunctionDef]:
    functions = (node for node in _statements(ast.parse(source)) if isinstance(node, ast.FunctionDef))
    return {min([f.lineno, *(mark.lineno for mark in f.decorator_list)]): f for f in functions}


def _statements(node: ast.AST) -> list[ast.AST]:
    inner = [child for child in ast.iter_child_nodes(node) if not isinstance(child, ast.expr | ast.arguments)]
    return [node, *(found for child in inner for found in _statements(child))]


def _independent(targets: list[ast.expr], values: list[ast.expr]) -> bool:
    """Whether `a, b = x, y` means the same when it is done one name at a time."""
    used = {node.id for value in values for node in ast.walk(value) if isinstance(node, ast.Name)}
    return len(targets) == len(values) and all(isinstance(t, ast.Name) and t.id not in used for t in targets)


def _guard(node: ast.stmt, reason: ast.expr) -> Guard:
    message = str(reason.value) if isinstance(reason, ast.Constant) else ast.unparse(reason)
    return Guard(message, line=node.lineno)


class _Reader:
    def __init__(self, function: Callable[..., Any], lines: list[str], returned: object) -> None:
        self.name, self.lines = function.__name__, lines
        self.choices: set[str] = set()
        self.own_measures: set[bool] = set()
        self.own_degrees = False
        self.roots: set[str] = set()
        self.variables = {*function.__code__.co_varnames, *function.__code__.co_names}
        annotations = get_args(returned) if get_origin(returned) is tuple else [returned]
        returns = tuple(map(self.unit_of, annotations))
        self.returns = returns if any(unit is not None for unit in returns) else ()
        self.scope = ChainMap[str, Any]({}, dict(namespace(function)))
        self.normaliser = Normaliser(lines, self.scope, function.__code__.co_varnames)
        self.outputs: dict[str, str | None] = {}
        self.line = function.__code__.co_firstlineno

    def unit_of(self, annotation: object) -> str | None:
        measure = measure_of(annotation)
        if measure and measure.unit not in ("", "deg"):
            self.own_measures.add(measure.own)
        if measure and measure.own and measure.unit == "deg":
            self.own_degrees = True
        return measure.unit if measure else None

    def choice(self, name: str, values: list[Any], negated: bool = False) -> Test:
        self.choices.add(name)
        return Negation(Choice(name, tuple(values))) if negated else Choice(name, tuple(values))

    def located(self, node: ast.stmt, last: ast.AST) -> dict[str, Any]:
        """The statement's line, with the comment that ends it or else those just above it."""
        end: Any = last
        rest = self.lines[end.end_lineno - 1].encode()[end.end_col_offset :].decode().lstrip("): ")
        description, ref = described([rest.strip()] if rest.startswith("#") else [], self.variables)
        starts_line = not self.lines[node.lineno - 1].encode()[: node.col_offset].strip()
        if starts_line and not description and not ref:
            before = (line.strip() for line in reversed(self.lines[: node.lineno - 1]))
            above = list(takewhile(lambda line: line.startswith("#"), before))
            description, ref = described(reversed(above), self.variables)
        return {"line": node.lineno, "description": description, "ref": ref}

    def assignment(self, node: ast.stmt, name: str, value: ast.expr, unit: str | None = None) -> Statement:
        check_name(name)
        value, converted = self.normaliser.without_conversion(value)
        unit, where = converted if unit is None else unit, self.located(node, node)
        if isinstance(value, ast.IfExp):
            bare: dict[str, Any] = {"description": "", "ref": ""}
            sides = (
                replace(self.assignment(node, name, x, unit), **bare) for x in (value.body, value.orelse)
            )
            return Branch(self.test(value.test), *((side,) for side in sides), **where)
        if stated := self.normaliser.stated_value(value):
            return Constant(name, stated if unit is None else in_like_unit(stated, unit), **where)
        formula = self.normaliser.formula(value)
        used = expression.names(formula)
        if "sqrt(" in formula or (len(used) == 1 and used[0] in self.roots):
            self.roots.add(name)
        return Assignment(name, formula, unit, **where)

    def test(self, node: ast.expr) -> Test:
        match node:
            case ast.BoolOp(op, values):
                return Junction(isinstance(op, ast.And), tuple(map(self.test, values)))
            case ast.UnaryOp(ast.Not(), operand):
                return Negation(self.test(operand))
            case ast.Name(name):
                return self.choice(name, [True])
            case ast.Compare(
                ast.Name(name), [ast.Eq() | ast.NotEq() as op], [ast.Constant(str() | bool() as word)]
            ):
                return self.choice(name, [word], isinstance(op, ast.NotEq))
            case ast.Compare(ast.Name(name), [ast.In()], [ast.Tuple(items) | ast.List(items)]) if all(
                isinstance(item, ast.Constant) and isinstance(item.value, str) for item in items
            ):
                return self.choice(name, [ast.literal_eval(item) for item in items])
            case ast.Compare(left, ops, comparators) if all(type(op) in _RELATIONS for op in ops):
                sides = pairwise(map(self.normaliser.formula, [left, *comparators]))
                links = (
                    Comparison(a, _RELATIONS[type(op)], b) for op, (a, b) in zip(ops, sides, strict=True)
                )
                return Junction(True, tuple(links))
        raise StepError(f"the condition `{ast.unparse(node)}` must compare two values")

    def returning(self, node: ast.Return) -> Body:
        working: list[Statement] = []
        match node.value:
            case ast.Call(ast.Name("locals"), []) | None:
                return (Return(None, line=node.lineno),)
            case ast.Name(name):
                names = [name]
            case ast.Tuple(items) if all(isinstance(item, ast.Name) for item in items):
                names = [ast.unparse(item) for item in items]
            case value:
                names, working = [self.name], [self.assignment(node, self.name, value)]
        if self.returns and len(self.returns) != len(names):
            raise StepError(f"{len(names)} values are returned but {len(self.returns)} are annotated")
        self.outputs.update(zip(names, self.returns or [None] * len(names), strict=True))
        return (*working, Return(tuple(names), isinstance(node.value, ast.Tuple), line=node.lineno))

    def statement(self, node: ast.stmt) -> Body:
        self.line = node.lineno
        match node:
            case ast.Assign([ast.Name(name)], value):
                return (self.assignment(node, name, value),)
            case ast.AnnAssign(ast.Name(name), annotation, ast.expr() as value):
                unit = self.unit_of(of_line(annotation, self.scope))
                return (self.assignment(node, name, value, unit),)
            case ast.AugAssign(ast.Name(name), op, value):
                return (self.assignment(node, name, ast.BinOp(ast.Name(name), op, value)),)
            case ast.If(test, then, otherwise):
                where = self.located(node, test)
                return (Branch(self.test(test), self.body(then), self.body(otherwise), **where),)
            case ast.Raise(ast.Call(args=[reason, *_])):
                return (_guard(node, reason),)
            case ast.Assert(test, reason):
                refusal = _guard(node, reason or test)
                return (Branch(self.test(test), (), (refusal,), **self.located(node, node)),)
            case ast.Return():
                return self.returning(node)
            case ast.ImportFrom("math", aliases):
                self.scope.update({a.asname or a.name: getattr(math, a.name, None) for a in aliases})
                return ()
            case ast.Import([ast.alias("math", alias)]):
                self.scope[alias or "math"] = math
                return ()
            case ast.Assign([ast.Tuple(targets)], ast.Tuple(values)) if _independent(targets, values):
                pairs = zip(map(ast.unparse, targets), values, strict=True)
                return tuple(self.assignment(node, name, value) for name, value in pairs)
            case ast.Pass() | ast.Expr(ast.Constant(str())):
                return ()
        raise StepError(
            f"`{ast.unparse(node).splitlines()[0][:60]}` cannot be printed faithfully; "
            "a step holds assignments to one name, if/elif/else, raise and return"
        )

    def body(self, nodes: list[ast.stmt]) -> Body:
        return tuple(statement for node in nodes for statement in self.statement(node))


def check_name(name: str) -> None:
    """Refuse a name that cannot be a symbol in a formula."""
    if not name.isidentifier() or name == "pi" or name in FUNCTIONS:
        raise StepError(f"{name!r} cannot be a symbol; write a name such as M_b_Rd or lambda_bar")


def source_lines(function: Callable[..., Any]) -> list[str]:
    """The function's file as it is now."""
    if not inspect.isfunction(function):
        raise StepError(f"a step is a function written with def, not {function!r:.60}")
    linecache.checkcache(function.__code__.co_filename)
    return linecache.getlines(function.__code__.co_filename, function.__globals__)


def read(function: Callable[..., Any], lines: list[str]) -> Program:
    code = function.__code__
    definition = _definitions("".join(lines)).get(code.co_firstlineno)
    if definition is None or definition.name != code.co_name:
        raise StepError(
            f"the source of {function.__name__} cannot be read; define it with def in a file or notebook"
        )
    scope = namespace(function)
    annotations = {name: resolved(found, scope) for name, found in inspect.get_annotations(function).items()}
    reader = _Reader(function, lines, annotations.get("return"))
    parameters = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
    try:
        if definition.args.vararg or definition.args.kwarg:
            raise StepError(
                "a step names each of its arguments; *args and **kwargs cannot be printed, "
                "nor can a decorator that takes them"
            )
        for name in parameters:
            check_name(name)
        body = reader.body(definition.body)
    except (StepError, UnitError) as error:
        raise StepErrorAt(code.co_filename, reader.line, f"step {function.__name__}: {error}") from None
    nodes = [
        node for statement in definition.body for node in ast.walk(statement) if isinstance(node, ast.Name)
    ]
    others = {node.id for node in nodes if isinstance(node.ctx, ast.Store) or node.id not in parameters}
    return Program(
        code.co_filename,
        definition.lineno,
        {name: reader.unit_of(annotations.get(name)) for name in parameters},
        reader.outputs,
        body,
        reader.normaliser.constants,
        frozenset(reader.choices),
        frozenset({*others, *reader.normaliser.constants, *(reader.outputs.keys() - set(parameters))}),
        frozenset(reader.own_measures),
        reader.own_degrees or True in reader.own_measures,
        frozenset(reader.roots),
    )
