"""`formula`, `holds` and `trial`: what the built-in checks use, on a sheet of one's own."""

import math
import re

import pytest
from pytest import approx

from calcsheets import CalcsheetsError, Package, Sheet, check_beam, en1993, quantity, step
from calcsheets.archive.verify.arithmetic import verify_arithmetic
from calcsheets.calc.sheet import collecting
from calcsheets.record import Condition, Equation, Given
from calcsheets.record.expression import rename


def lines(sheet, kind):
    return [line for _, line in sheet.member().lines() if isinstance(line, kind)]


def test_a_sum_put_together_at_run_time_is_printed_in_the_sheets_symbols_and_verifies():
    with Sheet("S1") as sheet:
        loads = {f"P{n}": sheet.given(f"G_{n}", f"{size} kN") for n, size in enumerate((12, 30, 8), 1)}
        L = sheet.given("L", "4 m")
        M = sheet.formula("M", f"({' + '.join(loads)}) * L / 4", "kN*m", "Moment", units="kN m", L=L, **loads)
        assert sheet.check("Bending", M, "60 kNm")
    [line] = lines(sheet, Equation)
    assert (line.expression, line.shown.number) == ("(G_1 + G_2 + G_3) * L / 4", approx(50))
    assert all(operand.origin for operand in line.operands)
    assert verify_arithmetic(Package([sheet])._record).status == "holds"
    assert "Moment" in Package([sheet]).to_markdown()


def test_a_value_with_no_line_gets_one_and_one_value_may_stand_for_two_names():
    with Sheet("S1") as sheet:
        b = sheet.given("b", "200 mm")
        area = sheet.formula("A", "x * y + e * x", "cm2", x=b, y=b, e="5 cm")
    assert area.magnitude == approx(20 * 20 + 5 * 20)
    assert [line.name for line in lines(sheet, Given)] == ["b", "e"]
    assert lines(sheet, Equation)[0].expression == "b * b + e * b"


def test_symbols_that_change_places_and_powers_of_ten_are_kept_apart():
    with Sheet("S1") as sheet:
        a, b = sheet.given("a", 7), sheet.given("b", 2)
        assert sheet.formula("c", "(a - b) * 1e3 + e3", "", a=b, b=a, e3=a).magnitude == (2 - 7) * 1000 + 7
    assert lines(sheet, Equation)[0].expression == "(b - a) * 1e3 + a"


@pytest.mark.parametrize(
    ("text", "unit", "cause"),
    [
        ("L + F", "m", "cannot be added|cannot add"),
        ("L * F", "kN", "is declared in"),
        ("L * q", "m", "q has no value"),
        ("L ^ 2", "m2", r"\*\*"),
        ("__import__('os')", "", "cannot be printed"),
        ("L * sin(30)", "m", "degrees"),
        ("L * cos(90 - theta)", "m", "degrees"),
        ("L + other", "m", "both called L"),
        ("L / 0", "m", "division by zero"),
        ("L", "furlongs", "furlongs"),
        ("L", None, "the unit is text"),
        ("L  # and the rest\n + L", "m", "no comment"),
    ],
)
def test_what_a_step_would_refuse_is_refused(text, unit, cause):
    with Sheet("S1") as sheet:
        values = {"other": sheet.given("L", "2 m"), "L": sheet.given("L", "3 m")}
        values |= {"F": sheet.given("F", "5 kN"), "theta": sheet.given("theta", "20 deg")}
        with pytest.raises(CalcsheetsError, match=cause):
            sheet.formula(
                "x", text, unit, **{name: values[name] for name in values if re.search(rf"\b{name}\b", text)}
            )
    assert not lines(sheet, Equation)


@pytest.mark.parametrize(("c", "holds", "printed"), [(89, True, "<="), (90, True, "<="), (91, False, ">")])
def test_a_comparison_is_printed_as_it_is_found_and_is_no_check(c, holds, printed):
    with Sheet("S1") as sheet:
        found = sheet.holds(
            "c / t <= 9", description="Outstand", c=sheet.given("c_f", f"{c} mm"), t=quantity("1 cm")
        )
    [line] = lines(sheet, Condition)
    assert (found, line.left, line.relation, line.left_value.number) == (holds, "c_f / t", printed, c / 10)
    assert line.description == "Outstand" and not sheet.checks


def test_words_under_a_keyword_that_means_nothing_are_not_lost():
    with Sheet("S1") as sheet, pytest.raises(CalcsheetsError, match="title is passed"):
        sheet.formula("b", "2 * a", unit="", title="Twice", a=3)


@pytest.mark.parametrize("text", ["a", "0 < a < 1", "a == 1", "a <= L", True])
def test_only_one_comparison_of_like_things_is_taken(text):
    with Sheet("S1") as sheet, pytest.raises(CalcsheetsError, match=r"one comparison|compared|is text"):
        sheet.holds(text, a=0.5, L=sheet.given("L", "1 m"))


