"""Shear lag, against IS 800 8.2.1.5 and EN 1993-1-5 Table 3.1 worked here."""

import math

import pytest
from beam_support import beam, end_moments, is_beam, point, spans, udl, welded
from clause_support import Plates
from pytest import approx

HELD = {"restraints": "continuous"}
WIDE = welded(600, 600, 25, 36)


def plastic_modulus(width):
    return width * 36 * 564 + 25 * 528**2 / 4


def test_is_800_counts_only_the_limiting_width():
    found = is_beam(udl(100), section=WIDE, span="4 m", **HELD)
    assert found.value("shear_lag", "M_sl_Rd") == approx(plastic_modulus(2 * 4000 / 20 + 25) * 240 / 1.1e6)
    assert "shear lag" in found.warned


def test_is_800_fails_a_girder_that_passes_on_its_whole_flange():
    found = is_beam(point(2600, 2), section=WIDE, span="4 m", **HELD)
    lost = (plastic_modulus(600) - plastic_modulus(425)) * 240 / 1.1e6
    assert found.governing("bending_shear").verdict == "pass" and found.verdict == "fail"
    assert found.value("shear_lag", "M_sl_Rd") == approx(found.value("bending_shear", "M_V_Rd") - lost)


def test_both_sides_of_an_outstand_of_a_twentieth():
    at_limit = 20 * 287.5
    whole = plastic_modulus(600) * 240 / 1.1e6
    for length, verdict in ((1.001 * at_limit, "pass"), (0.995 * at_limit, "fail")):
        load = udl(0.999 * 8 * whole / (length / 1e3) ** 2)
        assert is_beam(load, section=WIDE, span=f"{length} mm", **HELD).governing("bending").verdict == "pass"
        found = is_beam(load, section=WIDE, span=f"{length} mm", **HELD)
        assert ("shear_lag" in found.ids) == (verdict == "fail")


def test_a_loss_of_under_one_per_cent_is_printed_only_if_it_decides():
    def printed(loss):
        length = 20 * 287.5 * (1 - loss * plastic_modulus(600) / (575 * 36 * 564))
        return "shear_lag" in is_beam(udl(100), section=WIDE, span=f"{length} mm", **HELD).ids

    assert printed(0.0102) and not printed(0.0097)


@pytest.mark.parametrize(
    ("loads", "keys", "length"),
    [
        ([point(100, 2)], {"supports": "cantilever", "span": "2 m"}, 4000),
        ([udl(100)], spans(6, 6), 2 * 6000 / 4),
        ([udl(100)], {"supports": "fixed"}, 6000 * (1 - 1 / math.sqrt(3))),
        ([end_moments(0, 300)], {"span": "2 m"}, 4000),
        ([point(100, 2)], {"span": "4 m", "overhangs": {"right": "3 m"}}, 4000),
        ([point(100, 5)], {"span": "4 m", "overhangs": {"left": "3 m"}}, 4000),
        ([{"case": "design", "moment": "300 kNm", "at": "3 m"}], {}, 3000),
    ],
)
def test_the_length_is_between_points_of_zero_moment(loads, keys, length):
    assert is_beam(*loads, section=WIDE, **HELD | keys).value("shear_lag", "L_0") == approx(length)


def test_a_semi_compact_section_loses_its_share_of_the_second_moment():
    found = is_beam(udl(50), section=welded(600, 400, 12, 16), span="2 m", **HELD)
    inertia = (400 * 600**3 - 388 * 568**3) / 12
    assert found.value("shear_lag", "k_sl") == approx(1 - (194 - 100) * 16 * 584**2 / inertia)


def test_flanges_that_take_the_whole_moment_lose_in_proportion():
    found = is_beam(udl(50), section=welded(1540, 400, 10, 19), span="2 m", **HELD)
    assert found.value("shear_lag", "k_sl") == approx(100 / 195)


def test_unequal_flanges_lose_in_proportion_and_the_web_loses_nothing():
    section = welded(600, 300, 12, 19, b_bottom=400)
    found = is_beam(udl(50), section=section, span="2 m", **HELD)
    beta, web = 100 / 194, 12 * 562**2 / 6 / Plates(562, 12, 300, 19, (400, 19)).plastic
    assert found.value("shear_lag", "k_sl") == approx(beta + (1 - beta) * web)
    assert is_beam(udl(50), end_moments(-1, -1), section=section, span="7 m", **HELD).verdict == "pass"


