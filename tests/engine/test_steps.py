"""What a step computes, records and refuses. Expected values are worked by hand in each test."""

import math
import threading
from math import atan, floor, radians, sin, sqrt, tan
from math import log10 as log

import numpy as np
import pint
import pytest
from pytest import approx

from calcsheets import (
    Angle,
    Area,
    CalcsheetsError,
    Force,
    Length,
    Moment,
    Ratio,
    Sheet,
    Span,
    Stress,
    measured_in,
    step,
    u,
)
from calcsheets.report.maths.options import Setting
from calcsheets.report.maths.typeset import typeset


def lines_of(call, *arguments, units="SI"):
    with Sheet("T", units=units) as sheet:
        call(*arguments)
    return [line for _, line in sheet.member().lines()]


def printed(call, *arguments, **options):
    """The last line, as it reads once it has passed the calculator test."""
    return typeset(lines_of(call, *arguments, **options)[-1], Setting()).text.replace("\u00a0", " ")


@step("Stress", ref="6.2.3")
def stress(N: Force, A: Area) -> Stress:
    sigma = N / A
    return sigma


@step
def total(a, b):
    c = a + b
    return c


@step
def quotient(a, b):
    return a / b


def test_alone_a_step_is_a_function_of_quantities():
    found = stress(A=20 * u.cm2, N=100 * u.kN)
    assert found.to(u.MPa).magnitude == approx(50)


def test_quantities_of_any_pint_registry_are_taken():
    other = pint.UnitRegistry()
    assert stress(1 * other.kip, 1 * other.inch**2).magnitude == approx(6.894757)


def test_mixed_units_are_converted_before_they_are_added_or_divided():
    assert printed(total, 6 * u.m, 300 * u.mm).endswith("6000 + 300 = 6300 mm")
    assert quotient(6 * u.m, 300 * u.mm).magnitude == 20


@pytest.mark.parametrize(
    ("call", "arguments", "words"),
    [
        (total, (1 * u.kN, 1 * u.m), r"step total: a \(in N\) and b \(in mm\) cannot be added"),
        (stress, (1 * u.kN, 500), "step stress: argument A: it must be in mm² .* but is 500 with no unit"),
        (stress, (1 * u.m, 1 * u.mm2), "step stress: argument N: it must be in kN .* but is 1.m"),
        (stress, (1 * u.kN, 0 * u.mm2), "step stress: division by zero in `N / A`, with N = 1000"),
        (stress, (math.nan * u.kN, 1 * u.mm2), "argument N: .* not a finite number"),
        (stress, (1e300 * u.kN, 1e-300 * u.mm2), "not a finite number"),
        (stress, (1 * u.kN,), "missing a required argument: 'A'"),
    ],
)
def test_an_error_names_the_step_the_argument_and_the_units(call, arguments, words):
    with pytest.raises(CalcsheetsError, match=rf"test_steps.py:\d+: .*{words}"):
        call(*arguments)


def test_a_negative_root_is_an_error():
    @step
    def root(a):
        r = sqrt(a - 5)
        return r

    with pytest.raises(CalcsheetsError, match="square root of a negative number, -1"):
        root(4)


def test_wrong_dimensions_are_refused_when_the_step_is_defined_even_in_a_branch_not_taken():
    def wrong(F: Force, L: Length) -> Moment:
        if F > 0:
            M = F * L
            return M
        M = F * L**2
        return M

    line = wrong.__code__.co_firstlineno + 5
    with pytest.raises(CalcsheetsError, match=f"test_steps.py:{line}: step wrong: the result is in N·mm²"):
        step(wrong)


def loop(a):
    for _ in range(3):
        a = a + 1
    return a


def hidden(a):
    return loop(a)


def caret(a):
    return a ^ 2


def bare_angle(a):
    return a * sin(30)


