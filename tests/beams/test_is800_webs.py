"""An unstiffened web under a concentrated force, IS 800 8.7.3 and 8.7.4, worked again."""

from math import pi, sqrt

import pytest
from beam_support import point, udl
from clause_support import HELD, IS_E, IS_F_Y, IS_GAMMA, Plates, chi, indian_beam
from pytest import approx

THIN, THICK = Plates(400, 6, 200, 15), Plates(200, 16, 200, 12, r=10)


def strength(p, length, c):
    """With the top flange loaded, `c` from the end."""
    slenderness = 0.7 * p.hw * sqrt(12) / p.tw / (pi * sqrt(IS_E / IS_F_Y))
    buckling = chi(0.49, slenderness) * (length + p.h / 2 + min(c, p.h / 2))
    spread = 2.5 * (p.tf + p.r)
    return min(buckling, length + spread + min(c, spread)) * p.tw * IS_F_Y / IS_GAMMA / 1e3


@pytest.mark.parametrize("c", [0, 30, 2000])
@pytest.mark.parametrize("plates", [THIN, THICK], ids=["buckling governs", "bearing governs"])
def test_a_load_at_an_end_near_it_and_far_from_it(plates, c):
    found = indian_beam(point(10, (c + 25) / 1e3, bearing="50 mm"), section=plates.keys(), **HELD)
    assert found.value("web_bearing", "F_Rd") == approx(strength(plates, 50, c))


@pytest.mark.parametrize(
    ("load", "keys", "sense", "c"),
    [
        (point(10, 3, bearing="50 mm"), {}, 1, 2975),
        (point(10, 3, bearing="50 mm", level="bottom"), {}, -1, 2975),
        (udl(5), {"bearing": "50 mm"}, -1, 0),
    ],
)
def test_a_force_spreads_through_the_flange_that_it_acts_on(load, keys, sense, c):
    plates = Plates(200, 16, 150, 12, (200, 18))
    found = indian_beam(load, section=plates.keys(sense), **HELD | keys)
    assert found.value("web_bearing", "F_Rd") == approx(strength(plates, 50, c))
