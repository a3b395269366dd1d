"""Notes which statements are run. A probe before each costs a third of what a tracer does."""

import ast
import builtins
import sys
from collections.abc import Sequence
from importlib.abc import MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import CodeType
from typing import Any

from mutation.prose import is_step

Line = tuple[str, int]
# By the file's full name.
reached: set[Line] = set()


def _add_probes(node: ast.AST, file: str, in_function: bool) -> None:
    if is_step(node):
        return
    in_function = in_function or isinstance(node, ast.FunctionDef)
    for child in ast.iter_child_nodes(node):
        _add_probes(child, file, in_function)
    for _, block in ast.iter_fields(node):
        if in_function and isinstance(block, list) and block and isinstance(block[0], ast.stmt):
            block[:] = [each for statement in block for each in (_probe(file, statement), statement)]


def _probe(file: str, statement: ast.stmt) -> ast.stmt:
    line: Any = (file, statement.lineno)
    call = ast.Call(ast.Name("_mutation_probe", ast.Load()), [ast.Constant(line)], [])
    return ast.fix_missing_locations(ast.copy_location(ast.Expr(call), statement))


def with_probes(source: str, file: str) -> CodeType:
    vars(builtins)["_mutation_probe"] = reached.add
    _add_probes(tree := ast.parse(source), file, in_function=False)
    return compile(tree, file, "exec")


class _Loader(SourceFileLoader):
    def get_code(self, fullname: str) -> CodeType:
        return with_probes(self.get_data(self.path).decode(), self.path)


class _Finder(MetaPathFinder):
    def __init__(self, files: set[str]) -> None:
        self._files = files

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path)
        if spec is None or spec.origin not in self._files:
            return None
        spec.loader = _Loader(name, spec.origin)
        return spec


def install(files: set[str]) -> None:
    """Call this before the package is imported."""
    sys.meta_path.insert(0, _Finder(files))
    from calcsheets.calc.step import Step

    call = Step.__call__

    # A step is interpreted and never executed, so its call stands for its first line.
    def probed_call(step: Any, /, *args: object, **kwargs: object) -> Any:
        code = step.__wrapped__.__code__
        reached.add((code.co_filename, code.co_firstlineno))
        return call(step, *args, **kwargs)

    Step.__call__ = probed_call  # type: ignore[method-assign, assignment]
