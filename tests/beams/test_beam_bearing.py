"""Which forces the web is checked under, where, and over what length. Each force is by statics."""

import pytest
from beam_support import end_moments, point, udl
from clause_support import HELD, Plates, box, en_beam, made, stated
from pytest import approx

GIRDER = Plates(470, 10, 200, 15)


def girder(*loads, **keys):
    return en_beam(*loads, **{"section": GIRDER.keys()} | HELD | keys)


def on(length, size, at, case="design", **more):
    return point(size, at, case, bearing=f"{length} mm", **more)


def forces(found):
    return [check.values["F_Ed"].magnitude for check in found.checks if check.id == "web_bearing"]


def test_the_worst_support_and_the_worst_load_are_each_checked():
    found = girder(on(100, 30, 1), on(100, 90, 4), bearing="100 mm")
    assert forces(found) == approx([30 / 6 + 90 * 4 / 6, 90])


def test_each_force_is_taken_in_its_own_worst_combination():
    found = girder(on(100, 10, 3, "permanent"), on(100, -100, 3, "wind"), bearing="100 mm")
    # Uplift does not press on the bearing, but an upward load does press on the web.
    assert forces(found) == approx([1.31 * 10 / 2, 1.57 * 100 - 0.93 * 10])


def test_a_support_that_only_lifts_has_no_force_on_it():
    assert forces(girder(udl(-10), bearing="100 mm")) == [0]


def test_loads_at_one_place_add_up_on_the_shortest_bearing():
    found = girder(on(150, 30, 3), on(80, 20, 3), point(10, 3), on(10, 99, 3, "service"))
    assert forces(found) == [60] and stated(found, "s_s", "mm") == 80


@pytest.mark.parametrize(("gap", "force"), [(0.499, 200), (0.501, 100)])
def test_loads_within_the_depth_of_the_beam_are_also_taken_as_one(gap, force):
    found = girder(on(400, 100, 3), point(100, 3 + gap))
    assert forces(found) == [force]


@pytest.mark.parametrize(("gap", "length"), [(0.3, 300), (0.09, 100)])
def test_they_bear_between_their_centres_or_on_the_shorter_bearing(gap, length):
    found = girder(on(100, 60, 3), on(120, 40, 3), on(150, 100, 3 + gap))
    assert forces(found) == [200] and stated(found, "s_s", "mm") == approx(length)


@pytest.mark.parametrize(("gap", "force"), [(0.599, 150), (0.601, 100)])
def test_a_long_bearing_takes_every_load_that_stands_on_it(gap, force):
    assert forces(girder(on(1200, 100, 3), point(50, 3 - gap))) == [force]


@pytest.mark.parametrize(("at", "c"), [(0.02, 0), (0.3, 250), (5.7, 250)])
def test_the_distance_to_the_end_is_from_the_edge_of_the_bearing(at, c):
    assert stated(girder(on(100, 50, at)), "c", "mm") == approx(c)


@pytest.mark.parametrize(("gap", "k_F"), [(0.099, 3.5), (-0.099, 3.5), (0.101, 6), (-0.101, 6)])
def test_a_load_and_a_support_oppose_each_other_within_a_bearing_length(gap, k_F):
    spans = {"span": None, "spans": ["3 m", "3 m"]}
    assert stated(girder(on(100, 50, 3 + gap), **spans), "k_F") == k_F
    assert stated(girder(point(50, 3 + gap), bearing="100 mm", **spans), "k_F") == k_F


@pytest.mark.parametrize(("gap", "m_1"), [(0.599, 100 / 8), (0.601, 200 / 8)])
def test_a_load_hung_within_the_bearing_puts_it_on_the_bottom_flange(gap, m_1):
    loads = on(1200, 100, 3), point(1, 3 - gap, level="bottom")
    assert stated(girder(*loads, section=Plates(470, 8, 200, 15, (100, 15)).keys()), "m_1") == m_1


@pytest.mark.parametrize(
    ("loads", "moment"),
    [
        ([{"case": "design", "moment": "60 kNm", "at": "3 m"}], 150 + 30),
        ([{"case": "design", "moment": "-60 kNm", "at": "3 m"}], 150 + 30),
        ([{"case": "design", "moment": "60 kNm", "at": "3 m"}, end_moments(-250, -250)], 100 + 30),
        ([udl(10, "wind"), udl(-4, "snow")], 150 + 1.57 * 45),
    ],
)
def test_the_larger_moment_beside_the_force_acts_with_it(loads, moment):
    found = girder(on(100, 100, 3), *loads)
    shares = 100 / found.value("web_bearing", "F_Rd"), moment / found.value("bending", "M_c_Rd")
    assert found.governing("bearing_bending").utilisation == approx((shares[0] + 0.8 * shares[1]) / 1.4)


@pytest.mark.parametrize(
    ("restraints", "level", "warnings"),
    [
        (None, "top", 1),
        (None, "bottom", 0),
        ("continuous", "top", 0),
        (["3.099 m"], "top", 0),
        (["3.101 m"], "top", 1),
        (["2.899 m"], "top", 1),
        ([{"at": "3 m", "level": "top"}], "top", 0),
        ([{"at": "3 m", "level": "bottom"}], "top", 1),
    ],
)
def test_a_loaded_flange_with_no_restraint_is_warned_of(restraints, level, warnings):
    found = girder(on(100, 50, 3, level=level), restraints=restraints)
    assert found.warned.count("loaded flange") == warnings


@pytest.mark.parametrize(("connection", "free"), [("bottom flange connected", True), ("flanges free", False)])
def test_an_end_whose_top_flange_can_sway_is_incomplete(connection, free):
    assert made(girder(udl(10), bearing="100 mm", ends={"connection": connection}), "web_sway") == free


@pytest.mark.parametrize("keys", [{"section": box(300, 200, 10)}, {"axis": "minor"}])
def test_bearing_on_anything_but_a_web_in_its_plane_is_incomplete(keys):
    assert girder(udl(1), bearing="100 mm", **keys).governing("web_bearing").verdict == "incomplete"


def test_loads_taken_as_one_leave_out_any_beyond_them():
    # The third is too far from the first to be taken with it, and neither other has a bearing length.
    assert forces(girder(on(400, 100, 3), point(100, 3.498), point(50, 3.502))) == [200]


def test_a_lighter_load_governs_where_the_moment_under_it_is_higher():
    assert forces(girder(on(100, 100, 1), on(100, 90, 5), end_moments(0, 600))) == [90]


@pytest.mark.parametrize("keys", [{"bearing": None}, {"supports": "propped"}])
def test_a_support_whose_web_is_not_checked_is_listed(keys):
    def listed(**keys):
        found = girder(udl(10), **{"bearing": "100 mm"} | keys)
        return sum(item.topic == "not checked" for item in found.member().basis)

    assert listed(**keys) == listed() + 1