def test_a_trial_gives_its_answers_and_leaves_nothing():
    sheet = Sheet("S1")
    F = sheet.given("F", "100 kN")

    def bolts_suffice(n):
        return sheet.check("Bolts", F, sheet.formula("R", "n * P", "kN", n=sheet.given("n", n), P="30 kN"))

    fewest = next(n for n in range(1, 9) if sheet.trial(bolts_suffice, n))
    assert fewest == 4 and len(list(sheet.member().lines())) == 1
    bolts_suffice(fewest)
    assert (sheet.verdict, sheet.utilisation, sheet.warnings) == ("pass", approx(100 / 120), ())


def test_a_formula_over_several_lines_keeps_its_numbers():
    text = "(1.00 * G +\n 1.50 * Q)"
    with Sheet("S1") as sheet:
        loads = {"G": sheet.given("G", "10 kN"), "Q": sheet.given("Q", "100 kN")}
        assert sheet.formula("F", text, "kN", **loads).magnitude == approx(160)
        assert not sheet.holds(f"{text}\n <= R", R="120 kN", **loads)
    assert rename(text, (("G", "G_k"),)) == "1.00 * G_k + 1.50 * Q"


def test_a_value_that_the_formula_forgets_is_refused():
    with Sheet("S1") as sheet, pytest.raises(CalcsheetsError, match="c is passed"):
        sheet.formula("F", "a + b", "kN", a="1 kN", b="2 kN", c=quantity("50 kN"))


def test_symbols_that_python_reads_otherwise():
    with Sheet("S1") as sheet:
        assert sheet.formula("F", "2 * x", "", x=sheet.given("\u03bc", 0.3)).magnitude == approx(0.6)
        with pytest.raises(CalcsheetsError, match="would read the symbol \u2113 as l"):
            sheet.formula("F", "2 * x", "", x=sheet.given("\u2113", 0.3))
        with pytest.raises(CalcsheetsError, match="call it lambda_"):
            sheet.formula("F", "2 * x", "", x=sheet.given("lambda", 0.3))
    sheet.check("Friction", 1, 2)
    assert verify_arithmetic(Package([sheet])._record).status == "holds"


def test_a_trials_value_may_be_tabulated_but_not_checked_or_worked_with():
    @step
    def doubled(a):
        b = 2 * a
        return b

    with Sheet("S1") as sheet:
        tried = sheet.trial(doubled, sheet.given("a", "10 kN"))
        sheet.table(["Tried"], [[tried]])
        for use in (
            doubled,
            lambda R: sheet.check("Load", "5 kN", R),
            lambda R: sheet.formula("y", "R", "kN", R=R),
        ):
            with pytest.raises(CalcsheetsError, match="work it again"):
                use(tried)
    assert sheet.verdict == "incomplete"


def test_a_trial_that_raises_leaves_the_sheet_recording():
    with Sheet("S1") as sheet:
        with pytest.raises(CalcsheetsError):
            sheet.trial(sheet.formula, "x", "1 / 0", "")
        sheet.check("Load", "5 kN", "4 kN")
    assert sheet.verdict == "fail"


def test_a_trial_is_guarded_as_the_sheet_is():
    with Sheet("S1") as sheet:

        def cosine(text, **values):
            return sheet.formula("y", "cos(t)", "", t=sheet.formula("t", text, "", **values)).magnitude

        assert sheet.trial(cosine, "L * sqrt(P / EI)", L="2 m", P="100 kN", EI="100 kN*m2") == approx(
            math.cos(2)
        )
        with pytest.raises(CalcsheetsError, match="radians"):
            sheet.trial(cosine, "180 / n", n=37)


def test_a_trial_leaves_the_record_as_if_it_had_not_been_made():
    def made(with_trial):
        b = quantity("3 m")
        with collecting() as members, Sheet("S1") as sheet:
            a = sheet.given("a", "2.123456 m")

            def work(title):
                sheet.heading(title)
                sheet.assume(title)
                sheet.check("Length", sheet.formula("c", "a + b", "m", a=a, b=b), sheet.given("phi", "4 m"))

            if with_trial:
                sheet.trial(work, "Tried")
                sheet.trial(sheet.trial, sheet.given, "\u03c6", 1)
            work("Shown")
        return members

    assert made(with_trial=True) == made(with_trial=False)


def test_a_trial_hides_no_beam_and_takes_nothing_from_another_sheet():
    loads = [{"case": "design", "udl": "90 kN/m"}]
    with collecting() as members, Sheet("S1") as sheet:
        sheet.trial(check_beam, section="IPE 200", grade="S275", span="6 m", loads=loads)
        Sheet("S2").trial(en1993.material_factor, quantity("275 MPa"))
    assert [(member.id, member.verdict) for member in members] == [("B1", "fail"), ("S1", "incomplete")]
    assert [line.name for line in lines(sheet, Equation)] == ["epsilon"]


@pytest.mark.parametrize(("name", "argument"), [("x", None), ("x", "x"), ("y", "y_1"), ("y", "y_2")])
def test_an_interpolation_whose_symbols_would_clash_is_refused(name, argument):
    with Sheet("S1") as sheet:
        assert sheet.interpolate(name, sheet.given("h", 1.5), {1: 20, 2: 40}).magnitude == approx(30)
        with pytest.raises(CalcsheetsError, match="rename that or the result"):
            sheet.interpolate(name, sheet.given(argument, 1.5) if argument else 1.5, {1: 20, 2: 40})
