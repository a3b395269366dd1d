"""Statics against the textbook formulae, equilibrium, and an exhaustive search of load patterns."""

import random
from itertools import accumulate, pairwise, product

import pytest

from calcsheets.mechanics.model import Couple, LineLoad, PointLoad, Support
from calcsheets.mechanics.patterns import adverse_patterns
from calcsheets.mechanics.statics import Analysis
from calcsheets.record.errors import Refusal

L, W, P = 6.0, 5.0, 20.0
SIMPLE, CANTILEVER = [Support(0), Support(L)], [Support(0, True)]
PROPPED, FIXED = [Support(0, True), Support(L)], [Support(0, True), Support(L, True)]
UNIFORM, TRIANGLE, CENTRAL = LineLoad(0, L, W, W), LineLoad(0, L, 0, W), PointLoad(L / 2, P)


@pytest.mark.parametrize(
    ("supports", "load", "shear", "moment", "deflection"),
    [
        (SIMPLE, UNIFORM, W * L / 2, W * L**2 / 8, 5 * W * L**4 / 384),
        (SIMPLE, CENTRAL, P / 2, P * L / 4, P * L**3 / 48),
        (SIMPLE, TRIANGLE, W * L / 3, W * L**2 / (9 * 3**0.5), 0.00652218 * W * L**4),
        (SIMPLE, Couple(0, P), P / L, P, P * L**2 / (9 * 3**0.5)),
        (CANTILEVER, UNIFORM, W * L, -W * L**2 / 2, W * L**4 / 8),
        (CANTILEVER, PointLoad(L, P), P, -P * L, P * L**3 / 3),
        (PROPPED, UNIFORM, 5 * W * L / 8, -W * L**2 / 8, W * L**4 / 184.634),
        (PROPPED, CENTRAL, 11 * P / 16, -3 * P * L / 16, P * L**3 / (48 * 5**0.5)),
        (FIXED, UNIFORM, W * L / 2, -W * L**2 / 12, W * L**4 / 384),
        (FIXED, PointLoad(2, P), P * 16 * 10 / L**3, -P * 2 * 16 / L**2, 2 * P * 4**3 * 2**2 / (3 * 14**2)),
    ],
)
def test_peaks_are_those_of_the_standard_formulae(supports, load, shear, moment, deflection):
    found = Analysis(L, supports, [[load]]).response([1])
    peaks = (
        abs(found.shear.peak(0, L).value),
        found.moment.peak(0, L).value,
        found.deflection.peak(0, L).value,
    )
    assert peaks == pytest.approx((shear, moment, deflection), rel=1e-5)


def test_unequal_spans_by_the_three_moment_equation():
    found = Analysis(10, [Support(0), Support(4), Support(10)], [[LineLoad(0, 10, W, W)]]).response([1])
    assert found.moment.left_of(4) == pytest.approx(-W * (4**3 + 6**3) / (8 * 10))


@pytest.mark.parametrize("seed", range(20))
def test_reactions_balance_the_loads_and_supports_stay_put(seed):
    chance = random.Random(seed)
    places = list(accumulate(chance.uniform(1, 9) for _ in range(chance.randrange(2, 9))))
    length, start = places[-1] + 1, chance.uniform(0, 2)
    point, couple = PointLoad(chance.uniform(0, length), P), Couple(chance.uniform(0, length), -P)
    loads = [point, couple, LineLoad(start, length, W, W)]
    found = Analysis(length, [Support(x) for x in places], [loads]).response([1])
    spread = W * (length - start)
    assert sum(r.force for r in found.reactions) == pytest.approx(P + spread)
    turning = P * point.at - P + spread * (start + length) / 2
    assert sum(r.force * r.support.at for r in found.reactions) == pytest.approx(turning)
    assert [found.deflection.left_of(x) for x in places] == pytest.approx([0] * len(places), abs=1e-6)


def continuous(spans):
    places = [0, *accumulate(spans)]
    sets = [[LineLoad(a, b, W, W)] for a, b in pairwise(places)]
    return Analysis(places[-1], [Support(x) for x in places[:-1]], sets), places


def test_the_chosen_patterns_hold_the_worst_of_all_patterns():
    analysis, places = continuous([4, 7, 3, 8, 5, 6, 1.5])

    def envelope(patterns):
        responses = [analysis.response(pattern) for pattern in patterns]
        return [
            worst(getattr(r, effect).extremes(a, b)[side].value for r in responses)
            for effect in ("shear", "moment", "deflection")
            for a, b in pairwise(places)
            for side, worst in enumerate((min, max))
        ]

    assert envelope(adverse_patterns(analysis, range(7))) == pytest.approx(
        envelope(product((1, 0), repeat=7))
    )


@pytest.mark.parametrize("seed", range(6))
def test_each_bays_own_patterns_hold_its_worst_and_each_reactions(seed):
    chance = random.Random(seed)
    places = [0, *accumulate(chance.uniform(1, 9) for _ in range(5))]
    held = places[chance.choice((0, 1)) : chance.choice((5, 6))]
    sets = [[LineLoad(a, b, W, W)] for a, b in pairwise(places)]
    sets += [[Couple(chance.uniform(0, places[-1]), chance.uniform(-9, 9) * W)] for _ in range(2)]
    sets += [[PointLoad(held[1], P)], [PointLoad(chance.uniform(0, places[-1]), -P)]]
    analysis = Analysis(places[-1], [Support(x, x == 0 and seed % 2 == 1) for x in held], sets)
    chosen = adverse_patterns(analysis, range(9))
    every = [analysis.response(pattern) for pattern in product((1, 0), repeat=9)]

    def near(x):
        return [analysis.response(p) for p, bays in chosen.items() if any(a <= x <= b for a, b in bays)]

    def spread(values):
        return min(values), max(values)

    for x in (chance.uniform(0, places[-1]) for _ in range(8)):
        for effect in ("shear", "moment", "deflection"):
            found, expected = ([getattr(r, effect).right_of(x) for r in each] for each in (near(x), every))
            assert spread(found) == pytest.approx(spread(expected), abs=1e-6)
    for n, x in enumerate(held):
        found, expected = ([r.reactions[n].force for r in each] for each in (near(x), every))
        assert spread(found) == pytest.approx(spread(expected), abs=1e-6)


def test_patterns_grow_with_the_spans_and_not_as_a_power_of_two():
    analysis, _ = continuous([5] * 20 + [1])
    assert len(adverse_patterns(analysis, range(21))) < 21 * 5


@pytest.mark.parametrize(
    ("supports", "load", "words"),
    [
        ([Support(0)], CENTRAL, "mechanism"),
        ([Support(0), Support(0), Support(L)], CENTRAL, "longer than zero"),
        (SIMPLE, PointLoad(L + 1, P), "off the beam"),
    ],
)
def test_what_is_not_a_beam_is_refused(supports, load, words):
    with pytest.raises(Refusal, match=words):
        Analysis(L, supports, [[load]])
