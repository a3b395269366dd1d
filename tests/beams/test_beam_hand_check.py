"""What is printed beside an eigenvalue, against published factors and the formula worked here."""

from math import pi, sqrt

import pytest
from beam_support import IT, IW, IZ, E, G, beam, end_moments, is_beam, point, spans, udl, welded
from pytest import approx

FIXED = {"plan": "fixed", "warping": "fixed"}
MONO = welded(500, 250, 10, 16, b_bottom=150)


def formula(c1=1.0, z=0.0, length=6000):
    """NCCI SN003's expression for the IPE 300, in kNm, with z = C2 z_g."""
    euler = pi**2 * E * IZ / length**2
    return c1 * euler * (sqrt(IW / IZ + G * IT / euler + z**2) - z) / 1e6


def lines(found, part="ltb-1"):
    return {line.key: line for reference, line in found.member().lines() if reference.startswith(f"{part}/")}


@pytest.mark.parametrize(
    ("loads", "keys", "expected"),
    [
        # NCCI SN003, Tables 3.1 and 3.2.
        ([udl(10)], {}, formula(1.127)),
        ([udl(10)], {"mcr": "member"}, formula(1.127)),
        ([udl(10)], {"load_level": "top"}, formula(1.127, 0.454 * 150)),
        ([udl(-10)], {"load_level": "top"}, formula(1.127, -0.454 * 150)),
        ([udl(10)], {"load_level": "bottom", "self_weight": True}, formula(1.127, -0.454 * 150)),
        ([udl(10)], {"supports": "fixed"}, formula(2.578)),
        ([point(20, 3)], {"load_level": "top"}, formula(1.348, 0.630 * 150)),
        ([end_moments(40, 0)], {"load_level": "top"}, formula(1.77)),
        # The three-factor tables, for cases that SN003 lacks.
        ([point(9, 1.5), point(9, 4.5)], {}, formula(1.04)),
        ([udl(10)], {"ends": FIXED}, formula(0.97, length=3000)),
        ([end_moments(40, 40)], {"ends": FIXED}, formula(1.05, length=3000)),
    ],
)
def test_a_tabulated_case_has_the_formula_and_its_ratio_to_the_eigenvalue(loads, keys, expected):
    found = beam(*loads, drawings=True, **keys)
    assert found.line("ltb-1/M_cr_hand", "kNm") == approx(expected)
    assert found.line("ltb-1/r_hand") == approx(expected / found.value("ltb", "M_cr"))
    assert found.line("ltb-1/r_hand") == approx(1, abs=0.06)
    assert not lines(found)["M_cr_hand"].output and not {"C_1", "M_cr_0"} & set(lines(found))


@pytest.mark.parametrize("sense", [1, -1])
def test_unequal_flanges_take_c3_from_the_three_factor_tables(sense):
    found = beam(udl(10 * sense), section=MONO, load_level="top", drawings=True)
    assert [found.line(f"ltb-1/{name}") for name in ("C_1_tab", "C_2", "C_3")] == [1.12, 0.45, 0.525]
    assert found.line("ltb-1/r_hand") == approx(1, abs=0.05)


@pytest.mark.parametrize(("supports", "c1", "c2"), [("simple", 1.132, 0.459), ("fixed", 1.285, 1.562)])
def test_is_800_has_table_42_in_its_own_symbols(supports, c1, c2):
    found = is_beam(udl(10), mcr="segment", supports=supports, load_level="top", drawings=True)
    assert (found.line("ltb-1/c_1_tab"), found.line("ltb-1/c_2")) == (c1, c2)
    assert found.line("ltb-1/y_g", "mm") == 200 and lines(found)["c_1_tab"].source == "Table 42"
    assert found.line("ltb-1/r_hand") == approx(1, abs=0.02) and "c_1" not in lines(found)


@pytest.mark.parametrize(
    ("loads", "keys", "words"),
    [
        ([point(20, 2)], {}, "moment diagram"),
        ([point(20, 2)], {"load_level": "top"}, "moment diagram and the height of the loads"),
        ([udl(5, level="top"), udl(5, level="bottom")], {}, "the height of the loads"),
        ([udl(10)], {"ends": {"warping": "fixed"}}, "moment diagram and the fixity of the ends"),
        ([udl(10)], {"ends": {"plan": "one fixed"}}, "the fixity of the ends"),
    ],
)
def test_a_plain_segment_in_no_table_is_set_beside_a_uniform_moment(loads, keys, words):
    found = beam(*loads, drawings=True, **keys)
    assert found.line("ltb-1/r_0") == approx(found.value("ltb", "M_cr") / formula())
    assert lines(found)["r_0"].description.endswith(words) and not {"C_1", "M_cr_hand"} & set(lines(found))


def test_flanges_too_unequal_for_the_tables_are_not_refused():
    found = beam(end_moments(20, 20), section=welded(500, 300, 10, 16, b_bottom=100), drawings=True)
    # The closed form is exact for a uniform moment.
    assert found.line("ltb-1/r_0") == approx(1, rel=1e-3)


@pytest.mark.parametrize(
    "keys",
    [
        {"overhangs": {"right": "1.5 m"}},
        {"supports": "cantilever", "span": "2 m"},
        {"restraints": "continuous"},
        {"restraints": [{"at": "3 m", "level": "top"}]},
        {"mcr": "member", **spans(6, 6)},
    ],
)
def test_any_other_model_has_no_comparison(keys):
    found = beam(udl(-10), drawings=True, **keys)
    printed = {line.key for _, line in found.member().lines()}
    assert "alpha_cr" in printed and not {"C_1", "M_cr_0", "r_0", "M_cr_hand"} & printed


@pytest.mark.parametrize("load", [10, 80])
@pytest.mark.parametrize("keys", [{}, {"overhangs": {"right": "1 m"}}, {"annex": "UK"}])
def test_the_comparison_moves_nothing_and_c1_is_still_reported(load, keys):
    shown, bare = (beam(udl(load), drawings=drawings, **keys) for drawings in (True, False))
    assert [(c.verdict, c.utilisation, c.values) for c in shown.checks] == [
        (c.verdict, c.utilisation, c.values) for c in bare.checks
    ]
    assert shown.member().basis == bare.member().basis and "M_cr_hand" not in lines(bare)
    assert shown.value("ltb", "C_1", 1) == approx(shown.value("ltb", "M_cr", 1) / formula())


def test_the_ratio_of_the_end_moments_is_stated_once_for_c1_and_kc():
    found = beam(end_moments(40, 20), drawings=True)
    assert "psi-2" not in lines(found) and found.value("ltb", "k_c") == approx(1 / (1.33 - 0.33 * 0.5))


@pytest.mark.parametrize(
    ("load", "keys", "said"),
    [
        (udl(10), {}, True),
        (point(20, 2), {}, False),
        (udl(10), {"mcr": "90 kNm"}, False),
        (udl(10), {"mcr": "formula"}, False),
    ],
)
def test_the_uk_annex_tells_its_c1_from_that_of_the_hand_check(load, keys, said):
    assert ("serves only the hand check" in beam(load, annex="UK", drawings=True, **keys).words) == said


@pytest.mark.parametrize(("psi", "said"), [(1, False), (-0.75, True)])
def test_a_formula_well_off_the_eigenvalue_is_said_to_be_approximate(psi, said):
    # SN003's 2.57 is a lower bound over all sections; under a uniform moment the formula is exact.
    assert ("formula is approximate" in beam(end_moments(40, 40 * psi), drawings=True).words) == said
