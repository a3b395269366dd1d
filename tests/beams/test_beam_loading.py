"""Which way a load acts, and so what it may shelter. Expected values are by statics."""

import pytest
from beam_support import IY, E, beam, end_moments, point, udl
from pytest import approx


def varying(start, end, case):
    return {"case": case, "udl": [f"{start} kN/m", f"{end} kN/m"]}


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize("ends", [(1, 5), (5, 1)])
def test_a_varying_load_does_not_shelter_one_that_acts_against_it(way, ends):
    found = beam(udl(10 * way, "variable"), varying(*(-way * size for size in ends), "variable"))
    assert found.value("bending", "M_Ed") == approx(1.5 * 10 * 6**2 / 8)


def test_a_permanent_load_that_lifts_takes_the_lower_factor():
    found = beam(udl(10, "permanent"), udl(-4, "permanent"))
    assert found.value("bending", "M_Ed") == approx((1.35 * 10 - 4) * 6**2 / 8)


@pytest.mark.parametrize(("ends", "support"), [((1, -5), "B"), ((-5, 1), "A"), ((-2, -2), "A and B")])
def test_a_load_that_lifts_anywhere_can_need_holding_down(ends, support):
    found = beam(varying(*ends, "design"))
    assert "held down at" in found.warned and support in found.warned


@pytest.mark.parametrize("ends", [(0, 8), (8, 0)])
def test_a_load_that_starts_from_nothing_is_a_load(ends):
    # The greatest deflection under a triangular load is 0.00652 w L^4 / EI.
    found = beam(varying(*ends, "variable"))
    assert found.value("deflection", "delta") == approx(0.00652 * 8 * 6000**4 / (E * IY), rel=1e-3)


def test_a_force_that_lifts_needs_holding_down():
    assert "held down at A and C" in beam(point(-5, 3)).warned


@pytest.mark.parametrize("way", [1, -1])
def test_variable_end_moments_of_opposite_senses_do_not_shelter_each_other(way):
    loads = end_moments(40 * way, -5 * way, "variable"), end_moments(-10 * way, -10 * way, "variable")
    assert beam(*loads).value("bending", "M_Ed") == approx(1.5 * 40)


@pytest.mark.parametrize(
    ("loads", "named"),
    [
        ((point(10, 3, "variable"), point(-2, 2, "variable")), "(down)"),
        ((point(-10, 3, "variable"), point(2, 2, "variable")), "(up)"),
        ((end_moments(9, 9, "variable"), end_moments(-2, -2, "variable")), "(sagging)"),
        ((end_moments(-9, -9, "variable"), end_moments(2, 2, "variable")), "(hogging)"),
    ],
)
def test_the_combination_names_the_way_that_its_loads_act(loads, named):
    [bending] = [check for check in beam(*loads).member().checks if check.id == "bending"]
    assert bending.combination.endswith(named)
