"""The calculator test: other tools' traps, random formulas, and faults put in on purpose."""

import html
import math
import re

import pytest
from msgspec.structs import replace
from typeset_support import CRITICAL_MOMENT, check, condition, equation, random_equations

from calcsheets.record import Value
from calcsheets.record.errors import OutputError
from calcsheets.report.export import tex
from calcsheets.report.maths import boxes, formula, line_breaks, stages
from calcsheets.report.maths.calculator import CalculatorTestFailed
from calcsheets.report.maths.compact import compact
from calcsheets.report.maths.options import Setting
from calcsheets.report.maths.print_parser import Unreadable, read_chain
from calcsheets.report.maths.terms import worked_out
from calcsheets.report.maths.typeset import typeset
from calcsheets.report.word import omml

WIDTH = 318
FORMATS = {
    "svg": lambda line, width=WIDTH, comma=False: typeset(line, Setting(width, comma)),
    "word": lambda line, width=WIDTH, comma=False: omml.working_paragraphs(line, width, comma),
    "latex": lambda line, width=WIDTH, comma=False: tex.working_tex(line, width, comma),
}
FOURTEEN = {f"x_{n}": 1234e3 + 1111e3 * n for n in range(14)}


def printed(line, comma=False):
    """Its text, once it has passed in every format."""
    FORMATS["word"](line, comma=comma)
    FORMATS["latex"](line, comma=comma)
    return FORMATS["svg"](line, comma=comma).text


@pytest.fixture
def fresh():
    """Formulas and boxes are cached, so a test that damages them must not meet or leave any."""
    caches = (formula.formula, stages._in_symbols, boxes._node, boxes.reach)
    for cache in caches:
        cache.cache_clear()
    yield
    for cache in caches:
        cache.cache_clear()


# The results are mental arithmetic on a = 12, b = 4, c = 3 and d = 1.5.
@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("a*(b+c)", "a (b + c) = 12 × (4 + 3) = 84"),
        ("a-(b-c)", "a − (b − c) = 12 − (4 − 3) = 11"),
        ("-(a+b)", "−(a + b) = −(12 + 4) = −16"),
        ("a/b/c", "a/(b c) = 12/(4 × 3) = 1.0"),
        ("a/(b/c)", "a/(b/c) = 12/(4/3) = 9"),
        ("a/sqrt(b)*(c-d)", "(a/√(b)) (c − d) = (12/√(4)) × (3 − 1.5) = 9"),
        ("-b**2", "−b^2 = −4^2 = −16"),
        ("(-b)**2", "(−b)^2 = (−4)^2 = 16"),
        ("a*-b", "a (−b) = 12 × (−4) = −48"),
        ("(b**2)**c", "(b^2)^c = (4^2)^3 = 4096"),
        ("b**d*2", "b^d × 2 = 4^1.5 × 2 = 16"),
        ("2*(a/b)", "2 × (a/b) = 2 × (12/4) = 6"),
        ("(a +\n b\n * c)", "a + b c = 12 + 4 × 3 = 24"),
        ("1.40*b + 1e3 + 2.5e-1", "1.40 b + 10^3 + 2.5 × 10^−1 = 1.40 × 4 + 10^3 + 2.5 × 10^−1 = 1006"),
    ],
)
def test_brackets_and_literals_print_as_they_were_meant(expression, expected):
    text = printed(equation("y", expression, a=12, b=4, c=3, d=1.5))
    assert text == "y = " + expected


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (equation("y", "a**2", a=-3), "y = a^2 = (−3)^2 = 9"),
        (equation("y", "b - a", a=-3, b=5), "y = b − a = 5 − (−3) = 8"),
        (equation("y", "2*a", a=1.26e-7), "y = 2 a = 2 × 126 × 10^−9 = 252 × 10^−9"),
        (equation("y", "W**2", W=2e6), "y = W^2 = (2000 × 10^3)^2 = 4000 × 10^9"),
        (equation("y", "4**(a/W)", a=1e6, W=2e6), "y = 4^(a/W) = 4^(1000 × 10^3/(2000 × 10^3)) = 2"),
        (
            equation("deflection", "2*deflection_0", "mm", deflection_0=3),
            "deflection = 2 × deflection_0 = 2 × 3 = 6 mm",
        ),
        (equation("H", "F*sin(theta)", "kN", F=8, theta=(30, "deg")), "H = F sin(θ) = 8 × sin(30°) = 4 kN"),
        (equation("theta", "atan(a/b)", "deg", a=3, b=4), "θ = arctan(a/b) = arctan(3/4) = 36.87°"),
        (equation("x", "1.0"), "x = 1.0"),
        (equation("x", "L", "mm", "m", L=(5100, "mm")), "x = L = 5100 mm = 5.1 m"),
        (equation("x", "1/4"), "x = 1/4 = 0.25"),
    ],
)
def test_operands_print_as_a_checker_needs_them(line, expected):
    assert printed(line) == expected