def test_in_class_4_unequal_flanges_lose_in_proportion_with_no_credit_for_the_web():
    found = beam(udl(50), section=welded(600, 400, 12, 10, b_bottom=300), span="1 m", **HELD)
    kappa = 194 / 1000
    assert "Class 4" in found.words
    assert found.value("shear_lag", "k_sl") == approx((1 / (1 + 6.4 * kappa**2)) ** kappa)


@pytest.mark.parametrize(("axis", "width", "depth"), [("major", 200, 400), ("minor", 400, 200)])
def test_a_box_is_held_to_a_tenth_of_the_length_between_its_webs(axis, width, depth):
    found = is_beam(udl(50), section="RHS 400x200x16", axis=axis, span="1.2 m")
    modulus = found.line("section/Z_p" if axis == "major" else "section/Z_py", "mm3")
    assert found.value("shear_lag", "k_sl") == approx(1 - (width - 32 - 120) * 16 * (depth - 16) / modulus)


@pytest.mark.parametrize(
    ("keys", "length", "beta"),
    [
        ({"span": "1.2 m"}, 1200, lambda k: 1 / (1 + 6.4 * k**2)),
        ({"span": "0.42 m"}, 420, lambda k: 1 / (1 + 6.4 * k**2)),
        ({"span": "0.4 m"}, 400, lambda k: 1 / (5.9 * k)),
        ({"span": "0.25 m"}, 250, lambda k: 1 / (5.9 * k)),
        (
            {"span": "2 m", "supports": "cantilever"},
            4000,
            lambda k: 1 / (1 + 6 * (k - 4e-4 / k) + 1.6 * k**2),
        ),
        (
            {"span": "0.21 m", "supports": "cantilever"},
            420,
            lambda k: 1 / (1 + 6 * (k - 4e-4 / k) + 1.6 * k**2),
        ),
        (spans(6, 6), 3000, lambda k: 1 / (1 + 6 * (k - 4e-4 / k) + 1.6 * k**2)),
        ({"span": "0.2 m", "supports": "cantilever"}, 400, lambda k: 1 / (8.6 * k)),
    ],
)
def test_the_eurocodes_effective_width_once_the_flange_yields(keys, length, beta):
    kappa = 287.5 / length
    width = 575 * max(beta(kappa) ** kappa, beta(kappa)) + 25
    found = beam(udl(100), section=WIDE, **HELD | keys)
    assert found.value("shear_lag", "M_sl_Rd") == approx(plastic_modulus(width) * 225e-6)


def test_the_worst_of_several_peaks_is_taken():
    found = is_beam(udl(100, "permanent"), udl(100, "variable"), section=WIDE, **spans(3, 8, 8), **HELD)
    assert found.value("shear_lag", "M_Ed") == approx(found.value("bending", "M_Ed"), rel=0.15)
    assert found.governing("shear_lag").utilisation > 1.2 * found.governing("bending").utilisation


def test_an_ordinary_beam_prints_none():
    assert "shear_lag" not in beam(udl(10), overhangs={"right": "0.1 m"}).ids | is_beam(udl(10)).ids


@pytest.mark.parametrize("at", [1, 3])
@pytest.mark.parametrize("way", [1, -1])
def test_the_shear_is_that_on_the_worse_side_of_the_peak(at, way):
    found = is_beam(point(way * 1900, at), section=WIDE, span="4 m", **HELD)
    shear_resistance = 528 * 25 * 240 / (1.1 * math.sqrt(3))
    assert found.line("shear-lag/beta") == approx((2 * 1900e3 * 3 / 4 / shear_resistance - 1) ** 2)


@pytest.mark.parametrize(
    ("section", "outstand"), [("RHS 400x200x16", 84), (welded(600, 300, 12, 19, b_bottom=400), 194)]
)
def test_it_starts_at_twenty_times_the_widest_outstand(section, outstand):
    for times, found in ((0.96, True), (1.01, False)):
        assert (
            "shear_lag" in is_beam(udl(1), section=section, span=f"{times * 20 * outstand} mm", **HELD).ids
        ) == found
