"""EN 1993-1-1 6.2.5, 6.2.6 and 6.2.8, worked again with unlike partial factors."""

from math import pi, sqrt

import pytest
from clause_support import (
    EPSILON,
    ETA,
    F_Y,
    GAMMA_M0,
    ROOT_3,
    Plates,
    bent,
    box,
    en_beam,
    sheared,
    stated,
    tube,
)
from pytest import approx

# Design strengths, so that a modulus gives kNm and an area kN.
BENDING, SHEAR = F_Y / GAMMA_M0 / 1e6, F_Y / ROOT_3 / GAMMA_M0 / 1e3
STOCKY = Plates(400, 10, 200, 16)


@pytest.mark.parametrize(("width", "modulus"), [(150, "plastic"), (165, "plastic"), (200, "elastic")])
def test_bending_in_classes_1_to_3(width, modulus):
    plates = Plates(400, 10, width, 10)
    found = bent(en_beam, plates.keys())
    assert found.value("bending", "M_c_Rd") == approx(getattr(plates, modulus) * BENDING)


@pytest.mark.parametrize(
    ("section", "axis", "area"),
    [
        (STOCKY.keys(), "major", ETA * 400 * 10),
        (STOCKY.keys(), "minor", 2 * 200 * 16),
        (Plates(400, 10, 200, 16, r=20).keys(), "major", 4000 + (4 - pi) * 20**2 + (10 + 40) * 16),
        (Plates(400, 10, 200, 16, r=3).keys(), "major", ETA * 400 * 10),
        (Plates(400, 10, 200, 16, (150, 16), r=20).keys(), "major", ETA * 400 * 10),
        (tube(200, 8), "major", 2 * 192 * 8),
    ],
)
def test_shear(section, axis, area):
    assert bent(en_beam, section, axis=axis).value("shear", "V_c_Rd") == approx(area * SHEAR)


@pytest.mark.parametrize(("axis", "share"), [("major", 0.6), ("minor", 0.4)])
def test_shear_of_a_box(axis, share):
    found = bent(en_beam, box(300, 200, 10), axis=axis)
    assert found.value("shear", "V_c_Rd") == approx(share * stated(found, "A", "mm2") * SHEAR)


def under_high_shear(section, sense=1, share=0.9, **keys):
    """The beam, and rho of 6.2.8(3)."""
    light = bent(en_beam, section, sense, **keys)
    strength = 1 / max(c.utilisation / c.values["V_Ed"].magnitude for c in light.checks if "shear" in c.id)
    return sheared(en_beam, section, share * strength, sense, **keys), (2 * share - 1) ** 2


@pytest.mark.parametrize(
    ("plates", "share"),
    [
        (STOCKY, 0.9),
        (Plates(400, 10, 200, 10), 0.95),
        (Plates(400, 10, 200, 10), 0.6),
        (Plates(900, 8, 200, 16), 0.99),
    ],
    ids=["class 1", "class 3", "class 3, still elastic", "class 4 by a web that buckles"],
)
def test_high_shear_on_equal_flanges_by_equation_6_30(plates, share):
    found, rho = under_high_shear(plates.keys(), share=share)
    reduced = (plates.plastic - rho * plates.tw * plates.hw**2 / 4) * BENDING
    assert found.value("bending_shear", "M_V_Rd") == approx(min(reduced, found.value("bending", "M_c_Rd")))


@pytest.mark.parametrize(
    ("section", "axis", "modulus"),
    [
        (tube(200, 8), "major", (200**3 - 184**3) / 6),
        (STOCKY.keys(), "minor", 16 * 200**2 / 2 + 400 * 10**2 / 4),
    ],
)
def test_high_shear_over_a_whole_section(section, axis, modulus):
    found, rho = under_high_shear(section, axis=axis)
    assert found.value("bending_shear", "M_V_Rd") == approx((1 - rho) * modulus * BENDING)


@pytest.mark.parametrize(("axis", "name", "share"), [("major", "W_pl_y", 0.6), ("minor", "W_pl_z", 0.4)])
def test_high_shear_on_a_box_of_class_1_or_2(axis, name, share):
    found, rho = under_high_shear(box(300, 200, 9.5), axis=axis)
    depth = share * stated(found, "A", "mm2") / (2 * 9.5)
    modulus = stated(found, name, "mm3") - rho * 2 * 9.5 * depth**2 / 4
    assert found.value("bending_shear", "M_V_Rd") == approx(modulus * BENDING)


def lost(ratio, k_sigma, term):
    """1 - rho, by EN 1993-1-5 Eqs. (4.2) and (4.3)."""
    plate = ratio / (28.4 * EPSILON * sqrt(k_sigma))
    return 1 - (plate - term) / plate**2


WIDE_FLANGE = 400 * 10 - 390 * 10 * lost(19.5, 0.43, 0.188)
FLANGES_ALONE = {
    "class 3 box": (box(300, 210, 6), "major", 1, 192 * 6 * 294),
    "class 3 box, flat": (box(210, 150, 6), "minor", 1, 192 * 6 * 144),
    "class 4 box": (box(320, 300, 6), "major", 1, 282 * 6 * (1 - lost(47, 4, 0.22)) * 314),
    "class 4 flanges": (Plates(400, 10, 400, 10).keys(), "major", 1, WIDE_FLANGE * 410),
    "large flange compressed": (Plates(400, 10, 200, 20, (150, 12)).keys(), "major", 1, 150 * 12 * 416),
    "small flange compressed": (Plates(400, 12, 150, 12, (200, 20)).keys(), "major", 1, 150 * 12 * 416),
    "class 4, unequal": (Plates(400, 10, 400, 10, (200, 20)).keys(), "major", 1, WIDE_FLANGE * 415),
    "the same in hogging": (Plates(400, 10, 400, 10, (200, 20)).keys(-1), "major", -1, WIDE_FLANGE * 415),
}


@pytest.mark.parametrize("name", FLANGES_ALONE)
def test_high_shear_elsewhere_falls_towards_the_flanges_alone(name):
    """EN 1993-1-5 Eq. (7.1), from M_c,Rd in place of the plastic moment."""
    section, axis, sense, modulus = FLANGES_ALONE[name]
    found, rho = under_high_shear(section, sense, axis=axis)
    expected = (1 - rho) * found.value("bending", "M_c_Rd") + rho * modulus * BENDING
    assert found.value("bending_shear", "M_V_Rd") == approx(expected)


def test_high_shear_never_raises_the_resistance():
    # The outer fibres of these Class 3 flanges yield well before the flanges alone are plastic.
    found, _ = under_high_shear(Plates(100, 3, 600, 30, (610, 30)).keys())
    assert found.value("bending_shear", "M_V_Rd") == approx(found.value("bending", "M_c_Rd"))
