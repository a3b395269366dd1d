"""The compression flange as a strut, EN 1993-1-1 6.3.2.4, worked again with unlike partial factors."""

from math import pi, sqrt

import pytest
from beam_support import E, end_moments
from clause_support import ABOVE, BELOW, EPSILON, F_Y, GAMMA_M1, Plates, box, chi, en_beam
from pytest import approx

from calcsheets import CalcsheetsError

GIRDER = Plates(500, 12, 200, 14)


def strength(plates):
    return plates.plastic * F_Y / GAMMA_M1 / 1e6


def share_resisted(plates, slenderness, share=0.99, sense=1, k_c=0.9, **keys):
    """M_b,Rd over M_c,Rd, on a span that gives the strut this slenderness, under a share of M_c,Rd."""
    compressed = max(max(plates.centroid, plates.plastic_axis) - plates.tf, 0)
    radius = sqrt(plates.tf * plates.b**3 / 12 / (plates.b * plates.tf + compressed * plates.tw / 3))
    span = slenderness * radius * pi * sqrt(E / F_Y) / k_c
    moment = sense * share * strength(plates)
    keys |= {"section": plates.keys(sense), "span": f"{span:.3f} mm", "method": "flange", "kc": k_c}
    return en_beam(end_moments(moment, moment), **keys).value("ltb", "M_b_Rd") / strength(plates)


def close_to(share):
    # Spans are kept to a thousandth of a millimetre.
    return approx(share, rel=1e-5)


@pytest.mark.parametrize(
    ("plates", "sense"),
    [
        (GIRDER, 1),
        (Plates(500, 16, 200, 14, (250, 20)), 1),
        (Plates(500, 16, 200, 14, (250, 20)), -1),
        (Plates(500, 12, 250, 16, (150, 12)), 1),
        (Plates(500, 12, 250, 16, (150, 12)), -1),
    ],
)
def test_equation_6_60_on_curve_c_or_d(plates, sense):
    alpha = 0.76 if plates.h / plates.tf <= 44 * EPSILON else 0.49
    assert share_resisted(plates, 1.2, sense=sense) == close_to(1.1 * chi(alpha, 1.2))


def test_a_flange_that_holds_the_neutral_axis_takes_no_web():
    plates = Plates(200, 4, 400, 50, (50, 10))
    assert share_resisted(plates, 1.2) == close_to(1.1 * chi(0.76, 1.2))


@pytest.mark.parametrize(("side", "alpha"), [(BELOW, 0.76), (ABOVE, 0.49)])
def test_a_welded_section_is_on_curve_d_up_to_44_epsilon(side, alpha):
    plates = Plates(44 * EPSILON * side * 15 - 30, 12, 200, 15)
    assert share_resisted(plates, 1.2) == close_to(1.1 * chi(alpha, 1.2))


def test_a_rolled_section_is_on_curve_c_however_thick_its_flange():
    assert share_resisted(Plates(300, 12, 200, 20, r=0.01), 1.2) == close_to(1.1 * chi(0.49, 1.2))


@pytest.mark.parametrize(
    ("slenderness", "share", "expected"),
    [
        (0.499, 0.9, 1),
        (0.501, 0.9, 0.5 / 0.501),
        (0.501, 0.999, 1.1 * chi(0.49, 0.501)),
        (0.55, 0.5 / 0.55 * 0.999, 0.5 / 0.55),
        (0.55, 0.5 / 0.55 * 1.001, 1.1 * chi(0.49, 0.55)),
        (0.8, 0.3, 1.1 * chi(0.49, 0.8)),
        (0.25, 2.1, 1),
        (2.5, 0.1, 1.1 * chi(0.49, 2.5)),
    ],
)
def test_restraints_that_are_close_enough_by_equation_6_59(slenderness, share, expected):
    assert share_resisted(GIRDER, slenderness, share) == close_to(expected)


@pytest.mark.parametrize(("slenderness", "expected"), [(0.999, 0.6 / 0.999), (1.001, 1.1 * chi(0.49, 1.001))])
def test_equation_6_59_is_relied_on_only_up_to_a_slenderness_of_1(tmp_path, slenderness, expected):
    (annex := tmp_path / "annex.toml").write_text(f"gamma_M1 = {GAMMA_M1}\nflange_method.lambda_c0 = 0.6")
    assert share_resisted(GIRDER, slenderness, 0.3, annex=str(annex)) == close_to(expected)


@pytest.mark.parametrize(
    "keys",
    [
        {"annex": "UK"},
        {"section": box(300, 100, 10)},
        {"section": Plates(400, 10, 400, 10).keys()},
        {"supports": "cantilever"},
    ],
)
def test_what_the_method_does_not_cover_is_refused(keys):
    with pytest.raises(CalcsheetsError, match="method"):
        en_beam(end_moments(0, 10), method="flange", **keys)