def test_the_critical_moment_of_the_lecture_is_given_in_both_units():
    assert printed(CRITICAL_MOMENT).endswith(" = 4314 × 10^6 Nmm = 4314 kNm")


def test_a_decimal_comma_moves_arguments_apart_with_semicolons():
    line = equation("y", "min(1.5*a, 2.70)", a=1.25)
    assert printed(line, comma=True) == "y = min(1,5 a; 2,70) = min(1,5 × 1,25; 2,70) = 1,875"


def test_an_empirical_formula_states_its_units():
    line = replace(equation("f_ctm", "0.30*f_ck**(2/3)", "N/mm2", f_ck=(27, "N/mm2")), empirical=True)
    assert printed(line).endswith("= 0.30 × 27^(2/3) = 2.7 N/mm², with f_ck in N/mm²")


def test_only_the_operands_that_cancel_get_more_digits():
    line = equation("y", "k*(a - b)", k=2 / 3, a=1000.0123456, b=1000.0003456)
    a, b = re.search(r"= 0\.6667 × \(([\d.]+) − ([\d.]+)\) = 0\.008$", printed(line)).groups()
    assert float(a) - float(b) == pytest.approx(0.012, abs=1.5e-6)


def test_binary_noise_is_not_passed_off_as_equal():
    assert "= 0.1 + 0.2 − 0.3 ≈ " in printed(equation("y", "a + b - c", a=0.1, b=0.2, c=0.3))


def test_a_step_that_a_calculator_would_round_the_other_way_is_refused():
    # 0.3 / 0.1 is 2.9999999999999996 in binary.
    with pytest.raises(CalculatorTestFailed, match="gives 3 on a calculator, not 2"):
        printed(equation("n", "floor(a/b)", a=0.3, b=0.1))


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (condition("x", ">", "0.4", x=0.4000012), "x = 0.400001 > 0.4"),
        (condition("x", "<=", "y", "mm", x=(2, "mm"), y=(2, "mm")), "x = 2 mm ≤ y = 2 mm"),
        (
            condition("c/t", "<=", "9*epsilon", c=90, t=20, epsilon=0.92),
            "c/t = 90/20 = 4.5 ≤ 9 ε = 9 × 0.92 = 8.28",
        ),
        (condition("x", "<", "0.3333334", x=1 / 3), "x = 0.3333333 < 0.3333334"),
        (check(1362, 1361), "M_Ed/M_b,Rd = 1362 kNm/1361 kNm = 1.001 > 1.0"),
        (check(1361.002, 1361), "M_Ed/M_b,Rd = 1361.002 kNm/1361 kNm = 1.000001 > 1.0"),
        (check(50, 50, "kN/m"), "M_Ed/M_b,Rd = 50 kN/m/50 kN/m = 1.000 ≤ 1.0"),
        (check(0, 50), "M_Ed/M_b,Rd = 0 kNm/50 kNm = 0.000 ≤ 1.0"),
    ],
)
def test_a_comparison_is_true_as_it_is_printed(line, expected):
    assert printed(line).replace("(", "").replace(")", "") == expected


@pytest.mark.parametrize(
    "line",
    [
        replace(equation("y", "a*b", a=2, b=3), result=Value(6.003), shown=Value(6.003)),
        replace(CRITICAL_MOMENT, shown=Value(4400, "kNm")),
        replace(CRITICAL_MOMENT, operands=CRITICAL_MOMENT.operands[1:]),
        replace(equation("y", "a", a=2), result=Value(3), shown=Value(3)),
        replace(condition("x", ">", "0.4", x=0.5), relation="<"),
        replace(check(1362, 1361), verdict="pass"),
        replace(check(900, 1000), utilisation=0.8),
    ],
)
@pytest.mark.parametrize("write", FORMATS.values())
def test_a_line_that_is_not_true_is_not_printed(line, write):
    with pytest.raises(OutputError):
        write(line)


@pytest.mark.parametrize("write", FORMATS.values())
@pytest.mark.parametrize("d", [1.5, 0.0], ids=["changing the value", "hidden by a zero"])
def test_a_dropped_bracket_stops_the_build(write, d, monkeypatch, fresh):
    monkeypatch.setattr(formula, "_fenced", lambda latex: latex)
    with pytest.raises(CalculatorTestFailed, match="reads as another formula"):
        write(equation("y", "a / sqrt(b) * (c - d)", a=12, b=4, c=3, d=d))


