"""Each national value reaches its own place, and one outside its range is refused."""

import pytest
from beam_support import WPL, beam, udl
from clause_support import ANNEX, HELD, ROOT_3, Plates, bent, stated
from pytest import approx

from calcsheets import CalcsheetsError

# gamma_G, gamma_G where it helps, gamma_Q and xi: EN 1990 Table A1.2(B), and the UK's NA.A1.2(B).
LOAD_FACTORS = {"recommended": (1.35, 1.0, 1.5, 0.85), "UK": (1.35, 1.0, 1.5, 0.925)}
LOAD_FACTORS["unlike"] = (1.31, 0.93, 1.57, 0.87)
# For categories A to H, snow and wind: EN 1990 Table A1.1, and the UK's NA.A1.1.
PSI_0 = {
    "recommended": (0.7, 0.7, 0.7, 0.7, 1.0, 0.7, 0.7, 0.0, 0.5, 0.6),
    "UK": (0.7, 0.7, 0.7, 0.7, 1.0, 0.7, 0.7, 0.7, 0.5, 0.5),
    "unlike": (0.61, 0.67, 0.73, 0.79, 0.97, 0.83, 0.37, 0.23, 0.43, 0.53),
}


def design_load(annex, *loads, **keys):
    found = beam(*loads, annex=ANNEX if annex == "unlike" else annex, **HELD | keys)
    return found.value("bending", "M_Ed") * 8 / 6**2


@pytest.mark.parametrize("annex", LOAD_FACTORS)
def test_load_factors(annex):
    upper, lower, variable, xi = LOAD_FACTORS[annex]
    loads = udl(3, "permanent"), udl(10, "variable")
    assert design_load(annex, *loads) == approx(3 * upper + 10 * variable)
    assert design_load(annex, *loads, combination="6.10ab") == approx(3 * xi * upper + 10 * variable)
    assert design_load(annex, udl(3, "permanent"), udl(-10, "wind")) == approx(10 * variable - 3 * lower)


@pytest.mark.parametrize("annex", PSI_0)
def test_psi_0_in_expression_6_10a(annex):
    upper, _, variable, _ = LOAD_FACTORS[annex]
    actions = [*(("variable", category) for category in "ABCDEFGH"), ("snow", None), ("wind", None)]
    found = [
        design_load(annex, udl(30, "permanent"), udl(1, case), category=category, combination="6.10ab")
        for case, category in actions
    ]
    assert found == approx([30 * upper + variable * psi for psi in PSI_0[annex]])


@pytest.mark.parametrize(
    ("keys", "gamma_m0", "gamma_m1", "eta"),
    [
        ({}, 1.0, 1.0, 1.2),
        ({"annex": "UK"}, 1.0, 1.0, 1.0),
        ({"code": "ENV 1993-1-1"}, 1.1, 1.1, 1.0),
        ({"annex": ANNEX}, 1.07, 1.19, 1.13),
        ({"annex": ANNEX, "code": "ENV 1993-1-1"}, 1.07, 1.19, 1.13),
    ],
)
def test_resistance_factors(keys, gamma_m0, gamma_m1, eta):
    found = beam(udl(10), method="general", **keys)
    assert found.value("bending", "M_c_Rd") == approx(WPL * 235e-6 / gamma_m0)
    assert found.value("ltb", "M_b_Rd") == approx(found.value("ltb", "chi_LT") * WPL * 235e-6 / gamma_m1)
    girder = bent(beam, Plates(400, 10, 200, 16).keys(), **keys)
    assert girder.value("shear", "V_c_Rd") == approx(eta * 4000 * 0.235 / ROOT_3 / gamma_m0)


def with_annex(tmp_path, text, **keys):
    (annex := tmp_path / "annex.toml").write_text(text)
    return beam(udl(5, "variable"), annex=str(annex), **HELD | keys)


@pytest.mark.parametrize(
    ("key", "least", "most"),
    [
        ("gamma_M0", 1, 2),
        ("gamma_M1", 1, 2),
        ("gamma_G_sup", 1, 2),
        ("gamma_Q", 1, 2),
        ("gamma_G_inf", 0.5, 1),
        ("eta", 1, 1.2),
        ("xi", 0.7, 1),
        ("psi_0.B", 0, 1),
        ("rolled.lambda_LT_0", 0, 0.4),
        ("rolled.beta", 0.75, 1),
        ("flange_method.lambda_c0", 0.001, 0.6),
        ("flange_method.k_fl", 0.5, 1.2),
    ],
)
def test_a_value_is_taken_up_to_its_bounds_and_no_further(tmp_path, key, least, most):
    for inside, outside in ((least, least - 0.001), (most, most + 0.001)):
        assert with_annex(tmp_path, f"{key} = {inside:.3f}").checks
        with pytest.raises(CalcsheetsError, match=f"{key}: input"):
            with_annex(tmp_path, f"{key} = {outside:.3f}")


def test_a_file_takes_what_it_leaves_out_from_its_base(tmp_path):
    found = with_annex(tmp_path, 'based_on = "ENV"\ngamma_Q = 1.6')
    assert found.governing("bending").utilisation == approx(1.6 * 5 * 4.5 / (WPL * 235e-6 / 1.1))


@pytest.mark.parametrize("text", ['based_on = "French"', "rolled.curves = {}", "rolled.curves = { b = 0.0 }"])
def test_a_faulty_file_is_refused(tmp_path, text):
    with pytest.raises(CalcsheetsError, match="annex"):
        with_annex(tmp_path, text)


def test_the_envs_values_are_not_an_annex_to_the_en():
    with pytest.raises(CalcsheetsError, match="annex"):
        beam(udl(5), annex="ENV")


def test_the_recommended_values_of_6_3_2_4():
    found = beam(udl(10), method="flange")
    assert (stated(found, "lambda_bar_c0"), stated(found, "k_fl")) == (0.5, 1.1)
