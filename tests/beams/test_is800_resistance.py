"""IS 800 8.2.1, 8.4 and 9.2, worked again."""

from math import pi, sqrt

import pytest
from clause_support import (
    ABOVE,
    BELOW,
    IS_E,
    IS_EPSILON,
    IS_F_Y,
    IS_GAMMA,
    ROOT_3,
    Plates,
    bent,
    box,
    indian_beam,
    made,
    sheared,
    stated,
    tube,
)
from pytest import approx

# Design strengths, so that a modulus gives kNm and an area kN.
BENDING, SHEAR = IS_F_Y / IS_GAMMA / 1e6, IS_F_Y / ROOT_3 / IS_GAMMA / 1e3
PLASTIC, COMPACT, SEMI_COMPACT = Plates(400, 10, 200, 16), Plates(400, 10, 240, 16), Plates(400, 10, 300, 16)
# Its plastic modulus is 1.34 times its elastic.
WEBBY = Plates(400, 16, 80, 10)


@pytest.mark.parametrize(
    ("plates", "supports", "modulus"),
    [
        (PLASTIC, "simple", PLASTIC.plastic),
        (COMPACT, "simple", COMPACT.plastic),
        (SEMI_COMPACT, "simple", SEMI_COMPACT.elastic),
        (WEBBY, "simple", 1.2 * WEBBY.elastic),
        (WEBBY, "cantilever", WEBBY.plastic),
    ],
)
def test_bending(plates, supports, modulus):
    found = bent(indian_beam, plates.keys(), supports=supports)
    assert found.value("bending", "M_d") == approx(modulus * BENDING)


@pytest.mark.parametrize(("supports", "cap"), [("simple", 1.2), ("cantilever", 1.5)])
def test_bending_about_the_minor_axis_is_capped(supports, cap):
    elastic = (2 * 16 * 200**3 + 400 * 10**3) / 12 / 100
    found = bent(indian_beam, PLASTIC.keys(), axis="minor", supports=supports)
    assert found.value("bending", "M_d") == approx(cap * elastic * BENDING)


@pytest.mark.parametrize(
    ("section", "axis", "area"),
    [
        (PLASTIC.keys(), "major", 400 * 10),
        (PLASTIC.keys(), "minor", 2 * 200 * 16),
        (Plates(400, 10, 200, 16, r=10).keys(), "major", 432 * 10),
        (Plates(400, 10, 200, 16, (150, 16), r=10).keys(), "major", 400 * 10),
        (tube(200, 8), "major", 2 * 192 * 8),
    ],
)
def test_shear(section, axis, area):
    assert bent(indian_beam, section, axis=axis).value("shear", "V_d") == approx(area * SHEAR)


@pytest.mark.parametrize(("axis", "share"), [("major", 0.6), ("minor", 0.4)])
def test_shear_of_a_box(axis, share):
    found = bent(indian_beam, box(300, 200, 10), axis=axis)
    assert found.value("shear", "V_d") == approx(share * stated(found, "A", "mm2") * SHEAR)


def test_shear_buckling_starts_at_67_epsilon():
    stocky, slender = (
        bent(indian_beam, Plates(6 * 67 * IS_EPSILON * side, 6, 200, 16).keys()) for side in (BELOW, ABOVE)
    )
    assert not made(stocky, "shear_buckling") and made(slender, "shear_buckling")


def depth_for(slenderness, modulus=IS_E):
    """Of a 6 mm web with this lambda_w, by 8.4.2.2(a)."""
    return 6 * slenderness * sqrt(ROOT_3 * 5.35 * pi**2 * modulus / (12 * (1 - 0.3**2) * IS_F_Y))


@pytest.mark.parametrize(
    ("slenderness", "share"),
    [(0.799, 1), (0.801, 0.9992), (1.0, 0.84), (1.199, 0.6808), (1.201, 1.201**-2), (1.4, 1.4**-2)],
)
def test_shear_buckling_by_the_simple_post_critical_method(slenderness, share):
    # With the code's own modulus, a web at 67 epsilon is already past 0.8.
    depth = depth_for(slenderness, 210_000)
    found = bent(indian_beam, Plates(depth, 6, 200, 16).keys(), E="210 GPa")
    assert found.governing("shear_buckling").utilisation == approx(0.03 / (share * depth * 6 * SHEAR))