def swapped(a, b):
    a, b = b, a
    return a


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (loop, "`for _ in range"),
        (hidden, "would hide its working"),
        (caret, r"write \*\* for a power"),
        (swapped, "cannot be printed faithfully"),
        (lambda a: a, "define it with def"),
    ],
)
def test_what_cannot_be_printed_faithfully_is_refused(function, words):
    with pytest.raises(CalcsheetsError, match=words):
        step(function)


def test_a_bare_number_is_not_taken_for_an_angle():
    with pytest.raises(CalcsheetsError, match=r"for degrees write radians\(30\)"):
        step(bare_angle)(1)


def test_each_line_sees_the_values_as_they_were_on_that_line():
    @step
    def twice(a):
        x = a + 1
        deflection = (
            x
            * 10
        )  # fmt: skip
        x = deflection - x
        return x

    _, first, second, third = lines_of(twice, 2)
    assert [operand.value.number for operand in third.operands] == [30, 3] and third.result.number == 27
    assert second.operands[0].origin == f"calculation/{first.key}" != f"calculation/{third.key}"


@step("Outstand", ref="4.4")
def reduction(slenderness: Ratio) -> Ratio:
    if slenderness <= 0.748:
        rho = 1.0  # Stocky
    elif 0.748 < slenderness < 3:
        # [Eq. (4.3)] Slender
        rho = min((slenderness - 0.188) / slenderness**2, 1.0)
    else:
        rho = 0
    return rho


def test_only_the_branch_taken_is_recorded_with_its_conditions_as_they_were_found():
    _, *conditions, equation = lines_of(reduction, 2)
    assert [(c.left, c.relation, c.right) for c in conditions] == [
        ("slenderness", ">", "0.748"),
        ("0.748", "<", "slenderness"),
        ("slenderness", "<", "3"),
    ]
    assert (conditions[0].description, conditions[0].ref) == ("Outstand", "4.4")
    assert (equation.description, equation.ref, equation.result.number) == ("Slender", "Eq. (4.3)", 0.453)


def test_angles_are_given_and_printed_in_degrees():
    @step
    def passive(phi: Angle) -> Ratio:
        K_p = tan(radians(45) + phi / 2) ** 2
        return K_p

    @step
    def pitch(rise: Length, run: Length) -> Angle:
        theta = 90 * u.deg - atan(run / rise)
        return theta

    assert passive(30 * u.deg).magnitude == approx(3)
    assert "45° + 30°/2" in printed(passive, 30 * u.deg)
    assert pitch(1 * u.m, 1000 * u.mm).to(u.deg).magnitude == approx(45)
    assert printed(pitch, 1 * u.m, 1 * u.m).endswith("= 45°")
    with pytest.raises(CalcsheetsError, match="must be an angle"):
        passive(30)


def test_functions_print_as_what_they_are_bound_to():
    @step
    def mixed(a):
        b = log(a) + np.sqrt(a) + math.log(math.e) + sum([a, 1]) + floor(0.3 / 0.1)
        return b

    assert mixed(100) == approx(2 + 10 + 1 + 101 + 3)
    assert "log10" in lines_of(mixed, 100)[-1].expression and printed(mixed, 100).endswith("= 117")


def test_an_empirical_formula_states_the_units_that_it_takes():
    @step(empirical=True)
    def tensile(f_ck: Stress) -> Stress:
        f_ctm = 0.30 * f_ck ** (2 / 3)
        return f_ctm

    assert tensile(0.027 * u.GPa).magnitude == approx(2.7)
    assert printed(tensile, 27 * u.MPa).endswith("in N/mm²")


def test_a_quantity_written_in_a_step_is_a_stated_value():
    @step
    def thickness(t: Length) -> Length:
        t_min = 8 * u.mm
        t_d = t if t > t_min else t_min
        return t_d

    assert [thickness(t * u.cm).magnitude for t in (0.5, 1)] == [8, 10]


def test_us_customary_units_are_substituted_and_shown():
    assert printed(stress, 50 * u.kip, 2 * u.inch**2, units="US").endswith("50/2 = 25 ksi")


