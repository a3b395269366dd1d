"""The Carries column. The reference is the same load as a job file states it."""

import pytest
from jobs_support import Read, beam, one_row, scheduled, workbook
from openpyxl.styles import Font

from calcsheets.jobs.files import StoredFiles
from calcsheets.jobs.job import Job
from calcsheets.jobs.run import run_sources
from calcsheets.record import SourceFile

HEADER = "ID,Section,Grade,Span (m),Gk (kN/m),Carries"
S1 = 'reaction = "S1", support = "right"'
ROW_OF_JOISTS = 'reaction = "J1", support = "left", spacing = "600 mm"'


def carrying(cell, header="Carries"):
    return one_row(f"Span (m),Gk (kN/m),{header}", f'9,2,"{cell}"')


def typed(*loads):
    tables = ", ".join(f"{{ {load} }}" for load in ('case = "permanent", udl = "2 kN/m"', *loads))
    return Read(beam(section='"IPE 400"', grade='"S355"', span='"9 m"', loads=f"[{tables}]"))


SPELLINGS = {
    (f'{S1}, at = "3 m"',): [
        *("S1 right at 3", "S1 RIGHT AT 3.0", "S1 right @ 3", "S1 right@3m", "S1 (right) at 3000 mm"),
        *("S1 RH end at 3 m", "S1 RHS @3", "S1 R at 3", "S1, right, at 3", "S1 right-hand end at 3."),
        "S1\u00a0right  at 3;",
    ],
    (f'{S1}, at = "3 m", times = 2',): [
        *("S1 right at 3 x2", "S1 right at 3m × 2", "S1 right at 3 (x2)", "S1 right x2 at 3"),
        *("2 x S1 right at 3", "2x S1 right at 3", "2 No. S1 right at 3", "S1 right at 3 both sides"),
        *("S1 right at 3mx2", "S1 right at 3, x2"),
    ],
    (f'{S1}, at = ["3 m", "6 m"]',): [
        *("S1 right at 3, 6", "S1 right at 3; 6", "S1 right at 3 & 6 m", "S1 right at 3 m and at 6 m"),
    ],
    (f'{S1}, at = ["3 m", "6 m"], times = 2',): ["S1 right at 3, 6 x2"],
    (f'{S1}, at = "3 m"', 'reaction = "S2", support = "left", at = "6 m", times = 2'): [
        f"S1 right at 3{join}S2 left at 6 x2" for join in ("; ", ";", ", ", "\n", " & ", " and ", " + ")
    ],
    (ROW_OF_JOISTS,): [
        *("J1 left @ 600 c/c", "J1 left at 600 crs", "J1 left @600mm c/c", "J1 left at 0.6 centres"),
        *("J1 left 600 ctrs", "J1 left every 600", "J1 left @ 0.6m o.c.", "J1 left @ 600c/c"),
        "J1 left @ 600mmc/c",
    ],
    (f'{ROW_OF_JOISTS}, from = "1 m", to = "4 m", times = 2',): ["J1 left @ 600 c/c from 1 to 4 x2"],
    ('reaction = "J1", support = 2, at = "3 m"',): ["J1 support 2 at 3"],
    ('reaction = "C2", at = "3 m"',): ["C2 foot at 3"],
    ('reaction = "Ridge beam", support = "left", at = "0 m"',): ["Ridge beam left at 0"],
    ('reaction = "2/BX2", support = "left", at = "1 m"',): ["2/BX2 left at 1"],
    ('reaction = "X2", support = "left", at = "1 m"',): ["X2 left at 1"],
}


@pytest.mark.parametrize(("cell", "loads"), [(c, loads) for loads, cells in SPELLINGS.items() for c in cells])
def test_each_spelling_is_the_link_of_the_job_file(cell, loads):
    read = carrying(cell)
    assert (read.inputs, read.warnings) == (typed(*loads).inputs, [])


@pytest.mark.parametrize(
    ("header", "cell"),
    [("Carries (mm)", "S1 right at 3000"), ("Loads from", "S1 right at 3"), ("CARRIES 2", "S1 right at 3")],
)
def test_its_header_has_other_names_and_may_give_the_unit(header, cell):
    assert carrying(cell, header).inputs == typed(f'{S1}, at = "3 m"').inputs


def test_every_carries_column_is_read():
    read = one_row("Span (m),Gk (kN/m),Carries,Carries", "9,2,S1 right at 3,J1 left @ 600 c/c")
    assert read.inputs == typed(f'{S1}, at = "3 m"', ROW_OF_JOISTS).inputs


