"""A note may not hold a deflection limit or a cantilever that the check would go without."""

import pytest
from jobs_support import one_row

from calcsheets.jobs.files import StoredFiles
from calcsheets.jobs.job import Job
from calcsheets.keys.values import SpanRatio
from calcsheets.record import SourceFile


def with_columns(headers, cells):
    return one_row(f"Span (m),Gk (kN/m),{headers}", f"6,5,{cells}")


@pytest.mark.parametrize("header", ["Allowable deflection", "Defl. limit", "Permissible defl."])
def test_other_names_for_the_limit(header):
    assert with_columns(header, "L/750").spec.keys.deflection_limit == SpanRatio(750)
    assert with_columns(f"{header} (mm)", "8").spec.keys.deflection_limit == 8


def test_another_name_for_the_total_limit():
    assert with_columns("Allowable total deflection", "L/250").spec.keys.total_deflection_limit == SpanRatio(
        250
    )


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        *((header, "L/750") for header in ("Max deflection", "Deflection check", "Total deflection", "SLS")),
        *(("Remarks", "keep to span / 500"), ("Max deflection", "1:500"), ("Deflection ratio", "500")),
        *(("Remarks", "deflection limit 10 mm"), ("Allowable sag (mm)", "10"), ("Limit no.", "L/500")),
        ("Deflection check", "actual L/800; limit L/750"),
        *(("Remarks", "L/750; no camber"), ("Remarks", "Precamber 10mm; deflection L/750")),
        *(("Remarks", "Max deflection 10 mm"), ("Remarks", "deflection < 10 mm"), ("Remarks", "L/333")),
        ("Remarks", "deflection not more than 10mm"),
        ("Remarks", "Calculated deflection must not exceed L/1000"),
        ("Remarks", "Calculated deflection not to exceed 5 mm"),
        ("Remarks", "Actual deflection limited to span/1000"),
        ("Remarks", "Predicted deflection < L/1000"),
        ("Remarks", "No camber - deflection limit L/1000"),
        ("Remarks", "No camber. Deflection L/1000"),
        ("Remarks", "Camber not allowed. Limit deflection to 5 mm"),
        ("Remarks", "Do not camber. Max deflection 5 mm"),
        *(("Remarks", "Deflection max 0.25 in"), ("Remarks", "Deflection restricted to 5 mm")),
        *(("Remarks", "Deflection up to 5 mm"), ("Remarks", "Max 5 mm sag")),
    ],
)
def test_a_limit_that_is_not_read_is_refused(header, cell):
    problem = with_columns(header, cell).problem
    assert "could be a deflection limit" in problem and f'"Note: {header}"' in problem
    assert with_columns(f"Note: {header}", cell).spec.keys.deflection_limit is None


@pytest.mark.parametrize("header", ["Limit (mm)", "Allowable (mm)", "Depth limit (mm)"])
def test_any_length_that_is_a_limit_is_refused(header):
    assert "this column is not read" in with_columns(header, "10").problem


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        *(("Actual deflection", "L/812"), ("Camber", "L/500"), ("Drawing", "L/101"), ("Grid", "L/12")),
        *(("Deflection check", "OK"), ("Deflection ratio", "0.8"), ("Remarks", "precamber L/300")),
        *(("Remarks", "supports cantilever B7"), ("Type", "not a cantilever"), ("Cantilever?", "no")),
        *(("Remarks", "supports 2 cantilevers"), ("Remarks", "backspan of cantilever B7")),
        *(("Remarks", "under roof overhang"), ("Remarks", "see drg L/101")),
        ("Deflection check", "OK (L/812)"),
        *(("Remarks", "Actual deflection L/750"), ("Remarks", "Calculated max deflection = 8 mm")),
        *(("Remarks", "Precamber to L/500"), ("Remarks", "Max 12 mm sag rods")),
        *(("Remarks", "vacant"), ("Remarks", "cant be galvanised"), ("Type", "Simply supported")),
    ],
)
def test_what_is_neither_is_a_note(header, cell):
    assert with_columns(header, cell).spec.remarks == ((header, cell),)


def test_a_load_is_not_excused_by_a_word_in_its_header():
    assert "is not read" in with_columns("Carbon steel plate (kN/m)", "30").problem


def test_a_note_may_repeat_the_limit_that_is_read():
    assert with_columns("Deflection limit,Remarks", "L/500,L/500 for glazing").spec.remarks
    assert "deflection limit" in with_columns("Deflection limit,Remarks", "L/360,L/500 for glazing").problem


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        *(("Type", cell) for cell in ("Cantilever beam", "Cantilevered", "Cant.", "CANT", "Overhanging")),
        *(("Remarks", "1.5 m cantilever"), ("End condition", "Fixed-free"), ("Is cantilever", "✓")),
        *(("End 2", "Free"), ("Type", "fixed at one end only")),
    ],
)
def test_a_cantilever_needs_supports_or_an_overhang(header, cell):
    problem = with_columns(header, cell).problem
    assert "state it in a Supports column" in problem and f'"Note: {header}"' in problem
    assert with_columns(f"{header},Supports", f"{cell},cantilever").spec.remarks
    assert with_columns(f"{header},Right overhang (m)", f"{cell},1.5").spec.remarks
    assert "Supports column" in with_columns(f"{header},Right overhang (m)", f"{cell},0").problem


@pytest.mark.parametrize(("header", "cell"), [("Notes", "Limit L/500"), ("Title", "Canopy cantilever")])
def test_a_title_or_notes_get_a_warning(header, cell):
    read = with_columns(header, cell)
    assert read.spec and f'"{cell}" is only printed' in read.warnings[0]


def test_the_schedule_in_an_old_record_can_be_read_as_it_was():
    text = b"ID,Section,Grade,Span (m),Gk (kN/m),Type,SLS\nB1,IPE 400,S355,6,5,Cantilevered,L/500\n"
    job = Job(StoredFiles([SourceFile("beams.csv", text)]), print, stored=True)
    job.read()
    assert len(job.items) == 1