def test_a_bracket_lost_in_line_breaking_stops_the_build(monkeypatch):
    opened = line_breaks._opened

    def without_brackets(*row_and_room):
        return (line_breaks.SPACE if isinstance(n, line_breaks.Bracket) else n for n in opened(*row_and_room))

    monkeypatch.setattr(line_breaks, "_opened", without_brackets)
    with pytest.raises(CalculatorTestFailed):
        typeset(equation("y", f"2 * ({' + '.join(FOURTEEN)})", **FOURTEEN), Setting(WIDTH))


def test_a_power_drawn_on_the_line_stops_the_build(monkeypatch, fresh):
    # As WeasyPrint does with MathML: 6² becomes 62.
    monkeypatch.setattr(boxes, "_script", lambda node, *style: boxes.lay_out(node.base + node.sup, *style))
    with pytest.raises(CalculatorTestFailed):
        typeset(equation("y", "6**2"), Setting())


def test_a_fraction_upside_down_in_one_format_stops_that_format(monkeypatch):
    element = omml._element
    monkeypatch.setattr(
        omml,
        "_element",
        lambda name, *more, **parts: element(
            name, *more, **dict(zip(parts, reversed(parts.values()), strict=True))
        ),
    )
    with pytest.raises(CalculatorTestFailed):
        FORMATS["word"](equation("y", "a/b", a=1, b=2))
    monkeypatch.setattr(tex, "_delimiter", lambda _: " ")
    with pytest.raises(CalculatorTestFailed):
        FORMATS["latex"](equation("y", "a*(b+1)", a=3, b=2))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("8/2 × 10^(3)", 4000),
        ("−2^(2)", -4),
        ("2 × {1 + [3 − (1 − 2)]}", 10),
        ("|1 − |−4|| + ⌊2.5⌋ + ⌈2.5⌉", 8),
        ("cos(60°) + log_(10)(1000) + ln(exp(2))", 5.5),
        ("12/2(1 + 2)", 2),
    ],
)
def test_the_keypad_follows_the_textbook(text, value):
    [(_, term)] = read_chain(text, frozenset(), False)
    assert float(worked_out(term)) == pytest.approx(value)


@pytest.mark.parametrize("text", ["2 × −3", "2 3", "(1 + 2]", "1 +", "(1, 2)", "2^(2)^(3)", "x"])
def test_the_keypad_refuses_misprints(text):
    with pytest.raises(Unreadable):
        read_chain(text, frozenset(), False)


def _by_python(text):
    """A second reader, of the text alternative, that shares nothing with the first."""
    text = re.sub(r"([\d.]+(?: × 10\^−?\d+)?)°", r"radians(\1)", text)
    text = text.translate(
        str.maketrans({"×": "*", "−": "-", "^": "**", "[": "(", "]": ")", "{": "(", "}": ")"})
    )
    for sign, name in {"√": "sqrt", "π": "pi", "log_10": "log10", "ln": "log", "arc": "a"}.items():
        text = text.replace(sign, name)
    return eval(text, vars(math).copy())


@pytest.mark.parametrize("seed", range(4))
def test_thousands_of_random_formulas_pass_at_any_width(seed):
    agreed = 0
    for number, line in enumerate(random_equations(seed, 600)):
        width, comma = (318, 220, 160)[number % 3], number % 4 == 0
        result = typeset(line, Setting(width, comma))
        assert result.width_pt <= width, line.expression
        if number % 5 == 0:
            FORMATS["word"](line, 1.3 * width, comma)
            FORMATS["latex"](line, 1.2 * width, comma)
        stages = result.text.split(" = ")
        if len(stages) == 4 and not comma and not set("|⌊⌈≈") & set(result.text) and len(stages[3]) < 18:
            assert _by_python(stages[2]) == pytest.approx(line.result.number, rel=2e-3, abs=0), result.text
            agreed += 1
    assert agreed > 200


@pytest.mark.parametrize("seed", range(2))
def test_random_formulas_pass_with_their_fractions_on_the_line(seed):
    agreed = 0
    for number, line in enumerate(random_equations(seed, 600)):
        width, lead = (366, 240)[number % 2], (0, 60, 150)[number % 3]
        result = compact(line, Setting(width, number % 4 == 0), lead)
        assert result.width_pt <= width - (lead if result.beside else 12), line.expression
        text = html.unescape(re.search('aria-label="([^"]*)"', result.svg)[1])
        stages = text.split(" = ")
        if len(stages) == 4 and number % 4 and not set("|⌊⌈≈") & set(text) and len(stages[3]) < 18:
            assert _by_python(stages[2]) == pytest.approx(line.result.number, rel=2e-3, abs=0), text
            agreed += 1
    assert agreed > 200
