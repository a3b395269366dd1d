"""A row of like members as a uniform load, against the statics of the point loads that it stands for.

Each member gives R = 3 w. An IPE 300 in S355 resists 628.4 cm³ × 355 N/mm² = 223.1 kNm.
"""

import pytest
from beam_support import udl
from path_support import Worked, held, link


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
