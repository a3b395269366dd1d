"""Rules of the Eurocodes that are easily missed, each worked here in plain arithmetic."""

import math

import pytest
from beam_support import IY, E, beam, end_moments, udl, welded
from pytest import approx

from calcsheets import section

HELD = {"restraints": "continuous"}


def chi(slenderness, alpha):
    phi = 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2)
    return 1 / (phi + math.sqrt(phi**2 - slenderness**2))


@pytest.mark.parametrize("keys", [{}, {"annex": "UK"}, {"fy_table": "product standard"}])
def test_s460_by_en_10025_3(keys):
    bands = {16: 460, 16.1: 440, 40: 440, 40.1: 430, 63: 430, 63.1: 410, 80.1: 400, 100: 400, 100.1: 380}
    for thickness, f_y in bands.items():
        found = beam(udl(5), section=welded(900, 300, 12, thickness), grade="S460", **HELD, **keys)
        assert found.value("classification", "f_y") == f_y


def test_an_he_400_b_in_s460_fails_by_its_flanges_thickness():
    found = beam(udl(320), section="HE 400 B", grade="S460", **HELD)
    assert found.governing("bending").utilisation == approx(1440 / (3232 * 0.440), rel=1e-3)


@pytest.mark.parametrize("grade", ["S355JR", "S 355 J2+N", "s-355", "BS EN 10025-2 S355J0", "Grade S355"])
def test_grades_as_drawings_write_them(grade):
    assert beam(udl(5), grade=grade).value("classification", "f_y") == 355


@pytest.mark.parametrize(
    ("word", "factor"), [("dead", 1.35), ("DL", 1.35), ("imposed", 1.5), ("Live load", 1.5), ("LL", 1.5)]
)
def test_load_cases_in_engineers_words(word, factor):
    assert beam(udl(10, word)).value("bending", "M_Ed") == approx(factor * 45)


def rolled(h, b, tf):
    return welded(h, b, 30, tf) | {"shape": "rolled", "r": "15 mm"}


@pytest.mark.parametrize(
    ("shape", "lateral_torsional", "strut"),
    [
        ("UC 203x203x46", 0.21, 0.49),
        ("IPE 300", 0.21, 0.34),
        (rolled(360, 300, 20), 0.21, 0.49),
        (rolled(361, 300, 20), 0.21, 0.34),
        (rolled(500, 300, 40), 0.21, 0.34),
        (rolled(500, 300, 41), 0.21, 0.49),
        (rolled(500, 450, 100), 0.21, 0.49),
        (rolled(500, 450, 101), 0.21, 0.76),
        (welded(500, 300, 12, 40), 0.49, 0.49),
        (welded(500, 300, 12, 20, tf_bottom=41), 0.49, 0.76),
        ("RHS 300x100x10", 0.76, 0.21),
    ],
)
def test_the_uk_takes_the_lesser_factor_in_the_general_method(shape, lateral_torsional, strut):
    for annex, alpha in (("UK", max(lateral_torsional, strut)), ("recommended", lateral_torsional)):
        found = beam(udl(5), section=shape, method="overall", annex=annex, span="15 m", grade="S355")
        factor = chi(found.value("ltb", "lambda_bar_op"), alpha)
        assert found.value("ltb", "M_b_Rd") == approx(factor * found.value("bending", "M_c_Rd"))


def test_the_uk_general_method_agrees_with_steelsnakes():
    keys = {"section": "UC 203x203x46", "grade": "S355", "annex": "UK", "load_level": "top"}
    assert beam(udl(21), method="overall", **keys).utilisation == approx(1.175, rel=1e-3)


def test_where_both_values_of_m_2_are_consistent_the_lower_resistance_is_taken():
    keys = {"section": "UB 762x267x147", "grade": "S275", "annex": "UK", "bearing": "25 mm"}
    # 293.8 kN is metku's; with m_2 above zero it would be 385.4.
    assert beam(udl(120), **keys, **HELD).value("web_bearing", "F_Rd") == approx(293.8, rel=1e-3)


@pytest.mark.parametrize("keys", [{"annex": "UK"}, {}])
def test_a_segment_that_is_exempt_does_not_fail_in_buckling(keys):
    plastic = section("RHS 200x100x8").W_pl_y.magnitude * 355e-6
    keys = keys | {"section": "RHS 200x100x8", "grade": "S355", "load_level": "top"}
    found = beam(udl(21), **keys)
    assert found.value("ltb", "chi_LT") * plastic < 94.5
    assert (found.verdict, found.value("ltb", "M_b_Rd")) == ("pass", approx(plastic))
    overloaded = beam(udl(23), **keys)
    assert (overloaded.verdict, overloaded.governing("ltb").verdict) == ("fail", "pass")


