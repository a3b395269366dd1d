"""Pairs of beams, limits on width, and restraints by spacing."""

import pytest
from beam_support import beam, point, udl
from pytest import approx

from calcsheets import CalcsheetsError, section

ONE = "UB 203x133x25"


def utilisations(checked):
    return {(check.id, check.segment): check.utilisation for check in checked.checks}


@pytest.mark.parametrize("name", [f"2 x {ONE}", "2/203x133x25 UB"])
def test_each_of_a_pair_is_one_beam_under_half_the_load(name):
    keys = {"self_weight": True, "span": "4 m", "bearing": "100 mm", "total_deflection_limit": "L/250"}
    pair = beam(udl(12, "permanent"), point(20, 1, "variable", bearing="50 mm"), section=name, **keys)
    one = beam(udl(6, "permanent"), point(10, 1, "variable", bearing="50 mm"), section=ONE, **keys)
    assert pair.section == f"2 x {ONE}"
    assert utilisations(pair) == approx(utilisations(one))
    assert pair.reactions[1]["permanent"].magnitude == approx((12 + 2 * 25.1 * 9.81e-3) * 2, rel=1e-3)
    assert pair.member().mass_kg == approx(2 * 25.1 * 4, rel=5e-3)
    assert "tied together" in pair.words


def test_the_lightest_pair_is_twice_the_lightest_for_half_the_load():
    pair = beam(udl(30), section={"lightest": "UB", "count": 2})
    assert pair.section == f"2 x {beam(udl(15), section={'lightest': 'UB'}).section}"


def test_max_width_admits_a_section_just_as_wide_and_no_wider():
    free = beam(udl(15), section={"lightest": "UB"}).section
    width = section(free).b.magnitude
    assert beam(udl(15), section={"lightest": "UB", "max_width": f"{width} mm"}).section == free
    narrower = beam(udl(15), section={"lightest": "UB", "max_width": f"{width - 0.1} mm"})
    assert section(narrower.section).b.magnitude < width


def test_a_width_that_no_section_meets_is_refused():
    with pytest.raises(CalcsheetsError, match="the narrowest UB is 76 mm wide"):
        beam(udl(15), section={"lightest": "UB", "max_width": "70 mm"})


@pytest.mark.parametrize("level", [None, "top"])
@pytest.mark.parametrize("spacing, places", [("2 m", (2, 4)), ("2.5 m", (2.5, 5)), ("5.9 m", (5.9,))])
def test_restraints_by_spacing_are_those_at_each_multiple(spacing, places, level):
    more = {"level": level} if level else {}
    spaced = beam(udl(20), restraints=[{"spacing": spacing} | more])
    listed = beam(udl(20), restraints=[{"at": f"{x} m"} | more for x in places])
    assert utilisations(spaced) == utilisations(listed)


@pytest.mark.parametrize("spacing, said", [("6 m", "as long as the beam"), ("6 mm", "unit")])
def test_a_spacing_that_cannot_be_meant_is_refused(spacing, said):
    with pytest.raises(CalcsheetsError, match=said):
        beam(udl(20), restraints=[{"spacing": spacing}])
