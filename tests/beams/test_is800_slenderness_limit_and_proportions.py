"""IS 800's limit on slenderness, its thin webs, net uplift and clause references, worked here."""

import math

import pytest
from beam_support import end_moments, is_beam, point, spans, udl, welded
from pytest import approx

from calcsheets import CalcsheetsError

HELD = {"restraints": "continuous"}
# From IS 808:2021.
R_200, R_400 = math.sqrt(136e4 / 3080), math.sqrt(622e4 / 7840)
GIRDER = welded(1560, 450, 10, 30)


def slenderness(found):
    return found.value("slenderness", "s_LT")


@pytest.mark.parametrize(
    "how", [{}, {"mcr": "segment"}, {"mcr": "member"}, {"c1": "table"}, {"mcr": "15 kNm"}]
)
def test_table_3_fails_a_beam_that_is_strong_enough_however_m_cr_is_found(how):
    found = is_beam(udl(0.5), section="ISMB 200", span="8 m", load_level="top", **how)
    assert found.governing("ltb").verdict == "pass" and found.verdict == "fail"
    assert found.utilisation == approx(1.2 * 8000 / R_200 / 300)


def test_both_sides_of_300():
    for times, verdict in ((0.999, "pass"), (1.001, "fail")):
        assert is_beam(udl(1), span=f"{times * 300 * R_400} mm").verdict == verdict


def test_a_limit_that_holds_does_not_hide_the_utilisation():
    found = is_beam(udl(1), span="8 m")
    assert found.utilisation == found.governing("ltb").utilisation < 0.2


def test_sizing_keeps_to_table_3():
    found = is_beam(udl(0.5), section={"lightest": "ISMB"}, span="8 m", load_level="top")
    # 1.2 × 8000 / 300 = 32 mm, and the ISMB 450 has 30.1.
    assert found.section == "ISMB 500"


@pytest.mark.parametrize(
    ("load", "restraints", "length"),
    [
        (udl(1), ["2 m"], 4000),
        (udl(1), [{"at": "2 m", "level": "top"}], 4000),
        (udl(1, level="top"), [{"at": "2 m", "level": "101 mm"}], 4800),
        (udl(1), [{"at": "2 m", "level": "99 mm"}], 6000),
        (udl(1), [{"at": "2 m", "level": "bottom"}], 6000),
        (udl(-1), [{"at": "2 m", "level": "top"}], 6000),
        (udl(-1), [{"at": "2 m", "level": "bottom"}], 4000),
        (end_moments(9, -1), [{"at": "2 m", "level": "top"}], 6000),
        (end_moments(-1, 9), [{"at": "2 m", "level": "bottom"}, {"at": "3 m", "level": "top"}], 3000),
    ],
)
def test_only_a_restraint_to_the_compression_flange_shortens_it(load, restraints, length):
    assert slenderness(is_beam(load, restraints=restraints)) == approx(length / R_400)


@pytest.mark.parametrize(
    ("keys", "length"),
    [
        # Table 15 for an end held only by bearing, and Table 16 for a built-in root and a free tip.
        ({"ends": {"connection": "bearing only"}}, 1.2 * 6000 + 2 * 400),
        ({"supports": "cantilever", "restraints": [{"at": "3 m", "level": "bottom"}]}, 0.8 * 6000),
    ],
)
def test_the_tables_give_the_length_of_an_unbraced_span_and_of_any_cantilever(keys, length):
    assert slenderness(is_beam(udl(1), **keys)) == approx(length / R_400)


def test_under_a_deck_it_is_the_free_flange_where_that_is_compressed():
    radius = math.sqrt(622e4 / 2 / (140 * 16))
    assert "slenderness" not in is_beam(udl(1), **HELD).ids
    assert slenderness(is_beam(udl(-1), **HELD)) == approx(6000 / radius)
    assert slenderness(is_beam(udl(1), **HELD, **spans(6, 6))) == approx(1500 / radius)
    assert slenderness(is_beam(udl(1), **HELD, supports="cantilever")) == approx(0.8 * 6000 / radius)
    unequal = is_beam(udl(-1), **HELD, section=welded(500, 250, 10, 16, b_bottom=160))
    assert slenderness(unequal) == approx(6000 / (160 / math.sqrt(12)))


