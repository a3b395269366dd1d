"""Choosing a section. The beam is example 4.4 of the lecture "Flexural Members"."""

import pytest
from beam_support import beam, point, udl

LECTURE = {"section": {"lightest": "HE A"}, "load_level": "top", "method": "general", "c1": "table"}
BRACED = {"restraints": ["1.5 m", "4.5 m"]}


def pair(size, case="design"):
    return point(size, 1.5, case), point(size, 4.5, case)


@pytest.mark.parametrize(
    ("loads", "keys", "chosen"),
    [
        (pair(70) + pair(30, "service"), {}, "HE 240 A"),
        (pair(70), BRACED, "HE 220 A"),
        # W a (3L² − 4a²) / 24EI is 19.06 mm for the lecture's HE 220 A, over the limit of 16.7 mm.
        (pair(70) + pair(35, "service"), BRACED, "HE 240 A"),
    ],
)
def test_the_lectures_beam_gets_the_section_that_its_checks_justify(loads, keys, chosen):
    found = beam(*loads, **LECTURE, **keys)
    assert (found.section, found.verdict) == (chosen, "pass")


def test_the_sheet_says_why_each_lighter_size_fails():
    found = beam(*pair(70), *pair(35, "service"), **LECTURE, **BRACED, drawings=True)
    name, _, why = dict(found.member().lines())["sizing/table"].rows[0]
    assert (name, why) == ("HE 220 A", "Fails in deflection (1.144)")


def test_each_candidate_carries_its_own_weight():
    # An IPE 300 resists 628.4 cm³ × 235 = 147.7 kNm; 32.6 kN/m gives 146.7, and 149.2 with its weight.
    keys = {"section": {"lightest": "IPE"}, "restraints": "continuous"}
    assert [beam(udl(32.6), **keys, self_weight=own).section for own in (False, True)] == [
        "IPE 300",
        "IPE 330",
    ]


def test_when_none_passes_it_says_so():
    found = beam(udl(500), section={"lightest": "IPE", "max_depth": "300 mm"}, drawings=True)
    assert found.verdict == "fail" and "No IPE up to 300 mm deep passes" in found.words


def test_a_failing_beam_names_the_lightest_of_its_family_that_passes():
    found = beam(*pair(70), **LECTURE | {"section": "HE 200 A"}, drawings=True)
    assert found.verdict == "fail" and "that passes is HE 240 A" in found.words


FLOOR = {"section": {"lightest": "UB"}, "grade": "S355", "annex": "UK", "restraints": "continuous"}


def test_a_wall_beam_is_sized_for_its_stated_limit():
    # 5 w L⁴ / 384 E I ≤ L / 500 needs 3970 cm4; the UB 254x102x25 has 3410 and the UB 305x102x25 has 4460.
    found = beam(udl(10, "permanent"), **FLOOR, span="5 m", deflection_limit="L/500", self_weight=True)
    assert found.section == "UB 305x102x25"


def test_with_no_limit_the_total_deflection_is_kept_within_a_two_hundredth():
    # That needs 1580 cm4, which the UB 178x102x19 lacks and the UB 254x102x22 has.
    def chosen(**keys):
        return beam(udl(10, "permanent"), udl(0.01, "variable"), **FLOOR, span="5 m", **keys).section

    assert chosen() == "UB 254x102x22"
    assert chosen(deflection_limit="L/360") == chosen(total_deflection_limit="L/100") == "UB 152x89x16"


def test_a_web_that_needs_stiffeners_is_chosen_only_if_they_are_allowed():
    loads, keys = (udl(12.6, "permanent"), udl(10.5, "variable")), FLOOR | {"span": "7.5 m"}
    # h_w / t_w is 59.5 for the UB 406x140x39, against 72 epsilon = 58.6.
    allowed, plain = beam(*loads, **keys, stiffeners=True), beam(*loads, **keys, drawings=True)
    assert allowed.section == "UB 406x140x39" and "stiffeners" in allowed.warned
    assert plain.section == "UB 406x140x46" and not plain.warnings
    assert "Needs stiffeners" in dict(plain.member().lines())["sizing/table"].rows[-1][2]


def test_if_all_need_stiffeners_one_that_passes_is_shown_with_a_warning():
    names = ["UB 406x140x39", "UC 152x152x44"]
    found = beam(udl(12, "permanent"), udl(10, "variable"), **FLOOR | {"section": {"lightest": names}})
    assert (found.section, found.verdict) == (names[0], "pass") and "without stiffeners" in found.warned


def test_a_check_that_no_size_closes_does_not_drive_the_size_up():
    loads, keys = (udl(4.1, "permanent"), udl(1.2, "variable")), FLOOR | {"span": "3.2 m"}
    rhs = keys | {"section": {"lightest": "RHS"}}
    found = beam(*loads, **rhs, bearing="150 mm")
    assert (found.section, found.verdict) == (beam(*loads, **rhs).section, "incomplete")
    assert "No size would close the check of web bearing" in found.warned
    either = beam(*loads, **keys | {"section": {"lightest": ["RHS", "UC"]}}, bearing="150 mm")
    assert (either.section, either.verdict) == ("UC 152x152x23", "pass")


def test_a_section_whose_bending_cannot_be_checked_is_not_taken_to_fail_nothing():
    # The first has slender flanges.
    keys = {"section": {"lightest": ["HE 300 AA", "HE 300 B"]}, "code": "IS 800", "grade": "E450"}
    assert beam(udl(1), **keys, axis="minor", bearing="100 mm").section == "HE 300 B"


def test_where_every_size_needs_stiffeners_the_lightest_with_them_is_chosen():
    keys = {"section": {"lightest": "IPE"}, "grade": "S460", "restraints": "continuous"}
    loads = udl(40, "permanent"), udl(35, "variable")
    found = beam(*loads, **keys)
    assert found.section == beam(*loads, stiffeners=True, **keys).section != "IPE 600"
    assert "No IPE passes without stiffeners" in found.warned


def test_where_every_size_sags_too_far_the_heaviest_that_fails_no_check_is_shown():
    # L / 200 needs 1550 cm4, and the IPE 180 has 1317. The HE 100 B is heavier, but resists 37 of 42 kNm.
    keys = FLOOR | {"section": {"lightest": ["IPE 160", "IPE 180", "HE 100 B"]}, "span": "5 m"}
    found = beam(udl(10, "permanent"), **keys)
    assert (found.section, found.verdict) == ("IPE 180", "pass") and "without a warning" in found.warned
