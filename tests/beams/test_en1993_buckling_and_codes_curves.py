"""The curves of EN 1993-1-1 6.3.2.2 and 6.3.2.3, and of the ENV, at a chosen slenderness."""

import pytest
from beam_support import WPL, end_moments
from clause_support import ANNEX, F_Y, GAMMA_M1, Plates, chi, en_beam
from pytest import approx

ENV = {"code": "ENV 1993-1-1"}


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