def test_a_purlin_under_net_uplift_is_under_normal_loading():
    loads = udl(0.2, "permanent"), udl(0.6, "variable"), udl(-1.4, "wind")
    keys = {"section": "ISMB 125", "span": "5 m", "load_level": "top", "self_weight": True}
    found = is_beam(*loads, **keys, **HELD, deflection_limit="L/150")
    assert found.verdict == "pass" and found.line("ltb-1/L_LT", "mm") == 5000


@pytest.mark.parametrize(
    ("loads", "length"),
    [
        ([udl(1), udl(-1.01)], 6000),
        ([udl(1.01), udl(-1)], 7200),
        # A central load does as much work on a half sine wave of twist as twice as much spread evenly.
        ([point(2.9, 3), udl(-1)], 6000),
        ([point(3.1, 3), udl(-1)], 7200),
        ([point(5.9, 1.5), udl(-1)], 6000),
        ([point(6.1, 1.5), udl(-1)], 7200),
        ([udl(1), udl(-9, level="shear centre")], 7200),
        ([udl(-1, level="bottom")], 7200),
    ],
)
def test_loads_destabilise_or_not_on_balance(loads, length):
    assert is_beam(*loads, load_level="top").line("ltb-1/L_LT", "mm") == length


@pytest.mark.parametrize(("tip", "factor"), [(0.95, 0.8), (1.05, 1.4)])
def test_on_a_cantilever_a_load_at_the_tip_counts_most(tip, factor):
    found = is_beam(point(3 * tip, 6), udl(-1), supports="cantilever", load_level="top")
    assert found.line("ltb-1/L_LT", "mm") == approx(factor * 6000)


def test_net_uplift_steadies_the_three_factor_formula():
    net, apart = (is_beam(*loads, load_level="top", c1="table") for loads in ([udl(-2)], [udl(1), udl(-3)]))
    assert apart.value("ltb", "M_cr") == approx(net.value("ltb", "M_cr"))
    assert is_beam(udl(1), udl(3, level="bottom"), load_level="top", c1="table").value(
        "ltb", "M_cr"
    ) == approx(is_beam(udl(4), c1="table").value("ltb", "M_cr"))


@pytest.mark.parametrize(("level", "length"), [("top", 6000), ("400 mm", 7200)])
def test_a_load_on_a_held_flange_does_not_destabilise_but_one_above_it_does(level, length):
    assert is_beam(udl(5, level=level), **HELD, **spans(6, 6)).line("ltb-1/L_LT", "mm") == length


def test_a_girder_with_a_slender_web_gives_the_moment_to_its_flanges():
    found = is_beam(udl(60), section=GIRDER, span="18 m", **HELD)
    assert found.verdict == "pass" and found.value("classification", "section_class") == 4
    assert found.value("bending", "M_d") == approx(450 * 30 * 1530 * 240 / 1.1e6)
    critical = 5.35 * math.pi**2 * 200_000 / (12 * 0.91 * 150**2)
    assert found.value("shear_buckling", "V_b_Rd") == approx(15_000 * critical / 1100)


def test_such_a_girder_buckles_on_its_flanges_alone():
    found = is_beam(udl(10), section=GIRDER, span="18 m")
    flanges = 450 * 30 * 1530 * 240e-6
    assert found.value("ltb", "lambda_LT") == approx(math.sqrt(flanges / found.value("ltb", "M_cr")))
    assert found.value("ltb", "M_d") == approx(found.value("ltb", "chi_LT") * flanges / 1.1)


def test_with_unequal_flanges_it_is_the_smaller_that_counts():
    found = is_beam(udl(10), section=GIRDER | {"b_bottom": "350 mm"}, span="18 m", **HELD)
    assert found.value("bending", "M_d") == approx(350 * 30 * 1530 * 240 / 1.1e6)


@pytest.mark.parametrize(
    ("keys", "limit"),
    [({}, 200), ({"grade": "E350"}, 200 * math.sqrt(250 / 350)), ({"fy": "800 MPa"}, 345 * 250 / 800)],
)
def test_both_sides_of_the_least_thickness_of_a_web(keys, limit):
    for times, verdict in ((0.999, "pass"), (1.001, "fail")):
        section = welded(60 + 10 * times * limit, 400, 10, 30)
        assert is_beam(udl(1), section=section, span="18 m", **HELD, **keys).verdict == verdict