def test_a_decimal_comma_is_read_where_the_file_has_them():
    text = 'ID;Section;Grade;Span (m);Gk (kN/m);Carries\nB1;IPE 400;S355;9,0;2;"S1 right at 2,5; 6"\n'
    assert Read(text, "beams.csv").inputs == typed(f'{S1}, at = ["2.5 m", "6 m"]').inputs


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("S1", "does not say which end of it bears here, or where"),
        ("S1 at 3", "does not say which end bears here"),
        ("S1 B at 3", "does not say which end bears here"),
        ("trimmer at 3", "does not say which end bears here"),
        ("S1 right", "does not say where it bears"),
        ("trimmer right", "does not say where it bears"),
        ("S1, S2 right at 3", '"S1" does not say'),
        ("S1 right at 3; bedroom floor", '"bedroom floor" does not say'),
        ("S1 right at 3 S2 left at 6", "cannot be read"),
        ("S1 right at 3 + 10%", '"10%" does not say'),
        ("S1 right at 3 + 1 m", "cannot be read"),
        ("S1 right at 3 + 1", "cannot be read"),
        ("S1 right at 3 6", "cannot be read"),
        ("S1 left and right at 3", "does not say where"),
        ("S1 right at midspan", "cannot be read"),
        ("S1 right at 3 from the right", "cannot be read"),
        ("S1 right at -3", "cannot be read"),
        ("S1 right at 3 x2, 6", "cannot be read"),
        ("S1 right x2 at 3, 6 x3", "cannot be read"),
        ("S1 right at 3 x1.5", "cannot be read"),
        ("S1 right at 3 x0", "out of range"),
        ("2 No. S1 right at 3 & 6", "may mean 2 in all, or at each position"),
        ("S1 right at 3,6", "may be one number or two"),
        ("S1 right at 3, 6 ft", "may be in m or in ft"),
        ("S1 right at 3000", "3000 m is off the beam"),
        ("J1 left @ 600", "600 m is off the beam"),
        ("J1 left @ 16 o.c.", "has no unit"),
        ("#REF!", "#REF!"),
    ],
)
def test_what_is_doubtful_is_refused_at_its_cell(cell, cause):
    problem = carrying(cell).problem
    assert "beams.csv, line 2, cell F2 (beam B1): Carries: " in problem and cause in problem


def test_a_position_needs_its_unit_where_the_span_is_in_feet():
    assert '"10" has no unit' in one_row("Span (ft),Gk (kN/m),Carries", "30,2,S1 right at 10").problem


def test_a_mark_without_a_digit_is_known_from_its_own_row():
    text = f"{HEADER}\nridge,IPE 400,S355,9,2,\nB1,IPE 400,S355,9,2,Ridge and floor\n"
    assert "cell F3 (beam B1): Carries: " in Read(text, "beams.csv").problem


@pytest.mark.parametrize("cell", ["bedroom floor", "47x200 joists at 400 c/c", "wall left of the stair"])
def test_a_description_stays_a_note(cell):
    read = carrying(cell)
    assert (read.spec.remarks, read.spec.links) == ((("Carries", cell),), ())
    assert read.warnings == ['beams.csv, line 2: "Carries" is only printed as a note, and is not used']


@pytest.mark.parametrize("cell", ["S1", "S1 at 3", "bedroom floor and S1"])
def test_a_stored_schedule_keeps_a_mark_as_a_note(cell):
    text = f"{HEADER}\nB1,IPE 400,S355,9,2,{cell}\n"
    job = Job(StoredFiles([SourceFile("beams.csv", text.encode())]), print, stored=True)
    job.read()
    assert (job.problems, len(job.doubts)) == ([], 1)
    assert job.items[0].spec.remarks == (("Carries", cell),)


@pytest.mark.parametrize("header", ["Caries", "Comments", "Notes"])
def test_a_link_in_another_column_is_refused(header):
    assert "is a link, but this column is only printed" in carrying("S1 right at 3", header).problem


def test_a_link_that_is_marked_as_a_note_is_not_read():
    assert carrying("S1 right at 3", "Note: Carries").spec.links == ()


def test_a_link_on_a_row_of_its_own_is_refused():
    text = f"{HEADER}\nB1,IPE 400,S355,9,2,S1 right at 3\n,,,,,S2 left at 6\n"
    assert "cell F3: Carries: is in a row with no beam" in Read(text, "beams.csv").problem


def test_a_position_that_a_comma_has_pushed_into_the_notes_is_refused():
    text = f"{HEADER},Notes\nB1,IPE 400,S355,9,2,S1 right at 3 m, 6 m,\n"
    assert "has 8 cells but the header has 7" in Read(text, "beams.csv").problem


@pytest.mark.parametrize("struck", ["F1", "F2"])
def test_a_link_that_is_struck_out_is_refused(struck):
    def strike(book):
        book.active[struck].font = Font(strike=True)

    rows = [HEADER.split(","), ["B1", "IPE 400", "S355", 9, 2, "S1 right at 3"]]
    problem = Read(workbook(rows, strike), "beams.xlsx").problem
    assert "Beams" in problem and "cell F2" in problem and "struck out" in problem


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("S2 right at 3", 'the job has no member "S2"'),
        ("S1 support 3 at 3", "S1 has no support 3"),
        ("S1 foot at 3", "S1 has 2 supports"),
        ("B1 left at 3", "the load path is a loop"),
    ],
)
def test_a_link_that_leads_nowhere_is_reported_at_its_cell(cell, cause):
    text = f"{HEADER}\nS1,IPE 400,S355,9,2,\nB1,IPE 400,S355,9,2,{cell}\n"
    [problem] = map(str, run_sources([SourceFile("beams.csv", text.encode())], drawings=False).problems)
    assert "line 3, cell F3 (beam B1): Carries: " in problem and cause in problem


def test_a_header_needs_only_a_mark_and_what_is_carried():
    defaults = '[defaults]\nsection = "IPE 400"\ngrade = "S355"\nspan = "9 m"\n'
    [link] = scheduled("Mark,Carries\nB1,S1 right at 3\n", defaults).spec.links
    assert link.link.member == "S1"


@pytest.mark.parametrize("release, carried", [("0.1.0", []), ("0.2.0", ["S1"])])
def test_a_stored_schedule_is_read_as_the_release_that_issued_it_did(release, carried):
    text = f"{HEADER}\nS1,IPE 300,S355,4,2,\nB1,IPE 400,S355,6,2,S1 right at 3\n"
    rerun = run_sources([SourceFile("beams.csv", text.encode())], drawings=False, release=release)
    assert [each.member for each in rerun.record.members[1].carries] == carried
