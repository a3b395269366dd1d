"""A beam that only sits on a padstone. IS 800 Table 15 gives it an effective length of 1.2 L + 2 h."""

from math import pi, sqrt

import pytest
from beam_support import IT, IW, IZ, E, G, beam, end_moments, point, udl
from path_support import WALL, Worked, held, link, padstone
from pytest import approx

from calcsheets import CalcsheetsError, check_beam, check_padstone

BEARING = {"ends": {"connection": "bearing only"}}


def seated(load, **keys):
    keys = {"section": "UB 203x133x25", "span": "4.5 m", "restraints": "none"} | keys
    return Worked(held("B1", udl(load), **keys), padstone("P1", link("B1")))


def uniform(length):
    """Timoshenko's critical moment, in kNm."""
    return pi / length * sqrt(E * IZ * (G * IT + pi**2 * E * IW / length**2)) / 1e6


def test_a_beam_with_default_ends_is_told_that_nothing_holds_it():
    found = seated(8)["B1"]
    assert found.verdict == "pass"
    assert "nothing holds it against twist" in found.warned


def test_its_pass_is_not_relied_on_if_it_would_fail_only_bearing():
    assert seated(15, ends={"connection": "flanges free"})["B1"].verdict == "pass"
    assert seated(15, **BEARING)["B1"].verdict == "fail"
    assert seated(15)["B1"].verdict == "incomplete"


@pytest.mark.parametrize("keys", [{"restraints": "continuous"}, BEARING, {"section": "SHS 200x200x5"}])
def test_nothing_is_said_where_twist_is_settled(keys):
    assert "twist" not in seated(8, **keys)["B1"].warned


def test_sizing_chooses_a_section_that_can_sit_there():
    chosen = seated(15, section={"lightest": "UB"})["B1"]
    assert (
        chosen.verdict == seated(15, section=chosen.section, mcr="segment", **BEARING)["B1"].verdict == "pass"
    )


@pytest.mark.parametrize("keys, verdict", [({}, "incomplete"), (BEARING, "pass")])
def test_a_padstone_doubts_a_beam_that_python_checked_as_held(keys, verdict):
    above = check_beam(section="IPE 300", grade="S275", span="4 m", loads=[udl(5)], **keys)
    assert check_padstone(**WALL, loads=[{"reaction": above, "support": "left"}]).verdict == verdict


@pytest.mark.parametrize("connection, length", [("bearing only", 7800), ("bottom flange connected", 6600)])
def test_the_eigenvalue_of_a_uniform_moment_is_the_closed_form_over_the_effective_length(connection, length):
    found = beam(end_moments(30, 30), mcr="segment", ends={"connection": connection})
    assert found.value("ltb", "M_cr") == approx(uniform(length), rel=1e-3)


def test_a_diagram_that_is_in_no_table_takes_the_eigenvalue_unasked():
    loads = udl(4), point(20, 2)
    forks = beam(*loads).value("ltb", "M_cr")
    assert beam(*loads, **BEARING).value("ltb", "M_cr") == approx(forks * uniform(7800) / uniform(6000))
    assert beam(*loads, ends={"connection": "flanges free"}).value("ltb", "M_cr") == approx(forks)


@pytest.mark.parametrize(
    "keys",
    [
        {"mcr": "formula"},
        {"c1": "table"},
        {"mcr": "member"},
        {"mcr": "segment", "overhangs": {"right": "1 m"}},
        {"mcr": "segment", "slenderness": "simplified"},
        {"ends": {"connection": "both flanges fixed"}},
    ],
)
def test_what_cannot_allow_for_the_connection_is_refused(keys):
    with pytest.raises(CalcsheetsError):
        beam(udl(4), point(20, 2), **BEARING | keys)


@pytest.mark.parametrize(
    "keys",
    [{"kz": 1.0}, {"kw": 1.0}, {"restraints": [{"at": "0 m", "level": "bottom"}]}],
)
def test_a_key_that_holds_no_twist_does_not_settle_it(keys):
    found = seated(15, **keys)["B1"]
    assert found.verdict == "incomplete" and "nothing holds it against twist" in found.warned


@pytest.mark.parametrize("restraint", ["0 m", {"at": "0 m", "level": "top"}])
def test_a_restraint_over_the_padstone_settles_it(restraint):
    found = seated(15, restraints=[restraint])["B1"]
    assert found.verdict == "pass" and "twist" not in found.warned


def under_the_second_support(**keys):
    return Worked(held("B1", udl(2), **{"restraints": "none"} | keys), padstone("P1", link("B1", 2)))["B1"]


@pytest.mark.parametrize(
    "keys, verdict",
    [
        ({"overhangs": {"right": "0.6 m"}}, "pass"),
        ({"overhangs": {"right": "0.61 m"}}, "incomplete"),
        ({"overhangs": {"right": "2 m"}, "restraints": ["6 m"]}, "pass"),
        ({"span": None, "spans": ["6 m"] * 2}, "pass"),
        ({"span": None, "spans": ["6 m"] * 3}, "incomplete"),
        ({"span": None, "spans": ["6 m"] * 3} | BEARING, "incomplete"),
    ],
)
def test_a_length_with_no_known_allowance_for_a_padstone_is_incomplete(keys, verdict):
    assert under_the_second_support(**keys).verdict == verdict


def test_sizing_does_not_chase_a_check_that_no_size_would_close():
    keys = {"section": {"lightest": "UB"}, "overhangs": {"right": "2 m"}}
    assert (
        under_the_second_support(**keys).section
        == under_the_second_support(**keys, restraints=["6 m"]).section
    )


@pytest.mark.parametrize("support, told", [("left", False), ("right", True)])
def test_one_fixed_end_says_nothing_of_the_other(support, told):
    above = held("B1", udl(2), restraints="none", ends={"plan": "one fixed"})
    assert ("twist" in Worked(above, padstone("P1", link("B1", support)))["B1"].warned) == told


@pytest.mark.parametrize("support, told", [("left", False), ("right", True)])
@pytest.mark.parametrize(
    "keys",
    [
        {"kz": 0.7, "c1": 1.13, "c2": 0.45},
        {"kw": 0.7},
        {"code": "IS 800", "grade": "E250", "overhangs": {"left": "1 m"}, "ends": {"root": "lateral only"}},
    ],
)
def test_a_key_for_the_left_end_does_not_settle_the_right(keys, support, told):
    above = held("B1", udl(2), restraints="none", **keys)
    assert ("holds it against" in Worked(above, padstone("P1", link("B1", support)))["B1"].warned) == told


@pytest.mark.parametrize("keys", [{}, {"code": "IS 800", "grade": "E250", "section": "ISMB 250"}])
def test_it_never_passes_where_it_would_fail_with_bearing_only_stated(keys):
    verdicts = {
        tuple(seated(w / 2, **keys, **more)["B1"].verdict for more in ({}, BEARING)) for w in range(18, 36)
    }
    assert ("pass", "fail") not in verdicts and {("pass", "pass"), ("incomplete", "fail")} <= verdicts
