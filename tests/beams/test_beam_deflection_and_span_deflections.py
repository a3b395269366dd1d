"""Which loads each deflection is under, and its limits. Expected values are the textbook formulae."""

import pytest
from beam_support import IY, E, beam, is_beam, point, spans, udl
from pytest import approx

from calcsheets import CalcsheetsError, section

HELD = {"restraints": "continuous"}


def sag(load, length=6000, stiffness=E * IY):
    return 5 * load * length**4 / (384 * stiffness)


def load_for(deflection):
    return deflection / sag(1)


def delta(found, check="deflection"):
    return found.value(check, "delta")


@pytest.mark.parametrize(
    "others", [[], [udl(0, "variable")], [udl(0, "service"), udl(0, "wind")], [point(5, 6, "variable")]]
)
def test_a_stated_limit_with_no_variable_load_is_checked_under_the_permanent_load(others):
    found = beam(udl(10, "permanent"), *others, deflection_limit="L/500", section="IPE 300", self_weight=True)
    assert delta(found) == approx(sag(10 + 42.2 * 9.81e-3), rel=1e-3)
    assert found.value("deflection", "delta_lim") == 12


@pytest.mark.parametrize("key", ["deflection_limit", "total_deflection_limit"])
@pytest.mark.parametrize(("limit", "most"), [("L/500", 12), ("9 mm", 9)])
def test_both_sides_of_a_stated_limit(key, limit, most):
    for times, verdict in ((0.999, "pass"), (1.001, "fail")):
        assert beam(udl(times * load_for(most), "permanent"), **HELD, **{key: limit}).verdict == verdict


def test_with_no_limit_and_no_variable_load_there_is_no_check_but_the_total_is_printed():
    found = beam(udl(10, "permanent"), **HELD, drawings=True)
    assert not found.ids & {"deflection", "total_deflection"}
    assert found.line("total-deflection/delta_tot", "mm") == approx(sag(10))


def test_the_total_is_under_the_characteristic_combination():
    loads = udl(4, "permanent"), udl(3, "variable"), udl(1.6, "snow"), udl(1, "service")
    for shown in (True, False):
        found = beam(*loads, total_deflection_limit="L/250", drawings=shown)
        assert delta(found, "total_deflection") == approx(sag(4 + 3 + 0.5 * 1.6 + 1))
        assert delta(found) == approx(sag(3 + 0.5 * 1.6 + 1))
        assert found.value("total_deflection", "delta_lim") == 24


def test_the_total_under_uplift_is_less_the_permanent_load_and_the_other_is_not():
    found = beam(udl(2, "permanent", superimposed=True), udl(-7, "wind"), total_deflection_limit="L/250")
    assert (delta(found), delta(found, "total_deflection")) == approx((sag(7), sag(5)))


@pytest.mark.parametrize(
    ("supports", "unit_load", "most", "words"),
    [("simple", sag(1), 30, "beyond L/200"), ("cantilever", 6000**4 / (8 * E * IY), 60, "beyond L/100")],
)
def test_a_large_total_with_no_limit_is_warned_of(supports, unit_load, most, words):
    def warned(times, **keys):
        return beam(udl(times * most / unit_load, "permanent"), supports=supports, **HELD, **keys).warned

    assert words in warned(1.001) and words in warned(1.001, deflection_limit="L/20")
    assert "beyond" not in warned(0.999) + warned(1.001, total_deflection_limit="L/20")


def test_superimposed_load_counts_towards_the_limit():
    slab, finishes = udl(6, "permanent"), udl(2, "permanent", superimposed=True)
    assert delta(beam(slab, finishes, udl(3, "variable"), self_weight=True)) == approx(sag(5))
    assert delta(beam(slab, finishes, drawings=True)) == approx(sag(2))
    assert beam(slab, finishes).value("bending", "M_Ed") == approx(1.35 * 8 * 4.5)
    with pytest.raises(CalcsheetsError, match=r"loads\[1\]\.superimposed: is for a permanent load"):
        beam(udl(3, "variable", superimposed=True))


@pytest.mark.parametrize(
    ("permanent", "counted"),
    [
        ([udl(5, "permanent")], 5),
        ([udl(5, "permanent", superimposed=False)], 0),
        ([udl(5, "permanent"), udl(2, "permanent", superimposed=False)], 5),
        ([udl(5, "permanent"), udl(2, "permanent", superimposed=True)], 2),
        ([udl(5, "permanent"), udl(0, "permanent", superimposed=True)], 5),
    ],
)
def test_is_800_as_amended_counts_permanent_load_unless_told_which(permanent, counted):
    found = is_beam(*permanent, udl(10, "variable"), section="ISMB 300", span="7 m", self_weight=True, **HELD)
    assert delta(found) == approx(sag(10 + counted, 7000, 200_000 * 8990e4))


@pytest.mark.parametrize(
    ("loads", "imposed"),
    [
        ([udl(3, "variable"), udl(2, "snow")], 5),
        ([udl(3, "variable"), udl(2, "wind")], 0.8 * 5),
        ([udl(3, "variable"), udl(2, "snow"), udl(4, "wind")], 0.8 * 9),
        ([udl(0.1, "variable"), udl(5, "wind")], 5),
        ([udl(5, "variable"), udl(0.1, "wind")], 5),
    ],
)
def test_is_800s_serviceability_combinations_of_table_4(loads, imposed):
    found = is_beam(udl(4, "permanent", superimposed=False), *loads, total_deflection_limit="L/250")
    expected = [sag(load, stiffness=200_000 * 20400e4) for load in (imposed, imposed + 4)]
    assert [delta(found), delta(found, "total_deflection")] == approx(expected)


