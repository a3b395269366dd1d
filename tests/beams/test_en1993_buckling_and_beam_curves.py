"""The curves of EN 1993-1-1 6.3.2.2 and 6.3.2.3, and of the ENV, at a chosen slenderness."""

import pytest
from beam_support import WPL, beam, end_moments
from clause_support import ABOVE, ANNEX, BELOW, F_Y, GAMMA_M1, Plates, box, chi, en_beam, stated
from pytest import approx

from calcsheets import CalcsheetsError

TABLE_6_3 = {"a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
ENV = {"code": "ENV 1993-1-1"}


def shaped(kind, ratio):
    """A section with this h/b, of the narrower flange."""
    if kind == "hollow":
        return box(150 * ratio, 150, 12)
    bottom = (200, 15) if kind == "unequal" else None
    return Plates(150 * ratio - 30, 10, 150, 15, bottom, r=0 if kind == "welded" else 12).keys()


@pytest.mark.parametrize(
    ("keys", "kind", "limit", "curves", "plateau", "beta"),
    [
        ({"method": "general"}, "rolled", 2, "ab", 0.2, 1),
        ({"method": "general"}, "welded", 2, "cd", 0.2, 1),
        ({"method": "general"}, "unequal", 2, "cd", 0.2, 1),
        ({"method": "general"}, "hollow", 2, "dd", 0.2, 1),
        ({"method": "rolled"}, "rolled", 2, "bc", 0.4, 0.75),
        ({"method": "rolled"}, "welded", 2, "cd", 0.4, 0.75),
        ({"method": "rolled", "annex": "UK"}, "rolled", 2, "bc", 0.4, 0.75),
        ({"method": "rolled", "annex": "UK"}, "rolled", 3.1, "cd", 0.4, 0.75),
        ({"method": "rolled", "annex": "UK"}, "hollow", 2, "bc", 0.4, 0.75),
        ({"method": "rolled", "annex": "UK"}, "hollow", 3.1, "cd", 0.4, 0.75),
        ({"method": "rolled", "annex": "UK"}, "welded", 2, "cd", 0.2, 1),
        (ENV, "rolled", 2, "aa", 0.2, 1),
        (ENV, "welded", 2, "cc", 0.2, 1),
        (ENV, "unequal", 2, "cc", 0.2, 1),
    ],
)
def test_the_curve_on_each_side_of_its_limit_on_h_over_b(keys, kind, limit, curves, plateau, beta):
    for side, curve in zip((BELOW, ABOVE), curves, strict=True):
        found = beam(end_moments(80, 80), section=shaped(kind, limit * side), mcr="200 kNm", **keys)
        expected = chi(TABLE_6_3[curve], found.value("ltb", "lambda_bar_LT"), plateau, beta)
        assert found.value("ltb", "chi_LT") == approx(expected)


def test_6_3_2_3_is_refused_where_there_is_no_curve():
    def checked(kind, ratio, **keys):
        return beam(end_moments(80, 80), section=shaped(kind, ratio), method="rolled", **keys)

    assert stated(checked("welded", 3.1 * BELOW, annex="UK"), "alpha_LT") == 0.76
    for kind, ratio, annex in (("welded", 3.1 * ABOVE, "UK"), ("unequal", 2, None), ("hollow", 2, None)):
        with pytest.raises(CalcsheetsError, match="method"):
            checked(kind, ratio, annex=annex)


def at_slenderness(slenderness, **keys):
    """An IPE 300, whose h/b is 2, under a moment that is too high for 6.3.2.2(4) to excuse."""
    return en_beam(end_moments(150, 150), mcr=f"{WPL * F_Y / 1e6 / slenderness**2} kNm", **keys)


@pytest.mark.parametrize("keys", [{"method": "general"}, ENV])
@pytest.mark.parametrize("slenderness", [0.45, 1.0, 2.5])
def test_the_general_case_and_the_env(keys, slenderness):
    expected = chi(0.21, slenderness) * WPL * F_Y / GAMMA_M1 / 1e6
    assert at_slenderness(slenderness, **keys).value("ltb", "M_b_Rd") == approx(expected)


@pytest.mark.parametrize("method", ["general", "rolled"])
def test_no_reduction_factor_is_above_1(method):
    assert at_slenderness(0.1, method=method).value("ltb", "chi_LT") == 1


@pytest.mark.parametrize(
    ("slenderness", "k_c"), [(0.45, 0.6), (0.7, 0.9), (1.2, 0.8), (1.3, 0.3), (1.6, 0.6), (2.5, 1.0)]
)
def test_rolled_sections_with_the_modification_of_equation_6_58(slenderness, k_c):
    plain = chi(0.34, slenderness, 0.4, 0.75)
    f = min(1 - 0.5 * (1 - k_c) * (1 - 2 * (slenderness - 0.8) ** 2), 1)
    modified = min(plain / f, 1, 1 / slenderness**2)
    found = at_slenderness(slenderness, method="rolled", kc=k_c)
    assert [found.value("ltb", name) for name in ("chi_LT", "f", "M_b_Rd")] == approx(
        [plain, f, modified * WPL * F_Y / GAMMA_M1 / 1e6]
    )


@pytest.mark.parametrize("keys", [{"method": "general"}, {"method": "overall"}, ENV])
def test_a_class_3_section_buckles_on_its_elastic_modulus(keys):
    plates = Plates(360, 10, 200, 10)
    found = en_beam(end_moments(80, 80), section=plates.keys(), annex=ANNEX, **keys)
    moment = plates.elastic * F_Y / 1e6
    expected = chi(0.49, (moment / found.value("ltb", "M_cr")) ** 0.5) * moment / GAMMA_M1
    assert found.value("ltb", "M_b_Rd") == approx(expected)
