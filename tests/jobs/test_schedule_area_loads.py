"""Build-ups and loads by area in a schedule. The reference is the same load as a job file states it."""

import pytest
from jobs_support import Read, beam, scheduled, workbook

from calcsheets.jobs.schedule.rows import Schedule
from calcsheets.jobs.schedule.text_file import text_grid
from calcsheets.keys.schedule.cells import Names

BUILD_UPS = """
[area_loads.floor]
permanent = "4 kN/m2"
variable = "2.5 kN/m2"
[area_loads.wall]
permanent = "2 kN/m2"
"""
FLOOR, WALL = 'area = "floor", width = "3 m"', 'area = "wall", width = "2.4 m"'
DEAD = 'case = "permanent", udl = "4.2 kN/m2", width = "3 m"'
LIVE = 'case = "variable", udl = "1.5 kN/m2", width = "3 m"'


def text_of(headers, cells):
    return f"ID,Section,Grade,Span (m),{headers}\nB1,IPE 400,S355,6,{cells}\n"


def row(headers, cells, job=BUILD_UPS):
    return scheduled(text_of(headers, cells), job)


def typed(*loads):
    tables = ", ".join(f"{{ {load} }}" for load in loads)
    return Read(BUILD_UPS + beam(section='"IPE 400"', grade='"S355"', span='"6 m"', loads=f"[{tables}]"))


@pytest.mark.parametrize(
    ("headers", "cells", "loads"),
    [
        ("Build-up,Width (m)", "floor,3", [FLOOR]),
        ("Area load,Trib. width mm", "floor,3000", [FLOOR]),
        ("Loaded width,BUILD UP", "3 m,floor", [FLOOR]),
        ("Floor build-up,Width (m)", "floor,3", [FLOOR]),
        ("Build-up,Width (m)", "floor; wall,3; 2.4", [FLOOR, WALL]),
        ("Build-up,Width / height (m)", 'floor + wall,"3, 2.4"', [FLOOR, WALL]),
        ("Build-up,Width (m)", '"floor\nwall","3\n2.4"', [FLOOR, WALL]),
        ("Build-up 1,Width 1 (m),Build-up 2,Width 2 (m)", "floor,3,wall,2.4", [FLOOR, WALL]),
        ("Build-up,Build-up 2,Height 2 (m),Width (m)", "floor,wall,2.4,3", [FLOOR, WALL]),
        ("Floor build-up,Floor width (m),Wall build-up,Wall height (m)", "floor,3,wall,2.4", [FLOOR, WALL]),
        ("Build-up 1,Width 1 (m),Build-up 2,Width 2 (m)", "-,-,wall,2.4", [WALL]),
        ("Build-up,Width (m)", "floor,0 to 3", ['area = "floor", width = ["0 m", "3 m"]']),
        ("Gk (kN/m2),Qk (kN/m²),Width (m)", "4.2,1.5,3", [DEAD, LIVE]),
        ("Dead load kN/m2,Imposed (kPa),Width (m)", "4.2,1.5,3", [DEAD, LIVE]),
        ("Gk,Qk (kN/m),Width (m)", "4.2 kN/m2,1.5 kN/m2,3", [DEAD, LIVE]),
        ("Gk (kN/m2),Qk (kN/m2),Width (m)", "4.2,0,3", [DEAD]),
        ("Superimposed dead (kN/m2),Width (m)", "4.2,3", [f"{DEAD}, superimposed = true"]),
        ("Build-up,Qk (kN/m2),Width (m)", "floor,1.5,3", [FLOOR, LIVE]),
        ("Gk (kN/m2),Width (m),Gk (kN/m)", "4.2,3,5", [DEAD, 'case = "permanent", udl = "5 kN/m"']),
        ("Gk (kN/m2),Qk (kN/m2),Width (m)", "4.2; 0,0; 1.5,3; 3", [DEAD, LIVE]),
        ("Build-up,Width (m),Gk (kN/m),Qk (kN/m)", "floor,3,,", [FLOOR]),
        (
            "Build-up,Width (m),Roof Qk (kN/m2),Roof width (m),Roof category",
            "wall,2.4,1.5,3,H",
            [WALL, f'{LIVE}, category = "H"'],
        ),
        ("Build-up 2,Width 2 (m),Category 2", "floor,3,E", [f'{FLOOR}, category = "E"']),
    ],
)
def test_each_form_is_the_load_of_the_job_file(headers, cells, loads):
    read = row(headers, cells)
    assert (read.inputs, read.warnings) == (typed(*loads).inputs, [])


