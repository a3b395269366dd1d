"""A speed in rpm beside a worked frequency. The spring and mass have ω = 100 rad/s, and 600 rpm is 10 Hz."""

import math

import pint
import pytest
from pytest import approx
from step_support import function, worked

from calcsheets import CalcsheetsError, Sheet, measured_in, step, u

SPEED, SPRING, MASS = pint.UnitRegistry()("600 rpm"), 1000 * u.kN / u.m, 100 * u.kg


def trial(lines):
    body = function("(n, k, m, T)", *lines.split("; "), "return y", Circular=measured_in("rad/s"))
    return worked(body, SPEED, SPRING, MASS, 0.5 * u.s)[0]


@pytest.mark.parametrize(
    "lines",
    [
        "f = sqrt(k / m) / (2 * pi); y = n / f",
        "w = sqrt(k / m); f = w / 6.283; y = 1 if n > f else 0",
        "f = 1 / T; y = atan(n / f)",
        "f = 0.159 * sqrt(k / m); y = n / f",
        "f = pi / 2 * sqrt(k / m); g = f; y = n / g",
        "y = n / (sqrt(k / m) / (2 * pi))",
        "y = sin(2 * pi * n * T)",
        "y = 1 / n",
        "y = 60 / n",
    ],
)
def test_rpm_is_not_taken_for_cycles(lines):
    with pytest.raises(CalcsheetsError, match=r"2 .*pi"):
        trial(lines)


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("w = sqrt(k / m); y = n / w", math.pi / 5),
        ("w = 1 / sqrt(m / k); y = n / w", math.pi / 5),
        ("f = sqrt(k / m) / (2 * pi); y = n / (2 * pi * f)", math.pi / 5),
        ("w: Circular = 2 * sqrt(k / m); y = n / w", math.pi / 10),
        ("w = 2 * pi / T; y = n / w", 5),
        ("f = 1 / T; y = 1 / (2 * pi * f)", 0.25 / math.pi),
        ("y = 2 * pi / n", 0.1),
        ("y = sin(n * T / 20)", 1),
    ],
)
def test_like_is_taken_with_like(lines, expected):
    assert trial(lines).magnitude == approx(expected)


@pytest.mark.parametrize("formula", ["sqrt(k / m) / (2 * pi)", "0.159 * sqrt(k / m)"])
def test_a_frequency_stays_one_in_the_next_step(formula):
    with Sheet("T") as sheet:
        f = step(function("(k, m)", f"return {formula}"))(SPRING, MASS)
        with pytest.raises(CalcsheetsError, match=r"2 .*pi"):
            step(function("(n, f)", "return n / f"))(SPEED, f)
        with pytest.raises(CalcsheetsError, match=r"2 .*pi"):
            sheet.check("Resonance", f, SPEED)
