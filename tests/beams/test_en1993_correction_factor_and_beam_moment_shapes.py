"""k_c by EN 1993-1-1 Table 6.6, and how closely a moment diagram must follow a tabulated one."""

from math import sqrt

import pytest
from beam_support import beam, end_moments, point, udl
from pytest import approx

# Under 8 kN/m or 16 kN on 6 m, with the moments that fixed ends would take.
TABLE_6_6 = {
    "uniform": ([udl(8)], 0.94),
    "uniform, upward": ([udl(-8)], 0.94),
    "uniform, fixed": ([udl(8), end_moments(-24, -24)], 0.90),
    "uniform, fixed at the left": ([udl(8), end_moments(-36, 0)], 0.91),
    "uniform, fixed at the right": ([udl(8), end_moments(0, -36)], 0.91),
    "central": ([point(16, 3)], 0.86),
    "central, fixed": ([point(16, 3), end_moments(-12, -12)], 0.77),
    "central, fixed and upward": ([point(-16, 3), end_moments(12, 12)], 0.77),
    "central, fixed at the left": ([point(16, 3), end_moments(-18, 0)], 0.82),
    "central, fixed at the right": ([point(16, 3), end_moments(0, -18)], 0.82),
    "quarter points, which have no row": ([point(16, 1.5), point(16, 4.5)], 1),
}


def k_c(*loads, **keys):
    return beam(*loads, method="rolled", **keys).value("ltb", "k_c")


@pytest.mark.parametrize("name", TABLE_6_6)
def test_each_row(name):
    loads, expected = TABLE_6_6[name]
    assert k_c(*loads) == expected


@pytest.mark.parametrize(
    ("left", "right", "psi"), [(40, 40, 1), (10, 40, 0.25), (-40, 20, -0.5), (-20, -40, 0.5)]
)
def test_end_moments(left, right, psi):
    assert k_c(end_moments(left, right)) == approx(1 / (1.33 - 0.33 * psi))


@pytest.mark.parametrize(("share", "expected"), [(0.0199, 1 / 1.33), (0.0201, 1)])
def test_a_diagram_may_stray_from_a_line_by_2_per_cent_of_its_peak(share, expected):
    assert k_c(end_moments(45, 0), udl(45 * share * 8 / 6**2)) == approx(expected)


@pytest.mark.parametrize(("share", "expected"), [(0.0199, 0.86), (0.0201, 1)])
def test_a_diagram_may_stray_from_a_triangle_by_as_much_between_its_corners(share, expected):
    # A parabola strays from the triangle under it by a quarter of its height.
    parabola = 4 * share * 45
    assert k_c(point((45 - parabola) * 4 / 6, 3), udl(parabola * 8 / 6**2)) == expected


def test_a_segment_that_starts_along_the_beam_is_recognised():
    found = beam(point(16, 3), restraints=["3 m"], method="rolled")
    assert [found.value("ltb", "k_c", segment) for segment in (1, 2)] == approx([1 / 1.33] * 2)


@pytest.mark.parametrize(
    ("load", "keys"),
    [
        (udl(-8), {"restraints": "continuous"}),
        (udl(8), {"restraints": [{"at": "2 m", "level": "bottom"}]}),
        (point(8, 6), {"supports": "cantilever"}),
    ],
)
def test_no_benefit_is_taken_but_on_a_plain_length(load, keys):
    assert k_c(load, **keys) == 1


@pytest.mark.parametrize(("c1", "expected"), [(1.44, 1 / 1.2), (0.9, 1)])
def test_the_uk_takes_one_over_the_root_of_c1(c1, expected):
    assert k_c(udl(8), annex="UK", c1=c1) == approx(expected)


@pytest.mark.parametrize("keys", [{"load_level": "bottom"}, {"mcr": "100 kNm"}])
def test_that_c1_is_for_load_at_the_shear_centre(keys):
    assert k_c(udl(8), annex="UK", **keys) == approx(1 / sqrt(1.132), abs=1e-3)


def test_loads_at_the_quarter_points_are_recognised():
    assert beam(point(16, 1.5), point(16, 4.5), c1="table").value("ltb", "C_1") == 1.04
