"""The errors that can be made in one expression."""

import ast
from collections.abc import Iterator

from mutation.formula_text import moved, wrong_formulas
from mutation.prose import called, is_step

NodePath = tuple[ast.AST, ...]

_ARITHMETIC: dict[type, type[ast.operator]] = {
    ast.Mult: ast.Div,
    ast.Div: ast.Mult,
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
}
_PAIRS = ((ast.Lt, ast.Gt), (ast.LtE, ast.GtE), (ast.Eq, ast.NotEq), (ast.In, ast.NotIn), (ast.Is, ast.IsNot))
_REVERSED: dict[type, type[ast.cmpop]] = dict(_PAIRS) | {second: first for first, second in _PAIRS}
_OPPOSITES = {"min": "max", "max": "min"}
_TAKE_COUNTS = ("range", "enumerate", "round", "tidy", "combinations")
_LARGEST_CLASS = 4
# A number below this is a guard against rounding, which 5 % does not change.
_ROUNDING = 1e-5


def _sets_a_range(path: NodePath) -> bool:
    """Whether the number is a named constant that the module passes to `range`."""
    if not isinstance(parent := path[-2], ast.Assign):
        return False
    ranges = (node for node in ast.walk(path[0]) if called(node) == "range")
    return any(ast.unparse(parent.targets[0]) in ast.unparse(node) for node in ranges)


def _is_count(path: NodePath, number: int) -> bool:
    node, parent = path[-1], path[-2]
    if isinstance(parent, ast.UnaryOp):
        node, parent = parent, path[-3]
    if isinstance(parent, ast.BinOp) and isinstance(parent.op, ast.Pow):
        return parent.right is node
    if isinstance(parent, ast.Subscript | ast.Slice) or called(parent) in _TAKE_COUNTS or _sets_a_range(path):
        return True
    if number > _LARGEST_CLASS or any(is_step(above) or isinstance(above, ast.Lambda) for above in path):
        return False
    if isinstance(parent, ast.BinOp):
        return isinstance(parent.op, ast.Add | ast.Sub)
    if isinstance(parent, ast.Compare):
        return called(parent.left) != "magnitude"
    return called(parent) not in ("min", "max", "let")


def _is_sign(path: NodePath, number: float) -> bool:
    """The 0 of `x > 0` and the ones of `1 if x else -1`, whose errors are made by reversing the test."""
    parent = next(above for above in reversed(path[:-1]) if not isinstance(above, ast.UnaryOp))
    if isinstance(parent, ast.IfExp):
        return {ast.unparse(parent.body), ast.unparse(parent.orelse)} == {"1", "-1"}
    return isinstance(parent, ast.Compare) and number == 0


def _wrong_numbers(path: NodePath, number: float) -> list[float]:
    if _is_sign(path, number) or 0 < number < _ROUNDING:
        return []
    if isinstance(number, int) and _is_count(path, number):
        return [number + 1, number - 1] if number else [1]
    return moved(number)


def _is_sequence(node: ast.expr) -> bool:
    if isinstance(node, ast.BinOp):
        return _is_sequence(node.left) or _is_sequence(node.right)
    if isinstance(node, ast.Constant):
        return isinstance(node.value, str)
    return isinstance(node, ast.JoinedStr | ast.List | ast.ListComp | ast.Tuple)


def _is_condition(node: ast.AST, parent: ast.AST) -> bool:
    if isinstance(parent, ast.If | ast.IfExp | ast.While):
        return node is parent.test
    return isinstance(parent, ast.comprehension) and node in parent.ifs


def wrong_expressions(path: NodePath) -> Iterator[ast.expr]:
    """What could stand in place of the last node of a path that starts at its module."""
    node, parent = path[-1], path[-2]
    match node:
        case ast.Constant(value=bool()):
            pass
        case ast.Constant(value=int(number) | float(number)):
            yield from map(ast.Constant, _wrong_numbers(path, number))
        case ast.Constant(value=str(text)) if not isinstance(parent, ast.Dict | ast.Compare):
            yield from map(ast.Constant, wrong_formulas(text))
        case ast.BinOp(left, op, right) if type(op) in _ARITHMETIC and not _is_sequence(node):
            yield ast.BinOp(left, _ARITHMETIC[type(op)](), right)
        case ast.BoolOp(op, values):
            yield ast.BoolOp(ast.Or() if isinstance(op, ast.And) else ast.And(), values)
        case ast.Compare(left, ops, others):
            for n, relation in enumerate(ops):
                yield ast.Compare(left, [*ops[:n], _REVERSED[type(relation)](), *ops[n + 1 :]], others)
            return
        case ast.UnaryOp(ast.Not(), operand):
            yield operand
            return
        case ast.UnaryOp(ast.USub(), operand) if not isinstance(operand, ast.Constant):
            yield operand
        case ast.Name(id=name) if name in _OPPOSITES:
            yield ast.Name(_OPPOSITES[name], ast.Load())
        case ast.Call(func=ast.Name(id="abs"), args=[operand]):
            yield operand
        case ast.Name(id="abs") if isinstance(parent, ast.keyword):
            yield ast.Name("float", ast.Load())
    if isinstance(node, ast.expr) and _is_condition(node, parent):
        yield ast.UnaryOp(ast.Not(), node)
