"""Every yield strength of EN 10025-2 and of EN 1993-1-1 Table 3.1, at both ends of its range of thickness."""

import pytest
from beam_support import beam, udl
from clause_support import Plates, bent, stated

from calcsheets import CalcsheetsError

PRODUCT_STANDARD = {
    "S235": {16: 235, 40: 225, 63: 215, 80: 215, 100: 215, 150: 195},
    "S275": {16: 275, 40: 265, 63: 255, 80: 245, 100: 235, 150: 225},
    "S355": {16: 355, 40: 345, 63: 335, 80: 325, 100: 315, 150: 295},
    "S450": {16: 450, 40: 430, 63: 410, 80: 390, 100: 380, 150: 380},
}
TABLE_3_1 = {
    "S235": {40: 235, 80: 215},
    "S275": {40: 275, 80: 255},
    "S355": {40: 355, 80: 335},
    "S450": {40: 440, 80: 410},
    "S460": {40: 460, 80: 430},
}


def strength(thickness, **keys):
    return bent(beam, Plates(300, 8, 200, thickness).keys(), **keys).value("classification", "f_y")


@pytest.mark.parametrize("grade", PRODUCT_STANDARD)
def test_the_product_standard(grade):
    assert {t: strength(t, grade=grade) for t in PRODUCT_STANDARD[grade]} == PRODUCT_STANDARD[grade]


@pytest.mark.parametrize("grade", TABLE_3_1)
def test_table_3_1(grade):
    assert {t: strength(t, grade=grade, fy_table="Table 3.1") for t in (40, 80)} == TABLE_3_1[grade]


def test_a_plate_just_over_a_limit_is_in_the_next_range():
    found = [strength(t + 0.1, grade="S355") for t in (16, 40, 63, 80, 100)]
    assert found == [345, 335, 325, 315, 295]
    assert strength(40.1, grade="S355", fy_table="Table 3.1") == 335


@pytest.mark.parametrize("plates", [Plates(300, 17, 200, 10), Plates(300, 8, 200, 10, (200, 17))])
def test_the_thickest_plate_may_be_the_web_or_the_bottom_flange(plates):
    assert bent(beam, plates.keys(), grade="S355").value("classification", "f_y") == 345


@pytest.mark.parametrize(
    ("thickness", "keys", "key"),
    [
        (150.1, {}, "grade"),
        (80.1, {"fy_table": "Table 3.1"}, "grade"),
        (10, {"fy": "461 MPa"}, "fy"),
        (10, {"grade": "S690"}, "grade"),
        (10, {"annex": "UK", "fy_table": "Table 3.1"}, "fy_table"),
    ],
)
def test_a_steel_outside_the_tables_is_refused(thickness, keys, key):
    with pytest.raises(CalcsheetsError) as refusal:
        strength(thickness, **keys)
    assert [problem.key for problem in refusal.value.problems] == [key]


def test_a_stated_strength_or_a_subgrade_is_taken():
    assert strength(10, fy="460 MPa") == 460 and strength(10, grade="s355 J2") == 355


def test_the_moduli_of_3_2_6():
    found = beam(udl(5))
    assert (stated(found, "E", "GPa"), stated(found, "G", "GPa")) == (210, 81)


def test_epsilon_is_1_at_235():
    assert stated(beam(udl(5)), "epsilon") == 1
