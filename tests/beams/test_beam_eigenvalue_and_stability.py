"""What the sheet says about the buckling model, against the beam as stated and closed forms."""

from itertools import pairwise

import pytest
from beam_support import beam, end_moments, spans, udl, welded
from pytest import approx


def table(found, reference):
    return dict(found.member().lines())[reference]


def test_under_a_deck_a_hogging_moment_is_checked_though_the_sagging_one_is_greater():
    sagging, both = (beam(udl(20), end_moments(end, 0), restraints="continuous") for end in (1, -30))
    assert sagging.governing("ltb").utilisation is None
    assert both.governing("ltb").utilisation > 0


@pytest.mark.parametrize("sense", [1, -1])
def test_under_uniform_moment_the_closed_form_for_unequal_flanges_is_the_eigenvalue(sense):
    section = welded(500, 250, 10, 16, b_bottom=150)
    found = beam(end_moments(50 * sense, 50 * sense), section=section, drawings=True)
    assert found.line("ltb-1/M_cr_hand", "kNm") == approx(found.value("ltb", "M_cr"), rel=1e-3)


def test_the_table_of_meshes_gives_the_change_from_each_to_the_next():
    found = beam(udl(10), drawings=True)
    rows = table(found, "ltb-1/table").rows
    changes = [100 * abs(coarse[1] / fine[1] - 1) for coarse, fine in pairwise(rows)]
    assert [row[2] for row in rows] == [None, *(approx(change, abs=2e-3) for change in changes)]
    assert rows[-1][1] == found.value("ltb", "alpha_cr") and rows[-1][2] < 0.1


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({}, "with sway and twist held at A and B, rotation on plan free, warping free."),
        ({"ends": {"plan": "fixed"}}, "rotation on plan held at A and B, warping free."),
        ({"ends": {"warping": "fixed"}}, "rotation on plan free, warping held at A and B."),
        ({"restraints": "continuous"}, "warping free, the top flange held against sway alone throughout."),
    ],
)
def test_the_model_is_described_with_the_restraints_that_it_has(keys, words):
    assert words in beam(udl(-10), drawings=True, **keys).words


def test_the_table_of_segments_agrees_with_their_checks():
    found = beam(udl(10), **spans(6, 4), drawings=True)
    rows = table(found, "ltb/table").rows
    # Over the middle support, w (a³ + b³) / 8 (a + b) by the three-moment equation.
    assert [(row[0], row[1], row[3]) for row in rows] == [("A–B", 6, approx(35)), ("B–C", 4, approx(35))]
    assert [row[4] for row in rows] == [found.value("ltb", "M_b_Rd", segment) for segment in (1, 2)]
    assert table(found, "ltb/table").chosen == (0,)


@pytest.mark.parametrize(("load", "depth"), [(10, "full"), (90, "standard")])
def test_a_segment_that_does_not_govern_is_printed_at_standard_depth_only_if_it_fails(load, depth):
    found = beam(udl(load), **spans(6, 4), drawings=True)
    depths = {part.key: part.detail for part in found.member().parts}
    assert (depths["ltb-1"], depths["ltb-2"]) == ("standard", depth)
