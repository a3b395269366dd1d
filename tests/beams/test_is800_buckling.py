"""Laterally unsupported beams, IS 800 8.2.2, worked again."""

from math import pi, sqrt

import pytest
from beam_support import end_moments, udl
from clause_support import IS_E, IS_F_Y, IS_G, IS_GAMMA, Plates, chi, indian_beam
from pytest import approx

WELDED, SEMI_COMPACT = Plates(400, 10, 200, 16), Plates(400, 10, 300, 16)
# Fillets too small to add to its properties.
ROLLED = Plates(400, 10, 200, 16, r=1e-3)
UNEQUAL = Plates(400, 10, 200, 16, (180, 15), r=1e-3)
# Its plastic modulus is 1.34 times its elastic.
WEBBY = Plates(400, 16, 80, 10)
MOMENT = end_moments(50, 50)


def lateral_inertia(p):
    return (2 * p.tf * p.b**3 + p.hw * p.tw**3) / 12


def test_the_critical_moment_of_8_2_2_1():
    found = indian_beam(MOMENT, section=WELDED.keys() | {"It": "6.8e5 mm4", "Iw": "9.2e11 mm6"})
    euler = pi**2 * IS_E / 6000**2
    expected = sqrt(euler * lateral_inertia(WELDED) * (IS_G * 6.8e5 + euler * 9.2e11))
    assert found.value("ltb", "M_cr") == approx(expected / 1e6)


@pytest.mark.parametrize(
    ("plates", "modulus"), [(ROLLED, ROLLED.plastic), (SEMI_COMPACT, SEMI_COMPACT.elastic)]
)
def test_the_approximate_critical_stress(plates, modulus):
    ratio = 6000 / sqrt(lateral_inertia(plates) / plates.area)
    stress = 1.1 * pi**2 * IS_E / ratio**2 * sqrt(1 + (ratio / (416 / 16)) ** 2 / 20)
    found = indian_beam(MOMENT, section=plates.keys(), mcr="approximate")
    assert [found.value("ltb", name) for name in ("f_cr_b", "M_cr", "lambda_LT")] == approx(
        [stress, modulus * stress / 1e6, sqrt(IS_F_Y / stress)]
    )


@pytest.mark.parametrize("slenderness", [0.399, 0.401, 1.2])
@pytest.mark.parametrize(
    ("plates", "modulus", "alpha"),
    [
        (ROLLED, ROLLED.plastic, 0.21),
        (WELDED, WELDED.plastic, 0.49),
        (UNEQUAL, UNEQUAL.plastic, 0.49),
        (SEMI_COMPACT, SEMI_COMPACT.elastic, 0.49),
    ],
)
def test_the_design_strength_is_reduced_from_a_slenderness_of_0_4(plates, modulus, alpha, slenderness):
    moment = modulus * IS_F_Y / 1e6
    found = indian_beam(MOMENT, section=plates.keys(), mcr=f"{moment / slenderness**2} kNm")
    reduction = 1 if slenderness < 0.4 else chi(alpha, slenderness)
    assert found.value("ltb", "chi_LT") == approx(reduction)
    assert found.value("ltb", "M_d") == approx(reduction * moment / IS_GAMMA)


@pytest.mark.parametrize("slenderness", [0.3, 0.45, 1.2])
def test_slenderness_and_strength_are_capped_at_1_2_elastic_moduli(slenderness):
    cap = 1.2 * WEBBY.elastic * IS_F_Y / 1e6
    found = indian_beam(udl(5), section=WEBBY.keys(), mcr=f"{cap / slenderness**2} kNm")
    expected = min(chi(0.49, slenderness) * WEBBY.plastic * IS_F_Y / 1e6, cap) / IS_GAMMA
    assert [found.value("ltb", name) for name in ("lambda_LT", "M_d")] == approx([slenderness, expected])