def under_shear(section, share, **keys):
    """M_dv, under this share of the plastic shear strength."""
    strength = bent(indian_beam, section, **keys).value("shear", "V_d")
    return sheared(indian_beam, section, share * strength, **keys).value("bending_shear", "M_V_Rd")


def by_9_2_2(whole, flanges, share):
    return (whole - (2 * share - 1) ** 2 * (whole - flanges)) * BENDING


UNEQUAL = Plates(400, 10, 200, 16, (180, 15))
ROLLED = Plates(400, 10, 200, 16, r=1e-3)


@pytest.mark.parametrize(
    ("section", "whole", "flanges"),
    [
        (PLASTIC.keys(), PLASTIC.plastic, 200 * 16 * 416),
        (COMPACT.keys(), COMPACT.plastic, 240 * 16 * 416),
        (ROLLED.keys(), ROLLED.plastic, 190 * 16 * 416),
        (UNEQUAL.keys(), UNEQUAL.plastic, 180 * 15 * 415.5),
        (SEMI_COMPACT.keys(), SEMI_COMPACT.elastic, SEMI_COMPACT.elastic),
        (tube(200, 8), 1.2 * pi * (200**4 - 184**4) / (32 * 200), 0),
    ],
)
def test_high_shear(section, whole, flanges):
    assert under_shear(section, 0.9) == approx(by_9_2_2(whole, flanges, 0.9))


def test_high_shear_about_the_minor_axis_leaves_nothing_to_the_web():
    whole = 1.2 * (2 * 16 * 200**3 + 400 * 10**3) / 12 / 100
    assert under_shear(PLASTIC.keys(), 0.9, axis="minor") == approx(by_9_2_2(whole, 0, 0.9))


def test_high_shear_on_a_box():
    light = bent(indian_beam, box(300, 200, 10))
    whole, depth = light.value("bending", "M_d") / BENDING, 0.6 * stated(light, "A", "mm2") / 20
    flanges = stated(light, "Z_p", "mm3") - 20 * depth**2 / 4
    assert under_shear(box(300, 200, 10), 0.9) == approx(by_9_2_2(whole, flanges, 0.9))


def test_high_shear_takes_a_cantilever_back_to_the_cap_of_1_2():
    load = {"case": "design", "point": f"{0.61 * 6400 * SHEAR} kN", "at": "0.5 m"}
    found = indian_beam(load, section=WEBBY.keys(), supports="cantilever", span="0.5 m")
    assert found.value("bending_shear", "M_V_Rd") == approx(1.2 * WEBBY.elastic * BENDING)


@pytest.mark.parametrize("share", [0.3, 0.599, 0.601, 0.7, 0.95])
@pytest.mark.parametrize(
    ("slenderness", "buckling", "width"), [(0.9, 0.92, 200), (0.9, 0.92, 300), (1.4, 1.4**-2, 200)]
)
def test_a_web_that_can_buckle_takes_the_lower_of_8_2_1_1_and_9_2_2(slenderness, buckling, width, share):
    """`share` is of the strength in buckling, and `buckling` that over the plastic strength."""
    plates = Plates(depth_for(slenderness), 6, width, 16)
    flanges, left = width * 16 * (plates.hw + 16), sqrt(1 - (share * buckling) ** 2)
    if width == 200 and slenderness < 1:
        whole, combined = plates.plastic, flanges + (plates.plastic - flanges) * left
    else:
        whole, combined = plates.elastic, max(plates.elastic * left, flanges)
    expected = combined * BENDING
    if share > 0.6:
        expected = min(expected, by_9_2_2(whole, flanges, share))
    found = sheared(indian_beam, plates.keys(), share * buckling * plates.hw * 6 * SHEAR)
    assert found.value("bending_shear", "M_V_Rd") == approx(expected)
