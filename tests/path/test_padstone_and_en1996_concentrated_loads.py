"""Padstones, against EN 1996-1-1 Eq. (6.10) and (6.11) worked apart from the engine."""

import random
from math import sqrt

import pytest
from beam_support import udl
from path_support import WALL, Worked, axial, held, link, padstone
from pytest import approx

from calcsheets import CalcsheetsError, check_padstone


def by_hand(length, width=100, t=100, h=2400, a=900, far=1e9, fk=3.5, gamma=3.0):
    """β, and the resistance in kN."""
    reach = h / 2 / sqrt(3)
    ratio = min(length * width / (t * (length + min(a, reach) + min(far, reach))), 0.45)
    beta = max(1, min((1 + 0.3 * a / h) * (1.5 - 1.1 * ratio), 1.25 + a / (2 * h), 1.5))
    return beta, beta * length * width * fk / gamma / 1e3


def checked(*loads, **keys):
    return Worked(padstone("P1", *loads or [axial(40)], **keys))["P1"]


@pytest.mark.parametrize("seed", range(40))
def test_resistance(seed):
    pick = random.Random(seed).choice
    length, t, h, a = pick((100, 215, 440, 900)), pick((100, 215)), pick((600, 2400)), pick((0, 200, 2000))
    width, far = pick((100, t)), a + pick((0, 300, 3000))
    names = ("length", "width", "wall_thickness", "wall_height", "edge_distance", "far_edge_distance")
    sizes = (length, width, t, h, a, far)
    found = checked(**{name: f"{size} mm" for name, size in zip(names, sizes, strict=True)})
    values = [found.value("masonry_bearing", name) for name in ("beta", "N_Rdc")]
    assert values == approx(by_hand(*sizes))


@pytest.mark.parametrize("keys", [{"group": 2}, {"group": 3}, {"group": 4}, {"shell_bedded": True}])
def test_other_masonry_has_no_enhancement(keys):
    assert checked(**keys).value("masonry_bearing", "N_Rdc") == approx(440 * 100 * 3.5 / 3 / 1e3)


@pytest.mark.parametrize("share, verdict", [(0.999, "pass"), (1.001, "fail")])
def test_both_sides_of_the_resistance(share, verdict):
    assert checked(axial(share * by_hand(440)[1])).verdict == verdict


@pytest.mark.parametrize("load", [5, 30, 71, 140])
def test_the_shortest_passes_and_the_next_shorter_does_not(load):
    expected = next(length for length in range(100, 1505, 5) if by_hand(length)[1] >= load)
    found = checked(axial(load), length="shortest")
    assert (found.section, found.verdict) == (f"Padstone {expected}x100", "pass")


def test_a_load_that_no_length_suits_fails():
    found = checked(axial(400), length="shortest")
    assert found.verdict == "fail"
    assert "No padstone up to 1500 mm" in found.warned


@pytest.mark.parametrize(
    "keys, verdict",
    [
        ({"eccentricity": "25 mm"}, "pass"),
        ({"eccentricity": "26 mm"}, "fail"),
        ({"depth": "220 mm"}, "pass"),
        ({"depth": "219 mm"}, "fail"),
        ({"depth": "150 mm", "loaded_length": "140 mm"}, "pass"),
        ({"depth": "149 mm", "loaded_length": "140 mm"}, "fail"),
    ],
)
def test_both_sides_of_a_quarter_of_the_thickness_and_of_a_spread_at_45_degrees(keys, verdict):
    assert checked(axial(20), **keys).verdict == verdict


@pytest.mark.parametrize(
    "loads, keys, design",
    [
        ([axial(20, "permanent"), axial(10, "variable")], {}, 42),
        ([axial(20, "permanent"), axial(10, "variable")], {"combination": "6.10ab"}, 0.85 * 27 + 15),
        ([axial(10, "variable"), axial(8, "snow"), axial(-30, "wind")], {}, 1.5 * (8 + 0.7 * 10)),
        ([axial(10, "variable", category="H"), axial(8, "snow")], {}, 15),
        ([axial(20, "permanent"), axial(-5, "permanent"), axial(7), axial(90, "service")], {}, 27 - 5 + 7),
    ],
)
def test_combinations_by_en_1990(loads, keys, design):
    assert checked(*loads, **keys).value("masonry_bearing", "N_Ed") == approx(design)


