"""The three-factor formula for the critical moment, and its cross-check."""

import pytest
from beam_support import beam, end_moments, udl
from clause_support import Plates, stated, three_factor
from pytest import approx

from calcsheets import CalcsheetsError

UNIFORM_MOMENT = end_moments(40, 40)


@pytest.mark.parametrize(("kz", "kw"), [(1, 1), (0.7, 1), (1, 0.7), (0.7, 0.5)])
@pytest.mark.parametrize(("level", "z_g"), [("shear centre", 0), ("top", 150), ("bottom", -150)])
def test_length_factors_and_load_height(kz, kw, level, z_g):
    found = beam(udl(8), c1=1.13, c2=0.45, kz=kz, kw=kw, load_level=level)
    assert found.value("ltb", "M_cr") == approx(three_factor(1.13, kz=kz, kw=kw, height=0.45 * z_g))


@pytest.mark.parametrize(
    ("plan", "warping", "kz", "kw"), [("fixed", "one fixed", 0.5, 0.7), ("one fixed", "fixed", 0.7, 0.5)]
)
def test_length_factors_from_the_fixity_of_the_ends(plan, warping, kz, kw):
    found = beam(UNIFORM_MOMENT, c1=1.0, ends={"plan": plan, "warping": warping})
    assert found.value("ltb", "M_cr") == approx(three_factor(1, kz=kz, kw=kw))


@pytest.mark.parametrize(("keys", "kz", "kw"), [({}, 1, 1), ({"kz": 2, "kw": 1.5}, 2, 1.5)])
def test_a_cantilever_takes_only_stated_factors(keys, kz, kw):
    found = beam(udl(1), supports="cantilever", c1=1.5, **keys)
    assert found.value("ltb", "M_cr") == approx(three_factor(1.5, kz=kz, kw=kw))
    with pytest.raises(CalcsheetsError, match="mcr"):
        beam(udl(1), supports="cantilever", c1="table")


@pytest.mark.parametrize(
    ("connection", "length"), [("both flanges fixed", 0.7 * 6000), ("bearing only", 1.2 * 6000 + 2 * 300)]
)
def test_an_end_connection_gives_the_length(connection, length):
    found = beam(UNIFORM_MOMENT, c1=1.0, ends={"connection": connection})
    assert found.value("ltb", "M_cr") == approx(three_factor(1, length))


UNEQUAL = Plates(400, 10, 220, 16, (150, 12))


def unequal_flanges(found, c1, c3, c2_z_g=0):
    """M_cr with the larger flange compressed."""
    constants = [stated(found, name, unit) for name, unit in (("I_z", "mm4"), ("I_t", "mm4"), ("I_w", "mm6"))]
    z_j = abs(stated(found, "z_j", "mm"))
    return three_factor(c1, height=c2_z_g - c3 * z_j, constants=constants)


@pytest.mark.parametrize("sense", [1, -1])
def test_the_larger_flange_in_compression_raises_the_critical_moment(sense):
    level = f"{100 * sense} mm"
    found = beam(udl(8 * sense), section=UNEQUAL.keys(sense), c1=1.13, c2=0.45, c3=0.5, load_level=level)
    assert found.value("ltb", "M_cr") == approx(unequal_flanges(found, 1.13, 0.5, 45))


@pytest.mark.parametrize("sense", [1, -1])
def test_the_end_with_the_smaller_moment_buckles_at_the_same_factor_on_the_loads(sense):
    # The smaller flange is thin enough to be of Class 4, so that its end governs.
    plates = Plates(400, 10, 300, 20, (260, 6))
    found = beam(end_moments(100 * sense, -90 * sense), section=plates.keys(sense), c1=2.0, c3=0.5)
    assert found.value("ltb", "M_Ed") == 90
    assert found.value("ltb", "M_cr") == approx(0.9 * unequal_flanges(found, 2.0, 0.5))


@pytest.mark.parametrize(("excess", "warnings"), [(1.048, 0), (1.052, 1)])
@pytest.mark.parametrize(
    "keys", [{}, {"kz": 0.5, "kw": 0.5}, {"ends": {"plan": "fixed", "warping": "fixed"}}]
)
@pytest.mark.parametrize("moment", [40, -40])
def test_a_formula_over_5_per_cent_above_the_exact_moment_is_warned_of(moment, keys, excess, warnings):
    # Under uniform moment the formula is exact with C1 = 1, for ends both free or both fixed.
    assert (
        beam(end_moments(moment, moment), c1=excess, **keys).warned.count("above the eigenvalue") == warnings
    )


@pytest.mark.parametrize(("connection", "warnings"), [("both flanges fixed", 0), ("flanges free", 1)])
def test_the_cross_check_fixes_the_ends_only_for_a_connection_that_does(connection, warnings):
    found = beam(UNIFORM_MOMENT, c1=1.2, ends={"connection": connection})
    assert found.warned.count("above the eigenvalue") == warnings


def test_a_pass_that_the_eigenvalue_would_fail_is_incomplete():
    # With C2 stated as nothing, the formula misses the height of the load.
    keys = {"c1": "table", "c2": 0.0, "load_level": "top"}
    resistance = beam(udl(8), **keys).value("ltb", "M_b_Rd")
    assert beam(udl(0.99 * resistance * 8 / 6**2), **keys).governing("ltb_doubt").verdict == "incomplete"


@pytest.mark.parametrize("moments", [(40, -20), (-20, 40)])
def test_a_segment_solved_alone_is_always_compared_with_its_eigenvalue(moments):
    assert "above the eigenvalue" in beam(end_moments(*moments), mcr="5000 kNm").warned
