"""Both sides of every limit in IS 800 Table 2."""

from dataclasses import replace

import pytest
from clause_support import IS_EPSILON, Plates, bent, box, class_edges, indian_beam, solve, tube


def class_of(section, sense=1, **keys):
    return bent(indian_beam, section, sense, **keys).value("classification", "section_class")


@pytest.mark.parametrize(("ratio", "expected"), class_edges(9.4, 10.5, 15.7))
@pytest.mark.parametrize("axis", ["major", "minor"])
def test_a_rolled_outstand(axis, ratio, expected):
    assert class_of(Plates(400, 10, 20 * ratio * IS_EPSILON, 10, r=10).keys(), axis=axis) == expected


@pytest.mark.parametrize(("ratio", "expected"), class_edges(8.4, 9.4, 13.6))
@pytest.mark.parametrize(("r", "bottom", "sense"), [(0, None, 1), (10, (120, 15), -1)])
def test_a_welded_outstand_which_unequal_flanges_always_are(r, bottom, sense, ratio, expected):
    plates = Plates(300, 10, 20 * ratio * IS_EPSILON, 10, bottom, r)
    assert class_of(plates.keys(sense), sense) == expected


@pytest.mark.parametrize(("ratio", "expected"), class_edges(84, 105, 126))
def test_a_web_in_bending(ratio, expected):
    assert class_of(Plates(6 * ratio * IS_EPSILON, 6, 200, 16).keys()) == expected
    assert class_of(box(6 * (ratio * IS_EPSILON + 3), 100, 6)) == expected


def test_the_web_is_not_classed_about_the_minor_axis():
    assert class_of(Plates(900, 6, 200, 16).keys(), axis="minor") == 1


@pytest.mark.parametrize(("ratio", "expected"), class_edges(84, 105, 126))
@pytest.mark.parametrize(("bottom", "sense"), [((250, 18), 1), ((250, 18), -1), ((120, 12), 1)])
def test_a_web_between_unequal_flanges_on_twice_its_depth_in_compression(bottom, sense, ratio, expected):
    def slenderness(tw):
        plates = Plates(600, tw, 200, 16, bottom)
        return max(2 * (max(plates.centroid, plates.plastic_axis) - 16), 600) / tw / IS_EPSILON

    plates = replace(Plates(600, 6, 200, 16, bottom), tw=solve(slenderness, ratio, 4, 19))
    assert class_of(plates.keys(sense), sense) == expected


@pytest.mark.parametrize(("ratio", "expected"), class_edges(29.3, 33.5, 42))
def test_the_flange_of_a_box(ratio, expected):
    width = 6 * (ratio * IS_EPSILON + 3)
    assert class_of(box(300, width, 6)) == expected
    assert class_of(box(width, 100, 6), axis="minor") == expected


@pytest.mark.parametrize(("ratio", "expected"), class_edges(42, 52, 146))
def test_a_tube(ratio, expected):
    assert class_of(tube(6 * ratio * IS_EPSILON**2, 6)) == expected
