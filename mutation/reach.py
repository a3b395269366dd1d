"""Which statements lead to a mutant."""

import ast
from collections import defaultdict
from pathlib import Path

from mutation.mutants import Mutant, defined_names, probed_line
from mutation.probes import Line
from mutation.prose import Prose


class Uses:
    """Where each name is read: by statements of functions, or by other constants."""

    def __init__(self, root: Path, files: list[str], prose: Prose) -> None:
        self._root = root
        self._lines: dict[str, set[Line]] = defaultdict(set)
        self._constants: dict[str, set[str]] = defaultdict(set)
        for file in files:
            for path in prose.outside(ast.parse((root / file).read_text(encoding="utf-8"))):
                match path[-1]:
                    case ast.Name(id=name, ctx=ast.Load()) | ast.Attribute(attr=name):
                        if line := probed_line(path):
                            self._lines[name].add((str(root / file), line))
                        else:
                            self._constants[name] |= set(defined_names(path))

    def leading_to(self, mutant: Mutant) -> set[Line]:
        """Empty where that is not known."""
        if mutant.probed_line:
            return {(str(self._root / mutant.file), mutant.probed_line)}
        names = set(mutant.names)
        while more := {user for name in names for user in self._constants[name]} - names:
            names |= more
        return {line for name in names for line in self._lines[name]}
