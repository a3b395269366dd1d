"""A column that is not read may not hold what could be a load or a length."""

import pytest
from jobs_support import HEADER, SCHEDULE, Read, one_row

from calcsheets.calc.record import SourceFile
from calcsheets.jobs.files import StoredFiles
from calcsheets.jobs.job import Job


def with_column(header, cell):
    return one_row(f"Span (m),Gk (kN/m),{header}", f'6,5,"{cell}"')


DOUBTFUL = [
    *((header, "3") for header in ("Cantilever (m)", "Finishes (kN/m)", "Wall", "Width", "Trib. area (m2)")),
    *((header, "3") for header in ("Floor (kN/m2)", "Floor kN/m", "Grid (m)", "Level (kN)", "P", "दीवार")),
    *(
        (header, "300")
        for header in ("Tank (kg)", "Weight (kg)", "Mass (kg/m)", "Moment (kNm)", "Opening (mm)")
    ),
    *(("Extra", cell) for cell in ("3 kN/m", "-1.5", "1,5", "2 x 1.5", "2x1.5", "say 3", "3 (block)", "1e3")),
    *(("Extra", cell) for cell in ("~3", "2; 4", "L = 3", "tank, 2 t", "1.2m nib", "3'", "1.2E+03")),
    ("Wall", "block 3"),
    ("Capacity (t)", "2"),
    ("Wall", "#REF!"),
    ("Floor", "3.5"),
    ("Comments", "3 kN/m"),
    ("Reaction from B2 (kN)", "40"),
]


@pytest.mark.parametrize(("header", "cell"), DOUBTFUL)
def test_a_possible_load_or_length_is_refused_unless_marked_as_a_note(header, cell):
    problem = with_column(header, cell).problem
    assert f"cell F2: {header}: " in problem and f'head it "Note: {header}"' in problem
    marked = with_column(f"Note: {header}", cell)
    assert (marked.spec.remarks, marked.warnings) == (((header, cell),), [])


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        *((header, "2") for header in ("Level", "Floor", "Storey", "Qty", "No. off", "S.No", "#", "Rev")),
        *(
            ("Level (m)", "+3.600"),
            ("TOS", "12.45"),
            ("Grid", "1-2"),
            ("Grid line", "2.5"),
            ("Camber (mm)", "15"),
        ),
        *(("Drawing no.", "1042"), ("Dwg", "S-101"), ("Issued", "05/01/2026"), ("Fire (min)", "60")),
        *(("Comments", "Allows for a 3 kN/m wall"), ("Detail", "10 mm end plate"), ("Finish", "2 coats")),
        *(("Utilisation", "0.82"), ("Clause", "6.3.2.2"), ("Steel mass (kg)", "398"), ("M_Ed (kNm)", "120")),
        *(
            ("Max moment (kNm)", "120"),
            ("Used", "82%"),
            ("Moment capacity (kNm)", "300"),
            ("Mass (kg/m)", "66.3"),
            ("Area", "Level 2"),
        ),
        *(("Cantilever (m)", "0"), ("Finishes (kN/m2)", "0.0 kN/m2"), ("Wall", "none"), ("Wall (kN/m)", "-")),
    ],
)
def test_what_is_plainly_harmless_is_a_note(header, cell):
    assert with_column(header, cell).spec.remarks == ((header, cell),)


def test_a_key_that_is_marked_as_a_note_is_not_read():
    spec = with_column("Note: Qk (kN/m)", "3").spec
    assert (len(spec.loads), spec.remarks) == (1, (("Qk (kN/m)", "3"),))


def test_a_unit_in_the_row_of_units_counts():
    text = "ID,Section,Grade,Span,Gk,Floor\n,,,m,kN/m,kN/m2\nB1,IPE 400,S355,6,5,3\n"
    assert "cell F3: Floor: " in Read(text, "beams.csv").problem


def test_numbers_without_a_header_are_refused_unless_they_number_the_rows():
    row = "B1,IPE 400,S355,6,5,5,"
    assert "Column H: " in Read(f"{HEADER},\n{row},3\n", "beams.csv").problem
    assert Read(f",{HEADER}\n3,{row}\n", "beams.csv").spec.remarks == (("Column A", "3"),)


WITH_A_WALL = SCHEDULE.replace("\n", ",3\n").replace(",3\n", ",Wall\n", 1)


def test_a_column_is_reported_once():
    schedule = Read(WITH_A_WALL, "beams.csv")
    assert "line 2, cell H2: Wall: " in schedule.problem and schedule.warnings == []


def test_the_schedule_in_an_old_record_can_be_read_as_it_was():
    job = Job(StoredFiles([SourceFile("beams.csv", WITH_A_WALL.encode())]), print, any_notes=True)
    job.read()
    assert [item.spec.remarks for item in job.items] == [(("Wall", "3"),)] * 2
