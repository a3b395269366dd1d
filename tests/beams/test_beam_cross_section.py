"""When shear lowers the bending resistance, and at which section."""

import pytest
from beam_support import end_moments, point, udl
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
@pytest.mark.parametrize(("span", "moment"), [(0.6, 200), (1.0, 300), (1.0, 400), (2.0, 0)])
def test_the_worst_section_is_found_wherever_it_lies(span, moment, mirrored):
    """Against a scan of 2000 sections. The worst is inside the zone of high shear, or at its edge."""
    reaction = 0.98 * V_PL
    load, ends = 1.6 * reaction / span, (moment, moment + 0.2 * reaction * span)
    high = (reaction - V_PL / 2) / load
    places = [high * n / 2000 for n in range(2001)]
    expected = max(utilisation(moment + reaction * x - load * x**2 / 2, reaction - load * x) for x in places)
    loads = udl(load), end_moments(*(ends[::-1] if mirrored else ends))
    found = en_beam(*loads, section=GIRDER.keys(), span=f"{span} m", **HELD)
    far = [span - (0.6 * reaction - V_PL / 2) / load * n / 200 for n in range(201)]
    beyond = max(utilisation(moment + reaction * x - load * x**2 / 2, load * x - reaction) for x in far)
    assert found.governing("bending_shear").utilisation == approx(max(expected, beyond))


@pytest.mark.parametrize("at", [0.25, 0.75])
def test_under_a_point_load_the_side_with_the_higher_shear_counts(at):
    found = en_beam(point(1.2 * V_PL, at), section=GIRDER.keys(), span="1 m", **HELD)
    assert found.governing("bending_shear").utilisation == approx(utilisation(0.225 * V_PL, 0.9 * V_PL))


def test_unequal_flanges_are_checked_under_each_sign_of_moment():
    found = en_beam(end_moments(50, -80), section=Plates(400, 10, 200, 16, (150, 16)).keys())
    assert sorted(c.values["M_Ed"].magnitude for c in found.checks if c.id == "bending") == [50, 80]


@pytest.mark.parametrize(
    ("section", "axis"), [(tube(500, 5), "major"), (Plates(600, 10, 400, 8).keys(), "minor")]
)
def test_a_class_4_section_that_is_not_covered_is_incomplete(section, axis):
    found = bent(en_beam, section, axis=axis)
    assert found.governing("classification").verdict == "incomplete" and not made(found, "bending")
