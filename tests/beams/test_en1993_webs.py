"""EN 1993-1-5, sections 5 to 8, worked again with unlike partial factors."""

from dataclasses import replace
from math import sqrt

import pytest
from beam_support import E, point, udl
from clause_support import (
    ABOVE,
    BELOW,
    EPSILON,
    ETA,
    F_Y,
    GAMMA_M0,
    GAMMA_M1,
    HELD,
    ROOT_3,
    Plates,
    bent,
    box,
    en_beam,
    made,
    solve,
)
from pytest import approx

SHEAR_LIMIT = 72 * EPSILON / ETA
WEBS = {
    "girder": (lambda depth: Plates(depth, 6, 200, 16).keys(), "major", 1),
    "box": (lambda depth: box(depth + 12, 150, 6), "major", 2),
    "box on its side": (lambda depth: box(900, depth + 12, 6), "minor", 2),
}


@pytest.mark.parametrize("name", WEBS)
def test_shear_buckling_starts_at_72_epsilon_over_eta(name):
    section, axis, _ = WEBS[name]
    stocky, slender = (bent(en_beam, section(6 * SHEAR_LIMIT * side), axis=axis) for side in (BELOW, ABOVE))
    assert not made(stocky, "shear_buckling") and made(slender, "shear_buckling")
    assert len(slender.member().warnings) == len(stocky.member().warnings) + 1


@pytest.mark.parametrize("depth", [6 * SHEAR_LIMIT * ABOVE, 800])
@pytest.mark.parametrize("name", WEBS)
def test_shear_buckling_with_non_rigid_end_posts(name, depth):
    section, axis, webs = WEBS[name]
    chi_w = 0.83 / (depth / (86.4 * 6 * EPSILON))
    expected = webs * chi_w * F_Y * depth * 6 / (ROOT_3 * GAMMA_M1) / 1e3
    assert bent(en_beam, section(depth), axis=axis).value("shear_buckling", "V_b_Rd") == approx(expected)


def test_the_web_does_not_buckle_in_shear_about_the_minor_axis():
    assert not made(bent(en_beam, Plates(800, 6, 200, 16).keys(), axis="minor"), "shear_buckling")


def bearing(p, s_s, k_F, c, m_2):
    """lambda_F and F_Rd by 6.2 to 6.5, with the top flange loaded. `c` is None away from an end."""
    m_1 = p.b / p.tw
    l_y = s_s + 2 * p.tf * (1 + sqrt(m_1 + m_2))
    if c is not None:
        l_e = min(k_F * E * p.tw**2 / (2 * F_Y * p.hw), s_s + c)
        l_y = min(l_y, l_e + p.tf * sqrt(m_1 / 2 + (l_e / p.tf) ** 2 + m_2), l_e + p.tf * sqrt(m_1 + m_2))
    slenderness = sqrt(l_y * p.tw * F_Y / (0.9 * k_F * E * p.tw**3 / p.hw))
    return slenderness, F_Y * min(0.5 / slenderness, 1) * l_y * p.tw / GAMMA_M1 / 1e3


def web_resistance(p, s_s, k_F, c=None):
    stocky, slender = bearing(p, s_s, k_F, c, 0), bearing(p, s_s, k_F, c, 0.02 * (p.hw / p.tf) ** 2)
    assert (stocky[0] > 0.5) == (slender[0] > 0.5), "choose a web for which only one m_2 is consistent"
    return stocky[1] if stocky[0] <= 0.5 else slender[1]


THIN, THICK = Plates(500, 8, 200, 15), Plates(200, 20, 200, 20)


def loaded(p, length, at=3, *more, **keys):
    load = point(100, at, bearing=f"{length} mm")
    return en_beam(load, *more, section=p.keys(), **HELD | keys)


@pytest.mark.parametrize(("plates", "length"), [(THIN, 100), (THICK, 100), (THIN, 600)])
def test_type_a_a_load_in_the_span(plates, length):
    expected = web_resistance(plates, min(length, plates.hw), 6)
    assert loaded(plates, length).value("web_bearing", "F_Rd") == approx(expected)


def test_type_b_a_load_over_a_support():
    found = loaded(THIN, 100, 3, point(1, 1), span=None, spans=["3 m", "3 m"])
    assert found.value("web_bearing", "F_Rd") == approx(web_resistance(THIN, 100, 3.5))


@pytest.mark.parametrize(
    ("plates", "length", "c"),
    [(THIN, 20, 10), (THIN, 100, 60), (THIN, 100, 400), (THICK, 40, 20), (THICK, 30, 190), (THIN, 100, 499)],
)
def test_type_c_a_load_near_an_end(plates, length, c):
    expected = web_resistance(plates, length, min(2 + 6 * (length + c) / plates.hw, 6), c)
    assert loaded(plates, length, (c + length / 2) / 1e3).value("web_bearing", "F_Rd") == approx(expected)


def test_type_c_ends_a_web_depth_from_the_end():
    assert loaded(THIN, 100, 0.551).value("web_bearing", "F_Rd") == approx(web_resistance(THIN, 100, 6))


def test_type_c_under_an_opposing_force_has_no_more_than_type_b():
    found = loaded(THIN, 200, 0.1, udl(1))
    assert found.value("web_bearing", "F_Rd") == approx(web_resistance(THIN, 200, 3.5, 0))


@pytest.mark.parametrize(("slenderness", "m_2"), [(0.499, 0.02 * 6**2), (0.501, 0)])
def test_m_2_counts_only_above_a_slenderness_of_a_half(slenderness, m_2):
    squat = Plates(240, 10, 300, 40)
    thickness = solve(lambda tw: bearing(replace(squat, tw=tw), 100, 6, None, m_2)[0], slenderness, 4, 40)
    plates = replace(squat, tw=thickness)
    assert loaded(plates, 100).value("web_bearing", "F_Rd") == approx(web_resistance(plates, 100, 6))


def test_each_force_spreads_through_the_flange_that_it_acts_on():
    plates = Plates(500, 8, 200, 15, (300, 25))
    turned = Plates(500, 8, 300, 25, (200, 15))
    hung = loaded(plates, 100, load_level="bottom")
    supported = en_beam(udl(10), section=plates.keys(), bearing="100 mm", **HELD)
    assert loaded(plates, 100).value("web_bearing", "F_Rd") == approx(web_resistance(plates, 100, 6))
    assert hung.value("web_bearing", "F_Rd") == approx(web_resistance(turned, 100, 6))
    assert supported.value("web_bearing", "F_Rd") == approx(web_resistance(turned, 100, 3.2, 0))


def test_force_and_moment_together_by_7_2():
    # Class 3, so that the answer is the same whichever modulus 7.2 is read to mean.
    plates = Plates(500, 8, 200, 10)
    moment = 150 / (plates.elastic * F_Y / GAMMA_M0 / 1e6)
    expected = (100 / web_resistance(plates, 100, 6) + 0.8 * moment) / 1.4
    assert loaded(plates, 100).governing("bearing_bending").utilisation == approx(expected)


@pytest.mark.parametrize(
    ("plates", "sense", "k"),
    [
        (Plates(400, 10, 165, 10), 1, 0.4),
        (Plates(400, 10, 200, 10), 1, 0.55),
        (Plates(400, 10, 250, 20, (150, 12)), -1, 0.4),
    ],
)
def test_flange_induced_buckling_by_equation_8_1(plates, sense, k):
    limit = k * E / F_Y * sqrt(400 * 10 / (plates.b * plates.tf))
    assert bent(en_beam, plates.keys(sense), sense).governing("flange_induced").utilisation == approx(
        40 / limit
    )
