"""The least reaction, and lifting off a support. Expected values are by moments about a support."""

import pytest
from beam_support import beam, is_beam, point, spans, udl
from pytest import approx

OVERHUNG = {"span": "5 m", "overhangs": {"right": "2.5 m"}, "restraints": "continuous"}


def tables(found):
    return {line.caption: line for _, line in found.member().lines() if hasattr(line, "rows")}


def design_range(found):
    """At the left support: the greatest reaction and its case, and the least and its case."""
    return dict(found.member().lines())["reactions/table"].rows[0][-4:]


def uplift(found):
    sizes = [w.prose.values[0].value.number for w in found.member().warnings if "held down" in w.prose.text]
    return sizes[0] if sizes else 0


@pytest.mark.parametrize(("check", "upper", "lower"), [(beam, 1.35, 1.0), (is_beam, 1.5, 0.9)])
def test_the_least_reaction_is_under_permanent_load_alone(check, upper, lower):
    found = check(udl(12, "permanent"), udl(7, "variable"), drawings=True)
    most, _, least, _ = design_range(found)
    assert (most, least) == approx(((upper * 12 + 1.5 * 7) * 3, lower * 12 * 3))


def test_the_table_names_the_case_of_each_reaction():
    found = beam(udl(12, "permanent"), udl(7, "variable"), drawings=True)
    _, greatest_in, _, least_in = design_range(found)
    assert (greatest_in, least_in) == ("ULS1", "1.0\u00a0G")


def test_with_only_variable_load_the_least_reaction_is_nothing():
    found = beam(udl(7, "variable"), drawings=True)
    assert design_range(found)[2] == 0 and not found.warnings


@pytest.mark.parametrize(("check", "lifting"), [(beam, 1.1), (is_beam, 1.5)])
def test_static_equilibrium_factors_the_back_span_and_the_overhang_apart(check, lifting):
    loads = udl(20, "permanent"), point(40, 7.5, "permanent"), udl(15, "variable")
    found = check(*loads, **OVERHUNG, drawings=True)
    expected = lifting * (20 * 2.5**2 / 2 + 40 * 2.5) / 5 + 1.5 * 15 * 2.5**2 / 2 / 5 - 0.9 * 20 * 5 / 2
    assert uplift(found) == approx(expected) and "held down at A," in found.warned
    [table] = [table for caption, table in tables(found).items() if caption.startswith("Static")]
    assert table.rows[-1][-1] == approx(-expected) == sum(row[1] * row[2] for row in table.rows[:-1])


def test_both_sides_of_lifting_off():
    balanced = 0.9 * 20 * 5 / 2 / (1.1 * 2.5 / 5)
    back = udl(20, "permanent", to="5 m")
    assert uplift(beam(back, point(0.999 * balanced, 7.5, "permanent"), **OVERHUNG)) == 0
    assert uplift(beam(back, point(1.001 * balanced, 7.5, "permanent"), **OVERHUNG)) == approx(0.045)


def test_self_weight_is_factored_span_by_span_too():
    found = beam(point(10, 7.5, "variable"), section="IPE 300", self_weight=True, **OVERHUNG)
    weight = 42.2 * 9.81e-3
    assert uplift(found) == approx(1.5 * 10 / 2 + 1.1 * weight * 2.5**2 / 10 - 0.9 * weight * 2.5)


def test_wind_lifts_a_roof_beam_that_its_full_weight_would_just_hold():
    found = beam(udl(3.2, "permanent"), udl(1, "variable"), udl(-2, "wind"))
    assert uplift(found) == approx((1.5 * 2 - 0.9 * 3.2) * 3) and "A and B" in found.warned


def test_the_strength_combination_is_taken_where_it_lifts_more():
    assert uplift(beam(point(10, 7.5, "permanent"), **OVERHUNG)) == approx(1.35 * 10 / 2)


def test_design_loads_lift_as_they_stand():
    assert uplift(beam(udl(2, to="5 m"), point(30, 7.5), **OVERHUNG)) == approx(30 / 2 - 2 * 2.5)
    found = beam(udl(2, "permanent", to="5 m"), udl(1, to="5 m"), point(30, 7.5), **OVERHUNG)
    assert uplift(found) == approx(30 / 2 - 2.5 - 0.9 * 2 * 2.5)


def test_the_end_of_a_short_span_lifts_beside_a_long_one():
    # With only the long span loaded, the moment over the middle support is w L³ / 8 (l + L).
    found = beam(udl(10, "variable"), **spans(2, 8))
    assert uplift(found) == approx(1.5 * 10 * 8**3 / 80 / 2)


def test_a_built_in_end_needs_no_holding_down():
    assert "held down" not in beam(udl(-3, "wind"), supports="cantilever").warned


def test_national_values_give_the_factors(tmp_path):
    (annex := tmp_path / "mine.toml").write_text("gamma_G_dst = 1.3\ngamma_G_stb = 0.6\ngamma_Q = 1.7\n")
    loads = udl(20, "permanent"), udl(30, "variable")
    found = beam(*loads, annex=str(annex), **OVERHUNG)
    assert uplift(found) == approx((1.3 * 20 + 1.7 * 30) * 2.5**2 / 10 - 0.6 * 50)
