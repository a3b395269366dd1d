"""Every mutant of a source file."""

import ast
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from mutation.formula_text import moved
from mutation.operators import NodePath, wrong_expressions
from mutation.prose import Prose, is_step


@dataclass(frozen=True)
class Mutant:
    """`source` replaces the top-level statement that holds the error, or the whole of a TOML file.

    It is reached by running `probed_line`; a constant has none, and is reached through its `names`.
    """

    file: str
    line: int
    change: str
    source: str
    names: tuple[str, ...] = ()
    probed_line: int | None = None
    repeat: int = 0

    @property
    def key(self) -> str:
        """Stays the same when lines move."""
        return f"{self.file} {' '.join(self.names)} {self.change} {self.repeat}"


def probed_line(path: NodePath) -> int | None:
    """The line of the statement or step that holds the path's last node, unless that is run on import."""
    for function in path[:-1]:
        if isinstance(function, ast.FunctionDef):
            if is_step(function):
                return function.decorator_list[0].lineno
            statement = next(node for node in reversed(path) if isinstance(node, ast.stmt))
            return None if statement is function else statement.lineno
    return None


def defined_names(path: NodePath) -> tuple[str, ...]:
    """The classes, functions and constants that the path's last node is part of."""
    names: list[str] = []
    for node in path:
        match node:
            case ast.FunctionDef(name=name):
                return (*names, name)
            case ast.ClassDef(name=name):
                names.append(name)
            case ast.Assign(targets=targets):
                names += re.findall(r"\w+", " ".join(map(ast.unparse, targets)))
            case ast.AnnAssign(target=target) | ast.AugAssign(target=target):
                names.append(ast.unparse(target))
    return tuple(names)


def _swap(parent: ast.AST, old: ast.AST, new: ast.AST) -> None:
    for field, value in ast.iter_fields(parent):
        if value is old:
            setattr(parent, field, new)
        elif isinstance(value, list) and old in value:
            value[value.index(old)] = new


def _brief(node: ast.AST) -> str:
    text = ast.unparse(node)
    return text if len(text) <= 110 else f"{text[:65]} … {text[-40:]}"


def _of_python(file: str, source: str, prose: Prose) -> Iterator[Mutant]:
    for path in list(prose.outside(ast.parse(source))):
        node = path[-1]
        if not isinstance(node, ast.expr):
            continue
        parent, statement = path[-2], path[1]
        # A number or a name alone says too little, so it is shown in what holds it.
        alone = isinstance(node, ast.Constant | ast.Name) and isinstance(parent, ast.expr)
        alone = alone and len(ast.unparse(node)) < 12
        for wrong in list(wrong_expressions(path)):
            change = f"{_brief(node)} → {_brief(wrong)}"
            if alone:
                change += f" in {_brief(parent)}"
            _swap(parent, node, wrong)
            mutated = ast.unparse(statement)
            _swap(parent, wrong, node)
            yield Mutant(file, node.lineno, change, mutated, defined_names(path), probed_line(path))


def _of_toml(file: str, source: str) -> Iterator[Mutant]:
    for match in re.finditer(r'#.*|".*"|(\w+) = (\d+\.\d+)', source):
        if match[1]:
            line = source.count("\n", 0, match.start()) + 1
            for wrong in moved(float(match[2])):
                mutated = source[: match.start(2)] + str(wrong) + source[match.end(2) :]
                yield Mutant(file, line, f"{match[0]} → {wrong}", mutated)


def mutants_of(file: str, source: str, prose: Prose) -> list[Mutant]:
    found = _of_toml(file, source) if file.endswith(".toml") else _of_python(file, source, prose)
    seen: Counter[str] = Counter()
    mutants = []
    for mutant in found:
        mutants.append(replace(mutant, repeat=seen[mutant.key]))
        seen[mutant.key] += 1
    return mutants
