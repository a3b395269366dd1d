"""The calculator test: what was printed is read back, and must be the formula and give the result."""

from functools import lru_cache

from calcsheets.record.errors import OutputError
from calcsheets.report.maths.linear import plain
from calcsheets.report.maths.print_parser import Unreadable, read_chain
from calcsheets.report.maths.stages import Printable, Working, holds, reaches, title
from calcsheets.report.maths.terms import Term, signature, worked_out


class CalculatorTestFailed(OutputError):
    """A line whose print would mislead its checker."""


@lru_cache(maxsize=4096)
def _names(term: Term) -> frozenset[str]:
    return frozenset([term.text] if term.operation == "name" else ()).union(*map(_names, term.parts))


def _fault(working: Working, reading: str) -> str:
    symbols = frozenset[str]().union(*(_names(stage.meaning) for stage in working.stages))
    try:
        read = read_chain(reading, symbols, working.decimal_comma)
    except Unreadable as error:
        return f"its print cannot be read, as {error}"
    if [relation for relation, _ in read] != [stage.relation for stage in working.stages]:
        return "its print has lost a stage or changed a sign"
    terms = [term for _, term in read]
    for place, stage in enumerate(working.stages):
        if signature(terms[place]) != signature(stage.meaning):
            return f"the print of {plain(stage.row)} reads as another formula"
        if stage.tolerance is not None and not reaches(terms[place - 1], terms[place], stage.tolerance):
            got = worked_out(terms[place - 1])
            return (
                f"{plain(working.stages[place - 1].row)} gives {'an error' if got is None else f'{got:.7g}'} "
                f"on a calculator, not {plain(stage.row)}"
            )
    if working.compared:
        left, sign, right = working.compared
        if not holds(terms[left], sign, terms[right]):
            return f"{plain(working.stages[left].row)} {sign} {plain(working.stages[right].row)} is not true"
    return ""


def calculator_test(line: Printable, working: Working, reading: str) -> None:
    """`reading` is the output format's own print of `working`, read back as one line."""
    if fault := _fault(working, reading):
        raise CalculatorTestFailed(f"`{title(line)}` fails the calculator test: {fault}")