def test_design_loads_that_are_left_out_are_warned_of():
    assert "leaves out the design loads" in beam(udl(5)).warned
    assert "leaves out the design loads" in beam(udl(5), point(1, 3, "variable")).warned
    assert "service loads are taken to stand" in beam(udl(5), udl(3, "service")).warned
    assert not beam(udl(5, "variable"), udl(0)).warnings


@pytest.mark.parametrize("key", ["deflection_limit", "total_deflection_limit"])
@pytest.mark.parametrize("others", [[], [udl(0.001, "variable")]])
def test_a_stated_limit_under_design_loads_passes_only_if_it_holds_with_them_on(key, others):
    within, beyond = (
        beam(udl(times * load_for(12)), *others, **HELD, **{key: "L/500"}) for times in (0.99, 1.01)
    )
    assert within.verdict == "pass" and delta(within, key.removesuffix("_limit")) == approx(11.88, rel=1e-3)
    assert beyond.verdict == "incomplete"


def test_design_loads_do_not_shelter_an_uplift_from_a_stated_limit():
    found = beam(udl(3), udl(-5, "wind"), deflection_limit="L/200")
    assert delta(found) == approx(sag(5)) and "design loads" not in found.warned


def test_service_loads_stand_for_design_loads_under_a_stated_limit():
    found = beam(udl(20), udl(5, "service"), deflection_limit="L/500", **HELD)
    assert found.verdict == "pass" and delta(found) == approx(sag(5))


@pytest.mark.parametrize("length", [0.15, 0.5, 1.3])
@pytest.mark.parametrize("limit", [None, "L/360"])
def test_short_overhangs_do_not_fail_by_following_the_span(length, limit):
    keys = {"section": "UB 406x178x54", "grade": "S355", "span": "8 m", "deflection_limit": limit, **HELD}
    sides = {"left": f"{length} m", "right": f"{length} m"}
    within = {"from": f"{length} m", "to": f"{length + 8} m"}
    found = beam(udl(14, "variable", **within), udl(1, "variable"), overhangs=sides, **keys)
    assert found.verdict == "pass"
    assert delta(found) == approx(sag(15, 8000, E * section("UB 406x178x54").I_y.magnitude))


@pytest.mark.parametrize("side", ["left", "right"])
def test_an_overhang_of_more_than_a_sixth_is_held_to_its_limit(side):
    def found(length):
        start = length if side == "left" else 0
        load = udl(10, "variable", **{"from": f"{start} m", "to": f"{start + 6} m"})
        return beam(load, overhangs={side: f"{length} m"}, **HELD)

    assert delta(found(0.99)) == approx(sag(10))
    assert delta(found(1.01)) == approx(10 * 6000**3 / (24 * E * IY) * 1010)
    assert found(1.01).value("deflection", "delta_lim") == approx(1010 / 180)


def test_a_short_overhang_that_its_own_load_moves_is_held_to_its_limit():
    per_kn = 1e3 * 600**2 * 6600 / (3 * E * IY)
    for share, limit in ((0.49, 6000 / 360), (0.51, 600 / 180)):
        found = beam(point(share * 600 / 180 / per_kn, 6.6, "variable"), overhangs={"right": "0.6 m"})
        assert found.value("deflection", "delta_lim") == approx(limit)


@pytest.mark.parametrize("way", [1, -1])
def test_a_short_overhang_is_limited_in_the_way_that_its_own_load_moves_it(way):
    # The span tilts it the other way, by more than its limit.
    loads = point(way * 15, 6.6, "variable"), udl(way * 14, "variable", to="6 m")
    found = beam(*loads, overhangs={"right": "0.6 m"}, **HELD)
    assert 14 * 6000**3 / (24 * E * IY) * 600 > 600 / 180
    assert found.verdict == "pass" and delta(found) == approx(sag(14))
    heavier = beam(point(way * 80, 6.6, "variable"), loads[1], overhangs={"right": "0.6 m"}, **HELD)
    assert delta(heavier) == approx(80e3 * 600**2 * 6600 / (3 * E * IY))


@pytest.mark.parametrize(
    ("total", "share", "warned"), [(1.01, 0.099, True), (1.01, 0.101, False), (0.99, 0.099, False)]
)
def test_a_stated_limit_that_misses_nearly_all_the_load_is_warned_of(total, share, warned):
    size = total * load_for(12)
    loads = udl(size * (1 - share), "permanent"), udl(size * share, "variable")
    assert ("leaves out the permanent" in beam(*loads, deflection_limit="L/500", **HELD).warned) == warned
    assert not beam(*loads, deflection_limit="L/500", total_deflection_limit="L/200", **HELD).warnings


def test_a_limit_that_is_a_length_holds_for_every_overhang():
    found = beam(point(10, 7, "variable"), overhangs={"right": "1 m"}, deflection_limit="20 mm")
    assert delta(found) == approx(1e4 * 1000**2 * 7000 / (3 * E * IY))


def test_each_span_has_its_own_limit():
    found = beam(udl(10, "variable", to="4 m"), **spans(4, 9))
    assert found.value("deflection", "delta_lim") == approx(4000 / 360)


@pytest.mark.parametrize("lengths", [(7, 4, 4), (4, 7, 4), (4, 4, 7)])
def test_the_table_of_spans_marks_the_one_that_governs(lengths):
    found = beam(udl(5, "variable"), **spans(*lengths), **HELD, drawings=True)
    assert dict(found.member().lines())["deflection/table"].chosen == (lengths.index(7),)
