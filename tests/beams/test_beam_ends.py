"""Whether loads destabilise on balance: by their work on a sine wave of twist, integrated by hand."""

import math

import pytest
from beam_support import is_beam, point, udl, welded


def destabilises(*loads, segment, **keys):
    found = is_beam(*loads, load_level="top", **keys)
    return "a destabilising load" in dict(found.member().lines())[f"ltb-{segment}/L_LT"].description


@pytest.mark.parametrize(("times", "expected"), [(0.97, True), (1.03, False)])
@pytest.mark.parametrize(("segment", "start"), [(1, 0), (2, 4)])
@pytest.mark.parametrize("along", [0.2, 0.5, 0.9])
def test_a_uniform_load_against_a_force_between_restraints(along, segment, start, times, expected):
    balancing = 2 * 4 / 2 / math.sin(math.pi * along) ** 2
    loads = udl(2), point(-times * balancing, start + 4 * along)
    assert destabilises(*loads, segment=segment, span="8 m", restraints=["4 m"]) == expected


@pytest.mark.parametrize(("times", "expected"), [(0.97, True), (1.03, False)])
def test_a_load_over_part_of_the_segment(times, expected):
    # From 1 m to 2 m of 6 m, the integral of sin² is exactly a half.
    loads = udl(10, **{"from": "1 m", "to": "2 m"}), point(-times * 10 / 2, 3)
    assert destabilises(*loads, segment=1) == expected


@pytest.mark.parametrize(("times", "expected"), [(0.97, True), (1.03, False)])
@pytest.mark.parametrize(("side", "segment", "at"), [("left", 1, 1.5), ("right", 2, 6.5)])
def test_an_overhang_twists_as_a_quarter_wave(side, segment, at, times, expected):
    balancing = 2 * 2 / 2 / math.sin(math.pi / 2 * 0.25) ** 2
    loads = udl(2), point(-times * balancing, at)
    assert destabilises(*loads, segment=segment, overhangs={side: "2 m"}) == expected


def test_the_beams_own_weight_does_not_offset_a_destabilising_load():
    """Its centroid is below the shear centre, so its weight would outdo this light load."""
    girder = welded(500, 300, 10, 20, b_bottom=150)
    found = is_beam(udl(0.01), section=girder, self_weight=True, load_level="top")
    assert found.line("slenderness/L_LT", "mm") == 1.2 * 6000
