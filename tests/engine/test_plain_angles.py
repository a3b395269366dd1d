"""Plain numbers in a sine, and the factors that an angle may have. Expected values are closed forms."""

import math

import pytest
from pytest import approx
from step_support import function, worked

from calcsheets import CalcsheetsError, Sheet, quantity, step


def result(lines, annotations=None, empirical=False, **given):
    signature = ", ".join(name + (annotations or {}).get(name, "") for name in given)
    values = [quantity(value) if isinstance(value, str) else value for value in given.values()]
    body = function(f"({signature})", *lines.split("; "), "return y")
    return worked(body, *values, empirical=empirical)[0]


SPAN = {"x": "1 m", "L": "4 m"}


@pytest.mark.parametrize(
    ("lines", "given"),
    [
        *((f"y = tan({x})", {"phi": 33}) for x in ("pi/4 - phi/2", "(pi/2 - phi) / 2", "min(phi, pi/4)")),
        ("a = pi/4; b = a - phi/2; y = tan(b)", {"phi": 33}),
        ("y = 1 if tan(pi/4 - phi/2) > 1 else 2", {"phi": 33}),
        ("y = tan(phi / g)", {"phi": 30, "g": 1.25}),
        ("y = tan(phi / (1 + g))", {"phi": 30, "g": 0.25}),
        ("y = tan(k * phi)", {"phi": 30, "k": 0.67}),
        *(("y = sin(180 / n)", {"n": n}) for n in (8, 57, 200)),
        *(("y = cos(360 * i / n)", {"i": i, "n": 8}) for i in (0, 1)),
        *(("b = 90 - theta; y = cos(b)", {"theta": theta}) for theta in (86, 89.5)),
        *(("y = sin(theta)", {"theta": theta}) for theta in (2, 2.5, 5, -5, 33.690067526)),
        ("theta = 3; y = sin(theta)", {"n": 1}),
        ("y = sin(180 * x / L)", SPAN),
        ("k = 180 / L; y = sin(k * x)", SPAN),
        ("y = sin(phi * x / L)", SPAN | {"phi": 33}),
        ("phi = sqrt(20 * N) + 20; y = tan(phi)", {"N": 10}),
        ("phi = 15.4 * sqrt(N); y = tan(phi)", {"N": 5.4}),
        ("y = tan(sqrt(240 * N))", {"N": 5.4}),
        *((f"k = {degrees} / L; y = sin(k * x)", SPAN) for degrees in (30, 45)),
        ("y = tan(phi * n**0.1)", {"phi": 30, "n": 0.9}),
        *((f"y = tan({x})", SPAN) for x in ("27.13 * (x / L)**0.07", "45 * sqrt(x / L)")),
    ],
)
def test_plain_degrees_in_a_sine_are_refused(lines, given):
    with pytest.raises(CalcsheetsError, match="taken as radians"):
        result(lines, **given)


def test_they_are_refused_in_an_empirical_step():
    with pytest.raises(CalcsheetsError, match='give it as "33 deg"'):
        result("y: Ratio = tan(pi/4 + phi/2)", {"phi": ": Ratio"}, empirical=True, phi=33)


