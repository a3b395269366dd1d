"""IS 800:2007, against its tables and its clauses worked here."""

import math

import pytest
from beam_support import end_moments, is_beam, point, udl, welded
from pytest import approx

from calcsheets import CalcsheetsError, is800, u

E, G, ROOT_3 = 200_000, 76_900, math.sqrt(3)
# ISMB 400 to IS 808:2021, with its torsion and warping constants from the plates.
I_Y, Z_E, Z_P = 622e4, 1020e3, 1170e3
I_T, I_W = (2 * 140 * 16**3 + 368 * 8.9**3) / 3, 0.25 * 622e4 * 384**2


def critical(length, c1=1.0, height=0.0):
    euler = math.pi**2 * E * I_Y / length**2
    return c1 * euler * (math.sqrt(I_W / I_Y + G * I_T / euler + height**2) - height) / 1e6


def chi(slenderness, alpha):
    phi = 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2)
    return 1 / (phi + math.sqrt(phi**2 - slenderness**2))


@pytest.mark.parametrize(
    ("loads", "design_load"),
    [
        ((udl(3, "variable"),), 1.5 * 4 + 1.5 * 3),
        ((udl(3, "variable"), udl(5, "wind")), 1.2 * (4 + 3 + 5)),
        ((udl(1, "variable"), udl(5, "wind")), 1.5 * (4 + 5)),
    ],
)
def test_combinations_of_table_4(loads, design_load):
    assert is_beam(udl(4, "permanent"), *loads).value("bending", "M_Ed") == approx(design_load * 4.5)


@pytest.mark.parametrize(("thickness", "f_y"), [(19.9, 350), (20, 330), (40, 330), (41, 320)])
def test_grades_by_thickness(thickness, f_y):
    found = is_beam(udl(5), section=welded(600, 250, 12, thickness), grade="E350")
    assert found.value("classification", "f_y") == f_y


@pytest.mark.parametrize(
    ("outstand", "web", "name"),
    [(8.4, 84, "plastic"), (8.4, 85, "compact"), (9.4, 105, "compact"), (13.6, 126, "semi-compact")],
)
def test_classes_at_the_limits_of_table_2(outstand, web, name):
    assert f"section is {name}" in is_beam(udl(5), section=welded(20 + 8 * web, 20 * outstand, 8, 10)).words


def test_a_slender_section_is_incomplete():
    assert is_beam(udl(1), section=welded(600, 280, 8, 10)).verdict == "incomplete"


def test_bending_is_capped_for_plasticity_under_service_load():
    assert is_beam(udl(5)).value("bending", "M_d") == approx(Z_P * 250 / 1.1e6)
    for supports, cap in (("simple", 1.2), ("cantilever", 1.5)):
        found = is_beam(udl(1), axis="minor", supports=supports)
        assert found.value("bending", "M_d") == approx(cap * found.line("section/Z_ey", "mm3") * 250 / 1.1e6)


def test_buckling_from_end_to_end():
    slenderness = math.sqrt(Z_P * 250e-6 / critical(6000))
    assert is_beam(udl(5)).value("ltb", "M_d") == approx(chi(slenderness, 0.21) * Z_P * 250 / 1.1e6)
    girder = is_beam(udl(5), section=welded(500, 200, 8, 14))
    assert girder.value("ltb", "chi_LT") == approx(chi(girder.value("ltb", "lambda_LT"), 0.49))
    assert is_beam(udl(5), span="1 m").value("ltb", "chi_LT") == 1


@pytest.mark.parametrize(
    ("slenderness", "ratio", "stress"), [(50, 20, 995.3), (100, 16, 373.2), (150, 35, 133.7)]
)
def test_the_approximate_formula_gives_table_14(slenderness, ratio, stress):
    found = is800.critical_stress(E * u.MPa, 1 * u.mm4, 1 * u.mm2, slenderness * u.mm, ratio * u.mm, 1 * u.mm)
    assert found.magnitude == approx(stress, rel=2e-3)


def test_the_approximate_formula_on_a_beam():
    strut = 6000 / math.sqrt(I_Y / 7840)
    stress = 1.1 * math.pi**2 * E / strut**2 * math.sqrt(1 + (strut / 24) ** 2 / 20)
    assert is_beam(udl(5), mcr="approximate").value("ltb", "lambda_LT") == approx(math.sqrt(250 / stress))


