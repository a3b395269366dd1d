"""Do equations follow from their operands, operands from their origins, and verdicts from values?"""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from calcsheets.archive.change_text import counted, value_texts
from calcsheets.archive.comparison import value_of
from calcsheets.archive.review.signoff_validity import obstacles
from calcsheets.archive.verify.reports import Finding, Report, judged
from calcsheets.record import (
    AnyLine,
    Chapter,
    Check,
    Condition,
    Equation,
    Given,
    Member,
    Operand,
    Record,
    Text,
    Value,
    worst_verdict,
)
from calcsheets.record.citations import broken_links
from calcsheets.record.dimensions import result_unit
from calcsheets.record.errors import CalcsheetsError
from calcsheets.record.expression import RELATIONS, evaluate, formula_number, gives, names, operand_numbers
from calcsheets.record.units import convert

# Far below the last printed figure, and far above the differences between machines' maths libraries.
_SAME_WITHIN = 1e-10


def verify_arithmetic(record: Record) -> Report:
    sheets: list[Chapter | Member] = [*record.chapters, *record.members]
    lines = [line for each in sheets for _, line in each.lines()]
    checks = [line for line in lines if isinstance(line, Check)]
    traced = [operand for line in lines for operand in _operands(line) if operand.origin]
    formulas = [line for line in lines if isinstance(line, Equation | Condition)]
    untraced = [operand for line in formulas for operand in line.operands if not operand.origin]
    return judged(
        "arithmetic",
        (*(finding for each in sheets for finding in _sheets(each)), *_links(record), *_package(record)),
        holds=f"{counted(len(formulas), 'equation')} re-evaluated, "
        f"{counted(len(traced), 'operand')} traced and {counted(len(checks), 'verdict')} followed."
        + _links_traced(record, lines),
        fails="The record does not follow from its own numbers.",
        notes=[f"No origin is recorded for {counted(len(untraced), 'operand')}."] if untraced else [],
    )


def _links_traced(record: Record, lines: Sequence[AnyLine]) -> str:
    cited = sum(isinstance(line, Given) and line.cites is not None for line in lines)
    balanced = sum(member.kind != "calculation" and bool(member.reactions) for member in record.members)
    across = f" {counted(cited, 'value')} traced to other sheets." if cited else ""
    return across + (f" {counted(balanced, 'member')} in equilibrium." if balanced else "")


def _links(record: Record) -> Iterator[Finding]:
    try:
        yield from (Finding(place, cause) for place, cause in broken_links(record.members, record.chapters))
    except (CalcsheetsError, ArithmeticError, ValueError):
        yield Finding("package", "its loads cannot be traced: a number or a unit is out of range")


def _operands(line: AnyLine) -> tuple[Operand, ...]:
    if isinstance(line, Equation | Condition):
        return line.operands
    if isinstance(line, Check):
        return (*filter(None, (line.demand, line.capacity)), *line.values)
    return line.prose.values if isinstance(line, Text) else ()


def _package(record: Record) -> Iterator[Finding]:
    for name, count in Counter(member.id for member in record.members).items():
        if count > 1:
            yield Finding(name, f"{count} members have this id")
    ids = {member.id for member in record.members}
    for chapter in record.chapters:
        if chapter.id in ids:
            yield Finding(chapter.id, "a chapter has the id of a member or of another chapter")
        ids.add(chapter.id)
    follows = worst_verdict(member.verdict for member in record.members)
    if follows != record.verdict:
        message = f"the verdict is recorded as {record.verdict}, but its members give {follows}"
        yield Finding("package", message)
    found = obstacles(record, record.comments, record.sign_offs)
    for sign_off, obstacle in zip(record.sign_offs, found, strict=True):
        if obstacle and not sign_off.lapsed:
            yield Finding(sign_off.member, f"is shown as {sign_off.role} by {sign_off.by}, but {obstacle}")


def _sheets(sheets: Chapter | Member) -> Iterator[Finding]:
    earlier: dict[str, AnyLine] = {}
    for place, line in sheets.lines():
        reference = f"{sheets.id}/{place}"
        if isinstance(sheets, Chapter) and isinstance(line, Check):
            yield Finding(reference, "a chapter has no verdict, so this check counts for nothing")
        if place in earlier:
            yield Finding(reference, "two lines have this reference")
        try:
            for message in _line(line, earlier):
                yield Finding(reference, message)
        except CalcsheetsError as error:
            yield Finding(reference, f"cannot be evaluated: {error}")
        except ArithmeticError:
            yield Finding(reference, "cannot be evaluated: a number is out of range")
        earlier[place] = line
    if isinstance(sheets, Member):
        yield from _outcome(sheets)


