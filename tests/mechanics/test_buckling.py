"""The eigenvalue solver against closed forms, a sine series, and properties that any solution has."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest
from beam_support import IT, IW, IZ, E, G

from calcsheets.mechanics.buckling import BucklingModel, Restraint, Rigidity, buckle
from calcsheets.mechanics.model import Couple, LineLoad, PointLoad, Support, scaled
from calcsheets.mechanics.statics import Analysis
from calcsheets.record.errors import Refusal

L = 6000.0
I_SECTION = Rigidity(E * IZ, G * IT, E * IW)
NARROW = Rigidity(E * IZ, G * IT, 0)
UNIFORM_MOMENT = [Couple(0, 1e6), Couple(L, -1e6)]


def solved(loads, rigidity=I_SECTION, *more, length=L, ends=None, supports=None, held=None):
    response = Analysis(length, supports or [Support(0), Support(length)], [loads]).response([1])
    restraints = (*(ends or (Restraint(0), Restraint(length))), *more)
    found = buckle(BucklingModel(0, length, rigidity, restraints, held), response.moment, response.loads)
    assert found.converged
    return found


def factor(*arguments, **options):
    return solved(*arguments, **options).factor


def uniform_moment(length, z_j=0):
    """Timoshenko's closed form, with Wagner's term."""
    euler = math.pi**2 * E * IZ / length**2
    return euler * (math.sqrt(IW / IZ + G * IT / euler + z_j**2) + z_j) / 1e6


def close(value):
    return pytest.approx(value, rel=1e-3)


@pytest.mark.parametrize("z_j", [0, 90, -90])
def test_uniform_moment_between_forks(z_j):
    assert factor(UNIFORM_MOMENT, replace(I_SECTION, z_j=z_j)) == close(uniform_moment(L, z_j))


def test_fixed_ends_and_a_central_restraint_each_halve_the_length():
    fixed = [Restraint(x, plan=True, warping=True) for x in (0, L)]
    assert factor(UNIFORM_MOMENT, ends=fixed) == close(uniform_moment(L / 2))
    assert factor(UNIFORM_MOMENT, I_SECTION, Restraint(L / 2)) == close(uniform_moment(L / 2))


def test_narrow_sections_as_timoshenko_and_gere_give_them():
    stiffness = math.sqrt(E * IZ * G * IT) / L**2
    assert factor([PointLoad(L / 2, 1)], NARROW) == close(16.94 * stiffness)
    assert factor([LineLoad(0, L, 1 / L, 1 / L)], NARROW) == close(28.3 * stiffness)
    root = {"ends": [Restraint(0, plan=True)], "supports": [Support(0, fixed=True)]}
    assert factor([PointLoad(L, 1e3)], NARROW, **root) == close(4.013 * stiffness / 1e3)


def test_hogging_under_a_held_line_is_buckling_about_an_enforced_axis():
    a, wave = 150, (math.pi / L) ** 2
    expected = (G * IT + wave * (E * IW + E * IZ * a**2)) / (2 * a) / 1e6
    assert factor([scaled(load, -1) for load in UNIFORM_MOMENT], held=a) == close(expected)
    assert factor(UNIFORM_MOMENT, held=a) == math.inf
    closed = solved([scaled(load, -1) for load in UNIFORM_MOMENT], NARROW, held=a)
    assert closed.factor == close(expected - wave * E * IW / (2 * a) / 1e6) and closed.history[-1][0] <= 16


def random_loads(chance):
    start, end = sorted(chance.sample(range(0, 6001, 250), 2))
    return [
        PointLoad(chance.uniform(500, 5500), chance.uniform(5e3, 3e4), chance.uniform(-150, 150)),
        LineLoad(start, end, chance.uniform(0, 10), chance.uniform(0, 10), chance.uniform(-150, 150)),
        Couple(chance.choice((0, 2100, L)), chance.uniform(-3e7, 3e7)),
    ]


def sine_series(loads, z_j, terms=40):
    """Rayleigh-Ritz on the twist alone, with the sway eliminated by EI v″ = −Mφ."""
    x = (np.arange(6000) + 0.5) * L / 6000
    point, line, couple = loads
    q = np.where(
        (x > line.start) & (x < line.end),
        np.interp(x, [line.start, line.end], [line.start_intensity, line.end_intensity]),
        0,
    )
    shear = -np.cumsum(q) + q / 2 - point.force * (x > point.at)
    moment = np.cumsum(shear) - shear / 2 + couple.moment * (x > couple.at)
    moment -= (moment[-1] + shear[-1] / 2 + couple.moment * (couple.at == L)) * x / L
    k = np.arange(1, terms + 1)[:, None] * math.pi / L
    twist, slope, at_load = np.sin(k * x), k * np.cos(k * x), np.sin(k * point.at)
    elastic = np.diag((G * IT * k**2 + E * IW * k**4).ravel() * L / 2)
    linear = (slope * 2 * z_j * moment) @ slope.T - (twist * q * line.height) @ twist.T
    linear -= point.force * point.height * at_load @ at_load.T
    square = (twist * moment**2) @ twist.T / (E * IZ)
    low, high, size = 0, 1000, np.sqrt(np.outer(elastic.diagonal(), elastic.diagonal()))
    for _ in range(30):
        middle = (low + high) / 2
        stable = np.linalg.eigvalsh((elastic + middle * linear - middle**2 * square) / size)[0] > 0
        low, high = (middle, high) if stable else (low, middle)
    return low


@pytest.mark.parametrize("seed", range(8))
def test_any_diagram_agrees_with_a_sine_series(seed):
    chance = random.Random(seed)
    loads, z_j = random_loads(chance), chance.choice((0, 70, -70))
    assert factor(loads, replace(I_SECTION, z_j=z_j)) == pytest.approx(sine_series(loads, z_j), rel=2e-3)


@pytest.mark.parametrize("seed", range(12))
def test_properties_of_any_solution(seed):
    chance = random.Random(seed)
    point, line, couple = loads = random_loads(chance)
    alpha = factor(loads)
    mirrored = [
        replace(point, at=L - point.at),
        LineLoad(L - line.end, L - line.start, line.end_intensity, line.start_intensity, line.height),
        Couple(L - couple.at, -couple.moment),
    ]
    assert factor(mirrored) == close(alpha)
    assert factor([scaled(load, 7) for load in loads]) == pytest.approx(alpha / 7)
    in_kn_and_m = [
        PointLoad(point.at / 1e3, point.force / 1e3, point.height / 1e3),
        replace(line, start=line.start / 1e3, end=line.end / 1e3, height=line.height / 1e3),
        Couple(couple.at / 1e3, couple.moment / 1e6),
    ]
    assert factor(in_kn_and_m, Rigidity(E * IZ / 1e9, G * IT / 1e9, E * IW / 1e15), length=6) == close(alpha)
    restraint = Restraint(chance.uniform(100, 5900), chance.choice((None, 150, -150)))
    assert factor(loads, I_SECTION, restraint) >= alpha * 0.999
    assert factor([replace(point, height=point.height + 100), line, couple]) <= alpha


def test_loads_and_restraints_a_millimetre_apart():
    apart = [PointLoad(2999.5, 5e3, 150), PointLoad(3000.5, 5e3, 150)]
    assert factor(apart) == close(factor([PointLoad(3000, 1e4, 150)]))
    beside = factor([PointLoad(3001, 1e4, 150)], I_SECTION, Restraint(3000))
    assert beside == close(factor([PointLoad(3000, 1e4, 150)], I_SECTION, Restraint(3000)))


def test_the_mesh_settles_quickly_where_the_moment_jumps():
    (_, before), (elements, last) = solved([Couple(2345, 1e7)]).history[-2:]
    assert abs(before / last - 1) < 1e-3 and elements <= 40


def test_a_beam_that_nothing_holds_is_a_mechanism():
    with pytest.raises(Refusal, match="mechanism"):
        solved(UNIFORM_MOMENT, ends=[Restraint(0, height=0)])
