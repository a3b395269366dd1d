"""Steps as engineers define them, which a notebook can display."""

import re
from collections.abc import Callable, Iterator
from typing import Any, ParamSpec, overload

from calcsheets.calc import step as engine
from calcsheets.calc.interpreter import Presentation
from calcsheets.calc.program import Assignment, Body, Branch, Choice, Comparison, Constant, Junction, Test
from calcsheets.calc.quantities import is_unit
from calcsheets.calc.recorder import needs_every_figure
from calcsheets.calc.source import namespace
from calcsheets.record import Member, Part, Prose, Text
from calcsheets.record.expression import names, rename
from calcsheets.record.numbers import Typed, quantity_text
from calcsheets.record.symbols import UNIT_MARK, refuse_alike
from calcsheets.record.systems import System

P = ParamSpec("P")
_SIGNS = {"<": "<", "<=": r"\le", ">": ">", ">=": r"\ge", "==": "=", "!=": r"\ne"}


class Step(engine.Step[P]):
    """Called alone, a function of quantities. Called while a sheet is open, also recorded on it."""

    def __init__(self, function: Callable[P, Any], look: Presentation) -> None:
        super().__init__(function, look)
        # Read now, so that a faulty step is refused where it is defined.
        _ = self._program, self._signature

    def _latex(self, text: str) -> str:
        from calcsheets.report.export.tex import tex_maths
        from calcsheets.report.maths.substitution import filled

        program = self._program
        outside = {**namespace(self._function), **program.constants}
        for name in self._function.__code__.co_varnames:
            outside.pop(name, None)
        units = {name: name + UNIT_MARK for name in names(text) if is_unit(outside.get(name), name)}
        return tex_maths(filled(rename(text, (*self._look.symbols, *units.items())), False))

    def _condition(self, test: Test) -> str:
        if isinstance(test, Comparison):
            return f"{self._latex(test.left)} {_SIGNS[test.relation]} {self._latex(test.right)}"
        if isinstance(test, Choice):
            words = test.name + "".join(f" is {word}" for word in test.values[:1] if word is not True)
            return (
                rf"\text{{{re.sub(r'[^A-Za-z0-9]', ' ', ' or '.join([words, *map(str, test.values[1:])]))}}}"
            )
        if not isinstance(test, Junction):
            return rf"\text{{not }} ({self._condition(test.test)})"
        parts = [self._condition(inner) for inner in test.tests]
        return r"\text{ and }".join(parts) if test.needs_all else "(" + r"\text{ or }".join(parts) + ")"

    def _formulae(self, body: Body, depth: int = 0) -> Iterator[str]:
        indent = "&emsp;" * 2 * depth
        for statement in body:
            if isinstance(statement, Assignment):
                yield f"{indent}${self._latex(statement.name)} = {self._latex(statement.expression)}$"
            elif isinstance(statement, Constant):
                size = quantity_text(
                    Typed(statement.value.number)
                    if needs_every_figure(statement.value)
                    else statement.value.number,
                    statement.value.unit,
                )
                yield f"{indent}${self._latex(statement.name)}$ = {size}"
            elif isinstance(statement, Branch):
                yield f"{indent}If ${self._condition(statement.test)}$:"
                yield from self._formulae(statement.then, depth + 1)
                if statement.otherwise:
                    yield f"{indent}Otherwise:"
                yield from self._formulae(statement.otherwise, depth + 1)

    def _repr_html_(self) -> str:
        from calcsheets.report.html import member_fragment

        refuse_alike(dict(self._look.symbols).get(name, name) for name in self._function.__code__.co_varnames)
        formulae = enumerate(self._formulae(self._program.body), 1)
        lines = tuple(Text(key=f"text-{n}", prose=Prose(text)) for n, text in formulae)
        part = Part("step", self._look.title or self._function.__name__, lines, self._look.ref)
        return member_fragment(Member(self._function.__name__, "incomplete", (part,)), heading=False)

    def __repr__(self) -> str:
        return f"<step {self._function.__name__}({', '.join(self._program.parameters)})>"


@overload
def step(title: Callable[P, Any], /) -> Step[P]: ...


@overload
def step(
    title: str = "", *, ref: str = "", units: System = "N mm", empirical: bool = False, output: bool = True
) -> Callable[[Callable[P, Any]], Step[P]]: ...


def step(
    title: str | Callable[..., Any] = "",
    *,
    ref: str = "",
    units: System = "N mm",
    empirical: bool = False,
    output: bool = True,
) -> Any:
    """Make a function a step. It may be one that `@handcalc` has already decorated.

    `ref` is its clause and `units` the set its numbers are substituted in. In an `empirical` step the units
    need not balance: each number is taken in `units`. `output` repeats the result in the output column.
    """
    look = Presentation(title if isinstance(title, str) else "", ref, units, empirical, output)
    return (lambda function: Step(function, look)) if isinstance(title, str) else Step(title, look)


def reused(built_in: engine.Step[P], code: str, ref: str = "") -> Step[P]:
    """One of the beam checks' steps, naming its code since it will stand among others."""
    look = built_in._look
    twin: Step[P] = Step(built_in._function, look)
    return twin.renamed(ref=f"{code}; {ref or look.ref}".strip("; "))
