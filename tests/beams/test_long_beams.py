"""Beams of many spans, whose load patterns are chosen span by span, against every pattern tried in turn."""

from itertools import accumulate, pairwise, product

import pytest
from beam_support import IT, IW, IZ, E, G, beam, end_moments, point, spans, udl
from pytest import approx

from calcsheets.mechanics.buckling import BucklingModel, Restraint, Rigidity, buckle
from calcsheets.mechanics.model import LineLoad, Support
from calcsheets.mechanics.statics import Analysis

LENGTHS = (5, 7, 3, 6, 4, 8)
PLACES = [0, *accumulate(1000 * length for length in LENGTHS)]
LOADS = udl(3, "permanent"), udl(6, "variable")


def every_response():
    sets = [[LineLoad(0, PLACES[-1], 3, 3)], *([LineLoad(a, b, 6, 6)] for a, b in pairwise(PLACES))]
    analysis = Analysis(PLACES[-1], [Support(x) for x in PLACES], sets)
    return [analysis.response(sizes) for sizes in product((1.35, 1), *[(1.5, 0)] * len(LENGTHS))]


def test_the_effects_and_each_segments_buckling_are_the_worst_of_every_pattern():
    found, responses = beam(*LOADS, **spans(*LENGTHS), method="general", bearing="80 mm"), every_response()
    for check, name, effect, scale in (("bending", "M_Ed", "moment", 1e6), ("shear", "V_Ed", "shear", 1e3)):
        worst = max(abs(getattr(r, effect).peak(0, PLACES[-1]).value) for r in responses)
        assert found.value(check, name) == approx(worst / scale)
    reactions = [max(r.reactions[n].force for r in responses) / 1e3 for n in range(len(PLACES))]
    assert found.value("web_bearing", "F_Ed") in [approx(reaction) for reaction in reactions]
    for segment in (2, 3):
        start, end = PLACES[segment - 1 : segment + 1]
        model = BucklingModel(
            start, end, Rigidity(E * IZ, G * IT, E * IW), (Restraint(start), Restraint(end))
        )

        def usage(response, model=model):
            moment = abs(response.moment.peak(model.start, model.end).value)
            squared = 628.4e3 * 235 / (buckle(model, response.moment, ()).factor * moment)
            phi = 0.5 * (1 + 0.21 * (squared**0.5 - 0.2) + squared)
            return moment * max(phi + (phi**2 - squared) ** 0.5, 1) / (628.4e3 * 235)

        ours = next(check for check in found.checks if (check.id, check.segment) == ("ltb", segment))
        assert ours.utilisation == approx(max(map(usage, responses)), rel=1e-4)


EVEN_PLACES = [4000 * n for n in range(9)]


def eight_spans(loaded, **keys):
    start, end = EVEN_PLACES[loaded : loaded + 2]
    return beam(udl(10, **{"from": f"{start} mm", "to": f"{end} mm"}), **spans(*[4] * 8), **keys)


def eigenvalue_over(places, loaded):
    """Of the part of that beam on these supports, modelled directly."""
    load = LineLoad(*EVEN_PLACES[loaded : loaded + 2], 10, 10)
    response = Analysis(EVEN_PLACES[-1], [Support(x) for x in EVEN_PLACES], [[load]]).response([1])
    model = BucklingModel(
        places[0], places[-1], Rigidity(E * IZ, G * IT, E * IW), tuple(map(Restraint, places))
    )
    return buckle(model, response.moment, ()).factor


@pytest.mark.parametrize("keys", [{"mcr": "member"}, {"method": "overall"}])
@pytest.mark.parametrize("loaded", [0, 4, 7])
def test_five_spans_at_a_time_are_close_to_the_whole_member_and_not_above_it(keys, loaded):
    found, whole = eight_spans(loaded, **keys), eigenvalue_over(EVEN_PLACES, loaded)
    assert 0.995 * whole < found.value("ltb", "alpha_cr") < 1.001 * whole


@pytest.mark.parametrize("loaded", [0, 4, 7])
def test_each_span_is_modelled_with_the_four_nearest_to_it(loaded):
    found = eight_spans(loaded, method="overall")
    factors = [check.values["alpha_cr"].magnitude for check in found.checks if check.id == "ltb"]
    expected = [eigenvalue_over(EVEN_PLACES[first : first + 6], loaded) for first in (0, 0, 0, 1, 2, 3, 3, 3)]
    assert factors == approx(expected, rel=1e-3)


def test_the_load_cases_grow_with_the_spans():
    def listed(count):
        found = beam(*LOADS, **spans(*[5] * count), axis="minor", drawings=True)
        return int(found.words.partition(" combinations are checked")[0].rpartition("All ")[2])

    assert listed(20) < 2.5 * listed(10)


def test_many_variable_loads_on_one_span_never_shelter_each_other():
    turning = [{"case": "variable", "moment": f"{size} kNm", "at": "3 m"} for size in (10, -4)]
    loads = udl(4, "variable"), point(-5, 3, "variable"), end_moments(6, 6, "variable"), *turning
    assert beam(*loads).value("bending", "M_Ed") == approx(1.5 * (4 * 4.5 + 6 + 10 / 2))