@pytest.mark.parametrize("wind, lifts", [(-6, False), (-7, True)])
def test_uplift_is_warned_of(wind, lifts):
    assert ("can lift" in checked(axial(10, "permanent"), axial(wind, "wind")).warned) == lifts


def test_it_takes_like_reactions_and_passes_them_to_the_wall():
    beam = held("B1", {"case": "permanent", "udl": "4 kN/m"})
    job = Worked(beam, padstone("P1", link("B1", times=2), axial(3, "permanent")))
    assert job["P1"].value("masonry_bearing", "N_Ed") == approx(1.35 * 27)
    assert job.reaction("P1")["permanent"] == approx(27)


def test_the_loads_of_the_defaults_are_not_a_padstones():
    job = Worked(padstone("P1", loads=None), defaults={"loads": [{"case": "design", "udl": "5 kN/m"}]})
    assert "loads: is missing" in job.problem


@pytest.mark.parametrize(
    "keys, said",
    [
        *(({key: None}, f"{key}: is missing") for key in WALL),
        ({"width": "101 mm"}, "wider than the wall"),
        ({"far_edge_distance": "899 mm"}, "swap them"),
        ({"loaded_length": "441 mm"}, "more than the padstone's length"),
        ({"loads": [axial(5, "service")]}, "no load"),
        ({"loads": [{"axial": "5 kN"}]}, "case: is missing"),
    ],
)
def test_refusals(keys, said):
    with pytest.raises(CalcsheetsError, match=said):
        check_padstone(**WALL | {"loads": [axial(40)]} | keys)


@pytest.mark.parametrize("width, loaded", [(215, 115), (100, 100)])
def test_an_eccentric_load_bears_only_on_the_width_that_is_centred_on_it(width, loaded):
    found = checked(width=f"{width} mm", wall_thickness="215 mm", eccentricity="50 mm")
    assert found.value("masonry_bearing", "N_Rdc") == approx(by_hand(440, loaded, 215)[1])


def test_a_load_off_the_wall_is_refused():
    assert checked(eccentricity="49 mm").verdict == "fail"
    assert "off the wall" in Worked(padstone("P1", axial(1), eccentricity="50 mm")).problem


def under(*loads, beam=None, **keys):
    return Worked(held("B1", *loads, **beam or {}), padstone("P1", link("B1"), **keys))["P1"]


@pytest.mark.parametrize(
    "bearing, length, verdict",
    [
        (215, "215 mm", "pass"),
        (216, "215 mm", "incomplete"),
        (100, "90 mm", "pass"),
        (300, "shortest", "pass"),
    ],
)
def test_it_must_offer_the_bearing_that_the_web_was_checked_on(bearing, length, verdict):
    assert under(udl(2), beam={"bearing": f"{bearing} mm"}, length=length).verdict == verdict


def test_the_shortest_is_no_longer_than_the_bearing_needs():
    assert under(udl(2), beam={"bearing": "298 mm"}, length="shortest").section == "Padstone 300x100"


def test_uplift_in_static_equilibrium_reaches_it():
    # EN 1990 set A: 1.1 × 10 × 3.8²/2 / 4 − 0.9 × 10 × 4/2 = 1.855 kN, though the load presses in set B.
    beam = {"span": "4 m", "overhangs": {"right": "3.8 m"}}
    assert "can lift by 1.855" in under(udl(10, "permanent"), beam=beam).warned.replace("\u00a0", " ")


def test_a_beam_with_heavier_load_factors_is_warned_of():
    indian = {"code": "IS 800", "grade": "E250", "section": "ISMB 400"}
    assert "by its own load factors" in under(udl(5, "permanent"), beam=indian).warned
    assert under(udl(5, "permanent")).warned == ""


def test_no_depth_is_asked_for_where_the_load_does_not_spread():
    def conclusion(loaded):
        return Worked(padstone("P1", axial(9), loaded_length=loaded), drawings=True)["P1"].words

    assert "must be at least" in conclusion("430 mm") and "must be at least" not in conclusion("440 mm")
