"""When shear lowers the bending resistance, and at which section."""

import pytest
from beam_support import beam, end_moments, point
from clause_support import (
    ETA,
    F_Y,
    GAMMA_M0,
    HELD,
    IS_F_Y,
    IS_GAMMA,
    ROOT_3,
    Plates,
    bent,
    en_beam,
    indian_beam,
    made,
    sheared,
    tube,
)
from pytest import approx

GIRDER = Plates(400, 10, 200, 16)
W_PL = GIRDER.plastic
V_PL = ETA * 4000 * F_Y / ROOT_3 / GAMMA_M0 / 1e3
V_D = 4000 * IS_F_Y / ROOT_3 / IS_GAMMA / 1e3


@pytest.mark.parametrize(("check", "limit"), [(en_beam, 0.5 * V_PL), (indian_beam, 0.6 * V_D)])
@pytest.mark.parametrize("sense", [1, -1])
def test_shear_is_high_above_half_its_resistance_or_0_6_to_is_800(check, limit, sense):
    low, high = (sheared(check, GIRDER.keys(), limit * side, sense) for side in (0.999, 1.001))
    assert not made(low, "bending_shear") and made(high, "bending_shear")


def test_bending_with_shear_is_checked_until_shear_alone_fails():
    assert made(sheared(en_beam, GIRDER.keys(), 0.999 * V_PL), "bending_shear")
    assert sheared(en_beam, GIRDER.keys(), 1.001 * V_PL).governing("shear").verdict == "fail"


def test_shear_is_high_against_the_buckling_resistance_where_that_is_lower():
    slender = Plates(700, 6, 200, 16).keys()
    buckling = bent(en_beam, slender).value("shear_buckling", "V_b_Rd")
    assert made(sheared(en_beam, slender, 0.501 * buckling), "bending_shear")


def utilisation(moment, shear):
    """EN 1993-1-1 Eq. (6.30)."""
    rho = (2 * shear / V_PL - 1) ** 2
    return moment / ((W_PL - rho * 10 * 400**2 / 4) * F_Y / GAMMA_M0 / 1e6)


@pytest.mark.parametrize("mirrored", [False, True])
@pytest.mark.parametrize("moment", [1300, 1500, 2000, 6000])
def test_the_worst_section_is_found_inside_a_zone_of_high_shear(moment, mirrored):
    """Against a scan of 4000 sections. Under a load that grows from nothing, the moment first outruns rho."""
    span, shear, load = 0.4, 0.98 * V_PL, 4.9 * V_PL

    def effects(x):
        return moment + shear * x - load * x**3 / (6 * span), shear - load * x**2 / (2 * span)

    sections = [effects(span * n / 4000) for n in range(4001)]
    expected = max(utilisation(m, v) for m, v in sections if v > V_PL / 2)
    sizes, ends = ["0 kN/m", f"{load} kN/m"], [moment, effects(span)[0]]
    if mirrored:
        sizes, ends = sizes[::-1], ends[::-1]
    loads = {"case": "design", "udl": sizes}, end_moments(*ends)
    found = en_beam(*loads, section=GIRDER.keys(), span=f"{span} m", **HELD)
    assert found.governing("bending_shear").utilisation == approx(expected, rel=2e-7)


@pytest.mark.parametrize("ends", [(0.9 * V_PL, 0), (0, 0.9 * V_PL)])
def test_the_worst_section_may_be_the_very_end(ends):
    found = en_beam(end_moments(*ends), section=GIRDER.keys(), span="1 m", **HELD)
    assert found.governing("bending_shear").utilisation == approx(utilisation(0.9 * V_PL, 0.9 * V_PL))


def test_a_thin_web_to_is_800_is_checked_right_up_to_the_point_of_no_shear():
    found = bent(indian_beam, Plates(500, 6, 200, 16).keys())
    assert found.value("bending_shear", "M_Ed") == approx(0.01 * 6**2 / 8, rel=1e-4)


@pytest.mark.parametrize("at", [0.4, 0.6])
def test_under_a_point_load_the_side_with_the_higher_shear_counts(at):
    found = en_beam(point(1.5 * V_PL, at), section=GIRDER.keys(), span="1 m", **HELD)
    assert found.governing("bending_shear").utilisation == approx(utilisation(0.36 * V_PL, 0.9 * V_PL))


@pytest.mark.parametrize("at", [0.2, 0.8])
def test_high_shear_on_one_side_only_is_taken_right_up_to_the_load(at):
    found = en_beam(point(0.9 * V_PL / 0.8, at), section=GIRDER.keys(), span="1 m", **HELD)
    expected = utilisation(0.18 * V_PL, 0.9 * V_PL)
    assert found.governing("bending_shear").utilisation == approx(expected, rel=1e-9)


def test_a_short_zone_of_high_shear_between_opposed_loads_is_found():
    force = 0.9 * V_PL
    found = en_beam(point(force, 3), point(-force, 3.1), section=GIRDER.keys(), span="6 m", **HELD)
    reaction = force * 0.1 / 6
    assert found.governing("bending_shear").utilisation == approx(utilisation(3 * reaction, force - reaction))


def test_unequal_flanges_are_checked_under_each_sign_of_moment():
    found = en_beam(end_moments(50, -80), section=Plates(400, 10, 200, 16, (150, 16)).keys())
    assert sorted(c.values["M_Ed"].magnitude for c in found.checks if c.id == "bending") == [50, 80]


@pytest.mark.parametrize(
    ("section", "axis"), [(tube(500, 5), "major"), (Plates(600, 10, 400, 8).keys(), "minor")]
)
def test_a_class_4_section_that_is_not_covered_is_incomplete(section, axis):
    found = bent(en_beam, section, axis=axis)
    assert found.governing("classification").verdict == "incomplete" and not made(found, "bending")


def test_the_largest_shear_by_hand_is_a_size_under_a_hogging_moment_and_an_upward_load():
    found = beam(end_moments(-20, -20, "variable"), point(-10, 3, "variable"), drawings=True)
    assert found.line("analysis/V_Ed", "kN") == approx(1.5 * 10 / 2)