def test_slender_flanges_and_slender_boxes_stay_incomplete():
    assert is_beam(udl(1), section=welded(1560, 450, 10, 16), **HELD).verdict == "incomplete"
    box = {"shape": "RHS", "h": "800 mm", "b": "150 mm", "t": "5 mm"}
    assert is_beam(udl(1), section=box).verdict == "incomplete"


def test_a_girders_web_has_its_own_yield_strength():
    girder = welded(740, 300, 10, 30)
    found, stated = (
        is_beam(udl(5), section=girder, bearing="10 mm", **keys) for keys in ({}, {"fy": "240 MPa"})
    )
    assert found.value("shear", "V_d") == approx(6800 * 250 / math.sqrt(3) / 1100)
    assert stated.value("shear", "V_d") == approx(6800 * 240 / math.sqrt(3) / 1100)
    assert found.line("bearing/F_w", "kN") == approx((10 + 75) * 10 * 250 / 1100)
    # d / t_w = 68 is above 67 epsilon for the web, though not for the flanges.
    assert "shear_buckling" in found.ids - stated.ids
    assert (
        is_beam(udl(5), section=welded(60 + 850, 300, 10, 30)).value("classification", "section_class") == 2
    )
    assert is_beam(udl(5), section="ISMB 600").value("shear", "V_d") == approx(
        7200 * 240 / math.sqrt(3) / 1100
    )


@pytest.mark.parametrize("c1", ["table", "env"])
@pytest.mark.parametrize(
    ("load", "supports", "factors"),
    [
        (udl(5), "simple", (1.132, 0.459)),
        (point(9, 3), "simple", (1.365, 0.553)),
        (point(9, 3), "fixed", (1.565, 1.257)),
    ],
)
def test_annex_e_takes_its_factors_from_table_42(c1, load, supports, factors):
    lines = dict(is_beam(load, c1=c1, supports=supports, load_level="top").member().lines())
    stated = [lines[f"ltb-1/c_{n}"] for n in (1, 2)]
    assert [(line.value.number, line.source) for line in stated] == [
        (factor, "Table 42") for factor in factors
    ]
    assert lines["ltb-1/M_cr"].ref == "Annex E"


def test_unequal_flanges_keep_the_table_that_has_a_sound_c3():
    found = is_beam(udl(5), c1="table", section=welded(500, 220, 10, 16, b_bottom=180))
    assert (found.line("ltb-1/c_1"), found.line("ltb-1/c_3")) == (1.12, 0.525)


def test_the_other_references():
    between = is_beam(udl(5), restraints=["3 m"])
    assert dict(between.member().lines())["ltb-1/L_LT"].ref == "8.3.1; 8.3.2"
    assert "Amendment 1" in between.words
    for how in ("segment", "200 kNm"):
        lines = is_beam(udl(5), mcr=how, drawings=True).member().lines()
        assert {line.key for _, line in lines if line.ref == "Annex E"} <= {"M_cr_hand"}


@pytest.mark.parametrize(
    ("grade", "f_y"),
    [
        *((name, 250) for name in ("Fe-410", "Fe410WA", "IS 2062 E250", "IS:2062-2011 E 250 BR", "E-250")),
        *((name, 250) for name in ("E250 (Fe 410 W) A", "E250 Gr. B0", "E250 as per IS 2062")),
        ("IS2062:2011 E350C", 350),
        ("Fe 490", 350),
    ],
)
def test_grades_as_indian_drawings_write_them(grade, f_y):
    assert is_beam(udl(5), grade=grade).value("classification", "f_y") == f_y


@pytest.mark.parametrize(
    "grade", ["Fe 415", "Fe 250", "E350 (Fe 410)", "IS 2062", "E2500", "S355", "E250 YSt"]
)
def test_a_name_that_is_no_one_grade_is_refused(grade):
    with pytest.raises(CalcsheetsError, match="is not a grade"):
        is_beam(udl(5), grade=grade)
