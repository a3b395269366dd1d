"""Every factor for strength in IS 800 Table 4, each under loads for which its combination governs."""

import pytest
from beam_support import is_beam, point, udl
from clause_support import HELD
from pytest import approx


@pytest.mark.parametrize(
    ("dead", "live", "snow", "wind", "expected"),
    [
        (10, 0, 0, 0, 1.5 * 10),
        (10, 7, 0, 0, 1.5 * 10 + 1.5 * 7),
        (10, 7, 3, 0, 1.5 * 10 + 1.5 * 7 + 1.05 * 3),
        (10, 3, 7, 0, 1.5 * 10 + 1.5 * 7 + 1.05 * 3),
        (10, 7, 3, 1, 1.5 * 10 + 1.5 * 7 + 1.05 * 3),
        (1, 10, 9, 7, 1.2 * 1 + 1.2 * 10 + 1.05 * 9 + 0.6 * 7),
        (1, 10, 3, 11, 1.2 * 1 + 1.2 * 10 + 0.53 * 3 + 1.2 * 11),
        (10, 1, 0, 7, 1.5 * 10 + 1.5 * 7),
        (10, 0, 0, 7, 1.5 * 10 + 1.5 * 7),
        (3, 1, 0, -10, 1.5 * 10 - 0.9 * 3),
        (3, -10, 0, 0, 1.5 * 10 - 0.9 * 3),
    ],
)
def test_the_design_load(dead, live, snow, wind, expected):
    sizes = {"permanent": dead, "variable": live, "snow": snow, "wind": wind}
    loads = [udl(size, case) for case, size in sizes.items() if size]
    assert is_beam(*loads, **HELD).value("bending", "M_Ed") == approx(expected * 6**2 / 8)


def test_a_design_load_is_not_factored_and_a_service_load_is_left_out():
    found = is_beam(udl(7), udl(100, "service"), udl(2, "permanent"), **HELD)
    assert found.value("bending", "M_Ed") == approx((7 + 1.5 * 2) * 6**2 / 8)


@pytest.mark.parametrize(
    ("lifting", "expected"),
    [
        (udl(-4, "permanent"), (1.5 * 20 - 0.9 * 4) * 6**2 / 8),
        # R^2 / 2w, from the reaction at the far end.
        (point(-12, 2, "permanent"), (1.5 * 20 * 3 - 0.9 * 12 * 2 / 6) ** 2 / (2 * 1.5 * 20)),
    ],
)
def test_the_working_by_hand_gives_dead_load_that_helps_its_own_factor(lifting, expected):
    found = is_beam(udl(20, "permanent"), lifting, drawings=True, **HELD)
    assert (found.line("analysis/gamma_DL"), found.line("analysis/gamma_DL_min")) == (1.5, 0.9)
    assert found.line("analysis/M", "kNm") == approx(expected)
    assert found.value("bending", "M_Ed") == approx(expected)
