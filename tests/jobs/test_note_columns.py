"""A column that is not read may not hold what could be a load or a length."""

import pytest
from jobs_support import HEADER, SCHEDULE, Read, one_row

from calcsheets.jobs.files import StoredFiles
from calcsheets.jobs.job import Job
from calcsheets.record import SourceFile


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
    *(("Wall", "block 3"), ("Type", "5 ton hoist")),
    ("Capacity (t)", "2"),
    ("Wall", "#REF!"),
    ("Floor", "3.5"),
    ("Comments", "3 kN/m"),
    ("Reaction from B2 (kN)", "40"),
    *(("Reaction B2 (kN)", "40"), ("Shear load (t)", "4"), ("R1 (m)", "2"), ("R1", "2.5"), ("Pos", "2.5")),
    *(("Hoist", "5 tons"), ("Crane", "5 MT"), ("Projection", "1.5 mtrs"), ("Parapet", "1.2 mtr")),
    *(
        ("Extra", cell)
        for cell in ("5 tons", "5MT", "2 mtrs", "5-ton hoist", "1.5 metrs", "5 kN/run", "50 psf")
    ),
    *(("Comments", "5 tons"), ("Wall", "12"), ("Cantilever", "2"), ("Finishes", "1"), ("Trib width", "3")),
    *(("Wall type", "2.5"), ("Wall type", "3 kN/m"), ("Load type", "UDL 5"), ("Load ref", "wall, 5 kN/m")),
    *(("Block (kN/m)", "2"), ("Type", "1.2m nib"), ("No. of spans", "2"), ("Weight (t)", "2")),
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
        *((header, "345678") for header in ("Element ID", "Revit ID", "ElementId", "Part no", "Assembly")),
        *(
            (header, "12")
            for header in ("Pos", "Start node", "Plot", "Block", "Week", "Priority", "Wall type")
        ),
        *((header, "0.85") for header in ("UC", "U/R", "D/C", "Unity check", "Utilisation factor")),
        *((header, "45.2") for header in ("R1 (kN)", "Reaction LHS (kN)", "Actual deflection (mm)")),
        *((header, "12.5") for header in ("Total deflection (mm)", "Max deflection (mm)", "Paint area (m2)")),
        *((header, "165") for header in ("Carbon (kgCO2e)", "Embodied carbon (kg)", "Section factor", "A/V")),
        *(
            ("Shear studs", "19mm dia"),
            ("Slab type", "ComFlor 60"),
            ("Slab", "ComFlor 60"),
            ("Slab", "C30/37"),
        ),
        *(
            ("Load case", "LC 1"),
            ("Wall type", "140 mm block"),
            ("Protection", "1.5 hours"),
            ("Part no", "1.2"),
        ),
        *(("Weight (kg)", "398"), ("Weight (t)", "0.40"), ("Weight", "398")),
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
    job = Job(StoredFiles([SourceFile("beams.csv", WITH_A_WALL.encode())]), print, stored=True)
    job.read()
    assert [item.spec.remarks for item in job.items] == [(("Wall", "3"),)] * 2
