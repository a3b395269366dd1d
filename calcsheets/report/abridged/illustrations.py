"""The lines of a part that only illustrate or check its working, and so are left out."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from calcsheets.record import (
    AnyLine,
    BeamSketch,
    Condition,
    Diagram,
    Equation,
    Figure,
    Member,
    Part,
    Picture,
    Prose,
    SketchSupport,
    Table,
    Text,
    UprightDiagrams,
)
from calcsheets.report.abridged.captions import is_dispensable

_CHECKS_ON_THE_WORKING = ("Equilibrium in ", "Compatibility in ", "The mesh is halved", "Lighter sizes")
_PLAIN_CASE = re.compile(r"[A-Za-z]+(\[\w\])?")
_ONE_FACTOR = " Permanent load takes one factor over the whole beam, and its lower one where it helps."
_SUMS = "The sketch shows the sums of these loads, without self-weight."


def governing_lines(member: Member, part: Part) -> Iterator[AnyLine]:
    """The others."""
    passed: AnyLine | None = None
    for line, following in zip(part.lines, (*part.lines[1:], None), strict=False):
        if isinstance(line, Table):
            if table := _table(member, part, line):
                yield table
        elif _is_passed_over(part, line, following):
            passed = passed or line
        elif isinstance(line, Condition) and isinstance(passed, Condition):
            yield replace(
                line, description=line.description or passed.description, ref=line.ref or passed.ref
            )
            passed = None
        elif not _only_illustrates(part, line) and not _repeats_only_check(member, line):
            yield _for_one_span(member, line)


def _repeats_only_check(member: Member, line: AnyLine) -> bool:
    return (
        member.kind == "padstone" and isinstance(line, Text) and "**passes** every check" in line.prose.text
    )


def _is_passed_over(part: Part, line: AnyLine, following: AnyLine | None) -> bool:
    """A class is decided by the last limit that is tried."""
    if not (isinstance(line, Condition) and isinstance(following, Condition)):
        return False
    is_exceeded = line.relation == ">" and line.left == following.left
    return is_exceeded and part.key in ("classification", "compression")


def _for_one_span(member: Member, line: AnyLine) -> AnyLine:
    """How permanent load is factored along a beam matters only where there is more than one simple span."""
    if not (isinstance(line, Text) and _ONE_FACTOR in line.prose.text):
        return line
    figures = (each for _, each in member.lines() if isinstance(each, Figure))
    sketch = next((each.drawings[0] for each in figures), None)
    if not isinstance(sketch, BeamSketch):
        return line
    is_simple = sketch.supports == (SketchSupport(0), SketchSupport(sketch.length))
    words = line.prose.text.replace(_ONE_FACTOR, "") if is_simple else line.prose.text
    return replace(line, prose=replace(line.prose, text=words))


def _only_illustrates(part: Part, line: AnyLine) -> bool:
    match line:
        case Figure(drawings=(first, *_)):
            if isinstance(first, UprightDiagrams):
                return len(first.diagrams) == 1
            is_of_forces = isinstance(first, Diagram) and part.key == "analysis"
            return not (part.key == "arrangement" or is_of_forces or isinstance(first, Picture))
        case Text(tone="plain"):
            return is_dispensable(line)
    return False


def _table(member: Member, part: Part, table: Table) -> Table | Text | None:
    if table.caption.startswith(_CHECKS_ON_THE_WORKING):
        return None
    if table.key == "loads-table":
        return Text(key=table.key, prose=Prose(_SUMS)) if table.chosen else None
    if member.kind == "padstone" and part.key == "reactions":
        # It passes on just what it carries. A warning of uplift quotes the least of that.
        return table if member.warnings else None
    if member.kind == "padstone" and part.key == "combinations":
        # Its design load is worked below, but that does not say by which expression.
        return table if any(row[0] != "6.10" for row in table.rows) else None
    if table.caption.startswith("Effects at the ends"):
        is_worked = any(isinstance(line, Equation) for line in part.lines)
        return None if is_worked and all(_PLAIN_CASE.fullmatch(str(row[0])) for row in table.rows) else table
    return table
