"""Every effective length in IS 800 Tables 15 and 16, under normal and under destabilising load."""

import pytest
from beam_support import is_beam, udl
from clause_support import stated
from pytest import approx

# The ISMB 400 is a tenth as deep as its span, so 2D adds 0.2.
TABLE_15 = {
    "both flanges fixed": (0.70, 0.85),
    "compression flange fixed": (0.75, 0.90),
    "both flanges partly fixed": (0.80, 0.95),
    "compression flange partly fixed": (0.85, 1.00),
    "flanges free": (1.00, 1.20),
    "bottom flange connected": (1.0 + 0.2, 1.2 + 0.2),
    "bearing only": (1.2 + 0.2, 1.4 + 0.2),
}
TIPS = ("free", "top flange held", "twist held", "both held")
TABLE_16 = {
    "lateral only": ((3.0, 7.5), (2.7, 7.5), (2.4, 4.5), (2.1, 3.6)),
    "partial torsional": ((2.0, 5.0), (1.8, 5.0), (1.6, 3.0), (1.4, 2.4)),
    "lateral and torsional": ((1.0, 2.5), (0.9, 2.5), (0.8, 1.5), (0.7, 1.2)),
    "built in": ((0.8, 1.4), (0.7, 1.4), (0.6, 0.6), (0.5, 0.5)),
}
CANTILEVER = {"supports": "cantilever"}


def factors(length=4, **keys):
    found = (is_beam(udl(5), span="4 m", load_level=level, **keys) for level in ("shear centre", "top"))
    return tuple(stated(each, "L_LT", "m") / length for each in found)


@pytest.mark.parametrize("connection", TABLE_15)
def test_table_15(connection):
    assert factors(ends={"connection": connection}) == approx(TABLE_15[connection])


@pytest.mark.parametrize("tip", TIPS)
@pytest.mark.parametrize("root", TABLE_16)
def test_table_16(root, tip):
    assert factors(ends={"root": root, "tip": tip}, **CANTILEVER) == approx(TABLE_16[root][TIPS.index(tip)])


@pytest.mark.parametrize(
    ("keys", "length", "expected"),
    [
        ({}, 4, TABLE_15["flanges free"]),
        ({"ends": {"plan": "fixed", "warping": "fixed"}}, 4, TABLE_15["both flanges fixed"]),
        ({"ends": {"plan": "fixed"}}, 4, TABLE_15["flanges free"]),
        ({"restraints": ["2 m"], "ends": {"connection": "both flanges fixed"}}, 2, (1.0, 1.2)),
        ({"restraints": ["2 m"], "ends": {"connection": "bearing only"}}, 2, (1.2 + 0.4, 1.4 + 0.4)),
        (CANTILEVER, 4, TABLE_16["built in"][0]),
        (CANTILEVER | {"ends": {"warping": "free"}}, 4, TABLE_16["lateral and torsional"][0]),
        (CANTILEVER | {"restraints": [{"at": "4 m", "level": "top"}]}, 4, TABLE_16["built in"][1]),
        (CANTILEVER | {"restraints": [{"at": "4 m", "level": "bottom"}]}, 4, TABLE_16["built in"][0]),
        (CANTILEVER | {"restraints": ["4 m"]}, 4, TABLE_16["built in"][3]),
        (CANTILEVER | {"restraints": ["2 m"], "ends": {"root": "built in"}}, 2, (1.0, 2.5)),
        ({"overhangs": {"right": "2 m"}}, 2, TABLE_16["lateral and torsional"][0]),
        ({"overhangs": {"right": "2 m"}, "ends": {"root": "built in"}}, 2, (1.0, 2.5)),
        ({"overhangs": {"right": "2 m"}, "ends": {"root": "lateral only"}}, 2, (3.0, 7.5)),
    ],
)
def test_the_row_that_the_last_segment_takes(keys, length, expected):
    assert factors(length, **keys) == approx(expected)


@pytest.mark.parametrize(("root", "warping"), [("built in", "fixed"), ("lateral and torsional", "free")])
def test_the_cross_check_holds_warping_only_at_a_root_that_is_built_in(root, warping):
    by_table = is_beam(udl(5), ends={"root": root}, **CANTILEVER)
    solved = is_beam(udl(5), ends={"warping": warping}, mcr="segment", **CANTILEVER)
    assert stated(by_table, "M_cr_FE", "kNm") == approx(solved.value("ltb", "M_cr"))