@pytest.mark.parametrize(
    ("keys", "normal", "destabilising"),
    [
        ({}, 6000, 7200),
        ({"ends": {"connection": "both flanges fixed"}}, 4200, 5100),
        ({"ends": {"connection": "compression flange fixed"}}, 4500, 5400),
        ({"ends": {"connection": "both flanges partly fixed"}}, 4800, 5700),
        ({"ends": {"connection": "compression flange partly fixed"}}, 5100, 6000),
        ({"ends": {"connection": "bottom flange connected"}}, 6800, 8000),
        ({"ends": {"connection": "bearing only"}}, 8000, 9200),
        ({"restraints": ["3 m"]}, 3000, 3600),
        ({"supports": "cantilever"}, 4800, 8400),
        ({"supports": "cantilever", "ends": {"root": "lateral only", "tip": "twist held"}}, 14400, 27000),
        (
            {"supports": "cantilever", "ends": {"root": "partial torsional", "tip": "top flange held"}},
            10800,
            30000,
        ),
        (
            {"supports": "cantilever", "ends": {"root": "lateral and torsional", "tip": "both held"}},
            4200,
            7200,
        ),
    ],
)
def test_effective_lengths_of_tables_15_and_16(keys, normal, destabilising):
    found = [is_beam(udl(1, level=level), **keys).value("ltb", "M_cr") for level in ("shear centre", "top")]
    assert found == approx([critical(normal), critical(destabilising)])


def test_annex_e_counts_the_height_of_the_load_once():
    assert is_beam(udl(5, level="top"), c1="env").value("ltb", "M_cr") == approx(
        critical(6000, 1.132, 0.459 * 200)
    )
    assert is_beam(end_moments(9, 9), mcr="segment").value("ltb", "M_cr") == approx(critical(6000), rel=1e-3)


@pytest.mark.parametrize("depth", [560, 700, 980])
def test_shear_and_shear_buckling(depth):
    slenderness = math.sqrt(250 / ROOT_3 / (5.35 * math.pi**2 * E / (12 * 0.91 * (depth / 8) ** 2)))
    share = min(1 - 0.8 * (slenderness - 0.8), 1) if slenderness < 1.2 else slenderness**-2
    found, plastic = is_beam(udl(5), section=welded(depth + 28, 200, 8, 14)), depth * 8 * 250 / ROOT_3 / 1100
    assert found.value("shear", "V_d") == approx(plastic)
    assert found.value("shear_buckling", "V_b_Rd") == approx(share * plastic)


def test_bending_under_high_shear():
    beta = (2 * 400 / (400 * 8.9 * 250 / ROOT_3 / 1100) - 1) ** 2
    found = is_beam(point(800, 0.5), span="1 m")
    assert found.value("bending_shear", "M_V_Rd") == approx((Z_P - beta * 8.9 * 400**2 / 4) * 250 / 1.1e6)


@pytest.mark.parametrize("bearing", [20, 150])
def test_the_web_at_an_end_by_the_lower_of_buckling_and_bearing(bearing):
    strut = chi(0.7 * 368 / (8.9 / math.sqrt(12)) / (math.pi * math.sqrt(E / 250)), 0.49)
    length = min((bearing + 200) * strut, bearing + 2.5 * (16 + 14))
    assert is_beam(udl(5), bearing=f"{bearing} mm").value("web_bearing", "F_Rd") == approx(
        length * 8.9 * 250 / 1100
    )


def test_the_sheets_use_the_codes_own_symbols():
    lines = is_beam(udl(5, "variable"), drawings=True).member().lines()
    names = {getattr(line, "name", "") for _, line in lines}
    assert {"Z_p", "M_d", "V_d", "L_LT", "gamma_m0", "lambda_LT"} <= names
    assert not [name for name in names if name.endswith(("_Ed", "_Rd")) or name.startswith("W_")]


def test_a_eurocode_key_is_refused():
    with pytest.raises(CalcsheetsError, match="belongs to the Eurocode"):
        is_beam(udl(5), method="rolled")


def test_fe_410_is_e250_and_not_e410():
    assert is_beam(udl(5), grade="Fe 410").value("classification", "f_y") == 250


def test_a_web_that_can_buckle_in_shear_takes_both_stresses_at_any_shear():
    found = is_beam(point(600, 3), section=welded(840, 250, 10, 20), restraints="continuous")
    left = math.sqrt(1 - (300 / (8000 * 250 / ROOT_3 / 1100)) ** 2)
    expected = (250 * 20 * 820 + left * 10 * 800**2 / 4) * 240 / 1.1e6
    assert found.value("bending_shear", "M_V_Rd") == approx(expected)