def test_a_row_of_units_tells_an_area_load_from_a_line_load():
    text = "ID,Section,Grade,Span,Gk,Gk,Width\n,,,m,kN/m2,kN/m,m\nB1,IPE 400,S355,6,4.2,5,3\n"
    # 4.2 kN/m² × 3 m, in N/mm.
    assert [load.value for load in scheduled(text).spec.loads] == pytest.approx([12.6, 5])


@pytest.mark.parametrize(
    ("headers", "cells", "place", "cause"),
    [
        ("Build-up,Width (m)", "floor,", "F2", '"floor" has no width'),
        ("Build-up,Width (m),Gk (kN/m)", "flor,,5", "F2", "has no width"),
        ("Build-up,Gk (kN/m)", "floor x 3,5", "E2", "has no width"),
        ("Build-up,Width (m)", "flor,3", "E2", 'did you mean "floor"'),
        ("Build-up,Width (m)", "floor,0", "F2", "more than zero"),
        ("Build-up,Width (m)", "floor,3000", "F2", "not plausible"),
        ("Build-up,Width", "floor,3", "F2", "has no unit"),
        ("Build-up,Width (each side)", "floor,3 m", "F2", "is not a unit"),
        ("Build-up,Width (m)", "floor,1.5 + 1.5", "F2", "not one number"),
        ("Build-up,Width (m)", "floor,1.5 & 1.5", "F2", "more than one number"),
        ("Build-up,Width (m)", 'floor,"2,3"', "F2", "may be one number or two"),
        ("Build-up,Width (m)", "floor,2; 3", "E2", "has 1 here but 2 in column F"),
        ("Build-up,Width (m)", "floor; wall,3", "E2", "has 2 here but 1 in column F"),
        ("Build-up,Width (m),Trib width (m)", "floor,0.18,3", "E2", "columns F and G"),
        ("Build-up,Width (m),Build-up 2", "floor,3,wall", "G2", '"Width 2 (m)"'),
        ("Build-up,Width (m),Width 2 (m)", "floor,3,2.4", "G2", "has no load to multiply"),
        ("Gk (kN/m),Width (m)", "5,3", "F2", "has no load to multiply"),
        ("Gk (kN/m2)", "4.2", "E2", '"Width (m)"'),
        ("Gk (kN/m2),Width (m)", "5 kN/m,3", "E2", "must be a force per area"),
        ("Gk (kN/m2),Width (m),Factored live (kN/m2)", "4.2,3,2", "G2", "has no width"),
        ("Gk (kN/m),Area load (kN/m2),Note: Width", "5,4.2,3", "F1", "looks like a load"),
        ("Gk (kN/m),Qk (kN/m),Category 2", "5,3,E", "G2", "has no area load to apply to"),
        ("Build-up 2,Width 2 (m),Category 2", "floor,3,Z", "G2", "is not a choice"),
    ],
)
def test_what_is_doubtful_is_refused_at_its_cell(headers, cells, place, cause):
    problem = row(headers, cells).problem
    assert f"cell {place}" in problem and cause in problem


def test_a_load_that_is_merged_across_another_is_refused():
    rows = [line.split(",") for line in text_of("Gk (kN/m2),Qk (kN/m2),Width (m)", "4.2,,3").splitlines()]
    content = workbook(rows, lambda book: book.active.merge_cells("E2:F2"))
    assert 'is merged across "Qk (kN/m2)"' in Read(content, "beams.xlsx").problem


