"""What a line prints, stage by stage: symbols, numbers, result. Each has the digits that it needs."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from calcsheets.record import Check, Condition, Equation, Operand, Value, expression
from calcsheets.record.errors import OutputError, StepError, UnitError
from calcsheets.record.noise import SAME_WITHIN
from calcsheets.record.numbers import (
    FIGURES,
    MOST_FIGURES,
    TYPED_FIGURES,
    Digits,
    digits,
    figures_to_tell_apart,
    ratio_text,
)
from calcsheets.record.symbols import UNIT_MARK
from calcsheets.record.units import convert, pretty
from calcsheets.report.maths.linear import keyed
from calcsheets.report.maths.mathml import UnreadableLatex
from calcsheets.report.maths.nodes import SPACE, Atom, Fraction, Group, Row
from calcsheets.report.maths.substitution import filled
from calcsheets.report.maths.symbols import number, printed_digits, symbol, unit
from calcsheets.report.maths.terms import (
    Term,
    from_expression,
    in_radians,
    named,
    numeral,
    substituted,
    worked_out,
)

Printable = Equation | Condition | Check
_SIGNS = {"<": "<", "<=": "≤", ">": ">", ">=": "≥", "==": "=", "!=": "≠"}


@dataclass(frozen=True)
class Stage:
    """One link of the chain. Read back, `row` must be the same formula as `meaning`.

    With a `tolerance`, a calculator must get from the stage before to this one within it. A stage that is
    `joined` stays on the line of the stage before if it can.
    """

    relation: str
    row: Row
    meaning: Term
    tolerance: Decimal | None = None
    joined: bool = False


@dataclass(frozen=True)
class Working:
    """`compared` are two stages, and the relation that must hold between them as they are printed."""

    stages: tuple[Stage, ...]
    decimal_comma: bool
    compared: tuple[int, str, int] | None = None
    note: Row = ()


def chain(stages: Iterable[Stage]) -> Row:
    """The stages on one line, each after its relation."""
    row: Row = ()
    for stage in stages:
        row += (Atom(stage.relation, "relation"), *stage.row) if stage.relation else stage.row
    return row


@lru_cache(maxsize=4096)
def _term(printed: Digits, unit_name: str = "") -> Term:
    size = numeral(f"{printed.mantissa.removeprefix('-')}e{printed.power}")
    term = Term("negative", (size,)) if printed.mantissa.startswith("-") else size
    if unit_name == "deg":
        return in_radians(term)
    return Term("*", (term, named(pretty(unit_name)))) if unit_name else term


def _last_digit(value: Value, figures: int) -> Decimal:
    """One unit of the last figure. 1.88 stands for 1.880, so it is held to its fourth figure too."""
    printed = digits(value.number, figures)
    size = Decimal(f"{printed.mantissa}e{printed.power}").normalize()
    if not size:
        return Decimal(0)
    place = min(size.adjusted() - figures + 1, int(size.as_tuple().exponent))
    return Decimal(1).scaleb(place) * Decimal(math.radians(1) if value.unit == "deg" else 1)


def _fewest_figures(
    operands: Iterable[Operand], enough: Callable[[dict[str, int]], bool], least: int = FIGURES
) -> dict[str, int] | None:
    """More figures for all until they are enough, then as few as will do for each."""
    names = [operand.name for operand in operands]
    for most in range(least, MOST_FIGURES + 1):
        if enough(figures := dict.fromkeys(names, most)):
            for name in names if most > least else ():
                figures[name] = next(n for n in range(least, most + 1) if enough(figures | {name: n}))
            return figures
    return None


def reaches(numbers: Term, result: Term, tolerance: Decimal) -> bool:
    """Whether a calculator gets from `numbers` to `result`."""
    got, wanted = worked_out(numbers), worked_out(result)
    return got is not None and wanted is not None and abs(got - wanted) <= tolerance


@lru_cache(maxsize=2048)
def _in_symbols(text: str, decimal_comma: bool) -> tuple[Row, Term]:
    spelt = {name: _name(name)[1] for name in expression.names(text)}
    return filled(text, decimal_comma), substituted(from_expression(text), spelt)


def _is_binary_noise(text: str, operands: tuple[Operand, ...], result: Value) -> bool:
    """Whether a result is what the computer got, though exact decimals would not give it: 0.1 + 0.2 − 0.3."""
    steps = "floor(" in text or "ceil(" in text
    numbers, recorded = expression.operand_numbers(operands), expression.formula_number(result)
    return not steps and expression.gives(text, numbers, recorded, within=2 * SAME_WITHIN)


def _side(
    relation: str,
    text: str,
    operands: tuple[Operand, ...],
    result: Value,
    comma: bool,
    figures: int = FIGURES,
) -> list[Stage]:
    """Symbols = numbers = result, less whatever would only repeat itself."""
    by_name = {operand.name: operand for operand in operands}
    if lacking := [name for name in expression.names(text) if name not in by_name]:
        raise StepError(f"{lacking[0]} has no value")
    used = tuple(by_name[name] for name in expression.names(text))
    formula, printed = from_expression(text), printed_digits(result, figures)
    answer, tolerance = _term(printed, result.unit), _last_digit(result, figures)

    def numbers(chosen: dict[str, int]) -> Term:
        terms = {
            o.name: _term(printed_digits(o.value, chosen[o.name]), "deg" if o.value.unit == "deg" else "")
            for o in used
        }
        return substituted(formula, terms)

    chosen = _fewest_figures(used, lambda chosen: reaches(numbers(chosen), answer, tolerance))
    too_long = chosen is None or (result.number == 0 and max(chosen.values(), default=0) > TYPED_FIGURES)
    noise = too_long and _is_binary_noise(text, used, result)
    if noise and result.number == 0:
        # No run of threes makes 1 − 3 × 0.333… nothing.
        chosen = dict.fromkeys(by_name, FIGURES)
    elif chosen is None:
        chosen = dict.fromkeys(by_name, MOST_FIGURES)
    stages = [Stage(relation, *_in_symbols(text, comma))]
    lone = used[0] if formula.operation == "name" else None
    last = Stage("=", (Group(number(printed, comma) + unit(result.unit), lone),), answer, tolerance)
    if lone and reaches(numbers(chosen), answer, tolerance):
        return [*stages, Stage("=", last.row, answer)]
    if result.unit == "deg" and expression.stated_degrees(expression.parse(text)):
        return stages
    if _is_literal(formula) and reaches(formula, answer, tolerance):
        if result.unit == "deg":
            return [*stages, last]
        meaning = Term("*", (formula, named(pretty(result.unit)))) if result.unit else formula
        return [Stage(relation, stages[0].row + unit(result.unit), meaning)]
    if used:
        groups = {o.name: _operand(o, chosen[o.name], comma) for o in used}
        stages.append(Stage("=", filled(text, comma, groups), numbers(chosen)))
    return [*stages, Stage("≈", last.row, answer) if noise else last]


def _is_literal(term: Term) -> bool:
    return (term.parts[0] if term.operation == "negative" else term).operation == "number"


def _operand(operand: Operand, figures: int, comma: bool, with_unit: bool = False) -> Group:
    shown = operand.value.unit if with_unit or operand.value.unit == "deg" else ""
    return Group(number(printed_digits(operand.value, figures), comma) + unit(shown), operand)


@lru_cache(maxsize=4096)
def _name(name: str) -> tuple[Row, Term]:
    return (Group(symbol(name)),), named(keyed(symbol(name)))


def _equation(line: Equation, comma: bool) -> Working:
    stages = [Stage("", *_name(line.name)), *_side("=", line.expression, line.operands, line.result, comma)]
    shown = line.shown
    converted = convert(line.result.number, line.result.unit, shown.unit)
    if not math.isclose(converted, shown.number, rel_tol=1e-9):
        raise StepError("the result and the value reported for it differ")
    if shown.unit != line.result.unit:
        printed = printed_digits(shown)
        row = (Group(number(printed, comma) + unit(shown.unit)),)
        stages.append(Stage("=", row, _term(printed, shown.unit), joined=True))
    return Working(tuple(stages), comma, note=_units_note(line.operands) if line.empirical else ())


def _units_note(operands: tuple[Operand, ...]) -> Row:
    """An empirical formula is only true in its own units, so they are stated."""
    note: Row = ()
    for operand in operands:
        if operand.value.unit not in ("", "deg") and not operand.name.endswith(UNIT_MARK):
            note += (Atom(",", "comma"),) if note else (Atom("with", "word"), SPACE)
            note += (Group((*symbol(operand.name), SPACE, Atom("in", "word"), *unit(operand.value.unit))),)
    return note


def _condition(line: Condition, comma: bool) -> Working:
    sign = _SIGNS[line.relation]
    least = figures_to_tell_apart(*map(expression.formula_number, (line.left_value, line.right_value)))
    # A literal keeps its own digits, so the other side may need more than it takes to tell the two apart.
    least = min(least, figures_to_tell_apart(line.left_value.number, line.right_value.number))
    for figures in range(least, 18):
        left = _side("", line.left, line.operands, line.left_value, comma, figures)
        right = _side(sign, line.right, line.operands, line.right_value, comma, figures)
        if holds(left[-1].meaning, sign, right[-1].meaning):
            break
    return Working((*left, *right), comma, compared=(len(left) - 1, sign, len(left) + len(right) - 1))


def holds(left: Term, sign: str, right: Term) -> bool:
    """Whether the comparison is true on a calculator."""
    a, b = worked_out(left), worked_out(right)
    if a is None or b is None:
        return False
    return {"<": a < b, "≤": a <= b, ">": a > b, "≥": a >= b, "=": a == b, "≠": a != b}[sign]


def _check(line: Check, comma: bool) -> Working:
    demand, capacity, ratio = line.demand, line.capacity, line.utilisation
    if demand is None or capacity is None or ratio is None or demand.value.unit != capacity.value.unit:
        raise StepError("a ratio needs a demand and a capacity in one unit")
    if line.verdict == ("pass" if ratio > 1 else "fail"):
        raise StepError(f"the verdict, {line.verdict}, does not follow from a utilisation of {ratio!r}")
    text = ratio_text(ratio)
    printed = digits(ratio) if "×" in text else Digits(text.replace("−", "-"))
    tolerance = Decimal(1).scaleb(printed.power - len(printed.mantissa.partition(".")[2]))
    sign = ">" if ratio > 1 else "≤"
    for figures in range(FIGURES, MOST_FIGURES + 1):
        terms = tuple(_term(printed_digits(o.value, figures), o.value.unit) for o in (demand, capacity))
        quotient = Term("/", terms)
        if reaches(quotient, _term(printed), tolerance) and holds(quotient, sign, numeral("1")):
            break
    (above, above_name), (below, below_name) = _name(demand.name), _name(capacity.name)
    numbers = Fraction((_operand(demand, figures, comma, True),), (_operand(capacity, figures, comma, True),))
    stages = (
        Stage("", (Fraction(above, below),), Term("/", (above_name, below_name))),
        Stage("=", (numbers,), quotient),
        Stage("=", (Group(number(printed, comma)),), _term(printed), tolerance),
        Stage(sign, (Group(number(Digits("1.0"), comma)),), numeral("1"), joined=True),
    )
    return Working(stages, comma, compared=(2, sign, 3))


def title(line: Printable) -> str:
    """How a message names the line."""
    if isinstance(line, Condition):
        return f"{line.left} {line.relation} {line.right}"
    return f"{line.name} = {line.expression}" if isinstance(line, Equation) else line.title


def working(line: Printable, decimal_comma: bool) -> Working:
    """The stages in which a line is printed."""
    try:
        if isinstance(line, Equation):
            return _equation(line, decimal_comma)
        return _condition(line, decimal_comma) if isinstance(line, Condition) else _check(line, decimal_comma)
    except (StepError, UnitError) as error:
        raise OutputError(f"`{title(line)}` cannot be printed: {error}") from None
    except (UnreadableLatex, RecursionError):
        raise OutputError(f"`{title(line)}` is nested too deeply to print: split it into steps") from None