def _outcome(member: Member) -> Iterator[Finding]:
    follows = worst_verdict(check.verdict for check in member.checks)
    if follows != member.verdict:
        message = f"the verdict is recorded as {member.verdict}, but its checks give {follows}"
        yield Finding(member.id, message)
    highest = max((each.utilisation for each in member.checks if each.utilisation is not None), default=None)
    if highest != member.utilisation:
        stated, found = (None if n is None else Value(n) for n in (member.utilisation, highest))
        recorded, given = value_texts(stated, found)
        yield Finding(member.id, f"the utilisation is recorded as {recorded}, but its checks give {given}")


def _line(line: AnyLine, earlier: Mapping[str, AnyLine]) -> Iterator[str]:
    for operand in _operands(line):
        if operand.origin:
            yield from _origin(operand, earlier.get(operand.origin))
    if isinstance(line, Equation):
        yield from _equation(line)
    elif isinstance(line, Condition):
        yield from _condition(line)
    elif isinstance(line, Check):
        yield from _check(line)


def _unlike(recorded: Value, expected: Value) -> tuple[str, str] | None:
    """Both in words and in the recorded unit, unless they agree."""
    expected = Value(convert(expected.number, expected.unit, recorded.unit), recorded.unit)
    if not math.isfinite(expected.number):
        raise OverflowError
    alike = math.isclose(recorded.number, expected.number, rel_tol=_SAME_WITHIN)
    return None if alike else value_texts(recorded, expected)


def _origin(operand: Operand, source: AnyLine | None) -> Iterator[str]:
    if (value := value_of(source)) is None:
        yield f"{operand.name} is said to come from {operand.origin}, but no earlier line there gives a value"
    elif texts := _unlike(operand.value, value):
        yield f"{operand.name} is used as {texts[0]}, but its origin {operand.origin} has {texts[1]}"


def _evaluated(expression: str, operands: tuple[Operand, ...], like: Value) -> Value:
    numbers = operand_numbers(operands)
    # Release 0.1.0 kept binary noise, such as the 5.6e-17 of 0.1 + 0.2 - 0.3.
    if gives(expression, numbers, formula_number(like), _SAME_WITHIN):
        return like
    number = evaluate(expression, numbers)
    return Value(math.degrees(number) if like.unit == "deg" else number, like.unit)


def _equation(line: Equation) -> Iterator[str]:
    if texts := _unlike(line.result, _evaluated(line.expression, line.operands, line.result)):
        yield f"{line.name} is recorded as {texts[0]}, but its formula gives {texts[1]}"
    if texts := _unlike(line.shown, line.result):
        yield f"{line.name} is shown as {texts[0]}, but its result is {texts[1]}"
    if not line.empirical:
        units = {operand.name: operand.value.unit for operand in line.operands}
        result_unit(line.expression, tuple(units[name] for name in names(line.expression)), line.result.unit)


def _condition(line: Condition) -> Iterator[str]:
    for side, recorded in ((line.left, line.left_value), (line.right, line.right_value)):
        if texts := _unlike(recorded, _evaluated(side, line.operands, recorded)):
            yield f"{side} is recorded as {texts[0]}, but its operands give {texts[1]}"
    if not RELATIONS[line.relation](formula_number(line.left_value), formula_number(line.right_value)):
        left, right = value_texts(line.left_value, line.right_value)
        yield f"{left} {line.relation} {right} is recorded, but is not true"


def _check(line: Check) -> Iterator[str]:
    if line.demand is None or line.capacity is None:
        if line.demand or line.capacity or line.utilisation is not None:
            yield "a demand, a capacity and a utilisation go together, but one is missing"
        return
    demand, capacity = line.demand.value, line.capacity.value
    if demand.number < 0 or capacity.number <= 0:
        yield "a check needs the size of a demand, and a capacity above zero"
        return
    ratio = convert(demand.number, demand.unit, capacity.unit) / capacity.number
    sum_text = f"{line.demand.name} / {line.capacity.name}"
    if line.utilisation is None:
        yield "the utilisation is missing"
    elif texts := _unlike(Value(line.utilisation), Value(ratio)):
        yield f"the utilisation is recorded as {texts[0]}, but {sum_text} is {texts[1]}"
    follows = "pass" if ratio <= 1 else "fail"
    if line.verdict != follows:
        shown = value_texts(Value(ratio), Value(1))[0]
        yield f"the verdict is recorded as {line.verdict}, but {sum_text} is {shown}, which is a {follows}"
