"""Quantities of other libraries, and the units that results are shown in. Values are worked by hand."""

import math

import forallpeople as si
import pint
import pytest
from pytest import approx
from step_support import function, markdown, worked

from calcsheets import CalcsheetsError, Sheet, measured_in, quantity, u

si.environment("structural")
ureg = pint.UnitRegistry()
RATES = {"Hertz": measured_in("Hz"), "Circular": measured_in("rad/s")}
UNITS = {"mm": si.mm, "MPa": si.MPa, "kN": si.kN}


@pytest.mark.parametrize("text", ["5 Nm", "5 kNm", "5 MNm", "5 kNm/m", "5 kNm/rad"])
def test_pints_yarn_count_is_not_taken_for_a_moment(text):
    with pytest.raises(CalcsheetsError, match=r"kN\*m"):
        Sheet("T").given("M", ureg(text))
    assert Sheet("T").given("M", ureg("5 kN*m")) == 5 * u.kNm


@pytest.mark.parametrize("base", [si.A, si.mol, si.cd, si.A * si.m])
def test_forallpeoples_other_base_units_are_not_dropped(base):
    for use in (
        lambda: Sheet("T").given("x", 5 * base),
        lambda: worked(function("(F)", "return F / A", A=base), 10 * si.kN),
    ):
        with pytest.raises(CalcsheetsError, match="structural calculation"):
            use()


SPEEDS = [ureg("60 rpm"), ureg("1 revolution/s"), ureg("360 deg/s"), math.tau * u.rad / u.s]


@pytest.mark.parametrize("speed", SPEEDS)
def test_an_angular_speed_is_not_taken_for_a_frequency(speed):
    for signature, lines in [
        ("(n, f) -> Hertz", ["return n"]),
        ("(n, f) -> Hertz", ["a = 2 * n", "return a"]),
        ("(n: Hertz, f)", ["return n"]),
        ("(n, f: Circular)", ["return f"]),
        ("(n, f) -> Circular", ["return 1.5 * f"]),
        ("(n, f)", ["return n / f"]),
        ("(n, f)", ["return n - f"]),
        ("(n, f)", ["y = 1 if n > f else 0", "return y"]),
        ("(n, f)", ["return 2 * pi * n / 60"]),
    ]:
        with pytest.raises(CalcsheetsError, match=r"2 .*pi"):
            worked(function(signature, *lines, **RATES), speed, 4 * u.Hz)
    with pytest.raises(CalcsheetsError, match="counts cycles"):
        Sheet("T").check("Resonance", "4 Hz", speed)


@pytest.mark.parametrize("speed", SPEEDS)
@pytest.mark.parametrize(
    ("formula", "ending"),
    [("n / (2 * pi)", "= 1 Hz"), ("2 * pi * f", "= 25.13 rad/s"), ("n / (2 * pi * f)", "= 0.25")],
)
def test_two_pi_converts_between_them(speed, formula, ending):
    assert worked(function("(n, f)", f"y = {formula}", "return y"), speed, 4 * u.Hz)[1][-1].endswith(ending)


@pytest.mark.parametrize(
    "lines",
    [
        ["y = sqrt(4 * A / pi) * mm"],
        ["y = mm * 2 * sqrt(A)"],
        ["y = sqrt(A) * u.cm"],
        ["y = sqrt(A) * 1 * mm"],
        ["y = 0.6 * sqrt(f * MPa) * MPa"],
        ["y = hypot(f * A, f * A) * kN"],
        ["y = A / (sqrt(A) * mm)"],
        ["d = sqrt(A)", "y = d * mm"],
        ["d = sqrt(A)", "e = 2 * d", "y = e * mm"],
    ],
)
def test_a_roots_unit_is_not_multiplied_back(lines):
    with pytest.raises(CalcsheetsError, match="root keeps its unit"):
        worked(function("(A, f)", *lines, "return y", **UNITS), 400 * si.mm**2, 25 * si.MPa)


@pytest.mark.parametrize(
    ("formula", "ending"),
    [
        ("sqrt(4 * A / pi)", "22.57 mm"),
        ("sqrt(A) + 5 * mm", "25 mm"),
        ("sqrt(A) / mm", "20"),
        ("sqrt(A) * 1 * u.m / (2 * mm)", "10 m"),
        ("0.6 * sqrt(f * MPa)", "3 N/mm²"),
        ("0.6 * sqrt(f / MPa) * MPa", "3 N/mm²"),
    ],
)
def test_a_root_with_its_units_in_order_is_taken(formula, ending):
    body = function("(A, f)", f"y = {formula}", "return y", **UNITS)
    assert worked(body, 400 * si.mm**2, 25 * si.MPa)[1][-1].endswith(f"= {ending}")


@pytest.mark.parametrize(
    ("formula", "a", "b", "ending"),
    [
        ("a * b", "40 psf", "3 ft", "40 × 3 = 120 lbf/ft"),
        ("a * b", "2400 kg/m3", "1.5", "2400 × 1.5 = 3600 kg/m³"),
        ("a * b", "2400 kg/m3", "200 mm", "= 480 kg/m²"),
        ("a + b", "90 km/h", "10 km/h", "90 + 10 = 100 km/h"),
        ("a * b", "4 Hz", "2", "4 × 2 = 8 Hz"),
        ("a * b", "393 mm2/m", "2", "393 × 2 = 786 mm²/m"),
        ("a / b", "78.6 mm2", "0.2 m", "= 393 mm²/m"),
        ("a * b", "40 psf", "18 in", "= 60 lbf/ft"),
        ("a + b", "393 mm2/m", "2 cm2/m", "= 593 mm²/m"),
        ("a * a / b", "100 mm", "2 m", "= 5 mm"),
        ("a * b", "100 kg", "10 m/s2", "= 1 kN"),
        ("a * b", "5 kNm/m", "2", "= 10 kNm/m"),
        ("a * b", "5 kN/m2", "1.5", "= 7.5 kN/m²"),
        ("a * b", "25 kN/m3", "0.2 m", "= 5 kN/m²"),
        ("a / b", "10 kN", "100 mm2", "= 100 N/mm²"),
        ("a * b", "10 kN", "100 mm", "= 1 kNm"),
    ],
)
def test_a_result_with_no_annotation_follows_its_inputs(formula, a, b, ending):
    _, texts = worked(function("(a, b)", f"y = {formula}", "return y"), quantity(a), quantity(b))
    assert texts[-1].endswith(ending)


def test_the_quantity_handed_back_keeps_the_usual_unit():
    result, _ = worked(function("(a)", "return 2 * a"), 3 * u.m)
    assert result.magnitude == approx(6000)
    assert Sheet("T").given("L", 3 * si.m).magnitude == approx(3000)


def test_an_angular_speed_stays_one_when_it_leaves_a_step():
    speed, _ = worked(function("(f)", "return 2 * pi * f"), 4 * u.Hz)
    with pytest.raises(CalcsheetsError, match="counts cycles"):
        Sheet("T").check("Resonance", "5 Hz", 1.1 * speed)


@pytest.mark.parametrize("units", ["SI", "US"])
def test_forallpeoples_own_units_are_kept(units):
    result, texts = worked(function("(q, s)", "return q * s"), 40 * si.psf, 3 * si.ft, sheet_units=units)
    assert texts[-1].endswith("40 × 3 = 120 lbf/ft") and result.value == approx((120 * si.lb / si.ft).value)
    sheet = Sheet("T", units=units)
    sheet.given("q", 40 * si.psf)
    assert r"40~\mathrm{psf}" in markdown(sheet)