def test_renaming_changes_the_print_and_refuses_a_clash():
    assert lines_of(stress.renamed(N="T", sigma="f_t"), 1 * u.kN, 1 * u.mm2)[-1].expression == "T / A"
    with pytest.raises(CalcsheetsError, match="share one symbol"):
        stress.renamed(N="A")


def test_two_sheets_in_two_threads_do_not_mix():
    both, found = threading.Barrier(2), {}

    def work(force):
        with Sheet(f"T{force}") as sheet:
            for _ in range(20):
                both.wait()
                stress(force * u.N, 1 * u.mm2)
        found[force] = [line.result.number for _, line in sheet.member().lines() if hasattr(line, "result")]

    threads = [threading.Thread(target=work, args=(force,)) for force in (1, 2)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert found == {1: [1] * 20, 2: [2] * 20}


def test_an_empirical_formula_is_worked_in_one_consistent_set_of_units():
    def concrete_shear(f_c: Stress, b: Length, d: Span) -> Force:
        V_c = 2 * sqrt(f_c) * b * d
        return V_c

    metric = step(empirical=True)(concrete_shear)(25 * u.MPa, 300 * u.mm, 0.5 * u.m)
    assert metric.to(u.N).magnitude == approx(2 * 5 * 300 * 500)
    with Sheet("T", units="US"):
        customary = step(empirical=True, units="lbf in")(concrete_shear)(3.6 * u.ksi, 1 * u.ft, 20 * u.inch)
    assert customary.to(u.lbf).magnitude == approx(2 * 60 * 12 * 20)


def test_an_empirical_formula_in_units_of_its_own_must_state_them_all():
    Kilonewtons, Metres = measured_in("kN"), measured_in("m")

    def own(L: Metres) -> Kilonewtons:
        F = 3 * sqrt(L)
        return F

    def mixed(L: Metres) -> Force:
        F = 3 * sqrt(L)
        return F

    assert step(empirical=True)(own)(4000 * u.mm) == 6 * u.kN
    with pytest.raises(CalcsheetsError, match="give every unit by measured_in"):
        step(empirical=True)(mixed)
    with pytest.raises(CalcsheetsError, match="if its formula is empirical"):
        step(root_of)(30 * u.MPa)


def root_of(f):
    return sqrt(f)


def test_a_symbol_is_never_printed_with_a_value_other_than_the_sheets():
    with Sheet("T") as sheet:
        a, b, c = (sheet.given(name, size) for name, size in zip("abc", (1, 2, 3), strict=True))
        total(b, a)
        total(c, b)
    *_, swapped, restated, second = (line for _, line in sheet.member().lines())
    assert (swapped.expression, restated.name, restated.expression, second.expression) == (
        "b + a",
        "a",
        "c",
        "a + b",
    )


def test_an_angle_used_as_a_number_is_substituted_in_radians():
    @step
    def arc(theta: Angle, r: Length) -> Length:
        s = theta * r
        return s

    @step
    def rise(phi):
        return sin(phi)

    assert printed(arc, 90 * u.deg, 2 * u.mm).endswith("1.571 × 2 = 3.142 mm")
    with pytest.raises(CalcsheetsError, match="30 deg"):
        rise(30)


def test_words_and_flags_choose_a_branch_and_a_guard_refuses():
    @step
    def factor(kind, braced, x):
        assert x > 0, "x must be positive"
        if kind in ("rolled", "hollow") and not braced:
            k = math.hypot(x, 4)
        elif kind == "welded":
            k = 2e3 * x
        else:
            raise ValueError("no rule for this kind")
        return k

    assert (factor("rolled", False, 3), factor("welded", True, 3)) == (5, 6000)
    assert ("value", "welded") in lines_of(factor, "welded", True, 3)[2].prose.words
    assert "rolled or hollow" in factor._repr_html_().replace("\u00a0", " ")
    for arguments, words in ((("cast", True, 3), "no rule"), (("rolled", False, -1), "must be positive")):
        with pytest.raises(CalcsheetsError, match=words):
            factor(*arguments)
