"""Tells the code that only phrases or draws from the code that calculates."""

import ast
import re
from collections.abc import Iterable, Iterator

from mutation.scope import WORDING_FUNCTIONS

# Nothing inside these calls bears on a result, and nor does whether they are made.
_REMARKS = {"assume", "basis", "default", "draw", "part", "say", "tabulate", "Column"}
# Whether these are made matters, but not what they say.
_MESSAGES = {"Refusal", "not_checked", "warning", "step", "fullmatch"}
_NAMES = re.compile(
    r"_?(title|ref|description|source|words|remark|cure|clauses?|caption|message|why|what|hint|how|where"
    r"|columns|capped|equation|own_table)",
    re.IGNORECASE,
)


def called(node: ast.AST) -> str:
    """The name of the function or method, if the node is a call."""
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
        return node.func.id
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute):
        return node.func.attr
    return ""


def is_step(node: ast.AST) -> bool:
    return isinstance(node, ast.FunctionDef) and any(called(mark) == "step" for mark in node.decorator_list)


def _only_phrases(node: ast.AST) -> bool:
    match node:
        case ast.FunctionDef(name=name):
            return name in WORDING_FUNCTIONS
        case ast.Expr(value=value):
            return isinstance(value, ast.Constant) or called(value) in _REMARKS
        case ast.Assign(targets=[ast.Name(id=name)]) | ast.AnnAssign(target=ast.Name(id=name)):
            return bool(_NAMES.fullmatch(name))
        case ast.keyword(arg=str(name)):
            return bool(_NAMES.fullmatch(name))
        case ast.If(test=test, body=body, orelse=rest) | ast.For(iter=test, body=body, orelse=rest):
            # A branch that picks a refusal's reason is a decision, though all it holds is words.
            branches = [*body, *rest]
            return all(_only_phrases(s) and not isinstance(s, ast.Assign) for s in branches) and not any(
                isinstance(inner, ast.NamedExpr) for inner in ast.walk(test)
            )
    return called(node) in _REMARKS | _MESSAGES


class Prose:
    """Knows, from the package's own signatures, which positional arguments are wording."""

    def __init__(self, trees: Iterable[ast.Module]) -> None:
        self._arguments: set[tuple[str, int]] = set()
        for node in (node for tree in trees for node in ast.walk(tree)):
            if isinstance(node, ast.FunctionDef):
                names = [a.arg for a in (*node.args.posonlyargs, *node.args.args) if a.arg != "self"]
                self._arguments |= {(node.name, n) for n, name in enumerate(names) if _NAMES.fullmatch(name)}

    def outside(self, node: ast.AST, parents: tuple[ast.AST, ...] = ()) -> Iterator[tuple[ast.AST, ...]]:
        """Each node that is not wording, as the path that leads down to it."""
        if _only_phrases(node):
            return
        path = (*parents, node)
        yield path
        wording: list[ast.expr] = []
        if isinstance(node, ast.Call):
            wording = [arg for n, arg in enumerate(node.args) if (called(node), n) in self._arguments]
        if isinstance(node, ast.FormattedValue) and node.format_spec:
            wording = [node.format_spec]
        for child in ast.iter_child_nodes(node):
            if child not in wording:
                yield from self.outside(child, path)
