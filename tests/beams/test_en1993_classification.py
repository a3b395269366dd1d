"""Both sides of every limit in EN 1993-1-1 Table 5.2."""

from dataclasses import replace
from math import sqrt

import pytest
from clause_support import ABOVE, BELOW, EPSILON, Plates, bent, box, class_edges, en_beam, solve, tube


def class_of(section, sense=1, **keys):
    return bent(en_beam, section, sense, **keys).value("classification", "section_class")


@pytest.mark.parametrize(("r", "bottom", "sense"), [(0, None, 1), (15, None, 1), (15, (200, 20), -1)])
@pytest.mark.parametrize(("ratio", "expected"), class_edges(9, 10, 14))
def test_an_outstand_in_compression(r, bottom, sense, ratio, expected):
    plates = Plates(300, 12, 12 + 2 * r + 2 * ratio * EPSILON * 10, 10, bottom, r)
    assert class_of(plates.keys(sense), sense) == expected


@pytest.mark.parametrize("r", [0, 15])
@pytest.mark.parametrize(("ratio", "expected"), class_edges(72, 83, 124))
def test_a_web_in_bending(r, ratio, expected):
    assert class_of(Plates(2 * r + ratio * EPSILON * 8, 8, 200, 20, r=r).keys()) == expected


@pytest.mark.parametrize(("ratio", "expected"), class_edges(9, 10, 21))
def test_an_outstand_bent_about_the_minor_axis(ratio, expected):
    outstand, psi = 110, 40 / 150
    # EN 1993-1-5 Table 4.2, with the greater compression at the tip.
    k_sigma = 0.57 - 0.21 * psi + 0.07 * psi**2
    limit = ratio * EPSILON * (sqrt(k_sigma) if ratio > 20 else 1)
    assert class_of(Plates(600, 20, 300, outstand / limit, r=30).keys(), axis="minor") == expected


@pytest.mark.parametrize(("ratio", "expected"), class_edges(33, 38, 42))
def test_the_flange_of_a_box(ratio, expected):
    width = (ratio * EPSILON + 3) * 6
    assert class_of(box(300, width, 6)) == expected
    assert class_of(box(width, 100, 6), axis="minor") == expected


@pytest.mark.parametrize(("ratio", "expected"), class_edges(72, 83, 124))
def test_the_webs_of_a_box(ratio, expected):
    assert class_of(box((ratio * EPSILON + 3) * 6, 100, 6)) == expected


@pytest.mark.parametrize(("ratio", "expected"), class_edges(50, 70, 90))
def test_a_tube(ratio, expected):
    section = tube(ratio * EPSILON**2 * 6, 6)
    assert class_of(section) == expected
    assert bent(en_beam, section).verdict == ("incomplete" if expected == 4 else "pass")


def web_limits(plates):
    """Sheet 1, for a part in bending and compression."""
    top, flat = plates.tf + plates.r, plates.hw - 2 * plates.r
    alpha = min((plates.plastic_axis - top) / flat, 1)
    psi = (plates.centroid - top - flat) / (plates.centroid - top)
    plastic = (396 / (13 * alpha - 1), 456 / (13 * alpha - 1)) if alpha > 0.5 else (36 / alpha, 41.5 / alpha)
    return *plastic, 42 / (0.67 + 0.33 * psi) if psi > -1 else 62 * (1 - psi) * sqrt(-psi)


UNEQUAL = {
    "most of the web compressed": (Plates(600, 8, 200, 20, (280, 22), r=12), 1),
    "the same in hogging": (Plates(600, 8, 200, 20, (280, 22)), -1),
    "all of it, when plastic": (Plates(600, 8, 150, 20, (400, 40)), 1),
    "just over half": (Plates(600, 8, 200, 20, (206, 20)), 1),
    "just under half": (Plates(600, 8, 206, 20, (200, 20)), 1),
    "well under half": (Plates(600, 8, 220, 22, (200, 20), r=12), -1),
}


@pytest.mark.parametrize("number", [1, 2, 3])
@pytest.mark.parametrize("name", UNEQUAL)
def test_a_web_between_unequal_flanges(name, number):
    plates, sense = UNEQUAL[name]

    def share_of_limit(tw):
        return (plates.hw - 2 * plates.r) / tw / EPSILON / web_limits(replace(plates, tw=tw))[number - 1]

    # The axes move with the thickness, so the one that meets the limit is solved for.
    thickness = solve(share_of_limit, 1, 4, 30)
    found = [class_of(replace(plates, tw=thickness * side).keys(sense), sense) for side in (ABOVE, BELOW)]
    assert found == [number, number + 1]


def test_a_web_wholly_in_tension_cannot_buckle():
    assert class_of(Plates(200, 2, 500, 60, (40, 10)).keys()) == 1
