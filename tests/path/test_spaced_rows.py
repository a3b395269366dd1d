"""A row of like members as a uniform load, against the statics of the point loads that it stands for.

Each member gives R = 3 w. An IPE 300 in S355 resists 628.4 cm³ × 355 N/mm² = 223.1 kNm.
"""

import pytest
from beam_support import udl
from path_support import Worked, held, link, padstone


def carrier(w, spacing, **keys):
    row = link("S1", spacing=f"{spacing} m")
    return Worked(held("S1", udl(w), section="IPE 600"), held("B1", row, **keys))


@pytest.mark.parametrize("w, verdict", [(39, "pass"), (41, "incomplete")])
def test_three_spacings_can_give_a_ninth_more_moment(w, verdict):
    # Smeared, R/2 × 6²/8 = 6.75 w. At 1, 3 and 5 m, 1.5 R × 3 − R × 2 = 7.5 w, against 1308 × 0.235 = 307.
    assert carrier(w, 2, section="IPE 400", grade="S235")["B1"].verdict == verdict


@pytest.mark.parametrize("w, verdict", [(20, "pass"), (21, "incomplete")])
def test_one_of_the_row_may_be_at_a_cantilevers_tip(w, verdict):
    # Smeared, 7.2 w. At 1.2 and 2.4 m, 3.6 R = 10.8 w.
    restraints = [{"spacing": "600 mm"}, "2.4 m"]
    assert (
        carrier(w, 1.2, span="2.4 m", supports="cantilever", restraints=restraints)["B1"].verdict == verdict
    )


@pytest.mark.parametrize("spacing, worked_again", [(1.5, False), (1.51, True)])
def test_four_spacings_in_a_span_are_enough(spacing, worked_again):
    assert ("too few members" in carrier(5, spacing)["B1"].words) == worked_again


def test_a_spacing_longer_than_the_row_is_refused():
    assert carrier(5, 6)["B1"].verdict == "pass"
    assert "is longer than the row" in carrier(5, 6.1).problem


def test_sizing_chooses_a_section_that_takes_the_real_loads():
    chosen = carrier(41, 2, section={"lightest": "IPE"}, grade="S235")["B1"]
    assert (chosen.section, chosen.verdict) == ("IPE 450", "pass")


@pytest.mark.parametrize("w, verdict", [(11, "pass"), (12, "incomplete")])
def test_a_row_that_stops_short_may_have_one_member_more(w, verdict):
    # Smeared, 4 R × (6/4 − 2.4/8) = 14.4 w. Five at 0.6 m give 2.5 R × 3 − 1.8 R = 17.1 w.
    # In S235 an IPE 330 resists 804.3 × 0.235 = 189 kNm.
    row = link("S1", spacing="0.6 m", **{"from": "1.8 m", "to": "4.2 m"})
    job = Worked(held("S1", udl(w), section="IPE 600"), held("B1", row, section="IPE 330", grade="S235"))
    assert job["B1"].verdict == verdict


@pytest.mark.parametrize(
    "keys, below",
    [
        ({"section": "UB 254x146x31", "mcr": "38 kNm"}, ()),
        ({"section": "ISMB 300", "code": "IS 800", "grade": "E250", "self_weight": True}, ()),
        ({"section": "UB 254x146x31"}, [padstone("P1", link("B1"))]),
    ],
)
def test_it_passes_only_if_it_would_with_a_member_typed_at_midspan(keys, below):
    def verdict(w, row):
        carrier = held("B1", row, restraints="none", **keys)
        return Worked(held("S1", udl(w), section="IPE 600"), carrier, *below)["B1"].verdict

    pairs = [(verdict(w, link("S1", spacing="4 m")), verdict(w, link("S1", at=3))) for w in range(4, 17)]
    assert {(spaced == "pass", typed == "pass") for spaced, typed in pairs} == {(True, True), (False, False)}


@pytest.mark.parametrize("spacing, verdict", [(1.5, "pass"), (1.51, "incomplete")])
def test_the_reaction_of_a_few_members_is_not_relied_on_below(spacing, verdict):
    above = held("S1", udl(2)), held("B1", link("S1", spacing=f"{spacing} m"))
    job = Worked(*above, padstone("P1", link("B1")), held("B2", link("B1", "right", at=3)))
    assert (job["B1"].verdict, job["P1"].verdict, job["B2"].verdict) == ("pass", verdict, verdict)


@pytest.mark.parametrize("to, verdict", [(4.8, "pass"), (4.7, "incomplete")])
def test_a_row_that_stops_within_a_span_needs_sixteen_spacings_to_be_carried(to, verdict):
    row = link("S1", spacing="0.3 m", to=f"{to} m")
    assert Worked(held("S1", udl(0.5)), held("B1", row), padstone("P1", link("B1")))["P1"].verdict == verdict
