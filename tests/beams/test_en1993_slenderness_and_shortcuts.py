"""The simplified and geometric slendernesses (NCCI SN002; ENV 1993-1-1 Annex F.2), worked again."""

from math import pi, sqrt

import pytest
from beam_support import IZ, WPL, E, end_moments, udl
from clause_support import F_Y, Plates, box, en_beam, stated
from pytest import approx

from calcsheets import CalcsheetsError

LAMBDA_1 = pi * sqrt(E / F_Y)


def test_the_simplified_slenderness_and_the_critical_moment_that_it_implies():
    found = en_beam(udl(10), slenderness="simplified", c1=1.13)
    expected = 0.9 * 6000 / sqrt(IZ / stated(found, "A", "mm2")) / LAMBDA_1 / sqrt(1.13)
    assert found.value("ltb", "lambda_bar_LT") == approx(expected)
    assert found.value("ltb", "M_cr") == approx(WPL * F_Y / 1e6 / expected**2)


def geometric(plates, c1, kz=1, kw=1):
    inertia = (2 * plates.tf * plates.b**3 + plates.hw * plates.tw**3) / 12
    ratio = kz * 6000 / sqrt(inertia / plates.area)
    return ratio / sqrt(c1) / ((kz / kw) ** 2 + (ratio * plates.tf / plates.h) ** 2 / 20) ** 0.25 / LAMBDA_1


STOCKY = Plates(300, 10, 200, 15)


@pytest.mark.parametrize(("kz", "kw"), [(1, 1), (0.7, 1), (1, 0.7), (0.7, 0.5), (1.2, 1.1)])
def test_the_geometric_slenderness(kz, kw):
    found = en_beam(udl(10), section=STOCKY.keys(), slenderness="geometric", c1=1.13, kz=kz, kw=kw)
    assert found.value("ltb", "lambda_bar_LT") == approx(geometric(STOCKY, 1.13, kz, kw))


def test_a_class_3_section_is_less_slender_by_the_root_of_beta_w():
    plates = Plates(300, 10, 200, 10)
    found = en_beam(udl(10), section=plates.keys(), slenderness="geometric", c1=1.13)
    expected = geometric(plates, 1.13) * sqrt(plates.elastic / plates.plastic)
    assert found.value("ltb", "lambda_bar_LT") == approx(expected)


@pytest.mark.parametrize(
    ("keys", "c1", "kz"),
    [({}, 1.132, 1), ({"kz": 0.5}, 0.972, 0.5), ({"supports": "fixed"}, 2 * 1.285, 1)],
)
def test_c1_from_the_envs_table(keys, c1, kz):
    found = en_beam(udl(10), section=STOCKY.keys(), slenderness="geometric", c1="env", **keys)
    assert found.value("ltb", "lambda_bar_LT") == approx(geometric(STOCKY, c1, kz))


def test_with_no_table_c1_is_that_of_fork_ends_and_fixity_is_not_counted():
    found = en_beam(
        end_moments(50, 50), section=STOCKY.keys(), slenderness="geometric", ends={"plan": "fixed"}
    )
    assert found.value("ltb", "lambda_bar_LT") == approx(geometric(STOCKY, 1), rel=1e-3)


def test_the_simplified_slenderness_takes_c1_for_free_ends_whatever_kz():
    assert en_beam(udl(10), slenderness="simplified", c1="env", kz=0.5).value("ltb", "C_1") == 1.132


@pytest.mark.parametrize(
    ("name", "keys", "key"),
    [
        ("simplified", {"section": STOCKY.keys()}, "slenderness"),
        ("geometric", {"section": box(300, 100, 10)}, "slenderness"),
        ("geometric", {"section": Plates(300, 10, 200, 15, (150, 15)).keys()}, "slenderness"),
        ("geometric", {"supports": "cantilever"}, "slenderness"),
        ("geometric", {"load_level": "top"}, "slenderness"),
        ("simplified", {"kz": 1.01}, "kz"),
        ("simplified", {"kw": 1.01}, "kz"),
    ],
)
def test_a_shortcut_is_refused_outside_its_range(name, keys, key):
    with pytest.raises(CalcsheetsError) as refusal:
        en_beam(udl(10), slenderness=name, c1=1.13, **keys)
    assert [problem.key for problem in refusal.value.problems] == [key]
