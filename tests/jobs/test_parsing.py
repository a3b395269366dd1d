"""Quantities as people type them. Expected values follow from the definitions of the units."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcsheets.calc.quantity_parser import Marks, marks_in, parse_quantity, parse_unit
from calcsheets.record.errors import UnitError
from calcsheets.record.units import convert, pretty, unit

SPELLINGS = {
    (50, "kNm"): ["50 kNm", "50 kN.m", "50 kN·m", "50 kN m", "50 KN-M", "50kN*m", "50e6 Nmm", "5E4 kNmm"],
    (9.5, "kN/m"): ["9.5 KN/M", "9,5 kn / m", "9.5 kN m⁻¹", "9.5 kNm-1", "9.5 kN per metre", "9.5 N/mm"],
    (275, "N/mm2"): [
        "275 N/mm2",
        "275 N/mm²",
        "275 MPa",
        "275 Mpa",
        "0.275 GPa",
        "275 N/mm^2",
        "275 N/mm**2",
    ],
    (68.5e6, "mm4"): [
        *("6850 cm4", "68.5e6 mm4", "68.5×10^6 mm4", "68.5 x 10⁶ mm⁴", "68,500,000 mm4", "68.500.000 mm4"),
        *("6,85,00,000 mm4", "68'500'000 mm4"),
    ],
    (9.39e12, "mm6"): ["9.39 dm^6", "9.39e+12 mm6"],
    (6000, "mm"): [
        "6m",
        "6 000 mm",
        "6\u00a0m",
        "6\u202f000\u00a0mm",
        " +6. M ",
        "６ m",
        "6,000.0 mm",
        "6.000,0 mm",
    ],
    (5700, "mm"): ["5,7 m", "5.700 m", "5,70 m"],
    (500, "mm"): ["0,500 m", ".5 m"],
    (-4, "kN"): ["−4 kN", "– 4 kN", "-4000 N"],
    (6096, "mm"): ["20 ft", "20'", "240 in", "20 feet"],
    (6248.4, "mm"): ["20'-6\"", "20′ 6″", "20 ft 6 in"],
    (4448.2216152605, "N"): ["1 kip", "1 kips", "1000 lbf"],
    (4448.2216152605 / 304.8, "kN/m"): ["1 klf", "1000 plf", "1 kip/ft"],
    (9806.65, "N"): ["1 tf", "1000 kgf", "1000 KGF"],
    (9.80665, "kNm"): ["1 tf.m", "1 tfm", "1000 kgf-m"],
    (0.0980665, "MPa"): ["1 kgf/cm2", "10 tf/m²"],
    (math.pi / 6, "rad"): ["30°", "30 deg"],
    (1e9, "N.mm2"): ["1 kNm2", "1 kN·m²"],
}


@pytest.mark.parametrize(
    ("text", "expected"), [(text, value) for value, texts in SPELLINGS.items() for text in texts]
)
def test_each_spelling_gives_the_value(text, expected):
    value = parse_quantity(text)
    assert convert(value.number, value.unit, expected[1]) == pytest.approx(expected[0], rel=1e-12)


@pytest.mark.parametrize(
    "text",
    [
        *(
            "",
            "m",
            "NaN",
            "inf m",
            "1e999 m",
            "5 7 m",
            "1,50,0 m",
            "1.2.3 m",
            "6 m 300 mm",
            "6 furlongs",
            "5½ m",
        ),
        *("1/2 in", "6-7 m", "68.5x106 mm4", "6² m", "3 mN", "6 m/", "--6 m", "6 m0", "1" * 200, "2, 500 mm"),
        *("9.58 125 kN/m", "9\n100 kN/m", "9  100 kN/m", "9.58 & 8 kN/m", "9.58 kN/m + 8 kN/m", "5 tons"),
    ],
)
def test_what_is_not_one_quantity_is_refused(text):
    with pytest.raises(UnitError):
        parse_quantity(text)


def test_a_comma_before_three_digits_is_refused_with_both_readings():
    with pytest.raises(UnitError, match=r"ambiguous.*1500 or 1\.5$"):
        parse_quantity("1,500 mm")


@pytest.mark.parametrize(
    ("others", "one_locale", "marks"),
    [
        (["6 m"], True, Marks(None, "decimal")),
        (["5.7"], True, Marks("thousands", "decimal")),
        (["5,7"], True, Marks("decimal", "thousands")),
        (["5.7 m"], False, Marks(None, "decimal")),
        (["5,7 m"], False, Marks("decimal", None)),
        (["2,670,000 mm4"], False, Marks("thousands", "decimal")),
        (["5,7", "9.58"], True, Marks(None, None)),
    ],
)
def test_what_the_rest_of_a_file_settles(others, one_locale, marks):
    assert marks_in([*others, "1,500 mm"], one_locale=one_locale) == marks


def test_settled_marks_are_followed():
    assert parse_quantity("1,500 mm", Marks("thousands", "decimal")).number == 1500
    assert parse_quantity("1,500 m", Marks("decimal", "thousands")).number == 1.5
    assert parse_quantity("1.500 mm", Marks("decimal", "thousands")).number == 1500


@pytest.mark.parametrize(
    "name", ["", "kNm", "N/mm2", "kip.ft", "kNm/m", "1/m", "MPa^(1|2)", "kg/m.s2", "deg", "%"]
)
def test_a_unit_reads_back_from_its_name_and_its_print(name):
    assert parse_unit(name) == parse_unit(pretty(name)) == name


PIECES = [
    *"0123456789.,-+ eEx×^/()|'\"²⁻−\u00a0%°\x00٣",
    "10",
    "m",
    "mm",
    "kN",
    "kNm",
    "ft",
    "in",
    "99",
    "000",
]


@settings(derandomize=True, max_examples=1500, deadline=None, database=None)
@given(st.lists(st.sampled_from(PIECES), max_size=10).map("".join) | st.text(max_size=12))
def test_any_text_gives_a_finite_quantity_or_our_error(text):
    try:
        value = parse_quantity(text)
    except UnitError as error:
        assert str(error)
    else:
        assert math.isfinite(value.number) and unit(value.unit).scale > 0
