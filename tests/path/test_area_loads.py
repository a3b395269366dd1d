"""Build-ups and widths, against w L / 2 and w L² / 8 by hand."""

from math import cos, radians

import pytest
from beam_support import udl
from path_support import Worked, held
from pytest import approx

from calcsheets.record import Equation, Given
from calcsheets.record.citations import broken_links

SCREED = {"name": "Screed", "density": "22 kN/m3", "thickness": "50 mm"}
FLOOR = {"permanent": [{"name": "Planks", "load": "3 kN/m2"}, SCREED], "variable": "3.5 kN/m2"}


def on(build_up, *loads, **keys):
    loads = loads or ({"area": "floor", "width": "3 m"},)
    return Worked(held("B1", *loads, **keys), area_loads={"floor": build_up})


def test_layers_are_summed_and_multiplied_by_the_width():
    job = on(FLOOR)
    assert job.reaction("B1")["permanent"] == approx(4.1 * 3 * 3)
    assert job.reaction("B1")["variable_max"] == approx(3.5 * 3 * 3)
    assert job["B1"].value("bending", "M_Ed") == approx((1.35 * 4.1 + 1.5 * 3.5) * 3 * 6**2 / 8)


def test_the_printed_working_gives_the_load_that_is_analysed():
    found = on(FLOOR)["B1"]
    assert [found.line(f"arrangement/{name}", "kN/m") for name in ("g_k_1", "q_k_1")] == approx([12.3, 10.5])


def test_a_build_up_is_worked_once_and_cited():
    load = {"area": "floor", "width": "3 m"}
    record = Worked(held("B1", load), held("B2", load), area_loads={"floor": FLOOR}).record
    [loading] = record.chapters
    assert [line.name for _, line in loading.lines() if isinstance(line, Equation)] == ["g_2", "g_k"]
    for member in record.members:
        cited = [line for _, line in member.lines() if isinstance(line, Given) and line.cites]
        assert [(line.cites.member, line.value.number) for line in cited] == [
            ("Loading", 4.1),
            ("Loading", 3.5),
        ]
    assert list(broken_links(record.members, record.chapters)) == []


def test_an_area_load_needs_no_name():
    job = Worked(held("B1", {"case": "permanent", "udl": "4.2 kN/m2", "width": "2.7 m"}))
    assert job.reaction("B1")["permanent"] == approx(4.2 * 2.7 * 3)


def test_a_width_that_grows_over_part_of_the_beam():
    # A triangle of 12 kN/m over the first 3 m is 18 kN, 2 m from the left.
    job = on({"permanent": "4 kN/m2"}, {"area": "floor", "width": ["0 m", "3 m"], "to": "3 m"})
    assert [job.reaction("B1", n)["permanent"] for n in (1, 2)] == approx([12, 6])


def test_a_slope_raises_only_the_permanent_load():
    found = on({"permanent": "1 kN/m2", "snow": "0.6 kN/m2", "slope": "40 deg"}).reaction("B1")
    assert (found["permanent"], found["snow"]) == approx((9 / cos(radians(40)), 5.4))


def test_only_a_superimposed_layer_counts_towards_the_deflection_limit():
    layers = [{"load": "3 kN/m2"}, {"load": "1 kN/m2", "superimposed": True}]
    found = on({"permanent": layers, "variable": "2 kN/m2"})["B1"].value("deflection", "delta")
    assert found == approx(5 * 9 * 6000**4 / (384 * 210_000 * 83.56e6), rel=1e-3)


@pytest.mark.parametrize(
    "first, second, design",
    [
        ("B", "B", 1.5 * 10 + 1.5 * 4),
        ("B", "C", 1.5 * 10 + 1.5 * 0.7 * 4),
        ("B", "E", 1.5 * 10 + 1.5 * 1.0 * 4),
        ("E", "B", 1.5 * 10 + 1.5 * 4),
        ("B", "H", 1.5 * 0.7 * 10 + 1.5 * 4),
        ("H", "B", 1.5 * 10 + 1.5 * 0.7 * 4),
    ],
)
def test_categories_lead_in_turn_with_the_factors_of_en_1990_table_a1_1(first, second, design):
    job = Worked(held("B1", udl(10, "variable", category=first), udl(4, "variable", category=second)))
    assert job["B1"].value("bending", "M_Ed") == approx(design * 4.5)


def test_roof_load_does_not_act_with_snow_but_floor_load_does():
    loads = udl(6, "variable", category="H"), udl(5, "snow"), udl(2, "variable", category="A")
    assert Worked(held("B1", *loads))["B1"].value("bending", "M_Ed") == approx(1.5 * (6 + 0.7 * 2) * 4.5)


@pytest.mark.parametrize(
    "build_up, load, said",
    [
        (FLOOR, {"area": "flor", "width": "3 m"}, 'did you mean "floor"'),
        (FLOOR, {"area": "floor"}, "width: is missing"),
        (FLOOR, {"area": "floor", "width": "0 m"}, "more than zero"),
        (FLOOR, {"area": "floor", "width": "3 m", "case": "permanent"}, "brings its own cases"),
        (FLOOR, {"case": "permanent", "udl": "4 kN/m", "width": "3 m"}, "must be a force per area"),
        (FLOOR, {"case": "permanent", "udl": "4 kN/m2"}, "or add width"),
        ({"category": "A"}, None, "has no load"),
        ({"permanent": [{"density": "22 kN/m3"}]}, None, "thickness"),
        ({"permanent": [SCREED | {"load": "1 kN/m2"}]}, None, "has both load and density"),
        ({"permanent": "-1 kN/m2"}, None, "must not be negative"),
        ({"permanent": "3 kN/m"}, None, "permanent"),
    ],
)
def test_a_faulty_area_load_is_refused_once_and_no_beam_is_passed_without_it(build_up, load, said):
    job = on(build_up, *[load] if load else [])
    assert said in job.problem
    assert job.order == []
