"""The working by hand against the exact integration, an independent method that gives the checks' forces."""

import random

import pytest
from beam_support import beam, end_moments, is_beam, point, udl
from pytest import approx

from calcsheets.record import Equation

SPAN = 6


def random_loads(chance, cantilever):
    """Mostly standard cases that all act one way, and now and then a load that acts the other."""
    way, size = chance.choice((1, -1)), chance.randrange(4, 20)
    case = chance.choice(("permanent", "variable", "design"))
    moment = {"case": case, "moment": f"{way * size} kNm", "at": f"{SPAN} m"}
    kinds = [
        [udl(way * size, case)],
        [point(way * size, SPAN if cantilever else SPAN / 2, case)],
        [point(way * size, 1.5, case), point(way * size, SPAN - 1.5, case)],
        [point(way * 2 * size, chance.choice((1, 2.5, 5)), case)],
        [moment if cantilever else end_moments(way * size, way * size, case)],
        [udl(-way, "permanent")],
    ]
    return [load for kind in chance.sample(kinds, chance.choice((1, 1, 2, 3))) for load in kind]


@pytest.mark.parametrize(("check", "moment", "shear"), [(beam, "M_Ed", "V_Ed"), (is_beam, "M", "V")])
@pytest.mark.parametrize("supports", ["simple", "cantilever"])
def test_the_largest_moment_and_shear_by_hand_are_those_of_the_analysis(check, moment, shear, supports):
    chance, compared = random.Random(800), 0
    for _ in range(30):
        loads = random_loads(chance, supports == "cantilever")
        found = check(*loads, supports=supports, section="SHS 300x300x10", drawings=True)
        worked = [line for place, line in found.member().lines() if place.startswith("analysis/")]
        largest = {
            line.name: line for line in worked if getattr(line, "description", "").startswith("Largest")
        }
        if moment in largest:
            compared += 1
            assert largest[moment].shown.number == approx(found.value("bending", "M_Ed")), loads
        # The hand working is for the case with the largest moment, and another may have a larger shear.
        if shear in largest and len({load["case"] for load in loads}) == 1:
            assert largest[shear].shown.number == approx(found.value("shear", "V_Ed")), loads
    assert compared >= 15


@pytest.mark.parametrize("supports", ["simple", "cantilever"])
def test_the_deflection_by_hand_is_the_peak_of_the_integrated_shape(supports):
    chance, compared = random.Random(1993), 0
    for _ in range(30):
        loads = [load | {"case": "service"} for load in random_loads(chance, supports == "cantilever")]
        found = beam(udl(1), *loads, supports=supports, section="SHS 300x300x10", drawings=True)
        lines = dict(found.member().lines())
        compared += isinstance(lines["deflection/delta"], Equation)
        peak = max(abs(mark.y) for mark in lines["deflection/figure"].drawings[0].marks)
        assert found.value("deflection", "delta") == approx(peak), loads
    assert compared >= 15