def test_an_empty_qk_beside_an_area_load_gets_a_warning():
    [warning] = row("Gk (kN/m2),Qk (kN/m2),Width (m)", "4.2,,3").warnings
    assert "Qk (kN/m2) is empty" in warning


def notes_of(headers, cells, build_ups=(), roles=True):
    """The notes of the row, and the doubts of them. Nothing else is wrong with it."""
    problems, doubts = [], []
    schedule = Schedule(text_grid(text_of(headers, cells), "beams.csv"), problems, print, doubts)
    [(_, entry)] = schedule.entries(None, Names(set(), build_ups), roles=roles)
    assert problems == [] and len(entry.keys.loads) == 1
    return [text for _, text in entry.remarks], [doubt.message for doubt in doubts]


@pytest.mark.parametrize("build_ups", [(), ("floor",)])
def test_a_description_stays_a_note(build_ups):
    assert notes_of("Gk (kN/m),Build-up", "5,bedroom floor", build_ups) == (["bedroom floor"], [])


def test_a_width_stays_a_note_where_the_job_has_no_build_ups():
    notes, [doubt] = notes_of("Gk (kN/m),Build-up,Width (m)", "5,bedroom floor,3")
    assert notes == ["bedroom floor", "3"] and 'no build-up called "bedroom floor"' in doubt


def test_a_build_up_under_a_misspelt_header_is_doubted():
    _, [doubt] = notes_of("Gk (kN/m2),Width (m),Biuld-up", "1,3,wall", ("wall",))
    assert "is a build-up, but this column is not read" in doubt


def test_the_columns_that_the_first_release_did_not_read_can_all_be_notes():
    cells = ["S1 right at 3", "600", "yes", "-"]
    headers = "Gk (kN/m),Carries,Restraint spacing (mm),Pair,Build-up"
    assert notes_of(headers, ",".join(["5", *cells]), roles=False)[0] == cells


def test_a_description_in_a_job_is_a_note_with_a_warning():
    read = row("Gk (kN/m),Build-up", "5,bedroom floor")
    assert len(read.spec.loads) == 1 and "only printed as a note" in read.warnings[0]


@pytest.mark.parametrize(
    "headers, cells, empty",
    [
        ("Gk (kN/m2),Qk (kN/m2),Width (m),Carries", "1,,3,S1 left at 2", "Qk (kN/m2)"),
        ("Gk (kN/m2),Qk (kN/m2),Width (m),Gk (kN/m)", ",2,3,0.2", "Gk (kN/m2)"),
        ("Roof Gk (kPa),Roof Qk (kPa),Roof width (m),Qk (kPa),Width (m)", "1,,3,2,3", "Roof Qk (kPa)"),
    ],
)
def test_another_load_does_not_take_the_place_of_one_by_area(headers, cells, empty):
    [warning] = row(headers, cells).warnings
    assert f"{empty} is empty" in warning


@pytest.mark.parametrize(
    "headers, slip, least",
    [("Build-up,Width (mm)", "floor,19", "floor,20"), ("Gk (N/m2),Width (m)", "4.9,3", "5,3")],
)
def test_a_slip_of_unit_that_would_lose_the_load_is_refused(headers, slip, least):
    assert "too small" in row(headers, slip).problem
    assert row(headers, least).problems == []


@pytest.mark.parametrize(
    "cell, cause",
    [("Ridge", "does not say which end"), ("ditto", "write out"), ("wall above", "names a build-up")],
)
def test_words_under_carries_that_mean_a_load_are_refused_without_a_warning(cell, cause):
    read = row("Gk (kN/m),Carries", f"5,{cell}", BUILD_UPS + beam(id='"Ridge"'))
    assert cause in read.problem and read.warnings == []
