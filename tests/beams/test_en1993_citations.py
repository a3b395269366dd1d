"""What a checker looks up: the equation, standard and factors that a sheet cites must be the ones it used."""

import pytest
from beam_support import beam, end_moments, udl, welded
from pytest import approx

from calcsheets.record import Condition

HELD = {"restraints": "continuous"}


@pytest.mark.parametrize(
    ("flange", "kind", "equation"),
    [(20, "Plastic", "6.13"), (12, "Elastic", "6.14"), (8, "Effective", "6.15")],
)
def test_each_class_cites_its_own_equation_of_6_2_5(flange, kind, equation):
    """An outstand of 145 mm in S235 is Class 1 at 20 mm, Class 3 at 12 mm and Class 4 at 8 mm."""
    found = beam(udl(1), section=welded(400, 300, 10, flange), **HELD)
    line = dict(found.member().lines())["bending/M_c_Rd"]
    assert line.description.startswith(kind) and line.ref.endswith(f"Eq. ({equation})")


@pytest.mark.parametrize(
    ("section", "grade", "standard"),
    [
        ("IPE 300", "S355", "EN 10025-2"),
        ("IPE 300", "S460", "EN 10025-3"),
        ("RHS 200x100x8", "S355", "EN 10210-1"),
    ],
)
def test_the_yield_strength_cites_its_product_standard(section, grade, standard):
    assert f"Yield strength is from {standard}," in beam(udl(1), section=section, grade=grade, **HELD).words


@pytest.mark.parametrize(
    ("loads", "keys", "cited", "accompanying"),
    [
        ((udl(2, "variable"),), {}, "expression 6.10.", []),
        ((udl(2, "variable"),), {"combination": "6.10ab"}, "expressions 6.10a and 6.10b.", ["imposed"]),
        ((udl(2, "variable"), udl(1, "snow")), {}, "expression 6.10.", ["imposed", "snow"]),
    ],
)
def test_the_basis_names_the_combination_and_each_psi_that_it_uses(loads, keys, cited, accompanying):
    found = beam(udl(3, "permanent"), *loads, **HELD, **keys)
    assert f"combinations of actions, by {cited}" in found.words
    stated = [item.prose.text for item in found.member().basis if item.prose.text.startswith("$psi_0$ =")]
    assert [text.split(" for ")[1].split()[0].rstrip(".") for text in stated] == accompanying


def test_design_loads_alone_cite_no_combination():
    assert "EN 1990 for combinations" not in beam(udl(3), **HELD).words


def test_exemption_for_a_low_moment_is_printed_against_the_plateau_squared():
    found = beam(end_moments(10, 10), mcr="100 kNm")
    [ground] = [
        line
        for _, line in found.member().lines()
        if isinstance(line, Condition) and line.description == "Low moment"
    ]
    assert (ground.left_value.number, ground.right_value.number) == approx((0.1, 0.16))