@pytest.mark.parametrize(
    ("lines", "given", "expected"),
    [
        ("y = tan(pi/4 - phi/2)**2", {"phi": "30 deg"}, 1 / 3),
        ("y = tan(pi/4 - phi/2)**2", {"phi": math.pi / 6}, 1 / 3),
        ("y = sin(pi * x / L)", SPAN, math.sqrt(0.5)),
        ("s = 15 * x; y = cos(s / L)", SPAN, math.cos(3.75)),
        ("y = sin(sqrt(n))", {"n": 4}, math.sin(2)),
        ("k = n * pi / L; y = sin(k * x)", SPAN | {"n": 10}, 1),
        ("y = sin(3.14 * x / L)", {"x": 30, "L": 60}, math.sin(1.57)),
        ("y = sin(b * x / L)", SPAN | {"b": 10.996}, math.sin(2.749)),
        ("y = tan(k * L)", {"k": "2 1/m", "L": "15 m"}, math.tan(30)),
        ("y = tan(k * L)", {"k": 0.001, "L": 3000}, math.tan(3)),
        ("y = sin(2 * pi * i / n)", {"i": 15, "n": 60}, 1),
        ("a = 2 * pi / n; y = sin((i - 1) * a)", {"i": 16, "n": 60}, 1),
        ("y = cos(atan(a / b))", {"a": 30, "b": 40}, 0.8),
        ("y = sin(a)", {"a": 0.5}, math.sin(0.5)),
        ("y = sin(a)", {"a": "5 rad"}, math.sin(5)),
        ("y = sin(a)", {"a": 4.73}, math.sin(4.73)),
        ("y = sin(2 * a)", {"a": 0.9}, math.sin(1.8)),
        ("b = 90 - a; y = cos(radians(b))", {"a": 30}, 0.5),
        ("v = L * sqrt(P / EI); y = tan(v) / v", {"L": 3, "P": 4, "EI": 4}, math.tan(3) / 3),
        ("v = L * sqrt(P / EI); y = tan(v / 2)", {"L": "30 m", "P": "4 kN", "EI": "4 kN.m2"}, math.tan(15)),
    ],
)
def test_radians_in_a_sine_are_taken(lines, given, expected):
    assert float(result(lines, **given)) == approx(expected)


def test_a_number_is_followed_from_step_to_step():
    sine = step(function("(a: Ratio)", "return sin(a)"))
    with Sheet("T") as sheet:
        parameter = step(function("(L, P, EI)", "return L * sqrt(P / EI)"))
        v = parameter(quantity("30 m"), quantity("4 kN"), quantity("4 kN.m2"))
        assert float(sine(v)) == float(sine(sheet.given("v", v))) == approx(math.sin(30))
        with pytest.raises(CalcsheetsError, match="taken as radians"):
            sine(step(function("(theta)", "return 90 - theta"))(89))


TWIST = {"G": "80 GPa", "theta": "0.01 rad", "a": "10 mm", "b": "20 mm", "t": "5 mm", "n": 1}


@pytest.mark.parametrize("annotations", [{}, {"theta": ": Angle"}], ids=["not", "annotated"])
@pytest.mark.parametrize(
    ("formula", "given", "unit", "expected"),
    [
        ("T * exp(0.3 * theta)", {"T": "10 kN", "theta": "180 deg"}, "kN", 10 * math.exp(0.3 * math.pi)),
        ("exp(-f * theta)", {"f": 0.15, "theta": "180 deg"}, "", math.exp(-0.15 * math.pi)),
        ("exp(-f * theta)", {"f": 0.19, "theta": "0.2 rad"}, "", math.exp(-0.038)),
        ("5 * theta * L / 16", {"theta": "0.5 deg", "L": "6 m"}, "mm", 1875 * math.pi / 360),
        ("n * N * theta", {"n": 12, "N": "600 kN", "theta": "0.3 deg"}, "kN", 12 * math.pi),
        *((f"theta * L / {n}", {"theta": "0.01 rad", "L": "6 m"}, "mm", 60 / n) for n in (20, 30, 360)),
        *(
            ("G * theta * a**5 * b / (n * t**3 * K)", TWIST | {"K": K}, "N * mm", 1.28e7 / K)
            for K in (57, 60, 180)
        ),
    ],
)
def test_an_angle_that_is_plainly_in_radians_may_have_factors(formula, given, unit, expected, annotations):
    found = result(f"y = {formula}", annotations, **given)
    assert found.to(unit).magnitude == approx(expected)


@pytest.mark.parametrize("theta", ["15 deg", "0.26 rad"])
def test_a_formula_for_degrees_is_refused_in_either_unit(theta):
    with pytest.raises(CalcsheetsError, match=r"radians\(30\)"):
        result("y = s * theta / 30", s="1 kPa", theta=theta)
