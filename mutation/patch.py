"""Puts a mutant into the running program, which is far quicker than importing it all again."""

import ast
import linecache
import sys
import tomllib
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from types import ModuleType

from mutation.mutants import Mutant
from mutation.prose import is_step
from mutation.scope import SOURCES, source_files


def _read_on_import(node: ast.AST) -> Iterator[str]:
    """The names that a statement reads when its module is imported. Those of other modules have a dot."""
    children = list(ast.iter_child_nodes(node))
    match node:
        case ast.FunctionDef(args=args, decorator_list=marks) if not is_step(node):
            children = [*marks, *args.defaults, *filter(None, args.kw_defaults)]
        case ast.Name(id=name):
            yield name
        case ast.Attribute(attr=name) | ast.alias(name=name):
            yield f".{name}"
    for child in children:
        yield from _read_on_import(child)


class Program:
    """The modules loaded from under `root`, in the order in which their imports finished."""

    def __init__(self, root: Path) -> None:
        self._root = root
        self._modules: dict[str, ModuleType] = {}
        self._statements: dict[str, list[tuple[ast.stmt, set[str]]]] = {}
        # A module that is loaded only on demand could not be patched.
        for file in source_files(root):
            if file.endswith(".py"):
                import_module(file.removesuffix(".py").removesuffix("/__init__").replace("/", "."))
        for module in list(sys.modules.values()):
            path = Path(getattr(module, "__file__", None) or "")
            if path.is_relative_to(root) and not path.is_relative_to(sys.prefix):
                file = path.relative_to(root).as_posix()
                body = ast.parse(path.read_text(encoding="utf-8")).body
                self._modules[file] = module
                self._statements[file] = [(node, set(_read_on_import(node))) for node in body]
        self._caches = [
            value
            for file, module in self._modules.items()
            if file.startswith((*SOURCES, "tests"))
            for value in vars(module).values()
            if hasattr(type(value), "cache_clear")
        ]

    def forget_results(self) -> None:
        """A result kept from before would hide the code that makes it."""
        for cache in self._caches:
            cache.cache_clear()

    def _execute(self, file: str, statements: list[ast.stmt], source_name: str) -> set[str]:
        """Gives the names that now stand for something else."""
        names = vars(self._modules[file])
        before = dict(names)
        exec(compile(ast.Module(statements, []), source_name, "exec"), names)
        changed = {name for name, value in names.items() if before.get(name) is not value}
        for name in changed:
            # Reading a step refuses one whose units no longer balance.
            getattr(names[name], "_program", None)
        return changed

    def _patch_python(self, mutant: Mutant) -> None:
        # A step is read from its source, so the mutant needs one.
        linecache.cache["mutant"] = (0, None, f"{mutant.source}\n".splitlines(keepends=True), "mutant")
        changed: set[str] = set()
        for file, statements in self._statements.items():
            changed = {name for name in changed if name.startswith(".")}
            for node, reads in statements:
                if file == mutant.file and node.lineno <= mutant.line <= (node.end_lineno or 0):
                    names = self._execute(file, ast.parse(mutant.source).body, "mutant")
                elif reads & changed:
                    names = self._execute(file, [node], str(self._root / file))
                else:
                    continue
                changed |= names | {f".{name}" for name in names}

    def _patch_toml(self, mutant: Mutant) -> None:
        original, loads = (self._root / mutant.file).read_text(encoding="utf-8"), tomllib.loads
        tomllib.loads = lambda text, **options: loads(mutant.source if text == original else text, **options)

    def patch(self, mutant: Mutant) -> None:
        """Run the mutated statement, then each that took something from it on import. There is no undoing."""
        self.forget_results()
        if mutant.file.endswith(".toml"):
            self._patch_toml(mutant)
        else:
            self._patch_python(mutant)
