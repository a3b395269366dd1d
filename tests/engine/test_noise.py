"""Binary noise decides nothing. Expected values come from exact decimal arithmetic."""

import math
import operator
import random
from decimal import Decimal

import pytest
from msgspec.structs import replace
from step_support import function, printed, worked
from typeset_support import check, condition, equation

from calcsheets import CalcsheetsError, Sheet, step, u
from calcsheets.archive.verify.arithmetic import verify_arithmetic
from calcsheets.record import Member, Operand, Part, Project, Style, Value
from calcsheets.record.codec import new_record
from calcsheets.report.maths.options import Setting
from calcsheets.report.maths.typeset import typeset

RELATIONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
RELATIONS |= {"==": operator.eq, "!=": operator.ne}
total = step(function("(a, b, c)", "U = a + b + c", "return U"))


@pytest.mark.parametrize(
    ("last", "verdict", "ending"),
    [(0.1, "pass", "1.000 ≤ 1.0"), (0.100001, "fail", "1.000001 > 1.0"), (0.1000000001, "fail", "01 > 1.0")],
)
def test_a_sum_of_exactly_one_passes_and_a_real_excess_fails(last, verdict, ending):
    with Sheet("T") as sheet:
        sheet.check("Interaction", total(0.34, 0.56, last), 1.0)
    assert sheet.verdict == verdict and printed(sheet)[-1].endswith(ending)


def test_noise_from_outside_a_step_does_not_fail_a_check():
    sheet = Sheet("T")
    assert sheet.check("Sum", (0.1 + 0.2) * u.kN, "0.3 kN") and sheet.check("Units", "12 in", "1 ft")
    assert sheet.utilisation == 1 and len(printed(sheet)) == 2


@pytest.mark.parametrize(
    ("formula", "arguments"),
    [
        ("a + b - 0.3", (0.1, 0.2)),
        ("sqrt(0.3 - a - b)", (0.1, 0.2)),
        ("a - 1000000 - b", (1000000.1, 0.1)),
        ("a - 3 * b", (1, 1 / 3)),
        ("a - b", (7 * u.inch, 177.8 * u.mm)),
        ("b * cos(a)", (90 * u.deg, 5)),
        ("b * sin(a)", (180 * u.deg, 5)),
        ("sin(a) - b", (30 * u.deg, 0.5)),
        ("acos((a + b) / 0.3)", (0.1, 0.2)),
        ("log((a + b) / 0.3)", (0.1, 0.2)),
        ("floor(2 * sin(a)) - b", (30 * u.deg, 1)),
    ],
)
def test_what_should_be_nothing_is_nothing(formula, arguments):
    result, texts = worked(function("(a, b)", f"y = {formula}", "return y"), *arguments)
    assert getattr(result, "magnitude", result) == 0 and "10^−" not in texts[-1] and "33333" not in texts[-1]


def test_a_small_real_difference_is_kept():
    assert total(1, 1e-11, -1) == pytest.approx(1e-11, rel=1e-4, abs=0)
    assert total(1e-20, 0, 0) == 1e-20


def test_the_tangent_of_a_right_angle_is_no_number():
    tangent = step(function("(a)", "return tan(a)"))
    assert tangent(89.999 * u.deg).magnitude == pytest.approx(1 / math.radians(0.001))
    with pytest.raises(CalcsheetsError, match="not a finite number"):
        tangent(90 * u.deg)


def test_a_table_is_read_at_its_ends_but_not_beyond():
    for table in ({0.1: 5, 0.3: 7}, {0.3: 7, 0.5: 9}, {0.3: 7, 0.1: 5}):
        for x in (0.1 + 0.2, 0.7 - 0.4):
            sheet = Sheet("T")
            assert sheet.interpolate("y", x, table).magnitude == pytest.approx(7)
            assert printed(sheet)[-1].endswith("= 7")
    with pytest.raises(CalcsheetsError, match="outside the table"):
        Sheet("T").interpolate("y", 0.3000001, {0.1: 5, 0.3: 7})


@pytest.mark.parametrize("relation", RELATIONS)
def test_branches_and_verdicts_are_those_of_decimal_arithmetic(relation):
    rng = random.Random(relation)
    for formula in ("a + b + c", "a * b + c", "(a + 1000) - 1000 + b", "a * b * c", "a / 4 - c + 10 * b"):
        chooser = step(function("(a, b, c, d)", f"y = 1 if {formula} {relation} d else 0", "return y"))
        value = step(function("(a, b, c)", f"y = abs({formula})", "return y"))
        for _ in range(8):
            numbers = {name: Decimal(rng.randint(1, 9999)).scaleb(-rng.randint(1, 3)) for name in "abc"}
            exact = eval(formula, {}, numbers)
            limit = exact * (1 + rng.choice((0, 0, 1, -1)) * Decimal("1e-8"))
            with Sheet("T") as sheet:
                taken = chooser(*map(float, numbers.values()), float(limit))
                passes = sheet.check("Size", value(*map(float, numbers.values())), float(abs(limit)))
            assert taken == RELATIONS[relation](exact, limit), (formula, numbers)
            assert passes == (abs(exact) <= abs(limit)) and printed(sheet)


def status(line):
    def untraced(operand):
        return Operand(operand.name, operand.value)

    if hasattr(line, "operands"):
        line = replace(line, operands=tuple(map(untraced, line.operands)))
    else:
        line = replace(line, demand=untraced(line.demand), capacity=untraced(line.capacity))
    verdict, utilisation = getattr(line, "verdict", "incomplete"), getattr(line, "utilisation", None)
    member = Member("T", verdict, (Part("p", "Part", (line,)),), utilisation=utilisation)
    return verify_arithmetic(new_record([member], Project(), Style())).status


@pytest.mark.parametrize(
    "line",
    [
        equation("y", "a + b - c", a=0.1, b=0.2, c=0.3),
        equation("y", "cos(a)", a=(90, "deg")),
        equation("y", "tan(a)", a=(90, "deg")),
        condition("a + b", ">", "0.3", a=0.1, b=0.2),
        condition("a + b - 0.3", "!=", "0", a=0.1, b=0.2),
        check(1.0000000000000002, 1),
    ],
)
def test_a_line_recorded_with_its_noise_still_verifies_and_prints(line):
    assert status(line) == "holds" and typeset(line, Setting()).text


def test_verify_allows_no_more_than_noise():
    line = equation("y", "a - b", a=1.000001, b=1)
    assert status(replace(line, result=Value(0), shown=Value(0))) != "holds"
    assert status(replace(check(1.000001, 1), verdict="pass")) != "holds"


def test_noise_does_not_hide_a_row_of_a_table():
    assert Sheet("T").lookup("m", {0.3: 1, 0.4: 2}, 0.1 + 0.2) == 1
    with pytest.raises(CalcsheetsError, match="no row"):
        Sheet("T").lookup("m", {0.3: 1, "other": 2}, 0.3000001)