def test_while_the_curve_suffices_its_resistance_is_the_one_reported():
    found = beam(udl(10), section="RHS 200x100x8", grade="S355")
    assert found.value("ltb", "M_b_Rd") == approx(
        found.value("ltb", "chi_LT") * found.value("bending", "M_c_Rd")
    )


GIRDER, GIRDER_MOMENT = welded(400, 200, 10, 15), (200 * 15 * 385 + 10 * 370**2 / 4) * 235e-6


@pytest.mark.parametrize(
    ("keys", "plateau", "gamma"),
    [({}, 0.4, 1), ({"annex": "UK"}, 0.2, 1), ({"code": "ENV 1993-1-1"}, 0.4, 1.1)],
)
def test_both_sides_of_each_ground_for_exemption(keys, plateau, gamma):
    def exempt(moment, critical):
        found = beam(end_moments(moment, moment), section=GIRDER, span="0.5 m", mcr=f"{critical} kNm", **keys)
        return "could therefore be ignored" in found.words

    stocky = GIRDER_MOMENT / plateau**2
    assert exempt(1.1 * GIRDER_MOMENT, 1.002 * stocky) and not exempt(1.1 * GIRDER_MOMENT, 0.998 * stocky)
    assert exempt(0.499 * GIRDER_MOMENT, stocky / 2) and not exempt(0.501 * GIRDER_MOMENT, stocky / 2)


@pytest.mark.parametrize("keys", [{}, {"method": "rolled"}, {"code": "ENV 1993-1-1"}])
def test_just_beyond_the_exemption_the_curve_decides(keys):
    moment = 0.995 * GIRDER_MOMENT / (1.1 if "code" in keys else 1)

    def verdict(critical):
        found = beam(end_moments(moment, moment), section=GIRDER, span="1 m", mcr=f"{critical} kNm", **keys)
        return found.governing("ltb").verdict

    assert (verdict(1.001 * moment / 0.16), verdict(0.9 * moment / 0.16)) == ("pass", "fail")


def test_national_values_with_no_plateau_for_a_welded_section_do_not_lend_it_the_rolled_one(tmp_path):
    (annex := tmp_path / "mine.toml").write_text("welded = false\n")
    for slenderness, exempt in ((0.199, True), (0.201, False)):
        keys = {"section": GIRDER, "span": "0.5 m", "mcr": f"{GIRDER_MOMENT / slenderness**2} kNm"}
        found = beam(end_moments(1.1 * GIRDER_MOMENT, 0), annex=str(annex), **keys)
        assert ("could therefore be ignored" in found.words) == exempt


@pytest.mark.parametrize(
    ("sizes", "keys", "design_load"),
    [
        ((3.6, 3.6, 0), {}, 1.35 * 3 + 1.5 * 3.6),
        ((5, 3, 2), {}, 1.35 * 3 + 1.5 * 5),
        ((3, 3, 2), {}, 1.35 * 3 + 1.5 * (3 + 0.5 * 2)),
        ((3, 1, 4), {}, 1.35 * 3 + 1.5 * (4 + 0.5 * 1)),
        ((0.2, 0.2, 0), {"combination": "6.10ab"}, 1.35 * 3 + 1.5 * 0.7 * 0.2),
        ((0.2, 0.2, 0.2), {"combination": "6.10ab"}, 1.35 * 3 + 1.5 * 0.5 * 0.4),
        ((3.6, 3.6, 0), {"category": "A"}, 1.35 * 3 + 1.5 * 1.7 * 3.6),
    ],
)
def test_imposed_load_on_a_roof_does_not_act_with_snow_or_wind(sizes, keys, design_load):
    loads = [udl(size, case) for size, case in zip(sizes, ("variable", "snow", "wind"), strict=True) if size]
    found = beam(udl(3, "permanent"), *loads, **{"category": "H", "annex": "UK"} | keys)
    assert found.value("bending", "M_Ed") == approx(design_load * 4.5)


def test_nor_does_it_in_deflection():
    found = beam(udl(3, "variable"), udl(2, "snow"), category="H", annex="UK")
    assert found.value("deflection", "delta") == approx(5 * 3 * 6000**4 / (384 * E * IY))
